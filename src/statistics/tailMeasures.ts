import { placesBetween } from '../numerics/kernels/placesBetween';
import { memo } from '../numerics/memo';
import { nextAbove } from '../numerics/nextAbove';
import { Estimate } from './estimate';
import { mean } from './moments';
import { rankUncertainty, trialsIn } from './quantiles';
import type { Tail } from './ranking';
import type { Sample } from './sample';
import type { Subset } from './subset';
import { reachOfTies, tieMargin } from './ties';

/** A risk measure of some total, ready to be applied to that total or to any part of it. The parts' figures add up. */
export type CoMeasure = (part: Sample) => Estimate;

/** The weights that a tail puts on the trials. They add up to 1. */
export interface TailWeights {
  /** How many trials the tail is worth; it need not be whole. */
  readonly size: number;
  readonly boundary: number;
  /** It holds the tail. The lists below are places in it. */
  readonly subset: Subset;
  /** Each has the weight 1 / size. */
  readonly beyond: Int32Array;
  /** They share what weight is left. */
  readonly tied: Int32Array;
  /** The trials around the boundary, which another run might have put on its other side. */
  readonly near: Int32Array;
}

export const tailShare = (p: number, tail: Tail): number => (tail === 'upper' ? 1 - p : p);

const remember = memo<TailWeights>();

function findWeights(total: Sample, share: number, tail: Tail): TailWeights {
  const { count, ranking } = total;
  const size = trialsIn(share, count);
  const sign = tail === 'upper' ? 1 : -1;
  const depth = Math.min(count, Math.max(1, Math.ceil(size)));
  const reach = rankUncertainty(depth, count);
  const [inner, outer] = [Math.min(count, depth + reach), Math.max(1, depth - reach)];
  const [low, boundary, high] = [inner, depth, outer].map(
    (each) => sign * ranking.at(sign > 0 ? count - each + 1 : each),
  );
  const extremes = ranking.extremes(tail, inner);
  const spare = boundary - sign * extremes.limits[sign > 0 ? 0 : 1];
  const margin = tieMargin(total, sign * boundary, spare >= reachOfTies(total) ? extremes : undefined);
  const subset = spare >= margin ? extremes : ranking.extremes(tail, count);
  const { values } = subset;
  const signed = (from: number, to: number): [number, number] => (sign > 0 ? [from, to] : [-to, -from]);
  const near = placesBetween(values, ...signed(low - margin, high + margin), 2 * reach);
  const tied = placesBetween(values, ...signed(boundary - margin, boundary + margin), 1);
  const beyond = placesBetween(values, ...signed(nextAbove(boundary + margin), Number.MAX_VALUE), depth);
  return { size, boundary: sign * boundary, subset, beyond, tied, near };
}

/** The weights of the worst `share` of a total's trials. */
export function tailWeights(total: Sample, share: number, tail: Tail): TailWeights {
  return remember(total, `${tail} ${share}`, () => findWeights(total, share, tail));
}

function meanAt(values: Float64Array, places: Int32Array): number {
  const first = values[places[0]];
  let total = 0;
  for (let i = 0; i < places.length; i++) total += values[places[i]] - first;
  return first + total / places.length;
}

/** Adds each trial's weighted excess over `base` to its group's sum. */
function addExcesses(
  sums: Float64Array,
  values: Float64Array,
  trials: Int32Array,
  places: Int32Array,
  base: number,
  weight: number,
): void {
  const mask = sums.length - 1;
  for (let i = 0; i < places.length; i++) sums[trials[places[i]] & mask] += weight * (values[places[i]] - base);
}

function weightedMean(total: Sample, { size, subset, beyond, tied, near }: TailWeights, part: Sample): Estimate {
  const values = subset.valuesOf(part.values);
  // A trial that enters the tail pushes out one at the boundary, so it counts by its excess over those.
  const atBoundary = meanAt(values, total.groups > 1 ? near : tied);
  const sums = new Float64Array(total.groups);
  addExcesses(sums, values, subset.trials, beyond, atBoundary, 1);
  addExcesses(sums, values, subset.trials, tied, atBoundary, (size - beyond.length) / tied.length);
  const excess = total.averageOf(sums, size);
  return new Estimate(size <= 1 ? meanAt(values, tied) : atBoundary + excess.value, () => excess.deviations);
}

function overWorst(total: Sample, share: number, tail: Tail): CoMeasure {
  const weights = tailWeights(total, share, tail);
  return (part) => weightedMean(total, weights, part);
}

/** The mean over the trials in which the total lies beyond its quantile at `p`. The samples must be aligned. */
export const tailValueAtRisk = (total: Sample, p: number, tail: Tail): CoMeasure =>
  overWorst(total, tailShare(p, tail), tail);

/** The same, less the mean. */
export function excessTailValueAtRisk(total: Sample, p: number, tail: Tail): CoMeasure {
  const measure = tailValueAtRisk(total, p, tail);
  return (part) => measure(part).minus(mean(part));
}

/** The default width of a band, as a share of the probability beyond it. */
export const BAND_WIDTH = 0.2;

/** The mean over a band of the total's quantiles centred on `p`: the difference of two tails (Kreps, 2005). */
export function valueAtRiskBand(total: Sample, p: number, width = BAND_WIDTH): CoMeasure {
  const tail = p < 0.5 ? 'lower' : 'upper';
  const [inner, outer] = [1 + width / 2, 1 - width / 2];
  const [wide, narrow] = [inner, outer].map((scale) => overWorst(total, tailShare(p, tail) * scale, tail));
  return (part) =>
    wide(part)
      .times(inner / width)
      .minus(narrow(part).times(outer / width));
}
