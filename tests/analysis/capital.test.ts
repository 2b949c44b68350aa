import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { dfa } from '../../src/cli/dfa';
import { Terminal } from '../../src/cli/terminal';
import { readXlsx } from '../../src/hosts/xlsx/readXlsx';
import { typedRows, unzip, xlsx } from '../hosts/xlsx/files';
import { run } from '../support/books';
import { expectClose } from '../support/formulas';

const folder = mkdtempSync(join(tmpdir(), 'dfa-capital-'));
afterAll(() => rmSync(folder, { recursive: true }));
const [input, output] = ['in.xlsx', 'out.xlsx'].map((name) => join(folder, name));

async function capital(rows, ...flags) {
  writeFileSync(input, xlsx(typedRows(rows)));
  let [out, err] = ['', ''];
  const status = await dfa(
    ['capital', input, ...flags],
    new Terminal(
      (text) => (out += text),
      (text) => (err += text),
    ),
  );
  return { status, out, err, json: () => JSON.parse(out) };
}
const column = ({ rows, headings }, heading, key = 'value') =>
  rows.map(({ figures }) => figures[headings.indexOf(heading)][key]);

const MODEL = [
  ['Motor', '=DFA.LOGNORMAL(100,20)', 'Personal', 110],
  ['Home', '=DFA.LOGNORMAL(50,30)', 'Personal', 70],
  ['Treaty', '=-MAX(0,B2-90)/2', 'Ceded', -3],
  ['Total', '=SUM(B1:B3)+5'],
];
const SIMULATED = ['--parts', 'B1:B3', '--trials', '4000', '--workers', '1'];

test('the report of simulated parts agrees with the cell functions, figure and error', async () => {
  const {
    tables,
    capital: whole,
    warnings,
  } = (
    await capital(
      MODEL,
      ...SIMULATED,
      '--parameter',
      '95%',
      '--multiple',
      '2',
      '--groups',
      'C1:C3',
      '--premiums',
      'D1:D3',
      '--json',
    )
  ).json();
  const methods = ['comeasure', 'covariance', 'marginal', 'standalone', 'shapley', 'layer'];
  const sheet = readXlsx(readFileSync(input)).sheets[0].name;
  const cells = await run(
    {
      [`${sheet}!A1`]: MODEL,
      [`${sheet}!F1`]: [methods.map((method) => `=2*DFA.CONTRIBUTIONS(B1:B3,"xtvar",0.95,,"${method}")`)],
      [`${sheet}!F5`]: '=DFA.MEAN(B1)',
    },
    { trials: 4000 },
  );
  tables.methods.headings.forEach((heading, i) => {
    const [amounts, cell] = [column(tables.methods, heading), `${sheet}!${'FGHIJK'[i]}1`];
    expectClose(amounts.slice(0, 3), cells.figure(cell).flat());
    expectClose(column(tables.methods, heading, 'standardError').slice(0, 3), cells.errorOf(cell).flat(), 1e-6);
    expectClose(amounts.slice(3), [amounts[0] + amounts[1], amounts[2], whole.value]);
  });
  expect(tables.methods.rows.map(({ label }) => label)).toEqual([
    'Motor',
    'Home',
    'Treaty',
    'All Personal',
    'All Ceded',
    'Total',
  ]);
  expectClose(
    column(tables.returns, 'Return')[0],
    (110 - cells.figure(`${sheet}!F5`)) / cells.figure(`${sheet}!F1`)[0][0],
  );
  expect(column(tables.diversification, 'Benefit').at(-1)).toBeGreaterThan(0);
  expect(tables.levels.notes.join()).toMatch(/99.9% is thin/);
  expect(warnings).toEqual([]);
});

