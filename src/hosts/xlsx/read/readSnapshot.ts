import type { Cell, Snapshot } from '../../../workbook/snapshot';
import { child, isTrue } from '../package/parseXml';
import type { XlsxPackage } from '../package/xlsxPackage';
import { textOf } from './cellValue';
import { unwrapGoogleFormulas } from './googleFormulas';
import { dropPlaceholderZeros } from './placeholderZeros';
import { letPlainCallsSpill } from './plainCalls';
import { CellReader, type CellTables } from './readCells';
import { readLinkedSheets } from './readLinkedSheets';
import { dynamicArrayMarks, richErrors } from './readMetadata';
import { readStyles } from './readStyles';
import { readTables } from './readTables';
import { readWorkbookPart, type WorkbookPart } from './workbookPart';

function readCellTables(file: XlsxPackage, { part, date1904 }: WorkbookPart): CellTables {
  const strings: string[] = [];
  file.relatedXml(part, 'sharedStrings', { name: 'si', visit: (item) => strings.push(textOf(item)) });
  const metadata = file.relatedXml(part, 'sheetMetadata');
  return {
    strings,
    date1904,
    looks: readStyles(file.relatedXml(part, 'styles'), file.relatedXml(part, 'theme')),
    dynamicArrayMarks: dynamicArrayMarks(metadata),
    richErrors: richErrors(file, part, metadata),
  };
}

function readCalculation({ root }: WorkbookPart): Pick<Snapshot, 'mayBeOutOfDate' | 'roundsAsDisplayed'> {
  const {
    calcMode,
    fullCalcOnLoad,
    calcCompleted = '1',
    fullPrecision = '1',
  } = child(root, 'calcPr')?.attributes ?? {};
  const mayBeOutOfDate = calcMode === 'manual' || isTrue(fullCalcOnLoad) || !isTrue(calcCompleted);
  return { ...(mayBeOutOfDate && { mayBeOutOfDate }), ...(!isTrue(fullPrecision) && { roundsAsDisplayed: true }) };
}

export function readSnapshot(file: XlsxPackage): Snapshot {
  const workbook = readWorkbookPart(file);
  const tables = readCellTables(file, workbook);
  const sheets = workbook.sheets.map(({ name, hidden, part }) => ({
    name,
    ...(hidden && { hidden }),
    ...(part === undefined ? { cells: new Map<number, Cell>() } : new CellReader(name, tables).readPart(file, part)),
  }));
  dropPlaceholderZeros(workbook.root, sheets);
  for (const { cells } of sheets) {
    unwrapGoogleFormulas(cells);
    letPlainCallsSpill(cells);
  }
  return {
    sheets: [...sheets, ...readLinkedSheets(file, workbook, tables)],
    names: workbook.names,
    tables: workbook.sheets.flatMap((sheet) => readTables(file, sheet)),
    date1904: workbook.date1904,
    ...readCalculation(workbook),
  };
}
