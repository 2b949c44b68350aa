import { run } from '../support/books';

const TRIAL = 3;

/** The calls of draws that Excel will make in A1 to show one trial, and what A1 shows then. */
async function replayed(formula, more = {}) {
  const simulation = await run({ ...more, A1: `=${formula}`, Z1: '=DFA.OUTPUT(SUM(A1#))' }, { trials: 5 });
  const calls = simulation.drawCalls(TRIAL).filter(({ cell }) => cell === 'Sheet1!A1');
  return { calls: calls.map(({ name, args, result }) => [name, args, result]), shown: simulation.shown('A1', TRIAL) };
}

test('a draw is listed with its arguments and its value in the trial', async () => {
  const { calls, shown } = await replayed('DFA.NORMAL(B1*2,3)', { B1: 5 });
  expect(calls).toEqual([['DFA.NORMAL', [10, 3], [[shown]]]]);
});

test('a draw of arrays is listed once for each element', async () => {
  const { calls, shown } = await replayed('DFA.NORMAL({10;20},{1,2,3})');
  expect(calls).toEqual(
    [10, 20].flatMap((mean, row) => [1, 2, 3].map((sd, column) => ['DFA.NORMAL', [mean, sd], [[shown[row][column]]]])),
  );
});

test('a compound sum is listed with the sum of all its claims', async () => {
  const { calls, shown } = await replayed('DFA.COMPOUND(4,DFA.GAMMA(2,1))');
  expect(calls).toEqual([['DFA.COMPOUND', expect.anything(), [[shown]]]]);
});

test('a table that a draw takes whole is listed whole', async () => {
  const { calls, shown } = await replayed('DFA.DISCRETE({5,6},{1,3})');
  expect(calls).toEqual([['DFA.DISCRETE', [5, 6, 1, 3], [[shown]]]]);
});

test.each([
  ['DFA.OUTPUT(DFA.NORMAL(0,1))+RAND()', ['DFA.NORMAL']],
  ['DFA.CDF(DFA.NORMAL(0,1),"normal",0,1)', ['DFA.NORMAL']],
  ['LET(x,1,DFA.NORMAL(x,1))', ['DFA.NORMAL']],
  ['LET(x,DFA.NORMAL(0,1),x+x)', ['DFA.NORMAL']],
  ['SUM(MAP({1,2},LAMBDA(m,DFA.NORMAL(m,1))))', ['DFA.NORMAL', 'DFA.NORMAL']],
  ['SUM(OFFSET(B1,0,0,2))+DFA.NORMAL(0,1)', ['DFA.NORMAL']],
  ['DFA.COMPOUND(DFA.POISSON(2),DFA.GAMMA(2,1))+DFA.NORMAL(0,1)', ['DFA.POISSON', 'DFA.COMPOUND', 'DFA.NORMAL']],
  ['DFA.NORMAL(0,1)+SUM(OFFSET(B1,0,0,RANDBETWEEN(1,2)))', []],
])('=%s lists %j', async (formula, names) =>
  expect((await replayed(formula)).calls.map(([name]) => name)).toEqual(names),
);

test('an older formula lists a draw inside an array argument once', async () => {
  const simulation = await run({ A1: { formula: 'SUMPRODUCT(DFA.NORMAL(0,1))' } }, { trials: 5 });
  expect(simulation.drawCalls(TRIAL).map(({ result }) => result)).toEqual([[[simulation.shown('A1', TRIAL)]]]);
});