test('--out adds one sheet with every section and its charts, and says what the parts miss', async () => {
  const { status, out, err } = await capital(MODEL, ...SIMULATED, '--total', 'B4', '--out', output);
  expect(status).toBe(0);
  expect(out).toMatch(/Capital is XTVAR \(p 99%\). The parts are losses[^]*Remainder/);
  expect(err).toMatch(/miss it by up to 5/);
  const report = readXlsx(readFileSync(output)).sheets.find(({ name }) => name.startsWith('Capital'))!;
  const texts = [...report.cells.values()].map(({ value }) => value).join('\n');
  expect(texts).toMatch(
    /Required capital by measure[^]*by method[^]*across tail levels[^]*Diversification[^]*Returns by part[^]*Risk load density/,
  );
  expect(
    Object.keys(unzip(readFileSync(output))).filter((name) => /charts\/chart/.test(name)).length,
  ).toBeGreaterThanOrEqual(5);
});

const PASTED = [
  ['Wind', 'Quake', 'Chance'],
  [0, 0, 0.76],
  [-99, 0, 0.19],
  [0, -100, 0.04],
  [-99, -100, 0.01],
];

test('pasted incomes with probabilities need no run, and are exact', async () => {
  const { tables, capital: whole } = (
    await capital(
      PASTED,
      '--parts',
      'A1:B5',
      '--probabilities',
      'C1:C5',
      '--tail',
      'lower',
      '--measure',
      'tvar',
      '--parameter',
      '0.05',
      '--json',
      '--out',
      output,
    )
  ).json();
  expectClose([whole.value, whole.standardError], [119.8, 0]);
  expectClose(column(tables.methods, 'Co-measure'), [19.8, 100, 119.8]);
  expectClose(column(tables.diversification, 'Stand-alone'), [99, 100, 199]);
  expectClose(column(tables.returns, 'Expected profit'), [-19.8, -5, -24.8]);
  // The mean loss is 24.8, so the worst year's part in the semivariance is 0.01 × 174.2².
  const squares = [0.19 * 74.2 ** 2, 0.04 * 75.2 ** 2, 0.01 * 174.2 ** 2];
  expectClose(column(tables.density, 'Semivariance')[0], squares[2] / (squares[0] + squares[1] + squares[2]));
});

test.each<[any[][], string[], number, RegExp]>([
  [MODEL, [], 2, /Name the parts/],
  [MODEL, [...SIMULATED, '--measure', 'ruin'], 2, /must be one of/],
  [MODEL, [...SIMULATED, '--parameter', '0.01'], 2, /losses, so the high tail is bad, but p is 0.01/],
  [MODEL, [...SIMULATED, '--measure', 'wang'], 2, /needs as its parameter: lambda/],
  [MODEL, [...SIMULATED, '--premiums', 'D1:D2'], 2, /each of the 3 parts/],
  [MODEL, [...SIMULATED, '--out', input], 2, /never changed/],
  [MODEL, ['--parts', 'B1:D2'], 2, /B1 is calculated/],
  [[['=RAND()', '=SQRT(A1-0.5)']], ['--parts', 'A1:B1', '--trials', '100'], 1, /is an error in/],
  [PASTED, ['--parts', 'A1:B5', '--probabilities', 'C1:C4'], 2, /differ in length/],
])('a report that has no answer is refused: %#', async (rows, flags, status, message) => {
  expect(await capital(rows, ...flags)).toMatchObject({ status, err: expect.stringMatching(message) });
});

test('marginals that nearly cancel are marked as doubtful', async () => {
  // The sds are 10 and 3.5 alone, and 6.5 together, so the marginals are 3 and −3.5.
  const hedged = [
    [10, -3.5],
    [-10, 3.5],
  ];
  const { methods } = (await capital(hedged, '--parts', 'A1:B2', '--measure', 'sd', '--json')).json().tables;
  expectClose(column(methods, 'Marginal'), [-39, 45.5, 6.5]);
  expect(methods.rows[0].figures.map(({ isDoubtful }) => isDoubtful)).toEqual([
    false,
    false,
    true,
    false,
    false,
    false,
  ]);
});
