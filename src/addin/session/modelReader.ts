import { areaOf } from '../../hosts/excel/ranges';
import type { SheetRange, WorkbookEvent, WorkbookHost, WrittenSheet } from '../../hosts/excel/workbookHost';
import { findStoredSheet } from '../../persistence/storedSheet';
import type { SheetPlan } from '../../workbook/sheetPlan';
import type { Snapshot } from '../../workbook/snapshot';
import { snapshotOfPlans } from '../../workbook/snapshotOfPlans';
import type { EngineClient } from '../worker/engineClient';
import type { Inspection } from '../worker/inspect';
import type { Store } from './store';
import { backOff, isEditMode, isLasting, RETRY_MILLISECONDS } from './whenFree';

const QUIET_MILLISECONDS = { afterEdit: 150, afterGlance: 600 };
/** After a larger edit, the sheets are read whole. */
const MOST_EDITED_CELLS = 1000;
const MOST_ROUNDS = 5;

interface Wishes {
  /** Every sheet of the user's, because calculated values matter or cells have moved. */
  all: boolean;
  /** The values of the formulas that draw or that follow from a draw, which change at each calculation. */
  live: boolean;
  /** The user asked for it, so it may use the requests that clear the undo history of older builds. */
  isCommanded: boolean;
  recompile: boolean;
  reinspect: boolean;
}

/** What the next reading has to make up for. */
interface Backlog extends Wishes {
  /** To be read whole. */
  sheets: string[];
  edits: SheetRange[];
  /** The reports that we have written, under the names that they got. */
  written?: SheetPlan[];
}

type ReadingOptions = Partial<Omit<Backlog, 'written'>>;

export interface Reading {
  readonly snapshot: Snapshot;
  readonly model: Inspection;
}

const WISHES = ['all', 'live', 'isCommanded', 'recompile', 'reinspect'] as const;

const noBacklog = (): Backlog => ({
  sheets: [],
  edits: [],
  all: false,
  live: false,
  isCommanded: false,
  recompile: false,
  reinspect: false,
});

function withReports(known: Snapshot, plans: readonly SheetPlan[]): Snapshot {
  const { sheets, names } = snapshotOfPlans(plans);
  // The latest of each name is found first.
  return { ...known, sheets: [...sheets.toReversed(), ...known.sheets], names: [...names, ...known.names] };
}

function noteOf({ name, omitted, keptAs }: WrittenSheet): string[] {
  return [
    ...(keptAs ? [`“${name}” may have had changes of yours, so the earlier sheet is kept as “${keptAs}”.`] : []),
    ...(omitted.length > 0 ? [`“${name}” has its figures, but Excel refused ${omitted.join(', ')}.`] : []),
  ];
}

/** Keeps the store's model in step with the workbook, reading no more of it than an edit calls for. */
export class ModelReader {
  snapshot?: Snapshot;
  editing?: Promise<unknown>;
  private backlog = noBacklog();
  private timer?: ReturnType<typeof setTimeout>;
  private lastTurn: Promise<unknown> = Promise.resolve();
  private nextTurn?: Promise<Reading>;
  private isListening = false;
  private failures = 0;
  /** How many writes of a model's sheets are under way. */
  private insertions = 0;

  /** `onRead` is called as soon as the store has the result, with the cells that the user has edited since last time. */
  constructor(
    private readonly host: WorkbookHost,
    private readonly engine: EngineClient,
    private readonly store: Store,
    private readonly hooks: {
      onEvent(event: WorkbookEvent): void;
      onRead(edits: readonly SheetRange[], wasWhole: boolean): void;
    },
  ) {}

  /** Whether a reading is due. */
  get isDue(): boolean {
    return this.timer !== undefined || this.nextTurn !== undefined;
  }

  /** Reads some cells again, and holds back the cells' answers until then. */
  doubt(range: SheetRange): void {
    this.hear({ kind: 'cells', sheet: range.sheet, box: range });
  }

  /** Excel announces no change to a name or a table, so these are looked at whenever something else stirs. */
  glance(): void {
    if (this.timer === undefined) this.readSoon(QUIET_MILLISECONDS.afterGlance);
  }

  /** Resolves when no edit is left unread, or reading has failed. */
  settled(): Promise<void> {
    return this.store.until(({ isChecking }) => !isChecking);
  }

  /** Notes an edit that the pane is making, which a run asked for a moment later must not overtake. */
  whileEditing(edit: Promise<void>): Promise<void> {
    this.editing = Promise.allSettled([this.editing, edit]);
    return edit;
  }

  /** Reads now. Calls made before their turn comes share one reading. */
  read(options: ReadingOptions = {}): Promise<Reading> {
    this.owe(options);
    if (!this.nextTurn) {
      this.nextTurn = this.lastTurn.then(() => this.takeTurn());
      this.lastTurn = this.nextTurn.catch(() => undefined);
    }
    return this.nextTurn;
  }

