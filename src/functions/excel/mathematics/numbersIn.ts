import { numberColumn } from '../../../ir/coerceColumns';
import type { Column } from '../../../ir/column';
import type { Columns } from '../../../ir/columns';
import { asVarying, isVarying, Tag, type Term } from '../../../ir/varying';
import { type CallEnvironment, toNumber } from '../../../workbook/coercion';
import type { Matrix } from '../../../workbook/matrix';
import { fail, isError, type Value } from '../../../workbook/value';

/** The numbers that SUM and its kind see: a direct argument is coerced, and a range gives its numbers only. */
export function numbersIn(ranges: readonly Matrix<Value>[], environment: CallEnvironment): number[] {
  const numbers: number[] = [];
  for (const { values, origin } of ranges) {
    for (const given of values) {
      const value = origin === 'scalar' ? toNumber(given, environment) : given;
      if (isError(value)) fail(value);
      if (typeof value === 'number') numbers.push(value);
    }
  }
  return numbers;
}

export interface Counted {
  /** It fails where the element is an error. */
  readonly value: Column;
  /** 0 in the trials in which the element is skipped, and 1 in the others, errors included. It never fails. */
  readonly counts: Column;
}

/** The column form of `numbersIn`. */
export function numberColumnsIn(
  columns: Columns,
  ranges: readonly Matrix<Term>[],
  environment: CallEnvironment,
): Counted[] {
  const always = columns.of(1);
  return ranges.flatMap(({ values, origin }) =>
    values.flatMap((term): Counted[] => {
      if (origin === 'scalar') return [{ value: numberColumn(columns, term, environment), counts: always }];
      if (!isVarying(term) && typeof term !== 'number' && !isError(term)) return [];
      const { number: value, tag } = asVarying(columns, term);
      if (!isVarying(term) || term.isAlways(Tag.number)) return [{ value, counts: always }];
      return [{ value, counts: columns.select(columns.failed(value), 1, columns.same(tag, Tag.number)) }];
    }),
  );
}

/** The items, with `skipped` in the trials in which they do not count. */
export const orElse = (c: Columns, items: readonly Counted[], skipped: number): Column[] =>
  items.map(({ value, counts }) => c.select(counts, value, skipped));

export const countOf = (c: Columns, items: readonly Counted[]): Column => c.sum(items.map((item) => item.counts));

/** An array in which every element must be a number, as for MMULT. */
export const onlyNumbers = (matrix: Matrix<Value>): Matrix<number> =>
  matrix.trailingBlanks > 0
    ? fail('#VALUE!')
    : matrix.map((value) => (typeof value === 'number' ? value : fail(isError(value) ? value : '#VALUE!')));

/** The numbers that the functions from the Analysis ToolPak see: text is read even in a range, and a logical fails. */
export function toolPakNumbersIn(ranges: readonly Matrix<Value>[], environment: CallEnvironment): number[] {
  const values = ranges.flatMap((range) => range.values).filter((value) => value !== null);
  return values.map((value) => {
    const x = typeof value === 'boolean' ? fail('#VALUE!') : toNumber(value, environment);
    return isError(x) ? fail(x) : x;
  });
}
