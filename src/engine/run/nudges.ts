import { varies } from '../../functions/callOnColumns';
import type { Figure } from '../../functions/defineStatistic';
import { memo } from '../../numerics/memo';
import { groupCount } from '../../numerics/streams';
import { scaled } from '../../numerics/vector';
import { type Direction, errorDirections } from '../../statistics/errorDirections';
import { Estimate } from '../../statistics/estimate';
import { LIMITS } from '../../workbook/limits';
import type { Matrix } from '../../workbook/matrix';
import type { Outcome } from '../lower/outcome';
import type { DrawSettings } from '../runtime/program';
import { keysInArguments } from './noisyCalculator';
import type { RunCalculator } from './runCalculator';

const directions = memo<Direction[]>();

/** One more than can be carried is enough to know that. */
export const directionsOf = (figures: Matrix<Figure> | undefined): Direction[] =>
  figures
    ? directions(figures, 0, () =>
        errorDirections(
          figures.values.map((figure) => (figure instanceof Estimate ? figure : new Estimate(0))),
          LIMITS.fedStatistics + 1,
        ),
      )
    : [];

/** A small change, one way or the other, to something that the run estimated and then used. */
export interface Nudge {
  /** A statistic's figures move by a standard error, in one of the directions of their error. */
  readonly statistic?: { readonly key: string; readonly index: number };
  /** Or `DFA.RESAMPLE` keeps half of the groups of trials: those whose sign this gives. */
  readonly signOf?: (trial: number) => number;
  startsIn(outcome: Outcome): boolean;
  /** What the difference between the two ways adds, for each unit, to a figure's deviations. */
  deviationsIn(calculator: RunCalculator): Float64Array | undefined;
}

/** The error of a resampled table is judged by this many pairs of half-samples (McCarthy, 1969). */
const HALVINGS = 8;
const FEWEST_TRIALS_TO_HALVE = 32;
/** Where there is no room for every direction, this share of any figure's variance may go uncarried. */
const MOST_LEFT_OUT = 0.2;

/** Of some outcomes and all that they rest on, those that rest on a statistic. Each comes after its precedents. */
export function estimatedBehind(outcomes: Iterable<Outcome>): Outcome[] {
  const [found, seen] = [[] as Outcome[], new Set<Outcome>()];
  const path: { outcome: Outcome; next: number }[] = [];
  const meet = (outcome: Outcome): unknown =>
    outcome.isEstimated && !seen.has(outcome) && seen.add(outcome) && path.push({ outcome, next: 0 });
  for (const root of outcomes) {
    for (meet(root); path.length > 0;) {
      const last = path[path.length - 1];
      const step = last.outcome.trail[last.next++] as Outcome | string | undefined;
      if (step === undefined) found.push(path.pop()!.outcome);
      else if (typeof step !== 'string') meet(step);
    }
  }
  return found;
}

export const asksStrategy = ({ calls }: Outcome): boolean =>
  [...(calls?.values() ?? [])].some(({ name }) => name === 'DFA.STRATEGY');

/** Whether a statistic in its formula could have another as an argument. */
function mayTakeStatistic({ calls, trail }: Outcome): boolean {
  const own = [...(calls?.values() ?? [])].filter(({ name }) => name !== 'DFA.STDERR' && name !== 'DFA.STRATEGY');
  return own.length > 1 || (own.length > 0 && trail.some((step) => (step as Outcome).isEstimated));
}

function nudgeOfStatistic(key: string, index: number): Nudge {
  return {
    statistic: { key, index },
    startsIn: ({ calls }) => calls?.has(key) ?? false,
    deviationsIn(calculator) {
      const direction = directionsOf(calculator.figuresOf(key))[index] as Direction | undefined;
      return direction && scaled(direction.deviations, 0.5);
    },
  };
}

function halvings({ sampling, trials }: DrawSettings): Nudge[] {
  const groups = Math.min(groupCount(sampling), trials);
  return Array.from({ length: trials < FEWEST_TRIALS_TO_HALVE ? 0 : HALVINGS }, (_, i) => {
    const signOf = (trial: number): number =>
      [1, 2, 4, 8].reduce((sign, bit) => (trial & bit & (i + 1) ? -sign : sign), 1);
    const deviations = Float64Array.from(
      { length: groups },
      (_, group) => signOf(group) / (2 * Math.sqrt(HALVINGS * groups)),
    );
    return { signOf, startsIn: ({ resamples }) => resamples, deviationsIn: () => deviations };
  });
}

export interface Feeding {
  /** The first cell that a statistic feeds. */
  readonly cell: string;
  /** Absent if they are too many, or if one is a figure under another strategy. */
  readonly nudges?: readonly Nudge[];
}

/** What feeds the random cells, or the arguments of statistics, in any of the calculators; if anything does. */
export function findFeeding(calculators: readonly RunCalculator[]): Feeding | undefined {
  const estimated = calculators.flatMap((calculator) =>
    [...calculator.outcomes].flatMap(([cell, outcome]) =>
      outcome.isEstimated && outcome.isKnown ? { calculator, cell, outcome } : [],
    ),
  );
  const random = estimated.filter(({ outcome }) => varies(outcome.result.value));
  const behind = estimatedBehind(random.map(({ outcome }) => outcome));
  const mayNest = estimated.filter(({ outcome }) => mayTakeStatistic(outcome));
  for (const { calculator, cell } of mayNest) calculator.noisy.outcomeOf(cell);
  const nested = mayNest.length > 0 ? keysInArguments(calculators.map(({ noisy }) => noisy)) : [];
  const keys = new Set([...behind.flatMap(({ calls }) => [...(calls?.keys() ?? [])]), ...nested]);
  const nudgesAbove = (least: number): Nudge[] =>
    [...keys].flatMap((key) => {
      const counts = calculators.map(
        (each) => directionsOf(each.figuresOf(key)).filter(({ share }) => share > least).length,
      );
      return Array.from({ length: Math.max(...counts) }, (_, index) => nudgeOfStatistic(key, index));
    });
  const all = nudgesAbove(0);
  const ofFigures = all.length <= LIMITS.fedStatistics ? all : nudgesAbove(MOST_LEFT_OUT);
  const isResampled = estimated.some(({ outcome }) => outcome.resamples);
  const nudges = [...ofFigures, ...(isResampled ? halvings(calculators[0].run.samples.settings) : [])];
  const feedsStrategy = behind.some(asksStrategy);
  if (nudges.length === 0 && !feedsStrategy) return undefined;
  const { label } = (random[0] ?? mayNest[0] ?? estimated[0]).cell;
  return { cell: label, nudges: feedsStrategy || ofFigures.length > LIMITS.fedStatistics ? undefined : nudges };
}
