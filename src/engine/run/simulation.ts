import { varies } from '../../functions/callOnColumns';
import { elementsOf } from '../../ir/trialByTrial';
import { isVarying, type Term } from '../../ir/varying';
import type { Sampling } from '../../numerics/streams';
import type { Tail } from '../../statistics/ranking';
import type { Sample } from '../../statistics/sample';
import { type CellAddress, formatCell } from '../../workbook/address';
import { requireCount } from '../../workbook/limits';
import { Matrix } from '../../workbook/matrix';
import { WorkbookError } from '../../workbook/problem';
import { unreadRiskSettings } from '../../workbook/riskSettings';
import { cellAt, type Snapshot } from '../../workbook/snapshot';
import { type CellError, isError, type Value } from '../../workbook/value';
import type { Calculator } from '../lower/calculator';
import { type DrawCall, drawCallsOf } from '../lower/drawCalls';
import { problemsBehind } from '../lower/outcome';
import type { StatisticCall } from '../lower/statisticCall';
import type { SpareMemory } from '../runtime/sampleMemory';
import { type Mismatch, mismatchWarning } from '../savedCheck';
import type { FormulaCell } from '../survey/book';
import { alwaysFails, causesOnce } from './alwaysFails';
import { differenceWarning, type RunCheck } from './checkRun';
import type { CompiledPass } from './compilePass';
import { describeFailures, describeLeftOut, describeUnmoved } from './failedTrials';
import type { SimulateOptions } from './options';
import type { Run, Timings } from './run';
import type { RunCalculator } from './runCalculator';
import { standardErrorsOf } from './samplingNoise';
import { readTarget, type Target } from './targets';
import { mergeWarnings } from './warnings';
import {
  warningsBehind,
  warningsOfChanges,
  warningsOfCopulas,
  warningsOfMisspelt,
  warningsOfOverwritten,
  warningsOfSettings,
} from './warningsBehind';

export interface Output {
  readonly name: string;
  /** `Sheet!A1` */
  readonly cell: string;
  readonly address: CellAddress;
  /** Its bad side, where `DFA.OUTPUT` declares one. */
  readonly tail?: Tail;
  /** The cell's number format. */
  readonly format?: string;
  /** Its `summary` has the count of trials that are numbers, and of those that are errors. */
  readonly sample: Sample;
  /** Where and why the first failed trial went wrong, if any did. */
  readonly fault?: CellError;
}

/** One value, or the rows of a spill. */
export type Shown = Value | Value[][];

/** What a formula shows in one trial; `undefined` if it cannot be calculated, so that any saved value is out of date. */
export interface TrialCell {
  readonly address: CellAddress;
  readonly shown: Shown | undefined;
}

/** Replaces the elements of several results in one go. */
function mapResults(results: readonly (Term | Matrix<Term>)[], change: (terms: Term[]) => Value[]): Shown[] {
  const values = change(results.flatMap((result) => elementsOf(result) as Term[]));
  let next = 0;
  return results.map((result) =>
    result instanceof Matrix ? result.map(() => values[next++]).toRows() : values[next++],
  );
}

/** A finished run. */
export class Simulation {
  readonly trials: number;
  readonly seed: number;
  readonly sampling: Sampling;
  /** Which entry of the workbook's tables of simulations this is, and how many there are. */
  readonly simulation: number;
  readonly simulations: number;
  /** The threads that ran trials. */
  readonly threads: number;
  /** The workbook that was run: with the changed inputs, which `changed` lists, and its spills at their new sizes. */
  readonly snapshot: Snapshot;
  readonly changed: readonly CellAddress[];
  readonly outputs: readonly Output[];
  /** By `Sheet!A1`: each formula that holds or follows from a statistic or a non-random `DFA.*` function. */
  readonly statistics = new Map<string, Shown>();
  readonly calls: readonly StatisticCall[];
  /** Those that the caller accepted. Each is among the warnings too. */
  readonly mismatches: readonly Mismatch[];
  /** Which trials and formulas were put through the plain evaluator. A difference is there only if it was accepted. */
  readonly checked: RunCheck;
  readonly warnings: string[];
  readonly timings: Timings;
  private readonly calculator: RunCalculator;
  private readonly figureCells: readonly FormulaCell[];

