import { run } from '../support/books';
import { closeAddins, closeBrowser } from './browser';
import { drive, eventually, saved, SMALL } from './drive';

afterEach(closeAddins);
afterAll(closeBrowser);

test('Capital allocates the parts of a total, follows its choices, and writes the report', async () => {
  const app = await drive(saved(SMALL));
  const { figure } = await run(
    { ...SMALL, F1: '=DFA.XTVAR(B5,0.9)', G1: '=DFA.CONTRIBUTIONS(B3:B4,"xtvar",0.9,,"shapley")' },
    { trials: 4000 },
  );
  const shown = async (label) => Number((await app.row(label))[0].replace(/,/g, ''));
  await app.simulate();
  await app.tab('Capital');
  await app.sees('Capital is XTVAR (p 99%). The parts are losses');
  await app.enter('Level p', '90%');
  await eventually(async () => expect(await shown('Capital')).toBeCloseTo(figure('F1'), 0));
  await app.choose('Column', 'Shapley');
  await eventually(async () => expect(await shown('Motor')).toBeCloseTo(figure('G1')[0][0], 0));
  await app.click('Write the capital report');
  await eventually(() => expect(app.beside('Capital Sheet1', 'Capital')[0]).toBeCloseTo(figure('F1'), 9));
  await app.idle();
  expect(app.excel.sheet('Capital Sheet1').charts).toHaveLength(5);
  expect(await app.status()).toMatch(/^Current/);
  app.excel.select('Sheet1!B3');
  await app.click('Use the selected parts');
  await app.sees('Give from 2 to 200 parts');
});
