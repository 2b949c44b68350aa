import { TABULAR } from '../../numerics/kernels/elementwise';
import { leastWhole } from '../../numerics/leastWhole';
import { fromLower, type Tails } from '../../numerics/special/tails';
import { DomainError } from '../../statistics/domainError';
import { Distribution, type Law } from './distribution';

/** A probability typed at a step, such as 0.3 after weights of 0.1 and 0.2, must not be rounded past it. */
const ROUNDING = 2 ** -46;

/** The greatest probability whose quantile is at most the point that has these tails. */
export const stepHeight = ({ lower, upper }: Tails): number =>
  lower <= upper ? lower * (1 + ROUNDING) : 1 - upper * (1 - ROUNDING);

/** Whether the quantile at p = 1 − q is at most the point that has these tails. */
export function reaches(tails: Tails, p: number, q: number): boolean {
  if (q === 1 - p) return stepHeight(tails) >= p;
  return p < q ? tails.lower * (1 + ROUNDING) >= p : tails.upper * (1 - ROUNDING) <= q;
}

export interface CountLaw extends Pick<Law, 'low' | 'high' | 'density' | 'tails'> {
  readonly mean: number;
  readonly variance: number;
  /** Where the search for a quantile starts. */
  guess(p: number, q: number): number;
  /** The quantile, where a quicker way than the search is sure of it. */
  shortcut?(p: number): number | undefined;
}

/** More than the rounding of a sum of probabilities. Nearer a step than this, only the tails can decide. */
const SUM_ERROR = 1e-11;

/** Whether p is clearly inside the step of this `mass` that ends at `cumulative`. */
export const isClearlyOnStep = (p: number, cumulative: number, mass: number): boolean =>
  cumulative - p > SUM_ERROR && p - (cumulative - mass) > SUM_ERROR;

/** A guess is nearly always right, and one tail and one mass then prove it. */
function countQuantile(law: CountLaw, p: number, q: number): number {
  const { low, high } = law;
  const guess = Math.min(Math.max(Math.round(law.guess(p, q)), low), high);
  if (guess < high && isClearlyOnStep(p, law.tails(guess).lower, law.density(guess))) return guess;
  return leastWhole((x) => reaches(law.tails(x), p, q), low, high, guess);
}

/** A distribution on whole numbers. The law's functions are called only at whole numbers. */
export function wholeNumbers(law: CountLaw): Distribution {
  const { low, high } = law;
  if (law.variance === 0) return constant(law.mean);
  if (!(Math.abs(law.mean) + 40 * Math.sqrt(law.variance) < 1e15)) {
    throw new DomainError('The count is too large to hold exactly. Use a continuous distribution.');
  }
  return new Distribution({
    low,
    high,
    points: { first: low, last: high, at: (index) => index },
    density: (x) => (Number.isInteger(x) ? law.density(x) : 0),
    tails: (x) => law.tails(Math.floor(x)),
    quantile: (p, q) => law.shortcut?.(p) ?? countQuantile(law, p, q),
    mean: () => law.mean,
    variance: () => law.variance,
  });
}

export function constant(value: number): Distribution {
  return new Distribution({
    low: value,
    high: value,
    points: { first: 0, last: 0, at: () => value },
    density: () => 1,
    tails: () => fromLower(1),
    quantile: () => value,
    mean: () => value,
    variance: () => 0,
  });
}

/** Weights that must not be negative, and must not all be 0. */
export function totalWeight(weights: readonly number[]): number {
  const negative = weights.findIndex((weight) => weight < 0);
  if (negative >= 0) {
    throw new DomainError(`No weight may be negative, but number ${negative + 1} is ${weights[negative]}.`);
  }
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  if (!(total > 0 && total < Infinity)) throw new DomainError('At least one weight must be above 0.');
  return total;
}

/** The tails after each of a run of weights, each tail summed from its own end. */
export function runningTails(weights: readonly number[]): (index: number) => Tails {
  const [below, above] = [new Float64Array(weights.length + 1), new Float64Array(weights.length + 1)];
  weights.forEach((weight, i) => (below[i + 1] = below[i] + weight));
  for (let i = weights.length - 1; i >= 0; i--) above[i] = above[i + 1] + weights[i];
  return (index) => ({ lower: below[index + 1] / above[0], upper: above[index + 1] / above[0] });
}

/** Values in any order, with relative weights. */
export function weightedValues(values: readonly number[], weights: readonly number[]): Distribution {
  const total = totalWeight(weights);
  const merged = new Map<number, number>();
  values.forEach((value, i) => weights[i] > 0 && merged.set(value, (merged.get(value) ?? 0) + weights[i]));
  const listed = Float64Array.from(merged.keys()).sort();
  const after = runningTails(Array.from(listed, (value) => merged.get(value)!));
  const last = listed.length - 1;
  return new Distribution({
    low: listed[0],
    high: listed[last],
    points: { first: 0, last, at: (index) => listed[index], listed },
    density: (x) => (merged.get(x) ?? 0) / total,
    tails: (x) => after(TABULAR.rank(x, listed) - 1),
    quantile: (p, q) => listed[leastWhole((index) => reaches(after(index), p, q), 0, last, p * last)],
  });
}
