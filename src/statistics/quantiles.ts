import { greatestEqualAt15Digits } from '../numerics/decimal';
import { countsBelow, foldInto } from '../numerics/kernels/laneSums';
import { visitBetween } from '../numerics/kernels/placesBetween';
import { memo } from '../numerics/memo';
import { nextAbove } from '../numerics/nextAbove';
import { scaled } from '../numerics/vector';
import { DomainError } from './domainError';
import { Estimate } from './estimate';
import type { Sample } from './sample';
import type { Subset } from './subset';
import { tieMargin } from './ties';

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

/** How many of a subset's values between two limits are in each group, added to `counts`. */
function countByGroup(counts: Float64Array, { values, trials }: Subset, low: number, high: number): Float64Array {
  const mask = counts.length - 1;
  visitBetween(values, low, high, (places) => {
    for (let i = 0; i < places.length; i++) counts[trials[places[i]] & mask]++;
  });
  return counts;
}

const shareAtMost = (sample: Sample, limit: number): Estimate =>
  sample.averageOf(foldInto(sample.groups, countsBelow(sample.values, nextAbove(limit))));

/** P(X ≤ limit), compared at 15 digits as a sheet's `<=` is, so that an atom at 3 × 0.1 counts as 0.3; and with its ties. */
export const probabilityAtMost = (sample: Sample, limit: number): Estimate =>
  shareAtMost(sample, Math.max(greatestEqualAt15Digits(limit), limit + tieMargin(sample, limit)));

/** The deviations of P(X ≤ the value at `rank`), counted in the nearer tail where that is small. */
function shareDeviations(sample: Sample, rank: number, value: number): Float64Array {
  const { count, groups } = sample;
  const isLower = rank < count / 2;
  const needed = isLower ? rank : count - rank + 1;
  if (needed > count / 8) {
    const window = sample.ranking.windowAt(rank);
    // The value's ties are all in its window.
    const counts = window && countByGroup(foldInto(groups, window.lanesBelow), window.subset, -Number.MAX_VALUE, value);
    return (counts ? sample.averageOf(counts) : shareAtMost(sample, value)).deviations;
  }
  const subset = sample.ranking.extremes(isLower ? 'lower' : 'upper', needed);
  const [low, high] = isLower ? [-Number.MAX_VALUE, value] : [nextAbove(value), Number.MAX_VALUE];
  return sample.deviationsOf(countByGroup(new Float64Array(groups), subset, low, high), isLower ? count : -count);
}

const remembered = memo<Estimate>();

/** By the sample's summary, which a released sample no longer gives. */
const quantiles = ({ summary }: Sample, p: number, find: () => Estimate): Estimate => remembered(summary, p, find);

/** The least x with F(x) ≥ p. Its error is that of F there, times the slope of the quantiles (Woodruff, 1952). */
export function valueAtRisk(sample: Sample, p: number): Estimate {
  return quantiles(sample, p, () => findValueAtRisk(sample, p));
}

/** Spares `valueAtRisk` its work, where another thread has done it. */
export const offerValueAtRisk = (sample: Sample, p: number, estimate: Estimate): void =>
  void quantiles(sample, p, () => estimate);

function findValueAtRisk(sample: Sample, p: number): Estimate {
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
