import fc from 'fast-check';
import { problemsOf, run } from '../support/books';

const MODEL = {
  A1: 100,
  A2: 20,
  A3: 110,
  B1: '=DFA.NORMAL(A1,A2)',
  B2: '=MIN(B1,A3)',
  C1: '=DFA.MEAN(B2)',
  C2: '=DFA.TVAR(B2,0.9)-C1',
  E1: [
    ['Input', 'Today', 'Low', 'Shifted', 'Same'],
    ['Retention', '=A3', 90, null, 110],
    ['Mean', '=INDEX(A1:A2,1)', null, '=A1+5', null],
  ],
};
const under = (figure, name) => `=DFA.STRATEGY(${figure},$E$1:$I$3,"${name}")`;

test('a figure under a strategy, and its error, are those of a separate run', async () => {
  const cells = { ...MODEL, K1: under('C1:C2', 'low'), L1: under('DFA.STDEV(B2)', 'Shifted'), C3: '=DFA.STDEV(B2)' };
  const more = { M1: under('C2', 'Today'), M2: under('C2', 'Same'), M3: under('K1', 'Shifted') };
  for (const sampling of ['montecarlo', 'sobol']) {
    const [all, low, shifted, both] = await Promise.all(
      [{}, { A3: 90 }, { A1: 105 }, { A1: 105, A3: 90 }].map((set) => run({ ...cells, ...more }, { set, sampling })),
    );
    expect(all.figure('K1')).toEqual([[low.figure('C1')], [low.figure('C2')]]);
    expect(all.errorOf('K1')).toEqual([[low.errorOf('C1')], [low.errorOf('C2')]]);
    expect(all.figure('L1')).toBe(shifted.figure('C3'));
    expect(['M1', 'M2', 'M3'].map(all.figure)).toEqual([all.figure('C2'), all.figure('C2'), both.figure('C1')]);
  }
});

test('the error of a difference is that of the differences trial by trial', async () => {
  const { figure } = await run(
    {
      ...MODEL,
      K1: `${under('C1', 'Low')}-C1`,
      K2: '=DFA.STDERR(K1)',
      K3: '=DFA.STDERR(DFA.MEAN(MIN(B1,90)-B2))',
    },
    { trials: 4096 },
  );
  expect(figure('K2')).toBeCloseTo(figure('K3'), 10);
});

test('treaties on the same claims give what each gives alone', async () => {
  const cells = {
    A1: [
      ['Type', 'Retention', 'Limit', 'Order'],
      ['per risk', 60, 40, 1],
      ['per occurrence', 120, 100, 2],
    ],
    A5: '=DFA.REINSURE(A1:D3,"claims","Fire",DFA.POISSON(4),"lognormal",50,60,"events","Fire",DFA.POISSON(1),"gamma",2,80)',
    A10: '=DFA.TVAR(A8,0.9)+DFA.MEAN(B8)+DFA.STDEV(A6)',
  };
  const term = fc.integer({ min: 0, max: 200 });
  await fc.assert(
    fc.asyncProperty(term, term, async (retention, limit) => {
      const table = [
        ['Today', 'One', 'Two'],
        ['=B2', retention, null],
        ['=C3', '(blank)', limit + 1],
      ];
      const asked = { K1: '=DFA.STRATEGY(A10,G1:I3,H1)', K2: '=DFA.STRATEGY(A10,G1:I3,I1)' };
      const options = { trials: 300 };
      const { figure } = await run({ ...cells, G1: table, ...asked }, options);
      expect(['A10', 'K1', 'K2'].map(figure)).toEqual([
        (await run(cells, options)).figure('A10'),
        (await run({ ...cells, B2: retention, C3: { value: null } }, options)).figure('A10'),
        (await run({ ...cells, C3: limit + 1 }, options)).figure('A10'),
      ]);
    }),
    { seed: 1, numRuns: 4 },
  );
});

test.each([
  ['a spill that grows', { B1: '=SEQUENCE(A1)', C1: '=SUM(B1#)' }, 15],
  ['a cell into which a spill grows', { B1: '=SEQUENCE(A1)', C1: '=10*B5' }, 50],
  ['a saved constant', { B1: { formula: 'A1*2', value: 6 }, C1: { formula: 'B1+1', value: 7 } }, 11],
  ['a cell that OFFSET finds', { C1: { formula: 'OFFSET(A2,-1,0)', value: 3 } }, 5],
  ['a cell that OFFSET moves to', { B5: '=A1*3', C1: { formula: 'N(OFFSET(B1,A1-1,0))', value: 0 } }, 15],
])('an input reaches %s', async (_, cells, expected) => {
  const table = [
    ['Today', 'More'],
    ['=A1', 5],
  ];
  const { figure } = await run({ A1: 3, ...cells, E1: table, H1: '=DFA.STRATEGY(C1,E1:F2,"More")' });
  expect(figure('H1')).toBe(expected);
});

test('a formula that only a strategy recalculates is checked against its saved value', async () => {
  const cells = { ...MODEL, C1: { formula: 'A3*2', value: 7 }, C2: 0, K1: under('C1', 'Low') };
  expect(await problemsOf(cells)).toMatchObject([{ kind: 'mismatch', cell: 'Sheet1!C1' }]);
});

test.each([
  [{ K1: under('C1', 'High') }, /no strategy "High". It has: Low, Shifted, Same/],
  [{ K1: `=DFA.MEAN(1)+${under('B2', 'Low').slice(1)}` }, /The figure is random/],
  [{ F2: '=A3+1' }, /Sheet1!F2: .*must only refer to its one cell/],
  [{ F2: '=B2' }, /Sheet1!G2: .*Sheet1!B2 is calculated by a formula/],
  [{ F3: '=A3', G3: 1 }, /Sheet1!A3 is set twice/],
  [{ G2: '90' }, /Sheet1!G2: .*"90" as text/],
  [{ G2: '=B1' }, /must not vary with the draws/],
  [{ F1: 'Now' }, /one of which is Today/],
  [{ H1: 'low' }, /Two columns of the table are named "low"/],
  [{ F2: '=A2', G2: -1 }, /Under "Low": Sheet1!A2: The argument sd/],
  [{ F2: '=A2', G2: -1, C1: '=DFA.MEAN(D1)', D1: '=B1-DFA.MEAN(B2)' }, /K1: #VALUE! Under "Low": Sheet1!A2/],
  [{ K1: '=LET(m,DFA.MEAN(B2),DFA.STRATEGY(m,E1:I3,"Low"))' }, /cannot change M/i],
])('a fault is an error that says why: %j', async (changes, message) => {
  const { figure, warnings } = await run({ ...MODEL, K1: under('C1', 'Low'), ...changes }, { trials: 100 });
  expect(figure('K1')).toMatch(/^#/);
  expect(warnings.join('\n')).toMatch(message);
});
