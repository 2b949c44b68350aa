import { Outcome } from '../lower/outcome';
import type { FormulaCell } from '../survey/book';
import type { Run } from './run';
import { RunCalculator } from './runCalculator';

const NOT_LOOKED_AT = Object.assign(new Outcome(), { isPending: true });

/** Evaluates the formulas that it is asked for, but none of the random cells behind them, whose values it leaves unknown. */
export class Glance extends RunCalculator {
  constructor(run: Run) {
    super(run.model, run.simulation, run);
  }

  override calculated(cell: FormulaCell): Outcome | undefined {
    const { random, surveys } = this.model.dependencies;
    return random.has(cell) && !surveys[cell.id].marksOutput ? NOT_LOOKED_AT : super.calculated(cell);
  }

  override strategy(): undefined {
    return undefined;
  }
}
