import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { dfa as command } from '../../src/cli/dfa';
import { Terminal } from '../../src/cli/terminal';
import { simulate } from '../../src/engine/run/simulate';
import { reserveRisk } from '../../src/exemplars/reserve-risk/reserveRisk';
import { LINES } from '../../src/exemplars/reserve-sufficiency/dfaicTriangles';
import { scheel } from '../../src/exemplars/reserve-sufficiency/scheel';
import { PRINTED } from '../../src/exemplars/reserve-sufficiency/scheelFigures';
import { readXlsx } from '../../src/hosts/xlsx/readXlsx';
import { importCsv } from '../../src/models/imports/importCsv';
import { sum } from '../../src/numerics/vector';
import { readCsv } from '../../src/tables/csv/readCsv';
import { cellKey, formatPosition, positionsIn } from '../../src/workbook/address';
import { snapshotOfPlans } from '../../src/workbook/snapshotOfPlans';
import papers from '../data/reservePapers.json';
import { expectClose } from '../support/formulas';
import { dfa, incremental, padded } from '../support/triangles';

const RAA = papers.raa.triangle;
const csv = (rows, separator = ',', show: any = String) =>
  rows.map((row) => row.map((x) => show(x)).join(separator)).join('\r\n');
const bytes = (text, encoding: BufferEncoding = 'utf8') => Uint8Array.from(Buffer.from(text, encoding));

/** Runs an exemplar, which must show no error, and reads the named figures of its first sheet. */
async function figuresOf(plans, trials, snapshot = snapshotOfPlans(plans)) {
  const simulation = await simulate(snapshot, { trials });
  expect(JSON.stringify([...simulation.statistics])).not.toMatch(/"error"/);
  const [{ name: sheet, names }] = plans;
  return (name): any[] =>
    [...positionsIn(names.find((each) => each.name === name).box)].map((position) =>
      simulation.statistics.get(`${sheet}!${formatPosition(position)}`),
    );
}

describe('exemplars', () => {
  test('reserve risk gives the published figures of Taylor–Ashe', async () => {
    const read = await figuresOf(reserveRisk.build(), 2000);
    expectClose([...read('Reserve'), ...read('MackDeviation')], [18_680_855.61, 2_447_094.86], 0, 0.005);
    expectClose(read('Deviation'), [2_956_000], 0, 4 * Math.sqrt(3) * read('DeviationError')[0]);
  });

  test('its charts plot the residuals against origin, age and calendar period', () => {
    const { charts, cells } = reserveRisk.build()[2];
    const heading = ({ top, left }) => cells.find(({ row, column }) => row === top - 1 && column === left)!.value;
    expect(charts!.map(({ series: [{ x, y }] }) => [heading(x), heading(y)])).toEqual(
      ['Origin', 'Age', 'Calendar period', 'Fitted'].map((x) => [x, 'Residual']),
    );
  });

  test('reserve risk follows a larger triangle pasted over it', async () => {
    const plans = reserveRisk.build();
    const snapshot: any = snapshotOfPlans(plans);
    const paid = padded(papers.hodes.restated.incremental_paid);
    const triangle = dfa('TRIANGLE', paid, 'incremental');
    triangle.forEach((row, i) => row.forEach((value, j) => snapshot.sheets[1].cells.set(cellKey(3 + i, j), { value })));
    const read = await figuresOf(plans, 1000, snapshot);
    const [, , reserve, error] = dfa('MACK', triangle)[19];
    expectClose([...read('Reserve'), ...read('MackDeviation')], [reserve, error]);
    expectClose(read('Mean'), [reserve], 0, 4 * read('MeanError')[0]);
  });

  test("Scheel's lines have their expected payments, and his targets give his sufficiency levels", async () => {
    const trials = 4000;
    const read = await figuresOf(scheel.build(), trials);
    expectClose(read('LevelForPrinted'), PRINTED.levels, 0.01);
    expectClose(read('FirstLink').slice(0, 2), [0.9935, 0.9585], 0, 0.003);
    // Ages are independent, so the mean of each product is the product of the means.
    LINES.forEach(({ incurred, paid }, line) => {
      const mean = (of, age) => {
        const origins = [...incurred.keys()].slice(Number(age === 0), 9 - age);
        return sum(origins.map((i) => of[i][age + 1] / incurred[i][age])) / origins.length;
      };
      const values = incurred.map((row, origin) => {
        let ultimate = row.at(-1)!;
        const toDate = [paid[origin].at(-1)!];
        for (let age = row.length - 1; age < 9; age++) {
          toDate.push(ultimate * mean(paid, age));
          ultimate *= mean(incurred, age);
        }
        return sum(toDate.map((before, t) => ((toDate[t + 1] ?? ultimate) - before) / 1.05 ** t));
      });
      expectClose(read('LineMean')[line], sum(values), 0, (4 * read('LineDeviation')[line]) / Math.sqrt(trials));
    });
    expectClose(sum(read('Sufficiency')) * read('LowGrowth')[0], sum(read('Target')));
  });
});

