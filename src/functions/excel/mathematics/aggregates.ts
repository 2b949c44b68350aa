import { numberColumn } from '../../../ir/coerceColumns';
import type { Column } from '../../../ir/column';
import type { Columns } from '../../../ir/columns';
import { hasTag, isVarying, Tag, type Term } from '../../../ir/varying';
import { addCancelling } from '../../../numerics/decimal';
import { sum } from '../../../numerics/vector';
import { toNumber } from '../../../workbook/coercion';
import type { Matrix } from '../../../workbook/matrix';
import { fail, isError, type Value } from '../../../workbook/value';
import { defineFunction, type FunctionDefinition, type PlainFunction } from '../../define';
import { range, repeated } from '../../parameters';
import { type Counted, countOf, numberColumnsIn, numbersIn, orElse } from './numbersIn';
import { carriedOn, type Running } from './runningTotals';

/** A figure of a list of numbers. */
export interface Summary {
  call(numbers: number[]): number;
  columns?(c: Columns, items: Counted[]): Column | undefined;
  readonly running?: Running;
}

export function aggregate(name: string, { call, columns, running }: Summary, aliases?: string[]): PlainFunction {
  return defineFunction({
    name,
    aliases,
    lazily: running && carriedOn(running),
    parameters: [repeated(range('number'))],
    call(ranges) {
      return call(numbersIn(ranges, this));
    },
    columns:
      columns &&
      function (c, ranges) {
        return columns(c, numberColumnsIn(c, ranges, this));
      },
  });
}

const textAsZero = (value: Value): Value =>
  typeof value === 'string' ? 0 : typeof value === 'boolean' ? Number(value) : value;

function withTextAsZero<T extends Term>(ranges: readonly Matrix<T>[]): Matrix<T>[] {
  return ranges.map((each) =>
    each.origin === 'scalar' ? each : each.map((term) => (isVarying(term) ? term : (textAsZero(term) as T))),
  );
}

/** As AVERAGEA: in a range, text counts as 0 and a logical as 1 or 0. */
export function aggregateOfAll(name: string, { call, columns }: Summary): PlainFunction {
  return defineFunction({
    name,
    parameters: [repeated(range('value'))],
    call(ranges) {
      return call(numbersIn(withTextAsZero(ranges), this));
    },
    columns(c, ranges) {
      const isNumeric = ranges.every((each) => each.values.every((x) => !isVarying(x) || x.isAlways(Tag.number)));
      return isNumeric ? columns?.(c, numberColumnsIn(c, withTextAsZero(ranges), this)) : undefined;
    },
  });
}

/** A fold that gives 0 where there is no number. */
function fold(operation: 'min' | 'max' | 'multiply', step: (a: number, b: number) => number, neutral: number): Summary {
  return {
    call: (numbers) => (numbers.length === 0 ? 0 : numbers.reduce((a, b) => step(a, b))),
    columns(c, items) {
      if (items.length === 0) return c.of(0);
      return c.select(c.below(0, countOf(c, items)), orElse(c, items, neutral).reduce(c[operation]), 0);
    },
    running: { operation, neutral, finish: (c, { count, total }) => c.select(c.below(0, count), total, 0) },
  };
}

const least = fold('min', Math.min, Number.MAX_VALUE);
const greatest = fold('max', Math.max, -Number.MAX_VALUE);

export const meanOf = (numbers: readonly number[]): number =>
  numbers.length === 0 ? fail('#DIV/0!') : sum(numbers) / numbers.length;

export const meanColumn = (c: Columns, items: Counted[]): Column =>
  c.divide(c.sum(orElse(c, items, 0)), countOf(c, items));

const mean: Summary = {
  call: meanOf,
  columns: meanColumn,
  running: { operation: 'add', neutral: 0, finish: (c, { count, total }) => c.divide(total, count) },
};

function countWhere<T>(ranges: readonly Matrix<T>[], counts: (value: T, isDirect: boolean) => boolean): number {
  return sum(ranges.map(({ values, origin }) => values.filter((value) => counts(value, origin === 'scalar')).length));
}

export const aggregates: FunctionDefinition[] = [
  aggregate('SUM', {
    call: (numbers) => addCancelling(sum(numbers.slice(0, -1)), numbers.at(-1) ?? 0),
    columns: (c, items) => c.sheetSum(orElse(c, items, 0)),
    running: { operation: 'add', neutral: 0, finish: (c, { before, last }) => c.apply('addCancelling', before, last) },
  }),
  aggregate('SUMSQ', {
    call: (numbers) => sum(numbers.map((x) => x * x)),
    columns: (c, items) => c.sum(orElse(c, items, 0).map((x) => c.multiply(x, x))),
  }),
  aggregate(
    'PRODUCT',
    fold('multiply', (a, b) => a * b, 1),
  ),
  aggregate('AVERAGE', mean),
  aggregateOfAll('AVERAGEA', mean),
  aggregate('MIN', least),
  aggregateOfAll('MINA', least),
  aggregate('MAX', greatest),
  aggregateOfAll('MAXA', greatest),
  defineFunction({
    name: 'COUNT',
    parameters: [repeated(range('value'))],
    call(ranges) {
      return countWhere(ranges, (x, isDirect) => (isDirect ? !isError(toNumber(x, this)) : typeof x === 'number'));
    },
    columns(c, ranges) {
      const counts = ranges.flatMap(({ values, origin }) =>
        values.map((term) =>
          origin === 'scalar' ? c.not(c.failed(numberColumn(c, term, this))) : hasTag(c, term, Tag.number),
        ),
      );
      return c.sum(counts);
    },
  }),
  defineFunction({
    name: 'COUNTA',
    skipsTextIn: () => [],
    parameters: [repeated(range('value'))],
    call: (ranges) => countWhere(ranges, (x, isDirect) => isDirect || x !== null),
    columns(c, ranges) {
      const blanks = ranges.flatMap(({ values }) => values.filter(isVarying)).map((x) => hasTag(c, x, Tag.blank));
      return c.subtract(
        countWhere(ranges, (x, isDirect) => isDirect || x !== null),
        c.sum(blanks),
      );
    },
  }),
];
