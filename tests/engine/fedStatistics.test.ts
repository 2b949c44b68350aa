import { capitalFigures } from '../../src/analysis/capital/capitalFigures';
import { decide } from '../../src/analysis/decisions/decide';
import { meanAndSpread, percentileFigure } from '../../src/analysis/summaries/outputFigures';
import { callFunction } from '../../src/engine/callFunction';
import { book, run } from '../support/books';

/** A layer of 1 over 1 on a unit exponential, priced at the mean of its recoveries and three of their sds. */
const TREATY = {
  A1: '=-LN(RAND())',
  A2: '=MIN(1,MAX(0,A1-1))',
  A3: '=DFA.MEAN(A2)+3*DFA.STDEV(A2)',
  A4: '=DFA.OUTPUT(A2-A3)',
  A5: '=DFA.OUTPUT(A3*RAND())',
};
const RECOVERY = Math.exp(-1) - Math.exp(-2);
const PRICE = RECOVERY + 3 * Math.sqrt(2 * Math.exp(-1) - 4 * Math.exp(-2) - RECOVERY ** 2);

/** The share of 95% intervals that hold each true value, over 400 seeds. It has an error of 1.1 points. */
async function expectCoverage(cells, truths, read, options = {}) {
  const hits = truths.map(() => 0);
  for (let seed = 1; seed <= 400; seed++) {
    const simulation = await run(cells, { trials: 2000, seed, ...options });
    expect(simulation.warnings).toEqual([]);
    (await read(simulation)).forEach(
      ({ value, standardError }, i) => (hits[i] += +(Math.abs(value - truths[i]) <= 1.96 * standardError)),
    );
  }
  expect(hits.map((count) => count / 400).map((share) => (share >= 0.92 && share <= 0.98) || share)).toEqual(
    truths.map(() => true),
  );
}

const inCells = (simulation, ...cells) => {
  const errors = simulation.standardErrors();
  return cells.map((cell) => ({ value: simulation.figure(cell), standardError: errors.get(`Sheet1!${cell}`) }));
};

test('the error of a price is carried into the statistics, outputs and capital that follow from it', () =>
  expectCoverage(
    { ...TREATY, B1: '=DFA.MEAN(A4)', B2: '=DFA.TVAR(A4,0.3,"lower")', B3: '=DFA.STDEV(A5)' },
    [RECOVERY - PRICE, -PRICE, PRICE / Math.sqrt(12), RECOVERY - PRICE, -PRICE, PRICE / Math.sqrt(12), PRICE / 2],
    (simulation) => {
      const [net, scaled] = simulation.outputs.map(({ sample }) => sample);
      const figures = [
        meanAndSpread(net).mean,
        percentileFigure(net, 0.3),
        meanAndSpread(scaled).standardDeviation,
        percentileFigure(scaled, 0.5),
      ];
      return [...inCells(simulation, 'B1', 'B2', 'B3'), ...figures.map(({ estimate }) => estimate)];
    },
  ));

test('a sample less its own mean has a mean with no error', async () => {
  const { errorOf } = await run({ A1: '=RAND()', A2: '=A1-DFA.MEAN(A1)', B1: '=DFA.MEAN(A2)', B2: '=DFA.MEAN(A1)' });
  expect(errorOf('B1')).toBeLessThan(1e-9 * errorOf('B2'));
});

test('errors pass down a chain of statistics, into an argument, and to DFA.STDERR', async () => {
  const { figure, errorOf } = await run(
    {
      A1: [['=RAND()', '=DFA.MEAN(A1)']],
      A2: [['=2*B1+0*RAND()+RAND()*1E-9', '=DFA.MEAN(A2)']],
      A3: [['=3*B2+RAND()*1E-9', '=DFA.MEAN(A3)', '=DFA.STDERR(B3)']],
      A4: [['=RAND()', '=DFA.PROB(A4,B1)', '=DFA.PROB(A4,0.5)']],
    },
    { trials: 100_000 },
  );
  expect(figure('C3') / errorOf('B1')).toBeCloseTo(6, 4);
  expect(errorOf('B3')).toBe(figure('C3'));
  expect(errorOf('B4') / Math.hypot(errorOf('B1'), errorOf('C4'))).toBeCloseTo(1, 1);
});

test('the capital report has the errors that the cell functions have', async () => {
  const cells = {
    ...TREATY,
    C1: [['=A1', '=A3-A2']],
    C2: '=DFA.RISKMEASURE(C1+D1,"tvar",0.5)',
    C3: '=DFA.CONTRIBUTIONS(C1:D1,"tvar",0.5)',
  };
  const simulation = await run(cells, { trials: 20_000 });
  const { capital } = await capitalFigures(simulation, { parts: 'C1:D1', measure: 'tvar', parameters: [0.5] });
  expect(capital.estimate!.standardError / simulation.errorOf('C2')).toBeCloseTo(1, 2);
});

