import { PROFILES } from '../../tools/fake-excel/profiles';
import { book, run } from '../support/books';
import { closeAddins, closeBrowser } from './browser';
import { drive, eventually, saved, SMALL } from './drive';

afterEach(closeAddins);
afterAll(closeBrowser);

const context = { permissions: ['clipboard-read'] };
const clipboardOf = ({ pane }): Promise<string> => pane.evaluate('navigator.clipboard.readText()');

test('one click tests this Excel, and the results can be copied', async () => {
  const app = await drive(book({}), { ...PROFILES.web, context });
  await app.click('Test this Excel');
  await app.sees('Fail: Large ranges');
  await app.sees('Simulate still uses the whole range.');
  await app.click('Copy the results');
  const lines = (await clipboardOf(app)).split('\n');
  expect(lines.filter((line) => line.startsWith('FAIL'))).toEqual(['FAIL  Large ranges', 'FAIL  Hidden formulas']);
  expect(lines).toEqual(expect.arrayContaining(['pass  Workers', 'pass  WebAssembly SIMD']));
  expect([lines[1], app.excel.sheetNames]).toEqual([
    expect.stringContaining('OfficeOnline, ExcelApi 1.20'),
    ['Sheet1'],
  ]);
});

test('the self-test finds that workers and SIMD are missing, and the known answer all the same', async () => {
  const initScript = 'Worker = WebAssembly.Module = function () { throw new Error("No."); };';
  const app = await drive(book({}), { api: '1.20', initScript });
  await app.click('Test this Excel');
  await app.sees('Fail: Workers');
  expect(await app.pane.getByText(/^Fail: /).allInnerTexts()).toEqual(['Fail: Workers', 'Fail: WebAssembly SIMD']);
});

test('on a Mac the trials are copied, not downloaded; and a click costs one sync while the pane follows it', async () => {
  const app = await drive(saved(SMALL, { trials: 50 }), { ...PROFILES.mac, context });
  await app.simulate();
  await app.tab('Export');
  await app.click('Copy CSV');
  await app.click('Copy');
  const rows = (await clipboardOf(app)).trim().split('\n').slice(1);
  expect(rows.map((row) => Number(row.split(',')[1]))).toEqual(
    [...(await run(SMALL, { trials: 50 })).valuesOf('B3')].map((value) => expect.closeTo(value, 8)),
  );
  expect(await app.button('Download CSV').count()).toBe(0);

  await app.tab('Build');
  await app.excel.settle({ quietMs: 1500 });
  const { syncs, writes } = await app.excel.costOf(() => (app.excel.select('Sheet1!B3'), app.sees('Replace B3')));
  expect([syncs <= 1, writes]).toEqual([true, 0]);
});

test('on the web the pane explains a #CALC!, and offers manual calculation for many calls', async () => {
  const cells = { A1: Array(501).fill(['=DFA.NORMAL(0,1)']), B1: '=DFA.EMPIRICAL(C1:C20000)', C1: 1 };
  const app = await drive(book(cells), PROFILES.web);
  await app.sees('Excel shows #CALC! because it passes no more than 10,000 cells');
  await app.sees('Excel calls about 502 DFA functions again');
  await app.click('Calculate manually');
  await app.sees('calculation is manual');
  expect(app.excel.workbook.calculationMode).toBe('Manual');
  await app.click('Calculate automatically');
  await eventually(() => expect(app.excel.workbook.calculationMode).toBe('Automatic'));
});

test('a browser that is too old is told what is needed', async () => {
  const app = await drive(book({}), { initScript: 'delete Array.prototype.toSorted' });
  await app.sees('is too old. The add-in needs Safari 16.4');
});
