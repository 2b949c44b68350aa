import { sum } from '../../numerics/vector';
import { fail } from '../../workbook/value';
import { type Entry, type Grid, hasNumber } from './grid';

export const MOST_PERIODS = 240;
/** The ages that may pass between origins, as for years valued each quarter or month. */
const STEPS = [1, 2, 3, 4, 6, 12];

export function checkSize(origins: number, ages: number): void {
  if (Math.min(origins, ages) >= 2 && Math.max(origins, ages) <= MOST_PERIODS) return;
  fail('#VALUE!', `A triangle needs from 2 to ${MOST_PERIODS} origins and ages, but this has ${origins} and ${ages}.`);
}

interface Diagonal {
  readonly step: number;
  /** How many ages each origin has reached. */
  readonly lengths: readonly number[];
}

function diagonals(origins: number, ages: number): Diagonal[] {
  return STEPS.filter((step) => step < ages).flatMap((step) =>
    Array.from({ length: ages - 1 }, (_, youngest) => ({
      step,
      lengths: Array.from({ length: origins }, (_, i) => Math.min(ages, youngest + 1 + step * (origins - 1 - i))),
    })),
  );
}

/** The amounts up to the latest diagonal. Below it each cell must be blank or 0, and above it none may be blank. */
export function knownAmounts(amounts: Grid): { known: Grid; step: number } {
  checkSize(amounts.length, amounts[0]?.length ?? 0);
  const word = amounts.flat().find(({ text }) => text !== undefined);
  word?.refuse(`holds "${word.text}" among the amounts. Enter a number, or leave it out of the range.`);
  const reach = (holds: (entry: Entry) => unknown): number[] => amounts.map((row) => row.findLastIndex(holds) + 1);
  const [filled, nonZero] = [reach(hasNumber), reach(({ number }) => number)];
  const ages = amounts[0].length;
  if (nonZero.every((length) => length === ages))
    amounts[amounts.length - 1][ages - 1].refuse(
      'fills the last corner, so nothing is left to develop. Clear the projected cells.',
    );
  if (nonZero[0] > 0 && filled[0] < ages && filled.at(-1) === ages)
    amounts[0][filled[0]].refuse('is blank, but the first origin must have every age. Put the oldest origin first.');
  // The best diagonal has the fewest origins that contradict it, and then the most that end on it.
  const misfit = ({ lengths }: Diagonal): number =>
    sum(
      lengths.map((length, i) => {
        if (length < nonZero[i] || length > filled[i]) return 1;
        return length === nonZero[i] || (length === filled[i] && length < ages) ? 0 : 0.6;
      }),
    );
  const fits = ({ lengths }: Diagonal): boolean => lengths.every((length, i) => length === filled[i]);
  const candidates = diagonals(amounts.length, ages).filter(({ lengths }) => lengths[0] === ages);
  const [usual] = candidates;
  const coversAll = usual.lengths.at(-1) === 1 && usual.lengths.every((length, i) => length >= nonZero[i]);
  const { step, lengths } =
    candidates.find(fits) ??
    (coversAll ? usual : candidates.reduce((best, each) => (misfit(each) < misfit(best) ? each : best)));
  const known = amounts.map((row, origin) => {
    const length = lengths[origin];
    const hole = row.slice(0, length).find((entry) => !hasNumber(entry));
    hole?.refuse('is blank, but lies within the triangle. Enter its amount, or 0 if that is what it was.');
    const stray = row.slice(length).find(({ number }) => number);
    stray?.refuse('lies below the latest diagonal. Clear it, or leave its row or column out of the range.');
    return row.slice(0, length);
  });
  const ends = known.filter((row) => row.length < ages).map((row) => row.at(-1)!);
  if (!fits({ step, lengths }) && ends.length > 1 && ends.every(({ number }) => number === 0))
    ends[0].refuse('and the rest of its diagonal are 0, so the triangle has no clear edge. Clear the cells below it.');
  return { known, step };
}
