import { SCAN_PLACES, SCAN_VALUES, SCAN_WEIGHTS, TALLY_LANES, TALLY_STATE } from '../instructions';
import { multiplyAdd, splat, taint } from './lanes';

const ROW: usize = <usize>TALLY_LANES * 8;

/** Takes each lane's rows in turn, so that its sums stay in registers. Adds nothing unless every value is finite. */
function tallyFinite(rows: usize, centre: f64): bool {
  const state = <usize>TALLY_STATE;
  const totals = state + 3 * ROW;
  const middle = splat(centre);
  const end = rows * ROW;
  let min = v128.load64_splat(totals);
  let max = v128.load64_splat(totals, 8);
  let nextMin = min;
  let nextMax = max;
  let taints = splat(0);
  let lane: usize = 0;
  do {
    let sum = v128.load(state + lane, ROW);
    let nextSum = v128.load(state + lane, ROW + 16);
    let squares = v128.load(state + lane, 2 * ROW);
    let nextSquares = v128.load(state + lane, 2 * ROW + 16);
    let at = lane;
    do {
      const x = v128.load(at, SCAN_VALUES);
      const next = v128.load(at, SCAN_VALUES + 16);
      min = f64x2.pmin(min, x);
      max = f64x2.pmax(max, x);
      nextMin = f64x2.pmin(nextMin, next);
      nextMax = f64x2.pmax(nextMax, next);
      const difference = f64x2.sub(x, middle);
      const nextDifference = f64x2.sub(next, middle);
      sum = f64x2.add(sum, difference);
      nextSum = f64x2.add(nextSum, nextDifference);
      squares = multiplyAdd(difference, difference, squares);
      nextSquares = multiplyAdd(nextDifference, nextDifference, nextSquares);
    } while ((at += ROW) < end);
    v128.store(lane, sum, SCAN_PLACES);
    v128.store(lane, nextSum, SCAN_PLACES + 16);
    v128.store(lane, squares, SCAN_PLACES + 8 * TALLY_LANES);
    v128.store(lane, nextSquares, SCAN_PLACES + 8 * TALLY_LANES + 16);
    taints = f64x2.add(taints, taint(f64x2.add(sum, nextSum)));
  } while ((lane += 32) < ROW);
  if (!i64x2.all_true(f64x2.eq(taints, splat(0)))) return false;
  memory.copy(state + ROW, SCAN_PLACES, 2 * ROW);
  const added = splat(<f64>rows);
  for (let at = state; at < state + ROW; at += 16) v128.store(at, f64x2.add(v128.load(at), added));
  storeExtremes(f64x2.pmin(min, nextMin), f64x2.pmax(max, nextMax));
  return true;
}

function storeExtremes(min: v128, max: v128): void {
  const totals = <usize>TALLY_STATE + 3 * ROW;
  store<f64>(totals, Math.min(f64x2.extract_lane(min, 0), f64x2.extract_lane(min, 1)));
  store<f64>(totals, Math.max(f64x2.extract_lane(max, 0), f64x2.extract_lane(max, 1)), 8);
}

/** The twin of ../tally.ts, on the state and the rows that it has copied in. */
export function tally(rows: usize, centre: f64): void {
  if (tallyFinite(rows, centre)) return;
  const state = <usize>TALLY_STATE;
  const totals = state + 3 * ROW;
  const middle = splat(centre);
  const infinity = splat(Infinity);
  let min = v128.load64_splat(totals);
  let max = v128.load64_splat(totals, 8);
  let errors = i64x2.splat(0);
  for (let row = <usize>SCAN_VALUES; row < <usize>SCAN_VALUES + rows * ROW; row += ROW) {
    let at: usize = 0;
    do {
      const x = v128.load(row + at);
      const counts = f64x2.eq(taint(x), splat(0));
      const difference = v128.and(f64x2.sub(x, middle), counts);
      const orNaN = f64x2.add(x, taint(x));
      const lane = state + at;
      v128.store(lane, f64x2.add(v128.load(lane), v128.and(splat(1), counts)));
      v128.store(lane, f64x2.add(v128.load(lane, ROW), difference), ROW);
      v128.store(lane, multiplyAdd(difference, difference, v128.load(lane, 2 * ROW)), 2 * ROW);
      min = f64x2.pmin(min, orNaN);
      max = f64x2.pmax(max, orNaN);
      errors = i64x2.sub(errors, f64x2.eq(x, infinity));
    } while ((at += 16) < ROW);
  }
  storeExtremes(min, max);
  store<f64>(totals, load<f64>(totals, 16) + <f64>(i64x2.extract_lane(errors, 0) + i64x2.extract_lane(errors, 1)), 16);
}

