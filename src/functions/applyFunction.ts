import type { Column } from '../ir/column';
import type { Argument } from '../ir/trialByTrial';
import { isNumeric, isVarying, numberTerm, numericOf, Tag, type Term } from '../ir/varying';
import { boxAt, type CellAddress, formatCell, heightOf, MAX_COLUMNS, MAX_ROWS, widthOf } from '../workbook/address';
import { toNumber } from '../workbook/coercion';
import { LIMITS } from '../workbook/limits';
import { Matrix } from '../workbook/matrix';
import { type CellError, isError, type Value } from '../workbook/value';
import { callOnColumns, termOfResult, varies } from './callOnColumns';
import { callPlain, caughtError, coerceArgument } from './callPlain';
import type { FormulaContext } from './context';
import type { PlainFunction } from './define';
import type { StatisticFunction } from './defineStatistic';
import { buildArray } from './forms';
import { mayHoldText, warnOfBlank, warnOfSkippedText, warnOfUnreadNumber } from './numbersAsText';
import { broadcastAt, broadcastShape, firstOf, type Operand, Reference, unwrap } from './operand';
import { type Parameter, parameterAt, takesOneValue } from './parameters';

type Given = Operand | undefined;

const hasSeveralAreas = (operand: Given): boolean => operand instanceof Reference && operand.areas.length > 1;

/** Each area of a union or a 3-D reference is an argument of its own to SUM and its kind. */
function spreadAreas(parameters: readonly Parameter[], operands: readonly Given[]): readonly Given[] {
  const last = parameters.at(-1);
  if (last?.repeats?.length !== 1 || last.kind !== 'range' || !operands.some(hasSeveralAreas)) return operands;
  return operands.flatMap((operand, i): Given[] =>
    operand instanceof Reference && i >= parameters.length - 1
      ? operand.areas.map((area) => new Reference([area]))
      : [operand],
  );
}

function resized(context: FormulaContext, given: Operand, like: Given): Operand {
  const [operand, model] = [context.fixed(given), context.fixed(like ?? null)];
  if (!(operand instanceof Reference && model instanceof Reference)) return operand;
  const [{ sheet, top, left }, size] = [operand.areas[0], model.areas[0]];
  const box = boxAt({ row: top, column: left }, heightOf(size), widthOf(size));
  return new Reference([
    { ...box, sheet, bottom: Math.min(box.bottom, MAX_ROWS - 1), right: Math.min(box.right, MAX_COLUMNS - 1) },
  ]);
}

function readArgument(
  context: FormulaContext,
  parameter: Parameter,
  operands: readonly Given[],
  index: number,
): Argument {
  const isEmpty = index < operands.length && operands[index] === undefined;
  const operand = isEmpty && (!parameter.optional || parameter.emptyIsBlank) ? null : operands[index];
  if (operand === undefined) return undefined;
  if (takesOneValue(parameter)) return unwrap(context.values(operand));
  return context.matrix(
    parameter.sizedLike === undefined ? operand : resized(context, operand, operands[parameter.sizedLike]),
  );
}

function cellOf({ snapshot }: FormulaContext, operand: Given): CellAddress | undefined {
  if (!(operand instanceof Reference) || !operand.isCell) return undefined;
  const [{ sheet, top: row, left: column }] = operand.areas;
  return { sheet: snapshot.sheets[sheet].name, row, column };
}

const COMPARISONS = new Set(['=', '<>', '<', '<=', '>', '>=']);

/** Excel passes over text in a sum and ranks it above every number, without a word; an error may be trapped. */
function warnOfText(
  context: FormulaContext,
  definition: PlainFunction,
  operands: readonly Given[],
  args: readonly Argument[],
): void {
  if (!args.some(mayHoldText)) return;
  const { name, parameters, returns = 'number' } = definition;
  const kindAt = (i: number): string => parameterAt(parameters, i)!.kind;
  const skipping =
    definition.skipsTextIn?.(args) ?? (returns === 'number' ? args.filter((_, i) => kindAt(i) !== 'elements') : []);
  for (const arg of skipping) if (arg instanceof Matrix && arg.origin !== 'scalar') warnOfSkippedText(context, arg);
  args.forEach((arg, i) => {
    if (typeof arg === 'string') {
      const other = args[1 - i];
      const isCompared =
        COMPARISONS.has(name) && (typeof other === 'number' || (isVarying(other) && other.isAlways(Tag.number)));
      const isUnread = kindAt(i) === 'number' && isError(toNumber(arg, context));
      if (isCompared || isUnread) warnOfUnreadNumber(context, arg, cellOf(context, operands[i]));
    }
  });
}

/** Excel's own functions read a blank as 0 without a word. In ours it is more likely an input that was never filled in. */
function warnOfBlanks(
  context: FormulaContext,
  { name, parameters }: PlainFunction | StatisticFunction,
  operands: readonly Given[],
  args: readonly Argument[],
): void {
  if (!name.startsWith('DFA.')) return;
  args.forEach((arg, i) => {
    const parameter = parameterAt(parameters, i)!;
    const address = arg === null && parameter.kind === 'number' && cellOf(context, operands[i]);
    if (address) warnOfBlank(context, address, parameter.name, name);
  });
}

