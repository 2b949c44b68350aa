import { locateCells } from '../../engine/locateCells';
import { Sample } from '../../statistics/sample';
import {
  type Box,
  type CellAddress,
  cellKey,
  formatCell,
  heightOf,
  parseRange,
  positionsIn,
  widthOf,
} from '../../workbook/address';
import { formatCount, LIMITS } from '../../workbook/limits';
import { Matrix } from '../../workbook/matrix';
import { UsageError } from '../../workbook/problem';
import { findSheet, type Snapshot } from '../../workbook/snapshot';
import type { Value } from '../../workbook/value';

/** Pasted trials may be many more cells than a run would record. */
function cellsIn(snapshot: Snapshot, reference: string, range: Box): CellAddress[] {
  const [{ sheet }] = locateCells(snapshot, reference.replace(/:[^:!]*$/, ''));
  if (heightOf(range) * widthOf(range) > LIMITS.arrayElements)
    throw new UsageError(
      `"${reference}" has more than ${formatCount(LIMITS.arrayElements)} cells. Give a smaller range.`,
    );
  return Array.from(positionsIn(range), ({ row, column }) => ({ sheet, row, column }));
}

export function cellsOf(snapshot: Snapshot, reference: string): Matrix<CellAddress> {
  const range = parseRange(reference);
  const cells = range ? cellsIn(snapshot, reference, range) : locateCells(snapshot, reference);
  const columns = cells.at(-1)!.column - cells[0].column + 1;
  return new Matrix(cells.length / columns, columns, cells);
}

/** Whether a range of parts is a block of trials, and so needs no run. */
export const isPasted = ({ rows, columns }: Matrix<CellAddress>): boolean => rows > 1 && columns > 1;

/** The constants of a range. A formula's saved value might be one random draw, so formulas are refused. */
export function constantsOf(snapshot: Snapshot, range: Matrix<CellAddress>): Matrix<Value> {
  const { cells } = findSheet(snapshot, range.values[0].sheet)!;
  const calculated = new Set<number>();
  for (const [key, { formula, array }] of cells) {
    if (formula === undefined) continue;
    const extent = { top: 0, left: 0, bottom: (array?.rows ?? 1) - 1, right: (array?.columns ?? 1) - 1 };
    for (const { row, column } of positionsIn(extent)) calculated.add(key + cellKey(row, column));
  }
  return range.map((address) => {
    const key = cellKey(address.row, address.column);
    if (calculated.has(key))
      throw new UsageError(`${formatCell(address)} is calculated, but goes with pasted trials. Paste it as a value.`);
    return cells.get(key)?.value ?? null;
  });
}

export function requireNumber(value: Value, address: CellAddress): number {
  if (typeof value === 'number') return value;
  throw new UsageError(`${formatCell(address)} is not a number. Enter one, or leave it out of the range.`);
}

/** A sample for each column. The first row may be headings. */
export function pastedColumns(snapshot: Snapshot, reference: string): { heading?: string; sample: Sample }[] {
  const range = cellsOf(snapshot, reference);
  const values = constantsOf(snapshot, range);
  const first = +values.values.slice(0, range.columns).every((value) => typeof value === 'string');
  return Array.from({ length: range.columns }, (_, column) => ({
    heading: first ? String(values.at(0, column)) : undefined,
    sample: new Sample(
      Float64Array.from({ length: range.rows - first }, (_, i) =>
        requireNumber(values.at(first + i, column), range.at(first + i, column)),
      ),
    ),
  }));
}
