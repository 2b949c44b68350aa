import { leastWhole } from '../../numerics/leastWhole';
import type { Tails } from '../../numerics/special/tails';
import { DomainError } from '../../statistics/domainError';
import { constant, reaches } from './discrete';
import { Distribution, type Law, massBetween, type Points } from './distribution';

/** Below this, the far tail of what is kept would underflow. */
export const LEAST_MASS = 1e-100;
export const NOTHING_LEFT = 'The truncation leaves none of the distribution. Widen the range from min to max.';

/** P(X < x) and P(X ≥ x). */
function tailsBefore(distribution: Distribution, x: number): Tails {
  const { points, breaks } = distribution.law;
  return distribution.tails(points || breaks ? x - Math.max(Math.abs(x) * Number.EPSILON, Number.MIN_VALUE) : x);
}

/** The probability from `min` to `max`, both included. */
export const massWithin = (distribution: Distribution, min: number, max: number): number =>
  massBetween(tailsBefore(distribution, min), distribution.tails(max));

function onPoints(law: Law, { first, last, at, listed }: Points): Distribution {
  const from = leastWhole((index) => at(index) >= law.low, first, last);
  const to = law.high >= at(last) ? last : leastWhole((index) => at(index) > law.high, from, last) - 1;
  if (from === to) return constant(at(from));
  const kept: Distribution = new Distribution({
    ...law,
    low: at(from),
    high: at(to),
    points: { first: from, last: to, at, listed },
    quantile(p, q) {
      const guess = listed ? from : law.quantile(p, q);
      return at(leastWhole((index) => reaches(kept.tails(at(index)), p, q), from, to, guess));
    },
  });
  return kept;
}

/** Conditions on lying from `min` to `max`, both included. The probability outside is spread, not piled on the ends. */
export function truncated(base: Distribution, min = -Infinity, max = Infinity): Distribution {
  if (min > max) throw new DomainError(`The truncation's min, ${min}, must not be above its max, ${max}.`);
  if (min <= base.low && max >= base.high) return base;
  const [low, high] = [Math.max(min, base.low), Math.min(max, base.high)];
  const [start, end] = [tailsBefore(base, min), base.tails(max)];
  const mass = massBetween(start, end);
  const isAtom = (): boolean => Math.abs(base.density(low) - mass) <= 1e-6 * mass;
  if (!(mass >= LEAST_MASS) || (low === high && !isAtom())) {
    throw new DomainError(NOTHING_LEFT);
  }
  if (low === high) return constant(low);
  const { within, points, tailIndex } = base.law;
  if (within) return within(low, high);
  const law: Law = {
    low,
    high,
    density: (x) => base.density(x) / mass,
    tails(x) {
      const here = base.tails(x);
      return { lower: Math.min(1, massBetween(start, here) / mass), upper: Math.min(1, massBetween(here, end) / mass) };
    },
    quantile: (p, q) => base.quantile(start.lower + p * mass, end.upper + q * mass),
    tailIndex: {
      lower: low === -Infinity ? tailIndex?.lower : undefined,
      upper: high === Infinity ? tailIndex?.upper : undefined,
    },
  };
  return points ? onPoints(law, points) : new Distribution(law);
}
