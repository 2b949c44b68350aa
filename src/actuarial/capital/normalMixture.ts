import { normalCdf, normalDensity } from '../../numerics/normal';
import { findRoot } from '../../numerics/special/findRoot';
import { sum } from '../../numerics/vector';
import { Estimate } from '../../statistics/estimate';
import { sharesOf } from '../../statistics/shares';

const WIDEST_Z = 40;
const GRID = 25;
const REFINEMENTS = 20;

/** Meyers's (2001) insurer: independent normal segments under one multiplier, and a catastrophe apart from it. */
export interface Insurer {
  readonly means: readonly number[];
  readonly sds: readonly number[];
  /** The multiplier's variance, below 1/3. */
  readonly mixing: number;
  readonly catastrophe: number;
  readonly probability: number;
}

/** TVAR at a level less the mean, or a multiple of the standard deviation. */
export interface MixtureStandard {
  readonly measure: 'xtvar' | 'sd';
  readonly parameter: number;
}

export interface MixtureFigures {
  readonly mean: number;
  /** Absent under the standard deviation, which has no level. */
  readonly valueAtRisk?: number;
  /** The TVAR, or the standard deviation. */
  readonly statistic: number;
  readonly capital: number;
}

interface Component {
  readonly weight: number;
  readonly mean: number;
  readonly sd: number;
}

function componentsOf({ means, sds, mixing, catastrophe, probability }: Insurer): Component[] {
  const [mean, sd, step] = [sum(means), Math.sqrt(sum(sds.map((each) => each * each))), Math.sqrt(3 * mixing)];
  return [1 - step, 1, 1 + step].flatMap((multiplier, i) =>
    [0, 1].map((events) => ({
      weight: (i === 1 ? 2 / 3 : 1 / 6) * (events ? probability : 1 - probability),
      mean: multiplier * mean + events * catastrophe,
      sd: multiplier * sd,
    })),
  );
}

const chanceAbove = ({ mean, sd }: Component, x: number): number => (sd > 0 ? normalCdf((mean - x) / sd) : +(mean > x));

const excessOver = (each: Component, x: number): number =>
  (each.mean - x) * chanceAbove(each, x) + (each.sd > 0 ? each.sd * normalDensity((x - each.mean) / each.sd) : 0);

function mixtureFigures(insurer: Insurer, { measure, parameter }: MixtureStandard): MixtureFigures {
  const components = componentsOf(insurer);
  const expect = (figure: (each: Component) => number): number =>
    sum(components.map((each) => each.weight * figure(each)));
  const mean = expect((each) => each.mean);
  if (measure === 'sd') {
    const statistic = Math.sqrt(expect((each) => each.sd ** 2 + (each.mean - mean) ** 2));
    return { mean, statistic, capital: parameter * statistic };
  }
  const ends = components.flatMap((each) => [-WIDEST_Z, WIDEST_Z].map((z) => each.mean + z * each.sd));
  const gap = (x: number): number => expect((each) => chanceAbove(each, x)) - (1 - parameter);
  const low = Math.min(...ends);
  const valueAtRisk = gap(low) <= 0 ? low : findRoot(gap, low, Math.max(...ends));
  const statistic = valueAtRisk + expect((each) => excessOver(each, valueAtRisk)) / (1 - parameter);
  return { mean, valueAtRisk, statistic, capital: statistic - mean };
}

/** The insurer without each segment in turn and then without the catastrophe, and the scaled marginal capital of each. */
export function mixtureAllocation(
  insurer: Insurer,
  standard: MixtureStandard,
): { whole: MixtureFigures; parts: { without: MixtureFigures; marginal: number; share: number; capital: number }[] } {
  const { means, sds } = insurer;
  const whole = mixtureFigures(insurer, standard);
  const others = [
    ...means.map((_, i) => ({ ...insurer, means: means.with(i, 0), sds: sds.with(i, 0) })),
    { ...insurer, catastrophe: 0 },
  ].map((rest) => mixtureFigures(rest, standard));
  const marginals = others.map(({ capital }) => whole.capital - capital);
  const parts = sharesOf(marginals.map((each) => new Estimate(each))).map(({ value: share }, i) => ({
    without: others[i],
    marginal: marginals[i],
    share,
    capital: share * whole.capital,
  }));
  return { whole, parts };
}

/**
 * The retention of the catastrophe, from none to all of it, with the least cost of financing. `capitalCosts` are per
 * unit of each part's capital, and `coverCost` is per unit of expected recovery.
 */
export function bestRetention(
  insurer: Insurer,
  standard: MixtureStandard,
  capitalCosts: readonly number[],
  coverCost: number,
): { retention: number; cost: number } {
  const { catastrophe, probability } = insurer;
  const at = (retention: number): { retention: number; cost: number } => {
    const { parts } = mixtureAllocation({ ...insurer, catastrophe: retention }, standard);
    const ofCapital = sum(parts.map(({ capital }, i) => capital * capitalCosts[i]));
    return { retention, cost: ofCapital + coverCost * probability * (catastrophe - retention) };
  };
  const cheapest = (retentions: readonly number[]): ReturnType<typeof at> =>
    retentions.map(at).reduce((best, each) => (each.cost < best.cost ? each : best));
  // The cost may have a low point inside and another at an end, so a grid comes first.
  let best = cheapest(Array.from({ length: GRID + 1 }, (_, i) => (catastrophe * i) / GRID));
  for (let step = catastrophe / GRID / 2, i = 0; i < REFINEMENTS; i++, step /= 2) {
    const { retention } = best;
    best = cheapest([retention, Math.max(0, retention - step), Math.min(catastrophe, retention + step)]);
  }
  return best;
}
