import { extentOf, keysIn, overlaps, positionOf } from '../../src/hosts/excel/ranges';
import { type Box, boxAt } from '../../src/workbook/address';
import type { CellStyle } from '../../src/workbook/sheetPlan';
import type { ArrayExtent, DefinedName, Snapshot, TableDefinition } from '../../src/workbook/snapshot';
import type { Value } from '../../src/workbook/value';
import { asExcelShows } from './asExcelShows';

export interface FakeCell {
  value?: Value;
  formula?: string;
  array?: ArrayExtent;
  /** The key of the array formula that fills it. */
  filledBy?: number;
  fill?: string;
  format?: string;
  looks?: CellStyle;
  /** Its formula is hidden while the sheet is protected. */
  hidesFormula?: boolean;
}

export interface FakeSheet {
  id: string;
  name: string;
  visibility: 'Visible' | 'Hidden' | 'VeryHidden';
  isProtected: boolean;
  /** The keys of the cells that stay editable under protection. */
  unlocked: Set<number>;
  cells: Map<number, FakeCell>;
  hiddenRows: Set<number>;
  filtered: boolean;
  /** With the properties that office.js set, under their own names. */
  charts: any[];
  merges: Box[];
  /** Conditional formats. */
  highlights: any[];
  /** In points. */
  columnWidths: Record<number, number>;
  rowHeights: Record<number, number>;
  gridlines: boolean;
  printArea?: Box;
  zoom?: object;
}

type Editable<T> = { -readonly [K in keyof T]: T[K] };

/** All that saving keeps. It is plain data, and also a `Snapshot`. */
export interface FakeWorkbook {
  sheets: FakeSheet[];
  names: Editable<DefinedName>[];
  tables: Editable<TableDefinition>[];
  date1904: boolean;
  roundsAsDisplayed: boolean;
  isProtected: boolean;
  isReadOnly?: boolean;
  calculationMode: 'Automatic' | 'Manual';
  /** No `areas` means that a chart is selected. */
  selection: { sheetId: string; areas?: Box[] };
}

export const FIRST_CELL = boxAt({ row: 0, column: 0 });

export const newSheet = (name: string): FakeSheet => ({
  id: `{${crypto.randomUUID().toUpperCase()}}`,
  name,
  visibility: 'Visible',
  isProtected: false,
  unlocked: new Set(),
  cells: new Map(),
  hiddenRows: new Set(),
  filtered: false,
  charts: [],
  merges: [],
  highlights: [],
  columnWidths: {},
  rowHeights: {},
  gridlines: true,
});

export { extentOf, keysIn, overlaps, positionOf };

/** The cells that exist within a box, however large it is. */
export function cellsIn({ cells }: FakeSheet, box: Box): [number, FakeCell][] {
  const isSmall = (box.bottom - box.top + 1) * (box.right - box.left + 1) < cells.size;
  const keys = isSmall
    ? keysIn(box).filter((key) => cells.has(key))
    : [...cells.keys()].filter((key) => overlaps(box, boxAt(positionOf(key))));
  return keys.map((key) => [key, cells.get(key)!]);
}

/** Jest's `structuredClone` gives objects of another realm. */
export function copyOf<T>(value: T): T {
  if (value instanceof Map) return new Map([...value].map(([key, each]) => [key, copyOf(each)])) as T;
  if (value instanceof Set) return new Set(value) as T;
  if (Array.isArray(value)) return value.map(copyOf) as T;
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, copyOf(each)])) as T;
}

/** Opens what `readXlsx`, `snapshotOfPlans` or a test's `book` gives. */
export function openSnapshot(snapshot: Snapshot): FakeWorkbook {
  const definitionOf = (name: string) =>
    snapshot.names.find((each) => each.name.toUpperCase() === name.toUpperCase())?.formula ?? '';
  const sheets = snapshot.sheets
    .filter(({ linked }) => !linked)
    .map(({ name, hidden, cells, hiddenRows, filtered = false }) => {
      const sheet: FakeSheet = {
        ...newSheet(name),
        hiddenRows: new Set(hiddenRows),
        filtered,
        visibility: hidden ? 'Hidden' : 'Visible',
      };
      for (const [key, cell] of cells) sheet.cells.set(key, { ...cell });
      for (const [key, cell] of [...sheet.cells]) {
        if (cell.formula === undefined) continue;
        cell.formula = asExcelShows(cell.formula, !cell.array, definitionOf);
        cell.array ??= { rows: 1, columns: 1, dynamic: true };
        for (const other of keysIn(extentOf(key, cell)).slice(1))
          sheet.cells.set(other, { ...sheet.cells.get(other), filledBy: key });
      }
      return sheet;
    });
  return {
    sheets,
    names: snapshot.names.map((name) => ({ ...name, formula: asExcelShows(name.formula) })),
    tables: (snapshot.tables ?? []).map((table) => ({ ...table })),
    date1904: snapshot.date1904 ?? false,
    roundsAsDisplayed: snapshot.roundsAsDisplayed ?? false,
    isProtected: false,
    calculationMode: 'Automatic',
    selection: {
      sheetId: (sheets.find((sheet) => sheet.visibility === 'Visible') ?? sheets[0]).id,
      areas: [FIRST_CELL],
    },
  };
}
