import type { Area } from '../../functions/operand';
import type { Calculator } from '../lower/calculator';
import { Outcome } from '../lower/outcome';
import type { FormulaCell } from './book';

/** What OFFSET, INDIRECT and their kind make a formula read, or `undefined` if that cannot be told. */
export function areasReadBy(calculator: Calculator, cell: FormulaCell): readonly Area[] | undefined {
  const outcome = new Outcome();
  outcome.areasRead = [];
  return calculator.evaluate(cell, outcome).isAbandoned ? undefined : outcome.areasRead;
}
