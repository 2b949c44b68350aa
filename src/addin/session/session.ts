import { status } from '../../functions/dfa/status';
import type { FunctionCall } from '../../hosts/excel/registerFunctions';
import type { SheetRange, WorkbookEvent, WorkbookHost } from '../../hosts/excel/workbookHost';
import type { Value } from '../../workbook/value';
import { addressOf, isWithin } from '../sheetRanges';
import { EngineClient } from '../worker/engineClient';
import type { Inspection } from '../worker/inspect';
import { CallTraffic } from './callTraffic';
import { CellAnswers } from './cellAnswers';
import { ModelReader } from './modelReader';
import { Publisher } from './publisher';
import { Replay } from './replay';
import { Runner } from './runner';
import { SettingsKeeper } from './settingsKeeper';
import { currentRunOf, runKeyOf, runOf, settingsOf, Store } from './store';
import { RETRY_MILLISECONDS, isEditMode } from './whenFree';

/** A model whose last run took no longer than this reruns by itself. */
const QUICK_MILLISECONDS = 5000;
/** If a rerun has not finished by now, the workbook is marked out of date meanwhile. */
const GRACE_MILLISECONDS = 1000;

type SelectionListener = (areas?: readonly SheetRange[]) => void;

/** The add-in at work on one workbook. The pane, the ribbon and the cell functions share it. */
export class Session {
  readonly store = new Store();
  /** For quick work, so that cells are answered while the runner's worker is busy. */
  readonly engine = new EngineClient();
  readonly reader: ModelReader;
  readonly settings: SettingsKeeper;
  readonly runner: Runner;
  readonly replay: Replay;
  private readonly traffic = new CallTraffic();
  private readonly answers: CellAnswers;
  private readonly publisher: Publisher;
  private readonly selectionListeners = new Set<SelectionListener>();
  /** The model as it was last seen, and whether it is still owed an automatic run. */
  private seen?: { fingerprint: string; statistics: number; isOwedRun: boolean; hasNewStatistic: boolean };
  private tooSlowSince?: { run: unknown };
  private graceEnds = 0;
  private lastModel?: Inspection;

  constructor(readonly host: WorkbookHost) {
    const { store, engine, traffic } = this;
    this.reader = new ModelReader(host, engine, store, {
      onEvent: (event) => this.onEvent(event),
      onRead: (edits, wasWhole) => this.onRead(edits, wasWhole),
    });
    this.settings = new SettingsKeeper(this.reader, store);
    this.publisher = new Publisher(host, store, traffic, () => this.answers.expectCalculation());
    this.runner = new Runner(host, this.reader, this.settings, store, traffic, this.publisher, () => this.catchUp());
    this.replay = new Replay(host, this.reader, this.runner, store, traffic);
    this.answers = new CellAnswers(engine, this.reader, this.publisher, store);
  }

  /** Whether nothing is under way or due. */
  get isIdle(): boolean {
    const { activity, chore, isChecking } = this.store.state;
    return !activity && !chore && !isChecking && !this.reader.isDue && !this.publisher.isPublishing;
  }

  answer(call: FunctionCall): Promise<Value[][]> {
    const { answers, traffic } = this;
    if (call.role === 'statistic' || call.name === status.name) return traffic.track(answers.statistic(call), true);
    return traffic.track((call.role === 'draw' && this.replay.answer(call)) || answers.calculate(call), false);
  }

  /** `listener` gets the selected areas, where Excel tells them. */
  onSelection(listener: SelectionListener): () => void {
    this.selectionListeners.add(listener);
    return () => this.selectionListeners.delete(listener);
  }

  newDraw(): Promise<void> {
    return this.store.state.replay ? this.replay.leave() : this.host.newDraw();
  }

  /** The pane opens, because the ribbon has nowhere to show progress or a failure. */
  async fromRibbon(work: (session: Session) => Promise<unknown>, showsProgress = false): Promise<void> {
    const done = this.store.attempt(() => work(this));
    if (!showsProgress) await done;
    if (showsProgress || this.store.state.message?.intent === 'error') await this.host.showPane();
  }

