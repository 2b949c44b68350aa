import { LEAST_MASS, NOTHING_LEFT } from '../../../actuarial/distributions/truncated';
import type { Column } from '../../../ir/column';
import type { Columns } from '../../../ir/columns';
import type { Numeric } from '../../../ir/graph';
import { cellError } from '../../../workbook/value';
import { logVarianceOf } from './columnForms';

/** A value's distance from the centre of the underlying normal, and that normal's standard deviation. */
type Standardise = (c: Columns, parameters: readonly Column[], x: Column) => [distance: Column, sd: Column];

const logOf = (c: Columns, x: Column): Column => c.log(c.max(x, 1e-300));

/** The families whose truncation stays on columns when its bounds or their parameters are random. */
export const NORMAL_FAMILIES: Readonly<Record<string, Standardise>> = {
  normal: (c, [mean, sd], x) => [c.subtract(x, mean), sd],
  lognormalfromlogs: (c, [mu, sigma], x) => [c.subtract(logOf(c, x), mu), sigma],
  lognormal(c, [mean, sd], x) {
    const logVariance = logVarianceOf(c, mean, sd);
    return [c.add(logOf(c, c.divide(x, mean)), c.multiply(logVariance, 0.5)), c.sqrt(logVariance)];
  },
};

/** Beyond this score, a tail is 0. */
const FARTHEST_SCORE = 41;

export interface TruncatedDraw {
  readonly standardise: Standardise;
  readonly parameters: readonly Column[];
  readonly min: Column | undefined;
  readonly max: Column | undefined;
  /** The draw without its truncation. It must read `u` only through its normal score, which keeps the far tails. */
  drawAt(u: Column): Column;
}

export function truncatedNormal(
  c: Columns,
  { standardise, parameters, min, max, drawAt }: TruncatedDraw,
  u: Column,
): Column {
  function tailsAt(bound: Column): [lower: Numeric, upper: Numeric] {
    const [distance, sd] = standardise(c, parameters, bound);
    const score = c.divide(distance, c.max(c.max(sd, 1e-300), c.divide(c.abs(distance), FARTHEST_SCORE)));
    return [c.normalCdf(score), c.normalCdf(c.negate(score))];
  }
  const [belowMin, aboveMin] = min ? tailsAt(min) : [0, 1];
  const [belowMax, aboveMax] = max ? tailsAt(max) : [1, 0];
  const mass = c.select(c.below(belowMax, aboveMin), c.subtract(belowMax, belowMin), c.subtract(aboveMin, aboveMax));
  const p = c.add(c.multiply(u, mass), belowMin);
  const q = c.add(c.multiply(c.subtract(1, u), mass), aboveMax);
  const negative = c.normalQuantile(c.max(c.min(p, q), 1e-307));
  const score = c.select(c.below(p, q), negative, c.negate(negative));
  let x = drawAt(c.uniformOfNormal(c.ifFailed(score, 0)));
  if (min) x = c.max(x, min);
  if (max) x = c.min(x, max);
  const kept = c.require(c.not(c.below(mass, LEAST_MASS)), x, cellError('#NUM!', NOTHING_LEFT));
  return c.unlessFailed(u, c.unlessFailed(x, kept));
}
