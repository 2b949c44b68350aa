import { spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  linkSync,
  lstatSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { version } from '../../package.json';
import { dfa } from '../../src/cli/dfa';
import { parseAssignments } from '../../src/cli/parseFlags';
import { Terminal } from '../../src/cli/terminal';
import { readXlsx } from '../../src/hosts/xlsx/readXlsx';
import { modelFingerprint } from '../../src/persistence/modelFingerprint';
import { readStoredRun } from '../../src/persistence/storedState';
import kreps from '../data/krepsMiniDfa.json';
import { at, typedRows, unzip, xlsx } from '../hosts/xlsx/files';
import { expectMiniDfa, MINI_DFA_TRIALS, readerOfStatistics } from '../support/miniDfa';

const MODEL = [
  ['Mean', 100],
  ['SD', 10],
  ['Loss', '=DFA.OUTPUT(DFA.NORMAL(B1,B2),"Loss")'],
  ['Tail', '=DFA.TVAR(B3,0.5)'],
];

let folder;
const path = (name) => join(folder, name);
const files = () => readdirSync(folder).sort();
const model = (rows) => writeFileSync(path('book.xlsx'), xlsx(typeof rows === 'string' ? rows : typedRows(rows)));
const inFolder = (args) => args.map((arg) => (/\.(xlsx|csv)$/.test(arg) ? path(arg) : arg));

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'dfa-'));
  model(MODEL);
});
afterEach(() => rmSync(folder, { recursive: true }));

/** Calls the command in this process. Names of files are taken to be in the test's folder. */
async function call(line, ...more) {
  let [out, err] = ['', ''];
  const terminal = new Terminal(
    (text) => (out += text),
    (text) => (err += text),
  );
  const status = await dfa(inFolder([...line.split(' ').filter(Boolean), ...more]), terminal);
  return { status, out, err, json: out.startsWith('{') ? JSON.parse(out) : undefined };
}

/** Starts the built command, as a user would. */
function start(line) {
  const child = spawn(process.execPath, [join(__dirname, '../../bin/dfa.js'), ...inFolder(line.split(' '))], {
    cwd: folder,
  });
  let out = '';
  child.stdout.on('data', (text) => (out += text));
  return { child, ended: once(child, 'close').then(([status, signal]) => ({ status, signal, out })) };
}

const expectNear = (value, expected, error) => expect(Math.abs(value - expected)).toBeLessThan(4 * error);

