import { TABULAR } from '../numerics/kernels/elementwise';
import { PIECE_TERMS } from '../numerics/kernels/instructions';
import { polynomialPiece } from '../numerics/polynomialPiece';
import type { Column } from './column';
import type { Columns } from './columns';
import { SMALLEST_UNIFORM } from './graph';

/** Where the error of interpolation at Chebyshev points peaks. */
const CHECKS = [-0.5, 0.5, 0, -Math.SQRT2 / 4, Math.SQRT2 / 4];
const MOST_HALVINGS = 6;
/** Keeps a rounded position off the ends of the table. */
const MARGIN = 1e-11;

/** An increasing curve in polynomial pieces of equal width. */
export interface CurveTable {
  readonly terms: Float64Array;
  readonly from: number;
  readonly piecesPerUnit: number;
}

interface Piece {
  readonly terms: Float64Array;
  readonly halvings: number;
}

const valueOf = (terms: Float64Array, offset: number): number =>
  TABULAR.piecewise(Math.min(offset + 0.5, 1 - SMALLEST_UNIFORM), terms);

/** Covers (start, start + width), halving it until each piece passes. Gives false if one never does. */
function fitPieces(
  curve: (x: number) => number,
  allowedError: (y: number) => number,
  span: { start: number; width: number; halvings: number },
  pieces: Piece[],
): boolean {
  const { start, width, halvings } = span;
  const at = (offset: number): number => curve(start + (offset + 0.5) * width);
  const terms = Float64Array.from(polynomialPiece(at));
  const passes = CHECKS.every((offset) => {
    const y = at(offset);
    return Math.abs(valueOf(terms, offset) - y) <= allowedError(y);
  });
  if (passes) pieces.push({ terms, halvings });
  if (passes || halvings === MOST_HALVINGS || !terms.every(Number.isFinite)) return passes;
  return [start, start + width / 2].every((half) =>
    fitPieces(curve, allowedError, { start: half, width: width / 2, halvings: halvings + 1 }, pieces),
  );
}

/** The kernel wants pieces of one width, so a wide piece's polynomial is restated on each of its parts. */
function ofEqualWidth(pieces: readonly Piece[], finest: number): Float64Array {
  const restated = pieces.flatMap(({ terms, halvings }) => {
    const parts = 2 ** (finest - halvings);
    if (parts === 1) return [[...terms]];
    return Array.from({ length: parts }, (_, part) =>
      polynomialPiece((offset) => valueOf(terms, (part + 0.5 + offset) / parts - 0.5)),
    );
  });
  return Float64Array.from(restated.flat());
}

/** Fits an increasing curve to within the error allowed at each of its values, or gives `undefined`. */
export function tabulateCurve(
  curve: (x: number) => number,
  from: number,
  to: number,
  allowedError: (y: number) => number,
): CurveTable | undefined {
  const count = Math.ceil(to - from);
  const width = (to - from) / count;
  const pieces: Piece[] = [];
  for (let i = 0; i < count; i++) {
    if (!fitPieces(curve, allowedError, { start: from + i * width, width, halvings: 0 }, pieces)) return undefined;
  }
  const finest = Math.max(...pieces.map((piece) => piece.halvings));
  return count > 0 ? { terms: ofEqualWidth(pieces, finest), from, piecesPerUnit: 2 ** finest / width } : undefined;
}

/** The curve at x, and beyond either end of the table its value at that end. */
export function readCurve(c: Columns, { terms, from, piecesPerUnit }: CurveTable, x: Column): Column {
  const end = terms.length / PIECE_TERMS - MARGIN;
  let position = c.add(c.multiply(x, piecesPerUnit), -from * piecesPerUnit);
  if (position.low < MARGIN) position = c.max(position, 0);
  if (position.high > end - MARGIN) position = c.min(position, end);
  const [low, high] = [TABULAR.piecewise(0, terms) - 1e-8, TABULAR.piecewise(end, terms) + 1e-8];
  return c.read('piecewise', position, terms, { low, high, whole: false, mayFail: position.mayFail });
}