  constructor(
    private readonly run: Run,
    private readonly last: CompiledPass,
  ) {
    const { model, samples, mismatches, timings } = run;
    ({ trials: this.trials, seed: this.seed, sampling: this.sampling } = samples.settings);
    this.simulation = run.simulation;
    this.simulations = run.simulations;
    this.threads = samples.helpers + 1;
    this.snapshot = model.book.snapshot;
    this.changed = model.settings.map(({ address }) => address);
    this.mismatches = mismatches;
    this.timings = timings;
    this.calculator = run.calculator;
    this.checked = run.checkTrials();
    this.outputs = last.targets.map((target) => this.outputOf(target));
    const failures = this.outputs.filter(({ sample }) => sample.summary.errors === this.trials);
    if (failures.length > 0)
      throw new WorkbookError(causesOnce(failures.map(({ cell, fault }) => alwaysFails(cell, fault!, model.book))));
    this.figureCells = last.figureCells.filter(
      (cell) => this.calculator.outcomeOf(cell).isKnown && !varies(this.resultOf(cell)),
    );
    const figures = mapResults(
      this.figureCells.map((cell) => this.resultOf(cell)),
      (terms) => terms as Value[],
    );
    this.figureCells.forEach((cell, i) => this.statistics.set(cell.label, figures[i]));
    this.calls = last.cone.flatMap((cell) => [...(this.calculator.outcomeOf(cell).calls?.values() ?? [])]);
    this.warnings = mergeWarnings(this.findWarnings());
  }

  private resultOf(cell: FormulaCell, calculator: Calculator = this.calculator): Term | Matrix<Term> {
    return calculator.outcomeOf(cell).result.value;
  }

  private outputOf({ address, name, tail, term }: Target): Output {
    const { samples } = this.run;
    const sample = samples.sampleOf(term)!;
    const fault = sample.summary.errors > 0 ? samples.causeOf(term, sample) : undefined;
    return {
      name,
      cell: formatCell(address),
      address,
      tail,
      format: cellAt(this.snapshot, address)?.format,
      sample,
      fault,
    };
  }

  private *findWarnings(): Generator<string> {
    const { dependencies } = this.run.model;
    if (this.checked.difference) yield differenceWarning(this.checked.difference);
    yield* this.mismatches.map(mismatchWarning);
    const { isRandom } = this;
    for (const [i, { cell, sample, fault }] of this.outputs.entries()) {
      const { term } = this.last.targets[i];
      const caution = describeLeftOut(cell, term, sample) ?? (fault ? undefined : describeUnmoved(cell, term, sample));
      if (caution) yield caution;
      if (fault) yield `${describeFailures(cell, sample, fault)} Its figures are over the other trials.`;
      else if (sample.summary.count === 0) yield `${cell}: It is not a number in any trial.`;
      else if (!isVarying(term) && isRandom) yield `${cell}: This output does not depend on any draw.`;
    }
    if (this.run.uncarried) yield this.run.uncarried;
    for (const figure of this.statistics.values()) {
      if (isError(figure) && figure.message) yield `${figure.cell}: ${figure.error} ${figure.message}`;
    }
    // IFERROR around a statistic must not hide why it failed.
    for (const { cell, result } of this.calls) {
      const [[figure]] = result;
      if (isError(figure) && figure.message && !isError(this.statistics.get(cell)))
        yield `${figure.cell ?? cell}: ${figure.error} ${figure.message}`;
    }
    yield* warningsOfSettings(this.run.model);
    yield* warningsOfMisspelt(this.run.model);
    yield* warningsOfCopulas(this.run.model, this.outputs);
    yield* warningsOfChanges(this.run.model, this.last.cone);
    yield* warningsOfOverwritten(this.run.model);
    for (const { label } of dependencies.where((survey) => survey.isLinked)) {
      yield `${label}: It links to another workbook, whose values are taken as they were last saved here.`;
    }
    yield* unreadRiskSettings(this.snapshot, this);
    yield* this.last.warnings;
    yield* warningsBehind(this.run.model, this.last.cone);
  }

