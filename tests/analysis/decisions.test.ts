import { decide } from '../../src/analysis/decisions/decide';
import { decisionReport } from '../../src/reports/decisions/decisionReport';
import papers from '../data/philbrickPainter.json';
import { book, run } from '../support/books';

const blue = (value, format?) => ({ value, fill: '#DDEBF7', format });
const MODEL = {
  A1: [
    ['Mean', blue(100)],
    ['Spread', blue(20)],
    ['Surplus', blue(130)],
    ['Retention', blue(500)],
    ['Loss', '=DFA.OUTPUT(MIN(DFA.NORMAL(B1,B2),B4),"Loss")'],
    ['Ruin', '=1-DFA.PROB(B5,B3)'],
    ['Capital', '=DFA.XTVAR(B5,0.9)'],
    ['Loading', blue(0)],
    ['Price', '=DFA.MEAN(B5)*(1+B8)'],
  ],
  D1: [
    [null, 'Today', 'Cheaper', 'Steadier', 'Wilder', 'Broken'],
    ['Mean', '=B1', 90, null, 95],
    ['Spread', '=B2', null, 10, 40, -1],
    ['Capital', '=B7'],
    ['Loss', '=B5'],
  ],
};
const OPTIONS = { trials: 8192 };
const ask = (request, cells = {}, options = {}): Promise<any> =>
  decide(book({ ...MODEL, ...cells }, { names: { Strategies: 'Sheet1!$D$1:$I$5' } }), request, {
    ...OPTIONS,
    ...options,
  });
const values = (figures) => figures.map(({ value }) => value);
const expectNear = ({ value, standardError }, expected) =>
  expect(Math.abs(value - expected)).toBeLessThan(4 * standardError);

describe('strategies', () => {
  let found;
  beforeAll(async () => (found = await ask({ tool: 'strategies' })));

  test('each has the figures and errors of a separate run with the same inputs and seed', async () => {
    const sets = [{}, { B1: 90 }, { B2: 10 }, { B1: 95, B2: 40 }];
    for (const [i, set] of sets.entries()) {
      const { figure, errorOf } = await run(MODEL, { ...OPTIONS, set });
      expect(values(found.strategies[i].figures)).toEqual(['B7', 'B9'].map(figure));
      expect(found.strategies[i].figures[0].standardError).toBeCloseTo(errorOf('B7'), 12);
    }
  });

  test('a shift of every trial is a difference without error, and a change of scale has the scaled error', () => {
    const [today, cheaper, steadier] = found.strategies;
    expect(cheaper.differences[1].value).toBeCloseTo(-10, 10);
    expect(cheaper.differences[1].standardError).toBeLessThan(1e-10);
    expect(steadier.differences[0].standardError).toBeCloseTo(today.figures[0].standardError / 2, 8);
  });

  test('a lower normal dominates at the first order, a narrower one at the second, and crossing ones not at all', () => {
    expect(found.distribution.dominance).toEqual({
      upper: [
        [0, 0, 0, 0, 0],
        [1, 0, 0, 2, 0],
        [2, 0, 0, 0, 0],
        [0, 0, 0, 0, 0],
        [0, 0, 0, 0, 0],
      ],
      lower: [
        [0, 1, 0, 2, 0],
        [0, 0, 0, 0, 0],
        [2, 2, 0, 2, 0],
        [0, 0, 0, 0, 0],
        [0, 0, 0, 0, 0],
      ],
    });
  });

  test('one that breaks the model says why, and leaves the others their figures', () => {
    expect(found.strategies[4].figures[0]).toMatchObject({
      value: null,
      fault: expect.stringMatching(/must be at least 0/),
    });
    expect(decisionReport(found).tables[0].notes[0]).toMatch(/^Broken: Sheet1!B2/);
  });

  test('a value may follow from a statistic', async () => {
    const { strategies } = await ask({ tool: 'strategies' }, { F2: '=B7' });
    expect(strategies[1].inputs[0]).toBe(found.strategies[0].figures[0].value);
  });
});

test.each(['montecarlo', 'sobol'])(
  'with %s, a sweep too large for memory at once equals separate runs',
  async (sampling) => {
    const cells = { B5: '=DFA.OUTPUT(MIN(DFA.NORMAL(B1,B2)+10*RAND(),B4))' };
    const inputs = [
      { cell: 'B4', values: { from: 90, to: 130, count: 5 } },
      { cell: 'B2', values: [30, 10] },
    ];
    const options = { trials: 1024, sampling };
    const { points } = await ask({ tool: 'sweep', inputs, figures: ['B7', '=DFA.VAR(B5,0.3)'] }, cells, {
      ...options,
      maxRecordedValues: 6 * 1024,
    });
    expect(points.map((point) => point.inputs).slice(0, 3)).toEqual([
      [90, 10],
      [90, 30],
      [100, 10],
    ]);
    const { figure } = await run(
      { ...MODEL, ...cells, C9: '=DFA.VAR(B5,0.3)' },
      { ...options, set: { B4: 130, B2: 30 } },
    );
    expect(values(points[9].figures)).toEqual(['B7', 'C9'].map(figure));
  },
);

