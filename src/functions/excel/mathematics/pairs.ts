import type { Matrix } from '../../../workbook/matrix';
import { fail, isError, type Value } from '../../../workbook/value';
import { onlyNumbers } from './numbersIn';

export const sizeOf = (matrix: Matrix<unknown>): number => matrix.values.length + matrix.trailingBlanks;

export type Pairs = [first: number[], second: number[]];

/** The places at which two arrays of one size both hold a number. */
export function pairsIn(first: Matrix<Value>, second: Matrix<Value>): Pairs {
  for (const each of [first, second]) if (each.origin === 'scalar') onlyNumbers(each);
  if (sizeOf(first) !== sizeOf(second))
    fail('#N/A', 'The two arrays differ in size. Give them the same number of cells.');
  const pairs: Pairs = [[], []];
  for (let i = 0; i < Math.max(first.values.length, second.values.length); i++) {
    const [a, b] = [first.values[i], second.values[i]];
    if (isError(a)) fail(a);
    if (isError(b)) fail(b);
    if (typeof a !== 'number' || typeof b !== 'number') continue;
    pairs[0].push(a);
    pairs[1].push(b);
  }
  return pairs;
}
