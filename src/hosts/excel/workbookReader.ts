import { formatCell } from '../../workbook/address';
import { isReportSheet, STATUS_KEY } from '../../workbook/reportMarker';
import type { DefinedName, SheetSnapshot, Snapshot } from '../../workbook/snapshot';
import { EnglishNames } from './englishNames';
import { findFixedArrays, findSpills } from './findArrays';
import { findWithheldFormula } from './hiddenFormulas';
import { HostError, missingSheet } from './hostError';
import { newReading, readCells, type SheetReading } from './readCells';
import { readChanges } from './readChanges';
import { readFillsQuietly } from './readFills';
import { readHiddenRows, seesHiddenRows } from './readHiddenRows';
import { listSheets, type Outline, readOutline, type SheetEntry } from './readOutline';
import { ask } from './runInExcel';
import type { ChangedSnapshot, Changes, ReadOptions } from './workbookHost';

const MOST_ATTEMPTS = 3;

/** ExcelApi 1.12 has no property for the date system. This request is flagged as a write. */
export const isDate1904 = (): Promise<boolean> =>
  ask(({ workbook }) => {
    const secondDay = workbook.functions.date(1904, 1, 2).load('value');
    return () => secondDay.value === 1;
  });

/** An outline, less our reports. */
function usersPartOf(outline: Outline): string {
  const isUsers = (sheet?: string): boolean => sheet === undefined || !isReportSheet(outline.names, sheet);
  const sheets = outline.sheets.filter(({ name }) => isUsers(name));
  return JSON.stringify({ ...outline, sheets, names: outline.names.filter(({ sheet }) => isUsers(sheet)) });
}

const calculates = ({ cells }: SheetSnapshot): boolean =>
  [...cells].some(([key, { formula }]) => formula !== undefined && key !== STATUS_KEY);

/**
 * A spill that Excel is calculating may be there for one request and gone for the next, and its values would pass for
 * constants. So a sheet with such cells is read again.
 */
export async function readSheets(ids: readonly string[], withFills: boolean): Promise<Map<string, SheetReading>> {
  const readings = new Map<string, SheetReading>();
  for (let [attempt, wanted] = [0, ids]; attempt < MOST_ATTEMPTS && wanted.length > 0; attempt++) {
    const sheets = wanted.map((id) => newReading(id));
    await readCells(sheets, { withFills });
    await findSpills(sheets);
    for (const sheet of sheets) readings.set(sheet.id, sheet);
    wanted = sheets.flatMap(({ id, unclaimed }) => (unclaimed.size > 0 ? id : []));
  }
  return readings;
}

function keepFills({ cells }: SheetReading, known: SheetSnapshot): void {
  for (const [key, { fill }] of known.cells) if (fill) cells.set(key, { ...cells.get(key), fill });
}

/** A formula that we misread could hide a draw. */
function refuseIfUsed(unread: readonly DefinedName[], { sheets, names }: Snapshot): void {
  if (unread.length === 0) return;
  const formulas = [...names, ...sheets.flatMap(({ cells }) => [...cells.values()])].map(({ formula = '' }) => formula);
  const words = new Set(formulas.flatMap((formula) => formula.toUpperCase().match(/[\p{L}\p{N}_.\\?]+/gu) ?? []));
  const used = unread.find(({ name }) => words.has(name.toUpperCase()));
  if (!used) return;
  throw new HostError(
    'unreadable',
    `Excel gives the name ${used.name} in your language, as =${used.formula}, and would not translate it on a scratch sheet. Make the workbook editable and turn off Review > Protect Workbook, or put that formula in a cell and point the name at it.`,
  );
}

/** Reads the open workbook, whole or in part. */
export class WorkbookReader {
  /** As it was at the last reading that succeeded. */
  private outline?: Outline;
  private unread: readonly DefinedName[] = [];
  private readonly englishNames = new EnglishNames();
  /** Only unprotecting the sheet can cure this one, and that changes the outline. */
  private withheld?: { readonly outline: Outline; readonly error: HostError };

