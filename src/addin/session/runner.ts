import type { DecisionRequest } from '../../analysis/decisions/decide';
import type { Progress } from '../../engine/run/options';
import type { SheetRange, WorkbookHost } from '../../hosts/excel/workbookHost';
import type { StoredRun } from '../../persistence/storedState';
import { formatCount } from '../../workbook/limits';
import { UsageError, WorkbookError } from '../../workbook/problem';
import type { Snapshot } from '../../workbook/snapshot';
import type { Value } from '../../workbook/value';
import { cellCount, MOST_SELECTED_CELLS } from '../sheetRanges';
import { EngineClient } from '../worker/engineClient';
import type { RunRequest, RunResult } from '../worker/heldRun';
import type { Query, QueryArguments, QueryResult } from '../worker/queries';
import { type CallTraffic, pause } from './callTraffic';
import { agree } from './matchCall';
import type { ModelReader, Reading } from './modelReader';
import type { Publisher } from './publisher';
import type { SettingsKeeper } from './settingsKeeper';
import { type Activity, currentRunOf, settingsOf, type Store } from './store';
import { whenFree } from './whenFree';

const MOST_THREADS = 8;
const SETTLING_MILLISECONDS = 400;
/** Another add-in may keep Excel calculating for ever. */
const MOST_CHECKS = 100;
const MOST_READINGS = 3;
const BUDGET_MILLISECONDS = 15_000;

export interface RunOptions {
  /** A run that nobody asked for answers the cells and the pane, and writes nothing. */
  readonly isAutomatic?: boolean;
  /** With this, the run is given up if the engine takes too long over it. */
  onOverBudget?(): void;
}

/** Each as its cell and formula, so that accepting one does not accept the next formula in that cell. */
const mismatchedCells = (error: unknown): string[] =>
  error instanceof WorkbookError
    ? error.problems.flatMap(({ kind, cell, formula }) => (kind === 'mismatch' ? [`${cell}=${formula}`] : []))
    : [];

const threadCount = (): number => Math.min(navigator.hardwareConcurrency || 1, MOST_THREADS);

const sheetNames = ({ sheets }: Snapshot): string[] => sheets.map(({ name }) => name);

/** Runs the model in the engine's worker, one run at a time, and saves the results. */
export class Runner {
  private readonly engine = new EngineClient((progress) => this.showProgress(progress));
  private readonly accepted = new Set<string>();
  private aborter?: AbortController;
  private lastTurn: Promise<unknown> = Promise.resolve();
  private recalling?: Promise<void>;

  /** `onChange` is called when there is a new run to show, and when a run has ended in any way. */
  constructor(
    private readonly host: WorkbookHost,
    private readonly reader: ModelReader,
    private readonly keeper: SettingsKeeper,
    private readonly store: Store,
    private readonly traffic: CallTraffic,
    private readonly publisher: Publisher,
    private readonly onChange: () => void,
  ) {}

  private get isRunning(): boolean {
    return this.aborter !== undefined;
  }

  /** Takes the place of any run in progress. It shows its own failures. */
  async simulate(options: RunOptions = {}): Promise<void> {
    const { isAutomatic } = options;
    this.store.set({ message: undefined });
    try {
      await this.inTurn({ label: 'Reading the workbook…', canCancel: true, isAutomatic }, (signal) =>
        this.runAndSave(options, signal),
      );
    } catch (error) {
      this.showFailure(error, 'simulate', () => this.simulate());
    }
    this.onChange();
  }

  /** Runs a decision tool, once any automatic run has brought the cells up to date. It shows its own failures. */
  async decide(request: DecisionRequest): Promise<void> {
    const { store, reader } = this;
    store.set({ message: undefined, decided: undefined });
    try {
      await reader.settled();
      while (store.state.activity?.isAutomatic) await this.lastTurn;
      await this.inTurn({ label: 'Reading the workbook…', canCancel: true }, async (signal) => {
        const snapshot = await this.readForRun(signal, true);
        const settings = settingsOf(store.state);
        this.show({ label: 'Compiling the model…' });
        const { plan, ...decided } = await this.unlessAccepted((acceptMismatches) =>
          this.engine.call('decide', { snapshot, settings, request, acceptMismatches, threads: threadCount() }),
        );
        store.set({ decided });
        this.show({ label: 'Writing the results…', progress: undefined, canCancel: false });
        const [sheet] = await whenFree(() => reader.write([plan]));
        store.set({ decided: { ...decided, sheet } });
      });
    } catch (error) {
      this.showFailure(error, 'run', () => this.decide(request));
    }
    this.onChange();
  }

