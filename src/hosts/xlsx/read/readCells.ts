import { cellKey, formatCell, heightOf, parseRange, type Position, widthOf } from '../../../workbook/address';
import type { ArrayExtent, Cell, SheetSnapshot } from '../../../workbook/snapshot';
import { damaged } from '../package/fileFault';
import { child, childrenNamed, isTrue, unescapeText, type XmlElement } from '../package/parseXml';
import type { XlsxPackage } from '../package/xlsxPackage';
import { CellPositions } from './cellPositions';
import { cellValue, type ValueTables } from './cellValue';
import type { Look } from './readStyles';
import { type SharedFormula, sharedFormula } from './sharedFormula';

/** What a cell's attributes index into. */
export interface CellTables extends ValueTables {
  readonly looks: readonly Look[];
  readonly dynamicArrayMarks: readonly boolean[];
}

type Draft = { -readonly [Key in keyof Cell]: Cell[Key] };

function extentOf(reference: string | undefined, dynamic: boolean): ArrayExtent {
  const box = reference?.includes(':') ? parseRange(reference) : undefined;
  return { rows: box ? heightOf(box) : 1, columns: box ? widthOf(box) : 1, dynamic };
}

function dataTableFormula({ attributes: { r1 = '', r2 = '', del1, del2, dt2D, dtr } }: XmlElement): string {
  const [first, second] = [isTrue(del1) ? '#REF!' : r1, isTrue(del2) ? '#REF!' : r2];
  if (isTrue(dt2D)) return `TABLE(${first},${second})`;
  return isTrue(dtr) ? `TABLE(${first},)` : `TABLE(,${first})`;
}

/** A filter's column with no criteria only hides its button. */
const hasFilter = (sheetOrTable: XmlElement): boolean =>
  isTrue(child(sheetOrTable, 'sheetPr')?.attributes.filterMode) ||
  childrenNamed(child(sheetOrTable, 'autoFilter'), 'filterColumn').some(({ children }) => children.length > 0);

/**
 * The cells of a worksheet, or of the saved copy of a linked one. As in Excel, a cell that is in the file has its own
 * style, never that of its row or column.
 */
export class CellReader {
  readonly cells = new Map<number, Cell>();
  private readonly hiddenRows = new Set<number>();
  private readonly positions: CellPositions;
  private readonly shared = new Map<string | undefined, SharedFormula>();
  private readonly sharers: { cell: Draft; position: Position; group: string | undefined }[] = [];

  constructor(
    private readonly sheet: string,
    private readonly tables: CellTables,
  ) {
    this.positions = new CellPositions(sheet);
  }

  readRow(row: XmlElement): void {
    const number = this.positions.ofRow(row);
    if (isTrue(row.attributes.hidden)) this.hiddenRows.add(number);
    for (const element of row.children) {
      if (element.name !== 'c' && element.name !== 'cell') continue;
      const position = this.positions.ofCell(element);
      const look = this.tables.looks[Number(element.attributes.s ?? 0)];
      const value = cellValue(element, this.tables);
      const formula = child(element, 'f');
      if (value === undefined && !formula && !look?.fill && !look?.format) continue;
      const cell: Draft = {};
      if (value !== undefined) cell.value = value;
      if (look?.fill) cell.fill = look.fill;
      if (look?.format) cell.format = look.format;
      if (formula) this.readFormula(cell, position, formula, element.attributes.cm);
      this.cells.set(cellKey(position.row, position.column), cell);
    }
  }

  private readFormula(cell: Draft, position: Position, element: XmlElement, mark: string | undefined): void {
    const { t: type, ref, si: group } = element.attributes;
    const text = type === 'dataTable' ? dataTableFormula(element) : unescapeText(element.text).trim().replace(/^=/, '');
    if (text === '') {
      // Otherwise it is a later cell of an array, which Excel marks with an empty formula.
      if (type === 'shared') this.sharers.push({ cell, position, group });
      return;
    }
    cell.formula = text;
    if (type === 'shared') this.shared.set(group, sharedFormula(text, position));
    if (type === 'array' || type === 'dataTable') {
      cell.array = extentOf(ref, this.tables.dynamicArrayMarks[Number(mark)] ?? false);
    }
  }

  readPart(file: XlsxPackage, part: string): Pick<SheetSnapshot, 'cells' | 'hiddenRows' | 'filtered'> {
    const root = file.xml(part, { name: 'row', visit: (row) => this.readRow(row) });
    for (const { cell, position, group } of this.sharers) {
      cell.formula = this.shared.get(group)?.(position);
      if (cell.formula === undefined) {
        throw damaged(`${formatCell({ sheet: this.sheet, ...position })} shares a formula that is not there`);
      }
    }
    const tables = file.relationships(part).filter(({ kind }) => kind === 'table');
    const filtered =
      this.hiddenRows.size > 0 && (hasFilter(root) || tables.some(({ target }) => hasFilter(file.xml(target))));
    return { cells: this.cells, hiddenRows: this.hiddenRows, filtered };
  }
}