test('a tornado ranks the blue inputs, and lists those that it cannot move or that do nothing', async () => {
  const { bars, withoutEffect, notMoved } = await ask({ tool: 'tornado', figure: '=B9+B7', change: 0.2 });
  expect(bars.map(({ input, values }) => [input.name, values])).toEqual([
    ['Mean', [80, 120]],
    ['Spread', [16, 24]],
  ]);
  // The mean of a standard normal's worst tenth.
  expectNear(bars[1].differences[1], 4 * 1.754983);
  expect([withoutEffect, notMoved]).toEqual([['Sheet1!B3', 'Sheet1!B4'], ['Sheet1!B8']]);
});

describe('goal seek', () => {
  const ruin = { tool: 'seek', input: 'B3', figure: 'B6', target: 0.005 };

  test('finds the surplus at which ruin is 0.5%, with the error of a normal quantile', async () => {
    const { outcome, answer, fresh } = await ask(ruin, {}, { trials: 65_536 });
    expect(outcome).toBe('found');
    expectNear(answer, 100 + 20 * 2.575829);
    const error = (20 * Math.sqrt((0.005 * 0.995) / 65_536)) / 0.01446;
    expect(Math.abs(answer.standardError / error - 1)).toBeLessThan(0.35);
    expect(fresh.seed).toBe(2);
    expectNear({ ...fresh.figure, standardError: Math.SQRT2 * fresh.figure.standardError }, 0.005);
  });

  test.each([
    ['=B8^3+B8', 1e9 + 1e3, 'found', 1000],
    ['=LN(B1)', -2, 'found', Math.exp(-2)],
    ['=IF(B8>3,2,0)', 1, 'jumps', 3],
    ['=B8^2+1', 0.5, 'unreached', 0],
  ])('%s at %d: %s', async (formula, target, outcome, input) => {
    const found = await ask({ tool: 'seek', input: /B\d/.exec(formula)![0], figure: formula, target });
    expect([found.outcome, found.nearest.input]).toEqual([outcome, expect.closeTo(input, 7)]);
    expect(decisionReport(found).summary[0]).toMatch(outcome === 'found' ? / when / : /no answer/i);
  });

  test('warns that a ruin of 0 has many answers', async () => {
    expect((await ask({ ...ruin, target: 0 })).warnings.join()).toMatch(/only one of many/);
    expect((await ask(ruin)).warnings.join()).not.toMatch(/only one of many/);
  });

  test('keeps within its bounds', async () => {
    const { outcome, nearest } = await ask({ ...ruin, min: 100, max: 140 });
    expect([outcome, nearest.input]).toEqual(['unreached', 140]);
  });
});

