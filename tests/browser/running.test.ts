import { setTimeout as sleep } from 'node:timers/promises';
import { simulate } from '../../src/engine/run/simulate';
import { miniDfaBasics } from '../../src/exemplars/mini-dfa/miniDfa';
import { modelFingerprint } from '../../src/persistence/modelFingerprint';
import { readSettings } from '../../src/persistence/settings';
import { readStoredRun } from '../../src/persistence/storedState';
import { snapshotOfPlans } from '../../src/workbook/snapshotOfPlans';
import { book, run } from '../support/books';
import { expectMiniDfa, MINI_DFA_RUN, namedReader } from '../support/miniDfa';
import { closeAddins, closeBrowser } from './browser';
import { blue, drive, eventually, saved, SMALL } from './drive';

afterEach(closeAddins);
afterAll(closeBrowser);

/** `SMALL`, last run in a minute. */
const slow = (cells = SMALL) =>
  saved(
    cells,
    {},
    {
      fingerprint: 'none',
      trials: 1,
      seed: 1,
      sampling: 'montecarlo',
      simulation: 1,
      milliseconds: 60_000,
      calls: [],
      warnings: [],
    },
  );
const meanAt = async (input, trials = 4000) => (await run({ ...SMALL, B1: input }, { trials })).figure('B6');

/** Makes the engine's clock run fast, so that any model counts as slow. */
async function makeSlow(app) {
  await app.page.context().route(/\/engine\.\w+\.js/, async (route) => {
    const response = await route.fetch();
    await route.fulfill({
      response,
      body: `{const now=performance.now.bind(performance);performance.now=()=>now()*5000;}${await response.text()}`,
    });
  });
}

test('two clicks finish Mini DFA, and at 1,000,000 trials every case of Kreps holds', async () => {
  const app = await drive();
  const { excel } = app;
  const named = namedReader((cell) => excel.value(cell));
  await app.click('Insert Mini DFA');
  await app.simulate();
  expect(await app.status()).toContain('Current: 500,000 trials, seed 1');
  expect(excel.sheetNames).toEqual(expect.arrayContaining(['basics', 'Sim basics', 'Sim reinsurance (2)']));
  expect(excel.sheet('Sim basics').charts.length).toBeGreaterThan(1);
  await eventually(() => expect(app.beside('Sim basics', 'Total income')[0]).toBe(named('basics', 'SimulatedMean')[0]));

  await app.enter('Trials', MINI_DFA_RUN.trials.toLocaleString('en-US'));
  await app.pane.getByText('More settings').click();
  await app.choose('Sampling', 'Sobol');
  await app.simulate();
  expect(await app.pane.getByLabel('Messages').innerText()).toBe('');
  expect(app.beside('Sim TVARs', 'Trials')[0]).toBe(MINI_DFA_RUN.trials);
  await eventually(() => expectMiniDfa((cell) => excel.value(cell)));
}, 300_000);

test('one seed gives the figures of Node, with 1, 2 or 3 threads, with no SIMD and with no workers', async () => {
  const source = snapshotOfPlans([miniDfaBasics({ withTvars: true })]);
  const settings = { trials: 100_000, seed: 7, autoRerun: false };
  const figuresOf = (calls) =>
    calls.toSorted((a, b) => a.cell.localeCompare(b.cell)).flatMap(({ result }) => result.flat());
  const inNode = figuresOf((await simulate(source, settings)).calls);
  const cores = (count) => `Object.defineProperty(navigator, 'hardwareConcurrency', { value: ${count} });`;
  const noWorkers = 'Worker = function () { throw new Error("No workers"); };';
  const noSimd =
    'WebAssembly.validate = () => false; WebAssembly.Module = function () { throw new WebAssembly.CompileError(); };';
  async function figuresWith(initScript, workers) {
    const app = await drive(saved(source, settings), { initScript });
    await app.simulate();
    expect(app.page.workers()).toHaveLength(workers);
    await app.close();
    return figuresOf(readStoredRun(app.excel.workbook)!.calls);
  }
  const alone = await figuresWith(cores(1), 2);
  expect(await figuresWith(cores(2), 3)).toEqual(alone);
  expect(await figuresWith(cores(3), 4)).toEqual(alone);
  // Math.exp and Math.log differ in their last digit between versions of V8, and from the kernels.
  for (const figures of [alone, await figuresWith(noWorkers + noSimd, 0)]) {
    expect(figures.map((figure, i) => figure / inNode[i])).toEqual(inNode.map(() => expect.closeTo(1, 12)));
  }
}, 300_000);