  constructor(private readonly onSheets: (sheets: readonly SheetEntry[]) => void) {}

  get isManual(): boolean {
    return this.outline?.isManual ?? false;
  }

  async readChanges(known: Snapshot, changes: Changes): Promise<ChangedSnapshot | undefined> {
    const read = this.outline && !this.withheld ? await readChanges(known, this.outline, changes) : undefined;
    if (read) refuseIfUsed(this.unread, read.snapshot);
    return read;
  }

  async readSnapshot({ known, changed = [], onlyChanged, isQuiet = false }: ReadOptions = {}): Promise<Snapshot> {
    const outline = await readOutline(this.withheld?.outline ?? this.outline);
    this.onSheets(outline.sheets);
    if (JSON.stringify(outline) === JSON.stringify(this.withheld?.outline)) throw this.withheld!.error;
    this.withheld = undefined;
    const { names, unread } = await this.englishNames.of(outline);
    const earlier = (name: string): SheetSnapshot | undefined =>
      changed.includes(name) ? undefined : known?.sheets.find((sheet) => sheet.name === name);
    const isUntouched = onlyChanged && this.outline && usersPartOf(this.outline) === usersPartOf(outline);
    const wanted = outline.sheets.filter(({ name }) => {
      const sheet = earlier(name);
      const isOurs = sheet && isReportSheet(names, name) && isReportSheet(known!.names, name);
      return !sheet || !(isUntouched || (isOurs && !calculates(sheet)));
    });
    const readings = await readSheets(
      wanted.map(({ id }) => id),
      !isQuiet,
    );
    for (const sheet of wanted) if (sheet.isProtected) await this.refuseIfWithheld(outline, sheet, readings);
    if (isQuiet) {
      for (const { id, name } of wanted) if (earlier(name)) keepFills(readings.get(id)!, earlier(name)!);
      await readFillsQuietly(wanted.flatMap(({ id, name }) => (earlier(name) ? [] : readings.get(id)!)));
    }
    const sheets: SheetSnapshot[] = outline.sheets.map(({ id, name, hidden }) => ({
      name,
      ...(hidden && { hidden }),
      cells: (readings.get(id) ?? earlier(name)!).cells,
    }));
    for (const [i, { id, name }] of sheets.some(seesHiddenRows) ? outline.sheets.entries() : []) {
      const { hiddenRows, filtered } = readings.has(id) ? await readHiddenRows(readings.get(id)!) : earlier(name)!;
      sheets[i] = { ...sheets[i], hiddenRows, filtered };
    }
    const date1904 = isQuiet ? known!.date1904 : await isDate1904();
    // After a renaming, the formulas read before it and after it would name different sheets.
    const now = await listSheets();
    const gone = outline.sheets.find((sheet) => !now.some(({ id, name }) => id === sheet.id && name === sheet.name));
    if (gone) throw missingSheet(gone.name);
    const { tables, roundsAsDisplayed } = outline;
    const snapshot = { sheets, names, tables, date1904, ...(roundsAsDisplayed && { roundsAsDisplayed }) };
    refuseIfUsed(unread, snapshot);
    findFixedArrays(snapshot, [...readings.values()]);
    this.outline = outline;
    this.unread = unread;
    return snapshot;
  }

  private async refuseIfWithheld(
    outline: Outline,
    { id, name }: SheetEntry,
    readings: ReadonlyMap<string, SheetReading>,
  ): Promise<void> {
    const position = await findWithheldFormula(readings.get(id)!);
    if (!position) return;
    const message = `${formatCell({ sheet: name, ...position })} is marked hidden on a protected sheet, and Excel shows no formula for it. A draw there would pass for a constant. Choose Review > Unprotect Sheet, or run the saved file with the dfa command.`;
    this.withheld = { outline, error: new HostError('unreadable', message) };
    throw this.withheld.error;
  }
}
