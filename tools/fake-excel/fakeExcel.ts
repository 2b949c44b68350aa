import { setTimeout as sleep } from 'node:timers/promises';
import { cellKey, heightOf, parseRange, widthOf } from '../../src/workbook/address';
import type { Snapshot } from '../../src/workbook/snapshot';
import { isError } from '../../src/workbook/value';
import { workbookApi } from './api/workbookApi';
import { Calculation } from './calculation';
import { Editor, EVENTS } from './editor';
import type { Quirks } from './profiles';
import { refuse } from './refusal';
import { runBatch } from './runBatch';
import type { Shift } from './shiftCells';
import { UndoHistory } from './undoHistory';
import { copyOf, type FakeCell, type FakeWorkbook, keysIn, openSnapshot } from './workbook';

const METHODS = { sync: 93, commandCompleted: 94 };
const CHANNELS = { richApi: 33, command: 39 };
const FLAGS = { write: 1, delayForCellEdit: 64, allowsErrors: 4 };
const EDIT_MODE_STATUS = 5004;
const MOST_QUEUED_BATCHES = 50;
const EMPTY: Snapshot = { sheets: [{ name: 'Sheet1', cells: new Map() }], names: [] };

export interface FakeOptions extends Quirks {
  /** The contents of functions.json. Without it, `DFA.*` is `#NAME?`. */
  metadata?: any;
  theme?: 'light' | 'dark';
}

/**
 * What the add-in has asked of the workbook. `writes` are the syncs that office.js flagged as such. The batches in
 * which it sends the results of functions are counted apart, as `answers`.
 */
const noCost = () => ({ syncs: 0, writes: 0, actions: 0, cellsRead: 0, milliseconds: 0, answers: 0 });

/** Excel, as far as office.js and a user can tell. Cells are named `Sheet!A1`, or `A1` on the active sheet. */
export class FakeExcel {
  readonly workbook: FakeWorkbook;
  readonly editor: Editor;
  readonly history: UndoHistory;
  cost = noCost();
  /** The name of each action that the add-in has asked for, and each custom function call that it was sent. */
  readonly actions: string[] = [];
  readonly calls: { name: string; args: unknown[]; address: string | null }[] = [];
  /** What the add-in asked for that the fake does not implement. */
  readonly unimplemented: string[] = [];
  readonly wantedEvents = new Set<string>();
  /** Runs before each action of the add-in. It may change the workbook, or call `refuse`. */
  beforeAction?: (name: string) => void;
  /** Makes Excel misbehave: changes the JSON of each request or answer, or each call of a function. */
  readonly tamper: { request?(json: string): string; response?(json: string): string; call?(call: any): void } = {};
  /** While set, syncs get no answer, ever. */
  hangs = false;
  isPaneShown = false;
  /** Hears that something may have changed. */
  onChange?: () => void;

  private readonly calculation: Calculation;
  private readonly kept = new Map<string, object>();
  private readonly commands = new Map<string, () => void>();
  private events: unknown[] = [];
  private send?: (channel: number, payload: unknown[]) => void;
  private takesCalls = false;
  private editing?: (() => void)[];
  private lastActivity = 0;
  private failingStarts: number;

  /** Opens a snapshot, or what `save` gave. */
  constructor(
    source: Snapshot | FakeWorkbook = EMPTY,
    readonly options: FakeOptions = {},
  ) {
    this.workbook = 'selection' in source ? copyOf(source) : openSnapshot(source);
    this.calculation = new Calculation(this.workbook, options);
    this.history = new UndoHistory(options);
    this.failingStarts = options.failingStarts ?? 0;
    this.editor = new Editor(this, this.calculation, (event, details) => {
      if (this.wantedEvents.has(event))
        this.events.push([65536, EVENTS[event], 'Workbook', JSON.stringify({ ...details, source: 'Local' })]);
    });
    if (this.workbook.calculationMode === 'Automatic') this.calculation.calculate();
  }

  save = () => copyOf(this.workbook);
  sheet = (name: string) => this.editor.sheet(name);

  get isBusy() {
    return this.calculation.isBusy;
  }

  get sheetNames() {
    return this.workbook.sheets.map(({ name }) => name);
  }

  cell(address: string): FakeCell {
    const { sheet, box } = this.locate(address);
    return sheet.cells.get(cellKey(box.top, box.left)) ?? {};
  }

  /** What a cell shows, or the rows of a range; an error as its code, and a blank as null. */
  value(address: string): any {
    const { sheet, box } = this.locate(address);
    const values = keysIn(box)
      .map((key) => sheet.cells.get(key)?.value ?? null)
      .map((value) => (isError(value) ? value.error : value));
    if (values.length === 1) return values[0];
    return Array.from({ length: values.length / widthOf(box) }, (_, row) =>
      values.slice(row * widthOf(box), (row + 1) * widthOf(box)),
    );
  }

