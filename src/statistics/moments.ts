import { foldInto, powerSums } from '../numerics/kernels/laneSums';
import { DomainError } from './domainError';
import { Estimate } from './estimate';
import { aligned, type Sample } from './sample';

export function mean(sample: Sample): Estimate {
  const { count, summary } = sample;
  return new Estimate(summary.mean, () => sample.deviationsOf(summary.groupSums, count));
}

function degreesOfFreedom(sample: Sample): number {
  if (sample.count < 2) throw new DomainError('A spread needs at least two numbers.');
  return sample.count - 1;
}

/** With the divisor n − 1. */
function variance(sample: Sample): Estimate {
  const estimate = sample.averageOf(sample.summary.groupSquares, degreesOfFreedom(sample));
  return estimate.value < 0 ? new Estimate(0) : estimate;
}

export const standardDeviation = (sample: Sample): Estimate => variance(sample).toPower(0.5);

// Each loop over the trials is a small function of its own, so that it is optimised once and stays so.
function addProducts(sums: Float64Array, x: Float64Array, meanX: number, y: Float64Array, meanY: number): void {
  const mask = sums.length - 1;
  for (let i = 0; i < x.length; i++) {
    const product = (x[i] - meanX) * (y[i] - meanY);
    if (!Number.isNaN(product)) sums[i & mask] += product;
  }
}

/** With the divisor n − 1, over the trials in which both are numbers. */
export function covariance(first: Sample, second: Sample): Estimate {
  const [a, b] = aligned([first, second]);
  const sums = new Float64Array(a.groups);
  addProducts(sums, a.values, a.summary.mean, b.values, b.summary.mean);
  return a.averageOf(sums, degreesOfFreedom(a));
}

/** Pearson's. Throws if either sample is constant. */
export function correlation(first: Sample, second: Sample): Estimate {
  const [a, b] = aligned([first, second]);
  if (a.summary.min === a.summary.max || b.summary.min === b.summary.max)
    throw new DomainError('A constant has no correlation.');
  return covariance(a, b).over(standardDeviation(a)).over(standardDeviation(b));
}

/** The third and fourth standardised moments, with the divisor n; the kurtosis is 0 for a normal. */
export function shape(sample: Sample): { skewness: Estimate; excessKurtosis: Estimate } {
  const { values, count, groups, summary } = sample;
  if (summary.min === summary.max) throw new DomainError('A constant has no skewness or kurtosis.');
  const scale = Math.sqrt(count / summary.squares);
  const sumsOf = powerSums(values, { sign: 1, origin: summary.mean, cut: -Infinity, scale });
  const [third, fourth] = [3, 4].map((power) => sample.averageOf(foldInto(groups, sumsOf(power))));
  const [first, second] = [mean(sample).times(scale), sample.averageOf(summary.groupSquares, summary.squares)];
  return {
    skewness: Estimate.derived(third.value, [
      [1, third],
      [-3, first],
      [-1.5 * third.value, second],
    ]),
    excessKurtosis: Estimate.derived(fourth.value - 3, [
      [1, fourth],
      [-4 * third.value, first],
      [-2 * fourth.value, second],
    ]),
  };
}
