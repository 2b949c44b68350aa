import type { Expression } from '../../../formula/expression';
import type { Term } from '../../../ir/varying';
import { Matrix } from '../../../workbook/matrix';
import { cellError, fail, isError } from '../../../workbook/value';
import type { FormulaContext } from '../../context';
import { defineForm, type FormFunction, type FunctionDefinition } from '../../define';
import { buildArray, isGiven, wholeOr } from '../../forms';
import { broadcastAt, broadcastShape, Choice, Lambda, type Operand, Reference, unwrap } from '../../operand';
import { array, number, optional, repeated, value } from '../../parameters';
import { partOf, type Span } from './grid';

/** The functions that apply a LAMBDA many times. Each application is compiled apart, and makes its own draws. */

function lambdaOf(context: FormulaContext, expression: Expression, count: number): Lambda {
  const lambda = context.fixed(context.evaluate(expression, 'array'));
  if (!(lambda instanceof Lambda)) fail(isError(lambda) ? lambda : '#VALUE!');
  const fits = lambda.builtIn !== undefined || (count >= lambda.required && count <= lambda.parameters.length);
  return fits ? lambda : fail('#VALUE!', `Its LAMBDA must take ${count} parameter${count === 1 ? '' : 's'}.`);
}

/** An array, whose parts are references where it is a range. */
interface Source {
  readonly cells: Matrix<Term>;
  part(rows: Span, columns: Span): Operand;
}

function sourceOf(context: FormulaContext, expression: Expression): Source {
  const operand = context.evaluate(expression, 'array');
  const cells = context.matrix(operand);
  const grid = operand instanceof Reference && operand.areas.length === 1 ? operand.areas[0] : cells;
  return { cells, part: (rows, columns) => partOf(grid, rows, columns) };
}

function elementOf({ cells, part }: Source, row: number, column: number): Operand {
  const isCell = cells.origin === 'reference' && row < cells.rows && column < cells.columns;
  return isCell ? part([row + 1, row + 1], [column + 1, column + 1]) : broadcastAt(cells, row, column);
}

const NESTED = cellError('#CALC!', 'Its LAMBDA must give one value, not an array.');

function oneValue(context: FormulaContext, operand: Operand): Term {
  const term = operand instanceof Lambda ? NESTED : unwrap(context.values(operand));
  return term instanceof Matrix ? fail(NESTED) : term;
}

/** Folds an array, passing each running total through `step`. With no initial value it starts from the first element. */
function accumulate(
  context: FormulaContext,
  args: readonly Expression[],
  step: (total: Operand) => Operand,
): { last: Operand; cells: Matrix<Term> } {
  const [initial, array, reducer] = args.length === 2 ? [undefined, ...args] : args;
  const [source, lambda] = [sourceOf(context, array!), lambdaOf(context, reducer!, 2)];
  const { rows, columns } = source.cells;
  let total = isGiven(initial) ? context.evaluate(initial, 'array') : undefined;
  for (let i = 0; i < rows * columns; i++) {
    const element = elementOf(source, Math.floor(i / columns), i % columns);
    total = step(total === undefined ? element : context.invoke(lambda, total, element));
  }
  return { last: total!, cells: source.cells };
}

function byLine(name: string, isByRow: boolean): FormFunction {
  return defineForm({
    name,
    parameters: [array('array'), value('function')],
    spills: true,
    evaluate(context, [array, summary]) {
      const [{ cells, part }, lambda] = [sourceOf(context, array), lambdaOf(context, summary, 1)];
      return Matrix.build(isByRow ? cells.rows : 1, isByRow ? 1 : cells.columns, (row, column) => {
        const line = isByRow
          ? part([row + 1, row + 1], [1, cells.columns])
          : part([1, cells.rows], [column + 1, column + 1]);
        return oneValue(context, context.invoke(lambda, line));
      });
    },
  });
}

const FOLDING = [value('initial_value'), array('array'), optional(value('function'))];

export const mapping: FunctionDefinition[] = [
  byLine('BYROW', true),
  byLine('BYCOL', false),
  defineForm({
    name: 'MAP',
    parameters: [array('array'), repeated(value('array_or_function'))],
    spills: true,
    evaluate(context, args) {
      const sources = args.slice(0, -1).map((each) => sourceOf(context, each));
      const lambda = lambdaOf(context, args.at(-1)!, sources.length);
      const { rows, columns } = broadcastShape(sources.map((source) => source.cells));
      return buildArray(context, rows, columns, (row, column) =>
        oneValue(context, context.invoke(lambda, ...sources.map((source) => elementOf(source, row, column)))),
      );
    },
  }),
  defineForm({
    name: 'REDUCE',
    parameters: FOLDING,
    spills: true,
    // A random choice is read at once, or the choices would nest as deep as the array is long.
    evaluate: (context, args) =>
      accumulate(context, args, (total) => (total instanceof Choice ? context.values(total) : total)).last,
  }),
  defineForm({
    name: 'SCAN',
    parameters: FOLDING,
    spills: true,
    evaluate(context, args) {
      const totals: Term[] = [];
      const { cells } = accumulate(context, args, (total) => totals[totals.push(oneValue(context, total)) - 1]);
      return new Matrix(cells.rows, cells.columns, totals);
    },
  }),
  defineForm({
    name: 'MAKEARRAY',
    parameters: [number('rows'), number('columns'), value('function')],
    spills: true,
    evaluate(context, [height, width, element]) {
      const [rows, columns] = [wholeOr(context, height, 1), wholeOr(context, width, 1)];
      if (rows < 1 || columns < 1) fail('#VALUE!');
      const lambda = lambdaOf(context, element, 2);
      return buildArray(context, rows, columns, (row, column) =>
        oneValue(context, context.invoke(lambda, row + 1, column + 1)),
      );
    },
  }),
];
