import type { Sample } from '../../statistics/sample';
import { chartRange, countAround, distinctValues, roundGrid } from './chartRange';

export interface Bin {
  /** It holds `from` and what lies below `to`; or one value alone, where they are equal. */
  readonly from: number;
  readonly to: number;
  /** Of the trials that are numbers. */
  readonly share: number;
}

export interface Histogram {
  readonly bins: readonly Bin[];
  /** Whether each bin is one value. */
  readonly isDiscrete: boolean;
  /** The shares of the trials beyond the bins, where a long tail was cut off. */
  readonly below: number;
  readonly above: number;
}

const isWholeOrAbsent = (x: number): boolean => Number.isInteger(x) || !Number.isFinite(x);

/** Bins with round edges, at most two more than `most`; or a bar for each value, where these are few. */
export function histogram(sample: Sample, most = 50): Histogram {
  const { count, min, max } = sample.summary;
  const isWhole = sample.values.every(isWholeOrAbsent);
  const distinct = distinctValues(sample);
  // Counts keep their gaps, so that the axis stays even.
  if (distinct && !(isWhole && distinct.length > 2 && max - min < most)) {
    const bins = distinct.map(([value, trials]) => ({ from: value, to: value, share: trials / count }));
    return { bins, isDiscrete: true, below: 0, above: 0 };
  }
  const [low, high] = isWhole && max - min < most ? [min, max] : chartRange(sample);
  const edges = roundGrid(low, high + Math.max(+isWhole, 1e-12 * (high - low), 1e-15 * Math.abs(high)), most, isWhole);
  const isDiscrete = isWhole && edges[1] - edges[0] === 1;
  const shares = countAround(sample, edges, 'above').map((trials) => trials / count);
  return {
    bins: edges.slice(0, -1).map((from, i) => ({ from, to: isDiscrete ? from : edges[i + 1], share: shares[i + 1] })),
    isDiscrete,
    below: shares[0],
    above: shares[edges.length],
  };
}
