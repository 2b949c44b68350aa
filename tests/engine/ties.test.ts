import fc from 'fast-check';
import { callFunction } from '../../src/engine/callFunction';
import { simulate } from '../../src/engine/run/simulate';
import { nodePool } from '../../src/engine/runtime/nodePool';
import { book, run } from '../support/books';
import { expectClose } from '../support/formulas';

/** A4 is 0 in exact arithmetic whenever the stop loss pays, and A5 is the same with its rounding cleared. */
const behindStopLoss = (scale = 1) => ({
  A1: `=DFA.LOGNORMAL(60,20)*${scale}`,
  A2: `=DFA.LOGNORMAL(30,25)*${scale}`,
  A3: `=MAX(0,A1+A2-${110 * scale})`,
  A4: `=${110 * scale}-A1-A2+A3`,
  A5: '=IF(A3>0,0,A4)',
  B1: [[`=${110 * scale}-A1`, '=-A2', '=A3']],
});

test('a part of a book behind a stop loss has its mean over all the trials that the stop loss pays', async () => {
  const cells = {
    ...behindStopLoss(),
    F1: '=DFA.COTVAR(A2,A4,0.01,"lower")',
    F2: '=DFA.RISKMEASURE(A2,"mean",,,1*(A3>0))',
  };
  const { figure, errorOf } = await run(cells, { trials: 100_000 });
  expect(figure('F1')).toBeCloseTo(figure('F2'), 9);
  // E[A2 | A1 + A2 > 110], by quadrature over A2.
  expect(Math.abs(figure('F1') - 58.19)).toBeLessThan(4 * errorOf('F2'));
});

const FIGURES = [
  'DFA.COTVAR(A2,x,0.01,"lower")',
  'DFA.COTVAR(A2,-x,0.999)',
  'DFA.VARBAND(A2,x,0.05)',
  'DFA.PROB(x,0)',
  'DFA.RISKMEASURE(-x,"ruin",0)',
  ...['"tvar",0.01', '"var",0.05', '"wang",0.5', '"hazard",0.5', '"dual",3', '"steps",{0,1}', '"ccoc",{0.1,0.01}'].map(
    (measure) => `INDEX(DFA.CONTRIBUTIONS(B1:D1,${measure},"lower",,,x),2)`,
  ),
  'INDEX(DFA.CONTRIBUTIONS(B1:D1,"xtvar",0.01,"lower","layer",,x),2)',
  'INDEX(DFA.CONTRIBUTIONS(B1:D1,"tvar",0.01,"lower",,,x,A1),2)',
];

test.each([1e-9, 1, 1e9])(
  'every measure takes trials that only rounding parts as tied, at a scale of %d',
  async (scale) => {
    const rows = FIGURES.map((figure) => ['A4', 'A5'].map((total) => `=${figure.replace(/\bx\b/, total)}`));
    const { figure } = await run({ ...behindStopLoss(scale), F1: rows }, { trials: 20_000 });
    const [rounded, exact] = ['F', 'G'].map((column) => FIGURES.map((name, i) => [name, figure(`${column}${i + 1}`)]));
    expect(exact.map(([, value]) => typeof value)).toEqual(FIGURES.map(() => 'number'));
    expectClose(rounded, exact, 1e-9);
  },
);

test('the sum of the parts is tied as their total is', async () => {
  const cells = {
    ...behindStopLoss(),
    F1: '=DFA.CONTRIBUTIONS(B1:D1,"tvar",0.01,"lower")',
    F2: '=DFA.COTVAR(A2,A5,0.01,"lower")',
  };
  const { figure } = await run(cells, { trials: 20_000 });
  expect(figure('F1')[0][1]).toBeCloseTo(figure('F2'), 9);
});

test('rounding is judged by the operands, even where they dwarf the result', async () => {
  const cells = {
    A1: '=1E9*RAND()',
    A2: '=RAND()',
    A3: '=MIN(A2,0.3)+A1*0.7-A1*0.3-A1*0.4',
    F1: '=DFA.COTVAR(A2,A3,0.99)',
  };
  const { figure } = await run(cells, { trials: 20_000 });
  // The mean of a uniform above 0.3, whose sd is 0.2, over 14,000 trials.
  expect(Math.abs(figure('F1') - 0.65)).toBeLessThan((4 * 0.203) / Math.sqrt(14_000));
});

test('small differences that are real stay distinct beside large values', () =>
  fc.assert(
    fc.asyncProperty(fc.integer({ min: 10, max: 40 }), async (digits) => {
      const cells = {
        A1: '=INT(RAND()*4)',
        A2: `=IF(A1=3,1000,A1*1E-${digits})`,
        F1: [
          ['=DFA.COTVAR(A1,A2,0.1,"lower")', '=DFA.PROB(A2,0)-DFA.PROB(A1,0)', '=DFA.CONTRIBUTIONS(A1,"wang",1,,,,A2)'],
        ],
        F2: '=DFA.RISKMEASURE(A1,"wang",1)',
      };
      const { figure } = await run(cells);
      expect([figure('F1'), figure('G1')]).toEqual([0, 0]);
      expect(figure('H1')[0][0]).toBeCloseTo(figure('F2'), 9);
    }),
    { numRuns: 6 },
  ));

test('pasted trials whose parts cancel are tied too', () => {
  const trials = [
    [0.1, 0.2, -0.3],
    [0.7, 0, -0.7],
    [1, 1, 1],
    [2, 2, 2],
  ];
  expect(callFunction('DFA.CONTRIBUTIONS', [trials, 'tvar', 0.25, 'lower'])[0][0]).toBeCloseTo(-0.4, 12);
});

test('threads find the same ties', async () => {
  const snapshot = book({
    ...behindStopLoss(),
    F1: '=DFA.COTVAR(A2,A4,0.01,"lower")',
    F2: '=DFA.COTVAR(A2,-A4,0.99)',
    F3: '=DFA.TVAR(A1,0.9)',
  });
  const pool = nodePool(2);
  try {
    await pool.started;
    const [alone, shared] = [await simulate(snapshot), await simulate(snapshot, { pool })];
    expect(shared.statistics).toEqual(alone.statistics);
  } finally {
    pool.close();
  }
});

test('trials stay tied through DFA.RESAMPLE', async () => {
  const rows = ['A4', 'A5'].map((total) => [
    `=DFA.MEAN(DFA.RESAMPLE(A2,0.1*E1,${total}))`,
    `=DFA.PROB(DFA.RESAMPLE(${total},E1),0)`,
  ]);
  const { figure, errorOf } = await run({ ...behindStopLoss(), E1: '=RAND()', F1: rows }, { trials: 20_000 });
  expect([figure('F1'), figure('G1')]).toEqual([figure('F2'), figure('G2')]);
  expect(Math.abs(figure('F1') - 58.19)).toBeLessThan(4 * errorOf('F1'));
});
