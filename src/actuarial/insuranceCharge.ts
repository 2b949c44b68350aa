import { DomainError } from '../statistics/domainError';
import { Estimate } from '../statistics/estimate';
import { mean } from '../statistics/moments';
import type { Sample } from '../statistics/sample';
import type { Distribution } from './distributions/distribution';
import { limitedMoment, meanOf } from './distributions/moments';

/** At the entry ratio r, the charge is E[max(X − r μ, 0)] / μ and the saving is E[max(r μ − X, 0)] / μ (Robbin). */
export type TableSide = 'charge' | 'saving';

function requirePositive(average: number): void {
  if (!(average > 0)) throw new DomainError('An entry ratio needs a mean above 0. Give losses as positive numbers.');
}

/** The mean is the sample's own, and its error is part of the figure's. */
export function sampleCharge(sample: Sample, ratio: number, side: TableSide): Estimate {
  const average = mean(sample);
  requirePositive(average.value);
  const { values, groups, count } = sample;
  const [entry, sign] = [ratio * average.value, side === 'charge' ? 1 : -1];
  const sums = new Float64Array(groups);
  let beyond = 0;
  for (let i = 0; i < values.length; i++) {
    const excess = sign * (values[i] - entry);
    if (!(excess > 0 && excess < Infinity)) continue;
    sums[i & (groups - 1)] += excess;
    beyond++;
  }
  const atFixedEntry = sample.averageOf(sums);
  return Estimate.derived(atFixedEntry.value, [
    [1, atFixedEntry],
    [(-sign * ratio * beyond) / count, average],
  ]).over(average);
}

/** Of a distribution plus a shift. */
export function distributionCharge(distribution: Distribution, shift: number, ratio: number, side: TableSide): number {
  const average = meanOf(distribution) + shift;
  requirePositive(average);
  const limited = limitedMoment(distribution, ratio * average, 1, shift) / average;
  return Math.max(0, (side === 'charge' ? 1 : ratio) - limited);
}