describe('run', () => {
  test('prints an answer in words whole', async () => {
    const answer = 'The tail is well above the mean, by more than its standard error.';
    const asked = (question) => [question, `=IF(B4>0,"${answer}","No.")`];
    model([...MODEL, asked('First?'), asked('Second?')]);
    expect((await call('run book.xlsx --trials 1000')).out).toContain(`\nFirst?  ${answer}\nSecond?  ${answer}\n`);
  });

  test('--json gives the outputs and statistics with their errors', async () => {
    const { status, json, err } = await call('run book.xlsx --trials 10,000 --seed -7 --set Model!B1=1,000 --json');
    expect([status, err]).toEqual([0, '']);
    expect(json).toMatchObject({
      trials: 10_000,
      seed: -7,
      warnings: [],
      outputs: [{ name: 'Loss', cell: 'Model!B3', count: 10_000, errors: 0 }],
    });
    const [{ mean, sd, min, max, percentiles, standardErrors }] = json.outputs;
    expect(standardErrors.mean).toBeCloseTo(0.1, 1);
    expectNear(mean, 1000, 0.1);
    expectNear(sd, 10, standardErrors.sd);
    expectNear(percentiles['0.95'], 1016.4485, standardErrors.percentiles['0.95']);
    expect(min < 975 && max > 1025).toBe(true);
    expectNear(json.statistics['Model!B4'], 1000 + 10 * Math.sqrt(2 / Math.PI), json.standardErrors['Model!B4']);
  });

  test('a person gets a table', async () => {
    const { out } = await call('run book.xlsx --trials 1e4 --sampling sobol');
    expect(out).toMatch(/^10,000 trials, seed 1, sobol/);
    expect(out).toMatch(/\nLoss +Model!B3 +(100\.0|99\.9)\d* ± 0\.\d+ /);
    expect(out).toMatch(/\nTail +Model!B4 +107\.9\d+ +0\.\d+\n$/);
  });

  test('--until runs until the interval is narrow enough, or the cap', async () => {
    const { json } = await call('run book.xlsx --trials 100 --until B4 --within 0.1% --json');
    expect(1.96 * json.standardErrors['Model!B4']).toBeLessThan(0.001 * json.statistics['Model!B4']);
    const capped = await call('run book.xlsx --until B4 --within 0.0001 --max-trials 5000 --json');
    expect(capped.json).toMatchObject({ trials: 5000, warnings: [expect.stringContaining('Raise the cap')] });
  });

  test('--out holds the inputs, figures, report and settings, and runs again to the same', async () => {
    const input = readFileSync(path('book.xlsx'));
    const { json } = await call(
      'run book.xlsx --trials 500 --seed 3 --set B2=5% --output B3 --out a.xlsx --csv a.csv --json',
    );
    const result = readXlsx(readFileSync(path('a.xlsx')));
    const lines = readFileSync(path('a.csv'), 'utf8').split('\n');
    expect(result.sheets.map(({ name }) => name)).toEqual(['Model', 'Sim Model', 'DFA settings']);
    expect([at(result, 'B2').value, at(result, 'B4').value]).toEqual([0.05, json.statistics['Model!B4']]);
    expect([lines.length, lines[0], lines[1]]).toEqual([502, 'Trial,Loss', `1,${at(result, 'B3').value}`]);
    expect(readStoredRun(result)!.fingerprint).toBe(modelFingerprint(result));
    expect((await call('run a.xlsx --out b.xlsx --json')).json).toEqual(json);
    expect(readXlsx(readFileSync(path('b.xlsx'))).sheets).toHaveLength(3);
    expect((await call('check b.xlsx --all')).status).toBe(0);
    expect(readFileSync(path('book.xlsx'))).toEqual(input);
  });

  test('each simulation of a workbook is run, the first reported first', async () => {
    model(MODEL.with(0, ['Mean', '=RiskSimtable({100,200})']));
    const { json } = await call('run book.xlsx --trials 20 --out a.xlsx --csv a.csv --json');
    const { simulations, ...top } = json;
    expect(simulations).toEqual([top, (await call('run book.xlsx --trials 20 --simulation 2 --json')).json]);
    expect(simulations[1].outputs[0].mean - top.outputs[0].mean).toBeCloseTo(100, 9);
    expect(readFileSync(path('a.csv'), 'utf8')).toMatch(/^Simulation,Trial,Loss\n(1,.*\n){20}(2,.*\n){20}$/);
    expect(readXlsx(readFileSync(path('a.xlsx'))).sheets.map(({ name }) => name)).toEqual(
      expect.arrayContaining(['Sim Model', 'Sim2 Model']),
    );
  });

  test('only --addin makes the result name an add-in', async () => {
    writeFileSync(path('manifest.xml'), '<OfficeApp><Id>a1</Id><Version>1.2.0.0</Version></OfficeApp>');
    await call('run book.xlsx --trials 10 --out a.xlsx');
    await call('run book.xlsx --trials 10 --out b.xlsx --addin', path('manifest.xml'));
    expect(
      ['a.xlsx', 'b.xlsx'].map((name) => unzip(readFileSync(path(name)))['xl/webextensions/webextension1.xml']),
    ).toEqual([undefined, expect.stringContaining('id="a1" version="1.2.0.0" store="developer" storeType="Registry"')]);

    writeFileSync(path('claims.csv'), 'Amount\n100\n250\n');
    await call('import claims.csv --claims --out c.xlsx --addin', path('manifest.xml'));
    expect(unzip(readFileSync(path('c.xlsx')))['xl/webextensions/webextension1.xml']).toContain('id="a1"');
  });

  test('--out writes through a link to another file', async () => {
    writeFileSync(path('old.xlsx'), 'old');
    symlinkSync(path('old.xlsx'), path('link.xlsx'));
    await call('run book.xlsx --trials 10 --out link.xlsx');
    expect(lstatSync(path('link.xlsx')).isSymbolicLink()).toBe(true);
    expect(readXlsx(readFileSync(path('old.xlsx'))).sheets).toHaveLength(3);
  });

  test('labels stay text in a CSV file and on a terminal, and failed trials show', async () => {
    model([
      [`=DFA.OUTPUT(IF(RAND()<0.5,1/0,1),"=cmd|""x"",y")`, '=DFA.OUTPUT(IF(RAND()<0.5,"none",2),"_x001B_[2J_x009B_é")'],
    ]);
    const [text, { out, json }] = [
      await call('run book.xlsx --trials 50 --csv a.csv'),
      await call('run book.xlsx --trials 50 --json'),
    ];
    const [heading, ...rows] = readFileSync(path('a.csv'), 'utf8').trimEnd().split('\n');
    expect(heading).toBe(`\uFEFFTrial,"'=cmd|""x"",y",\\u001b[2J\\u009bé`);
    expect(rows.filter((row) => row.includes('#N/A'))).toHaveLength(json.outputs[0].errors);
    expect(rows.filter((row) => row.endsWith(',2'))).toHaveLength(json.outputs[1].count);
    expect(text.err).toMatch(/Warning: Model!A1 is an error in \d+ of 50 trials/);
    expect((text.out + text.err + out).replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
    expect(json.outputs[1].name).toBe('\x1b[2J\x9bé');
  });
});

describe('--set', () => {
  const parse = (text) => parseAssignments([text], { date1904: false });
  test.each([
    ['5%', 0.05],
    ['1,000,000', 1e6],
    [' (250) ', -250],
    ['$1,234.50', 1234.5],
    ['-1e-3', -0.001],
    ['2024-01-01', 45292],
    ['true', true],
    ['a=b, c', 'a=b, c'],
    ["'007", '007'],
  ])('%s', (typed, value) => expect(parse(`'a=b'!B2=${typed}`)).toEqual({ "'a=b'!B2": value }));

  test.each(['1,5', '0,500', '1.000,50', '1 000', '1/2', '01/02/2024', '1e999', '', '=A1'])(
    '"%s" is refused',
    (typed) => expect(() => parse(`B2=${typed}`)).toThrow('--set B2'),
  );
});

describe('a fault in the workbook', () => {
  test.each([
    ['a negative sd', MODEL.with(1, ['SD', -1]), /^Model!B2: .*sd/],
    ['text in an input', MODEL.with(0, ['Mean', 'tbd']), /^Model!B[13]: .*"tbd"/],
    ['a cycle', MODEL.with(0, ['Mean', '=B3']), /^Model!B[13]: .*(circular|cycle|itself)/i],
    ['an unknown function', MODEL.with(0, ['Mean', '=NOSUCH(RAND())']), /^Model!B1: .*NOSUCH/],
    ['a damaged file', '<row>', /book.xlsx is damaged/],
  ])('%s is named, and nothing is written', async (_, rows, message) => {
    model(rows);
    writeFileSync(path('a.csv'), 'earlier');
    const { status, err, json } = await call('run book.xlsx --trials 10 --out a.xlsx --csv a.csv --json');
    expect([status, files(), readFileSync(path('a.csv'), 'utf8')]).toEqual([1, ['a.csv', 'book.xlsx'], 'earlier']);
    expect(err).toMatch(message);
    expect(err).toContain(json.problems[0].message);
  });

  test('a mismatch stops a run unless it is accepted, and check lists it', async () => {
    model(
      '<row><c><f>RAND()</f><v>0.5</v></c><c><f>A1*2</f><v>7</v></c><c><f>1/0</f><v>1</v></c><c><f>NOSUCH()</f><v>1</v></c></row>',
    );
    const mismatch = { cell: 'Model!B1', formula: 'A1*2', saved: 7, calculated: 1 };
    expect(await call('run book.xlsx')).toMatchObject({
      status: 1,
      out: '',
      err: expect.stringContaining('--accept-mismatches'),
    });
    expect(await call('run book.xlsx --trials 10 --accept-mismatches --json')).toMatchObject({
      status: 0,
      json: { mismatches: [mismatch] },
    });
    expect(await call('check book.xlsx --json')).toMatchObject({
      status: 1,
      json: { checked: 1, matched: 0, mismatches: [mismatch], unsupported: [] },
    });
    expect((await call('check book.xlsx --all --json')).json).toMatchObject({
      mismatches: [mismatch, { calculated: '#DIV/0!' }],
      unsupported: [{ cell: 'Model!D1', formula: 'NOSUCH()' }],
    });
    expect((await call('check book.xlsx')).out).toMatch(/Model!B1: .*shows 7.*calculate 1.*=A1\*2/);
  });
});

test.each([
  ['', /Usage/],
  ['simulate book.xlsx', /unknown command/],
  ['run', /missing required argument/],
  ['run missing.xlsx', /missing.xlsx cannot be read/],
  ['run book.xlsx --trails 5', /Did you mean --trials/],
  ['run book.xlsx --trials 0', /from 1 to/],
  ['run book.xlsx --trials 1.5', /--trials must be a whole number/],
  ['run book.xlsx --seed abc', /--seed must be a whole number/],
  ['run book.xlsx --workers 0', /--workers must be a whole number from 1 to 64, but is 0/],
  ['run book.xlsx --sampling best', /montecarlo, latin, sobol/],
  ['run book.xlsx --within 1%', /need --until/],
  ['run book.xlsx --simulation 2 --trials 10', /only 1 simulation/],
  ['run book.xlsx --output Other!A1', /no sheet named "Other"/],
  ['run book.xlsx --set B1', /must be written as/],
  ['run book.xlsx --out book.xlsx', /is the input file/],
  ['run book.xlsx --csv soft.csv', /is the input file/],
  ['run book.xlsx --out hard.xlsx', /is the input file/],
  ['run book.xlsx --out a.csv --csv a.csv', /the same file/],
  ['run book.xlsx --out missing/a.xlsx', /cannot be written/],
  ['run book.xlsx --addin book.xlsx', /not an add-in's manifest/],
  ['example maxi-dfa', /The exemplars are: mini-dfa/],
])('"dfa %s" is a wrong call', async (line, message) => {
  symlinkSync(path('book.xlsx'), path('soft.csv'));
  linkSync(path('book.xlsx'), path('hard.xlsx'));
  expect(await call(line)).toMatchObject({ status: 2, out: '', err: expect.stringMatching(message) });
  expect(files()).toEqual(['book.xlsx', 'hard.xlsx', 'soft.csv']);
});

test.each([
  ['--version', version],
  ['run --help', '--accept-mismatches'],
  ['example', 'Kreps (2005)'],
  ['example', '\n\nWill the reserves be enough?\n  reserve-risk: Reserve risk\n'],
])('dfa %s', async (line, text) =>
  expect(await call(line)).toMatchObject({ status: 0, err: '', out: expect.stringContaining(text) }),
);

describe('the built command', () => {
  test('writes Mini DFA with its figures, and reproduces Kreps from the file', async () => {
    expect((await start('example mini-dfa').ended).status).toBe(0);
    const written = readFileSync(path('mini-dfa.xlsx'));
    const formulas = readXlsx(written).sheets.flatMap(({ cells }) =>
      [...cells.values()].filter(({ formula }) => formula),
    );
    expect(formulas.length).toBeGreaterThan(100);
    expect(formulas.filter(({ value }) => value === undefined || typeof value === 'object')).toEqual([]);
    expect((await start('example mini-dfa').ended).status).toBe(2);
    const { out } = await start(`run mini-dfa.xlsx --trials ${MINI_DFA_TRIALS} --sampling sobol --json`).ended;
    expectMiniDfa(readerOfStatistics(JSON.parse(out).statistics));
  });

  test('gives the same figures for Mini DFA in plain Excel, with 1, 2 or 3 workers', async () => {
    const lognormal = (row, normal) => [
      `=SQRT(LN(1+(C${row}/B${row})^2))`,
      `=B${row}*EXP(D${row}*${normal}-D${row}^2/2)`,
    ];
    model([
      ['Line A', 10e6, 1e6, ...lognormal(1, 'B4'), '=10500000-E1'],
      ['Line B', 8e6, 2e6, ...lognormal(2, '(D4*B4+SQRT(1-D4^2)*C4)'), '=8400000-E2'],
      ['Investment', 1.04, 0.1, ...lognormal(3, '_xlfn.NORM.S.INV(RAND())'), '=9000000*(E3-1)'],
      ['Normals', '=NORM.S.INV(RAND())', '=_xlfn.NORM.S.INV(RAND())', 0.25, 'Income', '=SUM(F1:F3)'],
    ]);
    const runs = await Promise.all(
      [1, 2, 3].map(
        (workers) => start(`run book.xlsx --trials 1000000 --output F1:F4 --workers ${workers} --json`).ended,
      ),
    );
    expect(runs.slice(1)).toEqual([runs[0], runs[0]]);
    const { mean, sd, percentiles, standardErrors } = JSON.parse(runs[0].out).outputs[3];
    expectNear(mean, kreps.basics.converged.meanIncome, standardErrors.mean);
    expectNear(sd, kreps.basics.converged.sdIncome, standardErrors.sd);
    for (const { p, threshold } of kreps.TVARs.converged.filter((each) => each.p in percentiles)) {
      expectNear(percentiles[p], threshold, standardErrors.percentiles[p]);
    }
    expect.assertions(6);
  });

  test.each(['SIGTERM', 'SIGKILL'] as const)('leaves the earlier file whole after %s in mid-write', async (signal) => {
    model(MODEL.slice(0, 3));
    writeFileSync(path('a.csv'), 'earlier');
    const { child, ended } = start('run book.xlsx --trials 2000000 --csv a.csv --out a.xlsx');
    while (files().length === 2 && child.exitCode === null) await new Promise((resolve) => setTimeout(resolve, 2));
    child.kill(signal);
    expect((await ended).signal).toBe(signal);
    expect(readFileSync(path('a.csv'), 'utf8')).toBe('earlier');
    expect(files().filter((name) => signal === 'SIGTERM' || !name.endsWith('.partial'))).toEqual([
      'a.csv',
      'book.xlsx',
    ]);
  });
});

describe('what would mislead, or be lost', () => {
  test.each(['1m', '10k', '-2.5m', '$3bn', '.5m', '1 000'])(
    '--set B1=%s is refused on a cell that holds a number',
    async (typed) => {
      for (const command of ['run', 'tornado --figure B4']) {
        const { status, err } = await call(`${command} book.xlsx --set`, `B1=${typed}`);
        expect([status, err]).toEqual([2, expect.stringContaining('could be read in several ways')]);
      }
    },
  );

  test.each(['A1=1m', "B1='1m", 'B1=high'])('--set %s is text', async (assignment) => {
    model([['Label', 5, '=DFA.OUTPUT(RAND()+SUM(A1:B1))']]);
    expect((await call('run book.xlsx --trials 100 --set', assignment)).status).toBe(0);
  });

  test('the count of trials stands beside a figure that leaves some out', async () => {
    model([
      ['Loss', '=DFA.OUTPUT(IF(RAND()<0.3,RAND()),"Loss","upper")'],
      ['Mean', '=DFA.MEAN(B1)'],
    ]);
    const { json } = await call('run book.xlsx --trials 1000 --json');
    const [{ count, tail }] = json.outputs;
    expect([json.counts, tail]).toEqual([{ 'Model!B2': count }, 'upper']);
    expect((await call('run book.xlsx --trials 1000')).out.match(new RegExp(`of ${count} trials`, 'g'))).toHaveLength(
      2,
    );
  });

  test('check --trials puts every random formula of so many trials through the plain evaluator', async () => {
    const { status, json } = await call('check book.xlsx --trials 25 --json');
    expect([status, json.run.trials.length, json.run.formulas]).toEqual([0, 25, 1]);
    expect((await call('check book.xlsx --trials 0')).status).toBe(2);
  });

  test('capital takes the declared tail, says when it had to assume one, and names a total among the parts', async () => {
    model([
      ['=DFA.OUTPUT(RAND(),"A","lower")', '=DFA.OUTPUT(RAND(),"B","lower")'],
      ['=RAND()', '=RAND()', '=A2+B2'],
    ]);
    const [declared, assumed] = [
      await call('capital book.xlsx --parts A1:B1 --json'),
      await call('capital book.xlsx --parts A2:C2 --json'),
    ];
    expect([declared.json.tail, assumed.json.tail]).toEqual(['lower', 'upper']);
    expect([declared, assumed].map(({ json }) => json.basis.includes('the upper tail was taken'))).toEqual([
      false,
      true,
    ]);
    expect(assumed.json.warnings).toEqual([expect.stringMatching(/C2 is among the parts/)]);
  });

  test('a company’s capital is of its lower tail under any measure, and a level from the other end is refused', async () => {
    await call('company --lines Home --years 1 --out company.xlsx');
    const { json } = await call(
      'capital company.xlsx --parts SourceGain --set CapitalMeasure=var --trials 2000 --json',
    );
    expect(json.tail).toBe('lower');
    const level = '--set CapitalLevel=0.995 --trials 2000';
    const refused = await call(`run company.xlsx --set CapitalMeasure=var ${level}`);
    expect([refused.status, refused.err]).toEqual([1, expect.stringContaining('at most 50%')]);
    expect((await call(`run company.xlsx --set CapitalMeasure=sd ${level}`)).status).toBe(0);
  });

  test.each(['model.xlsx', 'model.XLSM', 'model.xls'])('--csv %s is refused', async (name) => {
    expect((await call('run book.xlsx --csv', path(name))).status).toBe(2);
    expect(files()).toEqual(['book.xlsx']);
  });

  test('--out replaces a file of ours, and keeps any other beside it', async () => {
    const write = () => call('run book.xlsx --trials 100 --out result.xlsx');
    await write();
    await write();
    expect(files()).toEqual(['book.xlsx', 'result.xlsx']);
    const edited = readFileSync(path('result.xlsx')).map((byte, i) => (i === 100 ? byte ^ 1 : byte));
    for (const [name, old] of [
      ['result.backup.xlsx', xlsx(typedRows([['Mine', 1]]))],
      ['result.backup2.xlsx', edited],
    ] as const) {
      writeFileSync(path('result.xlsx'), old);
      expect((await write()).err).toContain(name);
      expect(readFileSync(path(name)).equals(old)).toBe(true);
      expect(readStoredRun(readXlsx(readFileSync(path('result.xlsx'))))).toBeDefined();
    }
  });

  test('--csv keeps a workbook that has another ending', async () => {
    writeFileSync(path('old.csv'), readFileSync(path('book.xlsx')));
    await call('run book.xlsx --trials 10 --csv old.csv');
    await call('run book.xlsx --trials 10 --csv old.csv');
    expect(files()).toEqual(['book.xlsx', 'old.backup.csv', 'old.csv']);
  });
});
