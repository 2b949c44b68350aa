import type { StatisticFunction } from '../../functions/defineStatistic';
import type { Area } from '../../functions/operand';
import type { Column } from '../../ir/column';
import type { Argument } from '../../ir/trialByTrial';
import type { Term } from '../../ir/varying';
import type { Matrix } from '../../workbook/matrix';
import type { CellError, Value } from '../../workbook/value';
import type { Book, FormulaCell } from '../survey/book';
import type { CallStack } from './callStack';
import type { Lowering } from './lowering';
import type { Outcome } from './outcome';
import type { Ranges } from './ranges';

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
  read(source: CellSource, outcome: Outcome): Term | Matrix<Term>;
}

/** A call of `DFA.RESAMPLE`. */
export interface ResampleRequest extends Pick<StatisticRequest, 'cell' | 'outcome'> {
  readonly cells: Matrix<Term>;
  /** What ranks the trials; the sum of the cells by default. */
  readonly by?: Matrix<Term>;
}

/** All that a formula asks of the workbook around it. A `Calculator` answers. */
export interface CellSource extends Lowering {
  readonly book: Book;
  readonly stack: CallStack;
  readonly ranges: Ranges;
  /** One cell's value, as the formula behind `reader` sees it. */
  read(sheet: number, row: number, column: number, reader: Outcome): Term;
  /** What working out a formula gives, or `undefined` if its saved value is taken. */
  calculated(cell: FormulaCell): Outcome | undefined;
  /** Works on one case of a cell's random range. A cycle that only this case runs into is an error of this case. */
  inCase<T>(cell: FormulaCell, outcome: Outcome, work: () => T): T | CellError;
  inSimulation(simulation: number): CellSource;

  /** These give `undefined` where the answer is not known: not yet, or not without a run. */
  uniform(source: string, perClaim: boolean): Column | undefined;
  statistic(request: StatisticRequest): Term | Matrix<Term> | undefined;
  /** For each cell, its values in the order of the trials' ranks. */
  ranked(request: ResampleRequest): Float64Array[] | undefined;
  /** The standard error of what `evaluate` gives when every statistic carries its sampling noise. */
  standardError(evaluate: (noisy: CellSource) => Term | Matrix<Term>): Term | Matrix<Term> | undefined;
  strategy(request: StrategyRequest): Term | Matrix<Term> | undefined;
}
