import { boxAt, parseRange } from '../../../src/workbook/address';
import { checkFormula, type Editor, EVENTS } from '../editor';
import type { FakeExcel } from '../fakeExcel';
import { inGerman } from '../german';
import { demand, refuse } from '../refusal';
import type { FakeSheet } from '../workbook';
import { chartsApi } from './chartApi';
import { placeOf, rangeApi, usedRangeApi } from './rangeApi';
import { isLogical, settable } from './settable';

const WHOLE_SHEET = parseRange('A:XFD')!;

const collection = (list: () => any[], members = {}) =>
  Object.defineProperty(
    {
      getItem: (key) =>
        list().find((item) => (item.id ?? item.name) === key) ?? refuse('ItemNotFound', `There is no ${key}.`),
      ...members,
    },
    'items',
    { get: list },
  );

function nameApi(editor: Editor, defined) {
  return {
    id: defined.name,
    name: defined.name,
    get formula() {
      return `=${editor.excel.options.speaksGerman ? inGerman(defined.formula) : defined.formula}`;
    },
    set formula(formula) {
      demand(formula.startsWith('='), 'A formula starts with =.');
      checkFormula(formula.slice(1));
      defined.formula = formula.slice(1);
      editor.noteName(defined.name);
    },
    get visible() {
      return !defined.hidden;
    },
    set visible(visible) {
      defined.hidden = !visible || undefined;
    },
    delete() {
      editor.workbook.names = editor.workbook.names.filter((each) => each !== defined);
      editor.noteName(defined.name);
    },
  };
}

function namesApi(editor: Editor, sheet?: FakeSheet) {
  const inScope = () => editor.workbook.names.filter((name) => name.sheet === sheet?.name);
  return collection(() => inScope().map((name) => nameApi(editor, name)), {
    add(name, formula) {
      const isLegal =
        /^[\p{L}_\\][\p{L}\d_.\\?]{0,254}$/u.test(name) && !parseRange(name) && !/^(R\d*)?(C\d*)?$/i.test(name);
      demand(isLegal, `${name} cannot be a name.`);
      if (inScope().some((each) => each.name.toUpperCase() === name.toUpperCase()))
        refuse('ItemAlreadyExists', `${name} is defined already.`);
      const defined = { name, formula: '', sheet: sheet?.name };
      const api = Object.assign(nameApi(editor, defined), { formula });
      editor.workbook.names.push(defined);
      return api;
    },
  });
}

function tablesApi(editor: Editor, sheet?: FakeSheet) {
  const tables = () => editor.workbook.tables.filter((table) => !sheet || table.sheet === sheet.name);
  return collection(() =>
    tables().map(({ name, sheet: home, box, columns, hasHeaders, hasTotals }) => ({
      id: name,
      name,
      showHeaders: hasHeaders,
      showTotals: hasTotals,
      autoFilter: { isDataFiltered: false },
      columns: collection(() => columns.map((column, i) => ({ id: i + 1, name: column }))),
      getRange: () => rangeApi(editor, editor.sheet(home), box),
    })),
  );
}

