import { readSettings } from '../../src/persistence/settings';
import { run } from '../support/books';
import { closeAddins, closeBrowser } from './browser';
import { drive, eventually, saved, SMALL } from './drive';

afterEach(closeAddins);
afterAll(closeBrowser);

const entries = (sheet) => [...sheet.cells].map(([key, { formula, value }]) => [key, formula ?? value]).sort();

/** A workbook with one finished run, whose next run has another seed. */
async function afterOneRun() {
  const app = await drive(saved(SMALL, { autoRerun: false }));
  await app.simulate();
  await app.enter('Seed', '2');
  await eventually(() => expect(readSettings(app.excel.workbook).seed).toBe(2));
  await app.excel.settle();
  const shown = () => ['Sheet1', 'Sim Sheet1'].map((name) => entries(app.excel.sheet(name)));
  const before = shown();
  return {
    ...app,
    expectIntact: () => expect(shown()).toEqual(before),
    seed: () => app.beside('Sim Sheet1', 'Seed')[0],
  };
}

test('edit mode, protection and a failed write each leave the cells and the earlier report whole', async () => {
  const app = await afterOneRun();
  const { excel } = app;
  const protect = (name, isProtected) => (excel.sheet(name).isProtected = isProtected);
  const refusals = [
    ['A cell is being edited', () => excel.beginCellEdit(), () => excel.endCellEdit()],
    [
      "The workbook's structure is protected",
      () => (excel.workbook.isProtected = true),
      () => (excel.workbook.isProtected = false),
    ],
    ['The sheet "Sim Sheet1" is protected', () => protect('Sim Sheet1', true), () => protect('Sim Sheet1', false)],
    [
      'Excel refused a request',
      () => excel.failAt('formulas', { times: Infinity }),
      () => (excel.beforeAction = undefined),
    ],
  ] as const;
  for (const [message, begin, end] of refusals) {
    begin();
    await app.simulate();
    await app.sees(message);
    app.expectIntact();
    expect(excel.sheetNames.sort()).toEqual(['DFA settings', 'Sheet1', 'Sim Sheet1']);
    end();
  }
  await app.click('Try again');
  await eventually(() => expect(app.seed()).toBe(2));

  protect('Sheet1', true);
  await app.enter('Mean loss', '5');
  await app.sees('The sheet "Sheet1" is protected');
  expect(excel.value('Sheet1!B1')).toBe(1000);
});

test('an edit is not missed while the next cell is being typed in', async () => {
  const app = await afterOneRun();
  app.excel.type('Sheet1!B1', 2000);
  app.excel.beginCellEdit();
  await app.sees('Checking for changes…');
  await app.excel.settle({ timeoutMs: 500 }).catch(() => undefined);
  app.excel.endCellEdit();
  await eventually(() => expect(app.excel.value('Sheet1!B6:B7').flat()).toEqual(['#N/A', 'Out of date']));
});

test('in manual calculation, a run does not use values that Excel has yet to recalculate', async () => {
  const cells = { ...SMALL, D1: 500, D2: '=D1*2', B4: '=DFA.NORMAL(D2,200)' };
  const app = await drive(saved(cells));
  const { excel } = app;
  await app.simulate();
  excel.workbook.calculationMode = 'Manual';
  excel.type('Sheet1!D1', 4000);
  await app.sees('calculation is manual');
  await eventually(() => expect(excel.value('Sheet1!B7')).toBe('Out of date'));
  excel.type('Sheet1!D1', 5000);
  await app.simulate();
  const expected = (await run({ ...cells, D1: 5000 }, { trials: 4000 })).figure('B6');
  await eventually(() => expect(excel.value('Sheet1!B6')).toBe(expected));
  expect(excel.workbook.calculationMode).toBe('Manual');
});

test('a sheet renamed or deleted during a run, and a worker that dies', async () => {
  const app = await afterOneRun();
  const { excel, page } = app;
  const runner = () =>
    page
      .workers()
      .filter((worker) => worker.url().includes('/engine.'))
      .at(-1)!;
  /** A worker that is closing may never answer. */
  const tellRunner = (order: () => unknown) =>
    Promise.race([
      runner()
        .evaluate(order)
        .catch(() => undefined),
      new Promise((resolve) => setTimeout(resolve, 2000)),
    ]);
  /** Does something after the engine has been handed the workbook, and before it answers. */
  async function duringRun(act: () => unknown) {
    await runner().evaluate(() => {
      const handler: any = self.onmessage;
      const held: unknown[] = [];
      self.onmessage = (event) => held.push(event);
      (self as any).resume = () => {
        self.onmessage = handler;
        for (const event of held.splice(0)) handler(event);
      };
    });
    await app.click('Simulate');
    await app.sees('Compiling the model…');
    await act();
    await tellRunner(() => (self as any).resume?.());
    await app.idle();
  }
  await duringRun(() => excel.renameSheet('Sheet1', 'Model'));
  await app.sees('The sheet "Sheet1" was deleted or renamed during the run');
  expect([app.seed(), excel.sheetNames.includes('Sim Model')]).toEqual([1, false]);
  excel.renameSheet('Model', 'Sheet1');

  await duringRun(() => tellRunner(() => self.close()));
  await eventually(() => expect(app.seed()).toBe(2));

  await app.enter('Seed', '3');
  await duringRun(() => excel.deleteSheet('Sheet1'));
  await app.sees('The sheet "Sheet1" was deleted or renamed during the run');
  await eventually(() => expect(excel.value("'Sim Sheet1'!A2")).toMatch(/^OUT OF DATE/));
  expect(app.seed()).toBe(2);
});

test('settings of a newer format are kept until the user resets them', async () => {
  const source = saved(SMALL);
  source.sheets[1].cells.set(1, { value: 2 });
  const app = await drive(source);
  await app.sees('saved by a newer DFA for Excel');
  await app.enter('Seed', '9');
  await app.simulate();
  expect(app.excel.value("'DFA settings'!A2")).toBe(2);
  expect(app.excel.sheetNames).toHaveLength(2);
  await app.click('Reset settings');
  await eventually(() => expect(app.excel.value("'DFA settings'!A2")).toBe(1));
});
