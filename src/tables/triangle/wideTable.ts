import { increments } from '../../actuarial/reserves/triangle';
import { sum } from '../../numerics/vector';
import { type Entry, type Grid, hasNumber, isEmpty } from './grid';
import type { Layout } from './layout';

/** Amounts by origin and age, with what lies below the diagonal still in them. */
export interface Table {
  readonly amounts: Grid;
  readonly origins?: readonly Entry[];
}

export const TOTAL = /^(grand |sub-?)?(totals?|sum|all)\b/i;
const SUMMARY_COLUMN = /total|latest|ultimate/i;
const AGE_STEPS = [0.25, 0.5, 1, 3, 6, 12];
/** The days in a month, a quarter, a half year and a year. */
const DATE_STEPS = [30, 91, 182.5, 365];
/** Amounts this many times the size of 1, 2, 3… show those to be labels. */
const DWARFS = 10;

const numbersOf = (entries: readonly Entry[]): number[] => entries.flatMap(({ number }) => number ?? []);
const stepsOf = (numbers: readonly number[]): number[] => increments(numbers).slice(1);

function looksLikeAges(entries: readonly Entry[]): boolean {
  const numbers = numbersOf(entries);
  const steps = stepsOf(numbers);
  return (
    numbers[0] >= 0 && numbers[0] <= 24 && AGE_STEPS.includes(steps[0]) && steps.every((step) => step === steps[0])
  );
}

/** Years, dates, or codes such as 2020.25, 20201 and 202003. */
function looksLikePeriods(numbers: readonly number[]): boolean {
  const steps = stepsOf(numbers).map(Math.abs);
  if (steps.length === 0 || steps.includes(0)) return false;
  const isCoded = (digits: number, parts: number): boolean =>
    numbers.every((code) => code >= 1900 * digits && code < 2200 * digits && code % digits <= parts) &&
    steps.filter((step) => step <= (digits === 100 ? 6 : 1)).length >= steps.length / 2;
  const areDates =
    numbers.every((day) => Number.isInteger(day) && day > 20_000 && day < 80_000) &&
    DATE_STEPS.some((days) => steps.every((step) => Math.abs(step - days) <= 2));
  return areDates || isCoded(1, 1) || isCoded(10, 4) || isCoded(100, 12);
}

function isDwarfed(labels: readonly Entry[], rest: Grid): boolean {
  const largest = numbersOf(labels).reduce((most, label) => Math.max(most, label), 0);
  return rest.some((row) => numbersOf(row).some((amount) => amount > DWARFS * largest));
}

function hasAgeRow(grid: Grid): boolean {
  const [[corner, ...top], ...below] = grid;
  const side = below.map((row) => row[0]);
  if (!hasNumber(corner)) {
    const isHeading = isEmpty(corner) || !/\d/.test(corner.text!);
    const areNumbered = side.every(({ text }) => text === undefined || /\d/.test(text) || TOTAL.test(text));
    if (isHeading && (looksLikeAges(top) || looksLikePeriods(numbersOf(side)))) return true;
    if (isHeading && !isEmpty(corner) && areNumbered) return true;
  }
  if (!looksLikeAges(top) || !(looksLikeAges(grid[0]) || !hasNumber(corner) || corner.number === 0)) return false;
  // Two numbers a step apart are no pattern, and a first row longer than the second is a triangle's.
  if (numbersOf(grid[0]).length < 3 || numbersOf(below[0] ?? []).length < numbersOf(grid[0]).length - 1) return false;
  if (isDwarfed(grid[0], below)) return true;
  if (numbersOf(below[0]).length < numbersOf(grid[0]).length) return false;
  return top[0].refuse('may be an age or an amount. Give the layout: "ages", "origins", "labels" for both, or "bare".');
}

function hasOriginColumn(body: Grid, header: readonly Entry[] | undefined): boolean {
  const side = body.map((row) => row[0]);
  if (header && !hasNumber(header[0]) && header.some(hasNumber)) return true;
  if (side.filter(({ text }) => text !== undefined).length > side.length / 2) return true;
  const numbers = numbersOf(side);
  if (looksLikePeriods(numbers)) return true;
  if (numbers.length < 3 || stepsOf(numbers).some((step) => step !== 1)) return false;
  const rest = body.map((row) => row.slice(1));
  if (isDwarfed(side, rest) && rest.at(-1)!.some(({ number }) => number)) return true;
  return side[0].refuse(
    'may be an origin or an amount. Give the layout: "origins", "ages", "labels" for both, or "bare".',
  );
}

/** The rows above a total, whether that is labelled or only adds up. */
function aboveTotal(body: Grid): Grid {
  const labelled = body.findIndex(([{ text = '' }]) => TOTAL.test(text));
  if (labelled > 0) return body.slice(0, labelled);
  const [above, last] = [body.slice(0, -1), body.at(-1)!];
  const adds = ({ number = 0 }: Entry, column: number): boolean =>
    column === 0 || Math.abs(sum(above.map((row) => row[column].number ?? 0)) - number) <= 1e-9 * Math.abs(number);
  return above.length > 1 && last.slice(1).some(({ number }) => number) && last.every(adds) ? above : body;
}

/** Parts the amounts from their labels and totals. `headings` is the row of text above, if there is one. */
export function wideTable(grid: Grid, headings: readonly Entry[] | undefined, layout: Layout): Table {
  const prior = grid.find(([{ text = '' }]) => /^prior/i.test(text));
  prior?.[0].refuse('labels prior years, which are of mixed ages. Leave that row out.');
  const areAgesText = headings !== undefined && headings.slice(1).filter(({ text = '' }) => /\d/.test(text)).length > 1;
  const header = !areAgesText && (layout.hasAges ?? hasAgeRow(grid)) ? grid[0] : undefined;
  if (header && grid.length < 2) header[0].refuse('heads no amounts. Select the whole triangle.');
  const body = aboveTotal(header ? grid.slice(1) : grid);
  const first = Number(layout.hasOrigins ?? hasOriginColumn(body, header));
  const summary =
    (header ?? headings)?.findIndex(({ text = '' }, i) => i > first + 1 && SUMMARY_COLUMN.test(text)) ?? -1;
  const rows = body.map((row) => row.slice(first, summary < 0 ? undefined : summary));
  const origins = rows.findLastIndex((row) => !row.every(isEmpty)) + 1;
  const ages = rows.reduce((most, row) => Math.max(most, row.findLastIndex((entry) => !isEmpty(entry)) + 1), 0);
  return {
    amounts: rows.slice(0, origins).map((row) => row.slice(0, ages)),
    origins: first ? body.slice(0, origins).map((row) => row[0]) : undefined,
  };
}
