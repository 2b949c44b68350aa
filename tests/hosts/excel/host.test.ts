import fc from 'fast-check';
import { callFunction } from '../../../src/engine/callFunction';
import { check } from '../../../src/engine/check';
import { simulate } from '../../../src/engine/run/simulate';
import { connectToExcel } from '../../../src/hosts/excel/connectToExcel';
import { declaredFunctions } from '../../../src/hosts/excel/declaredFunctions';
import { registerActions } from '../../../src/hosts/excel/registerActions';
import { registerFunctions } from '../../../src/hosts/excel/registerFunctions';
import { createXlsx } from '../../../src/hosts/xlsx/createXlsx';
import { readXlsx } from '../../../src/hosts/xlsx/readXlsx';
import { cellKey, parseRange } from '../../../src/workbook/address';
import { isReportSheet } from '../../../src/workbook/reportMarker';
import { cellAt } from '../../../src/workbook/snapshot';
import { FakeExcel } from '../../../tools/fake-excel/fakeExcel';
import { loadOffice } from '../../../tools/fake-excel/loadOffice';
import { book } from '../../support/books';

const metadata = { allowErrorForDataTypeAny: true, functions: declaredFunctions };
const ONE_CELL = { rows: 1, columns: 1, dynamic: true };
const box = (text) => parseRange(text)!;
const at = (text) => ({ sheet: box(text).sheet ?? 'Sheet1', row: box(text).top, column: box(text).left });
const cells = (contents) =>
  Object.entries<any>(contents).map(([address, content]) => ({
    row: box(address).top,
    column: box(address).left,
    ...(content?.constructor === Object ? content : { value: content }),
  }));

let excel: FakeExcel;
afterEach(() => jest.useRealTimers());

async function open(source = book({}), options = {}) {
  excel = new FakeExcel(source, options);
  await loadOffice(excel);
  return connectToExcel();
}

