import { formatPosition } from '../../src/workbook/address';
import { run } from '../support/books';

const LENGTH = 48;
const steps = Array.from({ length: LENGTH }, (_, i) => i + 1);
const triangular = (n) => (n * (n + 1)) / 2;
const fixed = (number) => `=${number}+0*RAND()`;

/** What each of some formulas shows. They stand in column A of another sheet. */
async function shownBy(cells, formulas) {
  const totals = { 'Totals!A1': formulas.map((formula) => [`=${formula}`]), 'Totals!B1': '=DFA.OUTPUT(SUM(A1:A999))' };
  const { shown } = await run({ ...cells, ...totals }, { trials: 4 });
  return formulas.map((_, i) => shown(`Totals!A${i + 1}`));
}

test('running sums go across a row', async () => {
  const formulas = steps.map((n) => `SUM(Sheet1!C2:${formatPosition({ row: 1, column: n + 1 })})`);
  expect(await shownBy({ A2: [[1000, 2000, ...steps.map(fixed)]] }, formulas)).toEqual(steps.map(triangular));
});

describe('running totals down a table', () => {
  const table = { A1: steps.map((n) => [fixed(1000), fixed(n), fixed(100 * n)]) };

  test('are kept apart by their function, their first cell and their width', async () => {
    const kinds: [string, (n: number) => number][] = [
      ['SUM(Sheet1!B1:B', triangular],
      ['SUM(Sheet1!B1:C', (n) => 101 * triangular(n)],
      ['SUM(Sheet1!C1:C', (n) => 100 * triangular(n)],
      ['MAX(Sheet1!B1:B', (n) => n],
    ];
    const formulas = kinds.flatMap(([start]) => steps.map((n) => `${start}${n})`));
    expect(await shownBy(table, formulas)).toEqual(kinds.flatMap(([, total]) => steps.map(total)));
  });

  test('may be met longest first', async () => {
    const falling = steps.toReversed();
    const formulas = falling.map((n) => `SUM(Sheet1!B1:B${n})`);
    expect(await shownBy(table, formulas)).toEqual(falling.map(triangular));
  });
});

test('a running sum waits for a statistic among its cells', async () => {
  const A1 = steps.map((n) => [n === 40 ? '=DFA.MEAN(40+0*RAND())' : n]);
  const formulas = steps.map((n) => `SUM(Sheet1!A1:A${n})`);
  expect(await shownBy({ A1 }, formulas)).toEqual(steps.map(triangular));
});

test('each cell of a column may add up all those above it', async () => {
  const A1 = [[fixed(1)], ...steps.map((n) => [`=SUM(A$1:A${n})`])];
  expect(await shownBy({ A1 }, [`Sheet1!A${LENGTH + 1}`])).toEqual([2 ** (LENGTH - 1)]);
});
