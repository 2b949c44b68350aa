import { type Column, constantOf } from '../../../ir/column';
import type { Columns } from '../../../ir/columns';
import { callTrialByTrial } from '../../../ir/trialByTrial';
import { isNumeric, numericOf, type Term, type Varying } from '../../../ir/varying';
import { TABULAR } from '../../../numerics/kernels/elementwise';
import { memo } from '../../../numerics/memo';
import { nextAbove } from '../../../numerics/nextAbove';
import { Matrix } from '../../../workbook/matrix';
import { cellError, fail } from '../../../workbook/value';
import { varies } from '../../callOnColumns';
import { defineForm, defineFunction, type FunctionDefinition, type PlainFunction } from '../../define';
import { matrixOf } from '../../forms';
import { array, logical, number, optional, range, repeated } from '../../parameters';
import { onNumbers } from './arithmetic';
import { numberColumnsIn, numbersIn } from './numbersIn';
import { sortedNumbersIn } from './orderStatistics';
import { down } from './rounding';

const ABSENT = cellError('#N/A', 'The number is not in the list.');
/** Each rank on columns costs the list's length. Past this many ranks in a list this long, they share one sort a trial. */
const SHARED_SORT = { ranks: 8, length: 24 };
/** In a longer list, a number that is not among its cells is ranked trial by trial. */
const MOST_RANKED_ON_COLUMNS = 200;

const ranksInList = defineFunction({
  name: 'ranks in list',
  parameters: [range('list'), logical('order'), number('tie_share')],
  spills: true,
  call(list, isAscending, tieShare) {
    const sorted = sortedNumbersIn(list, this);
    return list.map((x) => {
      if (typeof x !== 'number') return ABSENT;
      const atMost = TABULAR.rank(x, sorted);
      const below = sorted[atMost - 2] === x ? TABULAR.rank(-nextAbove(-x), sorted) : atMost - 1;
      return (isAscending ? below : sorted.length - atMost) + 1 + (atMost - below - 1) * tieShare;
    });
  },
});

const askings = memo<{ count: number; places: Map<Column, number> }>();
const sharedRanks = memo<Matrix<Term>>();

function askingsOf(c: Columns, list: Matrix<Term>): ReturnType<typeof askings> {
  const places = (): [Column, number][] =>
    list.values.flatMap((term, i) => (isNumeric(term) ? [[c.of(numericOf(term)), i]] : []));
  return askings(list, '', () => ({ count: 0, places: new Map(places()) }));
}

/** The rank of every cell of a list. */
function ranksOf(c: Columns, list: Matrix<Term>, isAscending: boolean, tieShare: number): Matrix<Term> {
  const { rows, columns, values } = list;
  const bounds = { low: 1, high: values.length, whole: tieShare === 0, mayFail: true };
  const args = [list, isAscending, tieShare];
  return sharedRanks(list, `${isAscending} ${tieShare}`, () => {
    return callTrialByTrial(c, { name: ranksInList.name, args, returns: 'number', rows, columns, bounds }).result;
  });
}

/** `tieShare` is how far down its ties a number is ranked. */
function rank(names: string[], tieShare: number): PlainFunction {
  return defineFunction({
    name: names[0],
    aliases: names.slice(1),
    parameters: [number('number'), range('ref'), optional(logical('order'), false)],
    call(x, list, isAscending) {
      let [before, ties] = [0, 0];
      for (const other of numbersIn([list], this)) {
        if (other === x) ties++;
        else if (other < x === isAscending) before++;
      }
      return ties === 0 ? ABSENT : before + 1 + (ties - 1) * tieShare;
    },
    columns(c, x, list, isAscending) {
      const order = constantOf(isAscending);
      const asked = list.values.length >= SHARED_SORT.length && varies(list) ? askingsOf(c, list) : undefined;
      const at = order === undefined ? undefined : asked?.places.get(x);
      if (at !== undefined && ++asked!.count > SHARED_SORT.ranks)
        return c.unlessFailed(x, (ranksOf(c, list, order !== 0, tieShare).values[at] as Varying).number);
      if (at === undefined && list.values.length > MOST_RANKED_ON_COLUMNS) return undefined;
      const items = numberColumnsIn(c, [list], this);
      const count = (holds: (other: Column) => Column): Column =>
        c.sum(items.map(({ value, counts }) => c.select(counts, holds(value), 0)));
      const ties = count((other) => c.same(other, x));
      const before = count((other) => c.select(isAscending, c.below(other, x), c.below(x, other)));
      const place = c.add(c.add(before, 1), tieShare && c.multiply(c.subtract(ties, 1), tieShare));
      return c.unlessFailed(x, c.unlessFailed(isAscending, c.require(ties, place, ABSENT)));
    },
    bounds: (_, list) => ({ low: 1, high: list.values.length, whole: tieShare === 0, mayFail: true }),
  });
}