describe('Philbrick and Painter', () => {
  const switches = (count) => Array.from({ length: count }, (_, i) => `=${'ABCDE'[i]}1`);
  const tableOf = (count) => [
    ['Today', ...switches(count).map((_, i) => `Part ${i + 1}`)],
    ...switches(count).map((cell, i) => [cell, ...Array(i).fill(null), 0]),
  ];

  test('Shapley by rerun gives the values of a small example', async () => {
    const { losses, shapley, last_in_scaled, total_capital, coalition_cost } = papers.constructed;
    const cells = {
      A1: [[1, 1, 1], ...losses],
      E2: '=MMULT(A2:C11,TRANSPOSE(A1:C1))',
      F1: '=DFA.XTVAR(E2#,0.8)+7',
      H1: tableOf(3),
    };
    const [figure] = (await decide(book(cells), { tool: 'shapley', table: 'H1:K4', figures: ['F1'] })).figures;
    const near = (numbers) => numbers.map((x) => expect.closeTo(x, 4));
    expect(values(figure.shapley)).toEqual(near(shapley));
    expect(values(figure.lastInShares).map((share) => share * total_capital)).toEqual(near(last_in_scaled));
    expect(values([...figure.alone, figure.allOff])).toEqual(
      near([coalition_cost.A, coalition_cost.B, coalition_cost.C, 7]),
    );
  });

  test('on simulated parts that add up, it is the Shapley allocation of one run, errors and all', async () => {
    const cells = {
      A1: [
        [1, 1, 1],
        ['=A1*DFA.NORMAL(10,3)', '=B1*DFA.GAMMA(2,3)', '=C1*DFA.POISSON(4)', '=SUM(A2:C2)'],
      ],
      F1: '=DFA.XTVAR(D2,0.9)',
      A4: '=DFA.CONTRIBUTIONS(A2:C2,"xtvar",0.9,,"shapley")',
      H1: tableOf(3),
    };
    const { figure, errorOf } = await run(cells, { trials: 4096 });
    const [{ shapley }] = (
      await decide(book(cells), { tool: 'shapley', table: 'H1:K4', figures: ['F1'] }, { trials: 4096 })
    ).figures;
    const near = ([numbers]) => numbers.map((x) => expect.closeTo(x, 8));
    expect(values(shapley)).toEqual(near(figure('A4')));
    expect(shapley.map(({ standardError }) => standardError)).toEqual(near(errorOf('A4')));
  });

  test('Table 6: the lines’ shares of losses and of reserves', async () => {
    const { inputs, published } = papers.exposure;
    const cells = {
      A1: [Array(5).fill(1), inputs.earned_premium, inputs.year_1_loss_ratio, inputs.reserves],
      H1: tableOf(5),
    };
    const figures = ['=SUMPRODUCT(A1:E1,A2:E2,A3:E3)', '=SUMPRODUCT(A1:E1,A4:E4)'];
    const found = await decide(book(cells), { tool: 'shapley', table: 'H1:M6', figures });
    expect(found.figures.map(({ shares }) => values(shares))).toEqual(
      [published.loss_share, published.reserve_share].map((shares) => shares.map((x) => expect.closeTo(x, 2))),
    );
  });

  test('Table 2: the change in required capital under the revised strategy', async () => {
    const { inputs, published } = papers.change;
    const cells = {
      A1: inputs.current.map((capital, i) => [
        capital,
        `=A${i + 1}`,
        inputs.revised[i],
        `=DFA.STRATEGY(A${i + 1},$B$5:$C$9,"Revised")/A${i + 1}-1`,
      ]),
      B5: [['Today', 'Revised'], ...inputs.revised.map((capital, i) => [`=A${i + 1}`, capital])],
    };
    const { figure } = await run(cells, { trials: 1 });
    expect(['D1', 'D2', 'D3', 'D4'].map(figure)).toEqual(published.change.map((x) => expect.closeTo(x, 3)));
  });

  test('two parts may not set one input', async () => {
    await expect(ask({ tool: 'shapley', table: 'D1:I5' })).rejects.toThrow(
      /Sheet1!H1: Both Cheaper and Wilder set Sheet1!B1/,
    );
  });
});

test('progress names its stage, a cancel ends the work, and the workbook is as it was', async () => {
  const snapshot = book(MODEL);
  const before = structuredClone(snapshot);
  const aborter = new AbortController();
  const shares: number[] = [];
  const onProgress = ({ stage, share }: any) =>
    shares.push(stage === 'Sweep' && share) && share > 0.5 && aborter.abort();
  const request = { tool: 'sweep', inputs: [{ cell: 'B2', values: { from: 1, to: 9, count: 200 } }] } as const;
  await expect(decide(snapshot, request, { trials: 256, signal: aborter.signal, onProgress })).rejects.toMatchObject({
    name: 'AbortError',
  });
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  expect(shares.at(-1)).toBeLessThan(0.7);
  expect([...snapshot.sheets[0].cells]).toEqual([...before.sheets[0].cells]);
});

test.each([
  [{ tool: 'seek', input: 'B5', figure: 'B6', target: 1 }, {}, /Sheet1!B5 is calculated by a formula/],
  [{ tool: 'tornado', figure: 'B6:B7' }, {}, /several figures/],
  [{ tool: 'tornado', figure: '=B5' }, {}, /It is random/],
  [{ tool: 'tornado', figure: '=DFA.MEAN(B5)' }, { 'Other!A1': 1 }, /write each cell with its sheet/],
  [{ tool: 'tornado', figure: 'B7' }, { B2: -1 }, /must be at least 0/],
  [{ tool: 'tornado', figure: '=DFA.MEAN(C1)' }, { C1: '=B5+FOO(B5)' }, /FOO is not supported/],
  [{ tool: 'tornado', figure: 'C1' }, { C1: { formula: 'B1*2', value: 5 } }, /The workbook shows 5/],
  [{ tool: 'sweep', inputs: [{ cell: 'B1', values: { from: 0, to: 1, count: 1e9 } }] }, {}, /the limit is 2,500/],
  [{ tool: 'strategies', distribution: 'B7' }, {}, /not random/],
  [{ tool: 'optimise' }, {}, /name that range Optimiser/],
])('%j is refused', async (request, cells, message) => {
  await expect(ask(request, cells, { trials: 100 })).rejects.toThrow(message);
});
