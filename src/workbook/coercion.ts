import { parseDate, parseNumber, parseTime } from 'numfmt';
import { compareAt15Digits, roundTo15Digits } from '../numerics/decimal';
import { type CellError, cellError, isError, type Value } from './value';

/** What a function may need to know of its workbook. */
export interface CallEnvironment {
  readonly date1904: boolean;
  /** Absent where nobody would hear. */
  warn?(message: string): void;
}

/** The serial number of 1 January 1904 in the 1900 system. */
export const DATE_1904_OFFSET = 1462;

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** The number that an English-language Excel reads in a text: `5%`, `1,000`, `(250)`, `$3`, a date or a time. */
export function parseNumberText(text: string, { date1904 }: CallEnvironment): number | undefined {
  const trimmed = text.replace(/^ +| +$/g, '');
  // numfmt keeps only 14 decimals.
  const plain = DECIMAL.test(trimmed) ? Number(trimmed) : (parseNumber(trimmed) ?? parseTime(trimmed))?.value;
  if (plain !== undefined) return Number.isFinite(plain) ? plain : undefined;
  const date = text === trimmed ? parseDate(text)?.value : undefined;
  return date !== undefined && date1904 ? date - DATE_1904_OFFSET : date;
}

/** Whether a person would take the text for a number, in any locale. */
export const looksNumeric = (text: string): boolean =>
  /\d/.test(text) && /^[\s\d.,'’%()\p{Sc}+−-]+([eE][+-]?\d+)?\s*$/u.test(text);

export function toNumber(value: Value, environment: CallEnvironment): number | CellError {
  if (typeof value !== 'string') return isError(value) ? value : Number(value);
  return (
    parseNumberText(value, environment) ?? cellError('#VALUE!', `The text "${value}" is not a number. Enter a number.`)
  );
}

export function toLogical(value: Value): boolean | CellError {
  if (typeof value !== 'string') return isError(value) ? value : Boolean(value);
  const word = value.toUpperCase();
  if (word === 'TRUE' || word === 'FALSE') return word === 'TRUE';
  return cellError('#VALUE!', `The text "${value}" is neither TRUE nor FALSE.`);
}

/** A number as `&` writes it: 15 digits, in scientific form only past 20 characters. */
export function numberToText(x: number): string {
  const [mantissa, exponentText] = roundTo15Digits(Math.abs(x)).toExponential().split('e');
  const [digits, exponent, sign] = [mantissa.replace('.', ''), Number(exponentText), x < 0 ? '-' : ''];
  const whole = exponent < 0 ? '0' : digits.slice(0, exponent + 1).padEnd(exponent + 1, '0');
  const fraction = exponent < 0 ? '0'.repeat(-exponent - 1) + digits : digits.slice(exponent + 1);
  const plain = fraction ? `${whole}.${fraction}` : whole;
  if (plain.length <= 20) return sign + plain;
  return `${sign}${mantissa}E${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
}

export function toText(value: Value): string | CellError {
  if (typeof value === 'number') return numberToText(value);
  return typeof value === 'boolean' ? String(value).toUpperCase() : (value ?? '');
}

const collator = new Intl.Collator('en', { sensitivity: 'accent' });
const TYPE_ORDER: Record<string, number> = { number: 0, string: 1, boolean: 2 };
const BLANK_AS: Record<string, Comparable> = { number: 0, string: '', boolean: false };

export type Comparable = Exclude<Value, CellError>;

/** Excel's order: numbers, then text without regard to case, then logicals. A blank takes the other side's type. */
export function compareValues(left: Comparable, right: Comparable): number {
  const a = left ?? BLANK_AS[typeof right] ?? 0;
  const b = right ?? BLANK_AS[typeof left] ?? 0;
  if (typeof a !== typeof b) return TYPE_ORDER[typeof a] - TYPE_ORDER[typeof b];
  if (typeof a === 'string') return a === b ? 0 : collator.compare(a, b as string);
  return compareAt15Digits(Number(a), Number(b));
}