  /** Writes sheets, and gives their names. A report that holds just what was written is not read back. */
  async write(plans: readonly SheetPlan[]): Promise<string[]> {
    // The functions on a new sheet wait until it has been read.
    const insertions = Number(plans.some(({ isReport }) => !isReport));
    this.insertions += insertions;
    if (insertions > 0) this.store.set({ isChecking: true });
    try {
      // It takes a turn, so that the next reading knows of it.
      const turn = this.lastTurn.then(async () => {
        const sheets = await this.host.writeSheets(plans);
        this.owe({
          written: sheets.flatMap(({ name, isAsPlanned }, i) => (isAsPlanned ? { ...plans[i], name } : [])),
          sheets: sheets.flatMap(({ name, isAsPlanned }) => (isAsPlanned ? [] : name)),
          isCommanded: true,
        });
        return sheets;
      });
      this.lastTurn = turn.catch(() => undefined);
      const written = await turn.finally(() => (this.insertions -= insertions));
      const notes = written.flatMap(noteOf);
      if (notes.length > 0) this.store.set({ notes: [...this.store.state.notes, ...notes] });
      return written.map(({ name }) => name);
    } catch (error) {
      this.owe({ written: [], sheets: this.snapshot?.sheets.map(({ name }) => name) });
      throw error;
    } finally {
      await this.read({ isCommanded: true }).catch(() => undefined);
    }
  }

  private hear(event: WorkbookEvent): void {
    if (event.kind === 'selection') return this.glance();
    if (event.kind !== 'sheets') {
      const { kind, sheet, box } = event;
      const isSmall = box && areaOf(box) <= MOST_EDITED_CELLS;
      this.owe(isSmall ? { edits: [{ ...box, sheet }] } : { sheets: [sheet], all: kind === 'cells' });
    }
    if (event.kind !== 'formats' && !this.store.state.isChecking) this.store.set({ isChecking: true });
    this.readSoon(QUIET_MILLISECONDS.afterEdit);
  }

  private owe(more: Partial<Backlog>): void {
    const { backlog } = this;
    backlog.sheets.push(...(more.sheets ?? []));
    backlog.edits.push(...(more.edits ?? []));
    if (more.written) backlog.written = [...(backlog.written ?? []), ...more.written];
    for (const wish of WISHES) backlog[wish] ||= more[wish] ?? false;
  }

  private readSoon(milliseconds: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.read().catch(() => undefined), milliseconds);
  }

  /** No reading counts until Excel tells us of edits. */
  private async listen(): Promise<void> {
    if (this.isListening) return;
    await this.host.subscribe((event) => {
      this.hooks.onEvent(event);
      this.hear(event);
    });
    this.isListening = true;
  }

  private async takeTurn(): Promise<Reading> {
    const { backlog, store } = this;
    clearTimeout(this.timer);
    [this.nextTurn, this.timer, this.backlog] = [undefined, undefined, noBacklog()];
    try {
      await this.listen();
      const changed = await this.readChanges(backlog);
      const snapshot = changed ?? (await this.readSheets(backlog));
      const isSame = snapshot === this.snapshot && !backlog.reinspect && !backlog.recompile;
      const options = { recompile: backlog.recompile, inputs: store.state.unsaved?.inputs };
      const model = (isSame && store.state.model) || (await this.engine.call('inspect', snapshot, options));
      [this.snapshot, this.failures] = [snapshot, 0];
      const { all, sheets, edits } = this.backlog;
      const isChecking = store.state.isChecking && (all || sheets.length + edits.length + this.insertions > 0);
      store.set({ model, isManual: this.host.isManual, isChecking, readFault: undefined });
      this.hooks.onRead(backlog.edits, !changed);
      return { snapshot, model };
    } catch (error) {
      this.putBack(backlog, error);
      throw error;
    }
  }

  private putBack(backlog: Backlog, error: unknown): void {
    const since = this.backlog;
    // The host may have moved on from the snapshot that we hold.
    this.backlog = { ...backlog, all: backlog.all || !isEditMode(error), isCommanded: false };
    this.owe(since);
    if (isEditMode(error)) {
      if (this.store.state.isChecking || backlog.reinspect || backlog.written) this.readSoon(RETRY_MILLISECONDS);
      return;
    }
    if (!isLasting(error)) this.readSoon(backOff(++this.failures));
    // One failure at start-up is common, and not worth a cell's error.
    if (!this.snapshot && this.failures === 1 && !isLasting(error)) return;
    this.store.set({ isChecking: false, readFault: (error as Error).message });
    if (this.store.state.model) this.hooks.onRead([], false);
  }

  /** `undefined` if whole sheets have to be read. */
  private async readChanges({ all, sheets, written, live, edits }: Backlog): Promise<Snapshot | undefined> {
    const edited = edits.reduce((sum, range) => sum + areaOf(range), 0);
    let { snapshot } = this;
    if (!snapshot || all || sheets.length > 0 || written || edited > MOST_EDITED_CELLS) return undefined;
    let changed: readonly SheetRange[] = edits;
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const reached = changed.length > 0 ? await this.engine.call('followersOf', changed) : [];
      if (!reached) return undefined;
      if (round > 0 && reached.length === 0) return snapshot;
      const followers = [...reached, ...(live && round === 0 ? this.store.state.model!.liveRanges : [])];
      const read = await this.host.readChanges(snapshot, { edits: round === 0 ? edits : [], followers });
      if (!read) return undefined;
      // What reads the cells that a spill has taken or left has changed too.
      ({ snapshot, resized: changed } = read);
    }
    return undefined;
  }

  private readSheets({ all, live, sheets, edits, written, isCommanded }: Backlog): Promise<Snapshot> {
    if (!this.snapshot) return this.host.readSnapshot();
    const known = withReports(this.snapshot, written ?? []);
    const onlyChanged = !all && !live && edits.length === 0 && (written !== undefined || sheets.length > 0);
    // Its references move with the cells that they point at.
    const stored = onlyChanged ? [] : (findStoredSheet(known)?.name ?? []);
    const changed = [...sheets, ...edits.map(({ sheet }) => sheet), stored].flat();
    return this.host.readSnapshot({ known, changed, onlyChanged, isQuiet: !isCommanded });
  }
}
