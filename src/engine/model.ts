import type { Figure } from '../functions/defineStatistic';
import { unwrap } from '../functions/operand';
import type { Argument } from '../ir/trialByTrial';
import { isVarying, type Term } from '../ir/varying';
import type { Sample } from '../statistics/sample';
import { boxAt, formatBox } from '../workbook/address';
import { Matrix } from '../workbook/matrix';
import { fail, isError, type Value } from '../workbook/value';
import { areasReadBy, savedValuesCalculator } from './check/savedValues';
import { alwaysFails, describeFailures, describeTextTrials } from './failedTrials';
import { Calculator } from './lower/calculator';
import { CallStack } from './lower/callStack';
import { estimateStatistic, valueOfFigure } from './lower/estimateStatistic';
import type { Outcome } from './lower/outcome';
import type { CallArgument } from './lower/statisticCall';
import type { StatisticRequest, World } from './lower/world';
import type { Recorder } from './recorder';
import { noisyTerm, standardErrorsOf } from './samplingNoise';
import type { Book, FormulaCell } from './survey/book';
import { Dependencies } from './survey/dependencies';
import { underStrategy } from './variants/underStrategy';
import { type Origin, Variants } from './variants/variants';

function describeArgument(arg: Argument): CallArgument {
  if (arg === undefined) return { kind: 'omitted' };
  if (!(arg instanceof Matrix)) return isVarying(arg) ? { kind: 'expression' } : { kind: 'value', value: arg };
  if (arg.corner)
    return { kind: 'cells', address: `${arg.corner.sheet}!${formatBox(boxAt(arg.corner, arg.rows, arg.columns))}` };
  return arg.values.some(isVarying) ? { kind: 'expression' } : { kind: 'array', rows: arg.toRows() as Value[][] };
}

/** A workbook as a run sees it: the live formulas are compiled on demand, and all others keep their saved values. */
export class Model {
  readonly dependencies: Dependencies;
  /** How many simulations the workbook's tables of them offer. */
  simulations = 1;
  readonly variants: Variants;
  private readonly stack: CallStack;
  private readonly calculators = new Map<number, Calculator>();
  private readonly noisyCalculators = new Map<number, Calculator>();
  private readonly figures = new Map<string, Matrix<Figure>>();

  constructor(
    readonly book: Book,
    readonly recorder: Recorder,
    readonly origin: Origin = {},
  ) {
    this.variants = origin.variants ?? new Variants(this, (other, from) => new Model(other, recorder, from));
    this.stack = origin.variants?.base.stack ?? new CallStack();
    this.dependencies =
      origin.dependencies ??
      new Dependencies(book, (stale) => {
        const saved = savedValuesCalculator(book, stale);
        return (cell) => areasReadBy(saved, cell);
      });
  }

  isCalculated(cell: FormulaCell): boolean {
    return this.dependencies.live.has(cell) || cell.content.value === undefined;
  }

  /** The calculator that works out a cell, if any does. A variant leaves to its base what its inputs do not reach. */
  calculatorOf(cell: FormulaCell, simulation: number): Calculator | undefined {
    const { reached } = this.origin;
    if (!this.isCalculated(cell) && !reached?.has(cell)) return undefined;
    return this.keeperOf(cell).calculator(simulation);
  }

  private keeperOf(cell: FormulaCell): Model {
    return this.origin.reached?.has(cell) === false ? this.variants.base : this;
  }

  calculator(simulation: number): Calculator {
    if (!this.calculators.has(simulation)) this.calculators.set(simulation, new Calculator(this.world(simulation)));
    return this.calculators.get(simulation)!;
  }