describe('reading', () => {
  test('tells formulas, values and text that looks like either apart', async () => {
    const host = await open(
      book({
        A1: { value: '=1+1' },
        A2: '=1+1',
        A3: { value: '#N/A' },
        A4: '=NA()',
        A5: '=""',
        A6: '5%',
        A7: false,
        A8: { fill: '#FFFFFF' },
        A9: { value: 0.5, fill: '#DDEBF7', format: '0%' },
      }),
    );
    expect([...(await host.readSnapshot()).sheets[0].cells.values()]).toEqual([
      { value: '=1+1' },
      { value: 2, formula: '1+1', array: ONE_CELL },
      { value: '#N/A' },
      { value: { error: '#N/A' }, formula: 'NA()', array: ONE_CELL },
      { value: '', formula: '""', array: ONE_CELL },
      { value: '5%' },
      { value: false },
      { fill: '#FFFFFF' },
      { value: 0.5, fill: '#DDEBF7', format: '0%' },
    ]);
  });

  test('finds spills, fixed arrays and data tables, and takes no repeated formula for one', async () => {
    const fixed = (formula, rows, columns, value?) => ({ formula, value, array: { rows, columns, dynamic: false } });
    const host = await open(
      book({
        A1: [[1], [2], [3]],
        B1: '=A1:A3*2',
        C1: fixed('A1:A3*3', 3, 1),
        D1: [['=RAND()'], ['=RAND()']],
        E1: [['=SUM($A$1:$A$3*2)', '=SUM($A$1:$A$3*2)']],
        G1: [[fixed('TABLE(,A1)', 2, 1, 7)], [8]],
        A5: [['=TRANSPOSE($A$1:$A$3)'], ['=TRANSPOSE($A$1:$A$3)']],
      }),
    );
    const snapshot = await host.readSnapshot();
    const read = (address) => cellAt(snapshot, at(address))!;
    expect(['B1', 'C1', 'G1', 'A6'].map((address) => read(address).array)).toEqual([
      { rows: 3, columns: 1, dynamic: true },
      { rows: 3, columns: 1, dynamic: false },
      { rows: 2, columns: 1, dynamic: false },
      { rows: 1, columns: 3, dynamic: true },
    ]);
    expect(['B3', 'C3', 'G2'].map(read)).toEqual([{ value: 6 }, { value: 9 }, { value: 8 }]);
    expect(['D1', 'D2', 'E1', 'F1'].map((address) => read(address).array)).toEqual(Array(4).fill(ONE_CELL));
  });

  test.each([false, true])('reads names, tables, hidden sheets and the date system (1904: %s)', async (date1904) => {
    const names = [
      { name: 'Rate', formula: 'Sheet1!$A$2' },
      { name: 'Own', formula: '5', sheet: 'Bob’s', hidden: true },
    ];
    const tables = [
      { name: 'Lines', sheet: 'Sheet1', box: box('A1:B2'), columns: ['a', 'b'], hasHeaders: true, hasTotals: false },
    ];
    const source = book(
      {
        A1: [
          ['a', 'b'],
          [1, 2],
        ],
        'Bob’s!A1': 1,
      },
      { names, tables, date1904 },
    );
    source.sheets[1].hidden = true;
    const host = await open(source);
    expect(await host.readSnapshot()).toEqual(source);
    const again = await host.readSnapshot({ known: source, changed: ['Bob’s'], onlyChanged: true });
    expect(again.sheets.map(({ cells: read }, i) => read === source.sheets[i].cells)).toEqual([true, false]);
  });

  test('reads whether precision is as displayed', async () => {
    const host = await open(book({ A1: 1 }, { roundsAsDisplayed: true }));
    expect((await host.readSnapshot()).roundsAsDisplayed).toBe(true);
  });

  test('reads hidden rows where a formula can tell', async () => {
    const source = book({ A1: [[1], [2], [4], ['=SUBTOTAL(9,A1:A3)']] });
    Object.assign(source.sheets[0], { hiddenRows: new Set([1]), filtered: true });
    const snapshot = await (await open(source)).readSnapshot();
    expect(snapshot.sheets[0]).toMatchObject({ hiddenRows: new Set([1]), filtered: true });
  });

  test('stays under the payload limit, and skips the gap before a far cell', async () => {
    const rows = Array.from({ length: 200 }, (_, row) => [row, 'x'.repeat(500)]);
    const source = book({ A1: rows, XFD1048576: 'far' });
    const host = await open(source, { payloadLimit: 60_000 });
    expect((await host.readSnapshot()).sheets).toEqual(source.sheets);
    expect(excel.actions.length).toBeLessThan(300);
  });

  test('gives the model that the file gives', async () => {
    const plan = {
      name: 'The model',
      names: [{ name: 'Means', box: box('A1:A3') }],
      cells: cells({
        A1: { value: 10, style: { fill: '#DDEBF7', format: '0.0' } },
        A2: 20,
        A3: 30,
        B1: { formula: 'DFA.NORMAL(A1:A3,1)', array: { rows: 3, columns: 1, dynamic: true } },
        C1: { formula: 'B1:B3*2', array: { rows: 3, columns: 1, dynamic: false } },
        D1: { formula: 'LET(x,SUM(C1:C3),x+NORM.S.INV(RAND()))' },
        D2: { formula: 'DFA.OUTPUT(D1+SUM(B1#)+E2)' },
      }),
    };
    const file = readXlsx(createXlsx([plan]));
    file.sheets[0].cells.set(cellKey(1, 4), { formula: 'Means*2+SUM(A1:A3)' });
    const host = await open(file, { metadata });
    registerFunctions(({ name, args }) => callFunction(name, args));
    await excel.settle();
    const live = await host.readSnapshot();
    expect(cellAt(live, at('The model!E2'))).toMatchObject({ formula: '@Means*2+SUM(A1:A3)', value: 100 });
    expect(cellAt(live, at('The model!A1'))).toEqual(cellAt(file, at('The model!A1')));
    expect(check(live, { all: true })).toMatchObject({ mismatches: [], unsupported: [] });
    const [inFile, inExcel] = await Promise.all([file, live].map((snapshot) => simulate(snapshot, { trials: 200 })));
    expect(inExcel.outputs[0].sample.values).toEqual(inFile.outputs[0].sample.values);
  });

  test('refuses a reading during which a sheet was renamed', async () => {
    const host = await open(book({ A1: 1 }));
    excel.beforeAction = (name) => name === 'getCellProperties' && excel.renameSheet('Sheet1', 'New');
    await expect(host.readSnapshot()).rejects.toMatchObject({
      kind: 'missingSheet',
      message: expect.stringContaining('Sheet1'),
    });
  });
});

