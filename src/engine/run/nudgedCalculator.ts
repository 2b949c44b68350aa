import { unwrap } from '../../functions/operand';
import type { Term } from '../../ir/varying';
import type { Estimate } from '../../statistics/estimate';
import type { Matrix } from '../../workbook/matrix';
import type { CellSource, ResampleRequest, StatisticRequest, StrategyRequest } from '../lower/cellSource';
import { valueOfFigure } from '../lower/estimateStatistic';
import type { Outcome } from '../lower/outcome';
import type { FormulaCell } from '../survey/book';
import { asksStrategy, directionsOf, type Nudge } from './nudges';
import { rankedValues } from './rankedValues';
import { RunCalculator } from './runCalculator';

type Found = Term | Matrix<Term>;

/** All of a run's calculators, with one nudge made one way. */
export class Nudged {
  readonly calculators = new Map<RunCalculator, NudgedCalculator>();
  /** The outcomes that rest on statistics, but not on this nudge. */
  readonly spared = new Set<Outcome>();

  /** `estimated` lists each outcome after its precedents. */
  constructor(
    readonly nudge: Nudge,
    readonly sign: 1 | -1,
    estimated: readonly Outcome[],
  ) {
    const isSpared = (step: Outcome | string): boolean =>
      typeof step === 'string' || !step.isEstimated || this.spared.has(step);
    for (const outcome of estimated)
      if (!nudge.startsIn(outcome) && !asksStrategy(outcome) && outcome.trail.every(isSpared)) this.spared.add(outcome);
  }

  readonly of = (plain: RunCalculator): NudgedCalculator => {
    if (!this.calculators.has(plain)) this.calculators.set(plain, new NudgedCalculator(plain, this));
    return this.calculators.get(plain)!;
  };
}

/** Works out again, on the same draws, all that a nudge reaches. */
class NudgedCalculator extends RunCalculator {
  constructor(
    private readonly plain: RunCalculator,
    private readonly nudged: Nudged,
  ) {
    super(plain.model, plain.simulation, plain.run);
  }

  override outcomeOf(cell: FormulaCell): Outcome {
    const { plain, nudged } = this;
    const inBase = plain.leftToBase(cell);
    if (inBase) return nudged.of(plain.base).outcomeOf(inBase);
    const outcome = plain.outcomeOf(cell);
    return !outcome.isEstimated || nudged.spared.has(outcome)
      ? outcome
      : (this.outcomes.get(cell) ?? this.workOut(cell));
  }

  override inSimulation(simulation: number): RunCalculator {
    return this.nudged.of(this.plain.inSimulation(simulation));
  }

  override strategy(request: StrategyRequest): Found | undefined {
    return this.plain.strategy(request, this.nudged.of);
  }

  override standardError(evaluate: (noisy: CellSource) => Found): Found {
    return this.plain.standardError(evaluate);
  }

  override statistic(request: StatisticRequest): Found | undefined {
    const { nudge, sign } = this.nudged;
    const figures = nudge.statistic?.key === request.key ? this.plain.figures.get(request.key) : undefined;
    if (!figures) return super.statistic(request);
    const { moves = [] } = directionsOf(figures).at(nudge.statistic!.index) ?? {};
    return unwrap(
      figures.map((figure, i) => (moves[i] ? (figure as Estimate).value + sign * moves[i] : valueOfFigure(figure))),
    );
  }

  override ranked(request: ResampleRequest): Float64Array[] | undefined {
    const { nudge, sign } = this.nudged;
    return rankedValues(request, this.sourceFor(request), nudge.signOf && ((trial) => nudge.signOf!(trial) === sign));
  }
}
