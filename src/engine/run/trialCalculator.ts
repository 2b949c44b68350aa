import { unwrap } from '../../functions/operand';
import type { Column } from '../../ir/column';
import { Columns } from '../../ir/columns';
import { elementsOf } from '../../ir/trialByTrial';
import type { Term } from '../../ir/varying';
import { Matrix } from '../../workbook/matrix';
import { Calculator } from '../lower/calculator';
import type { CellSource, StatisticRequest } from '../lower/cellSource';
import { valueOfFigure } from '../lower/estimateStatistic';
import { Outcome, type Result } from '../lower/outcome';
import { drawsIn } from '../runtime/plainTrial';
import type { FormulaCell } from '../survey/book';
import type { RunCalculator } from './runCalculator';
import type { TrialReading } from './trialReading';

/** A result as one trial has it: plain values, and a spill of random size without its padding. */
function resultIn(reading: TrialReading, { value, size }: Result): Result {
  if (!(value instanceof Matrix)) return { value: reading.valueOf(value) };
  const [rows, columns] = [size && reading.numberOf(size.rows), size && reading.numberOf(size.columns)];
  return {
    value: Matrix.build(rows || value.rows, columns || value.columns, (row, column) =>
      reading.valueOf(value.at(row, column)),
    ),
  };
}

/** The plain evaluator in one trial of a run: each precedent has the value that the run gave it, and each draw is a number. */
export class TrialCalculator extends Calculator {
  private readonly draw: (source: string) => number;

  constructor(
    private readonly inRun: RunCalculator,
    private readonly reading: TrialReading,
  ) {
    super(inRun.book, undefined, {
      columns: new Columns(),
      simulation: inRun.simulation,
      readsAhead: inRun.readsAhead,
    });
    this.draw = drawsIn(inRun.run.samples.programSettings, reading.trial);
  }

  override calculated(cell: FormulaCell): Outcome | undefined {
    return this.inRun.model.dependencies.isCalculated(cell) ? this.outcomeOf(cell) : undefined;
  }

  /** A cell that the run's version of a formula did not read is worked out here. */
  override outcomeOf(cell: FormulaCell): Outcome {
    const known = this.outcomes.get(cell);
    if (known) return known;
    const { reading } = this;
    const { result, isKnown, hasGrown } = this.inRun.outcomeSoFar(cell) ?? {};
    if (!isKnown || !elementsOf(result!.value).every((term) => reading.has(term!))) return this.workOut(cell);
    return this.remember(cell, Object.assign(new Outcome(cell), { result: resultIn(reading, result!), hasGrown }));
  }

  /** Claims stay columns, for the plain kernels to run. */
  override uniform(source: string, perClaim: boolean): Column {
    return perClaim ? this.columns.uniform(source, true) : this.columns.drawn(source, this.draw(source));
  }

  override statistic({ key }: StatisticRequest): Term | Matrix<Term> | undefined {
    const figures = this.inRun.figures.get(key);
    return figures && unwrap(figures.map(valueOfFigure));
  }

  override inSimulation(): CellSource {
    return new Calculator(this.book, undefined, this);
  }
}