describe('CSV files', () => {
  const labelled = [['Année', ...RAA.map((_, i) => i + 1)], ...RAA.map((row, i) => [`${1981 + i}`, ...row])];
  const inLocale = (locale) => (x) => (x > 10 ? x.toLocaleString(locale, { minimumFractionDigits: 2 }) : x);
  test.each([
    ['UTF-8 with a mark', bytes(`\uFEFF${csv(labelled)}`)],
    ['UTF-16 with tabs', bytes(`\uFEFF${csv(labelled, '\t')}`, 'utf16le')],
    ['UTF-16, big end first, with no mark', Uint8Array.from(Buffer.from(csv(labelled), 'utf16le').swap16())],
    ['a code page, semicolons and decimal commas', bytes(csv(labelled, ';', inLocale('de')), 'latin1')],
    ['spaces between thousands, and a declared separator', bytes(`sep=|\n${csv(labelled, '|', inLocale('fr'))}`)],
    [
      'quoted thousands under a title',
      bytes(`Paid losses\n\n${csv(labelled, ',', (x) => `"${x.toLocaleString('en-US')}"`)}`),
    ],
  ])('a triangle in %s', (_, file) => expect(importCsv(file, { kind: 'triangle' }).rows).toEqual(RAA));

  test('amounts as accountants write them', () => {
    const { rows } = readCsv(bytes('(1,200.50);$3;4.5-;12%;1e3;1,23,456;007;=1+1;−2'));
    expect(rows).toEqual([[-1200.5, 3, -4.5, 0.12, 1000, 123456, '007', '=1+1', -2]]);
  });

  test.each([
    ['a;b\n1;1.234', /"1.234" in row 2 may have/, { decimal: 'comma' }, [1, 1234]],
    ['a;b\n1.5;2,5', /decimal point, but "2,5"/, { decimal: 'comma' }, ['1.5', 2.5]],
    ['amount\n12,5\n7', /one number or several/, { separator: 'none' }, [12.5]],
  ])('%j asks rather than guesses', (text, question, options: any, row) => {
    expect(() => readCsv(bytes(text))).toThrow(question);
    expect(readCsv(bytes(text), options).rows[1]).toEqual(row);
  });

  test.each([
    ['', /empty/],
    ['id,amount\n1,"5\n2,6', /Row 2 has a quotation mark/],
    ['id,amount\nA,1,200', /Row 2 has more fields/],
    ['PK\x03\x04\0\0 zipped workbook', /not text/],
  ])('%j is refused', (text, message) => expect(() => importCsv(bytes(text), { kind: 'claims' })).toThrow(message));

  test('dfa import writes a workbook, and names a fault by its row and column', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'dfa-'));
    const [source, out] = ['in.csv', 'out.xlsx'].map((name) => join(folder, name));
    async function call(text, ...flags) {
      let said = '';
      const hear = (more) => void (said += more);
      writeFileSync(source, text);
      return [await command(['import', source, ...flags], new Terminal(hear, hear)), said];
    }
    try {
      const increments = csv(incremental(RAA));
      expect(await call(increments)).toEqual([2, expect.stringMatching(/^Row \d+, column \d+ is well below/)]);
      expect(await call(increments, '--out', source)).toEqual([2, expect.stringMatching(/never changed/)]);
      expect(await call(increments, '--layout', 'incremental', '--out', out)).toEqual([
        0,
        expect.stringMatching(/160,987/),
      ]);
      const read = await figuresOf(reserveRisk.build(), 100, readXlsx(readFileSync(out)));
      expectClose(read('Reserve'), [52_135.23], 0, 0.005);
      const claims = 'Claim;Date;Paid\n=A1;2024-02-29;10,5\nB;2024-03-01;open\nC;2024-03-02;7';
      expect(await call(claims, '--claims', '--out', out)).toEqual([
        0,
        expect.stringMatching(/"open" in row 3.*Read 3 claims/s),
      ]);
      const { cells } = readXlsx(readFileSync(out)).sheets[0];
      expect([0, 1, 2].map((column) => cells.get(cellKey(1, column))!.value)).toEqual(['=A1', 45351, 10.5]);
    } finally {
      rmSync(folder, { recursive: true });
    }
  });
});
