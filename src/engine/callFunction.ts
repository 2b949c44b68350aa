import { caughtError } from '../functions/callPlain';
import { unwrap } from '../functions/operand';
import { Columns } from '../ir/columns';
import { SMALLEST_UNIFORM } from '../ir/graph';
import { Sample } from '../statistics/sample';
import { Matrix } from '../workbook/matrix';
import { cellError, fail, isError, type Value } from '../workbook/value';
import { Calculator } from './lower/calculator';
import { CallStack } from './lower/callStack';
import { estimateStatistic, valueOfFigure } from './lower/estimateStatistic';
import { FormulaEvaluator } from './lower/formulaEvaluator';
import { ABANDON, Outcome } from './lower/outcome';
import { Book } from './survey/book';

export interface CallOptions {
  /** Supplies each draw's uniform; `Math.random` by default. */
  random?(): number;
  readonly date1904?: boolean;
}

/**
 * Calls one function of the catalogue on values, as Excel calls a custom function: rows stand for a range, and
 * `undefined` for an argument left out. A draw is one fresh draw, and a statistic is of the numbers given.
 */
export function callFunction(
  name: string,
  args: readonly (Value | Value[][] | undefined)[],
  options: CallOptions = {},
): Value[][] {
  const { random = Math.random, date1904 = false } = options;
  const book = new Book({
    sheets: [{ name: '', cells: new Map([[0, { formula: '', array: { rows: 1, columns: 1, dynamic: true } }]]) }],
    names: [],
    date1904,
  });
  const columns = new Columns();
  const calculator: Calculator = new Calculator({
    book,
    columns,
    stack: new CallStack(),
    simulation: 1,
    calculatorOf: () => undefined,
    uniform: () => columns.of(Math.max(random(), SMALLEST_UNIFORM)),
    statistic({ definition, args: given }) {
      const simulated = (term: unknown): Sample =>
        isError(term) ? fail(term) : new Sample(Float64Array.of(typeof term === 'number' ? term : NaN));
      return unwrap(
        estimateStatistic(definition, given, { date1904, simulated, warn: () => undefined })!.map(valueOfFigure),
      );
    },
    standardError: () => 0,
    inSimulation: () => calculator,
    offerSimulations: () => undefined,
  });
  const outcome = new Outcome();
  const evaluator = new FormulaEvaluator(calculator, book.formulas[0], outcome, new Map());
  try {
    const operands = args.map((arg) => (Array.isArray(arg) ? Matrix.fromRows(arg, 'reference') : arg));
    return evaluator.matrix(evaluator.call(name.toUpperCase(), ...operands)).toRows() as Value[][];
  } catch (thrown) {
    return [[thrown === ABANDON ? cellError('#VALUE!', outcome.problem?.message) : caughtError(thrown)]];
  }
}
