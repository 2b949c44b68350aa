import { type Shape, Shapes } from '../../formula/shapes';
import { type Area, areaOn } from '../../functions/operand';
import {
  boxAt,
  type CellAddress,
  cellKey,
  columnOf,
  formatCell,
  heightOf,
  MAX_COLUMNS,
  MAX_ROWS,
  type Position,
  positionsIn,
  rowOf,
  widthOf,
} from '../../workbook/address';
import type { CellEdit } from '../../workbook/editSnapshot';
import { formatCount, LIMITS } from '../../workbook/limits';
import { WorkbookError } from '../../workbook/problem';
import { isReportSheet, STATUS_KEY } from '../../workbook/reportMarker';
import { isRiskBookkeeping } from '../../workbook/riskSettings';
import type { ArrayExtent, Cell, SheetSnapshot, Snapshot } from '../../workbook/snapshot';
import { Names } from './names';

/** A cell of a book, by its sheet's place among the snapshot's sheets. */
export interface Place extends Position {
  readonly sheetIndex: number;
}

export interface FormulaCell extends CellAddress, Place {
  /** Its place among its book's formulas. */
  readonly id: number;
  /** `Sheet!A1` */
  readonly label: string;
  readonly content: Cell;
  /** Absent for an old-style formula. */
  readonly array?: ArrayExtent;
  /** Set by `shapeOf`. */
  shape?: Shape;
}

interface SheetIndex {
  /** The formula behind each calculated cell, those that it spills into included. */
  readonly owners: Map<number, FormulaCell>;
  /** The keys of `owners`, ascending. */
  readonly keys: Float64Array;
}

/** All that books share which differ only in the numbers of some inputs. */
interface Index {
  readonly formulas: readonly FormulaCell[];
  readonly sheets: readonly SheetIndex[];
  /** The last row and column in use on any sheet. */
  readonly end: Position;
  readonly names: Names;
}

const ONE_CELL: ArrayExtent = { rows: 1, columns: 1, dynamic: true };

/** A range such as `A2:A1048576`, which is how Google Sheets saves `A2:A`, is as good as a whole column. */
const NEARLY_WHOLE = 0.99;

function refuseIfTooLarge({ id, label, array = ONE_CELL }: FormulaCell): void {
  if (id >= LIMITS.formulas) {
    const message = `The workbook has more than ${formatCount(LIMITS.formulas)} formulas. Paste those that the model does not need as values.`;
    throw new WorkbookError([{ kind: 'limit', message }]);
  }
  if (array.rows * array.columns > LIMITS.arrayElements) {
    const message = `Its array has more than ${formatCount(LIMITS.arrayElements)} cells. Make it smaller.`;
    throw new WorkbookError([{ kind: 'limit', cell: label, message }]);
  }
}

