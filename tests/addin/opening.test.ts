import { insertExemplar } from '../../src/addin/session/editWorkbook';
import { exemplars } from '../../src/exemplars';
import { newerFunctionsIn } from '../../src/hosts/excel/requireFunctions';
import { PROFILES } from '../../tools/fake-excel/profiles';
import { closeExcel, inExcel } from '../support/inExcel';
import { book, run } from '../support/books';
import { saved, SMALL } from '../support/models';

afterAll(closeExcel);

const until = async (test: () => unknown) => {
  while (!test()) await new Promise((resolve) => setTimeout(resolve, 20));
};

test("while Excel's API fails, draws and plain functions answer; then the rest follow by themselves", async () => {
  const cells = { ...SMALL, D1: '=DFA.NORMAL(0,2,0.5)', D2: '=DFA.EMPIRICAL(E1:E2,0.1)', E1: 5 };
  const fail = (excel) => excel.failAt('load', { times: Infinity });
  const { excel, rest, state } = await inExcel(saved(cells), PROFILES.mac, fail);
  await until(() => state().readFault && !excel.isBusy);
  expect(excel.value('B5:B6').flat()).toEqual([expect.any(Number), '#N/A']);
  expect(excel.value('D1:D2').flat()).toEqual([0, '#N/A']);
  excel.beforeAction = undefined;
  await until(() => !state().readFault);
  await rest();
  const mean = (await run(cells, { trials: 4000 })).figure('B6');
  expect(['B6', 'B7', 'D2'].map((cell) => excel.value(cell))).toEqual([mean, 'Current', 5]);
  excel.type('B1', 1);
  await rest();
  expect(excel.value('B6')).toBeLessThan(mean);
});

describe('names in German', () => {
  const read = async (names, cells = {}, prepare?) => {
    const app = await inExcel(book({ A1: [[1], [2]], ...cells }, { names }), PROFILES.windows, prepare);
    await until(() => !app.state().isChecking);
    return app;
  };
  const formulasOf = ({ session }) =>
    Object.fromEntries(session.reader.snapshot.names.map((each) => [each.name, each.formula]));

  test('those that differ by their separators are read without a write', async () => {
    const names = {
      Rate: '0.05',
      Second: 'INDEX(Sheet1!$A$1:$A$2,2)*1.5E-3',
      Words: '"0,5; or"&\'Sheet1\'!$A$1',
      Both: 'Sheet1!$A$1,Sheet1!$A$2',
      Twice: 'MAX(Rate,0.5)',
    };
    const app = await read(names);
    expect([formulasOf(app), app.excel.actions.includes('add')]).toEqual([names, false]);
  });

  test('Excel translates the others, once, and a draw in one is simulated', async () => {
    const names = { Draw: 'IF(TRUE,RAND(),0)', Half: 'EXP(0.5)', Table: '{1.5,2;3,4}', Lost: '#REF!' };
    const app = await read(names, { B1: '=DFA.OUTPUT(Draw)', B2: '=DFA.STDEV(B1)' });
    await app.rest();
    expect([formulasOf(app), app.excel.sheetNames]).toEqual([names, ['Sheet1']]);
    expect(app.excel.value('B2')).toBeCloseTo(Math.sqrt(1 / 12), 2);
    expect(await app.costOf(() => app.excel.select('C3'))).toMatchObject({ syncs: 1, writes: 0 });
  });

  test('where no scratch sheet can be added, a name in use is refused and one that is not does no harm', async () => {
    const { excel, state, rest } = await read({ Draw: 'RAND()' }, {}, (each) => (each.workbook.isProtected = true));
    expect(state().readFault).toBeUndefined();
    excel.type('B1', '=Draw');
    await rest();
    expect(state().readFault).toMatch(/the name Draw in your language, as =ZUFALLSZAHL\(\)/);
  });
});

describe('hidden formulas on a protected sheet', () => {
  const open = (withholdsFormulas) =>
    inExcel(
      saved({
        ...SMALL,
        'Cat!A1': [
          [1, 2],
          [3, '=RAND()'],
        ],
        B4: '=Cat!B2',
      }),
      { withholdsFormulas },
      (excel) => {
        excel.cell('Cat!B2').hidesFormula = excel.sheet('Cat').isProtected = true;
      },
    );

  test('are refused where Excel withholds them, until the sheet is unprotected', async () => {
    const { excel, session, state, rest, costOf } = await open(true);
    await session.runner.simulate();
    await rest();
    expect(state().readFault).toMatch(/^Cat!B2 is marked hidden on a protected sheet.*Unprotect Sheet/);
    expect([excel.value('Sheet1!B6'), excel.sheetNames.includes('Sim Sheet1')]).toEqual(['#N/A', false]);
    expect(await costOf(() => excel.select('Sheet1!A1'))).toMatchObject({ syncs: 1, writes: 0 });
    excel.sheet('Cat').isProtected = false;
    await costOf(() => excel.select('Sheet1!A2'));
    expect(excel.value('Sheet1!B7')).toBe('Current');
  });

  test('are simulated where it does not', async () => (await open(false)).simulate());
});

test('a read-only workbook gets its figures in cells, and is told why it gets no sheets', async () => {
  const { excel, session, state, rest } = await inExcel(saved(SMALL), {}, (each) => (each.workbook.isReadOnly = true));
  await session.runner.simulate();
  await rest();
  expect(state().message!.text).toMatch(/^The run is done, but its sheets were not written.*read-only/);
  expect([excel.value('Sheet1!B7'), excel.sheetNames]).toEqual(['Current', ['Sheet1', 'DFA settings']]);
});

test('Excel 2021 is told which functions an example needs, and gets none of its sheets', async () => {
  const { excel, session } = await inExcel(undefined, PROFILES.windows2021);
  const lacked = new RegExp(`\\b(${PROFILES.windows2021.lacks.join('|')})\\(`);
  await session.reader.settled();
  let refused = 0;
  for (const exemplar of exemplars) {
    const plans = exemplar.build();
    if (!plans.some(({ cells }) => cells.some(({ formula }) => lacked.test(formula ?? '')))) continue;
    await expect(insertExemplar(session, exemplar)).rejects.toThrow(
      `uses ${newerFunctionsIn(plans).join(', ')}, which`,
    );
    refused++;
  }
  expect([refused > 0, excel.sheetNames]).toEqual([true, ['Sheet1']]);
});
