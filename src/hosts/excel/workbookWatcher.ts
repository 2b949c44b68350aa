import { type Box, parseRange } from '../../workbook/address';
import { listSheets } from './readOutline';
import { runInExcel } from './runInExcel';
import type { WorkbookEvent, WrittenSheet } from './workbookHost';

/** How long after a report is written its events may still arrive. ExcelApi 1.12 does not say who made a change. */
const ECHO_MS = 2000;

/** `undefined` unless every area can be read. */
function areasOf(address: string): Box[] | undefined {
  const boxes = address.split(',').map(parseRange);
  return boxes.every((box) => box !== undefined) ? boxes : undefined;
}

const eventsOf = (kind: 'cells' | 'formats', sheet: string, address?: string): WorkbookEvent[] =>
  ((address && areasOf(address)) || [undefined]).map((box) => ({ kind, sheet, box }));

/** Turns Excel's events, which know a sheet by its id, into ours, and drops the echoes of our own writing. It costs no sync. */
export class WorkbookWatcher {
  /** The ids of sheets unknown to us that were edited during the last write. */
  readonly editedDrafts = new Set<string>();
  private readonly listeners = new Set<(event: WorkbookEvent) => void>();
  private readonly quietUntil = new Map<string, number>();
  private names = new Map<string, string>();
  private started?: Promise<void>;
  /** While we write, edits wait until it is known which sheets were ours. */
  private held?: (() => void)[];

  async subscribe(listener: (event: WorkbookEvent) => void): Promise<() => void> {
    this.started ??= this.start().catch((error) => {
      this.started = undefined;
      throw error;
    });
    await this.started;
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** Sheets that the user adds or deletes meanwhile are not told of: a reading must follow every write. */
  async whileWriting<T>(write: () => Promise<T>, sheetsOf: (result: T) => WrittenSheet[] = () => []): Promise<T> {
    const held: (() => void)[] = (this.held = []);
    let written: WrittenSheet[] = [];
    this.editedDrafts.clear();
    try {
      const result = await write();
      written = sheetsOf(result);
      return result;
    } finally {
      this.held = undefined;
      for (const { id } of written) if (this.names.has(id)) this.quietUntil.set(id, Date.now() + ECHO_MS);
      for (const deliver of held) deliver();
      for (const { id, name } of written) this.names.set(id, name);
    }
  }

  noteSheets(sheets: readonly { readonly id: string; readonly name: string }[]): void {
    this.names = new Map(sheets.map(({ id, name }) => [id, name]));
  }

  private async start(): Promise<void> {
    this.noteSheets(await listSheets());
    await runInExcel(({ workbook: { worksheets } }) => {
      worksheets.onChanged.add(async ({ worksheetId, address, changeType }) =>
        this.tell(worksheetId, (sheet) => eventsOf('cells', sheet, changeType === 'RangeEdited' ? address : undefined)),
      );
      worksheets.onFormatChanged.add(async ({ worksheetId, address }) =>
        this.tell(worksheetId, (sheet) => eventsOf('formats', sheet, address)),
      );
      worksheets.onAdded.add(async ({ worksheetId }) => this.tellOfSheets(!this.names.has(worksheetId)));
      worksheets.onDeleted.add(async ({ worksheetId }) => this.tellOfSheets(this.names.has(worksheetId)));
      worksheets.onActivated.add(async () => this.emit({ kind: 'selection' }));
      worksheets.onSelectionChanged.add(async ({ worksheetId, address }) => {
        const sheet = this.names.get(worksheetId);
        const areas = sheet === undefined ? undefined : areasOf(address)?.map((box) => ({ ...box, sheet }));
        this.emit({ kind: 'selection', areas });
      });
    });
  }

  private emit(event: WorkbookEvent): void {
    for (const listener of this.listeners) listener(event);
  }

  private tellOfSheets(isNews: boolean): void {
    if (isNews && !this.held) this.emit({ kind: 'sheets' });
  }

  private tell(id: string, events: (sheet: string) => WorkbookEvent[]): void {
    const sheet = this.names.get(id);
    if (sheet === undefined && this.held) this.editedDrafts.add(id);
    else if (sheet === undefined) this.tellOfSheets(true);
    else if (this.held) this.held.push(() => this.tell(id, events));
    else if (Date.now() >= (this.quietUntil.get(id) ?? 0)) for (const event of events(sheet)) this.emit(event);
  }
}
