import { FORMATS } from '../../sheets/houseStyle';

const { money, percent, share, decimal, count } = FORMATS;

/** What an input may hold: the words that say so, and a test of the least and the greatest of its cells. */
export const RANGES = {
  any: ['a number', () => 'TRUE'],
  positive: ['above 0', (least) => `${least}>0`],
  notNegative: ['0 or more', (least) => `${least}>=0`],
  share: ['from 0 to 100%', (least, most) => `${least}>=0,${most}<=1`],
  change: ['between -100% and 100%', (least, most) => `${least}>-1,${most}<1`],
  aboveOne: ['above 1', (least) => `${least}>1`],
  flag: ['0 or 1', (least, most, cells) => `${least}>=0,${most}<=1,${areWhole(cells)}`],
  term: ['a whole number from 1 to 30', (least, most, cells) => `${least}>=1,${most}<=30,${areWhole(cells)}`],
  phase: ['1, 2, 3 or 4', (least, most, cells) => `${least}>=1,${most}<=4,${areWhole(cells)}`],
  upToThree: ['0, 1, 2 or 3', (least, most, cells) => `${least}>=0,${most}<=3,${areWhole(cells)}`],
} as const satisfies Record<string, readonly [string, (least: string, most: string, cells: string) => string]>;

const areWhole = (cells: string): string => `SUMPRODUCT(${cells}-INT(${cells}))=0`;

/** A blue input. Its key in a table of fields is its defined name, and its key in a specification. */
export interface Field<T = number> {
  readonly label: string;
  /** Where a specification gives none. */
  readonly value: T;
  readonly format?: string;
  /** For a word, those allowed. */
  readonly range: keyof typeof RANGES | readonly string[];
  readonly note?: string;
}

export type Fields = Readonly<Record<string, Field<number | string>>>;

const fieldOf =
  (format: string, usual: keyof typeof RANGES) =>
  (label: string, value: number, note?: string, range = usual): Field => ({ label, value, format, range, note });

export const amount = fieldOf(money, 'notNegative');
export const ratio = fieldOf(percent, 'share');
export const rate = fieldOf(share, 'change');
export const multiple = fieldOf(decimal, 'notNegative');
export const whole = fieldOf(count, 'flag');

export function word<const T extends string>(label: string, words: readonly T[]): Field<T> {
  return { label, value: words[0], range: words, note: `One of: ${words.join(', ')}.` };
}