  private showFailure(error: unknown, verb: string, again: () => Promise<void>): void {
    const cells = mismatchedCells(error);
    const isOnlyMismatches = cells.length > 0 && cells.length === (error as WorkbookError).problems.length;
    const accept = (): Promise<void> => {
      for (const cell of cells) this.accepted.add(cell);
      return again();
    };
    const retry = error instanceof WorkbookError ? undefined : { label: 'Try again', run: again };
    this.store.fail(error, isOnlyMismatches ? { label: `Accept and ${verb}`, run: accept } : retry);
  }

  /** A mismatch stops the work, unless the user has accepted each. */
  private unlessAccepted<T>(start: (acceptMismatches: boolean) => Promise<T>): Promise<T> {
    return start(false).catch((error) => {
      const cells = mismatchedCells(error);
      return cells.length > 0 && cells.every((cell) => this.accepted.has(cell)) ? start(true) : Promise.reject(error);
    });
  }

  /** Answers at once. Sheets that are being written are finished, so that none is left half done. */
  cancel(): void {
    if (!this.store.state.activity?.canCancel) return;
    this.aborter?.abort();
    this.engine.cancel();
    this.store.set({ activity: undefined });
  }

  /** Asks about the current run. After a reopening its trials are run again first, which gives the same figures. */
  async query<Q extends Query>(name: Q, ...args: QueryArguments<Q>): Promise<QueryResult<Q>> {
    const run = this.requireRun();
    await (this.recalling ??= this.recall().finally(() => (this.recalling = undefined)));
    return (await this.engine.call(
      'query',
      { run, settings: settingsOf(this.store.state) },
      name,
      args,
    )) as QueryResult<Q>;
  }

  private inTurn(activity: Activity, work: (signal: AbortSignal) => Promise<void>): Promise<void> {
    this.cancel();
    const aborter = (this.aborter = new AbortController());
    this.store.set({ activity });
    const turn = this.lastTurn.then(async () => {
      try {
        aborter.signal.throwIfAborted();
        await work(aborter.signal);
      } finally {
        if (this.aborter === aborter) {
          this.aborter = undefined;
          this.store.set({ activity: undefined });
        }
      }
    });
    this.lastTurn = turn.catch(() => undefined);
    return turn;
  }

  private show(changes: Partial<Activity>): void {
    const { activity } = this.store.state;
    if (activity) this.store.set({ activity: { ...activity, ...changes } });
  }

  private showProgress({ pass, done, trials, stage, share }: Progress): void {
    if (!this.isRunning) return;
    if (stage) return this.show({ label: `${stage}…`, progress: share });
    const label =
      done === trials
        ? 'Working out the statistics…'
        : `${pass > 1 ? `Pass ${pass}: ` : ''}${formatCount(done)} of ${formatCount(trials)} trials`;
    this.show({ label, progress: done === trials ? undefined : done / trials });
  }

  /** A reading taken meanwhile would mix the values of two calculations. */
  private async untilCalculated(signal: AbortSignal, isCommanded: boolean): Promise<void> {
    await this.traffic.quiet(signal);
    if (await this.publisher.refreshOwed()) await pause(SETTLING_MILLISECONDS).then(() => this.traffic.quiet(signal));
    for (let checks = 0; isCommanded && checks < MOST_CHECKS && (await this.host.peek([])).isCalculating; checks++) {
      this.show({ label: 'Waiting for Excel to calculate…' });
      await pause(SETTLING_MILLISECONDS);
      await this.traffic.quiet(signal);
      signal.throwIfAborted();
    }
  }

  /**
   * Formulas that follow from no draw are taken at the values that Excel shows, so those must be up to date. A command
   * reads them all. An automatic run relies on the reading of each edit, unless it is told to read `all`.
   */
  private async readForRun(signal: AbortSignal, isCommanded: boolean, all = isCommanded): Promise<Snapshot> {
    const { reader, store, traffic } = this;
    await store.until(({ model, readFault }) => model !== undefined || readFault !== undefined);
    await Promise.all([this.keeper.settled, reader.editing]);
    const read = (): Promise<Reading> => reader.read({ all, live: true, isCommanded });
    for (let [attempt, isCalculated] = [1, false]; ; attempt++) {
      await this.untilCalculated(signal, isCommanded);
      const calls = traffic.count;
      const { snapshot, model } = await (isCommanded ? read() : whenFree(read, signal));
      signal.throwIfAborted();
      if (model.storeFault) throw new UsageError(model.storeFault);
      // An edit or a calculation in the middle of a reading may leave it with values from before and after.
      const wasStirring = (isCommanded && traffic.count !== calls) || model.misread.length > 0;
      const isTorn = store.state.isChecking || (wasStirring && attempt < MOST_READINGS);
      if (!isTorn && (isCalculated || !store.state.isManual)) return snapshot;
      if (!store.state.isManual || (isCalculated && !store.state.isChecking)) continue;
      await this.host.newDraw();
      await pause(SETTLING_MILLISECONDS);
      [isCalculated, all] = [true, true];
    }
  }