  /** Enters a number, a text or an `=formula` as the user would. */
  type(address: string, entry: string | number | boolean) {
    const { sheet, box } = this.locate(address);
    const before = keysIn(box).map((key): FakeCell => {
      const { filledBy, value, formula, array, ...looks } = sheet.cells.get(key) ?? {};
      return formula !== undefined
        ? { ...looks, formula, array }
        : filledBy === undefined
          ? { ...looks, value }
          : looks;
    });
    const entries = before.map(() => entry);
    this.asUser(() => this.editor.enter(sheet, box, entries));
    this.history.push(() => this.editor.replace(sheet, box, before));
  }

  /** Enters a formula over a block with Ctrl+Shift+Enter. */
  typeArray(address: string, formula: string) {
    const { sheet, box } = this.locate(address);
    const array = { rows: heightOf(box), columns: widthOf(box), dynamic: false };
    const cells = keysIn(box).map((_, i) => (i === 0 ? { formula: formula.slice(1), array } : {}));
    this.asUser(() => this.editor.replace(sheet, box, cells));
  }

  /** Inserts, or deletes, whole rows such as `Sheet!2:3` or columns such as `B:B`. */
  insert = (address: string) => this.shift(address, 1);
  delete = (address: string) => this.shift(address, -1);
  undo = () => this.asUser(() => this.history.undo());

  /** Defines a name for the whole workbook, or changes it. No event tells of that. */
  defineName(name: string, formula: string) {
    this.workbook.names = [...this.workbook.names.filter((each) => each.name !== name), { name, formula }];
    this.asUser(() => this.editor.noteName(name));
  }

  /** What the add-in asks of the workbook because of something, until both are at rest. */
  async costOf(act: () => unknown, rest = () => this.settle({ quietMs: 1200 })) {
    this.cost = noCost();
    await act();
    await rest();
    return { ...this.cost };
  }

  paint(address: string, fill?: string) {
    const { sheet, box } = this.locate(address);
    this.asUser(() => this.editor.format(sheet, box, (cell) => (cell.fill = fill)));
  }

  select = (...addresses: string[]) =>
    this.asUser(() =>
      this.editor.select(
        this.locate(addresses[0]).sheet,
        addresses.map((each) => this.locate(each).box),
      ),
    );
  addSheet = (name: string) => this.asUser(() => this.editor.addSheet(name));
  renameSheet = (name: string, to: string) => this.asUser(() => this.editor.renameSheet(this.sheet(name), to));
  deleteSheet = (name: string) => this.asUser(() => this.editor.deleteSheet(this.sheet(name)));
  /** Calculates once after some edits, and not after each, which spares a large workbook most of its time. */
  async withoutCalculating(edit: () => Promise<unknown>) {
    this.calculation.isSuspended = true;
    await edit().finally(() => (this.calculation.isSuspended = false));
    this.pressF9();
  }

  pressF9 = () => this.asUser(() => this.calculation.calculate());

  /** Presses a button of the ribbon, and resolves when the add-in says that it is done. */
  pressButton(action: string) {
    const id = crypto.randomUUID();
    return new Promise<void>((resolve) => {
      this.commands.set(id, resolve);
      this.send!(CHANNELS.command, [id, action, '{"source":{}}']);
    });
  }

  beginCellEdit() {
    this.editing ??= [];
  }

  endCellEdit() {
    const waiting = this.editing ?? [];
    this.editing = undefined;
    for (const resume of waiting) resume();
  }

  /** Fails an action, by its name or its count from now, halfway through its batch. */
  failAt(action: string | number, { times = 1, code = 'GeneralException' } = {}) {
    let count = 0;
    this.beforeAction = (name) => {
      const isDue = typeof action === 'number' ? ++count >= action : name === action;
      if (isDue && times-- > 0) refuse(code, 'An internal error has occurred.');
    };
  }

  /** Resolves when no cell is busy and the add-in has been silent for a moment. */
  async settle({ quietMs = 150, timeoutMs = 60_000 } = {}) {
    const start = performance.now();
    while (this.calculation.isBusy || performance.now() - Math.max(start, this.lastActivity) < quietMs) {
      if (performance.now() - start > timeoutMs)
        throw new Error(`Excel did not come to rest. Last actions: ${this.actions.slice(-8)}`);
      await sleep(10);
    }
  }

  /** The bridge's two ends: where messages for office.js go, and what it calls. */
  connect(send: (channel: number, payload: unknown[]) => void) {
    this.send = send;
    this.flush();
  }

