import { placesBetween } from '../numerics/kernels/placesBetween';
import { leastWhole } from '../numerics/leastWhole';
import { memo } from '../numerics/memo';
import { finiteValues } from '../numerics/vector';
import { type Sample, TIE } from './sample';
import type { Subset } from './subset';

/**
 * Trials that would be equal in exact arithmetic, as all are behind a stop loss, differ by rounding. How much rounding a
 * trial holds depends on its operands and is slow to find, so that is asked only of values that lie suspiciously close.
 */

/** As shares of the sample's largest size. Rounding leaves few distinct values, so those that repeat are suspect from further. */
const SUSPECT = { alone: 1e-9, repeated: 1e-3 };
const MOST_ASKED = 40;
/** Among all of a sample's gaps, the search ends after this many in a row prove real. */
const MOST_REAL_GAPS = 4;
/** A longer sample has values that lie close by chance, and an atom in it is sure to repeat. */
const MOST_WITHOUT_REPEATS = 2000;

const sizeOf = ({ summary }: Sample): number => Math.max(-summary.min, summary.max);

/** No value further than this from another can be tied with it. */
export const reachOfTies = (sample: Sample): number => SUSPECT.repeated * sizeOf(sample);

/** The place of the value nearest to x that is more than `margin` from it, and whether that value repeats. */
function nearestBeyond(values: Float64Array, places: Int32Array, x: number, margin: number): [number, boolean] {
  let [nearest, least, repeats] = [-1, Infinity, false];
  for (let i = 0; i < places.length; i++) {
    const distance = Math.abs(values[places[i]] - x);
    if (distance <= margin || distance > least) continue;
    repeats = distance === least;
    nearest = places[i];
    least = distance;
  }
  return [nearest, repeats];
}

function findMargin(sample: Sample, x: number, within?: Subset): number {
  const [values, reach] = [within?.values ?? sample.values, reachOfTies(sample)];
  const places = placesBetween(values, x - reach, x + reach, 64);
  const roundingAt = (place: number): number => sample.roundingAt(within ? within.trials[place] : place);
  let [margin, own] = [TIE * Math.abs(x), NaN];
  for (let asked = 0; asked < MOST_ASKED; asked++) {
    const [nearest, repeats] = nearestBeyond(values, places, x, margin);
    const distance = Math.abs(values[nearest] - x);
    if (!(repeats || distance <= SUSPECT.alone * sizeOf(sample) + 8 * margin)) break;
    if (asked === 0) own = values.includes(x) ? roundingAt(values.indexOf(x)) : 0;
    const rounding = own + roundingAt(nearest);
    if (!(distance <= rounding)) break;
    margin = Math.min(rounding, reach);
  }
  return margin;
}

const margins = memo<number>();

/** How far from x a value may be and yet be tied with it. `within` holds all the trials in `reachOfTies` of it. */
export const tieMargin = (sample: Sample, x: number, within?: Subset): number =>
  margins(sample.summary, x, () => findMargin(sample, x, within));

/** The distinct values of a sample times `sign`, rising. Each stands for all that are tied with it, and is the least of them. */
export function distinctValues(sample: Sample, sign: 1 | -1): Float64Array {
  const sorted = finiteValues(sample.values);
  for (let i = 0; i < sorted.length; i++) sorted[i] *= sign;
  sorted.sort();
  const repeats = new Uint8Array(sorted.length);
  let count = 1;
  for (let i = 1; i < sorted.length; i++) {
    if (sorted[i] - sorted[count - 1] > TIE * Math.abs(sorted[i])) sorted[count++] = sorted[i];
    else repeats[count - 1] = 1;
  }
  const values = sorted.subarray(0, count);
  const gapAt = (i: number): number => values[i] - values[i - 1];
  const [size, isShort] = [sizeOf(sample), sorted.length <= MOST_WITHOUT_REPEATS];
  const suspects: number[] = [];
  for (let i = 1; i < count; i++) {
    const repeating = repeats[i] + repeats[i - 1];
    if (repeating + +isShort > 0 && gapAt(i) <= size * (repeating === 2 ? SUSPECT.repeated : SUSPECT.alone))
      suspects.push(i);
  }
  const roundingAt = (i: number): number => sample.roundingAt(sample.values.indexOf(sign * values[i]));
  const tiedWithLast = new Set<number>();
  let [margin, asked, realGaps] = [0, 0, 0];
  for (const i of suspects.sort((a, b) => gapAt(a) - gapAt(b))) {
    if (gapAt(i) > margin) {
      if (++asked > MOST_ASKED || realGaps === MOST_REAL_GAPS) break;
      const rounding = roundingAt(i) + roundingAt(i - 1);
      [margin, realGaps] = gapAt(i) <= rounding ? [rounding, 0] : [margin, realGaps + 1];
    }
    if (gapAt(i) <= margin) tiedWithLast.add(i);
  }
  // An atom's rarest values, at its edges, need not repeat.
  for (const i of tiedWithLast) for (const next of [i - 1, i + 1]) if (gapAt(next) <= margin) tiedWithLast.add(next);
  return tiedWithLast.size === 0 ? values : values.filter((_, i) => !tiedWithLast.has(i));
}

const levelledValues = memo<Float64Array>();

function level(sample: Sample): Float64Array {
  const [distinct, sorted] = [distinctValues(sample, 1), finiteValues(sample.values).sort()];
  const middles = new Map<number, number>();
  for (let first = 0, next = 1; first < sorted.length; next++) {
    const end = leastWhole((i) => !(sorted[i] < (distinct[next] ?? Infinity)), first + 1, sorted.length);
    for (let i = first; i < end && sorted[first] < sorted[end - 1]; i++)
      middles.set(sorted[i], sorted[(first + end) >> 1]);
    first = end;
  }
  return middles.size === 0 ? sample.values : sample.values.map((x) => middles.get(x) ?? x);
}

/** A sample's values, with those that are tied made equal. It is for copies, which cannot be traced to their rounding. */
export const levelled = (sample: Sample): Float64Array => levelledValues(sample.summary, 0, () => level(sample));
