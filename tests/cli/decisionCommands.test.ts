import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { dfa } from '../../src/cli/dfa';
import { Terminal } from '../../src/cli/terminal';
import { readXlsx } from '../../src/hosts/xlsx/readXlsx';
import { modelFingerprint } from '../../src/persistence/modelFingerprint';
import { typedRows, unzip, xlsx } from '../hosts/xlsx/files';

const folder = mkdtempSync(join(tmpdir(), 'dfa-'));
const [input, output] = ['book.xlsx', 'out.xlsx'].map((name) => join(folder, name));
const bytes = xlsx(
  typedRows([
    ['Mean', 100],
    ['SD', 10],
    ['Loss', '=DFA.OUTPUT(DFA.NORMAL(B1,B2),"Loss")'],
    ['Tail', '=DFA.TVAR(B3,0.5)'],
    ['Today', '+SUM(1)', 'Calm'],
    ['=B1', 0],
    ['=B2', null, 5],
    ['Today', 'Role', 'Min', 'Max'],
    ['=B2', 'vary', 1, 20],
    ['=B4', 'maximise'],
    ['=B2', 'minimise'],
  ]),
);
beforeAll(() => writeFileSync(input, bytes));
afterAll(() => rmSync(folder, { recursive: true }));

async function call(line) {
  let [out, err] = ['', ''];
  const [command, ...flags] = line.split(' ');
  const terminal = new Terminal(
    (text) => (out += text),
    (text) => (err += text),
  );
  return { status: await dfa([command, input, '--trials', '512', '--workers', '1', ...flags], terminal), out, err };
}

test.each([
  ['strategies --table A5:C7 --tail upper', 'Strategies', /today is dominated by \+SUM\(1\), Calm/],
  ['sweep --vary B1=-10:10:3 --vary B2=1;200% --figure B4', 'Sweep', /Down: Mean. Across: SD/],
  ['tornado --figure B4 --input B1:B2 --change 5%', 'Tornado', /by 5% of its value, and Mean matters most/],
  ['seek --figure =DFA.PROB(B3,0) --target 50% --input B1 --min -50', 'Goal seek', /is 0.5 when Mean is/],
  ['optimize --table A8:D11 --points 3', 'Frontier', /Figures on fresh draws, seed 2/],
  ['shapley --table A5:C7 --figure B3', 'Shapley', /each of the 4 sets/],
])('dfa %s writes its report, and changes nothing else', async (line, title, answer) => {
  const { status, out, err } = await call(`${line} --out ${output}`);
  expect([status, err]).toEqual([0, expect.stringContaining('Wrote')]);
  expect(out).toMatch(answer);
  const written = readFileSync(output);
  const copy = readXlsx(written);
  const fingerprint = modelFingerprint(readXlsx(bytes));
  const { name, cells } = copy.sheets.at(-1)!;
  expect([name, modelFingerprint(copy)]).toEqual([`Decide ${title}`, fingerprint]);
  expect([...cells.values()].map(({ value }) => value)).toContain(fingerprint);
  expect([...cells.values()].filter(({ formula }) => formula !== undefined)).toEqual([cells.get(1)]);
  expect(Object.keys(unzip(written)).filter((part) => /charts\/chart\d+\.xml$/.test(part))).toHaveLength(1);
  expect(readFileSync(input).equals(bytes)).toBe(true);
});

test('--json gives each strategy what dfa run --set gives', async () => {
  const found = JSON.parse(
    (await call('strategies --table A5:C7 --figure B4 --no-distribution --seed 7 --set B1=50 --json')).out,
  );
  const { statistics } = JSON.parse((await call('run --seed 7 --set B1=50 --set B2=5 --json')).out);
  expect(found).toMatchObject({ tool: 'strategies', trials: 512, seed: 7, set: [{ source: 'Model!B1', today: 50 }] });
  expect(found.strategies[2]).toMatchObject({
    name: 'Calm',
    inputs: [50, 5],
    figures: [{ value: statistics['Model!B4'] }],
  });
  expect(found.distribution).toBeUndefined();
});

test.each([
  ['sweep --vary B1=1:2', 2, /must be written as Sheet!B2=from:to:count/],
  ['sweep --vary B1=1,5;2', 2, /but is "1,5"/],
  ['seek --figure B4 --input B1', 2, /--target/],
  ['strategies --table A1:B4', 1, /Model!A1: .*one of which is Today/],
  [`shapley --table A5:C7 --out ${input}`, 2, /never changed/],
])('a wrong call or table is refused: %#', async (line, status, message) => {
  expect(await call(line)).toMatchObject({ status, err: expect.stringMatching(message) });
});
