import { areaOn } from '../../functions/operand';
import { boxAt, type CellAddress } from '../../workbook/address';
import { WorkbookError } from '../../workbook/problem';
import type { Setting } from '../changes';
import type { Calculator } from '../lower/calculator';
import type { Model } from '../model';
import { differenceWarning, joinChecks, NOTHING_CHECKED, type RunCheck } from '../run/checkRun';
import { drawSettingsOf, mostValuesOf, type Progress, requireSimulation, type SimulateOptions } from '../run/options';
import { Run } from '../run/run';
import type { Target } from '../run/targets';
import { mergeWarnings } from '../run/warnings';
import { warningsBehind, warningsOfOverwritten, warningsOfSettings } from '../run/warningsBehind';
import { nextTurn } from '../runtime/nextTurn';
import type { DrawSettings } from '../runtime/program';
import type { SpareMemory } from '../runtime/sampleMemory';
import { mismatchProblem, mismatchWarning } from '../savedCheck';
import { surveyFormula } from '../survey/surveyFormula';
import { readsAny, type StudyFigure } from './figures';
import { type Measurement, measurementsOf, type Reading, readVariant, type Wanted } from './measureBatch';

export type StudyOptions = Omit<SimulateOptions, 'until' | 'selection'>;

/** What is held at once: 320 MB of samples, and about as much of columns. */
const ROOM = { values: 40_000_000, columns: 1_000_000 };
/** Past this, the variants of one pass no longer fit in cache together. */
const LARGEST_BATCH = 64;

