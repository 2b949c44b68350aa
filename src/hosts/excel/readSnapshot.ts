import type { Cell, Snapshot } from '../../workbook/snapshot';
import { findFixedArrays, findSpills } from './findArrays';
import { missingSheet } from './hostError';
import { boxOf, EXTENT } from './ranges';
import { readCells } from './readCells';
import { readHiddenRows, seesHiddenRows } from './readHiddenRows';
import { listSheets, readOutline, type SheetEntry } from './readOutline';
import { runInExcel } from './runInExcel';
import type { ReadOptions } from './workbookHost';

function readTablesAndOptions(sheets: readonly SheetEntry[]): Promise<Omit<Snapshot, 'sheets' | 'names'>> {
  return runInExcel(async (context) => {
    const workbook = context.workbook.load('usePrecisionAsDisplayed');
    // ExcelApi 1.12 has no property for the date system.
    const secondDay = workbook.functions.date(1904, 1, 2);
    secondDay.load('value');
    const collections = sheets.map(({ id }) =>
      workbook.worksheets.getItem(id).tables.load('items/name,items/showHeaders,items/showTotals'),
    );
    await context.sync();
    const found = collections.flatMap(({ items }, i) =>
      items.map((table) => ({
        table,
        sheet: sheets[i].name,
        range: table.getRange().load(EXTENT),
        columns: table.columns.load('items/name'),
      })),
    );
    await context.sync();
    const tables = found.map(({ table, sheet, range, columns }) => ({
      name: table.name,
      sheet,
      box: boxOf(range),
      columns: columns.items.map(({ name }) => name),
      hasHeaders: table.showHeaders,
      hasTotals: table.showTotals,
    }));
    return {
      tables,
      date1904: secondDay.value === 1,
      ...(workbook.usePrecisionAsDisplayed && { roundsAsDisplayed: true }),
    };
  });
}

export async function readSnapshot({ only, signal }: ReadOptions = {}): Promise<Snapshot> {
  const outline = await readOutline();
  const sheets = outline.sheets.map((sheet) => ({ ...sheet, cells: new Map<number, Cell>(), rows: {} }));
  const wanted = sheets.filter(({ name }) => only?.some((each) => each.toUpperCase() === name.toUpperCase()) ?? true);
  const rest = await readTablesAndOptions(sheets);
  await readCells(wanted, signal);
  for (const sheet of wanted) await findSpills(sheet, signal);
  if (wanted.some(seesHiddenRows)) for (const sheet of wanted) sheet.rows = await readHiddenRows(sheet);
  // After a renaming, the formulas read before it and after it would name different sheets.
  const now = await listSheets();
  const gone = sheets.find((sheet) => !now.some(({ id, name }) => id === sheet.id && name === sheet.name));
  if (gone) throw missingSheet(gone.name);
  const snapshot = {
    sheets: sheets.map(({ name, hidden, cells, rows }) => ({ name, ...(hidden && { hidden }), cells, ...rows })),
    names: outline.names,
    ...rest,
  };
  findFixedArrays(snapshot);
  return snapshot;
}
