import fc from 'fast-check';
import { compile } from '../../src/engine/model';
import { DEFAULT_SETTINGS } from '../../src/engine/run/options';
import { Run } from '../../src/engine/run/run';
import { book, problemsOf, run } from '../support/books';

const TRIALS = 20;
const column = (count, content) => Array.from({ length: count }, (_, i) => [content(i + 1)]);

/** A column of draws with ties, among constants, texts and blanks. */
const contents = fc.array(
  fc.oneof(
    { weight: 6, arbitrary: fc.constantFrom('=RAND()*1E6', '=RANDBETWEEN(1,5)/10') },
    fc.constantFrom(0.3, 1e9, 'text', null),
  ),
  { minLength: 40, maxLength: 70 },
);

/** For each trial, the values of A and what B makes of them. */
async function besides(cellsOfA, formula) {
  const cells = { A1: [['=RAND()'], ...cellsOfA.map((each) => [each])], B1: column(cellsOfA.length + 1, formula) };
  const { shown } = await run(cells, { trials: TRIALS, outputs: ['A1'] });
  return [1, 7, TRIALS].map((trial) => ({
    a: cells.A1.map(([each], i) => (String(each).startsWith('=') ? shown(`A${i + 1}`, trial) : each)),
    b: cells.B1.map((_, i) => shown(`B${i + 1}`, trial)),
  }));
}

const numbers = (values) => values.filter((each) => typeof each === 'number');

test('a running sum adds from the top, as one sum would', () =>
  fc.assert(
    fc.asyncProperty(contents, async (cells) => {
      for (const { a, b } of await besides(cells, (row) => `=SUM(A$1:A${row})`))
        expect(b).toEqual(a.map((_, i) => numbers(a.slice(0, i + 1)).reduce((sum, x) => sum + x)));
    }),
    { numRuns: 10 },
  ));

test.each([
  ['RANK', 0, (ahead) => ahead + 1],
  ['RANK.EQ', 1, (ahead) => ahead + 1],
  ['RANK.AVG', 0, (ahead, level) => ahead + (level + 1) / 2],
])('%s in order %i counts the numbers ahead', (name, order, rank) =>
  fc.assert(
    fc.asyncProperty(contents, async (cells) => {
      for (const { a, b } of await besides(cells, (row) => `=${name}(A${row},A$1:A$99,${order})`)) {
        const count = (test) => numbers(a).filter(test).length;
        const expected = (x) =>
          rank(
            count((y) => (order ? y < x : y > x)),
            count((y) => y === x),
          );
        expect(b.filter((_, i) => typeof a[i] === 'number')).toEqual(numbers(a).map(expected));
      }
    }),
    { numRuns: 5 },
  ),
);

function lowered(cells) {
  const once = new Run(compile(book(cells)), {}, DEFAULT_SETTINGS);
  const { cone } = once.compile();
  return { cells: cone.map(({ label }) => label.split('!')[1]), columns: once.lowering.columns.size };
}

test.each([
  ['running sums', (row) => `=SUM(A$1:A${row})`],
  ['ranks', (row) => `=RANK(A${row},A$1:A$999)`],
])('ten times the %s need about ten times the columns', (_, formula) => {
  const [few, many] = [50, 500].map(
    (count) =>
      lowered({ A1: column(count, () => '=RAND()'), B1: column(count, formula), C1: '=DFA.OUTPUT(SUMSQ(B:B))' })
        .columns,
  );
  expect(many / few).toBeLessThan(11);
});

const TABLE = { A1: [1, 2, 3].map((key) => [key, '=RAND()', '=RAND()']) };

test.each([
  ['VLOOKUP(2,A1:C3,3,FALSE)', 'C2'],
  ['VLOOKUP(2.5,A1:C3,2)', 'B2'],
  ['LOOKUP(9,A1:A3,C1:C3)', 'C3'],
  ['INDEX(B1:C3,MATCH(1,A1:A3,0),2)', 'C1'],
  ['XLOOKUP(3,A1:A3,B1:B3)', 'B3'],
])('%s reads only %s', async (lookup, found) => {
  const cells = { ...TABLE, E1: `=DFA.OUTPUT(${lookup})` };
  expect(lowered(cells).cells).toEqual([found, 'E1']);
  const { valuesOf } = await run(cells, { trials: TRIALS, outputs: [found] });
  expect(valuesOf('E1')).toEqual(valuesOf(found));
});

test('a lookup of a random key reads the column that it returns, and no other', () =>
  expect(lowered({ ...TABLE, E1: '=DFA.OUTPUT(VLOOKUP(1+3*RAND(),A1:C3,2))' }).cells).toEqual([
    'B1',
    'B2',
    'B3',
    'E1',
  ]));

test('an array of too many draws is refused before any is made', async () => {
  const cells = { A1: '=DFA.OUTPUT(SUM(RANDARRAY(3000,3000)))' };
  expect(await problemsOf(cells)).toMatchObject([{ kind: 'limit', cell: 'Sheet1!A1' }]);
  const once = new Run(compile(book(cells)), {}, DEFAULT_SETTINGS);
  await once.finish().catch(() => undefined);
  expect(once.lowering.columns.size).toBeLessThan(100);
});
