import { integrate } from '../../numerics/integrate';
import { leastWhole } from '../../numerics/leastWhole';
import { normalCdf, normalDensity, normalQuantile } from '../../numerics/normal';
import type { Tails } from '../../numerics/special/tails';
import { DomainError } from '../../statistics/domainError';
import type { Distribution, Points } from './distribution';

const MOST_POINTS = 5_000_000;
/** The probability left out at each end of a sum over a count. */
const NEGLIGIBLE = 1e-40;
/** How far out, as a normal score, a light tail is integrated, and a power tail, whose remainder is known. */
const [LIGHT_REACH, POWER_REACH] = [30, 20];

/** The normal score of the point that has these tails. */
export function scoreOf({ lower, upper }: Tails): number {
  if (lower <= 0 || upper <= 0) return lower <= 0 ? -Infinity : Infinity;
  return lower < upper ? normalQuantile(lower) : -normalQuantile(upper);
}

export const breaksOf = ({ law }: Distribution): number[] => law.breaks?.() ?? [];

function sumOverPoints(distribution: Distribution, { first, last, at }: Points, g: (x: number) => number): number {
  const from = leastWhole((index) => distribution.cdf(at(index)) > NEGLIGIBLE, first, last);
  const to = leastWhole((index) => distribution.tails(at(index)).upper <= NEGLIGIBLE, from, last);
  if (to - from > MOST_POINTS) {
    throw new DomainError('The count has too many likely values to sum over. Use a continuous distribution.');
  }
  let sum = 0;
  for (let index = from; index <= to; index++) sum += g(at(index)) * distribution.density(at(index));
  return sum;
}

/** E[(min(X, limit) − centre)^order], integrated over the normal score. The moment must exist. */
function expectedPower(distribution: Distribution, order: number, centre: number, limit = Infinity): number {
  const { points, splice, tailIndex: { lower, upper } = {} } = distribution.law;
  const g = (x: number): number => (Math.min(x, limit) - centre) ** order;
  if (points) return sumOverPoints(distribution, points, g);
  if (splice) {
    const [body, tail] = [splice.body, splice.tail].map((part) => expectedPower(part, order, centre, limit));
    return splice.bodyProbability * body + splice.tailProbability * tail;
  }
  const atScore = (z: number): number => g(distribution.quantile(normalCdf(z), normalCdf(-z)));
  const limitScore = scoreOf(distribution.tails(limit));
  const from = lower ? -POWER_REACH : -LIGHT_REACH;
  if (limitScore <= from) return g(limit);
  const isLimited = limitScore < Infinity;
  const to = isLimited ? limitScore : upper ? POWER_REACH : LIGHT_REACH;
  const corners = breaksOf(distribution).map((x) => scoreOf(distribution.tails(x)));
  const grid = Array.from({ length: 39 }, (_, i) => 2 * i - 38);
  const inner = [...new Set([...grid, ...corners])].filter((z) => z > from && z < to).sort((a, b) => a - b);
  const beyond = (z: number, index = Infinity): number => (normalCdf(-Math.abs(z)) * atScore(z)) / (1 - order / index);
  const above = isLimited ? g(limit) * distribution.tails(limit).upper : beyond(to, upper);
  return beyond(from, lower) + integrate((z) => atScore(z) * normalDensity(z), [from, ...inner, to]) + above;
}

/** The order from which its moments are infinite. */
export const tailIndexOf = ({ law: { tailIndex } }: Distribution): number =>
  Math.min(tailIndex?.lower ?? Infinity, tailIndex?.upper ?? Infinity);

function requireMoment(name: string, order: number, tailIndex = Infinity): void {
  if (tailIndex > order) return;
  throw new DomainError(
    `The ${name} of this distribution is infinite: its tail index, ${Number(tailIndex.toPrecision(6))}, is not above ${order}. Give it a lighter tail, or truncate it.`,
  );
}

export function meanOf(distribution: Distribution): number {
  requireMoment('mean', 1, tailIndexOf(distribution));
  return distribution.law.mean?.() ?? expectedPower(distribution, 1, 0);
}

export function varianceOf(distribution: Distribution): number {
  requireMoment('variance', 2, tailIndexOf(distribution));
  return distribution.law.variance?.() ?? expectedPower(distribution, 2, meanOf(distribution));
}

function standardMoment(distribution: Distribution, name: string, order: number, ofNormal: number): number {
  requireMoment(name, order, tailIndexOf(distribution));
  const variance = varianceOf(distribution);
  if (variance === 0) throw new DomainError(`A constant has no ${name}.`);
  const moment = expectedPower(distribution, order, meanOf(distribution)) / variance ** (order / 2) - ofNormal;
  // What the quadrature leaves of an exact zero.
  return Math.abs(moment) < 1e-12 ? 0 : moment;
}

export const skewnessOf = (distribution: Distribution): number => standardMoment(distribution, 'skewness', 3, 0);

export const excessKurtosisOf = (distribution: Distribution): number => standardMoment(distribution, 'kurtosis', 4, 3);

/** E[min(X + shift, limit)^order]; of order 1, the limited expected value. */
export function limitedMoment(distribution: Distribution, limit: number, order = 1, shift = 0): number {
  requireMoment('limited moment', order, distribution.law.tailIndex?.lower);
  if (distribution.tails(limit - shift).upper === 0) requireMoment('moment', order, tailIndexOf(distribution));
  return expectedPower(distribution, order, -shift, limit - shift);
}