  /** The same, but each statistic carries its sampling noise. */
  noisyCalculator(simulation: number): Calculator {
    if (!this.noisyCalculators.has(simulation)) {
      const world = this.world(simulation);
      const noisy: Calculator = new Calculator({
        ...world,
        calculatorOf: (cell) =>
          (this.dependencies.followers.has(cell) || this.origin.reached?.has(cell)) &&
          !this.dependencies.random.has(cell)
            ? this.keeperOf(cell).noisyCalculator(simulation)
            : world.calculatorOf(cell),
        statistic: ({ key }) =>
          this.figures.has(key)
            ? unwrap(this.figures.get(key)!.map((figure) => noisyTerm(world.columns, figure)))
            : undefined,
        strategy: (request) => underStrategy(this, request, { simulation, isNoisy: true }),
        inSimulation: (other) => this.noisyCalculator(other),
      });
      this.noisyCalculators.set(simulation, noisy);
    }
    return this.noisyCalculators.get(simulation)!;
  }

  forgetPending(): void {
    for (const calculator of [...this.calculators.values(), ...this.noisyCalculators.values()])
      calculator.forgetPending();
    if (this === this.variants.base) for (const variant of this.variants.models) variant.forgetPending();
  }

  /** Whether a pass may yet tell more. A statistic of a cell that cannot be compiled stays pending for ever. */
  waitsFor({ isPending, isBlocked }: Outcome): boolean {
    return isPending && (!isBlocked || this.recorder.hasWork);
  }

  /** Of the formulas that it has worked out itself. */
  warnings(simulation: number): string[] {
    return [...this.calculator(simulation).outcomes.values()].flatMap(({ warnings = [] }) => [...warnings]);
  }

  private world(simulation: number): World {
    const { book, recorder, stack } = this;
    return {
      book,
      columns: recorder.columns,
      stack,
      simulation,
      calculatorOf: (cell) => this.calculatorOf(cell, simulation),
      uniform: (source, perClaim) => recorder.columns.uniform(source, perClaim),
      statistic: (request) => this.statistic(request),
      standardError: (evaluate) => {
        const noisy = evaluate(this.noisyCalculator(simulation));
        const terms = noisy instanceof Matrix ? noisy : Matrix.row([noisy]);
        return unwrap(new Matrix(terms.rows, terms.columns, standardErrorsOf(recorder, terms.values)));
      },
      strategy: (request) => underStrategy(this, request, { simulation, isNoisy: false }),
      inSimulation: (other) => this.calculator(other),
      offerSimulations: (count) => (this.simulations = Math.max(this.simulations, count)),
    };
  }

  /** A statistic of a cell that fails in some trials is itself an error: a cell has no room to say what it left out. */
  private simulated(term: Term, subject: string, { outcome }: StatisticRequest): Sample | undefined {
    const sample = isError(term) ? undefined : this.recorder.sampleOf(term);
    const shortened = sample && describeTextTrials(subject, term, sample);
    if (shortened) outcome.warn(shortened);
    if (!isError(term) && !sample?.summary.errors) return sample;
    const cause = isError(term) ? term : this.recorder.causeOf(term, sample!);
    if (sample && sample.summary.errors < sample.values.length)
      fail(cause.error, describeFailures(subject, sample, cause));
    outcome.problem ??= alwaysFails(subject, cause, this.book.snapshot);
    return fail(cause);
  }

  private statistic(request: StatisticRequest): Term | Matrix<Term> | undefined {
    const { definition, args, cell, key, outcome } = request;
    const { unknown } = this.recorder.columns;
    if (
      args.some((arg) =>
        (arg instanceof Matrix ? arg.values : [arg]).some((term) => isVarying(term) && term.number === unknown),
      )
    )
      return undefined;
    const figures = estimateStatistic(definition, args, {
      date1904: this.book.snapshot.date1904 ?? false,
      simulated: (term, subject) => this.simulated(term, subject, request),
      simulatedSum: (terms) => this.recorder.sampleOfSum(terms),
      warn: (message) => message && outcome.warn(`${cell.label}: ${message}`),
    });
    if (!figures) return undefined;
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
}
