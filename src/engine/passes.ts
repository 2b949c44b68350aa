import { formatCell } from '../workbook/address';
import { LIMITS } from '../workbook/limits';
import { UsageError, WorkbookError } from '../workbook/problem';
import { cellAt, type Snapshot } from '../workbook/snapshot';
import { type CheckResult, compareWithSaved, type Mismatch, mismatchProblem } from './check/compareWithSaved';
import { type CompiledPass, compilePass } from './compilePass';
import { type CellEdit, editSnapshot, labelsOf, locateCells, settingEdit } from './editSnapshot';
import { Model } from './model';
import type { SimulateOptions } from './options';
import { Recorder } from './recorder';
import type { DrawSettings } from './runtime/program';
import { MOST_SPILL_ROUNDS, unsettledSpill } from './spills';
import { Book } from './survey/book';

/** In milliseconds. Statistics are worked out while formulas are evaluated, so they are the passes after the first. */
export interface Timings {
  compile: number;
  simulate: number;
  statistics: number;
}

function inputEdits(snapshot: Snapshot, set: SimulateOptions['set'] = {}): CellEdit[] {
  return Object.entries(set).flatMap(([text, value]) => {
    if (typeof value === 'number' && !Number.isFinite(value))
      throw new UsageError(`The value for ${text} must be finite.`);
    return locateCells(snapshot, text).map((address) => settingEdit({ address, value }));
  });
}

/** Alternates between evaluating the workbook and running trials, until every statistic has its sample. */
export class Passes {
  model: Model;
  readonly recorder: Recorder;
  readonly edits: readonly CellEdit[];
  readonly mismatches: Mismatch[] = [];
  readonly timings: Timings = { compile: 0, simulate: 0, statistics: 0 };
  /** The workbook as it was saved, before any input was changed. */
  private readonly saved: Book;
  private readonly checked = new Set<string>();
  private passes = 0;

  constructor(
    snapshot: Snapshot,
    readonly options: SimulateOptions,
    settings: DrawSettings,
  ) {
    const started = performance.now();
    const mostValues = Math.min(options.maxRecordedValues ?? Infinity, LIMITS.recordedValues);
    this.recorder = new Recorder(settings, snapshot.date1904 ?? false, mostValues);
    this.saved = new Book(snapshot);
    this.edits = inputEdits(snapshot, options.set);
    for (const { address } of this.edits) {
      const { array } = this.saved.ownerAt(this.saved.sheetIndex(address.sheet)!, address.row, address.column) ?? {};
      if (array && array.rows * array.columns > 1)
        throw new UsageError(`${formatCell(address)} is part of an array formula, and cannot be set alone.`);
    }
    this.model = new Model(
      this.edits.length > 0 ? this.bookOf(editSnapshot(snapshot, this.edits)) : this.saved,
      this.recorder,
    );
    this.timings.compile = performance.now() - started;
  }

  private bookOf(snapshot: Snapshot): Book {
    return new Book(snapshot, labelsOf(this.edits), this.saved.parsed);
  }

  /** The formulas that were replaced by values. */
  get overwritten(): string[] {
    return this.edits
      .filter(({ address }) => cellAt(this.saved.snapshot, address)?.formula !== undefined)
      .map(({ address }) => formatCell(address));
  }

  /** Evaluates the workbook until its spills have settled. It runs no trials. */
  compile(): CompiledPass {
    for (let round = 0; ; round++) {
      const pass = compilePass(this.model, this.options);
      if (pass.spills.length === 0) return pass;
      if (round === MOST_SPILL_ROUNDS) throw unsettledSpill(pass.spills[0]);
      this.recorder.dropWanted();
      this.model = new Model(this.bookOf(editSnapshot(this.model.book.snapshot, pass.spills)), this.recorder);
    }
  }

  /** Checks the formulas of the cone, and those of a model's variants, that have not been checked yet. */
  check({ cone }: Pick<CompiledPass, 'cone'>, { variants } = this.model): CheckResult {
    const varied = variants.models.flatMap((model) => [
      ...model.calculator(this.options.simulation ?? 1).outcomes.keys(),
    ]);
    const fresh = [...cone, ...varied].filter(
      ({ label, content }) => content.value !== undefined && !this.checked.has(label) && this.checked.add(label),
    );
    return compareWithSaved(
      this.saved,
      fresh.flatMap(({ sheetIndex, row, column }) => this.saved.ownerAt(sheetIndex, row, column) ?? []),
    );
  }

  async runPass(controls: SimulateOptions = this.options): Promise<void> {
    const started = performance.now();
    const [pass, { trials }] = [++this.passes, this.recorder.settings];
    await this.recorder.runPass(controls, (done) => controls.onProgress?.({ pass, done, trials }));
    this.model.forgetPending();
    this.timings.simulate += performance.now() - started;
  }

  /** Throws a `WorkbookError` that lists all that stands in the way. */
  async finish(): Promise<CompiledPass> {
    for (;;) {
      const started = performance.now();
      const pass = this.compile();
      this.mismatches.push(...this.check(pass).mismatches);
      const problems = [
        ...pass.problems,
        ...(this.options.acceptMismatches ? [] : this.mismatches.map(mismatchProblem)),
      ];
      this.timings[this.passes === 0 ? 'compile' : 'statistics'] += performance.now() - started;
      if (problems.length > 0) throw new WorkbookError(problems);
      if (!this.recorder.hasWork) return pass;
      await this.runPass();
    }
  }
}
