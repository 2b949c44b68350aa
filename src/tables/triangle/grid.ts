import { type CallEnvironment, parseNumberText } from '../../workbook/coercion';
import type { Matrix } from '../../workbook/matrix';
import { failAt, isBlank, placeOf } from '../../workbook/numberAt';
import { fail, isError, type Value } from '../../workbook/value';

/** A cell of a pasted range: a number, a text or nothing. */
export interface Entry {
  readonly number?: number;
  readonly text?: string;
  /** Its address, or its place in an array. */
  place(): string;
  /** Ends the function with a sentence that starts with this cell's address. */
  refuse(rest: string): never;
}

export type Grid = readonly (readonly Entry[])[];

export const isEmpty = ({ number, text }: Entry): boolean => number === undefined && text === undefined;
export const hasNumber = ({ number }: Entry): boolean => number !== undefined;

const MISSING = /^(#?n\/?a|nan|null)$/i;
/** How the accounting format shows 0. */
const DASH = /^[-–—]$/;

function contentOf(value: Value, environment: CallEnvironment): Pick<Entry, 'number' | 'text'> {
  if (typeof value === 'number') return { number: value };
  if (isError(value)) return value.error === '#N/A' ? {} : fail(value);
  const text = String(value).trim();
  if (isBlank(value) || MISSING.test(text)) return {};
  const number = DASH.test(text) ? 0 : parseNumberText(text, environment);
  return number === undefined ? { text } : { number };
}

/** Without its empty rows, and the empty columns on either side. */
export function trimmed(grid: Grid): Grid {
  const rows = grid.filter((row) => !row.every(isEmpty));
  const used = rows[0]?.map((_, column) => rows.some((row) => !isEmpty(row[column]))) ?? [];
  return rows.map((row) => row.slice(used.indexOf(true), used.lastIndexOf(true) + 1));
}

export function gridOf(matrix: Matrix<Value>, environment: CallEnvironment): Grid {
  const rows = matrix.toRows().flatMap((values, row) => {
    if (values.every(isBlank)) return [];
    const entries = values.map((value, column): Entry => {
      const index = row * matrix.columns + column;
      // Excel shows the message of a #VALUE!, but not that of a #NUM!.
      const refuse = (rest: string): never => failAt(matrix, index, '#VALUE!', `${place()} ${rest}`);
      const place = (): string => placeOf(matrix, index);
      return { ...contentOf(value, environment), place, refuse };
    });
    return [entries];
  });
  return trimmed(rows);
}
