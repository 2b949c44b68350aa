import { numberColumn } from '../../../ir/coerceColumns';
import type { Numeric } from '../../../ir/graph';
import { isVarying, type Term } from '../../../ir/varying';
import type { CallEnvironment } from '../../../workbook/coercion';
import { formatCount } from '../../../workbook/limits';
import type { Matrix } from '../../../workbook/matrix';
import { failAt, isBlank, numberAt, placeOf } from '../../../workbook/numberAt';
import { fail, isError, type Value } from '../../../workbook/value';
import { caughtError } from '../../callPlain';
import type { FormulaContext } from '../../context';
import { folded } from './folding';

/** How the loss and treaty functions read their ranges, so that each complaint names its cell. */

export type Range = Matrix<Term>;

/** One element of a range, and what to call it. */
export interface Cell {
  readonly range: Range;
  readonly index: number;
  readonly what: string;
}

export interface Span {
  readonly min: number;
  readonly max?: number;
}

export const NOT_NEGATIVE: Span = { min: 0 };
export const SHARE: Span = { min: 0, max: 1 };

export function refuseCell(
  { range, index, what }: Cell,
  complaint: string,
  code: '#VALUE!' | '#NUM!' = '#VALUE!',
): never {
  const place = range.corner || range.values.length > 1 ? ` at ${placeOf(range, index)}` : '';
  return failAt(range, index, code, `The ${what}${place} ${complaint}`);
}

/** `value`, where `holds` does. */
export function requireOf(
  context: FormulaContext,
  cell: Cell,
  holds: Numeric,
  value: Numeric,
  complaint: string,
): Numeric {
  if (folded(holds) === 1) return value;
  try {
    return refuseCell(cell, complaint, '#NUM!');
  } catch (thrown) {
    if (folded(holds) === 0) throw thrown;
    return context.columns.require(holds, value, caughtError(thrown));
  }
}

const describe = ({ min, max }: Span): string =>
  max === undefined ? `be at least ${min}` : `lie from ${min} to ${formatCount(max)}`;

/** A number that may not be random, or `undefined` for a blank. */
export function fixedNumberIn(environment: CallEnvironment, cell: Cell, span?: Span): number | undefined {
  const { range, index, what } = cell;
  if (isVarying(range.values[index])) refuseCell(cell, 'cannot be random. Enter a number.');
  const x = numberAt(range as Matrix<Value>, index, `The entries for the ${what}`, environment);
  if (x === undefined || !span || (x >= span.min && x <= (span.max ?? Infinity))) return x;
  return refuseCell(cell, `must ${describe(span)}, but is ${x}.`, '#NUM!');
}

/** A number that may be random, or `undefined` for a blank. */
export function numberIn(context: FormulaContext, cell: Cell, span?: Span): Numeric | undefined {
  const term = cell.range.values[cell.index];
  if (!isVarying(term)) return fixedNumberIn(context, cell, span);
  const { columns: c } = context;
  const x = numberColumn(c, term, context);
  if (!span) return x;
  const isOutside = c.or(c.below(x, span.min), span.max === undefined ? 0 : c.below(span.max, x));
  return requireOf(context, cell, c.not(isOutside), x, `must ${describe(span)}.`);
}

export const refuseBlank = (cell: Cell): never => refuseCell(cell, 'is blank. Fill it in.');

/** In lower case, with single spaces; empty for a blank. */
export function textIn(cell: Cell): string {
  const term = cell.range.values[cell.index];
  if (isError(term)) fail(term);
  if (isVarying(term)) refuseCell(cell, 'cannot be random. Enter it as text.');
  return isBlank(term) ? '' : String(term).trim().toLowerCase().replace(/\s+/g, ' ');
}

export const quoted = (words: readonly string[]): string => words.map((word) => `"${word}"`).join(', ');

export function wordIn<Word extends string>(cell: Cell, words: readonly Word[]): Word {
  const text = textIn(cell);
  const word = words.find((each) => each === text.replaceAll('-', ' '));
  return word ?? refuseCell(cell, `must be one of ${quoted(words)}, but is ${text ? `"${text}"` : 'blank'}.`);
}

export const cellsOf = (range: Range, what: string): Cell[] => range.values.map((_, index) => ({ range, index, what }));

export function onlyCell(range: Range, what: string): Cell {
  const cell = { range, index: 0, what };
  return range.values.length === 1 ? cell : refuseCell(cell, `must be one value, but has ${range.values.length}.`);
}

/** A table's rows of `width` cells. A row of cells will do for a column. */
export function rowsOf(range: Range, what: string, width: number, height?: number): Cell[][] {
  const cells = cellsOf(range, what);
  const isList = Math.min(range.rows, range.columns) === 1 && (width === 1 || cells.length === width);
  if (!(isList || range.columns === width) || (height !== undefined && cells.length !== height * width)) {
    const wanted = height === undefined ? `${width} wide` : `${height} by ${width}`;
    refuseCell(cells[0], `must be in a range that is ${wanted}, but it is ${range.rows} by ${range.columns}.`);
  }
  return Array.from({ length: cells.length / width }, (_, row) => cells.slice(row * width, (row + 1) * width));
}

export const isBlankCell = ({ range, index }: Cell): boolean => isBlank(range.values[index]);

/** Excel passes an empty argument as a blank cell, so the two are alike. */
export const isLeftOut = (range: Range | undefined): boolean => !range || range.values.every(isBlank);
