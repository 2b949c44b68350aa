import fc from 'fast-check';
import { decide } from '../../src/analysis/decisions/decide';
import { meyersFinancing } from '../../src/exemplars/cost-of-financing/financing';
import { Space } from '../../src/numerics/search/space';
import { decisionReport } from '../../src/reports/decisions/decisionReport';
import { snapshotOfPlans } from '../../src/workbook/snapshotOfPlans';
import { book, run } from '../support/books';

const HEADINGS = ['Today', 'Role', 'Min', 'Max', 'Step'];
const [MEANS, SDS] = [
  [0.04, 0.07, 0.11],
  [0.06, 0.12, 0.25],
];
/** Of the first two assets. */
const CORRELATION = 0.3;
const PORTFOLIO = {
  A1: [0.2, 0.3, 0.5].map((weight, i) => [weight, MEANS[i], SDS[i], '=DFA.NORMAL(0,1)']),
  D2: `=${CORRELATION}*D1+SQRT(1-${CORRELATION}^2)*DFA.NORMAL(0,1)`,
  E1: '=SUMPRODUCT(A1:A3,B1:B3+C1:C3*D1:D3)',
  F1: [['=DFA.MEAN(E1)'], ['=DFA.STDEV(E1)'], ['=SUM(A1:A3)'], ['=DFA.PROB(E1,-0.1)']],
};
const weights = (min, max, step?) => [1, 2, 3].map((i) => [`=A${i}`, 'vary', min, max, step ?? null]);
const SUM = ['=F3', 'keep', 1, 1];
const solve = (rows, cells: any = PORTFOLIO, request = {}, trials = 4096) =>
  decide(book({ ...cells, H1: [HEADINGS, ...rows] }), { tool: 'optimise', table: 'H1:L12', ...request }, { trials });

const dot = (a, b) => a.reduce((sum, x, i) => sum + x * b[i], 0);
const sdOf = (w) =>
  Math.sqrt(
    dot(
      w,
      w.map((x, i) => x * SDS[i] ** 2),
    ) +
      2 * CORRELATION * w[0] * w[1] * SDS[0] * SDS[1],
  );

/** The least sd at a mean, with short sales (Merton, 1972). */
function frontier() {
  const [a, b, c] = SDS;
  const k = 1 / (1 - CORRELATION ** 2);
  const inverse = [
    [k / a ** 2, (-k * CORRELATION) / (a * b), 0],
    [(-k * CORRELATION) / (a * b), k / b ** 2, 0],
    [0, 0, 1 / c ** 2],
  ];
  const form = (x, y) =>
    dot(
      x,
      inverse.map((row) => dot(row, y)),
    );
  const ones = [1, 1, 1];
  const [A, B, C] = [form(ones, ones), form(ones, MEANS), form(MEANS, MEANS)];
  return { leastSd: A ** -0.5, sdAt: (mean) => Math.sqrt((A * mean ** 2 - 2 * B * mean + C) / (A * C - B * B)) };
}

describe('the mean-variance frontier of a normal portfolio', () => {
  const rows = [...weights(-1.5, 2), ['=F1', 'maximise'], ['=F2', 'minimise', null, 0.2], SUM];
  const { leastSd, sdAt } = frontier();

  test('is the closed form, where the moments are exact', async () => {
    const variance = `SUMSQ(A1:A3*C1:C3)+2*${CORRELATION}*A1*A2*C1*C2`;
    const exact = { ...PORTFOLIO, F1: '=SUMPRODUCT(A1:A3,B1:B3)', F2: `=SQRT(${variance})`, F3: '=SUM(A1:A3)' };
    const { points, freshSeed } = await solve(rows, exact, { points: 3 });
    for (const { inputs } of points) expect(sdOf(inputs)).toBeCloseTo(sdAt(dot(inputs, MEANS)), 9);
    expect([points[0], points.at(-1)!].map(({ inputs }) => sdOf(inputs))).toEqual(
      [leastSd, 0.2].map((sd) => expect.closeTo(sd, 7)),
    );
    expect(freshSeed).toBeUndefined();
  });

  test('is found by simulation, and measured again on fresh draws', async () => {
    const found = await solve(rows, PORTFOLIO, { points: 4 }, 32_768);
    const { points, atTodaysRisk, freshSeed } = found;
    expect(points).toHaveLength(5);
    for (const { inputs, figures } of points) {
      const [mean, sd] = figures;
      expect(dot(inputs, [1, 1, 1])).toBeCloseTo(1, 11);
      expect(sdOf(inputs) - sdAt(dot(inputs, MEANS))).toBeLessThan(sd.standardError!);
      expect(Math.abs(mean.value! - dot(inputs, MEANS))).toBeLessThan(4 * mean.standardError!);
    }
    expect(sdOf(points[0].inputs) - leastSd).toBeLessThan(points[0].figures[1].standardError!);
    const { inputs, figures, inSearch } = points[atTodaysRisk!];
    expect(Math.abs(sdOf(inputs) - sdOf([0.2, 0.3, 0.5]))).toBeLessThan(4 * figures[1].standardError!);
    const set = Object.fromEntries(inputs.map((weight, i) => [`A${i + 1}`, weight]));
    const meanWith = async (seed) => (await run(PORTFOLIO, { set, seed, trials: 32_768 })).figure('F1');
    expect([inSearch[0].value, figures[0].value]).toEqual([await meanWith(1), await meanWith(freshSeed)]);
    expect(decisionReport(found).charts[0].series.map(({ name }) => name)).toEqual(['Frontier', 'Today']);
  });
});

