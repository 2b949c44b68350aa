import { runningTails, stepHeight } from '../../../actuarial/distributions/discrete';
import type { Distribution, Points, Segment, Splice } from '../../../actuarial/distributions/distribution';
import { type Column, constantOf } from '../../../ir/column';
import type { Columns } from '../../../ir/columns';
import { SMALLEST_UNIFORM } from '../../../ir/graph';
import { tabulateDiscrete } from '../../../ir/tabulateDiscrete';
import { tabulateQuantile } from '../../../ir/tabulateQuantile';

/** A distribution with no random parameter. Equal keys stand for equal distributions. */
export interface Fixed {
  readonly key: string;
  readonly distribution: Distribution;
}

export const clamped = (c: Columns, x: Column, low: number, high: number): Column => {
  const raised = x.low < low ? c.max(x, low) : x;
  return raised.high > high ? c.min(raised, high) : raised;
};

function onPoints(c: Columns, { key, distribution }: Fixed, points: Points, u: Column): Column | undefined {
  const { first: low, last: high, at, listed } = points;
  const index = tabulateDiscrete(c, u, { key, low, high, cdf: (i) => stepHeight(distribution.tails(at(i))) });
  return index && listed ? c.read('gather', index, listed) : index;
}

/** Each segment is measured from its thinner end, where the root would otherwise lose its digits. */
function onSegments(c: Columns, key: string, segments: readonly Segment[], u: Column): Column | undefined {
  const after = runningTails(segments.map(({ mass }) => mass));
  const index = tabulateDiscrete(c, u, { key, low: 0, high: segments.length - 1, cdf: (i) => stepHeight(after(i)) });
  if (!index) return undefined;
  const pick = (of: (segment: Segment, i: number) => number): Column => c.pick(index, segments.map(of));
  const level = pick(({ tilt }, i) => (tilt > 1 ? 1 - after(i).upper : after(i - 1).lower));
  const signedMass = pick(({ tilt, mass }) => (tilt > 1 ? -mass : mass));
  let share = clamped(c, c.divide(c.subtract(u, level), signedMass), 1e-300, 1);
  if (segments.some(({ tilt }) => tilt !== 1)) {
    const tilt = pick((segment) => Math.min(segment.tilt, 2 - segment.tilt));
    const root = c.sqrt(c.add(c.multiply(tilt, tilt), c.multiply(c.multiply(c.subtract(1, tilt), 4), share)));
    share = clamped(c, c.divide(c.multiply(share, 2), c.max(c.add(tilt, root), 1e-300)), 0, 1);
  }
  const span = pick(({ left, right, tilt }) => (tilt > 1 ? left - right : right - left));
  const start = pick(({ left, right, tilt }) => (tilt > 1 ? right : left));
  return clamped(c, c.add(c.multiply(share, span), start), segments[0].left, segments.at(-1)!.right);
}

function onSplice(c: Columns, key: string, splice: Splice, u: Column): Column | undefined {
  const { bodyProbability, tailProbability } = splice;
  const least = u.low >= SMALLEST_UNIFORM ? SMALLEST_UNIFORM : 1e-300;
  const partAt = (part: 'body' | 'tail', p: Column): Column | undefined =>
    fixedQuantile(c, { key: `${part} of ${key}`, distribution: splice[part] }, p);
  const body = partAt('body', clamped(c, c.divide(u, bodyProbability), least, 1 - SMALLEST_UNIFORM));
  const below = c.divide(c.subtract(u, bodyProbability), tailProbability);
  const near = partAt('tail', clamped(c, below, least, 0.5));
  // The far tail is reached by the probability above, which 1 − below would round away.
  const above = clamped(c, c.divide(c.subtract(1, u), tailProbability), SMALLEST_UNIFORM, 0.5);
  const far = partAt('tail', c.uniformOfNormal(c.negate(c.normalQuantile(above))));
  if (!body || !near || !far) return undefined;
  const isTail = c.below(stepHeight({ lower: bodyProbability, upper: tailProbability }), u);
  return c.select(isTail, c.select(c.below(below, 0.5), near, far), body);
}

function onCurve(c: Columns, { key, distribution }: Fixed, u: Column): Column | undefined {
  const { low, high } = distribution;
  const law = { key, low, high, quantile: (p: number, q: number) => distribution.quantile(p, q) };
  const x = tabulateQuantile(c, u, law);
  if (x || low < 0 || !(distribution.density(low) > 0 && distribution.density(low) < Infinity)) return x;
  // A signed variable cut at 0 has only absolute accuracy there, so it is tabulated as a signed one.
  const signed = tabulateQuantile(c, u, { ...law, key: `signed ${key}`, low: -Infinity });
  return signed && clamped(c, signed, low, high);
}

/** The quantile at `u` on columns, or `undefined` if it must be found trial by trial. */
export function fixedQuantile(c: Columns, fixed: Fixed, u: Column): Column | undefined {
  const { key, distribution } = fixed;
  const { low, high, points, segments, splice } = distribution.law;
  const level = constantOf(u);
  if (level !== undefined) return c.of(distribution.quantile(level));
  if (low === high) return c.unlessFailed(u, low);
  if (points) return onPoints(c, fixed, points, u);
  if (segments) return onSegments(c, key, segments, u);
  if (splice) return onSplice(c, key, splice, u);
  return onCurve(c, fixed, u);
}