test('a strategy carries the error of its own statistic, in a cell and in a study', async () => {
  const cells = {
    A1: 1,
    A2: '=A1*RAND()',
    A3: '=DFA.MEAN(A2)+1E-9*RAND()',
    B1: [
      ['=DFA.MEAN(A2)', '=DFA.MEAN(A3)', '=DFA.STRATEGY(C1,F1:G2,"Big")', '=DFA.STRATEGY(DFA.MEAN(A3),F1:G2,"Big")'],
    ],
    F1: [
      ['Today', 'Big'],
      ['=A1', 5],
    ],
  };
  const { errorOf, warnings } = await run(cells);
  expect(['C1', 'D1', 'E1'].map((cell) => Number((errorOf(cell) / errorOf('B1')).toFixed(4)))).toEqual([1, 5, 5]);
  expect(warnings).toEqual([]);
  const study = await decide(
    book(cells),
    { tool: 'sweep', figures: ['C1'], inputs: [{ cell: 'A1', values: [2, 5] }] },
    { trials: 1000 },
  );
  expect(
    JSON.stringify(study, (key, value) =>
      key === 'standardError' ? Number((value / errorOf('B1')).toFixed(3)) : value,
    ),
  ).toMatch(/"standardError":2\b.*"standardError":5\b/);
  expect(study.warnings).toEqual([]);
});

describe('DFA.RESAMPLE', () => {
  const JOINED = {
    A1: '=DFA.NORMAL(0,1)',
    A2: '=DFA.NORMAL(0,1)',
    A3: '=DFA.COPULA({1,0.9;0.9,1})',
    C1: '=DFA.RESAMPLE(A1,A3)+DFA.RESAMPLE(A2,B3)',
    D1: [['=DFA.STDEV(C1)', '=DFA.MEAN(C1)']],
  };

  test('lets a copula join results, and its errors count the first sample’s', () =>
    expectCoverage(JOINED, [Math.sqrt(3.8), 0], (simulation) => inCells(simulation, 'D1', 'E1')));

  test('takes a whole row from the trial whose total, or other cell, ranks at u', async () => {
    const simulation = await run({
      A1: [['=DFA.OUTPUT(RAND())', '=DFA.OUTPUT(RAND())']],
      A2: '=DFA.RESAMPLE(A1:B1,0.25)',
      A3: '=DFA.RESAMPLE(A1:B1,0.999,B1)',
      A4: '=DFA.RESAMPLE(A1,0.3)-DFA.VAR(A1,0.3)',
    });
    const [a, b] = ['A1', 'B1'].map(simulation.valuesOf);
    const rows = [...a].map((x, trial) => [x, b[trial]]);
    expect(simulation.shown('A2')).toEqual([rows.toSorted((x, y) => x[0] + x[1] - y[0] - y[1])[249]]);
    expect(simulation.shown('A3')).toEqual([rows.toSorted((x, y) => x[1] - y[1])[998]]);
    expect(simulation.shown('A4')).toBe(0);
  });

  test('without u is a new draw, independent of its cell', async () => {
    const { figure, errorOf } = await run(
      { A1: '=RAND()', A2: '=A1+DFA.RESAMPLE(A1)', B1: '=DFA.STDEV(A2)' },
      { trials: 20_000 },
    );
    expect(Math.abs(figure('B1') - Math.sqrt(1 / 6))).toBeLessThan(4 * errorOf('B1'));
  });

  test('shows x as it stands where there is no run', () =>
    expect(callFunction('DFA.RESAMPLE', [[[3, 4]], 0.9])).toEqual([[3, 4]]));

  test.each([
    ['DFA.RESAMPLE(A1:B2)', /DFA.EMPIRICAL/],
    ['DFA.RESAMPLE(A1,2)', /between 0 and 1|below 1/],
    ['DFA.RESAMPLE(A1,{0.1,0.2})', /The u of DFA.RESAMPLE/],
    ['DFA.RESAMPLE(A1,,5)', /not random/],
  ])('refuses %s', (formula, message) =>
    expect(run({ A1: '=RAND()', D1: `=DFA.OUTPUT(${formula})` })).rejects.toThrow(message),
  );
});

test('copulas that are given the same uniforms share their draws', async () => {
  const { shown } = await run({
    A1: [['=RAND()', '=RAND()']],
    A2: '=DFA.OUTPUT(DFA.COPULA({1,0;0,1},,,,A1:B1))',
    A3: '=DFA.COPULA({1,0.6;0.6,1},,,,A1:B1)',
    A4: '=NORM.S.DIST(0.6*NORM.S.INV(A1)+0.8*NORM.S.INV(B1),TRUE)',
    A5: '=DFA.COPULA({1,0;0,1},"t",4,,A1:B1)',
  });
  expect(shown('A2')[0][1]).toBeCloseTo(shown('B1'), 9);
  expect(shown('A3')[0][1]).toBeCloseTo(shown('A4'), 9);
  expect(shown('A5')).toBe('#VALUE!');
});