function indexOf(snapshot: Snapshot, shapes: Shapes): Index {
  const formulas: FormulaCell[] = [];
  const end = { row: 0, column: 0 };
  const sheets = snapshot.sheets.map(({ name: sheet, cells }, sheetIndex) => {
    const owners = new Map<number, FormulaCell>();
    if (isRiskBookkeeping(sheet)) return { owners, keys: new Float64Array(0) };
    cells.forEach((content, key) => {
      if (content.formula === undefined && content.value === undefined) return;
      const row = rowOf(key);
      const column = columnOf(key);
      end.row = Math.max(end.row, row + (content.array?.rows ?? 1) - 1);
      end.column = Math.max(end.column, column + (content.array?.columns ?? 1) - 1);
      if (content.formula === undefined || (key === STATUS_KEY && isReportSheet(snapshot.names, sheet))) return;
      const label = formatCell({ sheet, row, column });
      // Excel stores every call of a custom function as a dynamic array; other writers do not know to.
      const array = content.array ?? (/DFA[._][A-Z]+\(/i.test(content.formula) ? ONE_CELL : undefined);
      const cell = { id: formulas.length, sheet, sheetIndex, row, column, label, content, array, shape: undefined };
      refuseIfTooLarge(cell);
      formulas.push(cell);
      owners.set(key, cell);
      if (!array || array.rows * array.columns === 1) return;
      for (const each of positionsIn(boxAt(cell, array.rows, array.columns))) {
        const spilled = cellKey(each.row, each.column);
        if (!owners.has(spilled)) owners.set(spilled, cell);
      }
    });
    return { owners, keys: new Float64Array([...owners.keys()]).sort() };
  });
  return { formulas, sheets, end, names: new Names(snapshot, shapes) };
}

/** A snapshot, indexed for the compiler. */
export class Book {
  readonly formulas: Index['formulas'];
  readonly sheets: Index['sheets'];
  readonly end: Position;
  readonly names: Names;
  private whole?: Snapshot;

  constructor(
    /** The snapshot without the numbers laid over it. That is enough for names, formulas and formats. */
    readonly outline: Snapshot,
    readonly shapes = new Shapes(),
    private readonly index = indexOf(outline, shapes),
    /** By sheet, the cells that `withNumbers` has changed. */
    readonly laid: readonly (ReadonlyMap<number, Cell> | undefined)[] = [],
  ) {
    ({ formulas: this.formulas, sheets: this.sheets, end: this.end, names: this.names } = index);
  }

  get snapshot(): Snapshot {
    if (this.laid.length === 0) return this.outline;
    const withLaid = (sheet: SheetSnapshot, i: number): SheetSnapshot =>
      this.laid[i] ? { ...sheet, cells: new Map([...sheet.cells, ...this.laid[i]]) } : sheet;
    return (this.whole ??= { ...this.outline, sheets: this.outline.sheets.map(withLaid) });
  }

  /** The same book with other numbers, or logicals, in cells that hold constants. Nothing is indexed again. */
  withNumbers(edits: readonly CellEdit[]): Book {
    const laid = this.sheets.map((_, sheet) => this.laid[sheet] && new Map(this.laid[sheet]));
    for (const { address, change } of edits) {
      const { sheetIndex, row, column } = this.placeOf(address);
      (laid[sheetIndex] ??= new Map()).set(cellKey(row, column), change(this.contentAt(sheetIndex, row, column)!));
    }
    return new Book(this.outline, this.shapes, this.index, laid);
  }

  sheetIndex(name: string): number | undefined {
    return this.names.sheetIndex(name);
  }

  placeOf({ sheet, row, column }: CellAddress): Place {
    return { sheetIndex: this.sheetIndex(sheet)!, row, column };
  }

  /** The cells that a formula fills. */
  areaOf(cell: FormulaCell): Area {
    return areaOn(cell.sheetIndex, boxAt(cell, cell.array?.rows, cell.array?.columns));
  }

  /** A whole column or row is cut just past the last cell in use on any sheet, so that such ranges stay one size. */
  extentOf(area: Area): { rows: number; columns: number } {
    const cut = (size: number, whole: number, last: number): number =>
      size > NEARLY_WHOLE * whole ? Math.min(size, last + 2) : size;
    return {
      rows: cut(heightOf(area), MAX_ROWS, this.end.row),
      columns: cut(widthOf(area), MAX_COLUMNS, this.end.column),
    };
  }

  ownerAt(sheet: number, row: number, column: number): FormulaCell | undefined {
    return this.sheets[sheet].owners.get(cellKey(row, column));
  }

  ownerOf({ sheet, row, column }: CellAddress): FormulaCell | undefined {
    return this.ownerAt(this.sheetIndex(sheet)!, row, column);
  }

  /** The formula that stands where one of another book does. Both books have the same sheets. */
  counterpartOf(cell: FormulaCell): FormulaCell | undefined {
    return this.formulas[cell.id] === cell ? cell : this.ownerAt(cell.sheetIndex, cell.row, cell.column);
  }

  contentAt(sheet: number, row: number, column: number): Cell | undefined {
    const key = cellKey(row, column);
    return (sheet < this.laid.length && this.laid[sheet]?.get(key)) || this.outline.sheets[sheet].cells.get(key);
  }

  contentOf({ sheet, row, column }: CellAddress): Cell | undefined {
    return this.contentAt(this.sheetIndex(sheet)!, row, column);
  }

  shapeOf(cell: FormulaCell): Shape {
    return (cell.shape ??= this.shapes.of(cell.content.formula!, cell));
  }
}
