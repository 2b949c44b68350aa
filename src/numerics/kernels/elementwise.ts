import { addCancelling, compareAt15Digits } from '../decimal';
import { normalCdf, normalQuantile } from '../normal';
import { PIECE_TERMS } from './instructions';

/** 0 for a finite number and NaN for any other; adding it passes a failure on. */
const taint = (x: number): number => x - x;
const truth = (condition: boolean, a: number, b: number): number => (condition ? 1 : 0) + taint(a) + taint(b);

/**
 * The plain twins of the element-wise SIMD kernels. NaN and the infinities all mean "failed", and a failed argument
 * gives a failed result, except in `failed`, `record` and the branch that `select` does not take.
 */
export const ELEMENTWISE = {
  add: (a, b) => a + b,
  subtract: (a, b) => a - b,
  multiply: (a, b) => a * b,
  divide: (a, b) => a / b + taint(b),
  /** Rounded twice, so that fusing changes no result. */
  multiplyAdd: (a, b, c) => a * b + c,
  addCancelling: (a, b) => addCancelling(a, b),
  subtractCancelling: (a, b) => addCancelling(a, -b),
  min: (a, b) => (b < a ? b : a) + taint(a) + taint(b),
  max: (a, b) => (a < b ? b : a) + taint(a) + taint(b),
  clamp: (a, low, high) => Math.min(Math.max(a, low), high) + taint(a) + taint(low) + taint(high),
  abs: (a) => Math.abs(a),
  sqrt: (a) => Math.sqrt(a),
  floor: (a) => Math.floor(a),
  /** `less`, `atMost` and `equal` compare as Excel's operators do; `below` and `same` are exact. */
  less: (a, b) => truth(compareAt15Digits(a, b) < 0, a, b),
  atMost: (a, b) => truth(compareAt15Digits(a, b) <= 0, a, b),
  equal: (a, b) => truth(compareAt15Digits(a, b) === 0, a, b),
  below: (a, b) => truth(a < b, a, b),
  same: (a, b) => truth(a === b, a, b),
  select: (condition, a, b) => (condition !== 0 ? a : b) + taint(condition),
  failed: (a) => (taint(a) === 0 ? 0 : 1),
  /** How samples are kept: Infinity for a failed trial, and NaN for one that is left out. */
  record: (a, leftOut) => (taint(a) !== 0 ? Infinity : leftOut !== 0 ? NaN : a),
  exp: (a) => Math.exp(a) + taint(a),
  log: (a) => Math.log(a),
  power: (a, b) => a ** b + taint(a) + taint(b),
  normalCdf: (a) => normalCdf(a) + taint(a),
  normalQuantile: (a) => normalQuantile(a),
} satisfies Record<string, (a: number, b: number, c: number) => number>;

export type ElementwiseOperation = keyof typeof ELEMENTWISE;

/** The twins of the kernels that read a fixed table. */
export const TABULAR = {
  /** How many entries of an ascending table are at most x. */
  rank(x: number, table: Float64Array): number {
    let low = 0;
    let high = table.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (table[middle] <= x) low = middle + 1;
      else high = middle;
    }
    return low + taint(x);
  },
  /** The entry at an index counted from 0. It fails outside the table. */
  gather: (index: number, table: Float64Array): number =>
    index >= 0 && index < table.length ? table[Math.floor(index)] : NaN,
  /** Polynomial pieces on unit intervals from 0: each has `PIECE_TERMS` coefficients in the offset from its middle. */
  piecewise(x: number, table: Float64Array): number {
    const start = Math.floor(x) * PIECE_TERMS;
    if (!(start >= 0 && start < table.length)) return NaN;
    const offset = x - Math.floor(x) - 0.5;
    let sum = 0;
    for (let term = PIECE_TERMS - 1; term >= 0; term--) sum = sum * offset + table[start + term];
    return sum;
  },
};

export type TabularOperation = keyof typeof TABULAR;
