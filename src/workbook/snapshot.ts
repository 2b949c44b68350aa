import { type Box, type CellAddress, cellKey } from './address';
import type { Value } from './value';

/** A workbook as plain data: all that the engine knows of it. It survives a structured clone. */
export interface Snapshot {
  readonly sheets: readonly SheetSnapshot[];
  readonly names: readonly DefinedName[];
  readonly tables?: readonly TableDefinition[];
  readonly date1904?: boolean;
  /** The file says that its saved values may not follow from its inputs, as when calculation is manual. */
  readonly mayBeOutOfDate?: boolean;
  /** Excel's "Set precision as displayed" is on, so it rounds each cell to its number format. */
  readonly roundsAsDisplayed?: boolean;
}

export interface SheetSnapshot {
  readonly name: string;
  readonly hidden?: boolean;
  /** The saved values of another workbook's sheet, named as formulas do: `[1]Sheet1`. These come last. */
  readonly linked?: boolean;
  /** The rows that are hidden, by hand or by a filter. Absent where the host does not know. */
  readonly hiddenRows?: ReadonlySet<number>;
  /** Whether a filter is hiding rows; SUBTOTAL then leaves out every hidden row. */
  readonly filtered?: boolean;
  /** By `cellKey`. */
  readonly cells: Map<number, Cell>;
}

export interface Cell {
  /** What the cell shows. Absent in a blank, and in a formula that was never calculated. */
  readonly value?: Value;
  /** English A1 text without the `=`, as typed or as a file stores it. A data table is `TABLE(row input, column input)`. */
  readonly formula?: string;
  /**
   * On the first cell of an array formula; its other cells hold values only. A formula without this is an old-style
   * one, which intersects a range where it expects one value.
   */
  readonly array?: ArrayExtent;
  /** `#RRGGBB`, with any theme tint applied. */
  readonly fill?: string;
  /** The number format, unless it is General. */
  readonly format?: string;
}

export interface ArrayExtent {
  readonly rows: number;
  readonly columns: number;
  /** Whether it spills to fit its result; otherwise it was entered with Ctrl+Shift+Enter. */
  readonly dynamic: boolean;
}

export interface DefinedName {
  readonly name: string;
  /** Without the `=`. Relative references are as seen from A1. */
  readonly formula: string;
  /** The sheet to which the name is local. */
  readonly sheet?: string;
  readonly hidden?: boolean;
}

export interface TableDefinition {
  readonly name: string;
  readonly sheet: string;
  /** With the header and totals rows. */
  readonly box: Box;
  readonly columns: readonly string[];
  readonly hasHeaders: boolean;
  readonly hasTotals: boolean;
}

/** Excel ignores case in the names of sheets. */
export function findSheet(snapshot: Snapshot, name: string): SheetSnapshot | undefined {
  const wanted = name.toUpperCase();
  return snapshot.sheets.find((sheet) => sheet.name.toUpperCase() === wanted);
}

export function cellAt(snapshot: Snapshot, address: CellAddress): Cell | undefined {
  return findSheet(snapshot, address.sheet)?.cells.get(cellKey(address.row, address.column));
}
