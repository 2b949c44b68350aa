import { dot } from '../../numerics/dot';
import type { Rows } from '../../numerics/symmetricEigen';
import { DomainError } from '../../statistics/domainError';
import { type CorrelationKind, fromNormalCorrelations, toNormalCorrelations } from './correlationKinds';
import { normalFactor, spectralFactor } from './normalFactor';

const LARGEST_REPAIRED = 250;
const MOST_STEPS = 2000;
const TOLERANCE = 1e-10;

/**
 * Higham's (2002) alternating projections. With Dykstra's correction they only ever move the diagonal of the matrix
 * that is projected, until that of the projection is 1.
 */
function nearestOfNormals(matrix: Rows): number[][] {
  const moved = matrix.map((row) => Float64Array.from(row));
  for (let step = 0; step < MOST_STEPS; step++) {
    const { factor } = spectralFactor(moved);
    const diagonal = factor.map((row) => dot(row, row));
    if (diagonal.every((entry) => Math.abs(entry - 1) < TOLERANCE)) {
      return factor.map((a, i) =>
        factor.map((b, j) => (i === j ? 1 : dot(a, b) / Math.sqrt(diagonal[i] * diagonal[j]))),
      );
    }
    diagonal.forEach((entry, i) => (moved[i][i] += 1 - entry));
  }
  throw new DomainError('The nearest valid matrix was not found. Bring the correlations closer to valid ones.');
}

/** The valid matrix whose normal correlations are nearest in least squares. A valid one comes back as it is. */
export function nearestCorrelation(matrix: readonly number[][], kind: CorrelationKind): readonly number[][] {
  const normal = toNormalCorrelations(matrix, kind);
  if (normalFactor(normal)) return matrix;
  if (matrix.length > LARGEST_REPAIRED) {
    throw new DomainError(
      `The nearest valid matrix is found for at most ${LARGEST_REPAIRED} variables. Mend it in blocks.`,
    );
  }
  return fromNormalCorrelations(nearestOfNormals(normal), kind);
}

export interface CorrelationChange {
  /** From 0, below the diagonal. */
  readonly row: number;
  readonly column: number;
  readonly given: number;
  readonly nearest: number;
}

/** What the nearest valid matrix changes, the largest change first. */
export function correlationChanges(matrix: readonly number[][], kind: CorrelationKind): CorrelationChange[] {
  const size = ({ given, nearest }: CorrelationChange): number => Math.round(Math.abs(nearest - given) * 1e9);
  return nearestCorrelation(matrix, kind)
    .flatMap((entries, row) =>
      entries.slice(0, row).map((nearest, column) => ({ row, column, given: matrix[row][column], nearest })),
    )
    .filter((change) => size(change) > 0)
    .sort((a, b) => size(b) - size(a));
}
