import { tokenize } from '@borgar/fx/xlsx';
import { parseFormula } from '../../src/formula/parseFormula';
import { renameSheets } from '../../src/hosts/excel/renameSheets';
import { type Box, formatBox, parseRange } from '../../src/workbook/address';
import { parseNumberText } from '../../src/workbook/coercion';
import { freeSheetName } from '../../src/workbook/reportMarker';
import { parseError } from '../../src/workbook/value';
import type { Calculation } from './calculation';
import { clearSpill } from './fillCells';
import type { Quirks } from './profiles';
import { demand, refuse } from './refusal';
import { type Shift, shiftCells } from './shiftCells';
import type { UndoHistory } from './undoHistory';
import {
  copyOf,
  extentOf,
  type FakeCell,
  type FakeSheet,
  type FakeWorkbook,
  FIRST_CELL,
  keysIn,
  newSheet,
  overlaps,
} from './workbook';

/** The numbers by which office.js knows the events of all sheets. */
export const EVENTS = {
  DataChanged: 10,
  Activated: 11,
  Added: 13,
  SelectionChanged: 14,
  Deleted: 15,
  FormatChanged: 18,
};

const LONGEST = { text: 32_767, formula: 8_192 };

export function checkFormula(formula: string) {
  demand(formula.length <= LONGEST.formula, 'The formula is too long.');
  const isLongText = ({ type, value }) => type === 'string' && value.slice(1, -1).replaceAll('""', '"').length > 255;
  demand(!tokenize(formula).some(isLongText), 'Text in a formula is limited to 255 characters.');
  try {
    parseFormula(formula);
  } catch {
    refuse('InvalidArgument', `The formula =${formula} cannot be read.`);
  }
}

/** Every change to the workbook, under the rules that hold for the user and for an add-in alike. */
export class Editor {
  readonly workbook: FakeWorkbook;

  constructor(
    readonly excel: { workbook: FakeWorkbook; options: Quirks; history: UndoHistory; cost: { cellsRead: number } },
    readonly calculation: Calculation,
    private readonly raise: (event: keyof typeof EVENTS, details: object) => void,
  ) {
    this.workbook = excel.workbook;
  }

  findSheet(key: string) {
    return this.workbook.sheets.find(({ id, name }) => id === key || name.toUpperCase() === key.toUpperCase());
  }

  sheet(key: string): FakeSheet {
    return this.findSheet(key) ?? refuse('ItemNotFound', `There is no sheet ${key}.`);
  }

  private requireWritable() {
    if (this.workbook.isReadOnly) refuse('AccessDenied', 'The workbook is read-only.');
  }

  requireUnprotected(sheet: FakeSheet, box?: Box) {
    this.requireWritable();
    const isAllowed = !sheet.isProtected || (box && keysIn(box).every((key) => sheet.unlocked.has(key)));
    if (!isAllowed) refuse('AccessDenied', 'The sheet is protected.');
  }

