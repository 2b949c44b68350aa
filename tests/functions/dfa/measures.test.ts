import fc from 'fast-check';
import { callFunction } from '../../../src/engine/callFunction';
import { plain, run } from '../../support/books';
import { expectClose } from '../../support/formulas';

const column = (values) => values.map((x) => [x]);
const rowsOf = (parameter) => (Array.isArray(parameter) && !Array.isArray(parameter[0]) ? [parameter] : parameter);
const call = (name, ...args) => plain(callFunction(name, args));
const risk = (values, measure, parameter?, tail?, chances?) =>
  call('DFA.RISKMEASURE', column(values), measure, rowsOf(parameter), tail, chances && column(chances))[0][0];
const amounts = (block, measure, parameter?, { tail, method, groups, total, chances }: any = {}) =>
  call(
    'DFA.CONTRIBUTIONS',
    block,
    measure,
    rowsOf(parameter),
    tail,
    method,
    groups,
    total && column(total),
    chances && column(chances),
  ).flat();
const sum = (values) => values.reduce((a, b) => a + b, 0);
const messageOf = (name, ...args) => (callFunction(name, args)[0][0] as any).message;

describe('by hand, on losses of −10, 0, 10 and 40', () => {
  const [losses, chances] = [
    [-10, 0, 10, 40],
    [0.2, 0.3, 0.2, 0.3],
  ];
  const trials = [-10, -10, 0, 0, 0, 10, 10, 40, 40, 40];
  // The mean of the weighted losses is 12, and their excesses are −22, −12, −2 and 28.
  const variance = 0.2 * 484 + 0.3 * 144 + 0.2 * 4 + 0.3 * 784;
  const [first, second] = [0.3 * 28, 0.3 * 784];
  const distorted = (g) => -10 + 10 * g(0.8) + 10 * g(0.5) + 30 * g(0.3);
  test.each<[string, any, number]>([
    ['mean', undefined, 12],
    ['tvar', 0.6, (0.3 * 40 + 0.1 * 10) / 0.4],
    ['xtvar', 0.6, 20.5],
    ['var', 0.5, 0],
    ['var', 0.7, 10],
    ['xvar', 0.71, 28],
    ['varband', [0.7, 0.5], 25],
    [
      'varconditions',
      [
        [0.9, 1],
        [0.6, 0.2],
      ],
      50,
    ],
    ['variance', undefined, variance],
    ['semivariance', undefined, second],
    ['sd', 2, 2 * Math.sqrt(variance)],
    ['meansd', undefined, 12 + Math.sqrt(variance)],
    ['varianceload', 3, Math.sqrt(3 * variance)],
    ['semivarianceload', 3, Math.sqrt(3 * second)],
    ['meandownside', 2, 56],
    ['downside', 2.5, 28],
    ['excess', [5, 100], 30],
    ['excess', [5, 2, 2], 2 * second],
    ['management', [2, 3], (3 * first + Math.sqrt(9 * first ** 2 + 24 * second)) / 2],
    ['regulator', 0.5, 16],
    ['regulator', 0.7, 28],
    [
      'steps',
      [
        [10, 3],
        [-5, 1],
      ],
      0.3 * -12 + 0.2 * -2 + 3 * first,
    ],
    ['ruin', 10, 0.3],
    ['deficit', 5, 0.2 * 5 + 0.3 * 35],
    ['deficitratio', 10, 9 / 12],
    ['deficitratio', [10, 100], 0.09],
    ['deficitcapital', 0.1, 24],
    ['deficitcapital', 0.9, 0],
    ['hazard', 0.5, distorted(Math.sqrt)],
    ['dual', 2, distorted((s) => 1 - (1 - s) ** 2)],
    ['wang', 0, 12],
    ['ccoc', 0.1, (12 + 4) / 1.1],
    ['ccoc', [0.1, 0.6], (12 + 3.25) / 1.1],
    ['wangprice', 20, 20],
    ['ccocprice', [20, 0.6], 20],
  ])('%s %j, with probabilities and as repeated trials', (measure, parameter, expected) => {
    expectClose(
      [risk(losses, measure, parameter, 'upper', chances), risk(trials, measure, parameter)],
      [expected, expected],
      1e-11,
      1e-12,
    );
  });

  test('a calibrated parameter gives back its price', () => {
    for (const [name, parameter] of Object.entries({ wang: 0.4, hazard: 0.6, dual: 2.5, ccoc: 0.15 }))
      expectClose(call('DFA.CALIBRATE', column(trials), name, risk(trials, name, parameter))[0][0], parameter, 1e-9);
  });

  test('a leverage cell is the table of the same steps', () => {
    const leverages = column([0, 1, 1, 3]);
    const load = (centred) => call('DFA.RISKLOAD', column(losses), leverages, 'upper', column(chances), centred)[0][0];
    expectClose(
      [load(true), load(false)],
      [
        risk(trials, 'steps', [
          [10, 3],
          [-5, 1],
        ]),
        38,
      ],
    );
  });
});

