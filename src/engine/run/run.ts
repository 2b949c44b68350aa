import type { Term } from '../../ir/varying';
import { type CellAddress, formatCell } from '../../workbook/address';
import type { CellEdit } from '../../workbook/editSnapshot';
import type { Matrix } from '../../workbook/matrix';
import { WorkbookError } from '../../workbook/problem';
import { fail } from '../../workbook/value';
import { type Content, latestOf, MOST_SPILL_ROUNDS, type Setting, spillEdit, unsettledSpill } from '../changes';
import { CallStack } from '../lower/callStack';
import type { StrategyRequest } from '../lower/cellSource';
import { isPending } from '../lower/outcome';
import type { Model } from '../model';
import type { DrawSettings } from '../runtime/program';
import type { SpareMemory } from '../runtime/sampleMemory';
import { type CheckResult, type Mismatch, mismatchProblem } from '../savedCheck';
import type { FormulaCell } from '../survey/book';
import { carryErrors } from './carryErrors';
import { checkRun, differenceProblem, type RunCheck } from './checkRun';
import { type CompiledPass, compilePass } from './compilePass';
import { mostValuesOf, type SimulateOptions } from './options';
import { RunCalculator, type RunContext, type View } from './runCalculator';
import { Samples } from './samples';
import { type ReadVariant, underStrategy } from './underStrategy';

/** In milliseconds. Statistics are worked out while formulas are evaluated, so they are the passes after the first. */
export interface Timings {
  compile: number;
  simulate: number;
  statistics: number;
}

/** Strategies whose figures or inputs ask for other strategies could otherwise go on for ever. */
const DEEPEST_STRATEGY = 8;

/** What a run has that a fresh start of it keeps. */
interface Carried {
  readonly mismatches: Mismatch[];
  readonly checked: Set<FormulaCell>;
  passes: number;
}

/** One model, and any variants of it, on one set of draws. It alternates between evaluating cells and running trials. */
export class Run implements RunContext {
  readonly simulation: number;
  readonly samples: Samples;
  readonly stack = new CallStack();
  readonly timings: Timings = { compile: 0, simulate: 0, statistics: 0 };
  /** The warning, if statistics feed the model and their errors could not be carried. */
  uncarried?: string;
  /** By simulation. */
  private readonly calculators = new Map<Model, RunCalculator[]>();
  /** By their changes. */
  private readonly variants = new Map<string, Model>();
  private strategyDepth = 0;

  constructor(
    /** It is replaced if its spills grow. */
    public model: Model,
    readonly options: SimulateOptions,
    settings: DrawSettings,
    readonly lowering = model.origin.graph.take({
      simulation: options.simulation ?? 1,
      readsAhead: settings.sampling === 'sobol',
    }),
    private readonly carried: Carried = { mismatches: [], checked: new Set(), passes: 0 },
  ) {
    this.simulation = lowering.simulation;
    const { date1904 } = model.book.outline;
    this.samples = new Samples(
      lowering.columns,
      settings,
      date1904,
      mostValuesOf(options),
      options.spare,
      options.simd,
    );
  }

  /** That of the model itself, in the simulation that is run. */
  get calculator(): RunCalculator {
    return this.calculatorOf(this.model, this.simulation);
  }

  /** Those of the variants, in the same simulation. */
  get variantCalculators(): RunCalculator[] {
    return [...this.variants.values()].flatMap((each) =>
      each === this.model ? [] : this.calculatorOf(each, this.simulation),
    );
  }

  /** How many simulations the workbook's tables of them offer. */
  get simulations(): number {
    return Math.max(1, ...(this.calculators.get(this.model) ?? []).flatMap((each) => each.simulations));
  }

  /** The saved values that `check` has found to differ from ours. */
  get mismatches(): readonly Mismatch[] {
    return this.carried.mismatches;
  }

  get passes(): number {
    return this.carried.passes;
  }

  calculatorOf(model: Model, simulation: number): RunCalculator {
    if (!this.calculators.has(model)) this.calculators.set(model, []);
    return (this.calculators.get(model)![simulation] ??= new RunCalculator(model, simulation, this));
  }

  /** Evaluates the workbook until its spills have settled. It runs no trials. */
  compile(): CompiledPass {
    for (let round = 0; ; round++) {
      const pass = compilePass(this.calculator, () => this.variantCalculators, this.options);
      if (pass.spills.length === 0) return pass;
      if (round === MOST_SPILL_ROUNDS) throw unsettledSpill(pass.spills[0]);
      this.samples.dropWanted();
      this.calculators.clear();
      this.variants.clear();
      this.model = this.model.withSpills(pass.spills);
    }
  }

  /** Compares with their saved values the formulas of the cone, and those of the variants, that have not been compared yet. */
  check(cone: Iterable<FormulaCell>): CheckResult {
    const { saved } = this.model.origin;
    const { checked, mismatches } = this.carried;
    const fresh: FormulaCell[] = [];
    for (const cells of [cone, ...this.variantCalculators.map(({ outcomes }) => outcomes.keys())]) {
      for (const cell of cells) {
        const asSaved = cell.content.value === undefined ? undefined : saved.book.counterpartOf(cell);
        if (asSaved && !checked.has(asSaved) && checked.add(asSaved)) fresh.push(asSaved);
      }
    }
    const result = saved.compare(fresh);
    for (const mismatch of result.mismatches) mismatches.push(mismatch);
    return result;
  }

  /** Puts some trials through the plain evaluator. Throws a `WorkbookError` at a difference, unless that is accepted. */
  checkTrials(): RunCheck {
    const started = performance.now();
    const checked = checkRun(this.allCalculators, this.samples, this.options.checkedTrials);
    this.timings.statistics += performance.now() - started;
    if (checked.difference && !this.options.acceptMismatches)
      throw new WorkbookError([differenceProblem(checked.difference)]);
    return checked;
  }