const report = (figure, extra = {}): any => ({
  name: 'Sim',
  isReport: true,
  cells: cells({ A1: { value: `Run ${figure}`, style: { bold: true } }, A2: figure, A3: figure + 1, ...extra }),
  names: [{ name: 'Figure', box: box(figure === 1 ? 'A2' : 'A3') }],
  merges: [box('A1:B1')],
  columnWidths: [10 + figure],
  charts: [
    {
      type: 'histogram',
      title: `Chart ${figure}`,
      box: box('D1:H9'),
      series: [{ name: 'n', x: box('A2:A3'), y: box('A2:A3'), color: '#112233' }],
    },
  ],
});

const namesOf = async (written) => (await written).map(({ name }) => name);

/** A sheet without its ids. */
const contentsOf = (name) => {
  const {
    cells: all,
    charts,
    merges,
    columnWidths,
    visibility,
  } = excel.save().sheets.find((sheet) => sheet.name === name)!;
  const names = excel.workbook.names.filter(({ sheet }) => sheet === name).map((each) => ({ ...each }));
  return { all, charts: charts.map((chart) => ({ ...chart, id: 0 })), merges, columnWidths, visibility, names };
};

describe('writing', () => {
  test('any text, number or logical comes back as it went', async () => {
    const host = await open();
    const texts = [
      '=cmd|x',
      '+1',
      '-a',
      "'quoted",
      '007',
      '5%',
      'TRUE',
      '#N/A',
      '1/2/2020',
      '',
      '{=A1}',
      '<img onerror=x>',
    ];
    const values = [
      ...texts,
      ...fc.sample(fc.oneof(fc.string(), fc.boolean(), fc.double({ noNaN: true, min: 1e-300, max: 1e300 })), 200),
    ];
    await host.writeSheets([{ name: 'Out', cells: values.map((value, row) => ({ row, column: 0, value })) }]);
    expect([...(await host.readSnapshot()).sheets[1].cells.values()]).toEqual(values.map((value) => ({ value })));
    await host.setCells([
      { address: at('Out!A1'), value: NaN },
      { address: at('Out!A2'), value: null },
      { address: at('Out!A3'), value: '=A1', style: { bold: true } },
      { address: at('Out!A4'), formula: '2*3' },
    ]);
    expect(excel.value('Out!A1:A4').flat()).toEqual(['#NUM!', null, '=A1', 6]);
    expect(excel.cell('Out!A3').looks).toEqual({ bold: true });
  });

  test('styles, layout, spills and every type of chart', async () => {
    const host = await open();
    const looks = {
      color: '#FFFFFF',
      bold: true,
      italic: true,
      size: 14,
      align: 'right',
      wrap: true,
      ruleAbove: '#000001',
      ruleBelow: '#000002',
    };
    const series = ['B', 'C'].map((column) => ({
      name: column,
      x: box('A2:A3'),
      y: box(`${column}2:${column}3`),
      color: '#112233',
    }));
    const charts: any = ['histogram', 'column', 'stackedColumn', 'bar', 'line', 'points'].map((type) => ({
      type,
      title: type,
      box: box('E2:K9'),
      series,
      xAxis: { title: 'x', min: 0 },
      yAxis: { format: '0%', max: 1 },
    }));
    const planned = cells({
      A1: { value: 1, style: { ...looks, fill: '#123456', format: '0%' } },
      A2: { formula: '{1;2}', array: { rows: 2, columns: 1, dynamic: true } },
      A3: { value: 2, style: { format: '0.0' } },
    });
    await host.writeSheets([
      { name: 'Out', cells: planned, charts, columnWidths: [9], rowHeights: { 0: 30 }, printArea: box('A1:K9') },
      { name: 'Store', hidden: true, cells: [] },
    ]);
    const sheet = excel.sheet('Out');
    expect(excel.cell('Out!A1')).toEqual({ value: 1, fill: '#123456', format: '0%', looks });
    expect(excel.value('Out!A2:A3')).toEqual([[1], [2]]);
    expect(sheet).toMatchObject({
      columnWidths: { 0: 51 },
      rowHeights: { 0: 30 },
      gridlines: false,
      printArea: box('A1:K9'),
      visibility: 'Visible',
    });
    expect(sheet.charts.map(({ type }) => type)).toEqual([
      'ColumnClustered',
      'ColumnClustered',
      'ColumnStacked',
      'BarClustered',
      'XYScatterLinesNoMarkers',
      'XYScatter',
    ]);
    expect(sheet.charts[0]).toMatchObject({
      box: box('E2:K9'),
      legend: { visible: true },
      axes: { valueAxis: { numberFormat: '0%', maximum: 1 } },
      series: series.map(({ name, x, y }) => ({ name, x, y, gapWidth: 0 })),
    });
    expect(excel.sheet('Store').visibility).toBe('VeryHidden');
  });

  test('more than the payload limit goes in pieces', async () => {
    const host = await open();
    const value = '€'.repeat(30_000);
    await host.writeSheets([
      { name: 'Out', cells: Array.from({ length: 70 }, (_, row) => ({ row, column: 0, value })) },
    ]);
    expect(
      excel
        .value('Out!A1:A70')
        .flat()
        .filter((each) => each === value),
    ).toHaveLength(70);
  });

  test("a rerun replaces our report whole, and the user's references follow", async () => {
    const host = await open();
    await host.writeSheets([report(1, { C9: { value: 'old', style: { fill: '#FF0000' } } })]);
    excel.type('A1', '=Sim!A2');
    excel.type('A2', '=Sim!Figure');
    expect(await namesOf(host.writeSheets([report(5)]))).toEqual(['Sim']);
    expect(excel.value('A1:A2')).toEqual([[5], [6]]);
    const replaced = contentsOf('Sim');
    await (await open()).writeSheets([report(5)]);
    expect(replaced).toEqual(contentsOf('Sim'));
    expect(isReportSheet(excel.workbook.names, 'Sim')).toBe(true);
  });

  test("a user's sheet of the same name, or a report that they renamed, is never touched", async () => {
    const host = await open(book({ 'SIM!A1': 'mine' }));
    expect(await namesOf(host.writeSheets([report(1)]))).toEqual(['Sim #2']);
    expect(await namesOf(host.writeSheets([report(2)]))).toEqual(['Sim #2']);
    excel.renameSheet('Sim #2', 'Kept');
    await host.writeSheets([{ ...report(3), name: 'Kept' }]);
    expect(['SIM!A1', 'Kept!A1', 'Kept #2!A1'].map((cell) => excel.value(cell))).toEqual(['mine', 'Run 2', 'Run 3']);
  });

  test('an exemplar beside sheets of the same names refers to its own', async () => {
    const host = await open(book({ "Bob's data!A1": 100, 'Model!A1': "='Bob''s data'!A1" }));
    const plans = [
      { name: 'Model', cells: cells({ A1: { formula: `'Bob''s data'!A1+'Bob''s data'!Rate&" Model!A1"` }, A2: 3 }) },
      {
        name: "Bob's data",
        cells: cells({ A1: 1, A2: { formula: 'model!A2' } }),
        names: [{ name: 'Rate', box: box('A2') }],
      },
    ];
    expect(await namesOf(host.writeSheets(plans))).toEqual(['Model #2', "Bob's data #2"]);
    expect(excel.cell('Model #2!A1')).toMatchObject({
      value: '4 Model!A1',
      formula: `'Bob''s data #2'!A1+'Bob''s data #2'!Rate&" Model!A1"`,
    });
    expect(excel.value('Model!A1')).toBe(100);
  });

  test('wherever a write fails, the report is the old one or the new one, and nothing is left over', async () => {
    const host = await open(book({ A1: 'mine' }));
    const rewrite = async (figure) => (await host.writeSheets([report(figure)]), contentsOf('Sim'));
    const before = await rewrite(1);
    const start = excel.actions.length;
    const after = await rewrite(2);
    const outcomes = new Set();
    for (let action = excel.actions.length - start; action > 0; action -= 7) {
      excel.beforeAction = undefined;
      if (excel.value('Sim!A2') === 2) await rewrite(1);
      expect(excel.sheetNames).toEqual(['Sheet1', 'Sim']);
      excel.failAt(action);
      const isWritten = await rewrite(2).then(Boolean, (error) => expect(error.kind).toBe('refused'));
      expect(contentsOf('Sim')).toEqual(isWritten ? after : before);
      outcomes.add(isWritten);
    }
    expect([outcomes.size, excel.value('Sheet1!A1')]).toEqual([2, 'mine']);
  });

  test('when Excel fails for good, the next write clears the hidden draft', async () => {
    const host = await open();
    excel.beforeAction = (name) => name === 'formulas' && excel.failAt(1, { times: Infinity });
    await expect(host.writeSheets([report(1)])).rejects.toMatchObject({ kind: 'refused' });
    excel.beforeAction = undefined;
    expect(excel.workbook.sheets.map(({ visibility }) => visibility)).toEqual(['Visible', 'Hidden']);
    expect((await host.readSnapshot()).sheets).toHaveLength(1);
    await host.writeSheets([report(1)]);
    expect(excel.sheetNames).toEqual(['Sheet1', 'Sim']);
  });

  test('an exemplar that cannot be finished leaves no sheet', async () => {
    const host = await open();
    excel.beforeAction = (name) => name === 'name' && excel.failAt('name', { times: Infinity });
    await expect(host.writeSheets(['A', 'B'].map((name) => ({ name, cells: [] })))).rejects.toMatchObject({
      kind: 'refused',
    });
    expect(excel.sheetNames).toEqual(['Sheet1']);
  });
});