  /** The standard error of each numeric entry of `statistics`, in the same shape. */
  standardErrors(): Map<string, Shown> {
    const { samples } = this.run;
    const { noisy } = this.calculator;
    const errors = mapResults(
      this.figureCells.map((cell) => this.resultOf(cell, noisy)),
      (terms) => standardErrorsOf(samples, terms),
    );
    const hasNumber = (label: string): boolean =>
      [this.statistics.get(label)].flat(2).some((value) => typeof value === 'number');
    return new Map(this.figureCells.flatMap(({ label }, i) => (hasNumber(label) ? [[label, errors[i]] as const] : [])));
  }

  /** By cell, how many trials a statistic rests on, where it leaves some out. */
  counts(): Map<string, number> {
    const partial = this.calls.filter(({ count }) => count !== undefined).sort((a, b) => b.count! - a.count!);
    return new Map(partial.map(({ cell, count }) => [cell, count!]));
  }

  /** Whether any draw reaches an output or a statistic. If none does, the figures are those of one calculation. */
  get isRandom(): boolean {
    return this.last.cone.some((cell) => varies(this.resultOf(cell)));
  }

  /** The cells whose own formulas make the draws behind the outputs and statistics. */
  get drawCells(): CellAddress[] {
    const { surveys } = this.run.model.dependencies;
    return this.last.cone
      .filter((cell) => surveys[cell.id].draws)
      .map(({ sheet, row, column }) => ({ sheet, row, column }));
  }

  /** What each call of a `DFA.*` draw gave in one trial counted from 1, so that Excel can show that trial. */
  drawCalls(trial: number): DrawCall[] {
    const { model, samples } = this.run;
    const cells = model.dependencies.where(
      ({ draws }, cell) =>
        (draws || model.dependencies.random.has(cell)) &&
        /DFA[._]/i.test(cell.content.formula ?? '') &&
        this.calculator.outcomeOf(cell).isKnown,
    );
    return drawCallsOf(this.calculator, cells, (terms) => samples.valuesInTrial(terms, trial - 1));
  }

  /** Records more cells, on the same draws. Throws a `WorkbookError` if one cannot be compiled. */
  async record(addresses: readonly CellAddress[], controls: SimulateOptions = {}): Promise<Output[]> {
    const { samples } = this.run;
    const targets = addresses.map((address) => readTarget(this.calculator, address));
    const problems = problemsBehind(targets.map((target) => target.outcome));
    if (problems.length > 0) throw new WorkbookError(problems);
    for (const { term } of targets) samples.sampleOf(term);
    if (samples.hasWork) await this.run.runPass(controls);
    const fed = targets.filter(
      ({ term, outcome }) => outcome.isEstimated && samples.sampleOf(term)!.feeds.length === 0,
    );
    if (fed.length > 0)
      await this.run.carryErrors(
        fed.map(({ address }) => address),
        false,
        (spare) => this.run.runPass({ ...controls, spare }),
      );
    return targets.map((target) => this.outputOf(target));
  }

  /** Gives up the samples, for the next run's `spare`: it keeps those that still hold, and reuses the others' memory. */
  release(): SpareMemory {
    return this.run.samples.release();
  }

  /** Every formula that the run or a changed input affects, or that had no saved value, in one trial counted from 1. */
  trial(trial: number): TrialCell[] {
    requireCount('The trial', trial, 1, this.trials);
    const { model, samples } = this.run;
    const cells = model.dependencies.where((_, cell) => model.dependencies.isCalculated(cell));
    const known = cells.filter((cell) => this.calculator.outcomeOf(cell).isKnown);
    const shown = mapResults(
      known.map((cell) => this.resultOf(cell)),
      (terms) => samples.valuesInTrial(terms, trial - 1),
    );
    const byCell = new Map(known.map((cell, i) => [cell, shown[i]]));
    return cells.map((cell) => ({
      address: { sheet: cell.sheet, row: cell.row, column: cell.column },
      shown: byCell.get(cell),
    }));
  }
}
