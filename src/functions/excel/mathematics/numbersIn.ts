import { numberColumn } from '../../../ir/coerceColumns';
import type { Column } from '../../../ir/column';
import type { Columns } from '../../../ir/columns';
import { asVarying, isNumeric, isVarying, numericOf, Tag, type Term } from '../../../ir/varying';
import { type CallEnvironment, toNumber } from '../../../workbook/coercion';
import type { Matrix } from '../../../workbook/matrix';
import { fail, isError, type Value } from '../../../workbook/value';

/** The numbers that SUM and its kind see: a direct argument is coerced, and a range gives its numbers only. */
export function numbersIn(ranges: readonly Matrix<Value>[], environment: CallEnvironment): number[] {
  const numbers: number[] = [];
  ranges.forEach(({ values, origin }) => {
    for (let i = 0; i < values.length; i++) {
      const value = origin === 'scalar' ? toNumber(values[i], environment) : values[i];
      if (typeof value === 'number') numbers.push(value);
      else if (isError(value)) fail(value);
    }
  });
  return numbers;
}

export interface Counted {
  /** It fails where the element is an error. */
  readonly value: Column;
  /** 0 in the trials in which the element is skipped, and 1 in the others, errors included. It never fails. */
  readonly counts: Column;
}

/** An element of a range as SUM sees it; `undefined` if it is never a number. */
export function countedOf(columns: Columns, term: Term): Counted | undefined {
  if (isNumeric(term)) return { value: columns.of(numericOf(term)), counts: columns.one };
  if (!isVarying(term) && !isError(term)) return undefined;
  const { number: value, tag } = asVarying(columns, term);
  if (!isVarying(term) || term.isAlways(Tag.number)) return { value, counts: columns.one };
  return { value, counts: columns.select(columns.failed(value), 1, columns.same(tag, Tag.number)) };
}

/** The column form of `numbersIn`. */
export function numberColumnsIn(
  columns: Columns,
  ranges: readonly Matrix<Term>[],
  environment: CallEnvironment,
): Counted[] {
  const items: Counted[] = [];
  ranges.forEach(({ values, origin }) => {
    for (let i = 0; i < values.length; i++) {
      const item =
        origin === 'scalar'
          ? { value: numberColumn(columns, values[i], environment), counts: columns.one }
          : countedOf(columns, values[i]);
      if (item) items.push(item);
    }
  });
  return items;
}

/** The item, with `skipped` in the trials in which it does not count. */
export const valueOr = (c: Columns, { value, counts }: Counted, skipped: number): Column =>
  counts === c.one ? value : c.select(counts, value, skipped);

export const orElse = (c: Columns, items: readonly Counted[], skipped: number): Column[] =>
  items.map((item) => valueOr(c, item, skipped));

export const countOf = (c: Columns, items: readonly Counted[]): Column =>
  items.every(({ counts }) => counts === c.one) ? c.of(items.length) : c.sum(items.map(({ counts }) => counts));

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