describe('when Excel says no', () => {
  const meanwhile = (act) => () =>
    (excel.beforeAction = (name) => name === 'formulas' && ((excel.beforeAction = undefined), act()));
  test.each([
    ['editMode', () => excel.beginCellEdit()],
    ['protectedSheet', () => (excel.sheet('Sim').isProtected = true)],
    ['protectedSheet', meanwhile(() => (excel.sheet('Sim').isProtected = true))],
    ['protectedWorkbook', () => (excel.workbook.isProtected = true)],
    ['missingSheet', meanwhile(() => excel.renameSheet('Sim', 'Mine'))],
  ])('%s leaves the earlier report', async (kind, obstruct) => {
    const host = await open();
    await host.writeSheets([report(1)]);
    obstruct();
    await expect(host.writeSheets([report(2)])).rejects.toMatchObject({ name: 'HostError', kind });
    expect(excel.sheetNames).toHaveLength(2);
    expect(excel.value(`${excel.sheetNames[1]}!A2`)).toBe(1);
    expect(excel.workbook.sheets[1].charts).toHaveLength(1);
  });

  test('a report deleted during the write', async () => {
    const host = await open();
    await host.writeSheets([report(1)]);
    meanwhile(() => excel.deleteSheet('Sim'))();
    await expect(host.writeSheets([report(2)])).rejects.toMatchObject({ kind: 'missingSheet' });
    expect(excel.sheetNames).toEqual(['Sheet1']);
  });

  test('no cell is set if one is locked or its sheet is gone', async () => {
    const host = await open(book({ A1: 1, A2: 2 }));
    Object.assign(excel.sheet('Sheet1'), { isProtected: true, unlocked: new Set([0]) });
    const set = (...addresses) => host.setCells(addresses.map((address) => ({ address: at(address), value: 9 })));
    await expect(set('A1', 'A2')).rejects.toMatchObject({ kind: 'protectedSheet' });
    await expect(set('A1', 'Gone!A2')).rejects.toMatchObject({ kind: 'missingSheet' });
    expect(excel.value('A1')).toBe(1);
    await set('A1');
    expect(excel.value('A1')).toBe(9);
  });

  test('a sync that is never answered ends, and the next one works', async () => {
    const host = await open();
    excel.hangs = true;
    jest.useFakeTimers({ doNotFake: ['setImmediate', 'nextTick', 'performance'] });
    const failure = host.newDraw().catch((error) => error.kind);
    await jest.advanceTimersByTimeAsync(60_000);
    expect(await failure).toBe('timeout');
    jest.useRealTimers();
    excel.hangs = false;
    await host.newDraw();
  });
});

