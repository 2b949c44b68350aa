import { run } from '../support/books';
import { closeAddins, closeBrowser } from './browser';
import { drive, eventually, saved, SMALL } from './drive';

afterEach(closeAddins);
afterAll(closeBrowser);

test('Decide starts a table, compares its strategies, seeks a goal and can be cancelled', async () => {
  const app = await drive(saved(SMALL));
  const { excel } = app;
  const expected = (await run(SMALL, { trials: 4000, set: { B1: 900 } })).figure('B6');
  await app.tab('Decide');
  excel.select('Sheet1!B1:B2');
  await app.click('Start a table from the selected cells');
  await eventually(() =>
    expect(excel.value('Strategies!A4:C5')).toEqual([
      [null, 'Today', 'Strategy A'],
      ['Mean loss', 1000, null],
    ]),
  );
  await app.idle();
  excel.type('Strategies!C5', '900');
  excel.type('Sheet1!D1', '=DFA.STRATEGY(B6,Strategies!A4:D6,"Strategy A")');
  await eventually(() => expect(excel.cell('Sheet1!D1').value).toBe(expected));

  excel.select('Sheet1!B6');
  await app.click('Use selection for Figures');
  await app.click('Compare');
  await app.sees('if less is better, today is dominated by Strategy A');
  await eventually(() => expect(app.beside('Decide Strategies', 'Mean')[1]).toBe(expected));
  expect(excel.sheet('Decide Strategies').charts).toHaveLength(1);
  await app.idle();

  await app.choose('Tool', 'Goal seek');
  await app.click('Seek');
  await app.sees('Enter the figure first.');
  for (const [box, text] of [
    ['Figure', '=DFA.PROB(Sheet1!B5,2000)'],
    ['Target', '50%'],
    ['By changing', 'Sheet1!B1'],
  ])
    await app.enter(box, text);
  await app.click('Seek');
  await app.sees(/is 0.5 when Mean loss is 1,(49|50)\d/);
  await app.idle();

  await app.choose('Tool', 'Sweep');
  for (const [box, text] of [
    ['Input', 'Sheet1!B2'],
    ['From', '0'],
    ['To', '1'],
    ['Values', '2500'],
  ])
    await app.enter(box, text);
  await app.click('Sweep');
  await app.sees('Sweep…');
  await app.click('Cancel');
  await app.idle();
  expect(() => excel.sheet('Decide Sweep')).toThrow();
  expect(excel.value('Sheet1!B1:B2')).toEqual([[1000], [0.1]]);

  excel.type('Sheet1!B1', '1100');
  await eventually(() => expect(excel.cell('Decide Strategies!A2').value).toMatch(/^OUT OF DATE/));
});