  async execute(method: number, parameters: any[]): Promise<unknown[]> {
    if (method === METHODS.commandCompleted) this.commands.get(parameters[0])?.();
    if (method !== METHODS.sync) return [0, null];
    const [request, flags] = [parameters[0][4], parameters[0][6]];
    const isForWorkbook = Object.values<any>(JSON.parse(request).ObjectPaths).some(
      (path) => path.ObjectPathType !== 2 && !path.ParentObjectPathId,
    );
    if (isForWorkbook && this.hangs) await new Promise(() => {});
    if (isForWorkbook && this.editing) {
      if (!(flags & FLAGS.delayForCellEdit) || this.editing.length >= MOST_QUEUED_BATCHES)
        return [EDIT_MODE_STATUS, null];
      await new Promise<void>((resume) => this.editing!.push(resume));
    }
    if (request.includes('"SetInvocationArrayResults"')) this.cost.answers++;
    else if (isForWorkbook) this.charge(Boolean(flags & FLAGS.write));
    const answer = this.answer(request, isForWorkbook);
    this.asUser(() => undefined);
    return [0, [200, [], answer]];
  }

  private charge(isWrite: boolean) {
    this.cost.syncs++;
    this.cost.milliseconds += this.options.syncMilliseconds ?? 0;
    if (!isWrite) return;
    this.cost.writes++;
    this.history.noteWrite();
  }

  private shift(address: string, sign: number) {
    const { sheet, box } = this.locate(address);
    const shift: Shift = /\d$/.test(address)
      ? { along: 'row', index: box.top, count: sign * heightOf(box) }
      : { along: 'column', index: box.left, count: sign * widthOf(box) };
    this.asUser(() => this.editor.shift(sheet, shift, address.replace(/.*!/, '')));
  }

  private answer(request: string, isForWorkbook: boolean): string {
    const isTooLarge = (text: string) => Buffer.byteLength(text) > (this.options.payloadLimit ?? 5_000_000);
    const tooLarge = (part: string) =>
      JSON.stringify({ Error: { Code: `${part}PayloadSizeLimitExceeded`, Message: 'The payload is too large.' } });
    // The library's own first requests are spared: no add-in could recover from those.
    if (/"(Worksheets|Application)"/.test(request) && this.failingStarts-- > 0)
      return JSON.stringify({ Error: { Code: 'GeneralException', Message: 'An internal error has occurred.' } });
    if (isTooLarge(request)) return tooLarge('Request');
    const host = {
      kept: this.kept,
      root: () => workbookApi(this),
      service: () => this.services(),
      beforeAction: (name: string) => {
        if (!isForWorkbook) return;
        this.actions.push(name);
        this.cost.actions++;
        this.beforeAction?.(name);
      },
    };
    const response = runBatch(host, JSON.parse(this.tamper.request?.(request) ?? request));
    if (response.Error?.Code === 'NotImplemented') this.unimplemented.push(response.Error.Message);
    const text = JSON.stringify(response);
    return isTooLarge(text) ? tooLarge('Response') : (this.tamper.response?.(text) ?? text);
  }

  private services() {
    return {
      notifyActionHandlerReady: () => undefined,
      setAppRuntimeState: (state) => void (this.isPaneShown = state === 'Visible'),
      _SetOsfControlContainerReadyForCustomFunctions: () => void (this.takesCalls = true),
      setInvocationArrayResults: (results) => this.calculation.receive(results),
    };
  }

  private locate(address: string) {
    const { sheet = this.workbook.selection.sheetId, ...box } = parseRange(address)!;
    return { sheet: this.sheet(sheet), box };
  }

  private asUser(act: () => unknown) {
    act();
    this.calculation.afterEdits();
    this.lastActivity = performance.now();
    setImmediate(() => this.flush());
    this.onChange?.();
  }

  private flush() {
    if (!this.send) return;
    const flags = this.options.metadata?.allowErrorForDataTypeAny ? FLAGS.allowsErrors : 0;
    const calls = (this.takesCalls ? this.calculation.takeCalls() : []).map((call) => {
      this.tamper.call?.(call);
      const { id, declared, args, address, parameterAddresses } = call;
      this.calls.push({ name: declared.id, args, address });
      return [1, 1000, '', JSON.stringify([id, declared.id, args, address, flags, parameterAddresses])];
    });
    // Excel may well call a function before it tells of the edit that caused the call.
    const send = (entries: unknown[]) => entries.length > 0 && this.send!(CHANNELS.richApi, entries);
    const [events, { eventMilliseconds }] = [this.events.splice(0), this.options];
    send(calls);
    if (eventMilliseconds) setTimeout(() => send(events), eventMilliseconds).unref();
    else send(events);
  }
}
