import { isUnknown, varies } from '../../functions/callOnColumns';
import type { Figure } from '../../functions/defineStatistic';
import { unwrap } from '../../functions/operand';
import type { Column } from '../../ir/column';
import type { Argument } from '../../ir/trialByTrial';
import { isVarying, type Term } from '../../ir/varying';
import type { Sample } from '../../statistics/sample';
import { boxAt, formatBox } from '../../workbook/address';
import { Matrix } from '../../workbook/matrix';
import { fail, isError, type Value } from '../../workbook/value';
import { Calculator } from '../lower/calculator';
import type { CallStack } from '../lower/callStack';
import type { CellSource, StatisticRequest, StrategyRequest } from '../lower/cellSource';
import { estimateStatistic, readStatistic, type SampleSource, valueOfFigure } from '../lower/estimateStatistic';
import type { Lowering, Version } from '../lower/lowering';
import type { Outcome } from '../lower/outcome';
import type { CallArgument } from '../lower/statisticCall';
import type { Model } from '../model';
import type { FormulaCell } from '../survey/book';
import { alwaysFails, describeFailures, describeTextTrials } from './failedTrials';
import type { Samples } from './samples';
import { noisyTerm, standardErrorsOf } from './samplingNoise';

/** What a calculator needs of the run that it works for. */
export interface RunContext {
  /** The model that is run. Any other is a variant of it. */
  readonly model: Model;
  readonly lowering: Lowering;
  readonly samples: Samples;
  readonly stack: CallStack;
  calculatorOf(model: Model, simulation: number): RunCalculator;
  strategy(calculator: RunCalculator, request: StrategyRequest, isNoisy: boolean): Found | undefined;
}

type Found = Term | Matrix<Term>;

function describeArgument(arg: Argument): CallArgument {
  if (arg === undefined) return { kind: 'omitted' };
  if (!(arg instanceof Matrix)) return isVarying(arg) ? { kind: 'expression' } : { kind: 'value', value: arg };
  if (arg.corner)
    return { kind: 'cells', address: `${arg.corner.sheet}!${formatBox(boxAt(arg.corner, arg.rows, arg.columns))}` };
  return arg.values.some(isVarying) ? { kind: 'expression' } : { kind: 'array', rows: arg.toRows() as Value[][] };
}

/** One model in one simulation of a run: its live formulas are lowered on demand, and all others keep their saved values. */
export class RunCalculator extends Calculator {
  /** Each statistic's figures, with their errors, by the key of its call. */
  readonly figures = new Map<string, Matrix<Figure>>();
  /** How many simulations the formulas met so far offer. */
  simulations = 1;
  /** That of the model that is run, to which a variant leaves all that its changes do not reach. */
  private readonly base: RunCalculator;
  private readonly followed = new Set<Outcome>();
  private knownNoisy?: Calculator;

  constructor(
    readonly model: Model,
    simulation: number,
    readonly run: RunContext,
  ) {
    super(model.book, undefined, { ...run.lowering, simulation }, run.stack);
    this.base = model === run.model ? this : run.calculatorOf(run.model, simulation);
  }

  /** The same, but each statistic carries its sampling noise. */
  get noisy(): Calculator {
    return (this.knownNoisy ??= new NoisyCalculator(this));
  }

  /** Of the formulas that it has worked out itself. */
  get warnings(): string[] {
    const found: string[] = [];
    for (const { warnings } of this.outcomes.values()) if (warnings) found.push(...warnings);
    return found;
  }

  /** Whether a pass may yet tell more. A statistic of a cell that cannot be compiled stays pending for ever. */
  waitsFor({ isPending, isBlocked }: Outcome): boolean {
    return isPending && (!isBlocked || this.run.samples.hasWork);
  }

  /** The base's own cell, if a variant leaves this one to it. */
  leftToBase(cell: FormulaCell): FormulaCell | undefined {
    const { base, model } = this;
    const own = base === this || cell.id < 0 ? undefined : base.book.counterpartOf(cell);
    return own && base.model.versions[own.id] === model.versions[cell.id] ? own : undefined;
  }

  /** What it has made of a cell, if anything has asked for that. */
  outcomeSoFar(cell: FormulaCell): Outcome | undefined {
    const inBase = this.leftToBase(cell);
    return inBase ? this.base.outcomes.get(inBase) : this.outcomes.get(cell);
  }

  override calculated(cell: FormulaCell): Outcome | undefined {
    return this.model.dependencies.isCalculated(cell) ? this.outcomeOf(cell) : undefined;
  }

  override outcomeOf(cell: FormulaCell): Outcome {
    const inBase = this.leftToBase(cell);
    return inBase ? this.base.outcomeOf(inBase) : (this.outcomes.get(cell) ?? this.recall(cell) ?? this.workOut(cell));
  }

  override forgetPending(): void {
    super.forgetPending();
    this.knownNoisy?.forgetPending();
  }

  override inSimulation(simulation: number): RunCalculator {
    return this.run.calculatorOf(this.model, simulation);
  }

  override uniform(source: string, perClaim: boolean): Column {
    if (!perClaim) this.run.samples.meet(source);
    return this.columns.uniform(source, perClaim);
  }

