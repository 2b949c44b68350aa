import { readFileSync } from 'node:fs';
import { book, run } from '../support/books';
import { closeAddins, closeBrowser } from './browser';
import { blue, drive, eventually, saved, SMALL } from './drive';

afterEach(closeAddins);
afterAll(closeBrowser);

const YEARS = {
  A9: [
    ['Year', 2030, 2031, 2032],
    ['Surplus', '=5000-B5', '=B10+DFA.NORMAL(0,300)', '=C10+DFA.NORMAL(0,300)'],
  ],
};
const CHARTS = {
  Histogram: 'ColumnClustered',
  Cumulative: 'XYScatter',
  Exceedance: 'XYScatter',
  Drivers: 'BarClustered',
  'Tail drivers': 'BarClustered',
  Allocation: 'ColumnClustered',
  Fan: 'XYScatter',
};

async function violations({ pane }) {
  if (!(await pane.evaluate('"axe" in window')))
    await pane.evaluate(readFileSync(require.resolve('axe-core/axe.min.js'), 'utf8'));
  await pane.evaluate(
    'Promise.allSettled(document.getAnimations().filter((each) => each.effect.getTiming().iterations === 1).map((each) => each.finished))',
  );
  // Fluent's keyboard handling keeps invisible elements of its own at the edges of each group.
  const { violations } = await pane.evaluate('axe.run({ exclude: ["[data-tabster-dummy]"] })');
  const overflow = await pane.evaluate(
    '[document.documentElement, document.querySelector("main")].some((each) => each.scrollWidth > each.clientWidth)',
  );
  return [
    ...violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`),
    ...(overflow ? ['It is wider than the pane.'] : []),
  ];
}

test('Explore draws every chart, with a threshold and overlays, and sends each to a sheet', async () => {
  const cells = { ...SMALL, ...YEARS };
  const app = await drive(saved(cells));
  const { excel, pane } = app;
  await app.simulate();
  await app.tab('Explore');
  await app.enter('Threshold', '1,800');
  const { figure, errorOf } = await run({ ...cells, F1: '=DFA.PROB(B5,1800)' }, { trials: 4000 });
  const percent = (share) => `${(100 * share).toFixed(3)}%`;
  await eventually(async () =>
    expect(await app.row('At or below')).toEqual([percent(figure('F1')), `± ${percent(errorOf('F1'))}`]),
  );
  await pane.getByRole('slider').press('End');
  await eventually(async () => expect(parseFloat((await app.row('Above'))[0])).toBeLessThan(0.5));
  await pane.getByText('Overlay other outputs').click();
  await pane.getByRole('checkbox', { name: 'Motor' }).check();
  await pane.getByRole('img', { name: 'Total, Motor: histogram' }).waitFor();
  await pane.getByRole('checkbox', { name: 'Motor' }).uncheck();

  for (const [chart, type] of Object.entries(CHARTS)) {
    await app.choose('Chart', chart);
    excel.select('Sheet1!B10:D10');
    if (chart === 'Fan') await app.click('Use the selected row');
    await pane.locator('[role=img] svg').waitFor();
    const sheets = excel.sheetNames.length;
    await app.click('Send to a sheet');
    await app.idle();
    expect(excel.sheetNames).toHaveLength(sheets + 1);
    const sheet = excel.sheetNames.at(-1)!;
    expect(JSON.stringify(excel.sheet(sheet).charts)).toContain(type);
    expect(app.beside(sheet, 'Model fingerprint')[0]).toBe(app.beside('Sim Sheet1', 'Model fingerprint')[0]);
  }
  expect(await app.status()).toMatch(/^Current/);
});

test('Build previews a distribution, inserts it, and can put back what it replaced', async () => {
  const app = await drive(book({ A1: [[250], ['=1+1']] }));
  const { excel } = app;
  await app.click('Build a model');
  excel.select('A2');
  await app.choose('Distribution', 'Normal');
  await app.enter('mean', 'A1');
  await app.enter('sd', '-1');
  await app.pane.getByRole('alert').getByText(/sd/).waitFor();
  await app.enter('sd', '10');
  await eventually(async () => expect(await app.row('1 in 200')).toEqual(['275.8']));
  await app.sees('It now holds =1+1');
  await app.click('Replace A2');
  await eventually(() => expect(excel.cell('A2').formula).toBe('DFA.NORMAL(A1,10)'));
  await app.click('Undo');
  await eventually(() => expect(excel.cell('A2').formula).toBe('1+1'));
});

test('Replay shows a trial in the cells, several draws in one formula included, and rewrites nothing', async () => {
  const cells = {
    A1: [
      ['=DFA.NORMAL(0,1)-2*DFA.NORMAL(0,1)+DFA.NORMAL(5,DFA.UNIFORM(1,2))'],
      ['=DFA.COPULA({1,0.5;0.5,1})'],
      ['=DFA.LOGNORMAL(10,3,B2)'],
      ['=DFA.COMPOUND(DFA.POISSON(4),DFA.GAMMA(2,3))'],
      ['=SUM(DFA.NORMAL({1,2,3},1))'],
      ['=DFA.OUTPUT(A1+A3+A4+A5,"Loss")'],
    ],
  };
  const app = await drive(saved(cells));
  const { excel } = app;
  const expected = await run(cells, { trials: 4000 });
  const formulas = () => ['A1', 'A2', 'A3', 'A4', 'A5', 'A6'].map((cell) => excel.cell(`Sheet1!${cell}`).formula);
  const before = formulas();
  await app.simulate();
  await app.tab('Replay');
  await app.click('Worst trial');
  await app.sees('The workbook shows this trial.');
  expect(excel.value('Sheet1!A6')).toBeCloseTo(Math.max(...expected.valuesOf('A6')), 9);
  await app.enter('Or a trial', '17');
  await eventually(() => expect(excel.value('Sheet1!A6')).toBeCloseTo(expected.valuesOf('A6')[16], 9));
  excel.pressF9();
  await excel.settle();
  expect(excel.value('Sheet1!A6')).toBeCloseTo(expected.valuesOf('A6')[16], 9);
  await app.click('Leave replay');
  await eventually(() => expect(excel.value('Sheet1!A6')).not.toBeCloseTo(expected.valuesOf('A6')[16], 9));
  expect(formulas()).toEqual(before);

  excel.type('Sheet1!A1', '=RAND()');
  await app.sees('Checking for changes…');
  await app.idle();
  await app.enter('Or a trial', '17');
  await app.sees('2 of the workbook’s cells do not show this trial');
  expect(Number((await app.row('Sheet1!A1'))[0])).toBeCloseTo(
    (await run({ ...cells, A1: '=RAND()', A2: cells.A1[1][0], A6: '=DFA.OUTPUT(A1)' })).shown('A1', 17),
    6,
  );
});

test('Export writes the trials to a sheet and to CSV, and labels stay text everywhere', async () => {
  const [markup, command] = ['<img src=x onerror="document.title=1">', "=cmd|' /C calc'!A0"];
  const cells = {
    A1: [
      [markup, blue(1)],
      [{ value: command }, '=DFA.OUTPUT(RAND()*B1)'],
      [markup, '=DFA.OUTPUT(RAND()+B2)'],
    ],
  };
  const app = await drive(saved(cells, { trials: 50 }));
  const { excel, pane, page } = app;
  const values = (await run(cells, { trials: 50 })).valuesOf('B2');
  await app.simulate();
  await app.sees(markup);
  await app.tab('Explore');
  await pane.locator('[role=img] svg').waitFor();
  expect([await pane.locator('img').count(), await page.title()]).toEqual([0, 'DFA for Excel']);

  await app.tab('Export');
  const [download] = await Promise.all([page.waitForEvent('download'), app.click('Download CSV')]);
  const lines = readFileSync(await download.path(), 'utf8')
    .trim()
    .split('\n');
  expect(lines[0]).toContain(`,'${command},`);
  expect(lines.slice(1).map((line) => Number(line.split(',')[1]))).toEqual([...values]);
  await app.click('Write the sheet');
  await app.sees('All 50 trials are on the sheet');
  expect([app.beside('Sim trials', 'Trial')[0], app.beside('Sim trials', 50)[0]]).toEqual([command, values[49]]);
  for (const sheet of ['Sim trials', 'Sim Sheet1'])
    expect([...excel.sheet(sheet).cells.values()].filter(({ formula }) => formula)).toEqual([
      excel.cell(`${sheet}!A2`),
    ]);
});

