import { callFunction } from '../../src/engine/callFunction';
import { plain, problemsOf, run } from '../support/books';
import { expectClose } from '../support/formulas';

/** A statistic's value as it stands, with any error's message. */
const answerTo = async (formula, cells) => (await run({ ...cells, H1: `=${formula}` })).statistics.get('Sheet1!H1');
const error = (code, message) => ({ error: code, message: expect.stringMatching(message) });

const DRAWS = { A1: [['=RAND()', '=RAND()', 'Total', true]], A2: '=IF(A1>2,1,"")', A3: '=A1>0.5' };

test.each([
  ['DFA.MEAN(A1:B1)', '#VALUE!', /holds random cells/],
  ['DFA.VAR(A1,B1)', '#VALUE!', /argument p of DFA.VAR must not be random/],
  ['DFA.MEAN(A9)', '#NUM!', /A9 is blank/],
  ['DFA.MEAN(A2)', '#NUM!', /A2 is not a number in any trial\.$/],
  ['DFA.MEAN(A3)', '#NUM!', /For a probability/],
  ['DFA.ALLOCATE(A1:C1,"variance")', '#VALUE!', /C1 is among the parts/],
  ['DFA.ALLOCATE(D1:E1,"variance")', '#VALUE!', /D1 is among the parts/],
])('=%s is %s', async (formula, code, message) =>
  expect(await answerTo(formula, DRAWS)).toMatchObject(error(code, message)),
);

describe('a table of pasted trials', () => {
  const table = (last) => ({ B2: [['Fire', 'Motor'], [1, 3], [null, null], [2, 6], last] });
  const ALLOCATE = 'DFA.ALLOCATE(B2:C6,"variance")';

  test('may have a header and blank rows', async () =>
    expectClose(await answerTo(ALLOCATE, table([3, 9])), [[0.25, 0.75]]));

  test.each([
    [[null, 9], /Sheet1!B6 is not a number/],
    [[3, 'n/a'], /Sheet1!C6 is not a number/],
    [[3, '9'], /Sheet1!C6 holds "9" as text/],
  ])('is refused at the cell where a trial is %j', async (last, message) =>
    expect(await answerTo(ALLOCATE, table(last))).toMatchObject(error('#VALUE!', message)),
  );
});

test('a row of single numbers has no variance to share, as Excel calls it', () =>
  expect(plain(callFunction('DFA.ALLOCATE', [[[1, 2]], 'variance']))).toEqual([['#NUM!']]));

test('a figure too large for a number is #NUM!', () =>
  expect(plain(callFunction('DFA.STDEV', [[[1e200, -1e200, 0]]]))).toEqual([['#NUM!']]));

test('a part that is short of trials is named, though it comes first', async () => {
  const { warnings } = await run({ A1: [['=IF(B1>0.3,B1,"")', '=RAND()']], D1: '=DFA.ALLOCATE(A1:B1,"variance")' });
  expect(warnings).toContainEqual(expect.stringMatching(/Sheet1!A1 is not a number in \d+ of 1,000 trials/));
});

test.each([
  ['DFA.MEAN(A1:A3*2)', 6],
  ['SUM(DFA.ALLOCATE(A1:B3*2,"variance")*{1,0})', 0.25],
])('the older formula =%s takes its sample as an array', async (formula, expected) => {
  const A1 = [1, 2, 6].map((x) => [x, 3 * x]);
  expectClose((await run({ A1, D2: { formula }, E1: '=DFA.OUTPUT(RAND())' })).figure('D2'), expected);
});

describe('DFA.STDERR', () => {
  const cells = { A1: '=RAND()', A2: '=DFA.MEAN(A1)' };

  test('of an error is that error', async () =>
    expect(plain(await answerTo('DFA.STDERR(A2/0)', cells))).toBe('#DIV/0!'));

  test('lists each of its calls with the figure that Excel will pass', async () => {
    const { calls, figure, errorOf } = await run({ ...cells, A3: '=DFA.STDERR(A2)+DFA.STDERR(2*A2)' });
    expect(calls.filter(({ cell }) => cell === 'Sheet1!A3')).toEqual(
      [1, 2].map((times) => ({
        cell: 'Sheet1!A3',
        name: 'DFA.STDERR',
        args: [{ kind: 'array', rows: [[times * figure('A2')]] }],
        result: [[expect.closeTo(times * errorOf('A2'), 12)]],
      })),
    );
  });
});

test('two strategies in one formula are listed apart', async () => {
  const { calls } = await run({
    ...{ A1: 1, A2: '=DFA.MEAN(A1+0*RAND())', A3: '=DFA.STRATEGY(A2,C1:E2,"Two")+DFA.STRATEGY(A2,C1:E2,"Three")' },
    C1: [
      ['Today', 'Two', 'Three'],
      ['=A1', 2, 3],
    ],
  });
  expect(calls.filter(({ name }) => name === 'DFA.STRATEGY').map(({ result }) => result)).toEqual([[[2]], [[3]]]);
});

test.each(['DFA.MEAN', '_xll.RiskMean'])(
  '%s of a range of random size is refused, though the formula sums it',
  async (name) => {
    const formula = `=DFA.OUTPUT(LET(r,OFFSET(A1,0,0,B1),SUM(r)+${name}(r)))`;
    expect(await problemsOf({ A1: [[1], [2], [4]], B1: '=RANDBETWEEN(1,3)', C1: formula })).toMatchObject([
      { cell: 'Sheet1!C1', message: expect.stringMatching(/size is random/) },
    ]);
  },
);

test('a statistic waits for another that sizes its range', async () => {
  const cells = { A1: [[1], [3], [8]], B1: '=DFA.MEAN(2+0*RAND())' };
  expect(await answerTo('DFA.MEAN(OFFSET(A1,0,0,B1))', cells)).toBe(2);
});
