import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { dfa } from '../../../src/cli/dfa';
import { Terminal } from '../../../src/cli/terminal';
import { readXlsx } from '../../../src/hosts/xlsx/readXlsx';
import { companySheets } from '../../../src/models/company/companySheets';
import { DRAW_SHEETS } from '../../../src/models/company/model/draws';
import { FIXED_SHEETS } from '../../../src/models/company/reports/guide';
import { parseRange } from '../../../src/workbook/address';
import { cellAt } from '../../../src/workbook/snapshot';
import { runCompany, small } from './runCompany';

const folder = mkdtempSync(join(tmpdir(), 'dfa-company-'));
const path = join(folder, 'company.xlsx');
afterAll(() => rmSync(folder, { recursive: true }));

async function call(...args) {
  let err = '';
  const status = await dfa(
    ['company', '--out', path, ...args],
    new Terminal(
      () => {},
      (text) => (err += text),
    ),
  );
  return { status, err };
}

test.each([
  [['--lines', '31'], 'The number of lines must be a whole number from 1 to 30'],
  [['--lines', '1e9'], 'cannot name a sheet'],
  [['--lines', ''], 'The number of lines'],
  [['--years', '0'], 'The number of years'],
  [['--years', 'five'], '--years must be a whole number'],
  [['--lines', 'Fire,FIRE'], '"FIRE" is taken'],
  [['--lines', 'tax'], '"tax" is taken'],
  [['--lines', 'Fire/Theft'], 'cannot name a sheet'],
  [['--lines', '=1+1'], 'cannot name a sheet'],
  [['--stocks', '', '--taxable-bonds', '', '--exempt-bonds', ''], 'The number of asset classes'],
])('dfa company %j is refused, and writes nothing', async (args, message) => {
  expect(await call(...args)).toEqual({ status: 2, err: expect.stringContaining(message) });
  expect(readdirSync(folder)).toEqual([]);
});

test('dfa company writes one line over one year, which balances', async () => {
  const args = [
    '--lines',
    'Vol & Incendié',
    '--years',
    '1',
    '--exempt-bonds',
    '',
    '--name',
    '=Ours',
    '--trials',
    '500',
  ];
  expect((await call(...args)).status).toBe(0);
  const book = readXlsx(readFileSync(path));
  const valueOf = (name) => {
    const { sheet, top, left } = parseRange(book.names.find((each) => each.name === name)!.formula)!;
    return cellAt(book, { sheet: sheet!, row: top, column: left })!.value as number;
  };
  expect(book.sheets.flatMap(({ name, hidden }) => (hidden ? [] : name)).toSorted()).toEqual(
    [...FIXED_SHEETS, 'Vol & Incendié', 'Taxable bonds', 'Stocks'].toSorted(),
  );
  expect(cellAt(book, { sheet: 'Guide', row: 0, column: 0 })).toMatchObject({ value: '=Ours' });
  expect(valueOf('BalanceCheck')).toBeLessThan(1e-6);
  expect(valueOf('OpeningSurplus')).toBe(60_000);
  expect(valueOf('MeanSurplusError')).toBeGreaterThan(0);
  const errors = book.sheets.flatMap(({ cells }) =>
    [...cells.values()].filter(({ value }) => typeof value === 'object'),
  );
  expect(errors).toEqual([]);
});

test('only the sheets of draws and the reports call the add-in', () => {
  const callers = companySheets(small({ years: 2 })).filter(({ cells }) =>
    cells.some(({ formula }) => formula?.includes('DFA.')),
  );
  expect(callers.map(({ name }) => name)).toEqual(['Summary', 'Mean statements', 'Capital', ...DRAW_SHEETS]);
});

test('a company balances with no bonds, with no stocks, and under any names', () =>
  fc.assert(
    fc.asyncProperty(
      fc.boolean(),
      fc.shuffledSubarray(['A1', 'R', 'Fire to Flood', 'true', 'Ünï (x)'], { minLength: 2 }),
      async (hasBonds, [line, asset]) => {
        const [taxableBonds, stocks] = hasBonds ? [[asset], []] : [[], [asset]];
        const { gap } = await runCompany(small({ lines: [line], years: 1, taxableBonds, stocks }), { trials: 50 });
        expect([gap.count, gap.max < 1e-6]).toEqual([50, true]);
      },
    ),
    {
      seed: 9,
      numRuns: 3,
      examples: [
        [true, ['A1', 'Fire to Flood']],
        [false, ['true', 'R']],
      ],
    },
  ));
