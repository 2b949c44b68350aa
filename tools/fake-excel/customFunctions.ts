import type { CallExpression } from '../../src/formula/expression';
import type { FormulaContext } from '../../src/functions/context';
import { broadcastAt, broadcastShape, firstOf, Reference } from '../../src/functions/operand';
import { formatBox, formatPosition, quoteSheet } from '../../src/workbook/address';
import { Matrix } from '../../src/workbook/matrix';
import { cellError, isError, parseError, type Value } from '../../src/workbook/value';
import type { Quirks } from './profiles';

export type Answer = Value | Matrix<Value>;

export interface Invocation {
  /** The entry of functions.json. */
  declared: any;
  args: unknown[];
  address: string | null;
  parameterAddresses: string[] | null;
}

const ERRORS_BY_CODE = { 1: '#N/A', 5: '#DIV/0!', 6: '#NUM!', 8: '#NULL!' };

/** Evaluates the arguments as functions.json declares them, and asks `invoke` for each call that they make. */
export function callCustomFunction(
  context: FormulaContext,
  call: CallExpression,
  declared,
  { blanksAsZero, allowsErrors, mostArgumentCells = Infinity }: Quirks & { allowsErrors: boolean },
  invoke: (invocations: Invocation[]) => Answer[],
): Answer {
  const { parameters, options = {} } = declared;
  const parameterAt = (i: number) => parameters[i] ?? (parameters.at(-1)?.repeating ? parameters.at(-1) : undefined);
  const required = parameters.filter((parameter) => !parameter.optional).length;
  if (call.args.length < required || call.args.some((_, i) => !parameterAt(i))) return cellError('#VALUE!');
  const operands = call.args.map((arg) => (arg.kind === 'omitted' ? undefined : context.evaluate(arg, 'array')));
  const matrices = operands.map((operand) =>
    operand === undefined ? undefined : (context.matrix(operand) as Matrix<Value>),
  );
  if (matrices.some((matrix) => matrix && matrix.values.length > mostArgumentCells)) return cellError('#CALC!');
  const error = matrices.flatMap((matrix) => matrix?.values ?? []).find(isError);
  if (error && !allowsErrors) return error;

  const send = (value: Value) =>
    isError(value) ? { type: 'CustomFunctionError', code: value.error } : (value ?? (blanksAsZero ? 0 : null));
  const addressOf = (operand) => {
    if (!(operand instanceof Reference)) return '';
    const [area] = operand.areas;
    return `${quoteSheet(context.snapshot.sheets[area.sheet].name)}!${formatBox(area)}`;
  };
  const isScalar = (i: number) => parameterAt(i).dimensionality !== 'matrix';
  const { rows, columns } = broadcastShape(matrices.filter((_, i) => isScalar(i)));
  const invocations = Matrix.build(rows, columns, (row, column): Invocation => {
    const flat = matrices.map((matrix, i) => {
      if (!matrix) return null;
      return isScalar(i) ? send(broadcastAt(matrix, row, column)) : matrix.map(send).toRows();
    });
    return {
      declared,
      args: parameters.map(({ repeating }, i) => (repeating ? flat.slice(i) : (flat[i] ?? null))),
      address: options.requiresAddress ? `${quoteSheet(context.cell.sheet)}!${formatPosition(context.cell)}` : null,
      parameterAddresses: options.requiresParameterAddresses ? operands.map(addressOf) : null,
    };
  });
  const answers = invoke([...invocations.values]);
  if (answers.length === 1) return answers[0];
  const isNested = answers.some((answer) => answer instanceof Matrix);
  return isNested ? cellError('#CALC!') : new Matrix(rows, columns, answers.map(firstOf));
}

/** What a cell makes of one entry of `SetInvocationArrayResults`. */
export function readAnswer(declared, [, succeeded, value, code]): Answer {
  if (!succeeded)
    return cellError(ERRORS_BY_CODE[code] ?? '#VALUE!', code === 1 || code === 7 ? value || undefined : undefined);
  const read = (element): Value =>
    typeof element === 'object' && element !== null
      ? { ...(parseError(element.code ?? '') ?? cellError('#VALUE!')), message: element.message }
      : (element ?? 0);
  if (declared.result.dimensionality !== 'matrix') return Array.isArray(value) ? cellError('#VALUE!') : read(value);
  const isRectangle =
    Array.isArray(value) && value.every((row) => Array.isArray(row) && row.length === value[0].length);
  return isRectangle && value[0]?.length > 0 ? Matrix.fromRows(value).map(read) : cellError('#VALUE!');
}
