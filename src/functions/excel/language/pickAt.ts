import { type Bounds, type Column, constantOf } from '../../../ir/column';
import type { Columns } from '../../../ir/columns';
import { numberTerm, pickTerm, selectTerm, type Term } from '../../../ir/varying';
import { memo } from '../../../numerics/memo';
import type { Matrix } from '../../../workbook/matrix';
import type { CellError } from '../../../workbook/value';

/** Other than 0 where the whole number `x` lies from 1 to `last`; `undefined` if it always does. */
function isPosition(c: Columns, x: Column, last: number): Column | undefined {
  const fromFirst = x.low >= 1 ? undefined : x.low === 0 ? x : c.below(0, x);
  return x.high <= last ? fromFirst : c.select(c.below(x, last + 1), fromFirst ?? 1, 0);
}

/** The whole number `x` where it lies from 1 to `last`, and `error` elsewhere. What follows can rely on those bounds. */
export function requirePosition(c: Columns, x: Column, last: number, error: CellError): Column {
  const inside = isPosition(c, x, last);
  const checked = inside ? c.require(inside, x, error) : x;
  if (checked.low >= 1 && checked.high <= last) return checked;
  const bounds = { ...checked, low: Math.max(1, checked.low), high: Math.min(last, checked.high) };
  return c.share(`position ${checked.id}`, () => c.create(checked.recipe, checked.args, bounds));
}

const numberTables = memo<{ table: Float64Array; bounds: Omit<Bounds, 'mayFail'> } | undefined>();

/** The choice at a whole `position` counted from 1, or `outside`. In fixed numbers that is one operation. */
export function pickAt(c: Columns, position: Column, choices: readonly Term[], outside: Term): Term {
  const fixed = constantOf(position);
  if (fixed !== undefined) return fixed >= 1 && fixed <= choices.length ? choices[fixed - 1] : outside;
  const [first, last] = [Math.max(1, position.low), Math.min(choices.length, position.high)];
  if (first > last) return selectTerm(c, c.unlessFailed(position, 1), outside, outside);
  const numbers = numberTables(choices, `${first} ${last}`, () => {
    const reached = choices.slice(first - 1, last);
    if (!reached.every((choice) => typeof choice === 'number')) return undefined;
    const table = new Float64Array(last + 1);
    table.set(reached, first);
    const [low, high] = [Math.min, Math.max].map((extreme) => reached.reduce((a, b) => extreme(a, b)));
    return { table, bounds: { low, high, whole: reached.every(Number.isInteger) } };
  });
  if (!numbers) return pickTerm(c, c.subtract(position, first), choices.slice(first - 1, last), outside);
  const inside = isPosition(c, position, choices.length);
  // The bounds hold only inside, and the choice below takes nothing else.
  const picked = c.read('gather', position, numbers.table, { ...numbers.bounds, mayFail: position.mayFail });
  return inside ? selectTerm(c, inside, numberTerm(c, picked), outside) : numberTerm(c, picked);
}

const lines = memo<readonly unknown[]>();

/** One column or row of a table, counted from 0. It is the same array each time, so that work on it can be remembered. */
export function lineOf<T>(table: Matrix<T>, direction: 'column' | 'row', index: number): readonly T[] {
  return lines(table, `${direction} ${index}`, () =>
    direction === 'row'
      ? table.values.slice(index * table.columns, (index + 1) * table.columns)
      : Array.from({ length: table.rows }, (_, row) => table.at(row, index)),
  ) as T[];
}

/** The elements of a single row or column, as `lineOf` gives them. */
export const vectorOf = <T>(line: Matrix<T>): readonly T[] => lineOf(line, line.rows === 1 ? 'row' : 'column', 0);