describe('the tail conventions that other tools get wrong', () => {
  const equal = (values) => values.map(() => 1 / values.length);
  test.each<[string, number[], number, number]>([
    ['the boundary trial counts in part', [0, 1, 2, 3, 4], 0.75, 3.8],
    ['ties share the boundary', [...Array(9).fill(0), 100], 0.8, 50],
    ['10 values at 0.9 have one in the tail', [1, 2, 3, 4, 5, 6, 7, 8, 9, 10], 0.9, 10],
    ['50 trials at 0.99 give the maximum', [...Array(50).keys()], 0.99, 49],
  ])('%s', (_, values, p, expected) => {
    expectClose([risk(values, 'tvar', p), risk(values, 'tvar', p, 'upper', equal(values))], [expected, expected]);
  });

  test('a thin tail is warned of', async () => {
    const cells = {
      A1: '=DFA.OUTPUT(RAND())',
      B1: '=DFA.RISKMEASURE(A1,"tvar",0.99)',
      B2: '=DFA.RISKMEASURE(A1,"ruin",2)',
    };
    const simulation = await run(cells, { trials: 50 });
    expect(simulation.figure('B1')).toBe(Math.max(...simulation.valuesOf('A1')));
    expect(simulation.warnings.join()).toMatch(/B1: The tail at 99% is thin.*B2: No trial reaches/);
  });
});