/** Batches differ only in their inputs' values, so one in this many is checked. */
const BATCHES_A_CHECK = 10;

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
  readonly outputs: readonly Pick<Target, 'address' | 'name' | 'tail'>[];
  readonly simulations: number;
  /** The trials and formulas, of all variants, that were put through the plain evaluator. */
  checked: RunCheck = NOTHING_CHECKED;
  private run: Run;
  private batches = 0;
  private readonly appetites = new WeakMap<object, Appetite>();
  /** One of each kind, as thousands of variants may give the same warning with other numbers. */
  private readonly warned = new Map<string, string>();

  constructor(
    model: Model,
    private readonly options: StudyOptions,
  ) {
    this.settings = drawSettingsOf({ ...options, until: undefined });
    const run = (this.run = new Run(model.with(options.set ?? {}), options, this.settings));
    const { targets, cone } = run.compile();
    ({ simulation: this.simulation, simulations: this.simulations } = run);
    requireSimulation(this.simulation, this.simulations);
    this.outputs = targets.map(({ address, name, tail }) => ({ address, name, tail }));
    this.warn([
      ...warningsOfSettings(run.model),
      ...warningsBehind(run.model, cone),
      ...warningsOfOverwritten(run.model),
    ]);
    run.dropUnfinished();
  }

  /** With the inputs as they are today. */
  get model(): Model {
    return this.run.model;
  }

  get calculator(): Calculator {
    return this.run.calculator;
  }

  get warnings(): string[] {
    return mergeWarnings([...this.run.mismatches.map(mismatchWarning), ...this.warned.values()]);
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
    const place = book.placeOf(input);
    const reached = dependencies.movedBy(place).list();
    return readsAny(book, figure, [
      areaOn(place.sheetIndex, boxAt(input)),
      ...reached.map((cell) => book.areaOf(cell)),
    ]);
  }

  /** Whether a figure needs trials. */
  isSimulated(figure: StudyFigure): boolean {
    const { book, dependencies } = this.model;
    const estimated = dependencies.estimated.list().map((cell) => book.areaOf(cell));
    return surveyFormula(book, figure.formula).summarises || readsAny(book, figure, estimated);
  }

  /** From now on the draws are those of another seed, which is returned. */
  useFreshDraws(): number {
    const { seed } = this.settings;
    const fresh = Number.isSafeInteger(seed + 1) ? seed + 1 : 0;
    this.run = this.run.afresh({ ...this.settings, seed: fresh });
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
      const stageAt = (share: number): Stage => ({
        stage,
        share: (found.length + share * batch.length) / variants.length,
      });
      let readings = await this.read(batch, wanted, stageAt);
      const runPass = (spare: SpareMemory): Promise<void> => this.runPass(() => stageAt(1), spare);
      if (!wanted.isBare && (await this.run.carryErrors([], true, runPass)))
        readings = await this.read(batch, wanted, () => stageAt(1));
      found.push(...measurementsOf(this.run, readings, wanted));
      this.review(readings);
      if (this.batches++ % BATCHES_A_CHECK === 0) this.checkTrials();
      const { values = 1, columns = 1 } = this.appetites.get(wanted.figures) ?? {};
      // Of the first two, one may be today's, which was compiled before.
      const count = this.appetites.has(wanted.figures) ? batch.length : 1;
      this.appetites.set(wanted.figures, {
        values: Math.max(values, (this.held.values - before.values) / count),
        columns: Math.max(columns, (this.held.columns - before.columns) / count),
      });
      this.run.dropUnfinished();
    }
    return found;
  }

  private get held(): Appetite {
    const { size, columns } = this.run.samples;
    return { values: size * this.settings.trials, columns: columns.size };
  }

  /** How many variants to take together. All that was recorded is dropped first, if they would not fit beside it. */
  private makeRoom({ figures }: Wanted<unknown>, left: number): number {
    const each = this.appetites.get(figures);
    if (!each) return this.settings.trials > ROOM.values / LARGEST_BATCH ? 1 : 2;
    const room = { ...ROOM, values: Math.min(ROOM.values, mostValuesOf(this.options) / 2) };
    const fitting = (used: Appetite): number =>
      Math.floor(Math.min((room.values - used.values) / each.values, (room.columns - used.columns) / each.columns));
    const size = Math.max(1, Math.min(left, LARGEST_BATCH, fitting({ values: 0, columns: 0 })));
    if (fitting(this.held) < size) this.run = this.run.afresh(this.run.samples.settings);
    return size;
  }

  /** Records what the formulas read so far are waiting for. `stageAt` is told how much of the pass is done. */
  async runPass(stageAt: (share: number) => Stage, spare = this.run.options.spare): Promise<void> {
    const { run, options } = this;
    if (!run.samples.hasWork) throw new WorkbookError([{ kind: 'cycle', message: NEVER_KNOWN }]);
    const onProgress = (progress: Progress): void =>
      options.onProgress?.({ ...progress, ...stageAt(progress.done / progress.trials) });
    await run.runPass({ ...run.options, onProgress, spare });
  }

  private async read<T>(
    batch: readonly (readonly Setting[])[],
    wanted: Wanted<T>,
    stageAt: (share: number) => Stage,
  ): Promise<Reading[]> {
    const { run, options } = this;
    const readings: (Reading | undefined)[] = batch.map(() => undefined);
    // How many passes a batch takes is not known ahead, so the first stands for all.
    for (let reached = 0; ; reached = 1) {
      options.onProgress?.({ pass: run.passes + 1, done: 0, trials: this.settings.trials, ...stageAt(reached) });
      for (const [i, settings] of batch.entries()) {
        await nextTurn();
        options.signal?.throwIfAborted();
        readings[i] ??= readVariant(run, settings, wanted);
      }
      this.check();
      if (readings.every((reading) => reading !== undefined)) return readings;
      await this.runPass((share) => stageAt(Math.max(reached, share)));
    }
  }

  private check(): void {
    const { run } = this;
    run.check(run.calculator.outcomes.keys());
    if (run.mismatches.length > 0 && !this.options.acceptMismatches)
      throw new WorkbookError(run.mismatches.map(mismatchProblem));
  }

  private checkTrials(): void {
    const checked = this.run.checkTrials();
    if (checked.difference) this.warn([differenceWarning(checked.difference)]);
    this.checked = joinChecks(this.checked, checked);
  }

  private review(readings: readonly Reading[]): void {
    for (const calculator of new Set([this.run.calculator, ...readings.map(({ variant }) => variant)])) {
      this.warn(calculator.warnings);
    }
    if (this.run.uncarried) this.warn([this.run.uncarried]);
  }
}