function sheetApi(editor: Editor, sheet: FakeSheet) {
  const noting =
    (call: string, act: (...args: any[]) => unknown) =>
    (...args: unknown[]) => {
      editor.excel.history.noteCall(call);
      return act(...args);
    };
  const isCount = (pages) => pages === undefined || (Number.isInteger(pages) && pages >= 0);
  const isZoom = ({ horizontalFitToPages, verticalFitToPages }) =>
    isCount(horizontalFitToPages) && isCount(verticalFitToPages);
  return settable(
    sheet,
    { gridlines: isLogical },
    {
      id: sheet.id,
      get name() {
        return sheet.name;
      },
      set name(name) {
        editor.excel.history.noteCall('Worksheet.name');
        editor.renameSheet(sheet, name);
      },
      get visibility() {
        return sheet.visibility;
      },
      set visibility(visibility) {
        editor.excel.history.noteCall('Worksheet.visibility');
        editor.setVisibility(sheet, visibility);
      },
      protection: {
        protected: sheet.isProtected,
        protect: noting('WorksheetProtection.protect', () => void (sheet.isProtected = true)),
        unprotect: noting('WorksheetProtection.unprotect', () => void (sheet.isProtected = false)),
      },
      autoFilter: { isDataFiltered: sheet.filtered },
      names: namesApi(editor, sheet),
      tables: tablesApi(editor, sheet),
      charts: chartsApi(editor, sheet),
      pageLayout: settable(
        sheet,
        { zoom: isZoom },
        { setPrintArea: (range) => void (sheet.printArea = placeOf(range).box) },
      ),
      getCell: (row, column) => rangeApi(editor, sheet, boxAt({ row, column })),
      getRangeByIndexes: (row, column, rows, columns) => rangeApi(editor, sheet, boxAt({ row, column }, rows, columns)),
      getUsedRangeOrNullObject: (valuesOnly) => usedRangeApi(editor, sheet, WHOLE_SHEET, valuesOnly),
      activate: () => editor.activate(sheet),
      delete: noting('Worksheet.delete', () => editor.deleteSheet(sheet)),
      copy: noting('Worksheet.copy', () => sheetApi(editor, editor.copySheet(sheet))),
      calculate: (markAllDirty) => editor.calculation.calculate((each) => markAllDirty && each === sheet),
    },
  );
}

function applicationApi({ editor, options: { locale = 'en-US', platform } }: FakeExcel) {
  const separator = (type) =>
    new Intl.NumberFormat(locale).formatToParts(12345.6).find((part) => part.type === type)!.value;
  return {
    get calculationMode() {
      return editor.workbook.calculationMode;
    },
    set calculationMode(mode) {
      demand(['Automatic', 'Manual'].includes(mode), `${mode} is not a mode that the fake has.`);
      editor.workbook.calculationMode = mode;
      if (mode === 'Automatic') editor.calculation.calculate();
    },
    // The Mac has been seen to say Pending for ever.
    calculationState: editor.calculation.isBusy ? 'Calculating' : platform === 'Mac' ? 'Pending' : 'Done',
    cultureInfo: { name: locale },
    get decimalSeparator() {
      return separator('decimal');
    },
    get thousandsSeparator() {
      return separator('group');
    },
    calculate(type) {
      demand(['Recalculate', 'Full', 'FullRebuild'].includes(type), `${type} is not a calculation.`);
      editor.calculation.calculate(() => type !== 'Recalculate');
    },
  };
}

/** The root of all that the fake implements. Each member has its name in office.js. */
export function workbookApi(excel: FakeExcel) {
  const { editor, workbook } = excel;
  const epoch = workbook.date1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
  const registrations = Object.keys(EVENTS).map((event) => [
    `_Register${event}Event`,
    () => void excel.wantedEvents.add(event),
  ]);
  return {
    application: applicationApi(excel),
    protection: { protected: workbook.isProtected },
    usePrecisionAsDisplayed: workbook.roundsAsDisplayed,
    names: namesApi(editor),
    tables: tablesApi(editor),
    functions: { date: (year, month, day) => ({ value: (Date.UTC(year, month - 1, day) - epoch) / 86_400_000 }) },
    worksheets: collection(() => workbook.sheets.map((sheet) => sheetApi(editor, sheet)), {
      ...Object.fromEntries(registrations),
      getItem: (key) => sheetApi(editor, editor.sheet(key)),
      getItemOrNullObject: (key) => (editor.findSheet(key) ? sheetApi(editor, editor.sheet(key)) : null),
      getActiveWorksheet: () => sheetApi(editor, editor.sheet(workbook.selection.sheetId)),
      add: (name) => sheetApi(editor, editor.addSheet(name)),
    }),
    getSelectedRanges() {
      const { sheetId, areas = refuse('InvalidSelection', 'No cells are selected.') } = workbook.selection;
      return { areas: collection(() => areas.map((box) => rangeApi(editor, editor.sheet(sheetId), box))) };
    },
  };
}
