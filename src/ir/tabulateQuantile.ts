import { boundedCache } from '../numerics/memo';
import { normalCdf, normalQuantile } from '../numerics/normal';
import { cellError } from '../workbook/value';
import type { Column } from './column';
import type { Columns } from './columns';
import { SMALLEST_UNIFORM } from './graph';
import { type CurveTable, readCurve, tabulateCurve } from './tabulateCurve';

export interface ContinuousLaw {
  /** Names the distribution and all its parameters. Equal keys share a table. */
  readonly key: string;
  /** The ends of the support, which may be infinite. */
  readonly low: number;
  readonly high: number;
  /** The x with probability p below it and q = 1 − p above. The smaller of the two is the exact one. */
  quantile(p: number, q: number): number;
}

/** A quarter of the promised 1e-9, as the error is measured at a few points of each piece. */
const TOLERANCE = 2.5e-10;
/** The least positive number that Excel holds. */
const LEAST_PROBABILITY = 2 ** -1022;
/** A positive quantile below this is given as this. */
const LEAST_QUANTILE = 1e-300;
const HIGHEST_SCORE = -normalQuantile(SMALLEST_UNIFORM);

/** Against the normal score: log x, or for a variable that can be negative, asinh(x / spread). */
interface QuantileTable extends CurveTable {
  readonly spread: number | undefined;
}

function firstScoreAboveUnderflow(quantileAt: (z: number) => number, lowest: number): number {
  if (quantileAt(lowest) >= LEAST_QUANTILE) return lowest;
  let [below, above] = [lowest, HIGHEST_SCORE];
  while (above - below > 1e-6) {
    const middle = (below + above) / 2;
    if (quantileAt(middle) >= LEAST_QUANTILE) above = middle;
    else below = middle;
  }
  return above;
}

function buildTable(law: ContinuousLaw, leastProbability: number): QuantileTable | undefined {
  const quantileAt = (z: number): number => law.quantile(normalCdf(z), normalCdf(-z));
  const spread = law.low >= 0 ? undefined : Math.abs(quantileAt(0.5)) + Math.abs(quantileAt(-0.5));
  const curve = (z: number): number =>
    spread === undefined ? Math.log(quantileAt(z)) : Math.asinh(quantileAt(z) / spread);
  const allowedError = (y: number): number =>
    TOLERANCE * (spread === undefined ? 1 : Math.max(Math.abs(Math.tanh(y)), 0.01));
  const lowest = normalQuantile(leastProbability) - 1e-9;
  const firstScore = spread === undefined ? firstScoreAboveUnderflow(quantileAt, lowest) : lowest;
  const table = tabulateCurve(curve, firstScore, HIGHEST_SCORE + 1e-9, allowedError);
  return table && { ...table, spread };
}

const cached = boundedCache<QuantileTable | undefined>();

/**
 * A continuous distribution's quantile at `u`, from polynomial pieces in the normal score, which are checked against
 * `quantile` to a relative 1e-9 over every value that `u` can take. Where the variable changes sign, the error is
 * relative to a hundredth of its typical size at least. Gives `undefined` if no table passes.
 */
export function tabulateQuantile(c: Columns, u: Column, law: ContinuousLaw): Column | undefined {
  const leastProbability = u.low >= SMALLEST_UNIFORM ? SMALLEST_UNIFORM : LEAST_PROBABILITY;
  const table = cached(`${law.key} ${leastProbability}`, () => buildTable(law, leastProbability));
  if (!table) return undefined;
  const grown = c.exp(readCurve(c, table, c.normalQuantile(u)));
  let x = table.spread === undefined ? grown : c.multiply(c.subtract(grown, c.divide(1, grown)), table.spread / 2);
  if (x.low < law.low) x = c.max(x, law.low);
  if (x.high > law.high) x = c.min(x, law.high);
  const tooSmall = cellError('#NUM!', 'The probability is too close to 0.');
  return c.require(c.not(c.below(u, LEAST_PROBABILITY)), x, tooSmall);
}
