import type { Column } from '../../../ir/column';
import type { Columns } from '../../../ir/columns';
import { roundTo15Digits } from '../../../numerics/decimal';
import type { CallEnvironment } from '../../../workbook/coercion';
import type { Matrix } from '../../../workbook/matrix';
import { cellError, fail, type Value } from '../../../workbook/value';
import { defineFunction, type FunctionDefinition, type PlainFunction } from '../../define';
import { number, type Parameter, range } from '../../parameters';
import { aggregate, meanOf } from './aggregates';
import { onNumbers } from './arithmetic';
import { type Counted, countOf, numberColumnsIn, numbersIn, orElse } from './numbersIn';
import { down, up } from './rounding';

const ascending = (numbers: readonly number[]): Float64Array => Float64Array.from(numbers).sort();

const sortedRanges = new WeakMap<Matrix<Value>, Float64Array>();

/** A fixed range is sorted once, however many trials read it. */
export function sortedNumbersIn(matrix: Matrix<Value>, environment: CallEnvironment): Float64Array {
  if (!sortedRanges.has(matrix)) sortedRanges.set(matrix, ascending(numbersIn([matrix], environment)));
  return sortedRanges.get(matrix)!;
}

/** Beyond this many comparisons, sorting each trial compiles faster and runs about as fast. */
const MOST_COMPARISONS = 5000;

type End = 'min' | 'max';

/** The `count` items nearest one end, in order. Skipped items come last. */
function extremeColumns(c: Columns, items: readonly Counted[], end: End, count: number): Column[] | undefined {
  const values = orElse(c, items, end === 'min' ? Number.MAX_VALUE : -Number.MAX_VALUE);
  if (values.every((value) => value.recipe.kind === 'constant')) {
    return values.sort((a, b) => (end === 'min' ? a.low - b.low : b.low - a.low));
  }
  if (values.length * Math.min(count, values.length) > MOST_COMPARISONS) return undefined;
  const [nearer, farther] = end === 'min' ? [c.min, c.max] : [c.max, c.min];
  const kept: Column[] = [];
  for (let value of values) {
    for (let i = 0; i < kept.length; i++) [kept[i], value] = [nearer(kept[i], value), farther(kept[i], value)];
    if (kept.length < count) kept.push(value);
  }
  return kept;
}

const NO_SUCH_PLACE = cellError('#NUM!', 'The array has no number at that place.');

/** A fractional k counts from the smallest in both: LARGE rounds it up, and SMALL down. */
function kthFrom(name: string, end: End): PlainFunction {
  const round = end === 'min' ? down : up;
  return defineFunction({
    name,
    parameters: [range('array'), number('k', { min: 1 })],
    call(matrix, k) {
      const place = round(onNumbers, k);
      return sortedNumbersIn(matrix, this).at(end === 'min' ? place - 1 : -place) ?? fail(NO_SUCH_PLACE);
    },
    columns(c, matrix, k) {
      const items = numberColumnsIn(c, [matrix], this);
      const place = k.whole ? k : round<Column>(c, k);
      const kept = extremeColumns(c, items, end, Math.max(1, place.high));
      if (!kept?.length) return undefined;
      const exists = c.unlessFailed(kept[0], c.not(c.below(countOf(c, items), place)));
      return c.unlessFailed(k, c.require(exists, c.pick(c.subtract(place, 1), kept), NO_SUCH_PLACE));
    },
  });
}

/** Between the sorted numbers, at a `place` counted from 0. */
function interpolate(sorted: Float64Array, place: number): number {
  const below = Math.floor(place);
  if (!(place >= 0 && place <= sorted.length - 1)) fail(NO_SUCH_PLACE);
  return place === below ? sorted[below] : sorted[below] + (place - below) * (sorted[below + 1] - sorted[below]);
}

function interpolateColumns(c: Columns, items: readonly Counted[], place: Column): Column | undefined {
  if (items.length === 0 || items.some(({ counts }) => counts.low !== 1)) return undefined;
  const sorted = extremeColumns(c, items, 'min', Math.max(1, Math.ceil(place.high) + 1));
  if (!sorted) return undefined;
  const below = c.floor(place);
  const [low, high] = [c.pick(below, sorted), c.pick(below, [...sorted.slice(1), sorted.at(-1)!])];
  const isInside = c.not(c.or(c.below(place, 0), c.below(items.length - 1, place)));
  const between = place.whole ? low : c.add(low, c.multiply(c.subtract(place, below), c.subtract(high, low)));
  return c.unlessFailed(place, c.require(c.unlessFailed(sorted[0], isInside), between, NO_SUCH_PLACE));
}

/** `parts` is 4 for quartiles. The exclusive kind counts one place more beyond each end. */
function quantile(names: string[], k: Parameter<number, Column>, parts: number, beyond: 0 | 1): PlainFunction {
  return defineFunction({
    name: names[0],
    aliases: names.slice(1),
    parameters: [range('array'), k],
    call(matrix, share) {
      const sorted = sortedNumbersIn(matrix, this);
      return interpolate(sorted, share * ((sorted.length - 1 + 2 * beyond) / parts) - beyond);
    },
    columns(c, matrix, share) {
      const items = numberColumnsIn(c, [matrix], this);
      return interpolateColumns(
        c,
        items,
        c.subtract(c.multiply(share, (items.length - 1 + 2 * beyond) / parts), beyond),
      );
    },
  });
}

export const orderStatistics: FunctionDefinition[] = [
  kthFrom('SMALL', 'min'),
  kthFrom('LARGE', 'max'),
  aggregate('MEDIAN', {
    call: (numbers) => interpolate(ascending(numbers), (numbers.length - 1) / 2),
    columns: (c, items) => interpolateColumns(c, items, c.of((items.length - 1) / 2)),
  }),
  quantile(['PERCENTILE.INC', 'PERCENTILE'], number('k', { min: 0, max: 1 }), 1, 0),
  quantile(['PERCENTILE.EXC'], number('k', { above: 0, below: 1 }), 1, 1),
  quantile(['QUARTILE.INC', 'QUARTILE'], number('quart', { min: 0, max: 4, whole: true }), 4, 0),
  quantile(['QUARTILE.EXC'], number('quart', { min: 1, max: 3, whole: true }), 4, 1),
  defineFunction({
    name: 'TRIMMEAN',
    parameters: [range('array'), number('percent', { min: 0, below: 1 })],
    call(matrix, share) {
      const sorted = sortedNumbersIn(matrix, this);
      const cut = Math.floor(roundTo15Digits((sorted.length * share) / 2));
      return sorted.length === 0 ? NaN : meanOf([...sorted.subarray(cut, sorted.length - cut)]);
    },
  }),
];