  /** What typing makes of an entry. */
  private interpret(entry: unknown, format?: string): FakeCell {
    if (typeof entry === 'number' || typeof entry === 'boolean') return { value: entry };
    if (typeof entry !== 'string') return refuse('InvalidArgument', 'A cell takes a number, a text or a logical.');
    const text = entry.replace(/^'/, '');
    demand(text.length <= LONGEST.text, 'The text is too long.');
    if (entry === '') return {};
    if (text !== entry || format === '@') return { value: text };
    const value =
      parseNumberText(entry, this.workbook) ?? parseError(entry) ?? { TRUE: true, FALSE: false }[entry.toUpperCase()];
    if (value !== undefined || !/^[=+-]./s.test(entry)) return { value: value ?? entry };
    const formula = entry.replace(/^=/, '');
    checkFormula(formula);
    return { formula, array: { rows: 1, columns: 1, dynamic: true } };
  }

  /** Row by row; `null` leaves a cell as it is. */
  enter(sheet: FakeSheet, box: Box, entries: unknown[]) {
    const cells = keysIn(box).map((key, i) => {
      if (entries[i] === null) return undefined;
      const { fill, format, looks, hidesFormula } = sheet.cells.get(key) ?? {};
      return { ...this.interpret(entries[i], format), fill, format, looks, hidesFormula };
    });
    this.replace(sheet, box, cells);
  }

  replace(sheet: FakeSheet, box: Box, cells: (FakeCell | undefined)[]) {
    this.requireUnprotected(sheet, box);
    const changes = keysIn(box).flatMap((key, i) => (cells[i] ? [[key, cells[i]] as const] : []));
    for (const [key] of changes) {
      const anchorKey = sheet.cells.get(key)?.filledBy ?? key;
      const anchor = sheet.cells.get(anchorKey);
      const isWhole = () => keysIn(extentOf(anchorKey, anchor!)).every((each) => overlaps(box, extentOf(each, {})));
      if (anchor?.array?.dynamic === false && !isWhole())
        refuse('InvalidOperation', 'You cannot change part of an array.');
    }
    for (const [key, cell] of changes) {
      const old = sheet.cells.get(key);
      if (old?.array) this.calculation.noteEdit(sheet, extentOf(key, old));
      if (old?.array) clearSpill(sheet, key);
      if (Object.values(cell).some((each) => each !== undefined)) sheet.cells.set(key, cell);
      else sheet.cells.delete(key);
    }
    this.calculation.noteEdit(sheet, box);
    this.raise('DataChanged', { worksheetId: sheet.id, address: formatBox(box), changeType: 'RangeEdited' });
  }

  format(sheet: FakeSheet, box: Box, change: (cell: FakeCell, index: number) => void) {
    this.requireUnprotected(sheet);
    keysIn(box).forEach((key, i) => {
      const cell = sheet.cells.get(key) ?? {};
      change(cell, i);
      if (Object.values(cell).some((each) => each !== undefined)) sheet.cells.set(key, cell);
    });
    this.raise('FormatChanged', { worksheetId: sheet.id, address: formatBox(box) });
  }

  shift(sheet: FakeSheet, shift: Shift, address: string) {
    this.requireUnprotected(sheet);
    shiftCells(this.workbook, sheet, shift);
    this.calculation.noteEdit(sheet, FIRST_CELL);
    const changeType = `${shift.along === 'row' ? 'Row' : 'Column'}${shift.count > 0 ? 'Inserted' : 'Deleted'}`;
    this.raise('DataChanged', { worksheetId: sheet.id, address, changeType });
  }

  private requireOpenStructure() {
    this.requireWritable();
    if (this.workbook.isProtected) refuse('AccessDenied', 'The workbook is protected.');
  }

  private checkSheetName(name: string, sheet?: FakeSheet) {
    this.requireOpenStructure();
    demand(/^[^\\/?*[\]:]{1,31}$/.test(name) && !/^'|'$|^history$/i.test(name), `A sheet cannot be called ${name}.`);
    if ((this.findSheet(name) ?? sheet) !== sheet) refuse('ItemAlreadyExists', `There is a sheet ${name} already.`);
  }

  addSheet(name: string) {
    this.checkSheetName(name);
    const sheet = newSheet(name);
    this.workbook.sheets.push(sheet);
    this.raise('Added', { worksheetId: sheet.id });
    return sheet;
  }

  /** With its own names, as they are. */
  copySheet(source: FakeSheet) {
    const sheet = this.addSheet(freeSheetName(source.name, (name) => !this.findSheet(name)));
    const names = this.workbook.names.filter((name) => name.sheet === source.name);
    this.workbook.names.push(...names.map((name) => ({ ...name, sheet: sheet.name })));
    return Object.assign(sheet, copyOf(source), { id: sheet.id, name: sheet.name });
  }

  private rewriteFormulas(rewrite: (formula: string) => string) {
    const changed = new Set<unknown>();
    for (const holder of [
      ...this.workbook.names,
      ...this.workbook.sheets.flatMap(({ cells }) => [...cells.values()]),
    ]) {
      if (!holder.formula?.includes('!')) continue;
      const formula = rewrite(holder.formula);
      if (formula !== holder.formula) changed.add(Object.assign(holder, { formula }));
    }
    return changed;
  }

  /** As in ExcelApi 1.12, no event tells of it. */
  renameSheet(sheet: FakeSheet, name: string) {
    this.checkSheetName(name, sheet);
    const old = sheet.name.toUpperCase();
    const mayName = (formula: string) => formula.toUpperCase().includes(old.replaceAll("'", "''"));
    this.rewriteFormulas((formula) => (mayName(formula) ? renameSheets(formula, new Map([[old, name]])) : formula));
    for (const each of [...this.workbook.names, ...this.workbook.tables])
      if (each.sheet === sheet.name) each.sheet = name;
    sheet.name = name;
  }

  private leave(sheet: FakeSheet) {
    const other = this.workbook.sheets.find((each) => each !== sheet && each.visibility === 'Visible');
    if (!other) refuse('InvalidOperation', 'A workbook needs one visible sheet.');
    if (this.workbook.selection.sheetId === sheet.id) this.activate(other);
  }

  setVisibility(sheet: FakeSheet, visibility: FakeSheet['visibility']) {
    this.requireOpenStructure();
    demand(['Visible', 'Hidden', 'VeryHidden'].includes(visibility), `${visibility} is not a visibility.`);
    if (visibility !== 'Visible') this.leave(sheet);
    sheet.visibility = visibility;
  }

  deleteSheet(sheet: FakeSheet) {
    const { workbook } = this;
    this.requireOpenStructure();
    if (sheet.visibility === 'VeryHidden') refuse('InvalidOperation', 'A very hidden sheet cannot be deleted.');
    this.leave(sheet);
    workbook.sheets = workbook.sheets.filter((each) => each !== sheet);
    workbook.names = workbook.names.filter((name) => name.sheet !== sheet.name);
    workbook.tables = workbook.tables.filter((table) => table.sheet !== sheet.name);
    const isLost = ({ type, value }) =>
      type.startsWith('range') &&
      parseRange(value.replace(/![^!]*$/, '!A1'))?.sheet?.toUpperCase() === sheet.name.toUpperCase();
    const broken = this.rewriteFormulas((formula) =>
      tokenize(formula)
        .map((token) => (isLost(token) ? '#REF!' : token.value))
        .join(''),
    );
    if (broken.size > 0) this.calculation.calculate((_, cell) => broken.has(cell));
    this.raise('Deleted', { worksheetId: sheet.id });
  }

  /** A name that is defined or moved changes the formulas that may use it. */
  noteName(name: string) {
    for (const sheet of this.workbook.sheets) {
      for (const [key, { formula }] of sheet.cells) {
        if (!formula?.toUpperCase().includes(name.toUpperCase())) continue;
        this.calculation.noteEdit(sheet, extentOf(key, {}));
        delete sheet.cells.get(key)!.value;
      }
    }
  }

  activate(sheet: FakeSheet) {
    if (sheet.visibility !== 'Visible') refuse('InvalidOperation', 'A hidden sheet cannot be shown.');
    if (this.workbook.selection.sheetId === sheet.id) return;
    this.workbook.selection = { sheetId: sheet.id, areas: [FIRST_CELL] };
    this.raise('Activated', { worksheetId: sheet.id });
  }

  select(sheet: FakeSheet, areas: Box[]) {
    this.activate(sheet);
    this.workbook.selection.areas = areas;
    this.raise('SelectionChanged', { worksheetId: sheet.id, address: areas.map(formatBox).join(',') });
  }
}