/** The exclusive kind counts one place more beyond each end. */
function percentRank(names: string[], beyond: 0 | 1): PlainFunction {
  return defineFunction({
    name: names[0],
    aliases: names.slice(1),
    parameters: [range('array'), number('x'), optional(number('significance', { min: 1, whole: true }), 3)],
    call(matrix, x, digits) {
      const sorted = sortedNumbersIn(matrix, this);
      const next = sorted.findIndex((other) => other >= x);
      if (next < 0 || x < sorted[0]) fail('#N/A');
      if (sorted.length === 1) return 1;
      const place = sorted[next] === x ? next : next - (sorted[next] - x) / (sorted[next] - sorted[next - 1]);
      const scale = 10 ** Math.min(digits, 20);
      return down(onNumbers, ((place + beyond) / (sorted.length - 1 + 2 * beyond)) * scale) / scale;
    },
  });
}

/** The numbers that repeat most, in the order met. */
function modesOf(numbers: readonly number[]): number[] {
  const counts = new Map<number, number>();
  let most = 0;
  for (const x of numbers) {
    counts.set(x, (counts.get(x) ?? 0) + 1);
    most = Math.max(most, counts.get(x)!);
  }
  return most < 2 ? fail('#N/A', 'No number repeats.') : [...counts.keys()].filter((x) => counts.get(x) === most);
}

export const ranks: FunctionDefinition[] = [
  ranksInList,
  rank(['RANK.EQ', 'RANK'], 0),
  rank(['RANK.AVG'], 0.5),
  percentRank(['PERCENTRANK.INC', 'PERCENTRANK'], 0),
  percentRank(['PERCENTRANK.EXC'], 1),
  defineFunction({
    name: 'MODE.SNGL',
    aliases: ['MODE'],
    parameters: [repeated(array('number'))],
    call(arrays) {
      return modesOf(numbersIn(arrays, this))[0];
    },
  }),
  // The arguments are first stacked in one column, whose size then limits that of the result.
  defineForm({
    name: 'MODE.MULT',
    parameters: [repeated(array('number'))],
    spills: true,
    evaluate: (context, args) =>
      context.call('modes', Matrix.column(args.flatMap((arg): readonly Term[] => matrixOf(context, arg).values))),
  }),
  defineFunction({
    name: 'modes',
    parameters: [array('numbers')],
    spills: true,
    shrinks: true,
    call(column) {
      return Matrix.column(modesOf(numbersIn([column], this)));
    },
  }),
  defineFunction({
    name: 'FREQUENCY',
    parameters: [array('data_array'), array('bins_array')],
    spills: true,
    call(data, bins) {
      const sorted = sortedNumbersIn(data, this);
      const given = numbersIn([bins], this);
      const limits = [...(given.length > 0 ? given : [0]), Infinity];
      const counts = limits.map(() => 0);
      let counted = 0;
      for (const bin of [...limits.keys()].sort((a, b) => limits[a] - limits[b])) {
        counts[bin] = (limits[bin] === Infinity ? sorted.length : TABULAR.rank(limits[bin], sorted)) - counted;
        counted += counts[bin];
      }
      return Matrix.column(counts);
    },
  }),
];
