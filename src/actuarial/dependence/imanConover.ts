import seedrandom from 'seedrandom';
import { cholesky } from '../../numerics/cholesky';
import { dot } from '../../numerics/dot';
import { normalQuantile } from '../../numerics/normal';
import { DomainError } from '../../statistics/domainError';

const MOST_SHUFFLES = 100;

function shuffled(values: Float64Array, random: () => number): Float64Array {
  const result = values.slice();
  for (let i = result.length - 1; i > 0; i--) {
    const j = Math.floor(random() * (i + 1));
    [result[i], result[j]] = [result[j], result[i]];
  }
  return result;
}

function addMultiple(target: Float64Array, source: Float64Array, weight: number): void {
  for (let i = 0; i < target.length; i++) target[i] += weight * source[i];
}

/** Shuffled normal scores, with the correlation that chance gave them taken out. */
function uncorrelatedScores(count: number, length: number, random: () => number): Float64Array[] {
  const raw = Float64Array.from({ length }, (_, i) => normalQuantile((i + 1) / (length + 1)));
  const norm = Math.sqrt(dot(raw, raw));
  const scores = raw.map((score) => score / norm);
  for (let attempt = 0; attempt < MOST_SHUFFLES; attempt++) {
    const columns = Array.from({ length: count }, () => shuffled(scores, random));
    const chance = cholesky(columns.map((a) => columns.map((b) => dot(a, b))));
    if (!chance || chance.some((row, i) => row[i] < 1e-4)) continue;
    return columns.map((column, i) => {
      for (let j = 0; j < i; j++) addMultiple(column, columns[j], -chance[i][j]);
      column.forEach((score, k) => (column[k] = score / chance[i][i]));
      return column;
    });
  }
  throw new DomainError('The samples are too short to be given these correlations. Add rows.');
}

/**
 * Reorders equally long samples so that their ranks are those of correlated normal scores (Iman and Conover, 1982).
 * `factor` is that of the normal correlations.
 */
export function imanConover(
  samples: readonly Float64Array[],
  factor: readonly Float64Array[],
  seed: number,
): Float64Array[] {
  const { length } = samples[0];
  if (length <= samples.length) throw new DomainError('There must be more rows of samples than columns.');
  const scores = uncorrelatedScores(samples.length, length, seedrandom(`Iman-Conover ${seed}`));
  return samples.map((sample, i) => {
    const guide = new Float64Array(length);
    factor[i].forEach((weight, j) => addMultiple(guide, scores[j], weight));
    const order = Uint32Array.from(guide, (_, row) => row).sort((a, b) => guide[a] - guide[b]);
    const reordered = new Float64Array(length);
    sample.toSorted().forEach((value, rank) => (reordered[order[rank]] = value));
    return reordered;
  });
}