  /** Records what the formulas evaluated so far are waiting for. */
  async runPass(controls: SimulateOptions = this.options): Promise<void> {
    const started = performance.now();
    const [pass, { trials }] = [++this.carried.passes, this.samples.settings];
    await this.samples.runPass(controls, (done) => controls.onProgress?.({ pass, done, trials }));
    this.forgetPending();
    this.timings.simulate += performance.now() - started;
  }

  /**
   * Carries the errors of the statistics that feed the model into some outputs, and perhaps into the other statistics.
   * If it has, what read a standard error must be evaluated again.
   */
  async carryErrors(
    outputs: readonly CellAddress[],
    ofStatistics: boolean,
    runPass = (spare: SpareMemory): Promise<void> => this.runPass({ ...this.options, spare }),
  ): Promise<boolean> {
    const { isCarried, warning } = await carryErrors({
      calculators: this.allCalculators,
      outputs,
      ofStatistics,
      runPass,
    });
    this.uncarried ??= warning;
    return isCarried;
  }

  /** Runs passes until every statistic has its sample and its error. Throws a `WorkbookError` that lists all that stands in the way. */
  async finish(): Promise<CompiledPass> {
    const pass = await this.settle();
    const outputs = pass.targets.map(({ address }) => address);
    return (await this.carryErrors(outputs, true)) ? this.settle() : pass;
  }

  private async settle(): Promise<CompiledPass> {
    for (;;) {
      const started = performance.now();
      const pass = this.compile();
      this.check(pass.cone);
      const problems = [
        ...pass.problems,
        ...(this.options.acceptMismatches ? [] : this.mismatches.map(mismatchProblem)),
      ];
      this.timings[this.passes === 0 ? 'compile' : 'statistics'] += performance.now() - started;
      if (problems.length > 0) throw new WorkbookError(problems);
      if (!this.samples.hasWork) return pass;
      await this.runPass();
    }
  }

  /**
   * What `read` finds in the model with some inputs changed. The variant has the same draws, and shares every column and
   * sample that those inputs do not change. Of two settings of one cell, the later holds.
   */
  readVariant<T>(given: readonly Setting<Content>[], simulation: number, read: (variant: RunCalculator) => T): T {
    const settings = latestOf(given)
      .filter(({ address, value }) => value !== (this.model.book.contentOf(address)?.value ?? null))
      .sort((a, b) => (formatCell(a.address) < formatCell(b.address) ? -1 : 1));
    const key = JSON.stringify(settings.map(({ address, value }) => [formatCell(address), value]));
    this.samples.mergesClaimLoops = true;
    if (!this.variants.has(key)) this.variants.set(key, this.model.with(settings));
    for (let round = 0; ; round++) {
      const variant = this.calculatorOf(this.variants.get(key)!, simulation);
      const found = read(variant);
      const spills = this.spillsOf(variant);
      if (spills.length === 0) return found;
      if (round === MOST_SPILL_ROUNDS) throw unsettledSpill(spills[0]);
      this.variants.set(key, variant.model.withSpills(spills));
    }
  }

  strategy(calculator: RunCalculator, request: StrategyRequest, view?: View): Term | Matrix<Term> | undefined {
    const { model, simulation } = calculator;
    const inherited = model.settings.filter((setting) => !this.model.settings.includes(setting));
    const readVariant: ReadVariant = (own, read) =>
      this.strategyDepth > DEEPEST_STRATEGY
        ? fail('#VALUE!', `Strategies lie more than ${DEEPEST_STRATEGY} deep within one another. Use fewer.`)
        : this.readVariant([...inherited, ...own], simulation, read);
    this.strategyDepth++;
    try {
      return underStrategy(calculator, request, readVariant, view);
    } finally {
      this.strategyDepth--;
    }
  }

  /** Drops the variants, and all that was waiting for a pass. The samples stay. */
  dropUnfinished(): void {
    this.samples.dropWanted();
    this.variants.clear();
    for (const model of this.calculators.keys()) if (model !== this.model) this.calculators.delete(model);
    this.forgetPending();
  }

  /** A run that goes on from this one with an empty graph, and takes over the memory of its samples. */
  afresh(settings: DrawSettings): Run {
    const { model, options, lowering, samples } = this;
    const spare = samples.release();
    const run = new Run(model, { ...options, spare }, settings, model.origin.graph.renew(lowering), this.carried);
    for (const source of samples.sources) run.samples.meet(source);
    return run;
  }

  /** That of the model itself comes first. */
  private get allCalculators(): RunCalculator[] {
    return [...new Set([this.calculator, ...[...this.calculators.values()].flat()])];
  }

  private forgetPending(): void {
    for (const calculator of this.allCalculators) calculator.forget(isPending);
  }

  /** A spill that nothing has read may yet grow into cells that were read as blanks. Statistics are too dear to try. */
  private spillsOf(variant: RunCalculator): CellEdit[] {
    const { dependencies } = variant.model;
    const base = this.calculatorOf(this.model, variant.simulation);
    const spills: CellEdit[] = [];
    for (const cell of dependencies.spillers) {
      if (!dependencies.isCalculated(cell)) continue;
      const inBase = variant === base ? cell : variant.leftToBase(cell);
      const isTried = !inBase && !dependencies.wasEstimated(cell);
      const outcome = isTried ? variant.outcomeOf(cell) : (inBase ? base : variant).outcomes.get(inBase ?? cell);
      if (outcome?.hasGrown) spills.push(spillEdit(cell, outcome.result.value as Matrix<unknown>));
    }
    return spills;
  }
}