  private start(
    request: Omit<RunRequest, 'threads'>,
    signal: AbortSignal,
    onOverBudget?: () => void,
  ): Promise<RunResult> {
    signal.throwIfAborted();
    this.show({ label: 'Compiling the model…' });
    const giveUp = (): void => {
      onOverBudget!();
      this.cancel();
    };
    const timer = onOverBudget && setTimeout(giveUp, BUDGET_MILLISECONDS);
    return this.engine.call('run', { ...request, threads: threadCount() }).finally(() => clearTimeout(timer));
  }

  private async selectedOutputs(): Promise<SheetRange[]> {
    const { outputs, parts } = settingsOf(this.store.state);
    if (outputs.length + parts.length + this.store.state.model!.markedOutputs.length > 0) return [];
    return (await this.host.getSelection()).filter((range) => cellCount(range) <= MOST_SELECTED_CELLS);
  }

  private async calculate(
    { isAutomatic = false, onOverBudget }: RunOptions,
    signal: AbortSignal,
  ): Promise<RunResult & { snapshot: Snapshot }> {
    for (let attempt = 1; ; attempt++) {
      const snapshot = await this.readForRun(signal, !isAutomatic, !isAutomatic || attempt > 1);
      const withReports = !isAutomatic;
      const selection = isAutomatic ? [] : await this.selectedOutputs();
      const settings = settingsOf(this.store.state);
      const start = (acceptMismatches: boolean): Promise<RunResult> =>
        this.start({ snapshot, settings, selection, withReports, acceptMismatches }, signal, onOverBudget);
      try {
        const result = await this.unlessAccepted(start);
        return { ...result, snapshot };
      } catch (error) {
        // A reading taken while Excel was still calculating shows mismatches that are not there.
        if (attempt > 1 || mismatchedCells(error).length === 0) throw error;
        await pause(SETTLING_MILLISECONDS);
      }
    }
  }

  private async runAndSave(options: RunOptions, signal: AbortSignal): Promise<void> {
    const { run, reports, selected, snapshot } = await this.calculate(options, signal);
    signal.throwIfAborted();
    // Writing would clear the undo history, so a run that nobody asked for stays in memory.
    if (options.isAutomatic) return this.store.set({ lastRun: run });
    this.show({ label: 'Waiting for Excel…', progress: undefined });
    const now = await whenFree(() => this.reader.read(), signal);
    signal.throwIfAborted();
    const gone = sheetNames(snapshot).find((name) => !sheetNames(now.snapshot).includes(name));
    const isCurrent = now.model.fingerprint === run.fingerprint;
    if (gone && !isCurrent)
      throw new UsageError(`The sheet "${gone}" was deleted or renamed during the run, so nothing was written.`);
    const text = 'The model changed during the run, so its reports are out of date already. Simulate again.';
    this.store.set({ lastRun: run, ...(!isCurrent && { message: { intent: 'warning', text } }) });
    this.onChange();
    this.show({ label: 'Writing the results…', canCancel: false });
    const save = (): Promise<void> => this.keeper.saveRun(run, reports, selected);
    await whenFree(save).catch((error: Error) => {
      const action = { label: 'Try again', run: () => this.store.during('Writing the results…', save) };
      this.store.fail(new Error(`The run is done, but its sheets were not written. ${error.message}`), action);
    });
  }

  private async recall(): Promise<void> {
    await this.reader.settled();
    for (let turn; turn !== this.lastTurn;) await (turn = this.lastTurn);
    const run = this.requireRun();
    if (await this.engine.call('holds', { run, settings: settingsOf(this.store.state) })) return;
    if (this.isRunning) return this.recall();
    await this.inTurn({ label: 'Reading the workbook…', canCancel: true, isAutomatic: true }, async (signal) => {
      const snapshot = await this.readForRun(signal, false);
      const { trials, seed, sampling, simulation, calls } = this.requireRun();
      const settings = { ...settingsOf(this.store.state), trials, seed, sampling, simulation, until: undefined };
      const again = await this.start(
        { snapshot, settings, selection: [], acceptMismatches: true, withReports: false },
        signal,
      );
      const figuresOf = (each: StoredRun['calls']): Value[] =>
        [...each].sort((a, b) => a.cell.localeCompare(b.cell)).flatMap(({ result }) => result.flat());
      if (agree(figuresOf(calls), figuresOf(again.run.calls))) return;
      const text =
        'The same trials now give other figures than were saved, perhaps through a link or a date. Simulate to update the report sheets.';
      this.store.set({ lastRun: again.run, message: { intent: 'warning', text } });
    }).finally(this.onChange);
  }

  private requireRun(): StoredRun {
    const run = currentRunOf(this.store.state);
    if (!run) throw new UsageError('There is no run of the model as it stands. Simulate first.');
    return run;
  }
}
