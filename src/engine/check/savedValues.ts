import type { Area } from '../../functions/operand';
import { Columns } from '../../ir/columns';
import { Calculator } from '../lower/calculator';
import { CallStack } from '../lower/callStack';
import { Outcome } from '../lower/outcome';
import type { Book, FormulaCell } from '../survey/book';

/** Evaluates formulas on the values that their precedents show, but for `stale` ones. Draws and statistics have no value here. */
export function savedValuesCalculator(book: Book, stale?: ReadonlySet<FormulaCell>): Calculator {
  const calculator: Calculator = new Calculator({
    book,
    columns: new Columns(),
    stack: new CallStack(),
    simulation: 1,
    calculatorOf: (cell) => (cell.content.value === undefined || stale?.has(cell) ? calculator : undefined),
    uniform: () => undefined,
    statistic: () => undefined,
    standardError: () => undefined,
    inSimulation: () => calculator,
    offerSimulations: () => undefined,
  });
  return calculator;
}

/** What OFFSET, INDIRECT and their kind make a formula read, or `undefined` if that cannot be told. */
export function areasReadBy(calculator: Calculator, cell: FormulaCell): readonly Area[] | undefined {
  const outcome = new Outcome();
  outcome.areasRead = [];
  return calculator.evaluate(cell, outcome).isAbandoned ? undefined : outcome.areasRead;
}
