import type { StatisticFunction } from '../../functions/defineStatistic';
import type { Area } from '../../functions/operand';
import type { Column } from '../../ir/column';
import type { Columns } from '../../ir/columns';
import type { Argument } from '../../ir/trialByTrial';
import type { Term } from '../../ir/varying';
import type { Matrix } from '../../workbook/matrix';
import type { Value } from '../../workbook/value';
import type { Book, FormulaCell } from '../survey/book';
import type { Calculator } from './calculator';
import type { CallStack } from './callStack';
import type { Outcome } from './outcome';

export interface StatisticRequest {
  readonly definition: StatisticFunction;
  readonly args: readonly Argument[];
  readonly cell: FormulaCell;
  /** Tells this call from every other in the workbook. */
  readonly key: string;
  readonly outcome: Outcome;
}

/** A call of `DFA.STRATEGY`. */
export interface StrategyRequest extends Pick<StatisticRequest, 'cell' | 'key' | 'outcome'> {
  readonly table: Area;
  readonly name: Value;
  /** The figure with the inputs as they are. */
  readonly today: Term | Matrix<Term>;
  /** The figure as another calculator finds it. */
  read(calculator: Calculator, outcome: Outcome): Term | Matrix<Term>;
}

/** What the same formulas mean to a run, to the check against saved values, or to the propagation of errors. */
export interface World {
  readonly book: Book;
  readonly columns: Columns;
  readonly stack: CallStack;
  readonly simulation: number;
  /** The calculator that works out this cell, or `undefined` to take its saved value. */
  calculatorOf(cell: FormulaCell): Calculator | undefined;
  /** `undefined` if draws have no meaning here. */
  uniform(source: string, perClaim: boolean): Column | undefined;
  /** `undefined` if the answer is not known yet. */
  statistic(request: StatisticRequest): Term | Matrix<Term> | undefined;
  /** The standard error of what `evaluate` gives when every statistic carries its sampling noise. */
  standardError(evaluate: (noisy: Calculator) => Term | Matrix<Term>): Term | Matrix<Term> | undefined;
  /** Absent where strategies have no meaning. It gives `undefined` if the answer is not known yet. */
  strategy?(request: StrategyRequest): Term | Matrix<Term> | undefined;
  inSimulation(simulation: number): Calculator;
  offerSimulations(count: number): void;
}
