import { callPlain } from '../../functions/callPlain';
import { findFunction } from '../../functions/catalogue';
import type { PlainFunction } from '../../functions/define';
import { errorKindOf } from '../../ir/faults';
import { COLUMNS_PER_TERM } from '../../ir/trialByTrial';
import { decode, tagOf } from '../../ir/varying';
import type { CallEnvironment } from '../../workbook/coercion';
import { Matrix } from '../../workbook/matrix';
import { WorkbookError } from '../../workbook/problem';
import { type CellError, ERROR_CODES, isError, type Value } from '../../workbook/value';
import type { CallStep } from './program';

const ERRORS: readonly CellError[] = ERROR_CODES.map((error) => ({ error }));

/** The value that a term's three columns hold in one trial. */
export const decodeTerm = (number: number, tag: number, errorKind: number, texts: readonly string[]): Value =>
  errorKind > 0 ? ERRORS[errorKind - 1] : decode(number, tag, texts);

export interface CallMemory extends CallEnvironment {
  readonly numbers: Float64Array;
  readonly columnsStart: number;
  /** Text made during a block is added here, and dropped after it. */
  readonly texts: string[];
}

/** Prepares a function to be run on the first `lanes` trials of a block, one at a time, but for any that are idle. */
export function callRunner(
  { cell, plan, inputs, results }: CallStep,
  memory: CallMemory,
  isIdle?: (lane: number) => boolean,
): (lanes: number) => void {
  const definition = findFunction(plan.name) as PlainFunction;
  const { numbers, columnsStart, texts } = memory;
  const starts = Int32Array.from(inputs, (address) => address / 8);
  const strides = Int32Array.from(inputs, (address) => Number(address >= columnsStart));
  const buffers = plan.args.map(({ values, varying }) => (varying.length > 0 ? [...values] : (values as Value[])));
  const wrap = (i: number): Value | Matrix<Value> | undefined => {
    const { shape } = plan.args[i];
    return shape
      ? new Matrix(shape.rows, shape.columns, buffers[i] as Value[], shape.origin, shape.trailingBlanks)
      : buffers[i][0];
  };
  const args = plan.args.map((_, i) => wrap(i));
  const sizeIndex = plan.rows * plan.columns * COLUMNS_PER_TERM;

  function checkResult(result: Value | Matrix<Value>): void {
    const { rows, columns } = result instanceof Matrix ? result : { rows: 1, columns: 1 };
    if (
      isError(result) ||
      (definition.shrinks
        ? rows <= plan.rows && columns <= plan.columns
        : rows === plan.rows && columns === plan.columns)
    )
      return;
    const message = `The size of the result of ${plan.name} changes from trial to trial. Rewrite the formula with a fixed size.`;
    throw new WorkbookError([{ kind: 'unsupported', cell, message }]);
  }

  function output(result: Value | Matrix<Value>, index: number): number {
    const isMatrix = result instanceof Matrix;
    if (index >= sizeIndex)
      return isMatrix ? (index === sizeIndex ? result.rows : result.columns) : Number(!isError(result));
    const element = Math.floor(index / COLUMNS_PER_TERM);
    const [row, column] = [Math.floor(element / plan.columns), element % plan.columns];
    const value = !isMatrix ? result : row < result.rows && column < result.columns ? result.at(row, column) : 0;
    const part = index % COLUMNS_PER_TERM;
    if (isError(value)) return part === 0 ? NaN : part === 1 ? 0 : errorKindOf(value);
    if (part > 0) return part === 1 ? tagOf(value) : 0;
    const { returns = 'number' } = definition;
    if (returns === 'number' && typeof value !== 'number')
      throw new Error(`${cell}: ${plan.name} gave a ${typeof value} in place of a number.`);
    if (typeof value !== 'string') return Number(value);
    // An element of an argument must keep the index that the compiler gave its text.
    const known = returns === 'element' ? texts.indexOf(value) : -1;
    return known >= 0 ? known : texts.push(value) - 1;
  }

  return (lanes) => {
    for (let lane = 0; lane < lanes; lane++) {
      if (isIdle?.(lane)) continue;
      let input = 0;
      const next = (): number => numbers[starts[input] + lane * strides[input++]];
      for (let i = 0; i < args.length; i++) {
        const { varying } = plan.args[i];
        for (const place of varying) buffers[i][place] = decodeTerm(next(), next(), next(), texts);
        if (varying.length > 0) args[i] = wrap(i);
      }
      const result = callPlain(definition, args, memory) as Value | Matrix<Value>;
      if (definition.spills || result instanceof Matrix) checkResult(result);
      for (const { index, address } of results) numbers[address / 8 + lane] = output(result, index);
    }
  };
}