  private onEvent(event: WorkbookEvent): void {
    if (event.kind === 'cells') this.answers.expectCalculation();
    if (event.kind === 'cells' && !event.box) this.dropUnsavedSettings();
    if (event.kind === 'selection') for (const listener of this.selectionListeners) listener(event.areas);
  }

  /** Only saved references follow their cells when rows or columns move. */
  private dropUnsavedSettings(): void {
    if (!this.store.state.unsaved) return;
    const text = 'Cells have moved, so the settings that could not be saved are forgotten.';
    this.store.set({ unsaved: undefined, message: { intent: 'warning', text } });
  }

  private onRead(edits: readonly SheetRange[], wasWhole: boolean): void {
    const model = this.store.state.model!;
    const { fingerprint, statisticCells } = model;
    if (model !== this.lastModel) for (const cell of model.misread) this.publisher.owe(cell);
    this.lastModel = model;
    // A spill that was waiting has been read as one cell, and the rest of it as blanks.
    if (wasWhole && model.wasBusy)
      void this.traffic.quiet().then(() => this.reader.read({ live: true }).catch(() => undefined));
    // The selected sheet may have another name now.
    if (wasWhole) for (const listener of this.selectionListeners) listener();
    if (fingerprint !== this.seen?.fingerprint) {
      const cells = [...statisticCells].flatMap(([cell, kind]) => (kind === 'simulated' ? [cell] : []));
      const hasNewStatistic =
        cells.length > (this.seen?.statistics ?? Infinity) || cells.some((cell) => isWithin(addressOf(cell), edits));
      this.seen = { fingerprint, statistics: cells.length, isOwedRun: true, hasNewStatistic };
      if (this.store.state.activity?.isAutomatic) this.runner.cancel();
    }
    this.catchUp();
  }

  private shouldRerun(): boolean {
    const { state } = this.store;
    const run = runOf(state);
    const { storeFault } = state.model!;
    if (currentRunOf(state) || storeFault || state.readFault || state.isManual || !settingsOf(state).autoRerun)
      return false;
    if (this.seen!.hasNewStatistic) return true;
    const isSlow =
      (this.tooSlowSince && this.tooSlowSince.run === state.lastRun) || (run?.milliseconds ?? 0) > QUICK_MILLISECONDS;
    return !isSlow && (run !== undefined || this.seen!.statistics > 0);
  }

  /** Brings the runs, the replay and the workbook into line with the model as last read. */
  private catchUp(): void {
    const { store, seen } = this;
    if (!seen) return;
    if (store.state.replay && store.state.replay.runKey !== runKeyOf(store.state))
      void store.attempt(() => this.replay.leave());
    const isBusy = store.state.activity !== undefined;
    if (seen.isOwedRun && !isBusy) {
      seen.isOwedRun = false;
      if (this.shouldRerun()) return this.rerun(seen.hasNewStatistic);
    }
    if (isBusy && !currentRunOf(store.state) && performance.now() < this.graceEnds) return;
    this.publisher.publish().catch((error: Error) => this.onPublishFault(error));
  }

  private onPublishFault(error: Error): void {
    if (isEditMode(error))
      return void setTimeout(() => this.reader.read({ reinspect: true }).catch(() => undefined), RETRY_MILLISECONDS);
    const text = `The workbook could not be brought up to date, so it may show figures of an earlier model. ${error.message}`;
    const run = (): Promise<void> => this.publisher.publish();
    if (!this.store.state.message)
      this.store.set({ message: { intent: 'warning', text, action: { label: 'Try again', run } } });
  }

  /** Whoever types a new statistic wants its figure, however long that takes. */
  private rerun(isWanted: boolean): void {
    const { store, runner } = this;
    const onOverBudget = isWanted ? undefined : () => (this.tooSlowSince = { run: store.state.lastRun });
    this.graceEnds = performance.now() + GRACE_MILLISECONDS;
    const timer = setTimeout(() => this.catchUp(), GRACE_MILLISECONDS + 1);
    void runner.simulate({ isAutomatic: true, onOverBudget }).then(() => {
      clearTimeout(timer);
      this.catchUp();
    });
  }
}
