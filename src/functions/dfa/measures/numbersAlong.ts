import type { Matrix } from '../../../workbook/matrix';
import { fail, isError, type Value } from '../../../workbook/value';

/** The numbers of one row or column. A blank is 0, and keeps its place. */
export function numbersAlong(range: Matrix<Value>, name: string): number[] {
  if (range.rows > 1 && range.columns > 1) fail('#VALUE!', `The argument ${name} must be one row or one column.`);
  return range.values.map((value, i) => {
    if (isError(value)) fail(value);
    if (value === null || value === '') return 0;
    return typeof value === 'number' ? value : fail('#VALUE!', `Item ${i + 1} of ${name} is not a number.`);
  });
}
