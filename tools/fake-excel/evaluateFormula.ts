import { Calculator } from '../../src/engine/lower/calculator';
import { FormulaEvaluator } from '../../src/engine/lower/formulaEvaluator';
import { ABANDON, type Outcome } from '../../src/engine/lower/outcome';
import type { Book, FormulaCell } from '../../src/engine/survey/book';
import type { CallExpression } from '../../src/formula/expression';
import type { FormulaContext } from '../../src/functions/context';
import type { Answer } from './customFunctions';

export interface Hooks {
  /** Brings a formula up to date before one of its cells is read. */
  beforeRead(owner: FormulaCell): void;
  uniform(source: string): number;
  /** Sees every call first, and answers those that are not Excel's own. */
  intercept(context: FormulaContext, call: CallExpression): Answer | undefined;
}

/** Our evaluator, made to work one formula at a time on the values that cells show. It gives `undefined` if it cannot. */
export function formulaEvaluator(book: Book, hooks: Hooks) {
  class Reader extends Calculator {
    override read(sheet, row, column, reader) {
      const owner = book.ownerAt(sheet, row, column);
      if (owner) hooks.beforeRead(owner);
      return super.read(sheet, row, column, reader);
    }
    override calculated = () => undefined;
    override uniform = (source) => this.columns.of(hooks.uniform(source));
  }
  class Evaluator extends FormulaEvaluator {
    override evaluate(expression, want?, scope = this.scope) {
      const answer = expression.kind === 'call' && scope === this.scope ? hooks.intercept(this, expression) : undefined;
      return answer === undefined ? super.evaluate(expression, want, scope) : answer;
    }
  }
  const calculator = new Reader(book);
  const { stack } = calculator;
  return (cell: FormulaCell, outcome: Outcome): Answer | undefined => {
    const { depth } = stack;
    try {
      const result = new Evaluator(calculator, cell, outcome).evaluateCell().value;
      return outcome.isKnown ? (result as Answer) : undefined;
    } catch (thrown) {
      if (thrown === ABANDON) return undefined;
      throw thrown;
    } finally {
      stack.depth = depth;
    }
  };
}