  override strategy(request: StrategyRequest): Found | undefined {
    return this.run.strategy(this, request, false);
  }

  override standardError(evaluate: (noisy: CellSource) => Found): Found {
    const noisy = evaluate(this.noisy);
    const terms = noisy instanceof Matrix ? noisy : Matrix.row([noisy]);
    return unwrap(new Matrix(terms.rows, terms.columns, standardErrorsOf(this.run.samples, terms.values)));
  }

  override statistic(request: StatisticRequest): Found | undefined {
    const { definition, args, cell, key, outcome } = request;
    if (args.some(isUnknown)) return undefined;
    const { samples } = this.run;
    const source: SampleSource = {
      date1904: this.book.outline.date1904 ?? false,
      simulated: (term, subject) => this.simulated(term, subject, outcome),
      simulatedSum: (terms) => samples.sampleOfSum(terms),
      answered: (question) => samples.ahead.answerTo(question),
      warn: (message) => message && outcome.warn(`${cell.label}: ${message}`),
    };
    const figures = estimateStatistic(definition, args, source);
    if (!figures) return void samples.ahead.expect(() => readStatistic(definition, args, source));
    this.figures.set(key, figures);
    const values = new Matrix(figures.rows, figures.columns, figures.values.map(valueOfFigure));
    (outcome.calls ??= new Map()).set(key, {
      cell: cell.label,
      name: definition.name,
      args: args.map(describeArgument),
      result: values.toRows(),
    });
    return unwrap(values);
  }

  protected override remember(cell: FormulaCell, outcome: Outcome): Outcome {
    if (outcome.isLasting) this.versionOf(cell)?.keep(this.run.lowering, outcome);
    this.simulations = Math.max(this.simulations, outcome.simulations);
    return super.remember(cell, outcome);
  }

  private versionOf(cell: FormulaCell): Version | undefined {
    return this.simulation === this.run.lowering.simulation && cell.id >= 0 ? this.model.versions[cell.id] : undefined;
  }

  /**
   * What an earlier run made of a cell. Its trail is followed as evaluation would have gone, so that this run meets the
   * same cells and draws in the same order as if it were the first.
   */
  private recall(cell: FormulaCell): Outcome | undefined {
    const kept = this.versionOf(cell)?.on(this.run.lowering);
    if (!kept) return undefined;
    for (const path = [{ outcome: kept, next: 0 }]; path.length > 0;) {
      const last = path[path.length - 1];
      const step = last.outcome.trail[last.next++] as Outcome | string | undefined;
      if (step === undefined) this.adopt(path.pop()!.outcome);
      else if (typeof step === 'string') this.run.samples.meet(step);
      else if (!this.hasMet(step)) path.push({ outcome: step, next: 0 });
    }
    return kept;
  }

  private hasMet(outcome: Outcome): boolean {
    if (!outcome.cell) return this.followed.has(outcome);
    const cell = this.book.counterpartOf(outcome.cell)!;
    const inBase = this.leftToBase(cell);
    return inBase ? this.base.outcomes.has(inBase) : this.outcomes.has(cell);
  }

  private adopt(outcome: Outcome): void {
    if (!outcome.cell) return void this.followed.add(outcome);
    const cell = this.book.counterpartOf(outcome.cell)!;
    const inBase = this.leftToBase(cell);
    (inBase ? this.base : this).remember(inBase ?? cell, outcome);
  }

  /** A statistic of a cell that fails in some trials is itself an error: a cell has no room to say what it left out. */
  private simulated(term: Term, subject: string, outcome: Outcome): Sample | undefined {
    const { samples } = this.run;
    const sample = isError(term) ? undefined : samples.sampleOf(term);
    const shortened = sample && describeTextTrials(subject, term, sample);
    if (shortened) outcome.warn(shortened);
    if (!isError(term) && !sample?.summary.errors) return sample;
    const cause = isError(term) ? term : samples.causeOf(term, sample!);
    if (sample && sample.summary.errors < sample.values.length)
      fail(cause.error, describeFailures(subject, sample, cause));
    outcome.problem ??= alwaysFails(subject, cause, this.book.outline);
    return fail(cause);
  }
}

/** Works out again the figures that follow from statistics, with each statistic a small sample of its own error. */
class NoisyCalculator extends Calculator {
  constructor(private readonly plain: RunCalculator) {
    super(plain.book, undefined, plain, plain.stack);
  }

  override calculated(cell: FormulaCell): Outcome | undefined {
    return this.plain.model.dependencies.isCalculated(cell) ? this.outcomeOf(cell) : undefined;
  }

  override outcomeOf(cell: FormulaCell): Outcome {
    const { plain } = this;
    const inBase = plain.leftToBase(cell);
    if (inBase) return plain.run.calculatorOf(plain.run.model, plain.simulation).noisy.outcomeOf(inBase);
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
    return this.plain.run.strategy(this.plain, request, true);
  }

  override standardError(evaluate: (noisy: CellSource) => Found): Found {
    return this.plain.standardError(evaluate);
  }

  override statistic({ key }: StatisticRequest): Found | undefined {
    const figures = this.plain.figures.get(key);
    return figures && unwrap(figures.map((figure) => noisyTerm(this.columns, figure)));
  }
}