test('a quick model reruns when an input changes, then rests, and reopens with the same figures', async () => {
  const app = await drive(saved(SMALL));
  const { excel } = app;
  await app.simulate();
  const first = await meanAt(1000);
  await eventually(() => expect(excel.value('Sheet1!B6:B7')).toEqual([[first], ['Current']]));

  await app.enter('Mean loss', 'lots');
  await app.sees('“lots” is not a number. Sheet1!B1 is unchanged.');
  await app.enter('Mean loss', ' $2,000 ');
  const doubled = await meanAt(2000);
  await eventually(() => expect(excel.value('Sheet1!B6')).toBe(doubled));
  excel.type('Sheet1!B1', 3000);
  const tripled = await meanAt(3000);
  await eventually(() => expect(excel.value('Sheet1!B6')).toBe(tripled));
  await eventually(() => expect(excel.value('Sim Sheet1!A2')).toMatch(/^OUT OF DATE/));
  expect(app.beside('Sim Sheet1', 'Total')[0]).toBe(first);
  await app.simulate();
  expect(app.beside('Sim Sheet1', 'Total')[0]).toBe(tripled);
  expect(app.beside('Sim Sheet1', 'Model fingerprint')[0]).toBe(modelFingerprint(book({ ...SMALL, B1: 3000 })));

  await app.idle();
  await excel.settle({ quietMs: 1200 });
  const before = [excel.actions.length, excel.calls.length];
  await sleep(1500);
  expect([excel.actions.length, excel.calls.length]).toEqual(before);

  const reopened = await drive(excel.save());
  await reopened.idle();
  await reopened.excel.settle();
  expect(reopened.excel.value('Sheet1!B6:B7')).toEqual([[tripled], ['Current']]);
  expect(reopened.page.workers()).toHaveLength(1);
  await reopened.tab('Explore');
  expect(
    (await eventually(async () => (await reopened.row('Mean'))[0].trim() || Promise.reject())).replace(',', ''),
  ).toBe(tripled.toFixed(0));
  expect(reopened.excel.actions.filter((name) => /^(add|copyFrom)$/i.test(name))).toEqual([]);
});

test('a slow model is marked out of date everywhere, until the edit is undone; a new statistic just works', async () => {
  const app = await drive(slow());
  const { excel } = app;
  await app.idle();
  await makeSlow(app);
  await eventually(() => expect(excel.value('Sheet1!B6:B7')).toEqual([['#N/A'], ['Out of date']]));
  await app.simulate();
  const current = [[await meanAt(1000)], ['Current']];
  await eventually(() => expect(excel.value('Sheet1!B6:B7')).toEqual(current));

  excel.type('Sheet1!B1', 2000);
  await eventually(() => expect(excel.value("'Sim Sheet1'!A2")).toMatch(/^OUT OF DATE/));
  await eventually(() => expect(excel.value('Sheet1!B6:B7')).toEqual([['#N/A'], ['Out of date']]));
  await app.idle();
  expect(await app.status()).toMatch(/^Out of date/);
  await app.tab('Explore');
  await app.sees('The model has changed since the last run.');

  excel.type('Sheet1!B1', 1000);
  await eventually(() => expect(excel.value("'Sim Sheet1'!A2")).not.toMatch(/^OUT OF DATE/));
  await eventually(() => expect(excel.value('Sheet1!B6:B7')).toEqual(current));

  const added = { D1: '=B3*2', D2: '=DFA.TVAR(D1,0.9)' };
  for (const [cell, formula] of Object.entries(added)) excel.type(`Sheet1!${cell}`, formula);
  const expected = (await run({ ...SMALL, ...added }, { trials: 4000 })).figure('D2');
  await eventually(() => expect(excel.value('Sheet1!D2')).toBe(expected));
});

