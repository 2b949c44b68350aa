import { varies } from '../../functions/callOnColumns';
import { boxAt, type CellAddress } from '../../workbook/address';
import { LIMITS } from '../../workbook/limits';
import { WorkbookError } from '../../workbook/problem';
import type { Snapshot } from '../../workbook/snapshot';
import { describeMismatch, mismatchProblem } from '../check/compareWithSaved';
import { warningsBehind } from '../check/warningsBehind';
import type { Setting } from '../editSnapshot';
import { Model } from '../model';
import { drawSettingsOf, type Progress, requireSimulation, type SimulateOptions } from '../options';
import { Passes } from '../passes';
import { Recorder } from '../recorder';
import { nextTurn } from '../runtime/nextTurn';
import type { DrawSettings } from '../runtime/program';
import type { SpareMemory } from '../runtime/sampleMemory';
import { surveyFormula } from '../survey/surveyFormula';
import type { Target } from '../targets';
import { FED_BY_A_STATISTIC, mergeWarnings } from '../warnings';
import { readsAny, type StudyFigure } from './figures';
import { type Measurement, measurementsOf, type Reading, readVariant, type Wanted } from './measureBatch';
import { reachOf } from './reach';

export type StudyOptions = Omit<SimulateOptions, 'until' | 'selection'>;

/** What is held at once: 320 MB of samples, and about as much of columns. */
const ROOM = { values: 40_000_000, columns: 1_000_000 };
/** Past this, the variants of one pass no longer fit in cache together. */
const LARGEST_BATCH = 64;

const NEVER_KNOWN = 'A figure waits for a statistic that waits for it. Break the cycle.';

type Stage = Pick<Progress, 'stage' | 'share'>;

/** The most that one variant has been seen to add. */
interface Appetite {
  values: number;
  columns: number;
}

/** Measures figures of one workbook under many values of its inputs, all on the same draws. */
export class Study {
  readonly settings: DrawSettings;
  readonly simulation: number;
  /** The outputs that a run would record. */
  readonly outputs: readonly Pick<Target, 'address' | 'name'>[];
  /** With the inputs as they are today. */
  model: Model;
  private readonly passes: Passes;
  private readonly mostValues: number;
  private readonly appetites = new WeakMap<object, Appetite>();
  /** One of each kind, as thousands of variants may give the same warning with other numbers. */
  private readonly warned = new Map<string, string>();
  private spare?: SpareMemory;
  private passCount = 0;

  constructor(
    snapshot: Snapshot,
    private readonly options: StudyOptions,
  ) {
    this.settings = drawSettingsOf({ ...options, until: undefined });
    this.simulation = options.simulation ?? 1;
    this.mostValues = Math.min(options.maxRecordedValues ?? Infinity, LIMITS.recordedValues);
    this.passes = new Passes(snapshot, options, this.settings);
    const { targets, cone } = this.passes.compile();
    this.model = this.passes.model;
    requireSimulation(this.simulation, this.model.simulations);
    this.outputs = targets.map(({ address, name }) => ({ address, name }));
    this.warn(warningsBehind(this.model, cone));
    this.warn(this.passes.overwritten.map((cell) => `${cell}: Its formula was replaced by the value set.`));
    this.dropUnfinished();
  }

  /** The inputs that the options set. */
  get changed(): CellAddress[] {
    return this.passes.edits.map(({ address }) => address);
  }

  get simulations(): number {
    return this.passes.model.simulations;
  }

  get warnings(): string[] {
    const accepted = this.passes.mismatches.map(
      (each) => `${each.cell}: An accepted mismatch. ${describeMismatch(each)}`,
    );
    return mergeWarnings([...accepted, ...this.warned.values()]);
  }

  warn(warnings: readonly string[]): void {
    for (const warning of warnings) {
      const kind = warning.replace(/(?<![A-Z\d])[\d.,]+/g, '');
      if (!this.warned.has(kind)) this.warned.set(kind, warning);
    }
  }

  /** Whether the figure may depend on the input. */
  mayMove(input: CellAddress, figure: StudyFigure): boolean {
    const { book, dependencies } = this.model;
    const reached = [...reachOf(book, dependencies).of([input])].map((cell) => book.areaOf(cell));
    return readsAny(book, figure, [{ ...boxAt(input), sheet: book.sheetIndex(input.sheet)! }, ...reached]);
  }

  /** Whether a figure needs trials. */
  isSimulated(figure: StudyFigure): boolean {
    const { book, dependencies } = this.model;
    const estimated = [...dependencies.estimated].map((cell) => book.areaOf(cell));
    return surveyFormula(book, figure.formula).summarises || readsAny(book, figure, estimated);
  }

  /** From now on the draws are those of another seed, which is returned. */
  useFreshDraws(): number {
    const { seed } = this.settings;
    const fresh = Number.isSafeInteger(seed + 1) ? seed + 1 : 0;
    this.renew({ ...this.settings, seed: fresh });
    return fresh;
  }

