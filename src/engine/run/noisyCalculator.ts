import { varies } from '../../functions/callOnColumns';
import type { Figure } from '../../functions/defineStatistic';
import { unwrap } from '../../functions/operand';
import { ancestorsOf, type Column } from '../../ir/column';
import { elementsOf } from '../../ir/trialByTrial';
import { isVarying, type Term } from '../../ir/varying';
import { Estimate } from '../../statistics/estimate';
import type { Matrix } from '../../workbook/matrix';
import { Calculator } from '../lower/calculator';
import type { CellSource, ResampleRequest, StatisticRequest, StrategyRequest } from '../lower/cellSource';
import type { Outcome } from '../lower/outcome';
import type { Model } from '../model';
import type { FormulaCell } from '../survey/book';
import { noisyTerm } from './samplingNoise';

type Found = Term | Matrix<Term>;

/** What it needs of the calculator whose figures it makes noisy. */
interface Plain extends Calculator {
  readonly model: Model;
  readonly base: Plain;
  readonly noisy: Calculator;
  readonly figures: ReadonlyMap<string, Matrix<Figure>>;
  readonly carried: ReadonlyMap<string, Float64Array[]>;
  leftToBase(cell: FormulaCell): FormulaCell | undefined;
  inSimulation(simulation: number): Plain;
  uniform(source: string, perClaim: boolean): Column;
  standardError(evaluate: (noisy: CellSource) => Found): Found;
  strategy(request: StrategyRequest, view?: (variant: Plain) => Calculator): Found | undefined;
}

const plusDeviations = (figure: Figure, more?: Float64Array): Figure =>
  figure instanceof Estimate && more ? Estimate.sum([figure, new Estimate(0, more)]) : figure;

/** Works out again the figures that follow from statistics, with each statistic a small sample of its own error. */
export class NoisyCalculator extends Calculator {
  /** The arguments of each statistic that it has met, as far as they are columns. */
  readonly arguments: Column[] = [];
  /** The key of the statistic whose noise each column is. */
  readonly keysOfNoise = new Map<Column, string>();

  constructor(private readonly plain: Plain) {
    super(plain.book, undefined, plain, plain.stack);
  }

  override calculated(cell: FormulaCell): Outcome | undefined {
    return this.plain.model.dependencies.isCalculated(cell) ? this.outcomeOf(cell) : undefined;
  }

  override outcomeOf(cell: FormulaCell): Outcome {
    const { plain } = this;
    const inBase = plain.leftToBase(cell);
    if (inBase) return plain.base.noisy.outcomeOf(inBase);
    const outcome = plain.outcomeOf(cell);
    return outcome.isEstimated && !varies(outcome.result.value) ? super.outcomeOf(cell) : outcome;
  }

  override inSimulation(simulation: number): CellSource {
    return this.plain.inSimulation(simulation).noisy;
  }

  override uniform(source: string, perClaim: boolean): Column {
    return this.plain.uniform(source, perClaim);
  }

  override strategy(request: StrategyRequest): Found | undefined {
    return this.plain.strategy(request, (variant) => variant.noisy);
  }

  override standardError(evaluate: (noisy: CellSource) => Found): Found {
    return this.plain.standardError(evaluate);
  }

  /** Here it is met only inside a statistic, whose figures are known, so any tables serve. */
  override ranked({ cells }: ResampleRequest): Float64Array[] {
    return cells.values.map(() => Float64Array.of(0, 1));
  }

  override statistic({ key, args }: StatisticRequest): Found | undefined {
    for (const { number, tag } of args.flatMap(elementsOf).filter(isVarying)) this.arguments.push(number, tag);
    const carried = this.plain.carried.get(key);
    const terms = this.plain.figures
      .get(key)
      ?.map((figure, i) => noisyTerm(this.columns, plusDeviations(figure, carried?.[i])));
    for (const { number } of terms?.values.filter(isVarying) ?? []) this.keysOfNoise.set(number, key);
    return terms && unwrap(terms);
  }
}

/** The keys of the statistics that others, among those met so far, take as arguments. */
export function keysInArguments(calculators: readonly NoisyCalculator[]): string[] {
  const keys = new Map(calculators.flatMap(({ keysOfNoise }) => [...keysOfNoise]));
  const oldest = [...keys.keys()].reduce((least, { id }) => Math.min(least, id), Infinity);
  const taken = ancestorsOf(
    calculators.flatMap((each) => each.arguments),
    ({ id }) => id < oldest,
  );
  return taken.flatMap((column) => keys.get(column) ?? []);
}
