import { addScaled, scaled, sumOfSquares } from '../numerics/vector';
import type { Estimate } from './estimate';

/** One way in which some figures err together. */
export interface Direction {
  /** The largest share of any figure's variance that the directions before it leave out. */
  readonly share: number;
  /** How far each figure moves. */
  readonly moves: readonly number[];
  /** Of unit length. Each figure's deviations are the sum, over the directions, of these times its move. */
  readonly deviations: Float64Array;
}

/** The share of a figure's variance that may be left out. */
const NEGLIGIBLE = 0.005;

const dot = (a: Float64Array, b: Float64Array): number => a.reduce((total, x, i) => total + x * b[i], 0);

/**
 * The few independent directions that make up the errors of many figures, such as the points of a curve: at most `most`.
 * It is Gram and Schmidt's process, and takes next the figure of which most is still unexplained.
 */
export function errorDirections(figures: readonly Estimate[], most: number): Direction[] {
  const variances = figures.map(({ deviations }) => sumOfSquares(deviations));
  const rests = figures.map(({ deviations }, i) => (variances[i] > 0 ? deviations.slice() : new Float64Array(0)));
  const found: Direction[] = [];
  while (found.length < most) {
    const shares = rests.map((rest, i) => sumOfSquares(rest) / variances[i] || 0);
    const next = shares.reduce((best, share, i) => (share > shares[best] ? i : best), 0);
    if (!(shares[next] > NEGLIGIBLE)) break;
    const deviations = scaled(rests[next], 1 / Math.sqrt(sumOfSquares(rests[next])));
    const moves = rests.map((rest) => dot(rest, deviations));
    rests.forEach((rest, i) => rest.length > 0 && addScaled(rest, -moves[i], deviations));
    found.push({ share: shares[next], moves, deviations });
  }
  return found;
}
