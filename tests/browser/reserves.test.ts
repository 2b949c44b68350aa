import { closeAddins, closeBrowser } from './browser';
import { drive, eventually, saved, SMALL } from './drive';

afterEach(closeAddins);
afterAll(closeBrowser);

test('Import asks for an unclear decimal mark, and then adds the reserve model of a triangle', async () => {
  const app = await drive(saved(SMALL));
  const buffer = Buffer.from('AY;12;24;36\n2021;1.000;1.500;1.650\n2022;1.000;1.700\n2023;2.000');
  await app.tab('Import');
  await app.pane.locator('input[type=file]').setInputFiles({ name: 'paid.csv', mimeType: 'text/csv', buffer });
  await app.click('Import');
  await app.sees('"1.000" in row 2 may have a decimal mark');
  await app.pane.getByText('File format').click();
  await app.choose('Decimal mark', 'Comma');
  await app.click('Import');
  await app.sees('Read 3 origins and 3 ages');
  await eventually(() => expect(app.beside("'Reserve risk'", 'Chain-ladder reserve')[0]).toBeCloseTo(170 + 1520));
});
