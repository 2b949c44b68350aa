import seedrandom from 'seedrandom';
import { callFunction } from '../../../src/engine/callFunction';
import { gammaDrawer } from '../../../src/functions/dfa/reserves/gammaDrawer';
import { ELEMENTWISE } from '../../../src/numerics/kernels/elementwise';
import { sum } from '../../../src/numerics/vector';
import papers from '../../data/reservePapers.json';
import numpy from '../../data/reserves.json';
import { problemsOf, run } from '../../support/books';
import { expectClose, expectPathsAgree } from '../../support/formulas';
import { dfa, padded } from '../../support/triangles';

const TA = papers.taylorAshe.triangle;
const TRIALS = 40_000;

/** The mean, sd and 99th percentile of a cell, in a row. */
const figuresOf = (cell) => [`=DFA.MEAN(${cell})`, `=DFA.STDEV(${cell})`, `=DFA.VAR(${cell},0.99)`];

/** Within four standard errors, ours and those of a reference that had `trials` of its own. */
function expectNear(model, cell, expected, trials = Infinity) {
  const error = model.errorOf(cell) * Math.sqrt(1 + TRIALS / trials);
  expectClose([cell, model.figure(cell)], [cell, expected], 0, 4 * error);
}

function expectFigures(model, row, { mean, sd, p99 }, trials) {
  [mean, sd, p99].forEach((expected, i) => expectNear(model, `${'BCD'[i]}${row}`, expected, trials));
}

test.each(['taylorAshe', 'raa'])('the bootstrap of %s agrees with NumPy and with the published run', async (name) => {
  const { triangle, bootstrap: published } = papers[name];
  const model = await run(
    {
      A1: triangle,
      A12: [
        ['=SUM(DFA.BOOTSTRAP(A1:J10))', ...figuresOf('A12')],
        ['=SUM(DFA.BOOTSTRAP(A1:J10,,"origin"))', ...figuresOf('A13')],
        ['=INDEX(DFA.RERESERVE(A1:J10),3)', ...figuresOf('A14')],
        ['=SUM(DFA.BOOTSTRAP(A1:J10,,,,"residual"))', ...figuresOf('A15')],
      ],
    },
    { trials: TRIALS },
  );
  expect(model.warnings).toEqual([]);
  for (const row of [12, 13]) expectFigures(model, row, numpy[name].total, 400_000);
  expectFigures(model, 14, numpy[name].oneYear, 400_000);
  expectFigures(model, 12, { ...published, sd: published.prediction_error }, 1000);
  expectNear(model, 'B15', numpy[name].total.mean, 400_000);
  expectNear(model, 'C15', numpy[name].total.sd, 400_000);
});

test('the bootstrap tends to the analytic error, which is of first order, as the scatter shrinks', async () => {
  const [pattern] = TA;
  const calm = TA.map((row) => row.map((amount, age) => amount + 20 * pattern[age]));
  const model = await run(
    { A1: calm, A12: [['=SUM(DFA.BOOTSTRAP(A1:J10))', ...figuresOf('A12')]] },
    { trials: TRIALS },
  );
  expectNear(model, 'C12', dfa('OVERDISPERSED', padded(calm))[10][3]);
});

test.each(numpy.gamma)('the gamma draw of shape $shape has the quantiles of SciPy', ({ shape, levels, quantiles }) => {
  const [random, count] = [seedrandom('gamma'), 40_000];
  const onNumbers: any = gammaDrawer;
  const draws = Array.from({ length: count }, () => onNumbers(ELEMENTWISE, random)(shape));
  levels.forEach((p, i) => {
    const share = draws.filter((draw) => draw <= quantiles[i]).length / count;
    expectClose(share, p, 0, 4 * Math.sqrt((p * (1 - p)) / count));
  });
});

test('a call with plain values gives one true draw', () => {
  const random = seedrandom('plain');
  const totals = Array.from({ length: 100 }, () =>
    sum(callFunction('DFA.BOOTSTRAP', [padded(TA)], { random })[0] as number[]),
  );
  const { mean, sd } = numpy.taylorAshe.total;
  expectClose(sum(totals) / 100, mean, 0, (4 * sd) / 10);
  expectClose(Math.sqrt(sum(totals.map((total) => (total - mean) ** 2)) / 100), sd, 4 / Math.sqrt(200));
});

