import { TALLY_LANES } from '../numerics/kernels/instructions';
import { foldInto } from '../numerics/kernels/laneSums';
import { Tally } from '../numerics/kernels/tally';
import { finiteValues, sum } from '../numerics/vector';

const FEWEST_AT_ONCE = 16 * TALLY_LANES;

export interface Summary {
  /** The trials that are numbers. */
  readonly count: number;
  readonly errors: number;
  readonly mean: number;
  /** The sum of squared differences from the mean. */
  readonly squares: number;
  readonly min: number;
  readonly max: number;
  /** The count, the sum of differences from the mean, and the sum of their squares, in each group. */
  readonly groupCounts: Float64Array;
  readonly groupSums: Float64Array;
  readonly groupSquares: Float64Array;
}

/** A value near the mean, so that the squares lose no digits to it. */
function centreOf(firstRow: Float64Array): number {
  const first = finiteValues(firstRow.subarray(0, 101));
  const pilot = (first.length === 101 ? first : finiteValues(firstRow).subarray(0, 101)).sort();
  return pilot[pilot.length >> 1] ?? 0;
}

function recentre(counts: Float64Array, sums: Float64Array, squares: Float64Array, shift: number): void {
  for (let group = 0; group < counts.length; group++) {
    squares[group] += shift * (counts[group] * shift - 2 * sums[group]);
    sums[group] -= counts[group] * shift;
  }
}

/** Takes a sample's sums in one pass, which can follow the trials as they are written, while they are in cache. */
export class Summariser {
  private tally?: Tally;
  private done = 0;

  constructor(private readonly values: Float64Array) {}

  /** The trials before `end` are final. How often this is called makes no difference to the result. */
  advance(end: number): void {
    const isLast = end === this.values.length;
    if (!isLast && end - this.done < FEWEST_AT_ONCE) return;
    const stop = isLast ? end : end - (end % TALLY_LANES);
    this.tally ??= new Tally(centreOf(this.values.subarray(0, TALLY_LANES)));
    this.tally.add(this.values.subarray(this.done, stop));
    this.done = stop;
  }

  /** `groups` is a power of two, at most 1,024. */
  finish(groups: number, trials: number): Summary {
    this.advance(trials);
    // The first row gave no centre, so the sums are taken again about one.
    if (!this.values.subarray(0, TALLY_LANES).some(Number.isFinite) && trials > TALLY_LANES) {
      this.tally = new Tally(centreOf(finiteValues(this.values)));
      this.tally.add(this.values);
    }
    const { counts, sums, squares, totals, centre } = this.tally!;
    const [min, max, errors] = totals;
    const [groupCounts, groupSums, groupSquares] = [counts, sums, squares].map((lanes) => foldInto(groups, lanes));
    const count = sum(groupCounts);
    const shift = sum(groupSums) / count;
    recentre(groupCounts, groupSums, groupSquares, shift);
    if (min === max) for (const each of [groupSums, groupSquares]) each.fill(0);
    const mean = min === max ? min : centre + shift;
    return {
      count,
      errors,
      mean,
      squares: Math.max(0, sum(groupSquares)),
      min,
      max,
      groupCounts,
      groupSums,
      groupSquares,
    };
  }
}
