import type { Expression } from '../formula/expression';
import { bareName } from '../formula/functionName';
import { numberColumn } from '../ir/coerceColumns';
import { constantOf } from '../ir/column';
import type { Term } from '../ir/varying';
import { formatCount, LIMITS } from '../workbook/limits';
import { Matrix } from '../workbook/matrix';
import { fail, isError } from '../workbook/value';
import { caughtError } from './callPlain';
import type { FormulaContext } from './context';
import { broadcastAt, broadcastShape, firstOf, type Operand, Reference, unwrap } from './operand';

/** What the functions that evaluate their own arguments have in common. */

export const isGiven = (expression: Expression | undefined): expression is Expression =>
  expression !== undefined && expression.kind !== 'omitted';

/** An argument as one value, or as an array of them. */
export const valuesOf = (context: FormulaContext, expression: Expression): Term | Matrix<Term> =>
  unwrap(context.values(context.evaluate(expression)));

export const termOf = (context: FormulaContext, expression: Expression): Term => firstOf(valuesOf(context, expression));

/** For an argument of which the first element alone would be a wrong answer. `subject` names it. */
export function onlyTerm(values: Term | Matrix<Term>, subject: string): Term {
  const term = unwrap(values);
  return term instanceof Matrix
    ? fail('#VALUE!', `${subject} must be one value, not a range or an array. Refer to one cell.`)
    : term;
}

export const matrixOf = (context: FormulaContext, expression: Expression): Matrix<Term> =>
  context.matrix(context.evaluate(expression, 'array'));

export function referenceOf(context: FormulaContext, expression: Expression): Reference {
  const operand = context.evaluate(expression, 'reference');
  return operand instanceof Reference ? operand : fail(isError(operand) ? operand : '#VALUE!');
}

/** A term truncated to a whole number. If it is random, the formula is compiled for each value that it can take. */
export function wholeNumber(context: FormulaContext, term: Term): number {
  const column = context.columns.truncate(numberColumn(context.columns, term, context));
  if (column.recipe.kind === 'fault') fail(column.recipe.error);
  return constantOf(column) ?? context.decide(column);
}

export const wholeOr = (context: FormulaContext, expression: Expression | undefined, fallback: number): number =>
  isGiven(expression) ? wholeNumber(context, termOf(context, expression)) : fallback;

/** `Matrix.build`, refusing a size past the limit. */
export function buildArray(
  context: FormulaContext,
  rows: number,
  columns: number,
  element: (row: number, column: number) => Term,
): Matrix<Term> {
  if (rows * columns > LIMITS.arrayElements) {
    context.refuse(
      `It makes an array of more than ${formatCount(LIMITS.arrayElements)} elements. Make it smaller.`,
      'limit',
    );
  }
  return Matrix.build(rows, columns, element);
}

export function elementwise(
  context: FormulaContext,
  sources: readonly (Term | Matrix<Term>)[],
  combine: (...terms: Term[]) => Term,
): Term | Matrix<Term> {
  if (!sources.some((source) => source instanceof Matrix)) return combine(...(sources as Term[]));
  const { rows, columns } = broadcastShape(sources);
  return buildArray(context, rows, columns, (row, column) =>
    combine(...sources.map((source) => broadcastAt(source, row, column))),
  );
}

/** Gives what `make` does for single values. Over arrays of them, it gives the first element of each result. */
export function eachOperand(
  context: FormulaContext,
  sources: readonly (Term | Matrix<Term>)[],
  make: (...terms: Term[]) => Operand,
): Operand {
  if (!sources.some((source) => source instanceof Matrix)) return make(...(sources as Term[]));
  return elementwise(context, sources, (...terms) => {
    try {
      return firstOf(context.matrix(make(...terms)));
    } catch (thrown) {
      return caughtError(thrown);
    }
  });
}

/** The name that an argument of LET or LAMBDA declares. An optional parameter, `[b]`, reads as a table's column. */
export function boundName(expression: Expression): string | undefined {
  if (expression.kind === 'name') return expression.name;
  return expression.kind === 'table' && !expression.table && expression.columns.length === 1
    ? bareName(expression.columns[0])
    : undefined;
}
