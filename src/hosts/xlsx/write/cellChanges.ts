import type { TrialCell } from '../../../engine/run/simulation';
import { boxAt, type CellAddress, cellKey, formatCell, positionsIn } from '../../../workbook/address';
import { UsageError } from '../../../workbook/problem';
import { type ArrayExtent, findSheet, type SheetSnapshot, type Snapshot } from '../../../workbook/snapshot';
import type { Value } from '../../../workbook/value';

export interface CellInput {
  readonly address: CellAddress;
  readonly value: Value;
}

export interface CellChange {
  /** `undefined` drops the saved value. */
  readonly value: Value | undefined;
  /** A constant, which replaces any formula. Otherwise the value is a formula's result. */
  readonly isInput?: boolean;
  /** The size to which the cell's formula now spills. */
  readonly spill?: ArrayExtent;
}

/** By `cellKey`. */
export type CellChanges = Map<number, CellChange>;

function sheetOf(snapshot: Snapshot, { sheet: name }: CellAddress): SheetSnapshot {
  const sheet = findSheet(snapshot, name);
  if (!sheet || sheet.linked) throw new UsageError(`The workbook has no sheet named "${name}" to write to.`);
  return sheet;
}

/** Excel repairs a file in which a table's heading and its cell differ. */
function refuseTableHeading({ tables = [] }: Snapshot, address: CellAddress): void {
  const { sheet, row, column } = address;
  const table = tables.find(
    ({ box, ...each }) =>
      each.sheet === sheet && each.hasHeaders && row === box.top && column >= box.left && column <= box.right,
  );
  if (table) throw new UsageError(`${formatCell(address)} is a heading of the table ${table.name}, and cannot be set.`);
}

/** What to change in each sheet, with the cells that arrays cover, or covered. */
export function cellChanges(
  snapshot: Snapshot,
  inputs: readonly CellInput[],
  results: readonly TrialCell[],
): Map<SheetSnapshot, CellChanges> {
  const bySheet = new Map(snapshot.sheets.map((sheet): [SheetSnapshot, CellChanges] => [sheet, new Map()]));
  for (const { address, shown } of results) {
    const sheet = sheetOf(snapshot, address);
    const changes = bySheet.get(sheet)!;
    const first = cellKey(address.row, address.column);
    const { array } = sheet.cells.get(first) ?? {};
    for (const { row, column } of array ? positionsIn(boxAt(address, array.rows, array.columns)) : []) {
      // Another spill may have moved in where this one shrank.
      if (!changes.has(cellKey(row, column))) changes.set(cellKey(row, column), { value: undefined });
    }
    const rows = Array.isArray(shown) ? shown : [[shown]];
    rows.forEach((values, down) =>
      values.forEach((value, across) => changes.set(first + cellKey(down, across), { value })),
    );
    if (array?.dynamic && shown !== undefined) {
      changes.set(first, { value: rows[0][0], spill: { rows: rows.length, columns: rows[0].length, dynamic: true } });
    }
  }
  for (const { address, value } of inputs) {
    const sheet = sheetOf(snapshot, address);
    refuseTableHeading(snapshot, { ...address, sheet: sheet.name });
    bySheet.get(sheet)!.set(cellKey(address.row, address.column), { value, isInput: true });
  }
  return bySheet;
}