test('lines in step keep their dependence, and flow into discounting and allocation', async () => {
  const model = await run({
    A1: TA,
    L1: '=IF(A1:J10="","",2*A1:J10)',
    A12: '=RANDARRAY(10,10)',
    A23: [['=DFA.BOOTSTRAP(A1:J10,,,A12#)'], ['=DFA.BOOTSTRAP(L1#,,,A12#)'], ['=DFA.BOOTSTRAP(A1:J10)']],
    A27: [['=DFA.OUTPUT(NPV(0.05,A23#))', '=DFA.OUTPUT(NPV(0.05,A24#))', '=DFA.OUTPUT(NPV(0.05,A25#))']],
    A28: '=DFA.ALLOCATE(A27:B27,"xtvar",0.8)',
  });
  expectClose(
    [...model.valuesOf('B27')],
    [...model.valuesOf('A27')].map((x) => 2 * x),
    1e-9,
  );
  expectClose(model.figure('A28'), [[1 / 3, 2 / 3]], 1e-9);
  expect(model.valuesOf('C27')[0]).not.toBe(model.valuesOf('A27')[0]);
});

test("Hodes's simulated links and tail agree with NumPy", async () => {
  const cells = { A1: TA, A12: [['=SUM(DFA.LOGNORMALRUNOFF(A1:J10,,12,20))', ...figuresOf('A12')]] };
  expectFigures(await run(cells, { trials: TRIALS }), 12, numpy.hodes, 400_000);
  expect(dfa('LOGNORMALRUNOFF', padded(papers.raa.triangle))[0][0].message).toMatch(/^row 2, column 6 has a link of 1/);
});

test("Scheel's run-off pays the developed ultimate less what was paid", () => {
  const [incurred, paid] = [
    [[100, 110, 99], [200, 240], [300]],
    [[40, 55, 90], [80, 180], [100]],
  ].map((rows) => padded(rows));
  const draws = [
    [0.9, 0, 0],
    [0.9, 0, 0],
    [0, 0, 0],
  ];
  // Both draws of the first age take the second origin: a link of 1.2 and a share of 0.75. Then come 0.9 and 10/11.
  const expected = [99 - 90 + ((216 * 10) / 11 - 180) + (270 - 100), 216 / 11 + ((324 * 10) / 11 - 270), 324 / 11];
  expectClose(dfa('RESAMPLEDRUNOFF', incurred, paid, undefined, draws), [expected]);
  draws[1][0] = 0;
  expectClose(dfa('RESAMPLEDRUNOFF', incurred, paid, undefined, draws, 'single'), [expected]);
});

test('the run-off takes random deficiency, timing and inflation', () =>
  expectPathsAgree(
    'DFA.RUNOFF(100,DFA.PAYOUT(1,1,{0.4,0.3,0.2,0.1},HSTACK(0,A1)),A2,{1,0,0},0.03,A3)',
    { A1: [-0.5, 0, 0.1], A2: [-10, 25], A3: [0.01, 0.08] },
    { trials: 8, floor: 1e-12 },
  ));

test('a random triangle or misfit draws are refused, and an unstable bootstrap warns', async () => {
  const [problem] = await problemsOf({ A1: TA, B2: '=1e6+RAND()', A12: '=DFA.OUTPUT(SUM(DFA.BOOTSTRAP(A1:J10)))' });
  expect(problem.message).toMatch(/triangle of DFA.BOOTSTRAP cannot be random/);
  expect(dfa('BOOTSTRAP', padded(TA), undefined, undefined, [[0.5]])[0][0].message).toMatch(/must be 10 by 10/);
  const thin = TA.map((row, i) => row.with(0, 1000 * (i % 2)));
  const { warnings } = await run({ A1: thin, A12: '=DFA.OUTPUT(SUM(DFA.BOOTSTRAP(A1:J10)))' });
  expect(JSON.stringify(warnings)).toMatch(/age 1 of the triangle are small/);
});
