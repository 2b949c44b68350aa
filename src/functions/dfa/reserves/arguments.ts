import { linkFactors } from '../../../actuarial/reserves/factors';
import { agesOf, type Triangle } from '../../../actuarial/reserves/triangle';
import { MOST_PERIODS } from '../../../tables/triangle/knownAmounts';
import { namingCells, type PastedTriangle, readTriangle } from '../../../tables/triangle/readTriangle';
import type { CallEnvironment } from '../../../workbook/coercion';
import type { Matrix } from '../../../workbook/matrix';
import { failAt, numberAt, placeOf } from '../../../workbook/numberAt';
import { fail, type Value } from '../../../workbook/value';
import { number, optional, range, text, word } from '../../parameters';

export const EXAMPLE = '{100,180,200,205;110,190,215,"";120,220,"","";130,"","",""}';

export const TRIANGLE = range('triangle', {
  help: 'A row for each origin, oldest first, or three columns of origin, age and amount. It may include labels, a title and totals.',
});
export const LAYOUT = optional(
  text('layout', {
    help: '"cumulative" or "incremental", and "bare", "origins", "ages", "labels" or "long". Needed for increments, and where the range is ambiguous.',
  }),
);
export const FACTORS = optional(
  range('factors', {
    help: 'The factor from each age to the next. Left out or blank, it is the volume-weighted average.',
  }),
);
export const PERIODS = optional(
  number('periods', {
    whole: true,
    min: 1,
    max: MOST_PERIODS,
    help: 'How many ages make a year, such as 4 for quarters. By default, as many as pass between origins.',
  }),
);
export const BY = optional(
  word(
    'by',
    ['calendar', 'origin', 'cell'],
    '"calendar" (the default) for a row of future years, "origin" for a column of reserves, or "cell" for each future increment.',
  ),
  'calendar',
);

export function onTriangle<T>(
  environment: CallEnvironment,
  matrix: Matrix<Value>,
  layout: string | undefined,
  work: (triangle: PastedTriangle) => T,
): T {
  const triangle = readTriangle(matrix, layout, environment);
  return namingCells(triangle, () => work(triangle));
}

export function checkList({ rows, columns, values }: Matrix<unknown>, what: string, count = values.length): void {
  if (Math.min(rows, columns) === 1 && values.length === count) return;
  fail('#VALUE!', `The ${what} must be one row or column of ${count} cells, but the range is ${rows} by ${columns}.`);
}

/** A row or column with a number in every cell. */
export function readList(environment: CallEnvironment, list: Matrix<Value>, what: string, count?: number): number[] {
  checkList(list, what, count);
  return list.values.map(
    (_, i) =>
      numberAt(list, i, `The ${what}`, environment) ??
      failAt(list, i, '#VALUE!', `The ${what} must be numbers, but ${placeOf(list, i)} is blank. Fill it in.`),
  );
}

export function readSelected(
  environment: CallEnvironment,
  triangle: Triangle,
  list: Matrix<Value> | undefined,
): (number | undefined)[] | undefined {
  if (!list) return undefined;
  checkList(list, 'factors', agesOf(triangle) - 1);
  return list.values.map((_, i) => {
    const factor = numberAt(list, i, 'The factors', environment);
    if (factor === undefined || factor > 0) return factor;
    return failAt(list, i, '#VALUE!', `A factor must be positive, but ${placeOf(list, i)} is ${factor}.`);
  });
}

export const readFactors = (environment: CallEnvironment, triangle: Triangle, list?: Matrix<Value>): number[] =>
  linkFactors(triangle, { selected: readSelected(environment, triangle, list) });