test('pasted numbers need no run, and a blank among them is not a zero', async () => {
  const cells = {
    A1: [['Loss'], [4], [null], [0], [8]],
    B1: '=DFA.MEAN(A1:A5)',
    B2: '=DFA.MEAN({1,2,6})',
    B3: '=DFA.NORMAL(10,2,0.5)',
  };
  const app = await drive(book(cells), { blanksAsZero: true });
  await eventually(() => expect(app.excel.value('B1:B3').flat()).toEqual([4, 3, 10]));
  app.excel.type('A3', '=RAND()');
  await eventually(() => expect(app.excel.value('B1')).toBe('#VALUE!'));
  expect(app.excel.sheetNames).toEqual(['Sheet1']);
});

test('cells get their own figures: by name, by expression, for an array of levels, and with a standard error', async () => {
  const cells = {
    ...SMALL,
    D1: [
      ['=DFA.MEAN(B3)-DFA.MEAN(B4)'],
      ['=DFA.MEAN(B3*2)'],
      ['=DFA.STDERR(B6)'],
      ['=DFA.VAR(Total,0.9)'],
      ['=DFA.MEAN(B3*2)/DFA.MEAN(B4*3)'],
    ],
    E1: '=DFA.VAR(B5,{0.1,0.9})',
    E2: '=DFA.STDERR(F1)',
  };
  const extras = { names: { Total: 'Sheet1!$B$5' } };
  const { excel } = await drive(saved(book(cells, extras)));
  const expected = await run(cells, { trials: 4000 }, extras);
  await eventually(() =>
    expect(excel.value('D1:D5').flat()).toEqual([...['D1', 'D2', 'D3', 'D4'].map(expected.figure), '#N/A']),
  );
  await eventually(() => expect([excel.value('E1:F1'), excel.value('E2')]).toEqual(['E1', 'E2'].map(expected.figure)));
  expect(excel.cell('D5').value).toMatchObject({ message: expect.stringContaining('Give each a cell of its own') });
});

test('settings are saved for the command line, and follow a renamed sheet', async () => {
  const cells = {
    A1: [
      ['Rate', 0.5],
      ['Cap', blue(9)],
      ['First', '=RAND()*B1'],
      ['Second', '=RAND()'],
      ['Sum', '=B3+B4'],
    ],
  };
  const app = await drive(book(cells));
  const { excel } = app;
  await app.enter('Trials', '0');
  await app.sees('Enter a whole number from 1 to');
  await app.enter('Trials', '2000');
  await app.enter('Seed', '5');
  excel.select('Sheet1!B5');
  await app.simulate();
  expect(app.beside('Sim Sheet1', 'Sum')[0]).toBeCloseTo(0.75, 1);

  await app.pane.getByText('More settings').click();
  await app.choose('Sampling', 'Latin hypercube');
  await app.click('Run until the selected figure is precise');
  await app.enter('Within', '0.01');
  await app.click('Not an input: Sheet1!B2');
  excel.select('Sheet1!B1');
  await app.click('Add selection as inputs');
  await app.pane.getByRole('textbox', { name: 'Rate' }).waitFor();
  excel.select('Sheet1!B3:B4');
  await app.click('Mark as parts of a total');
  await eventually(() => expect(readSettings(excel.workbook).parts).toHaveLength(1));
  await excel.settle();
  excel.renameSheet('Sheet1', "Bob's");
  await app.simulate();
  expect(readSettings(excel.workbook)).toMatchObject({
    trials: 2000,
    seed: 5,
    sampling: 'latin',
    until: { cell: "Bob's!B5", tolerance: 0.0001 },
    outputs: ["Bob's!B5"],
    parts: ["Bob's!B3:B4"],
    inputs: { include: ["Bob's!B1"], exclude: ["Bob's!B2"] },
  });
  expect(readStoredRun(excel.workbook)!.trials).toBeGreaterThan(2000);
  await eventually(() => expect(excel.value("'Sim Sheet1'!A2")).toMatch(/^OUT OF DATE/));
});

