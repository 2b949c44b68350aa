import fc from 'fast-check';
import { readSettings } from '../../src/persistence/settings';
import { modelFingerprint } from '../../src/persistence/modelFingerprint';
import { PROFILES } from '../../tools/fake-excel/profiles';
import { book, run } from '../support/books';
import { saved, SMALL } from '../support/models';
import { closeExcel, inExcel } from '../support/inExcel';

afterAll(closeExcel);

const DATA = { 'Data!A1': Array.from({ length: 500 }, (_, row) => [row, `=A${row + 1}*2`]) };
const meanOf = async (cells) => (await run(cells, { trials: 4000 })).figure('B6');

async function simulated(cells, settings = {}, options: any = PROFILES.windows2021) {
  const app = await inExcel(saved(cells, settings), options);
  await app.simulate();
  await app.rest();
  return app;
}

describe('in an Excel where any write clears undo', () => {
  test('a click costs one sync, and an edit with reruns off no write', async () => {
    const { excel, costOf } = await simulated({ ...SMALL, ...DATA }, { autoRerun: false });
    const before = excel.value('Sheet1!B6');
    const edit = await costOf(() => (excel.type('Sheet1!B1', 2000), excel.select('Sheet1!B2')));
    expect(edit).toMatchObject({ syncs: 1, writes: 0, milliseconds: 20 });
    expect(edit.cellsRead).toBeLessThan(10);
    expect(excel.value('Sheet1!B6:B7').flat()).toEqual(['#N/A', 'Out of date']);
    expect(excel.value('Sim Sheet1!A2')).toMatch(/^OUT OF DATE/);
    expect(await costOf(() => excel.select('Sheet1!C9'))).toMatchObject({ syncs: 1, writes: 0, cellsRead: 0 });
    expect(await costOf(() => excel.paint('Data!A1', '#DDEBF7'))).toMatchObject({ syncs: 1, writes: 0 });

    expect(await costOf(() => excel.undo())).toMatchObject({ syncs: 1, writes: 0 });
    expect(excel.value('Sheet1!B1:B7').flat()).toMatchObject({ 0: 1000, 5: before, 6: 'Current' });
    expect(excel.value('Sim Sheet1!A2')).toMatch(/^Results/);
  });

  test('a rerun reads what the edit changed, answers the cells, and writes nothing', async () => {
    const cells = { ...SMALL, ...DATA, D1: 1, 'Rates!A1': '=Sheet1!D1*500', B4: '=DFA.NORMAL(Rates!A1,200)' };
    const { excel, costOf } = await simulated(cells);
    const [report, actions] = [excel.value('Sim Sheet1!A3:H60'), excel.actions.length];
    const { syncs, writes, cellsRead } = await costOf(() => excel.type('Sheet1!D1', 3));
    expect(excel.value('Sheet1!B6:B7').flat()).toEqual([await meanOf({ ...cells, D1: 3 }), 'Current']);
    // The only write there may be is the calculation for cells that did not wait for the run.
    expect(writes).toBe(Number(excel.actions.slice(actions).includes('calculate')));
    expect([syncs - writes, cellsRead < 50]).toEqual([2, true]);
    expect(excel.value('Sim Sheet1!A3:H60')).toEqual(report);
    expect(excel.value('Sim Sheet1!A2')).toMatch(/^OUT OF DATE/);
  });

  test('rows and columns that move take the settings and the inputs with them, and no write is needed', async () => {
    const settings = { autoRerun: false, outputs: ['Sheet1!B5'] };
    const { excel, costOf, state, simulate, rest } = await simulated(SMALL, settings);
    const cost = await costOf(
      () => (excel.insert('Sheet1!1:2'), excel.insert('Sheet1!A:A'), excel.delete('Sheet1!2:2')),
    );
    expect(cost.writes).toBe(0);
    expect(excel.cell('Sheet1!C7').formula).toBe('DFA.MEAN(C6)');
    expect(state().model!.inputs.map(({ label, address }) => [label, address.row, address.column])).toEqual([
      ['Mean loss', 1, 2],
      ['Spread', 2, 2],
    ]);
    await simulate();
    await rest();
    expect([readSettings(excel.workbook).outputs, excel.value('Sheet1!C8')]).toEqual([['Sheet1!C6'], 'Current']);
  });
});

test('a command clears undo in every Excel, and an edit in a new one never does', async () => {
  const { excel, rest, simulate } = await simulated(SMALL, {}, PROFILES.windows);
  excel.type('Sheet1!B1', 2000);
  await rest();
  expect([excel.history.length, excel.value('Sheet1!B7')]).toEqual([1, 'Current']);
  await simulate();
  expect(excel.history.length).toBe(0);
});

test('no figure stays when Excel tells of the edit long after its calls, or of a new name never', async () => {
  const cells = { A1: 1, A2: '=A1*Scale+0*RAND()', A3: '=DFA.MEAN(A2)', A4: '=DFA.STATUS()', A5: '=DFA.OUTPUT(A2)' };
  const source = book(cells, { names: { Scale: '2' } });
  const { excel, rest } = await simulated(source, { autoRerun: false }, { api: '1.20', eventMilliseconds: 400 });
  for (const [act, shown] of [
    [() => excel.type('Sheet1!A1', 5), ['#N/A', 'Out of date']],
    [() => excel.undo(), [2, 'Current']],
    [() => excel.defineName('Scale', '3'), ['#N/A', 'Out of date']],
  ] as const) {
    act();
    await rest();
    expect(excel.value('Sheet1!A3:A4').flat()).toEqual(shown);
  }
});