describe('the user', () => {
  test('selection, going to a cell, locale, theme, mode and ribbon', async () => {
    const host = await open(book({ 'Other!A1': 1 }), { locale: 'de-DE', theme: 'dark' });
    excel.select('A1:B2', 'D4');
    expect(await host.getSelection()).toEqual([box('Sheet1!A1:B2'), box('Sheet1!D4')]);
    await host.goTo(at('Other!C3'));
    expect(await host.getSelection()).toEqual([box('Other!C3')]);
    delete excel.workbook.selection.areas;
    expect(await host.getSelection()).toEqual([]);
    expect(await host.getLocale()).toEqual({ name: 'de-DE', decimalSeparator: ',', groupSeparator: '.' });
    await host.setManual(true);
    await host.readSnapshot();
    expect([host.getTheme(), host.isManual]).toEqual(['dark', true]);
    registerActions({ simulate: () => host.showPane(), newDraw: () => host.newDraw() });
    await excel.pressButton('simulate');
    expect(excel.isPaneShown).toBe(true);
  });

  test('edits are told, even in edit mode, and our own reports are not', async () => {
    const host = await open();
    const events: unknown[] = [];
    await host.subscribe((event) => events.push(event));
    const told = async (act) => (await act(), await excel.settle({ quietMs: 40 }), events.splice(0));
    expect(await told(async () => (await host.writeSheets([report(1)]), host.writeSheets([report(2)])))).toEqual([]);
    expect(await told(() => (excel.type('B2', 1), excel.beginCellEdit()))).toEqual([
      { kind: 'cells', sheet: 'Sheet1', box: box('B2') },
    ]);
    excel.endCellEdit();
    expect(await told(() => excel.paint('B2', '#0000FF'))).toEqual([
      { kind: 'formats', sheet: 'Sheet1', box: box('B2') },
    ]);
    expect(await told(() => excel.addSheet('More'))).toEqual([{ kind: 'sheets' }]);
    expect(await told(() => (excel.renameSheet('More', 'Less'), excel.select('A2')))).toEqual([
      { kind: 'selection', areas: [box('Sheet1!A2')] },
    ]);
    await host.readSnapshot();
    expect(await told(() => excel.insert('Less!2:3'))).toEqual([{ kind: 'cells', sheet: 'Less' }]);
    excel.beforeAction = (name) => name === 'copyFrom' && excel.type('Less!A1', 1);
    expect(await told(() => host.writeSheets([report(3)]))).toEqual([{ kind: 'cells', sheet: 'Less', box: box('A1') }]);
  });
});

