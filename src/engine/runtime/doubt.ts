import type { ElementwiseOperation, TabularOperation } from '../../numerics/kernels/elementwise';

/** A running error analysis (Wilkinson, 1963): how far rounding may have moved each number of one trial. */

export interface Rounded {
  readonly value: number;
  /** Infinite where it could be anything, or could fail. */
  readonly doubt: number;
}

export interface Doubt {
  /** What one operation adds, relatively. */
  readonly arithmetic: number;
  /** The same for a kernel that approximates a curve. */
  readonly curves: number;
  /** Whether a number that is in doubt may fall on the other side of a step, as in IF or ROUND. */
  readonly crossesSteps: boolean;
}

/** What floating point alone does. */
export const ROUNDING: Doubt = { arithmetic: 2 ** -52, curves: 2 ** -52, crossesSteps: false };

/** How far two correct ways to calculate a formula may part. Tables of quantiles are good to 1e-9. */
export const METHOD: Doubt = { arithmetic: 1e-13, curves: 2e-9, crossesSteps: true };

type Operation = ElementwiseOperation | TabularOperation;

const STEPS = new Set<Operation>(['less', 'atMost', 'equal', 'below', 'same', 'failed', 'floor', 'rank', 'gather']);
const PASS_THROUGH = new Set<Operation>(['min', 'max', 'abs', 'record']);
/** Their errors do not shrink as their results near 0. */
const CURVES_THROUGH_ZERO = new Set<Operation>(['log', 'normalQuantile', 'piecewise']);
const CURVES = new Set<Operation>([...CURVES_THROUGH_ZERO, 'exp', 'power', 'normalCdf']);
/** A call with more arguments in doubt has them moved in this many groups. */
const MOST_MOVES = 8;

function gap({ crossesSteps }: Doubt, a: number, b: number): number {
  if (Number.isFinite(a) && Number.isFinite(b)) return Math.abs(a - b);
  return crossesSteps && Number.isFinite(a) !== Number.isFinite(b) ? Infinity : 0;
}

const mayBeZero = ({ value, doubt }: Rounded): boolean => doubt === Infinity || (doubt > 0 && Math.abs(value) <= doubt);

function ofChoice(rules: Doubt, [test, a, b]: readonly Rounded[]): number {
  if (!rules.crossesSteps || !mayBeZero(test)) return (test.value ? a : b).doubt;
  return test.doubt === Infinity ? Infinity : gap(rules, a.value, b.value) + a.doubt + b.doubt;
}

/** The doubt in `value`, which `twin` made of `args`. */
export function doubtOf(
  rules: Doubt,
  operation: Operation,
  twin: (a: number, b: number, c: number) => number,
  args: readonly Rounded[],
  value: number,
  isWhole: boolean,
): number {
  if (operation === 'select') return ofChoice(rules, args);
  if (!rules.crossesSteps && (isWhole || STEPS.has(operation))) return 0;
  const [a, b = a] = args;
  if (a.doubt + b.doubt === Infinity) return operation === 'failed' ? 1 : Infinity;
  if (rules.crossesSteps && (operation === 'divide' ? mayBeZero(b) : operation === 'gather' && a.doubt > 0))
    return Infinity;
  const isComparison = args.length === 2 && STEPS.has(operation);
  if (isComparison) return a.doubt + b.doubt > 0 && Math.abs(a.value - b.value) <= 2 * (a.doubt + b.doubt) ? 1 : 0;
  const moved = (x: number, y: number): number => gap(rules, twin(a.value + x, b.value + y, 0), value);
  // A table's steps are themselves calculated.
  const ofFirst = a.doubt + (operation === 'rank' ? rules.arithmetic * Math.abs(a.value) : 0);
  const inherited =
    (ofFirst > 0 ? Math.max(moved(ofFirst, 0), moved(-ofFirst, 0)) : 0) +
    (args.length > 1 && b.doubt > 0 ? Math.max(moved(0, b.doubt), moved(0, -b.doubt)) : 0);
  const isExact = STEPS.has(operation) || PASS_THROUGH.has(operation) || (isWhole && Number.isSafeInteger(value));
  if (isExact || !Number.isFinite(value)) return inherited;
  const size = Math.max(Math.abs(value), Number(CURVES_THROUGH_ZERO.has(operation)));
  return inherited + size * (CURVES.has(operation) ? rules.curves : rules.arithmetic);
}

function roundest({ value, doubt }: Rounded): number {
  const unit = 10 ** Math.ceil(Math.log10(2 * doubt));
  const round = Number((Math.round(value / unit) * unit).toPrecision(15));
  return Math.abs(round - value) <= doubt ? round : value;
}

/** The same for each of the `values` that a function gave, when run trial by trial. */
export function doubtsOfCall(
  rules: Doubt,
  call: (inputs: readonly number[]) => Float64Array,
  args: readonly Rounded[],
  values: Float64Array,
): Float64Array {
  const doubtful = [...args.keys()].filter((i) => args[i].doubt > 0);
  if (doubtful.some((i) => args[i].doubt === Infinity)) return values.map(() => Infinity);
  const doubts = values.map((value) => (Number.isInteger(value) ? 0 : rules.arithmetic * Math.abs(value) || 0));
  for (let move = 0; move < Math.min(MOST_MOVES, doubtful.length); move++) {
    const moved = new Set(doubtful.filter((_, k) => k % MOST_MOVES === move));
    const [up, down] = [1, -1].map((sign) =>
      call(args.map(({ value, doubt }, i) => (moved.has(i) ? value + sign * doubt : value))),
    );
    // A step lies to one side only.
    const either = rules.crossesSteps ? Math.max : Math.min;
    values.forEach((value, i) => (doubts[i] += either(gap(rules, up[i], value), gap(rules, down[i], value))));
  }
  if (!rules.crossesSteps || doubtful.length === 0) return doubts;
  // An exact match is a step that no move to either side meets.
  const atRoundNumbers = call(args.map(roundest));
  return doubts.map((doubt, i) => Math.max(doubt, gap(rules, atRoundNumbers[i], values[i])));
}