test('a statistic of a constant keeps its figure until an edit reaches it, however late the news', async () => {
  const cells = { ...SMALL, 'Other!A1': [[5], ['=DFA.MEAN(A1)'], ['=A2+DFA.STDERR(A2)']] };
  const { excel, rest } = await simulated(cells, { autoRerun: false }, { eventMilliseconds: 400 });
  const shown: unknown[] = [];
  for (const address of ['Sheet1!F1', 'Other!A1']) {
    excel.type(address, 6);
    await rest();
    shown.push(excel.value('Other!A3'));
  }
  expect(shown).toEqual([5, '#N/A']);
});

test('after any edits, the pieces that were read make up what a whole reading gives', async () => {
  const cell = fc.tuple(fc.constantFrom('Sheet1', 'Other'), fc.constantFrom(...'ABC'), fc.integer({ min: 1, max: 4 }));
  const entry = fc.constantFrom(
    2,
    3,
    '',
    'note',
    '=Sheet1!E1*2',
    '=SEQUENCE(Sheet1!E1)',
    '=SUM(Other!E3:E9)',
    '=Sheet1!E1:E2',
  );
  const edit = fc.oneof(
    fc.tuple(
      cell.map(([sheet, column, row]) => `${sheet}!${column}${row}`),
      entry,
    ),
    fc.tuple(fc.constant('Sheet1!E1'), fc.integer({ min: 1, max: 5 })),
  );
  const cells = { E1: 2, E2: 7, 'Other!E1': '=SEQUENCE(Sheet1!E1)', 'Other!G9': '=SUM(E4:E5)' };
  const { excel, session, rest } = await inExcel(book(cells));
  await rest(100);
  const contents = ({ sheets }) => sheets.map((sheet) => [...sheet.cells]);
  const [host, edits] = [session.host, fc.sample(edit, { numRuns: 80, seed: 16 })];
  excel.typeArray('Sheet1!G1:G2', '=E1:E2*2');
  for (const [address, content] of edits) {
    const cost = await excel.costOf(
      () => excel.type(address, content),
      () => excel.settle({ quietMs: 15 }).then(() => session.reader.read()),
    );
    const [pieced, whole] = [session.reader.snapshot!, await host.readSnapshot()];
    expect([address, content, contents(pieced), cost.writes]).toEqual([address, content, contents(whole), 0]);
    expect(session.store.state.model!.fingerprint).toBe(modelFingerprint(whole));
  }
  expect(session.reader.snapshot!.sheets[0].cells.get(6 * 2 ** 20)!.array).toEqual({
    rows: 2,
    columns: 1,
    dynamic: false,
  });
});

describe('while Excel calculates', () => {
  const cells = { A1: '=DFA.COPULA({1,0.5;0.5,1})', A2: '=DFA.NORMAL(0,1,B1)', A3: '=DFA.OUTPUT(DFA.NORMAL(A2,1))' };

  test('a spill that goes busy in the middle of a reading is not taken for constants', async () => {
    const { excel, session, rest } = await simulated(cells, { autoRerun: false });
    const { fingerprint } = session.store.state.model!;
    excel.beforeAction = (name) => {
      if (name !== 'getSpillingToRangeOrNullObject') return;
      excel.beforeAction = undefined;
      excel.pressF9();
    };
    expect((await session.reader.read({ all: true })).model.fingerprint).toBe(fingerprint);
    expect(excel.beforeAction).toBeUndefined();
    await rest();
  });

  test('a statistic of a spill that was busy when it was read is not taken for one of pasted numbers', async () => {
    // The zeros make the spill wait for the first reading.
    const source = { ...cells, A1: '=DFA.COPULA({1,0;0,1})', C5: '=DFA.MEAN(B1)' };
    const { excel } = await simulated(source, { autoRerun: false });
    const reopened = await inExcel(excel.save(), PROFILES.windows2021);
    await reopened.rest();
    expect(reopened.excel.value('Sheet1!C5')).toBe((await run(source, { trials: 4000 })).figure('C5'));
  });

  test('Simulate waits for it', async () => {
    const { excel, simulate, rest } = await simulated(cells, { autoRerun: false });
    const busyWhenRead: boolean[] = [];
    excel.type('Sheet1!D1', 'note');
    excel.beforeAction = (name) => name === 'getCellProperties' && busyWhenRead.push(excel.isBusy);
    await simulate();
    await rest();
    expect([busyWhenRead[0], excel.value('Sim Sheet1!A2')]).toEqual([false, expect.stringMatching(/^Results/)]);
  });

  test('a thousand draws are answered in one message to the engine, and without a sync', async () => {
    const { excel, session, rest, costOf, state } = await inExcel(book({ A1: Array(1000).fill(['=DFA.NORMAL(0,1)']) }));
    await rest();
    const call = jest.spyOn(session.engine, 'call');
    expect(await costOf(() => excel.pressF9())).toMatchObject({ syncs: 0, answers: 1 });
    expect([call.mock.calls.length, state().model!.callsPerEdit]).toEqual([1, 1000]);
  });
});
