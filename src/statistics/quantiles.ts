import { greatestEqualAt15Digits } from '../numerics/decimal';
import { visitBetween } from '../numerics/kernels/placesBetween';
import { nextAbove } from '../numerics/nextAbove';
import { addScaled, scaled } from '../numerics/vector';
import { DomainError } from './domainError';
import { Estimate } from './estimate';
import type { Sample } from './sample';

/** `share` × `count`, cleared of the rounding that would make 0.9 × 10 anything but 9. */
export function trialsIn(share: number, count: number): number {
  if (!(share >= 0 && share <= 1)) throw new DomainError(`A probability must lie between 0 and 1, but is ${share}.`);
  const exact = share * count;
  const nearest = Math.round(exact);
  return nearest > 0 && Math.abs(exact - nearest) <= count * 1e-15 ? nearest : exact;
}

/** How many ranks a quantile may be off by, at about 95% confidence. */
export const rankUncertainty = (rank: number, count: number): number =>
  Math.ceil(2 * Math.sqrt((rank * (count - rank + 1)) / count));

/** How many of the values between two limits are in each group. They are those of `trials`, or of all trials. */
function countByGroup(
  groups: number,
  values: Float64Array,
  low: number,
  high: number,
  trials?: Int32Array,
): Float64Array {
  const counts = new Float64Array(groups);
  visitBetween(values, low, high, (places) => {
    for (let i = 0; i < places.length; i++) counts[(trials ? trials[places[i]] : places[i]) & (groups - 1)]++;
  });
  return counts;
}

function shareAtMost(sample: Sample, limit: number): Estimate {
  const { values, groups, summary } = sample;
  if (limit < summary.mean) return sample.averageOf(countByGroup(groups, values, -Number.MAX_VALUE, limit));
  const above = countByGroup(groups, values, nextAbove(limit), Number.MAX_VALUE);
  return sample.averageOf(addScaled(summary.groupCounts.slice(), -1, above));
}

/** P(X ≤ limit), compared at 15 digits as a sheet's `<=` is, so that an atom at 3 × 0.1 counts as 0.3. */
export const probabilityAtMost = (sample: Sample, limit: number): Estimate =>
  shareAtMost(sample, greatestEqualAt15Digits(limit));

/** The deviations of P(X ≤ the value at `rank`), counted in the nearer tail where that is small. */
function shareDeviations(sample: Sample, rank: number, value: number): Float64Array {
  const { count, groups } = sample;
  const isLower = rank < count / 2;
  const needed = isLower ? rank : count - rank + 1;
  if (needed > count / 8) return shareAtMost(sample, value).deviations;
  const { trials, values } = sample.ranking.extremes(isLower ? 'lower' : 'upper', needed);
  const [low, high] = isLower ? [-Number.MAX_VALUE, value] : [nextAbove(value), Number.MAX_VALUE];
  return sample.deviationsOf(countByGroup(groups, values, low, high, trials), isLower ? count : -count);
}

/** The least x with F(x) ≥ p. Its error is that of F there, times the slope of the quantiles (Woodruff, 1952). */
export function valueAtRisk(sample: Sample, p: number): Estimate {
  const { count, ranking } = sample;
  const rank = Math.min(count, Math.max(1, Math.ceil(trialsIn(p, count))));
  const value = ranking.at(rank);
  return new Estimate(value, () => {
    const reach = rankUncertainty(rank, count);
    const [low, high] = [Math.max(1, rank - reach), Math.min(count, rank + reach)];
    const slope = high === low ? 0 : ((ranking.at(high) - ranking.at(low)) * count) / (high - low);
    return scaled(shareDeviations(sample, rank, value), -slope);
  });
}