/** For each pattern of four comparisons, the lanes that hold, packed to the front. */
// prettier-ignore
const LANES_THAT_HOLD = memory.data<i32>([
  0, 0, 0, 0,  0, 0, 0, 0,  1, 0, 0, 0,  0, 1, 0, 0,  2, 0, 0, 0,  0, 2, 0, 0,  1, 2, 0, 0,  0, 1, 2, 0,
  3, 0, 0, 0,  0, 3, 0, 0,  1, 3, 0, 0,  0, 1, 3, 0,  2, 3, 0, 0,  0, 2, 3, 0,  1, 2, 3, 0,  0, 1, 2, 3,
], 16);

function isBetween(x: v128, low: v128, high: v128): i32 {
  return i64x2.bitmask(v128.and(f64x2.ge(x, low), f64x2.le(x, high)));
}

/** The twin of ../placesBetween.ts. It has no branch on a value, which the processor could not predict. */
export function mark(length: usize, start: i32, low: f64, high: f64): i32 {
  const lows = splat(low);
  const highs = splat(high);
  let first = i32x4.splat(start);
  let found: usize = 0;
  let at: usize = 0;
  do {
    const pattern =
      isBetween(v128.load(at, SCAN_VALUES), lows, highs) |
      (isBetween(v128.load(at, SCAN_VALUES + 16), lows, highs) << 2);
    v128.store(found, i32x4.add(first, v128.load(LANES_THAT_HOLD + 16 * pattern)), SCAN_PLACES);
    found += 4 * popcnt(pattern);
    first = i32x4.add(first, i32x4.splat(4));
  } while ((at += 32) < 8 * length);
  return <i32>found / 4;
}

/** The twin of `countsBelow` in ../laneSums.ts. */
export function countBelow(rows: usize, limit: f64): void {
  const limits = splat(limit);
  const end = rows * ROW;
  let lane: usize = 0;
  do {
    let count = i64x2.splat(0);
    let next = count;
    let at = lane;
    do {
      count = i64x2.sub(count, f64x2.lt(v128.load(at, SCAN_VALUES), limits));
      next = i64x2.sub(next, f64x2.lt(v128.load(at, SCAN_VALUES + 16), limits));
    } while ((at += ROW) < end);
    const counts = i32x4.shuffle(count, next, 0, 2, 4, 6);
    v128.store(lane >> 1, i32x4.add(v128.load(lane >> 1, TALLY_STATE), counts), TALLY_STATE);
  } while ((lane += 32) < ROW);
}

/** The twin of `powerSums` in ../laneSums.ts. Each lane's eight sums lie together. */
export function sumPowers(rows: usize, sign: f64, origin: f64, cut: f64, scale: f64, centre: f64): void {
  const signs = splat(sign);
  const origins = splat(origin);
  const cuts = splat(cut);
  const scales = splat(scale);
  const centres = splat(centre);
  const infinity = splat(Infinity);
  const end = rows * ROW;
  let lane: usize = 0;
  do {
    const state = <usize>TALLY_STATE + 8 * lane;
    let s0 = v128.load(state);
    let s1 = v128.load(state, 16);
    let s2 = v128.load(state, 32);
    let s3 = v128.load(state, 48);
    let s4 = v128.load(state, 64);
    let s5 = v128.load(state, 80);
    let s6 = v128.load(state, 96);
    let s7 = v128.load(state, 112);
    let at = lane;
    do {
      const excess = f64x2.sub(f64x2.mul(v128.load(at, SCAN_VALUES), signs), origins);
      const counts = v128.and(f64x2.gt(excess, cuts), f64x2.lt(excess, infinity));
      const x = v128.and(f64x2.mul(excess, scales), counts);
      let term = v128.and(f64x2.sub(f64x2.mul(v128.load(at, SCAN_WEIGHTS), signs), centres), counts);
      s0 = f64x2.add(s0, term);
      s1 = f64x2.add(s1, (term = f64x2.mul(term, x)));
      s2 = f64x2.add(s2, (term = f64x2.mul(term, x)));
      s3 = f64x2.add(s3, (term = f64x2.mul(term, x)));
      s4 = f64x2.add(s4, (term = f64x2.mul(term, x)));
      s5 = f64x2.add(s5, (term = f64x2.mul(term, x)));
      s6 = f64x2.add(s6, (term = f64x2.mul(term, x)));
      s7 = f64x2.add(s7, f64x2.mul(term, x));
    } while ((at += ROW) < end);
    v128.store(state, s0);
    v128.store(state, s1, 16);
    v128.store(state, s2, 32);
    v128.store(state, s3, 48);
    v128.store(state, s4, 64);
    v128.store(state, s5, 80);
    v128.store(state, s6, 96);
    v128.store(state, s7, 112);
  } while ((lane += 16) < ROW);
}
