import { caughtError } from '../functions/callPlain';
import { unwrap } from '../functions/operand';
import type { Column } from '../ir/column';
import { SMALLEST_UNIFORM } from '../ir/graph';
import type { Term } from '../ir/varying';
import { Sample } from '../statistics/sample';
import { Matrix } from '../workbook/matrix';
import { cellError, fail, isError, type Value } from '../workbook/value';
import { Calculator } from './lower/calculator';
import type { StatisticRequest } from './lower/cellSource';
import { estimateStatistic, valueOfFigure } from './lower/estimateStatistic';
import { FormulaEvaluator } from './lower/formulaEvaluator';
import { ABANDON, Outcome } from './lower/outcome';
import { Book } from './survey/book';

export interface CallOptions {
  /** Supplies each draw's uniform; `Math.random` by default. */
  random?(): number;
  readonly date1904?: boolean;
}

/** A draw is one number, and a statistic is of the numbers given. */
class OnValues extends Calculator {
  constructor(
    book: Book,
    private readonly random: () => number,
  ) {
    super(book);
  }

  override uniform(): Column {
    return this.columns.of(Math.max(this.random(), SMALLEST_UNIFORM));
  }

  override statistic({ definition, args }: StatisticRequest): Term | Matrix<Term> {
    const simulated = (term: unknown): Sample =>
      isError(term) ? fail(term) : new Sample(Float64Array.of(typeof term === 'number' ? term : NaN));
    const source = { date1904: this.book.outline.date1904 ?? false, simulated, warn: () => undefined };
    return unwrap(estimateStatistic(definition, args, source)!.map(valueOfFigure));
  }

  override standardError(): Term {
    return 0;
  }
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
  const outcome = new Outcome();
  const evaluator = new FormulaEvaluator(new OnValues(book, random), book.formulas[0], outcome);
  try {
    const operands = args.map((arg) => (Array.isArray(arg) ? Matrix.fromRows(arg, 'reference') : arg));
    return evaluator.matrix(evaluator.call(name.toUpperCase(), ...operands)).toRows() as Value[][];
  } catch (thrown) {
    return [[thrown === ABANDON ? cellError('#VALUE!', outcome.problem?.message) : caughtError(thrown)]];
  }
}
