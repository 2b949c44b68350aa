/** The instruction set that the SIMD kernels and their twins share. The kernels' source imports this file too. */

/** Trials in a block. A column of them is 2 kB, so the columns in use stay in cache. */
export const BLOCK = 256;
/** Latin hypercube and Sobol runs are this many independent designs; trial t belongs to design t mod 16. */
export const REPLICATES = 16;
/** A constant is stored this many times over, so that a kernel reads it as it reads a column. */
export const CONSTANT_COPIES = 8;
/** An instruction is five 32-bit words: its opcode, and the byte addresses of its result and three operands. */
export const INSTRUCTION_WORDS = 5;

/** A polynomial piece has this many coefficients, from the constant term up: one cache line. */
export const PIECE_TERMS = 8;
/** The normal quantile is tabulated in pieces, 16 to each halving of the tail's probability, from ½ down. */
export const QUANTILE_PIECES = 16 * 32 + 1;
/** The normal tail is tabulated in pieces of this many to a standard deviation, out to 8. */
export const TAIL_PIECES_PER_UNIT = 32;
export const TAIL_PIECES = 8 * TAIL_PIECES_PER_UNIT;

/** The kernels' own memory: working space, then the two tables. The program follows. */
export const SCRATCH_START = 4096;
export const QUANTILE_TABLE = 16384;
export const TAIL_TABLE = QUANTILE_TABLE + 8 * PIECE_TERMS * QUANTILE_PIECES;
export const PROGRAM_START = TAIL_TABLE + 8 * PIECE_TERMS * TAIL_PIECES;

/** The scans have a memory of their own: sums by lane, a piece of a sample, the same piece of another, and places. */
export const TALLY_LANES = 1024;
/** Sums are taken of this many powers at once, from the 0th. */
export const POWERS = 8;
export const TALLY_STATE = SCRATCH_START;
/** As many values as stay in cache between being copied in and being read. */
export const SCAN_LENGTH = 8 * TALLY_LANES;
export const SCAN_VALUES = TALLY_STATE + POWERS * 8 * TALLY_LANES + 1024;
export const SCAN_WEIGHTS = SCAN_VALUES + 8 * SCAN_LENGTH + 128;
export const SCAN_PLACES = SCAN_WEIGHTS + 8 * SCAN_LENGTH + 128;
export const SCAN_BYTES = SCAN_PLACES + 4 * SCAN_LENGTH + 64;

export enum Opcode {
  add,
  subtract,
  multiply,
  divide,
  multiplyAdd,
  addCancelling,
  subtractCancelling,
  min,
  max,
  /** min(max(a, b), c) */
  clamp,
  abs,
  sqrt,
  floor,
  less,
  atMost,
  equal,
  below,
  same,
  select,
  failed,
  record,
  exp,
  log,
  power,
  normalCdf,
  normalQuantile,
  /** Operands: a column, a table and its length. */
  rank,
  gather,
  piecewise,
  /** Operands: a column to start from, a list of (column address, constant address) pairs, and its length. */
  weightedSum,
  /** Operands: a stream's key, and for `sobol` its direction numbers. */
  uniform,
  latin,
  sobol,
  trial,
  /** Adds the first operand to the result, in the trials in which the second exceeds the current claim's index. */
  accumulate,
}
