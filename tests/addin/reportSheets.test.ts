import { enlivenReports } from '../../src/addin/session/editWorkbook';
import { simulate } from '../../src/engine/run/simulate';
import { createXlsx } from '../../src/hosts/xlsx/createXlsx';
import { patchOfSimulation } from '../../src/hosts/xlsx/patchOfSimulation';
import { patchXlsx } from '../../src/hosts/xlsx/patchXlsx';
import { readXlsx } from '../../src/hosts/xlsx/readXlsx';
import { simulationReports } from '../../src/reports/simulationReports';
import { CURRENT_STATUS } from '../../src/sheets/reportStatus';
import { refuse } from '../../tools/fake-excel/refusal';
import { closeExcel, inExcel } from '../support/inExcel';
import { saved, SMALL } from '../support/models';

afterAll(closeExcel);

async function afterOneRun() {
  const app = await inExcel(saved(SMALL, { autoRerun: false }));
  await app.simulate();
  const trials = (sheet = 'Sim Sheet1') => app.excel.value(`${sheet}!A1:B9`).find(([label]) => label === 'Trials')[1];
  async function again() {
    await app.session.settings.update(() => ({ trials: 500 }));
    await app.simulate();
    await app.rest();
    expect([trials(), app.excel.value('Sim Sheet1!A2')]).toEqual([500, CURRENT_STATUS]);
  }
  return { ...app, trials, again };
}

test('cells beside or below a report stay where they are', async () => {
  const { excel, again, state } = await afterOneRun();
  excel.type('Sim Sheet1!Z3', 'Ask Ann');
  excel.type('Sim Sheet1!A900', '=B5*2');
  await again();
  expect([excel.value('Sim Sheet1!Z3'), excel.cell('Sim Sheet1!A900').formula]).toEqual(['Ask Ann', 'B5*2']);
  expect([excel.sheetNames, state().notes]).toEqual([['Sheet1', 'DFA settings', 'Sim Sheet1'], []]);
});

test.each([
  [
    'a note in a gap',
    (excel) => excel.type('Sim Sheet1!E5', 'Ask Ann'),
    (excel) => excel.value('Kept Sim Sheet1!E5') === 'Ask Ann',
  ],
  [
    'a figure typed over',
    (excel) => excel.type('Sim Sheet1!B7', 77),
    (excel) => excel.value('Kept Sim Sheet1!B7') === 77,
  ],
  [
    'a chart',
    (excel) => excel.sheet('Sim Sheet1').charts.push({ id: 'mine' }),
    (excel) => excel.sheet('Kept Sim Sheet1').charts.at(-1).id === 'mine',
  ],
])('%s is kept in a copy, which the pane names', async (_, change, isKept) => {
  const { excel, again, state, trials, simulate: once } = await afterOneRun();
  change(excel);
  await again();
  expect([isKept(excel), trials('Kept Sim Sheet1')]).toEqual([true, 4000]);
  expect(state().notes).toEqual([
    '“Sim Sheet1” may have had changes of yours, so the earlier sheet is kept as “Kept Sim Sheet1”.',
  ]);
  await once();
  expect(excel.sheetNames).toHaveLength(4);
});

test('if the copy cannot be made, the report is not touched', async () => {
  const { excel, session, state, trials } = await afterOneRun();
  excel.type('Sim Sheet1!E5', 'Ask Ann');
  excel.failAt('copy');
  await session.runner.simulate();
  expect([state().message!.intent, excel.value('Sim Sheet1!E5'), trials()]).toEqual(['error', 'Ask Ann', 4000]);
});

test('what Excel refuses is named, and the figures and the other charts are written', async () => {
  const { excel, again, state } = await afterOneRun();
  const { charts } = excel.sheet('Sim Sheet1');
  const scatter = charts.filter(({ type }) => type.startsWith('XY')).map(({ title }) => `the chart “${title.text}”`);
  excel.beforeAction = (name) => {
    const isHalfMade = name === 'setPosition' && excel.sheet('Sim Sheet1').charts.at(-1).type.startsWith('XY');
    if (isHalfMade || name === 'zoom' || name === 'setCellProperties') refuse('GeneralException', 'No.');
  };
  await again();
  expect(scatter).not.toEqual([]);
  expect(state().notes).toEqual([
    `“Sim Sheet1” has its figures, but Excel refused some of its formatting, its page setup, ${scatter.join(', ')}.`,
  ]);
  expect(excel.sheet('Sim Sheet1').charts).toHaveLength(charts.length - scatter.length);
});

describe('a report that the dfa command wrote', () => {
  async function file() {
    const cells = [
      { row: 0, column: 0, value: 5 },
      { row: 1, column: 0, formula: 'DFA.OUTPUT(DFA.NORMAL(A1,1))' },
    ];
    const bytes = createXlsx([{ name: 'Model', cells }]);
    const run = await simulate(readXlsx(bytes), { trials: 500 });
    return readXlsx(patchXlsx(bytes, patchOfSimulation(run, simulationReports(run))));
  }

  test('has its plain status line without the add-in, and that formula is no part of a run', async () => {
    const snapshot = await file();
    const { excel } = await inExcel(snapshot, { metadata: undefined });
    expect([excel.value('Sim Model!A2'), (await simulate(snapshot)).statistics.size]).toEqual([CURRENT_STATUS, 0]);
  });

  test('says when it is out of date, and is replaced without a copy', async () => {
    const { excel, rest, simulate: again } = await inExcel(await file());
    await rest();
    excel.type('Model!A1', 6);
    await rest();
    expect(excel.value('Sim Model!A2')).toMatch(/^OUT OF DATE/);
    await again();
    expect(excel.sheetNames).toEqual(['Model', 'Sim Model', 'DFA settings']);
  });

  test.each([[undefined], ['Ask Ann']])(
    'in an earlier version can be marked, and a note (%s) is kept',
    async (note) => {
      const snapshot = await file();
      const {
        excel,
        session,
        rest,
        state,
        simulate: again,
      } = await inExcel(snapshot, {}, (each) => {
        each.workbook.names = each.workbook.names.filter(({ name }) => name !== '_DFA_Written');
        each.type('Sim Model!A2', CURRENT_STATUS);
        if (note) each.type('Sim Model!Z3', note);
        each.type('Model!A1', 6);
      });
      await rest();
      expect(state().model!.reports).toMatchObject([{ isCurrent: false, saysSo: false }]);
      await enlivenReports(session);
      await rest();
      expect(excel.value('Sim Model!A2')).toMatch(/^OUT OF DATE/);
      await again();
      expect(excel.sheetNames.slice(3).map((sheet) => excel.value(`${sheet}!Z3`))).toEqual(note ? [note] : []);
    },
  );
});
