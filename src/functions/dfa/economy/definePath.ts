import { type Column, constantOf } from '../../../ir/column';
import type { Term } from '../../../ir/varying';
import { LIMITS } from '../../../workbook/limits';
import { Matrix } from '../../../workbook/matrix';
import { failAt, isBlank, placeOf } from '../../../workbook/numberAt';
import { cellError, fail, isError } from '../../../workbook/value';
import { columnWithinLimits } from '../../callOnColumns';
import { describeLimits } from '../../callPlain';
import type { FormulaContext } from '../../context';
import type { FormFunction } from '../../define';
import { elements, number, optional, type Parameter, type ParameterOptions } from '../../parameters';
import { checkList } from '../reserves/arguments';
import { columnAt, defineOnColumns } from '../reserves/defineOnColumns';

export const MONTHS = 12;

interface Quantity extends Parameter<Column, Column> {
  readonly isQuantity: true;
}

/** One number, which may be random. */
export const quantity = (name: string, options: ParameterOptions): Quantity => ({
  name,
  kind: 'elements',
  isQuantity: true,
  ...options,
});

export const YEARS = number('years', {
  whole: true,
  min: 1,
  max: LIMITS.pathYears,
  help: 'How many years to project.',
});
export const UNIFORMS = optional(
  elements('u', { help: 'A uniform for each step, such as cells of DFA.COPULA. Leave it out for independent draws.' }),
);
export const RATES = elements('rates', { help: 'The short rate of each year, such as the path of DFA.CIR.' });

/** One element as a number within some limits. A fixed one outside them is the fault of its cell. */
export function limitedAt(
  context: FormulaContext,
  of: string,
  limits: Parameter,
  matrix: Matrix<Term>,
  index = 0,
): Column {
  const given = columnAt(context, matrix, index);
  const column = columnWithinLimits(context.columns, of, limits, given, []);
  if (column.recipe.kind !== 'fault') return column;
  const found = `${matrix.corner || matrix.values.length > 1 ? placeOf(matrix, index) : 'it'} is ${constantOf(given) ?? 'never so'}`;
  return failAt(matrix, index, '#NUM!', `${describeLimits(of, limits)}, but ${found}.`);
}

/** `value`, failing with a message where `condition` does not hold. If it never does, the whole call fails. */
export function demand(context: FormulaContext, condition: Column, value: Column, message: string): Column {
  const column = context.columns.require(condition, value, cellError('#NUM!', message));
  return column.recipe.kind === 'fault' ? fail(column.recipe.error) : column;
}

function readArgument(context: FormulaContext, of: string, parameter: Parameter, given: unknown): unknown {
  // Excel sends one blank cell as an argument left out.
  const isLeftOut =
    parameter.optional && given instanceof Matrix && given.values.length === 1 && isBlank(given.values[0]);
  const arg = isLeftOut ? undefined : given;
  if (arg instanceof Matrix && arg.values.length === 1 && isError(arg.values[0])) fail(arg.values[0]);
  if (!('isQuantity' in parameter)) return arg;
  if (!(arg instanceof Matrix))
    return typeof parameter.fallback === 'number' ? context.columns.of(parameter.fallback) : undefined;
  if (arg.values.length > 1) fail('#VALUE!', `The argument ${parameter.name} of ${of} must be one value.`);
  return limitedAt(context, of, parameter, arg);
}

/** `defineOnColumns`, with each `quantity` read as a column. */
export const definePath: typeof defineOnColumns = (definition): FormFunction =>
  defineOnColumns({
    ...definition,
    build: (context, ...args) =>
      definition.build(
        context,
        ...(definition.parameters.map((parameter, i) =>
          readArgument(context, definition.name, parameter, args[i]),
        ) as typeof args),
      ),
  });

/** The uniform of each step: those given, or fresh ones. */
export function uniformsOf(
  context: FormulaContext,
  of: string,
  given: Matrix<Term> | undefined,
  count: number,
): Column[] {
  if (!given) return Array.from({ length: count }, () => context.uniform());
  checkList(given, 'uniforms', count);
  return given.values.map((_, i) => limitedAt(context, of, { ...UNIFORMS, above: 0, below: 1 }, given, i));
}

/** A path that follows from another, cell for cell and in its shape. */
export function alongRates(
  context: FormulaContext,
  rates: Matrix<Term>,
  follow: (rates: Column[]) => Column[],
): Matrix<Column> {
  checkList(rates, 'rates');
  const most = LIMITS.pathYears;
  if (rates.values.length > most) fail('#NUM!', `A path may have ${most} years at most. Give fewer rates.`);
  return new Matrix(rates.rows, rates.columns, follow(rates.values.map((_, i) => columnAt(context, rates, i))));
}