describe('allocation', () => {
  const block = [
    [10, 20, 5],
    [12, 18, 9],
    [8, 25, 4],
    [30, 22, 6],
    [9, 60, 5],
    [11, 19, 20],
    [45, 40, 3],
    [10, 21, 7],
    [7, 15, 6],
    [8, 20, 15],
  ];
  // The coalitions' XTVARs at 80% are A 22.5, B 24, C 9.5, AB 36, AC 19, BC 20 and ABC 32.
  test.each<[string, number[]]>([
    ['comeasure', [12, 24, -4]],
    ['marginal', [12, 13, -4].map((x) => (32 * x) / 21)],
    ['standalone', [22.5, 24, 9.5].map((x) => (32 * x) / 56)],
    ['shapley', [181 / 12, 196 / 12, 7 / 12]],
  ])('%s on ten trials', (method, expected) => expectClose(amounts(block, 'xtvar', 0.8, { method }), expected));

  test('percentile layers, by hand, for a likely storm and a rare earthquake', () => {
    const events = [
      [0, 0],
      [99, 0],
      [0, 100],
      [99, 100],
    ];
    const wind = (99 * (0.19 + (0.01 * 99) / 199)) / 0.24 + (0.01 * 99) / 199 / 0.05;
    expectClose(amounts(events, 'var', 0.99, { method: 'layer', chances: [0.76, 0.19, 0.04, 0.01] }), [
      wind,
      100 - wind,
    ]);
  });

  test('a hedge is negative by every method but stand-alone', () => {
    const hedged = block.map(([a, b]) => [a, b, -b / 2]);
    for (const method of ['comeasure', 'covariance', 'marginal', 'shapley', 'layer'])
      expect(amounts(hedged, 'xtvar', 0.8, { method })[2]).toBeLessThan(0);
  });

  test('groups add up at every level, and the remainder is shown', () => {
    const groups = [
      ['East', 'West', 'east '],
      ['Auto', 'Auto', 'Home'],
    ];
    const total = block.map((row) => sum(row) + row[0] / 100);
    expectClose(amounts(block, 'xtvar', 0.8, { groups, total }), [
      'East',
      8,
      'East / Auto',
      12,
      'east / Home',
      -4,
      'West',
      24,
      'West / Auto',
      24,
      'Remainder',
      0.12,
    ]);
  });

  test('a run says when the parts miss the total, and only then', async () => {
    const cells = {
      A1: [['=RAND()', '=RAND()*7', '=B1+A1', '=C1+1']],
      A2: '=DFA.CONTRIBUTIONS(A1:B1,"tvar",0.5,,,,C1)',
      A3: '=DFA.CONTRIBUTIONS(A1:B1,"tvar",0.5,,,,D1)',
    };
    const simulation = await run(cells);
    expectClose([simulation.figure('A2')[0][2], simulation.figure('A3')[0][2]], [0, 1]);
    expect(simulation.warnings).toEqual([expect.stringMatching(/A3: The parts do not add up to the total/)]);
  });

  test('shares of a total near zero are refused, and amounts are not', async () => {
    const cells = {
      A1: [['=DFA.NORMAL(5,1)', '=DFA.NORMAL(-5,1)']],
      A2: '=DFA.ALLOCATE(A1:B1,"mean")',
      A3: '=DFA.CONTRIBUTIONS(A1:B1,"mean")',
    };
    const simulation = await run(cells);
    expect(simulation.figure('A2')).toBe('#NUM!');
    expectClose(simulation.figure('A3'), [[5, -5]], 0.03);
  });

  test('sampled Shapley values add up, and lie within their errors of the exact ones', async () => {
    // Two trials, and a worth of |sum|: ten parts of 1 and one of −3. The last gains |k − 3| − k after k others.
    const part = [...Array(10).fill(1), -3];
    const cells = { A1: [part, part.map((x) => -x)], A4: '=DFA.CONTRIBUTIONS(A1:K2,"sd",1,,"shapley")' };
    const hedge = sum([...Array(11).keys()].map((k) => Math.abs(k - 3) - k)) / 11;
    for (const sampling of ['montecarlo', 'sobol']) {
      const simulation = await run(cells, { sampling, trials: 1024 });
      const [[values], [errors]] = [simulation.figure('A4'), simulation.errorOf('A4')];
      expectClose(sum(values), 7);
      expect(errors[10]).toBeGreaterThan(0.05);
      expect(errors[10]).toBeLessThan(0.3);
      values.forEach((value, i) =>
        expect(Math.abs(value - (i < 10 ? (7 - hedge) / 10 : hedge))).toBeLessThan(4 * errors[i]),
      );
    }
  });

  test.each<[any[], RegExp]>([
    [['tvar'], /needs as its parameter: p/],
    [['tvar', 99], /p of the measure "tvar" must be above 0 and below 1/],
    [['steps', 1], /a table .* total, leverage/],
    [['wangprice', 1000], /must lie above the mean loss, 49/],
    [['wangprice', 60, 'upper', 'shapley'], /DFA.CALIBRATE/],
    [['variance', undefined, 'upper', 'layer'], /amount of capital/],
    [['regulator', 0.5], /net of premium/],
    [['deficitcapital', 0.01, 'lower'], /second parameter/],
    [['mean', undefined, 'upper', undefined, [['a', 'b']]], /each of the 3 parts/],
    [['mean', ...Array(5), column(Array(10).fill(0.05))], /add up to 0.5, not 1/],
    [['mean', ...Array(5), column([-1, 2, ...Array(8).fill(0)])], /negative/],
  ])('%j is refused', (args, message) => expect(messageOf('DFA.CONTRIBUTIONS', block, ...args)).toMatch(message));

  test('the largest simulated loss is not used for a constant cost of capital', async () => {
    expect((await run({ A1: '=RAND()', B1: '=DFA.RISKMEASURE(A1,"ccoc",0.1)' })).figure('B1')).toBe('#NUM!');
  });
});

