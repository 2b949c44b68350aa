import { isUnknown } from '../../functions/callOnColumns';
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
import { withoutBlanks } from '../lower/cellResult';
import type { CellSource, ResampleRequest, StatisticRequest, StrategyRequest } from '../lower/cellSource';
import {
  estimateStatistic,
  nameOfSubject,
  readStatistic,
  type SampleSource,
  valueOfFigure,
} from '../lower/estimateStatistic';
import type { Lowering, Version } from '../lower/lowering';
import type { Outcome } from '../lower/outcome';
import type { CallArgument } from '../lower/statisticCall';
import type { Model } from '../model';
import type { FormulaCell } from '../survey/book';
import { alwaysFails } from './alwaysFails';
import { describeFailures } from './failedTrials';
import { NoisyCalculator } from './noisyCalculator';
import { rankedValues } from './rankedValues';
import type { Samples } from './samples';
import { standardErrorsOf } from './samplingNoise';
import { cautionsOf, type Summarised } from './statisticCautions';

/** What a calculator needs of the run that it works for. */
export interface RunContext {
  /** The model that is run. Any other is a variant of it. */
  readonly model: Model;
  readonly lowering: Lowering;
  readonly samples: Samples;
  readonly stack: CallStack;
  calculatorOf(model: Model, simulation: number): RunCalculator;
  strategy(calculator: RunCalculator, request: StrategyRequest, view?: View): Found | undefined;
}

/** Another way to calculate the same variant, such as with its sampling noise. */
export type View = (variant: RunCalculator) => Calculator;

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
  /** What the statistics that feed the model add to those figures' deviations. */
  readonly carried = new Map<string, Float64Array[]>();
  /** How many simulations the formulas met so far offer. */
  simulations = 1;
  /** That of the model that is run, to which a variant leaves all that its changes do not reach. */
  readonly base: RunCalculator;
  private readonly followed = new Set<Outcome>();
  private knownNoisy?: NoisyCalculator;

  constructor(
    readonly model: Model,
    simulation: number,
    readonly run: RunContext,
  ) {
    super(model.book, undefined, { ...run.lowering, simulation }, run.stack);
    this.base = model === run.model ? this : run.calculatorOf(run.model, simulation);
  }

  /** The same, but each statistic carries its sampling noise. */
  get noisy(): NoisyCalculator {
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

  override forget(isOutOfDate: (outcome: Outcome) => boolean): void {
    super.forget(isOutOfDate);
    this.knownNoisy?.forget(isOutOfDate);
  }

  /** Once errors have been carried, all that was made of the old ones is worked out again. */
  forgetErrors(): void {
    this.knownNoisy = undefined;
    this.forget(({ readsErrors }) => readsErrors);
  }

  override inSimulation(simulation: number): RunCalculator {
    return this.run.calculatorOf(this.model, simulation);
  }

  override uniform(source: string, perClaim: boolean): Column {
    if (!perClaim) this.run.samples.meet(source);
    return this.columns.uniform(source, perClaim);
  }

  override strategy(request: StrategyRequest, view?: View): Found | undefined {
    return this.run.strategy(this, request, view);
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
    const read: Summarised[] = [];
    const source = this.sourceFor(request, read);
    const figures = estimateStatistic(definition, args, source);
    if (!figures) return void samples.ahead.expect(() => readStatistic(definition, args, source));
    this.figures.set(key, figures);
    for (const warning of cautionsOf(request, read, this)) outcome.warn(warning);
    const count = Math.min(...read.map(({ sample }) => sample.summary.count || Infinity));
    const values = new Matrix(figures.rows, figures.columns, figures.values.map(valueOfFigure));
    (outcome.calls ??= new Map()).set(key, {
      cell: cell.label,
      name: definition.name,
      args: args.map(describeArgument),
      ...(count < samples.settings.trials && { count }),
      result: values.toRows(),
    });
    return unwrap(values);
  }

  override ranked(request: ResampleRequest): Float64Array[] | undefined {
    const read: Summarised[] = [];
    const tables = rankedValues(request, this.sourceFor(request, read));
    for (const warning of tables ? cautionsOf(request, read, this) : []) request.outcome.warn(warning);
    return tables;
  }

  /** A statistic's figures, from whichever calculator of this model, or of its base, worked them out. */
  figuresOf(key: string): Matrix<Figure> | undefined {
    // A key starts with its simulation.
    const own = this.run.calculatorOf(this.model, parseInt(key, 10));
    return own.figures.get(key) ?? own.base.figures.get(key);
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

  /** Each sample that it gives joins `read`. */
  protected sourceFor(
    { cell, outcome }: Pick<StatisticRequest, 'cell' | 'outcome'>,
    read: Summarised[] = [],
  ): SampleSource {
    const { samples } = this.run;
    return {
      date1904: this.book.outline.date1904 ?? false,
      simulated: (term, subject, isPart) => {
        // A cell would show as 0 a blank that a draw chose.
        const shown = subject ? term : withoutBlanks(this.columns, term);
        const sample = this.simulated(shown, nameOfSubject(subject), outcome);
        if (sample) read.push({ term: shown, sample, subject, isPart });
        return sample;
      },
      simulatedSum: (terms) => samples.sampleOfSum(terms),
      answered: (question) => samples.ahead.answerTo(question),
      warn: (message) => message && outcome.warn(`${cell.label}: ${message}`),
    };
  }

  /** A statistic of a cell that fails in some trials is itself an error: a cell has no room to say what it left out. */
  private simulated(term: Term, subject: string, outcome: Outcome): Sample | undefined {
    const { samples } = this.run;
    const sample = isError(term) ? undefined : samples.sampleOf(term);
    if (!isError(term) && !sample?.summary.errors) return sample;
    const cause = isError(term) ? term : samples.causeOf(term, sample!);
    if (sample && sample.summary.errors < sample.values.length)
      fail(cause.error, describeFailures(subject, sample, cause));
    outcome.problem ??= alwaysFails(subject, cause, this.book);
    return fail(cause);
  }
}
