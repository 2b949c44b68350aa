import { POWERS, SCAN_LENGTH, SCAN_VALUES, SCAN_WEIGHTS, TALLY_LANES, TALLY_STATE } from './instructions';
import { scanner } from './scanner';
import { hasSimd } from './simdBackend';

/** Sums over a sample by lane: value i goes to lane i mod 1,024. The SIMD kernels and their twins add in the same order. */

/** Copies each piece of some values to the scanner, filled up to whole rows with NaN, and tells `scan` the rows. */
function scanPieces(values: Float64Array, scan: (rows: number, start: number) => void): void {
  const { numbers } = scanner();
  for (let start = 0; start < values.length; start += SCAN_LENGTH) {
    const piece = values.subarray(start, start + SCAN_LENGTH);
    const rows = Math.ceil(piece.length / TALLY_LANES);
    numbers.set(piece, SCAN_VALUES / 8);
    numbers.fill(NaN, SCAN_VALUES / 8 + piece.length, SCAN_VALUES / 8 + rows * TALLY_LANES);
    scan(rows, start);
  }
}

/** The sums of fewer groups, a power of two, from those of the lanes. */
export function foldInto(groups: number, lanes: Float64Array): Float64Array {
  if (groups === lanes.length) return lanes.slice();
  const folded = new Float64Array(groups);
  for (let lane = 0; lane < lanes.length; lane++) folded[lane & (groups - 1)] += lanes[lane];
  return folded;
}

/** How many values in each lane lie below a limit. */
export function countsBelow(values: Float64Array, limit: number, useSimd = hasSimd()): Float64Array {
  if (!useSimd) {
    const counts = new Float64Array(TALLY_LANES);
    for (let i = 0; i < values.length; i++) if (values[i] < limit) counts[i % TALLY_LANES]++;
    return counts;
  }
  const { words, countBelow } = scanner();
  const counts = words.subarray(TALLY_STATE / 4, TALLY_STATE / 4 + TALLY_LANES).fill(0);
  scanPieces(values, (rows) => countBelow(rows, limit));
  return new Float64Array(counts);
}

/** The excess of `sign` × a value over `origin`, times `scale`. It counts where it is finite and, unscaled, above `cut`. */
export interface Excess {
  readonly sign: 1 | -1;
  readonly origin: number;
  readonly cut: number;
  readonly scale: number;
}

/** A factor in each trial: the same `sign` × a value, less `centre`. */
export interface Weight {
  readonly values: Float64Array;
  readonly centre: number;
}

/** Where the sums lie in the kernel's state: two lanes to a vector, and a pair's vectors together. */
const placeOf = (lane: number, power: number): number => POWERS * (lane & ~1) + 2 * power + (lane & 1);

function sumPlainly(values: Float64Array, { sign, origin, cut, scale }: Excess, weight?: Weight): Float64Array {
  const state = new Float64Array(POWERS * TALLY_LANES);
  for (let i = 0; i < values.length; i++) {
    const excess = values[i] * sign - origin;
    if (!(excess > cut && excess < Infinity)) continue;
    let term = weight ? weight.values[i] * sign - weight.centre : 1;
    for (let power = 0; power < POWERS; power++, term *= excess * scale) state[placeOf(i % TALLY_LANES, power)] += term;
  }
  return state;
}

function sumWithSimd(values: Float64Array, { sign, origin, cut, scale }: Excess, weight?: Weight): Float64Array {
  const { numbers, sumPowers } = scanner();
  const state = numbers.subarray(TALLY_STATE / 8, TALLY_STATE / 8 + POWERS * TALLY_LANES).fill(0);
  if (!weight) numbers.fill(sign, SCAN_WEIGHTS / 8, SCAN_WEIGHTS / 8 + SCAN_LENGTH);
  scanPieces(values, (rows, start) => {
    if (weight) numbers.set(weight.values.subarray(start, start + SCAN_LENGTH), SCAN_WEIGHTS / 8);
    sumPowers(rows, sign, origin, cut, scale, weight?.centre ?? 0);
  });
  return state.slice();
}

/** Sums the powers of an excess from the 0th to the 7th in one pass, each times any weight. The result gives one power's lanes. */
export function powerSums(
  values: Float64Array,
  excess: Excess,
  weight?: Weight,
  useSimd = hasSimd(),
): (power: number) => Float64Array {
  const state = (useSimd ? sumWithSimd : sumPlainly)(values, excess, weight);
  return (power) => {
    const lanes = new Float64Array(TALLY_LANES);
    for (let lane = 0; lane < TALLY_LANES; lane++) lanes[lane] = state[placeOf(lane, power)];
    return lanes;
  };
}