/** An argument that will not do is the fault of the cell that it came from, which is the one to mend. */
function blameInput(
  context: FormulaContext,
  definition: PlainFunction | StatisticFunction,
  operands: readonly Given[],
  args: readonly Argument[],
  error: CellError,
): CellError {
  if (error.cell !== undefined || error.message === undefined) return error;
  for (const [i, operand] of operands.entries()) {
    const address = cellOf(context, operand);
    if (!address || isVarying(args[i])) continue;
    try {
      coerceArgument(definition.name, parameterAt(definition.parameters, i)!, args[i] as Argument<Value>, context);
    } catch (thrown) {
      if (caughtError(thrown).message !== error.message) continue;
      return {
        ...error,
        cell: formatCell(address),
        message: `${error.message} ${formatCell(context.cell)} reads this cell.`,
      };
    }
  }
  return error;
}

function applyOnce(
  context: FormulaContext,
  definition: PlainFunction | StatisticFunction,
  given: readonly Argument[],
): Term | Matrix<Term> {
  try {
    if (definition.kind === 'statistic') return context.statistic(definition, given);
    const args = given.map((arg, i) =>
      arg === undefined && definition.parameters[i]?.kind === 'uniform'
        ? numberTerm(context.columns, context.uniform())
        : arg,
    );
    return args.some(varies)
      ? callOnColumns(context, definition, args)
      : callPlain(definition, args as Argument<Value>[], context);
  } catch (thrown) {
    return caughtError(thrown);
  }
}

function applyToNumbers(context: FormulaContext, definition: PlainFunction, a: number, b?: number): Term | undefined {
  try {
    const result = b === undefined ? definition.call.call(context, a) : definition.call.call(context, a, b);
    if (typeof result === 'number') return Number.isFinite(result) ? result + 0 : undefined;
    return typeof result === 'boolean' ? result : undefined;
  } catch (thrown) {
    caughtError(thrown);
    return undefined;
  }
}

/** The short path of a function that `takesAnyNumbers`. It gives `undefined` where anything is out of the ordinary. */
function applyToNumeric(
  context: FormulaContext,
  definition: PlainFunction,
  first: Given,
  second: Given,
): Term | undefined {
  const { parameters } = definition;
  const isPair = parameters.length === 2;
  if (first === undefined || (isPair && second === undefined)) return undefined;
  const a = context.values(first);
  if (!isNumeric(a)) return undefined;
  const b = isPair ? context.values(second!) : 0;
  if (!isNumeric(b)) return undefined;
  if (typeof a === 'number' && typeof b === 'number')
    return applyToNumbers(context, definition, a, isPair ? b : undefined);
  const { columns } = context;
  const x = columns.of(numericOf(a));
  const y = columns.of(numericOf(b));
  if (x === columns.unknown || y === columns.unknown) return undefined;
  const left = parameters[0].kind === 'number' ? x : a;
  const result = isPair
    ? definition.columns?.call(context, columns, left, parameters[1].kind === 'number' ? y : b)
    : definition.columns?.call(context, columns, left);
  return result === undefined ? undefined : termOfResult(columns, definition, result as Column | Term);
}

/** Calls a function as Excel does: where it wants one value and gets an array, it is applied to each element. */
export function applyFunction(
  context: FormulaContext,
  definition: PlainFunction | StatisticFunction,
  operands: readonly Given[],
): Term | Matrix<Term> {
  if (definition.kind === 'plain') {
    const result = definition.takesAnyNumbers
      ? applyToNumeric(context, definition, operands[0], operands[1])
      : definition.lazily?.(context, operands);
    if (result !== undefined) return result;
  }
  return applyInFull(context, definition, operands);
}

function applyInFull(
  context: FormulaContext,
  definition: PlainFunction | StatisticFunction,
  written: readonly Given[],
): Term | Matrix<Term> {
  const { parameters } = definition;
  const operands = spreadAreas(parameters, written);
  const count = Math.max(operands.length, parameters.length - (parameters.at(-1)?.repeats ? 1 : 0));
  const args: Argument[] = [];
  const lifted: number[] = [];
  for (let i = 0; i < count; i++) {
    const parameter = parameterAt(parameters, i)!;
    args.push(readArgument(context, parameter, operands, i));
    if (args[i] instanceof Matrix && takesOneValue(parameter)) lifted.push(i);
  }
  if (definition.kind === 'plain') warnOfText(context, definition, operands, args);
  if (lifted.length === 0) {
    const result = applyOnce(context, definition, args);
    if (isError(result)) return blameInput(context, definition, operands, args, result);
    warnOfBlanks(context, definition, operands, args);
    return result;
  }
  const { rows, columns } = broadcastShape(lifted.map((i) => args[i]));
  const draws = parameters.some(({ kind }, i) => kind === 'uniform' && args[i] === undefined);
  if (draws && rows * columns <= LIMITS.arrayElements) context.columns.requireRoom(rows * columns);
  return buildArray(context, rows, columns, (row, column) => {
    const each = [...args];
    for (const i of lifted) each[i] = broadcastAt(args[i], row, column);
    return firstOf(applyOnce(context, definition, each));
  });
}