test('every problem is listed at once and jumps to its cell; a mismatch runs only once accepted', async () => {
  const cells = {
    A1: [
      [blue(-1)],
      ['=DFA.OUTPUT(DFA.NORMAL(0,A1))'],
      ['=DFA.OUTPUT(NOSUCH(RAND()))'],
      ['=DFA.OUTPUT(A5)'],
      ['=RAND()*2'],
    ],
  };
  const app = await drive(saved(cells, { autoRerun: false }));
  const { excel } = app;
  await app.simulate();
  await app.sees('2 problems stop the run.');
  await app.pane.getByRole('alert').getByRole('button', { name: 'Sheet1!A3' }).click();
  await eventually(() => expect(excel.workbook.selection.areas).toEqual([{ top: 2, left: 0, bottom: 2, right: 0 }]));
  expect(excel.sheetNames).toEqual(['Sheet1', 'DFA settings']);

  excel.type('A1', 1);
  excel.type('A3', 0);
  excel.type('A6', '=DFA.OUTPUT(A5+1)');
  await excel.settle();
  excel.cell('A6').value = 99;
  await app.simulate();
  await app.sees('The workbook shows 99, but we calculate');
  await app.click('Accept and simulate');
  await eventually(() => expect(excel.value("'Sim Sheet1'!A1:A30").join()).toContain('An accepted mismatch'));
});

test('the ribbon simulates and draws, and Cancel answers at once', async () => {
  const app = await drive(saved(SMALL, { autoRerun: false }));
  const { excel } = app;
  await app.idle();
  await excel.pressButton('simulate');
  await eventually(() => expect(excel.value('Sheet1!B7')).toBe('Current'));
  await app.idle();
  await excel.settle();
  const [drawn, mean] = excel.value('Sheet1!B5:B6').flat();
  await excel.pressButton('newDraw');
  await excel.settle();
  expect(excel.value('Sheet1!B5')).not.toBe(drawn);
  expect(excel.value('Sheet1!B6')).toBe(mean);

  await app.enter('Trials', '30,000,000');
  await app.click('Simulate');
  await app.sees(/of 30,000,000 trials/);
  const status = await app.button('Cancel').evaluate(async (button: HTMLElement) => {
    button.click();
    await Promise.resolve();
    return document.querySelector('[aria-label=Results]')!.textContent;
  });
  expect(status).toContain('Current: 4,000 trials');
  expect(app.beside('Sim Sheet1', 'Trials')[0]).toBe(4000);
});

test('@RISK formulas run as they are, each entry of a table in turn, and convert and come back', async () => {
  const cells = {
    A1: [
      ['Mean', '=RiskSimtable({10,50})'],
      ['Loss', '=RiskNormal(B1,1)'],
      ['Twice', '=RiskOutput()+2*B2'],
    ],
  };
  const app = await drive(book(cells, { names: { RiskNumIterations: '3000' } }));
  const { excel } = app;
  await app.simulate();
  expect(await app.status()).toContain('3,000 trials');
  expect(['Sim Sheet1', 'Sim2 Sheet1'].map((sheet) => Math.round(app.beside(sheet, 'Twice')[0]))).toEqual([20, 100]);
  await app.choose('Simulation shown', '2 of 2');
  await eventually(() => expect(readStoredRun(excel.workbook)!.simulation).toBe(2));
  await app.idle();
  await app.click('Convert to DFA functions');
  await eventually(() => expect(excel.cell('Sheet1!B2').formula).toMatch(/^DFA\.NORMAL/));
  await app.click('Restore the Risk formulas');
  await eventually(() => expect(excel.cell('Sheet1!B2').formula).toBe('RiskNormal(B1,1)'));
});
