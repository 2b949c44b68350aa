import { ELEMENTWISE, type ElementwiseOperation } from '../numerics/kernels/elementwise';
import { type Bounds, UNBOUNDED } from './column';

/** Room for a kernel and its twin to differ in their last digits. */
const SLACK = 1e-12;

const widen = (x: number, direction: number): number => (Number.isFinite(x) ? x + direction * SLACK * Math.abs(x) : x);

function between(low: number, high: number, whole = false, mayFail = false): Bounds {
  if (Number.isNaN(low) || Number.isNaN(high)) return { low: -Infinity, high: Infinity, whole, mayFail: true };
  return { low, high, whole, mayFail: mayFail || low === -Infinity || high === Infinity };
}

function corners(a: Bounds, b: Bounds, combine: (a: number, b: number) => number, whole: boolean): Bounds {
  const p = combine(a.low, b.low);
  const q = combine(a.low, b.high);
  const r = combine(a.high, b.low);
  const s = combine(a.high, b.high);
  return between(Math.min(p, q, r, s), Math.max(p, q, r, s), whole);
}

const sum = (a: Bounds, b: Bounds): Bounds => between(a.low + b.low, a.high + b.high, a.whole && b.whole);
const negated = (a: Bounds): Bounds => ({ low: -a.high, high: -a.low, whole: a.whole, mayFail: a.mayFail });
const times = (x: number, y: number): number => (x === 0 || y === 0 ? 0 : x * y);
const over = (x: number, y: number): number => x / y;
const product = (a: Bounds, b: Bounds): Bounds => corners(a, b, times, a.whole && b.whole);
const verdict = (always: boolean, never: boolean): Bounds => between(always ? 1 : 0, never ? 0 : 1, true);
const clearlyBelow = (a: Bounds, b: Bounds): boolean => widen(a.high, 1) < widen(b.low, -1);

function cancellingSum(a: Bounds, b: Bounds): Bounds {
  const plain = sum(a, b);
  const near = 2 ** -49 * Math.max(-a.low, a.high);
  return {
    low: plain.low < near ? Math.min(plain.low, 0) : plain.low,
    high: plain.high > -near ? Math.max(plain.high, 0) : plain.high,
    whole: plain.whole,
    mayFail: plain.mayFail,
  };
}

function increasing(a: Bounds, curve: (x: number) => number, mayFail = false): Bounds {
  return between(widen(curve(a.low), -1), widen(curve(a.high), 1), false, mayFail);
}

const RULES: Record<ElementwiseOperation, (a: Bounds, b: Bounds, c: Bounds) => Bounds> = {
  add: sum,
  subtract: (a, b) => sum(a, negated(b)),
  multiply: product,
  divide: (a, b) => (b.low > 0 || b.high < 0 ? corners(a, b, over, false) : UNBOUNDED),
  multiplyAdd: (a, b, c) => sum(product(a, b), c),
  addCancelling: cancellingSum,
  subtractCancelling: (a, b) => cancellingSum(a, negated(b)),
  min: (a, b) => between(Math.min(a.low, b.low), Math.min(a.high, b.high), a.whole && b.whole),
  max: (a, b) => between(Math.max(a.low, b.low), Math.max(a.high, b.high), a.whole && b.whole),
  clamp: (a, low, high) => RULES.min(RULES.max(a, low, low), high, high),
  abs: (a) => between(Math.max(0, a.low, -a.high), Math.max(-a.low, a.high), a.whole),
  sqrt: (a) => between(Math.sqrt(Math.max(a.low, 0)), Math.sqrt(Math.max(a.high, 0)), false, a.low < 0),
  floor: (a) => between(Math.floor(a.low), Math.floor(a.high), true),
  less: (a, b) => verdict(clearlyBelow(a, b), a.low >= b.high),
  atMost: (a, b) => verdict(a.high <= b.low, clearlyBelow(b, a)),
  equal: (a, b) => verdict(false, clearlyBelow(a, b) || clearlyBelow(b, a)),
  below: (a, b) => verdict(a.high < b.low, a.low >= b.high),
  same: (a, b) => verdict(false, a.high < b.low || b.high < a.low),
  select: (_, a, b) => between(Math.min(a.low, b.low), Math.max(a.high, b.high), a.whole && b.whole),
  failed: (a) => verdict(false, !a.mayFail),
  record: () => UNBOUNDED,
  exp: (a) => increasing(a, Math.exp),
  log: (a) => (a.low > 0 ? increasing(a, Math.log) : UNBOUNDED),
  power(a, b) {
    if (!(a.low > 0)) return UNBOUNDED;
    return increasing(corners(a, b, Math.pow, false), (x) => x);
  },
  normalCdf: () => between(0, 1),
  normalQuantile: (a) =>
    a.low > 0 && a.high < 1 ? increasing(a, ELEMENTWISE.normalQuantile) : between(-39, 9, false, true),
};

/** Interval arithmetic. It lets the compiler drop checks that cannot fail, and list the values of a random count. */
export function boundsOf(operation: ElementwiseOperation, a: Bounds, b = a, c = a): Bounds {
  const own = RULES[operation](a, b, c);
  const inherits = !own.mayFail && operation !== 'failed' && (a.mayFail || b.mayFail || c.mayFail);
  return inherits ? { low: own.low, high: own.high, whole: own.whole, mayFail: true } : own;
}