describe('properties, on samples with ties and atoms', () => {
  const loss = fc.oneof(
    fc.constant(0),
    fc.integer({ min: -3, max: 3 }),
    fc.integer({ min: -40, max: 200 }).map((x) => x / 4),
  );
  const blocks = fc.array(fc.array(loss, { minLength: 3, maxLength: 3 }), { minLength: 4, maxLength: 24 });
  const LEVELLED = ['tvar', 'xtvar', 'var', 'xvar', 'varband'];
  /** Each scales with the loss. The last item is how much of a constant it takes on. */
  const SCALING: [string, any, number][] = [
    ['tvar', 0.75, 1],
    ['xtvar', 0.7, 0],
    ['varband', 0.7, 1],
    ['sd', 2, 0],
    ['meansd', 2, 1],
    ['semivarianceload', 2, 0],
    ['meandownside', 1, 0],
    ['management', [1, 2], 0],
    ['wang', 0.5, 1],
    ['hazard', 0.7, 1],
    ['dual', 2, 1],
    ['ccoc', 0.1, 1],
  ];
  const OTHERS = [
    ['var', 0.75],
    ['xvar', 0.75],
    ['variance'],
    ['downside', 2],
    ['excess', [1, 2]],
    ['ruin', 5],
    ['deficit', 5],
    ['deficitcapital', [0.01, 50]],
    ['regulator', 0.3],
  ];
  const any = fc.constantFrom<any>(...SCALING, ...OTHERS);
  const methods = fc.constantFrom('comeasure', 'covariance', 'marginal', 'standalone', 'shapley', 'layer');
  const holds = (property) => fc.assert(property, { seed: 6, numRuns: 100 });
  const near = (actual, expected) => expectClose(actual, expected, 1e-9, 1e-9);
  const isAnswer = (figures) => fc.pre(typeof figures[0] === 'number');

  test('parts add up, by every method', () =>
    holds(
      fc.property(blocks, any, methods, (block, [measure, parameter], method) => {
        const figures = amounts(block, measure, parameter, { method });
        isAnswer(figures);
        near(sum(figures), risk(block.map(sum), measure, parameter));
      }),
    ));

  test("splitting a part leaves the others' co-measures alone", () =>
    holds(
      fc.property(blocks, any, (block, [measure, parameter]) => {
        const [merged, split] = [block.map(([a, b, c]) => [a, b + c]), block].map((each) =>
          amounts(each, measure, parameter),
        );
        isAnswer(merged);
        near([split[0], split[1] + split[2]], merged);
      }),
    ));

  test('scaling scales, and a constant goes to its own part', () =>
    holds(
      fc.property(blocks, fc.constantFrom(...SCALING), (block, [measure, parameter, taken]) => {
        const [a, b, c] = amounts(block, measure, parameter);
        const moved = block.map(([x, y, z]) => [8 * x + 100, 8 * y, 8 * z]);
        near(amounts(moved, measure, parameter), [8 * a + 100 * taken, 8 * b, 8 * c]);
      }),
    ));

  test('the order of trials does not matter, and a repeated trial is a doubled probability', () =>
    holds(
      fc.property(blocks, any, methods, (block, [measure, parameter], method) => {
        const repeated = [block[0], ...block];
        const expected = amounts(repeated, measure, parameter, { method });
        const chances = block.map((_, i) => (i ? 1 : 2) / repeated.length);
        near(amounts(repeated.toReversed(), measure, parameter, { method }), expected);
        near(amounts(block, measure, parameter, { method, chances }), expected);
      }),
    ));

  test('TVAR and the distortions are subadditive, and no co-measure exceeds its part alone', () =>
    holds(
      fc.property(
        blocks,
        fc.constantFrom(...SCALING.filter(([name]) => /tvar|wang|hazard|dual|ccoc/.test(name))),
        (block, [measure, parameter]) => {
          const alone = [0, 1, 2].map((i) =>
            risk(
              block.map((row) => row[i]),
              measure,
              parameter,
            ),
          );
          expect(risk(block.map(sum), measure, parameter)).toBeLessThanOrEqual(sum(alone) + 1e-9);
          amounts(block, measure, parameter).forEach((amount, i) =>
            expect(amount).toBeLessThanOrEqual(alone[i] + 1e-9),
          );
        },
      ),
    ));

  test('the lower tail of incomes mirrors the upper tail of losses', () =>
    holds(
      fc.property(blocks, any, methods, (block, [measure, parameter], method) => {
        const incomes = block.map((row) => row.map((x) => -x));
        const mirrored = LEVELLED.includes(measure) ? 1 - parameter : parameter;
        near(
          amounts(incomes, measure, mirrored, { method, tail: 'lower' }),
          amounts(block, measure, parameter, { method }),
        );
      }),
    ));
});