describe('custom functions', () => {
  async function withFunctions(contents, handler: any = ({ name, args }) => callFunction(name, args)) {
    const host = await open(book(contents), { metadata });
    registerFunctions(handler);
    return host;
  }

  test('a call has its arguments, its cell and its references', async () => {
    const calls: unknown[] = [];
    await withFunctions(
      {
        "Bob's!A1": [[1], [null], [{ error: '#DIV/0!' }]],
        C1: "=DFA.TVAR('Bob''s'!A1:A3,0.5)",
        C2: '=DFA.NORMAL(1,2)',
      },
      (call) => calls.push(call),
    );
    expect(excel.value('C1')).toBe('#BUSY!');
    await excel.settle();
    expect(calls).toEqual([
      {
        name: 'DFA.TVAR',
        role: 'statistic',
        args: [[[1], [null], [{ error: '#DIV/0!' }]], 0.5],
        caller: at('C1'),
        references: [box("Bob's!A1:A3"), undefined],
      },
      { name: 'DFA.NORMAL', role: 'draw', args: [1, 2], caller: at('C2'), references: [undefined, undefined] },
    ]);
  });

  test('no failure reaches a cell as a number', async () => {
    const results = [
      NaN,
      [[1, Infinity, null]],
      { error: '#N/A', message: 'Run first.' },
      { error: '#REF!', message: 'Gone.' },
    ];
    const contents = { A1: [0, 1, 2, 3, 4].map((i) => [`=DFA.MEAN(${i})`]) };
    await withFunctions(contents, ({ args }) => results[args[0]] ?? Promise.reject(new Error('Broken.')));
    await excel.settle();
    expect([excel.value('A1'), excel.value('A2:C2')]).toEqual(['#NUM!', [[1, '#NUM!', '']]]);
    expect(['A3', 'A4', 'A5'].map((address) => excel.cell(address).value)).toEqual([
      results[2],
      { error: '#VALUE!', message: 'Gone.' },
      { error: '#VALUE!', message: 'Broken.' },
    ]);
  });

  test('a new draw calls only draws; recalculating calls the rest, in full if Excel refuses a sheet', async () => {
    const host = await withFunctions({ A1: '=DFA.NORMAL(0,1)', A2: '=DFA.MEAN({1,3})' });
    const called = async (act) => (await act(), await excel.settle(), excel.calls.splice(0).map(({ name }) => name));
    expect(await called(() => {})).toEqual(['NORMAL', 'MEAN']);
    const first = excel.value('A1');
    expect(await called(() => host.newDraw())).toEqual(['NORMAL']);
    expect(excel.value('A1')).not.toBe(first);
    excel.failAt('calculate');
    expect(await called(() => host.recalculate(['Sheet1']))).toEqual(['NORMAL', 'MEAN']);
    excel = new FakeExcel(excel.save(), { metadata });
    expect(excel.value('A1:A2')).toEqual([['#BUSY!'], [2]]);
  });
});

