import { MAX_ROWS } from '../../../workbook/address';
import { formatCount, LIMITS } from '../../../workbook/limits';
import { fail } from '../../../workbook/value';

/** Stops at an array that is empty, or too large to hold. */
export function checkArraySize(rows: number, columns: number): void {
  if (Math.min(rows, columns) < 0 || Math.max(rows, columns) > MAX_ROWS) fail('#VALUE!');
  if (rows === 0 || columns === 0) fail('#CALC!');
  if (rows * columns > LIMITS.arrayElements) {
    fail('#VALUE!', `An array can have at most ${formatCount(LIMITS.arrayElements)} elements. Make it smaller.`);
  }
}