  /** The figures of each variant. `stage` names the work, for the progress. */
  async measure<T = never>(
    variants: readonly (readonly Setting[])[],
    wanted: Wanted<T>,
    stage: string,
  ): Promise<Measurement<T>[]> {
    const found: Measurement<T>[] = [];
    while (found.length < variants.length) {
      const batch = variants.slice(found.length, found.length + this.makeRoom(wanted, variants.length - found.length));
      const before = this.held;
      const readings = await this.read(batch, wanted, (share) => ({
        stage,
        share: (found.length + share * batch.length) / variants.length,
      }));
      found.push(...measurementsOf(readings, this.simulation, wanted));
      this.review(readings);
      const { values = 1, columns = 1 } = this.appetites.get(wanted.figures) ?? {};
      // Of the first two, one may be today's, which was compiled before.
      const count = this.appetites.has(wanted.figures) ? batch.length : 1;
      this.appetites.set(wanted.figures, {
        values: Math.max(values, (this.held.values - before.values) / count),
        columns: Math.max(columns, (this.held.columns - before.columns) / count),
      });
      this.dropUnfinished();
    }
    return found;
  }

  private dropUnfinished(): void {
    this.model.recorder.dropWanted();
    this.model.variants.forget();
    this.model.forgetPending();
  }

  private get held(): Appetite {
    const { size, columns } = this.model.recorder;
    return { values: size * this.settings.trials, columns: columns.size };
  }

  /** How many variants to take together. All that was recorded is dropped first, if they would not fit beside it. */
  private makeRoom({ figures }: Wanted<unknown>, left: number): number {
    const each = this.appetites.get(figures);
    if (!each) return this.settings.trials > ROOM.values / LARGEST_BATCH ? 1 : 2;
    const room = { ...ROOM, values: Math.min(ROOM.values, this.mostValues / 2) };
    const fitting = (used: Appetite): number =>
      Math.floor(Math.min((room.values - used.values) / each.values, (room.columns - used.columns) / each.columns));
    const size = Math.max(1, Math.min(left, LARGEST_BATCH, fitting({ values: 0, columns: 0 })));
    if (fitting(this.held) < size) this.renew(this.model.recorder.settings);
    return size;
  }

  private renew(settings: DrawSettings): void {
    const { book, dependencies, recorder: old } = this.model;
    const recorder = new Recorder(settings, book.snapshot.date1904 ?? false, this.mostValues);
    // Sobol points go to the sources in the order met.
    for (const source of old.columns.sources) recorder.columns.uniform(source);
    this.spare = old.release();
    this.model = new Model(book, recorder, { dependencies });
  }

  /** Records what the formulas read so far are waiting for. `stageAt` is told how much of the pass is done. */
  async runPass(stageAt: (share: number) => Stage): Promise<void> {
    const { model, options, spare } = this;
    const [pass, { trials }] = [++this.passCount, this.settings];
    if (!model.recorder.hasWork) throw new WorkbookError([{ kind: 'cycle', message: NEVER_KNOWN }]);
    await model.recorder.runPass({ ...options, spare }, (done) =>
      options.onProgress?.({ pass, done, trials, ...stageAt(done / trials) }),
    );
    model.forgetPending();
  }

  private async read<T>(
    batch: readonly (readonly Setting[])[],
    wanted: Wanted<T>,
    stageAt: (share: number) => Stage,
  ): Promise<Reading[]> {
    const { model, options, simulation } = this;
    const readings: (Reading | undefined)[] = batch.map(() => undefined);
    // How many passes a batch takes is not known ahead, so the first stands for all.
    for (let reached = 0; ; reached = 1) {
      options.onProgress?.({ pass: this.passCount + 1, done: 0, trials: this.settings.trials, ...stageAt(reached) });
      for (const [i, settings] of batch.entries()) {
        await nextTurn();
        options.signal?.throwIfAborted();
        readings[i] ??= readVariant(model, settings, simulation, wanted);
      }
      this.check();
      if (readings.every((reading) => reading !== undefined)) return readings;
      await this.runPass((share) => stageAt(Math.max(reached, share)));
    }
  }

  private check(): void {
    const { model, passes } = this;
    const cone = [...model.calculator(this.simulation).outcomes.keys()];
    passes.mismatches.push(...passes.check({ cone }, model).mismatches);
    if (passes.mismatches.length > 0 && !this.options.acceptMismatches)
      throw new WorkbookError(passes.mismatches.map(mismatchProblem));
  }

  private review(readings: readonly Reading[]): void {
    for (const model of new Set([this.model, ...readings.map((reading) => reading.model)])) {
      this.warn(model.warnings(this.simulation));
      for (const [cell, { result, isKnown }] of model.calculator(this.simulation).outcomes) {
        if (this.warned.has(FED_BY_A_STATISTIC)) break;
        if (isKnown && model.dependencies.estimated.has(cell) && varies(result.value))
          this.warned.set(FED_BY_A_STATISTIC, `${cell.label}: ${FED_BY_A_STATISTIC}`);
      }
    }
  }
}
