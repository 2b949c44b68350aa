/** In the order of Excel's ERROR.TYPE, which counts from 1. */
export const ERROR_CODES = [
  '#NULL!',
  '#DIV/0!',
  '#VALUE!',
  '#REF!',
  '#NAME?',
  '#NUM!',
  '#N/A',
  '#GETTING_DATA',
  '#SPILL!',
  '#CONNECT!',
  '#BLOCKED!',
  '#UNKNOWN!',
  '#FIELD!',
  '#CALC!',
  '#BUSY!',
] as const;

export type ErrorCode = (typeof ERROR_CODES)[number];

export interface CellError {
  readonly error: ErrorCode;
  /** What is wrong and how to cure it. */
  readonly message?: string;
  /** Where the error arose, as `Sheet!A1`. */
  readonly cell?: string;
}

/** What a cell can show; `null` is a blank. Numbers are finite. */
export type Value = number | string | boolean | null | CellError;

export function cellError(error: ErrorCode, message?: string): CellError {
  return message === undefined ? { error } : { error, message };
}

/** Ends a function with an Excel error. The message says what is wrong and how to cure it. */
export function fail(error: ErrorCode | CellError, message?: string): never {
  throw typeof error === 'string' ? cellError(error, message) : error;
}

export function isError(value: unknown): value is CellError {
  return typeof value === 'object' && value !== null && (value as Partial<CellError>).error !== undefined;
}

/** The error that a text such as `#N/A` spells, if any. */
export function parseError(text: string): CellError | undefined {
  const error = ERROR_CODES.find((code) => code === text.toUpperCase());
  return error && { error };
}

/** The most characters that a cell holds. */
export const LONGEST_TEXT = 32_767;
