import { formatCell } from './address';
import { type CallEnvironment, parseNumberText } from './coercion';
import type { Matrix } from './matrix';
import { cellError, type ErrorCode, fail, isError, type Value } from './value';

export const isBlank = (term: unknown): boolean => term === null || (typeof term === 'string' && term.trim() === '');

/** The cell that an element came from, if it came from a sheet. */
function cellAt({ corner, columns }: Matrix<unknown>, index: number): string | undefined {
  const [row, column] = [Math.floor(index / columns), index % columns];
  return corner && formatCell({ sheet: corner.sheet, row: corner.row + row, column: corner.column + column });
}

/** An element's cell, or else its row and column. */
export const placeOf = (matrix: Matrix<unknown>, index: number): string =>
  cellAt(matrix, index) ?? `row ${Math.floor(index / matrix.columns) + 1}, column ${(index % matrix.columns) + 1}`;

/** Ends a function with an error that is the fault of one element's cell. */
export function failAt(matrix: Matrix<unknown>, index: number, code: ErrorCode, message: string): never {
  const cell = cellAt(matrix, index);
  return fail(cell === undefined ? cellError(code, message) : { error: code, message, cell });
}

/** The number in one cell of a list or matrix, or `undefined` for a blank. Text such as `5%` is read as Excel would. */
export function numberAt(
  matrix: Matrix<Value>,
  index: number,
  what: string,
  environment: CallEnvironment,
): number | undefined {
  const value = matrix.values[index];
  if (typeof value === 'number') return value;
  if (isError(value)) fail(value);
  if (isBlank(value)) return undefined;
  const read = typeof value === 'string' ? parseNumberText(value, environment) : undefined;
  if (read !== undefined) return read;
  const message = `${what} must be numbers, but ${placeOf(matrix, index)} holds "${value}". Enter a number, or leave it out of the range.`;
  return failAt(matrix, index, '#VALUE!', message);
}