test('the keyboard alone runs a model, with numbers in the locale of Excel', async () => {
  const app = await drive(saved(SMALL, { autoRerun: false }), { locale: 'de-DE' });
  const { excel, pane, page } = app;
  await app.idle();
  expect(await pane.getByRole('textbox', { name: 'Spread' }).inputValue()).toBe('10,0%');
  const tabTo = async (name) => {
    for (let presses = 0; presses < 60; presses++) {
      await page.keyboard.press('Tab');
      if (
        await pane.evaluate(
          `(document.activeElement.ariaLabel ?? document.activeElement.innerText).startsWith(${JSON.stringify(name)})`,
        )
      )
        return;
    }
    throw new Error(`The keyboard does not reach ${name}.`);
  };
  await tabTo('Mean loss (');
  await page.keyboard.type('1.250,5\n');
  await tabTo('Simulate');
  await page.keyboard.press('Enter');
  await app.sees('Current: 4.000 trials');
  expect(excel.value('Sheet1!B1')).toBe(1250.5);
  await tabTo('Model');
  for (const key of [...Array(5).fill('ArrowRight'), 'Enter']) await page.keyboard.press(key);
  await eventually(async () => expect((await app.row('Mean'))[0]).toMatch(/^1\.7\d\d$/));
});

test.each([
  ['light', {}],
  ['dark', {}],
  ['dark', { forcedColors: 'active' }],
])('axe finds nothing in any view, and none is too wide: %s %j', async (theme, context) => {
  const app = await drive(book({}), { theme, context });
  await app.sees('Or start from your own cells');
  expect(await violations(app)).toEqual([]);
  app.excel.type('A1', '=DFA.OUTPUT(DFA.NORMAL(B1,1))');
  app.excel.type('B1', 5);
  app.excel.paint('B1', '#DDEBF7');
  await app.simulate();
  for (const [view, landmark] of Object.entries({
    Model: 'Inputs',
    Build: '1 in 200',
    Explore: 'Skewness',
    Replay: 'Worst trial',
    Decide: 'Compare',
    Import: 'Choose a file',
    Export: 'Download CSV',
    Examples: 'Mini DFA',
  })) {
    await app.tab(view);
    await app.sees(landmark);
    if (view === 'Replay') await app.click('Worst trial').then(() => app.sees('The workbook shows this trial.'));
    expect([view, await violations(app)]).toEqual([view, []]);
  }
});