test('Meyers’s best retention, Table 9.8', async () => {
  const [plan] = meyersFinancing.build();
  const { sheets, names } = snapshotOfPlans([plan]);
  const rows = [
    [`='${plan.name}'!Retention`, 'vary', 0, 250e6],
    [`='${plan.name}'!NetFinancing`, 'minimise'],
  ];
  const snapshot = { sheets: [...sheets, ...book({ A1: [HEADINGS, ...rows] }).sheets], names };
  const [{ inputs, figures }] = (await decide(snapshot, { tool: 'optimise', table: 'Sheet1!A1:E3' })).points;
  expect(Math.abs(inputs[0] - 40_976_282)).toBeLessThan(5000);
  expect(Math.abs(figures[0].value! - 11_572_039)).toBeLessThan(5);
});

test('with steps and a cap on ruin, the search finds what trying every mix finds', async () => {
  const found = await solve([...weights(0, 1, 0.05), ['=F1', 'maximize'], ['=F4', 'keep', null, 0.05], SUM]);
  const inputs = [1, 2].map((i) => ({ cell: `A${i}`, values: { from: 0, to: 1, count: 21 } }));
  const all = await decide(
    book({ ...PORTFOLIO, A3: '=1-A1-A2' }),
    { tool: 'sweep', inputs, figures: ['F1', 'F4'] },
    { trials: 4096 },
  );
  const [best] = all.points
    .filter(({ inputs: [a, b], figures }) => a + b < 1.001 && figures[1].value! <= 0.05)
    .sort((a, b) => b.figures[0].value! - a.figures[0].value!);
  expect(found.points[0].inputs.slice(0, 2)).toEqual(best.inputs);
  expect([found.isExhaustive, found.runs < 60]).toEqual([false, true]);
});

test('a gain that is only noise is not sold as one', async () => {
  // Each choice has the same mean, and draws of its own.
  const cells = { A1: 1, B1: Array(40).fill(['=DFA.NORMAL(0,1)']), F1: '=DFA.MEAN(INDEX(B1:B40,A1))' };
  const found = await solve(
    [
      ['=A1', 'vary', 1, 40, 1],
      ['=F1', 'maximise'],
    ],
    cells,
    {},
    1024,
  );
  const [{ inSearch, figures }] = found.points;
  expect(inSearch[0].value! / inSearch[0].standardError!).toBeGreaterThan(1.5);
  expect(figures[0].value).toBeLessThan(inSearch[0].value!);
  expect(decisionReport(found).summary.join(' ')).toMatch(/may be only noise.*All 40 sets/);
});

test.each([
  [[...weights(0, 1), ['=F1', 'maximise'], ['=F2', 'minimise', null, 0.01], SUM], 1, /^No feasible point was found/],
  [[...weights(0, 0.3), ['=F1', 'maximise'], SUM], 0, /^No feasible point was found/],
  [[...weights(0, 0.9, 0.3), ['=F1', 'maximise'], SUM], 0, /^There is no feasible point/],
])('it says when nothing is feasible: %#', async (rows, misses, message) => {
  const found = await solve(rows, PORTFOLIO, {}, 512);
  expect([found.isFeasible, found.points.length]).toEqual([false, misses]);
  expect(decisionReport(found).summary[0]).toMatch(message);
});

test('it goes round inputs at which the model fails, and says when it stops short', async () => {
  const cells = { A1: 2, A2: 2, F1: '=A1-LN(A1)+(A2-A1)^2' };
  const rows = [
    ['=A1', 'vary', -3, 5],
    ['=A2', 'vary', -3, 5],
    ['=F1', 'minimise'],
  ];
  const { points, warnings } = await solve(rows, cells);
  expect(points[0].inputs).toEqual([expect.closeTo(1, 4), expect.closeTo(1, 4)]);
  expect(warnings.join()).toMatch(/passed over/);
  expect((await solve(rows, cells, { maxRuns: 16 })).warnings.join()).toMatch(/stopped at its cap of 16/);
});

test.each([
  [[['=A1', 'choose', 0, 1]], /Sheet1!I2: The role must be one of/],
  [[['=A1', 'vary', 1, 0]], /needs a Min, and a greater Max/],
  [[['=A1', 'vary', 0, 'one']], /Sheet1!K2: It must be a number/],
  [[['=F1', 'vary', 0, 1]], /calculated by a formula/],
  [weights(0, 1), /One row must be to maximise or minimise/],
  [[...weights(0, 1), ['=F1', 'maximise'], ['=F2', 'keep', 0.1, 0.1]], /Sheet1!I6: Only a sum/],
])('a faulty table is refused: %#', (rows, message) =>
  expect(solve(rows, PORTFOLIO, {}, 100)).rejects.toThrow(message),
);

test('the nearest place keeps to the bounds, the steps and the sum', () => {
  const variable = fc.tuple(fc.constantFrom(undefined, 0.05, 0.1), fc.double({ min: -1, max: 2, noNaN: true }));
  fc.assert(
    fc.property(fc.array(variable, { minLength: 2, maxLength: 8 }), (given) => {
      const variables = given.map(([step]) => ({ min: 0, max: 1, step }));
      const space = new Space(variables, [{ weights: given.map(() => 1), min: 1, max: 1 }]);
      const found = space.valuesAt(space.nearest(given.map(([, wanted]) => wanted))!);
      expect(
        dot(
          found,
          found.map(() => 1),
        ),
      ).toBeCloseTo(1, 10);
      found.forEach((value, i) =>
        expect(value).toBeCloseTo(given[i][0] ? given[i][0] * Math.round(value / given[i][0]) : Math.abs(value), 10),
      );
    }),
    { seed: 1, numRuns: 200 },
  );
});