describe('the fake rejects', () => {
  const sheet = (context) => context.workbook.worksheets.getItem('Sheet1');
  beforeAll(() => open());
  test.each<[string, string, (context) => unknown]>([
    ['a wrong shape', 'InvalidArgument', (context) => (sheet(context).getCell(0, 0).formulas = [[1, 2]])],
    ['a typed array', 'InvalidArgument', (context) => (sheet(context).getCell(0, 0).formulas = [Float64Array.of(1)])],
    ['a broken formula', 'InvalidArgument', (context) => (sheet(context).getCell(0, 0).formulas = [['=1+']])],
    ['an illegal name', 'InvalidArgument', (context) => context.workbook.worksheets.add('a/b')],
    ['a taken name', 'ItemAlreadyExists', (context) => context.workbook.worksheets.add('SHEET1')],
    [
      'an invented chart',
      'InvalidArgument',
      (context) => sheet(context).charts.add('Bogus', sheet(context).getCell(0, 0)),
    ],
    ['an unknown property', 'NotImplemented', (context) => sheet(context).load('nonsense')],
    ['an API above 1.12', 'ApiNotFound', (context) => context.workbook.insertWorksheetsFromBase64('x')],
    [
      'a large request',
      'RequestPayloadSizeLimitExceeded',
      (context) => context.workbook.worksheets.add('x'.repeat(5e6)),
    ],
  ])('%s', async (_, code, act) => {
    await expect(Excel.run(async (context) => void act(context))).rejects.toMatchObject({ code });
  });
});
