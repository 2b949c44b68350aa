import type { Column } from '../../../ir/column';
import type { Columns } from '../../../ir/columns';
import { sum } from '../../../numerics/vector';
import { fail } from '../../../workbook/value';
import type { FunctionDefinition } from '../../define';
import { aggregate, aggregateOfAll, meanColumn, meanOf, type Summary } from './aggregates';
import { type Counted, countOf } from './numbersIn';

export const quotient = (a: number, b: number): number => (b === 0 ? fail('#DIV/0!') : a / b);

export function deviationsOf(numbers: readonly number[]): number[] {
  const mean = meanOf(numbers);
  return numbers.map((x) => x - mean);
}

const squaredDeviations = (numbers: readonly number[]): number => sum(deviationsOf(numbers).map((x) => x * x));

/** `lost` is 1 for a sample and 0 for a population. */
export const varianceOf = (numbers: readonly number[], lost = 1): number =>
  quotient(squaredDeviations(numbers), numbers.length - lost);

function varianceColumn(c: Columns, items: Counted[], lost: number): Column {
  const mean = meanColumn(c, items);
  const deviations = items.map(({ value, counts }) => c.select(counts, c.subtract(value, mean), 0));
  const squares = c.unlessFailed(mean, c.sum(deviations.map((x) => c.multiply(x, x))));
  return c.divide(squares, c.subtract(countOf(c, items), lost));
}

const variance = (lost: number): Summary => ({
  call: (numbers) => varianceOf(numbers, lost),
  columns: (c, items) => varianceColumn(c, items, lost),
});

const deviation = (lost: number): Summary => ({
  call: (numbers) => Math.sqrt(varianceOf(numbers, lost)),
  columns: (c, items) => c.sqrt(varianceColumn(c, items, lost)),
});

/** The sum of the standard scores, each raised to `power`, of at least `power` numbers. */
function scorePowers(numbers: readonly number[], power: number, lost: number): number {
  if (numbers.length < power) fail('#DIV/0!');
  const sd = Math.sqrt(varianceOf(numbers, lost));
  return sum(deviationsOf(numbers).map((x) => quotient(x, sd) ** power));
}

function kurtosis(numbers: readonly number[]): number {
  const n = numbers.length;
  return (((n * (n + 1)) / (n - 1)) * scorePowers(numbers, 4, 1) - 3 * (n - 1) ** 2) / ((n - 2) * (n - 3));
}

const positives = (numbers: number[]): number[] =>
  numbers.every((x) => x > 0) ? numbers : fail('#NUM!', 'This mean needs numbers above 0.');

export const moments: FunctionDefinition[] = [
  aggregate('VAR.S', variance(1), ['VAR']),
  aggregate('VAR.P', variance(0), ['VARP']),
  aggregate('STDEV.S', deviation(1), ['STDEV']),
  aggregate('STDEV.P', deviation(0), ['STDEVP']),
  aggregateOfAll('VARA', variance(1)),
  aggregateOfAll('VARPA', variance(0)),
  aggregateOfAll('STDEVA', deviation(1)),
  aggregateOfAll('STDEVPA', deviation(0)),
  aggregate('DEVSQ', { call: (xs) => (xs.length === 0 ? NaN : squaredDeviations(xs)) }),
  aggregate('AVEDEV', { call: (xs) => (xs.length === 0 ? NaN : meanOf(deviationsOf(xs).map(Math.abs))) }),
  aggregate('SKEW', { call: (xs) => (scorePowers(xs, 3, 1) * xs.length) / ((xs.length - 1) * (xs.length - 2)) }),
  aggregate('SKEW.P', { call: (xs) => scorePowers(xs, 3, 0) / xs.length }),
  aggregate('KURT', { call: kurtosis }),
  aggregate('GEOMEAN', { call: (xs) => Math.exp(sum(positives(xs).map(Math.log)) / xs.length) }),
  aggregate('HARMEAN', {
    call: (xs) => (xs.length === 0 ? fail('#N/A') : 1 / meanOf(positives(xs).map((x) => 1 / x))),
  }),
];
