import type { Sample } from '../../statistics/sample';
import { chartRange, countAround, distinctValues, roundGrid } from './chartRange';

export interface CumulativePoint {
  readonly x: number;
  readonly p: number;
}

/** Points to join into the curve of P(X ≤ x), in rising order. A jump is two points at one x. */
export function cumulativePoints(sample: Sample, most = 100): CumulativePoint[] {
  const { count, min } = sample.summary;
  let trials = 0;
  const distinct = distinctValues(sample);
  if (distinct) {
    return distinct.flatMap(([x, atValue]) => [
      { x, p: trials / count },
      { x, p: (trials += atValue) / count },
    ]);
  }
  const grid = roundGrid(...chartRange(sample), most);
  const counts = countAround(sample, grid, 'below');
  const points = grid.map((x, i) => ({ x, p: (trials += counts[i]) / count }));
  return grid[0] === min ? [{ x: min, p: 0 }, ...points] : points;
}
