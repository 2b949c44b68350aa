import { closeAddins, closeBrowser } from './browser';
import { drive, eventually, saved } from './drive';

afterEach(closeAddins);
afterAll(closeBrowser);

test('New company model refuses a bad answer, and then builds beside a sheet of the same name', async () => {
  const app = await drive(saved({ 'Assets!A1': 'Mine' }));
  const answer = (name, text) => app.pane.getByRole('textbox', { name }).fill(text);
  await app.click('New company model');
  await app.pane.getByText('Choose lines, years and assets').click();
  await answer('Lines of business', 'Marine');
  await answer('Classes of tax-exempt bonds', '');
  await answer('Years to project', '40');
  await app.click('Build the model');
  await app.sees('The number of years must be a whole number from 1 to 15');
  await answer('Years to project', '1');
  await app.click('Build the model');
  await eventually(() => expect(app.beside('Opening', 'Surplus')[0]).toBe(60_000));
  expect(app.beside('Marine', 'Gross written premium')[0]).toBe(100_000);
  expect(app.excel.value('Assets!A1')).toBe('Mine');
});
