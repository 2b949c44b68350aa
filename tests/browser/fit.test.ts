import reference from '../data/fits.json';
import { book } from '../support/books';
import { expectClose } from '../support/formulas';
import { closeBrowser } from './browser';
import { drive, eventually } from './drive';

afterAll(closeBrowser);

test('the Fit view names a number held as text, ranks the mended claims, and inserts the chosen fit', async () => {
  const { claims, fits } = reference['one deductible and limit'];
  const ui = await drive(book({ A1: [['Claim'], [String(claims[0])], ...claims.slice(1).map((each) => [each])] }));

  await ui.click('Fit claims');
  await ui.excel.select('Sheet1!A:A');
  await eventually(async () => {
    await ui.click('Use selection as claims');
    expect(await ui.pane.getByRole('textbox', { name: 'Claims' }).inputValue()).toBe('Sheet1!A1:A1048576');
  });
  await ui.enter('Deductible', '500');
  await ui.enter('Limit', '20,000');
  await ui.sees(/Sheet1!A2 holds "[\d.]+" as text/);

  await ui.excel.type('Sheet1!A2', claims[0]);
  await ui.click('Weibull');
  await ui.pane.getByRole('img', { name: 'QQ plot: Weibull' }).locator('circle').first().waitFor();
  expect(await ui.pane.locator('.chart circle').count()).toBe(claims.filter((each) => each < 20_000).length);
  expect((await ui.row('Weibull')).slice(1)).toEqual([fits.weibull.ks.toFixed(3), fits.weibull.ad.toFixed(2)]);

  await ui.excel.select('Sheet1!C1');
  await ui.click('Insert in C1');
  const message = await ui.pane.getByText(/C1 now holds/).innerText();
  const parameters = /=DFA\.DRAW\("weibull",(.*),"min",500\)/.exec(message)![1].split(',').map(Number);
  expectClose(parameters, fits.weibull.parameters, 1e-5);
  await eventually(() => expect(ui.excel.value('Sheet1!C1')).toBeGreaterThan(500));
});
