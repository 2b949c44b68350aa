import type { SheetRange, WorkbookEvent, WorkbookHost } from '../../hosts/excel/workbookHost';
import { findStoredSheet } from '../../persistence/storedSheet';
import { isReportSheet } from '../../workbook/reportMarker';
import type { SheetPlan } from '../../workbook/sheetPlan';
import type { SheetSnapshot, Snapshot } from '../../workbook/snapshot';
import { snapshotOfPlans } from '../../workbook/snapshotOfPlans';
import type { EngineClient } from '../worker/engineClient';
import type { Inspection } from '../worker/inspect';
import type { Store } from './store';
import { RETRY_MILLISECONDS, isEditMode } from './whenFree';

const QUIET_MILLISECONDS = { afterEdit: 150, afterGlance: 600 };

/** What the next reading has to make up for. */
interface Backlog {
  sheets: Set<string>;
  edits: SheetRange[];
  /** Every sheet of the user's, because calculated values matter or cells have moved. */
  all: boolean;
  recompile: boolean;
  reinspect: boolean;
}

type ReadingOptions = Partial<Pick<Backlog, 'all' | 'recompile' | 'reinspect'> & { sheets: readonly string[] }>;

export interface Reading {
  readonly snapshot: Snapshot;
  readonly model: Inspection;
}

const noBacklog = (): Backlog => ({ sheets: new Set(), edits: [], all: false, recompile: false, reinspect: false });
const outlineOf = ({ sheets, names, tables, date1904 }: Snapshot): string =>
  JSON.stringify([sheets.map(({ name }) => name), names, tables, date1904]);

/** Keeps the store's model in step with the workbook, reading no more of it than an edit calls for. */
export class ModelReader {
  snapshot?: Snapshot;
  editing?: Promise<unknown>;
  private cells = new Map<string, SheetSnapshot['cells']>();
  private backlog = noBacklog();
  private timer?: ReturnType<typeof setTimeout>;
  private lastTurn: Promise<unknown> = Promise.resolve();
  private nextTurn?: Promise<Reading>;

  /** `onRead` is called as soon as the store has the result, with the cells that the user has edited since last time. */
  constructor(
    private readonly host: WorkbookHost,
    private readonly engine: EngineClient,
    private readonly store: Store,
    private readonly onRead: (edits: readonly SheetRange[]) => void,
  ) {}

  hear(event: WorkbookEvent): void {
    if (event.kind === 'selection') return this.glance();
    if (event.kind === 'sheets' || (event.kind === 'cells' && !event.box)) this.backlog.all = true;
    if (event.kind !== 'sheets') this.backlog.sheets.add(event.sheet);
    if (event.kind === 'cells' && event.box) this.backlog.edits.push({ ...event.box, sheet: event.sheet });
    if (event.kind !== 'formats' && !this.store.state.isChecking) this.store.set({ isChecking: true });
    this.readSoon(QUIET_MILLISECONDS.afterEdit);
  }

  /** Reads a sheet again, and holds back the cells' answers until then. */
  doubt(sheet: string): void {
    if (!this.store.state.isChecking) this.store.set({ isChecking: true });
    this.hear({ kind: 'formats', sheet });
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
  read({ sheets = [], all = false, recompile = false, reinspect = false }: ReadingOptions = {}): Promise<Reading> {
    for (const sheet of sheets) this.backlog.sheets.add(sheet);
    this.backlog.all ||= all;
    this.backlog.recompile ||= recompile;
    this.backlog.reinspect ||= reinspect;
    if (!this.nextTurn) {
      this.nextTurn = this.lastTurn.then(() => this.takeTurn());
      this.lastTurn = this.nextTurn.catch(() => undefined);
    }
    return this.nextTurn;
  }

  /** Writes sheets, and gives their names. A report holds just what was written, so it is not read back. */
  async write(plans: readonly SheetPlan[]): Promise<string[]> {
    try {
      const names = await this.host.writeSheets(plans);
      // A reading that began before the write must not put the earlier cells back.
      await this.lastTurn;
      snapshotOfPlans(plans).sheets.forEach(({ cells }, i) => plans[i].isReport && this.cells.set(names[i], cells));
      return names;
    } catch (error) {
      this.cells.clear();
      throw error;
    } finally {
      await this.read({ reinspect: true }).catch(() => undefined);
    }
  }

  private readSoon(milliseconds: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.read().catch(() => undefined), milliseconds);
  }

  private async takeTurn(): Promise<Reading> {
    const { backlog, store } = this;
    clearTimeout(this.timer);
    [this.nextTurn, this.timer, this.backlog] = [undefined, undefined, noBacklog()];
    try {
      const isManual = (await this.host.getCalculationMode()) === 'manual';
      const snapshot = await this.readSnapshot(backlog);
      const isSame =
        !backlog.all &&
        !backlog.reinspect &&
        backlog.sheets.size === 0 &&
        this.snapshot &&
        outlineOf(this.snapshot) === outlineOf(snapshot);
      const options = { recompile: backlog.recompile, inputs: store.state.unsaved?.inputs };
      const model = (isSame && store.state.model) || (await this.engine.call('inspect', snapshot, options));
      this.snapshot = snapshot;
      const isChecking = store.state.isChecking && (this.backlog.all || this.backlog.sheets.size > 0);
      store.set({ model, isManual, isChecking, readFault: undefined });
      this.onRead(backlog.edits);
      return { snapshot, model };
    } catch (error) {
      this.putBack(backlog, error);
      throw error;
    }
  }

  private putBack({ sheets, edits, all, recompile, reinspect }: Backlog, error: unknown): void {
    for (const sheet of sheets) this.backlog.sheets.add(sheet);
    this.backlog.edits.push(...edits);
    this.backlog.all ||= all;
    this.backlog.recompile ||= recompile;
    this.backlog.reinspect ||= reinspect;
    if (!isEditMode(error)) {
      this.store.set({ isChecking: false, readFault: (error as Error).message });
      if (this.store.state.model) this.onRead([]);
    } else if (this.store.state.isChecking || reinspect) this.readSoon(RETRY_MILLISECONDS);
  }

  private async readSnapshot({ sheets: edited, all }: Backlog): Promise<Snapshot> {
    const known = this.snapshot;
    if (known && this.cells.size > 0) {
      const own = all ? known.sheets.map(({ name }) => name).filter((name) => !isReportSheet(known.names, name)) : [];
      // Its references move with the cells that they point at.
      const stored = all || edited.size > 0 ? findStoredSheet(known)?.name : undefined;
      const only = [...new Set([...edited, ...own, ...(stored ? [stored] : [])])];
      const part = await this.host.readSnapshot({ only });
      const hasSameSheets =
        part.sheets.length === this.cells.size && part.sheets.every(({ name }) => this.cells.has(name));
      if (hasSameSheets) {
        for (const { name, cells } of part.sheets) if (only.includes(name)) this.cells.set(name, cells);
        return { ...part, sheets: part.sheets.map((sheet) => ({ ...sheet, cells: this.cells.get(sheet.name)! })) };
      }
    }
    const whole = await this.host.readSnapshot();
    this.cells = new Map(whole.sheets.map(({ name, cells }) => [name, cells]));
    return whole;
  }
}
