import fc from 'fast-check';
import { callFunction } from '../../../src/engine/callFunction';
import { simulate } from '../../../src/engine/run/simulate';
import { importCsv } from '../../../src/models/imports/importCsv';
import { sum } from '../../../src/numerics/vector';
import { shape, standardDeviation } from '../../../src/statistics/moments';
import { valueAtRisk } from '../../../src/statistics/quantiles';
import { snapshotOfPlans } from '../../../src/workbook/snapshotOfPlans';
import scipy from '../../data/economy.json';
import papers from '../../data/economyPapers.json';
import { problemsOf, run } from '../../support/books';
import { calculate, expectClose, expectPathsAgree } from '../../support/formulas';

/** As the add-in calls it, on draws that repeat. */
function dfa(name, ...args): any[][] {
  let count = 0;
  return callFunction(`DFA.${name}`, args, { random: () => (++count * Math.SQRT2 * count) % 1 });
}
const down = (values) => values.map((value) => [value]);
const REGIMES = '{0.008,-0.011;0.039,0.113;0.011,0.059}';
const ONE_SD = 0.8413447460685429;
const SET = [
  ['Scenario', 'Year', 'Rate', 'Stocks'],
  [7, 2, 0.03, -0.2],
  [7, 0, 0.01, ''],
  [7, 1, 0.02, 0.1],
  [3, 0, 0.01, ''],
  [3, 1, 0.05, 0.3],
  [3, 2, 0.06, 0.4],
];
/** Runs formulas on some cells, and expects each within four standard errors of its figure. */
async function expectFigures(cells, figures, trials = 20_000) {
  const placed = Object.keys(figures).map((formula, i) => [`Z${i + 1}`, `=${formula}`]);
  const simulation = await run({ ...cells, ...Object.fromEntries(placed) }, { trials });
  for (const [cell, formula] of placed)
    expectClose(
      [formula, simulation.figure(cell)],
      [formula, figures[formula.slice(1)]],
      0,
      4 * simulation.errorOf(cell),
    );
}

describe('paths', () => {
  test('each takes its stated step', () => {
    const first = 0.04 + 0.25 * 0.01 + 0.05 * 0.2;
    expectClose(dfa('CIR', 0.04, 0.05, 0.25, 0.05, 2, 1, [[ONE_SD, 0.5]]), [[first, first + 0.25 * (0.05 - first)]]);
    expectClose(dfa('CIR', 0.01, 0.05, 0.2, 1, 2, 1, [[0.001, 0.999]]), [[0, 0.01]]);
    expectClose(dfa('MEANREVERTING', -0.02, 0, 2, 0.1, 1, 4, [[0.5, 0.5, 0.5, ONE_SD]]), [[-0.02 / 16 + 0.05]]);
    expectClose(dfa('INFLATION', down([0.02, 0.04]), 0.01, 0.5, 0.03, [[0.5, ONE_SD]]), down([0.02, 0.06]));
    expectClose(dfa('LINEAREQUITY', [[0.02, 0.03]], 0.04, 0.08, -4, 0.15, 2, [[ONE_SD, 1e-9]]), [[0.64, -1]]);
    const steady = [
      [0.01, -0.02],
      [0, 0],
      [0, 0],
    ];
    expectClose(dfa('REGIMEEQUITY', 0.12, steady), [[1.02 ** 12 - 1]]);
    expectClose(dfa('REGIMEEQUITY', 0.12, steady, 'total', 0.5, 1), [[(0.12 + 0.98 ** 12 - 1) / 2]]);
    expect(
      dfa(
        'MARKOVCHAIN',
        [
          [0, 1, null],
          [0.5, 0, 0.5],
          [0, 0, 1],
        ],
        1,
        5,
        [[0.01, 0.49, 0.99, 0.5, 0.01]],
      ),
    ).toEqual([[2, 1, 2, 3, 3]]);
  });

  test('their moments are the exact ones', () => {
    let [mean, variance] = [0.03, 0];
    for (let year = 0; year < 5; year++)
      [mean, variance] = [mean + 0.25 * (0.05 - mean), 0.75 ** 2 * variance + 0.05 ** 2 * mean];
    const kept = 1 - 0.4 / 12;
    // The expected growth over a month, by the regime of the next: two years of it, across a year end.
    let grown = [0.059 / 0.07, 0.011 / 0.07];
    for (let month = 0; month < 24; month++) {
      const [calm, volatile] = [grown[0] * 1.008, grown[1] * 0.989];
      grown = [0.989 * calm + 0.059 * volatile, 0.011 * calm + 0.941 * volatile];
    }
    const cells = {
      A1: '=DFA.CIR(0.03,0.05,0.25,0.05,5)',
      A2: '=DFA.MEANREVERTING(0.01,0.048,0.4,0.04,2,12)',
      A3: `=PRODUCT(1+DFA.REGIMEEQUITY({0.1,0.1},${REGIMES},"total"))`,
      A4: '=DFA.MARKOVCHAIN({0.7,0.3;0.4,0.6},1+(RAND()<0.5),3)',
    };
    return expectFigures(cells, {
      'DFA.MEAN(E1)': mean,
      'DFA.STDEV(E1)': Math.sqrt(variance),
      'DFA.MEAN(B2)': 0.048 - 0.038 * kept ** 24,
      'DFA.STDEV(B2)': 0.04 * Math.sqrt((1 - kept ** 48) / (1 - kept ** 2) / 12),
      'DFA.MEAN(A3)': grown[0] + grown[1],
      'DFA.PROB(A4,1)': 0.55,
      'DFA.PROB(C4,1)': 4 / 7 + (0.5 - 4 / 7) * 0.3 ** 3,
    });
  });

  test("they give Ahlgrim, D'Arcy and Gorvett's Tables 1 and 2", async () => {
    const cells = {
      A1: '=DFA.CIR(0.0112,0.05,0.25,0.05,5)',
      A2: '=DFA.LINEAREQUITY(A1:E1,0.0112,0.085,-4,0.15)',
      A3: `=DFA.REGIMEEQUITY(A1:E1,${REGIMES})`,
    };
    const { outputs } = await run(cells, { trials: 100_000, outputs: ['Sheet1!A1:E3'] });
    const { short_rate, linear_equity, regime_equity_as_excess, kurtosis_rows: kurtosis } = papers.regimes;
    const tables = [
      [short_rate, { mean: 0.0015, stdev: 0.001, cv: 0.01, middle: 0.0025, 5: 0.0035, 1: 0.006 }],
      [linear_equity, { mean: 0.01, stdev: 0.01, middle: 0.025, 5: 0.025, 1: 0.04 }],
      [regime_equity_as_excess, { mean: 0.02, stdev: 0.012, middle: 0.04, 5: 0.04, 1: 0.08 }],
    ];
    const years = (row) => outputs.slice(5 * row, 5 * row + 5).map(({ sample }) => sample);
    tables.forEach(([published, gaps]: any, row) => {
      for (const [key, figures] of Object.entries(published)) {
        if (key === 'min' || key === 'max') continue;
        const percent = Number(key.slice(1));
        const ours = years(row).map((sample) => {
          const [{ mean }, sd] = [sample.summary, standardDeviation(sample).value];
          return { mean, stdev: sd, cv: sd / mean }[key] ?? valueAtRisk(sample, percent / 100).value;
        });
        expectClose(
          [row, key, ours],
          [row, key, figures],
          0,
          gaps[key] ?? gaps[Math.min(percent, 100 - percent)] ?? gaps.middle,
        );
      }
    });
    // The paper's two rows of kurtosis are exchanged.
    const kurtosisOf = (row) => sum(years(row).map((sample) => shape(sample).excessKurtosis.value)) / 5;
    expectClose(kurtosisOf(1), sum(kurtosis.printed_under_regime) / 5, 0, 0.3);
    expectClose(kurtosisOf(2), sum(kurtosis.printed_under_linear) / 5, 0, 0.6);
  });

  test('a longer path begins as the shorter one does', async () => {
    const third = async (years) =>
      (await run({ A1: `=DFA.CIR(0.03,0.05,0.25,0.05,${years})`, A2: '=DFA.OUTPUT(C1)' }, { trials: 20 })).valuesOf(
        'A2',
      );
    expect(await third(9)).toEqual(await third(3));
  });

  test('a random parameter outside its limits fails only its own trials', async () => {
    const { outputs } = await run({
      A1: '=RAND()<0.3',
      A2: '=DFA.OUTPUT(SUM(DFA.CIR(0.03,0.05,0.25,IF(A1,-1,0.05),2)))',
      A3: '=DFA.OUTPUT(1/(1-A1))',
    });
    expect(outputs[0].sample.summary.count).toBe(outputs[1].sample.summary.count);
  });

  test('the CIR yield solves its differential equation, at the edges too', async () => {
    for (const [args, expected] of scipy.cirYields as any) expectClose(dfa('CIRYIELD', ...args), [[expected]], 1e-9);
    expect(dfa('CIRYIELD', 0.03, 0.05, 0.25, 0.05, 0)).toEqual([[0.03]]);
    await expectPathsAgree(
      'DFA.CIRYIELD(A1,0.05,A2,A3,A4)',
      { A1: [0, 0.04, 0.04, -1], A2: [0, 0.3], A3: [0, 0.1], A4: [0, 0.5, 5000] },
      { tolerance: 1e-9, floor: 1e-15 },
    );
  });

  test("independent lognormal years give Burkett, McIntyre and Sonlin's compound means", async () => {
    const { annual_mean: means, annual_sd: sds, compound_mean: published } = papers.burkett;
    const cells = means.map((mean, i) => [
      `=PRODUCT(DFA.LOGNORMAL(1+${mean},${sds[i]},RANDARRAY(5)))^0.2-1`,
      `=DFA.MEAN(A${i + 1})`,
    ]);
    const simulation = await run({ A1: cells }, { trials: 40_000, sampling: 'latin' });
    expectClose(
      means.map((_, i) => simulation.figure(`B${i + 1}`)),
      published,
      0,
      0.002,
    );
  });
});

describe('the scenario generator', () => {
  const CALM = ['inflation', 'real rate', 'long real rate', 'property', 'unemployment', 'dividend yield'].map(
    (name) => [`${name} volatility`, 0],
  );

  test('its curves solve their differential equations, at equal speeds and at none', () => {
    for (const [[kq, kr, kl, term], expected] of scipy.curves) {
      const parameters = [
        ['inflation speed', kq],
        ['Real rate speed ', kr],
        ['long real rate speed', kl],
        ['real rate start', 0.02],
        ['nominal rate floor', 'none'],
      ];
      expectClose(
        dfa(
          'ECONOMY',
          0,
          [
            ['expected inflation', term],
            ['real rate', term],
          ],
          parameters,
        ),
        down(expected),
        1e-9,
      );
    }
  });

  test("with no shocks, a yield's mean is exact: the paper's inflation means", () => {
    const { mean_year1: first, mean_year50: last } = papers.scenarios.inflation_means;
    const terms = { '1m': 1 / 12, '1y': 1, '10y': 10 };
    const series = Object.values(terms).map((term) => ['expected inflation', term]);
    const paths = callFunction('DFA.ECONOMY', [50, series], { random: () => 0.5 });
    expectClose(
      paths.map((path) => [path[0], path[49]]),
      Object.keys(terms).map((term) => [first[term], last[term]]),
      0,
      0.0006,
    );
  });

  test('a series is the same whatever else is asked for, and months compound to years', () => {
    const names = ['inflation', 'cash', 'large stocks', 'small stocks', 'property'];
    const years = dfa('ECONOMY', 2, down([...names, 'unemployment']));
    names.forEach((name, i) => {
      const [months] = dfa('ECONOMY', 3, name, undefined, undefined, 12);
      expectClose(months.slice(12, 24).reduce((grown, each) => grown * (1 + each), 1) - 1, years[i][1], 0, 1e-13);
    });
    expect(dfa('ECONOMY', 2, 'unemployment', undefined, undefined, 4)[0][7]).toBe(years[5][1]);
  });

  test('floors hold at every term, the rates add up, and the state is untouched', () => {
    const series = [0, 1, 10].flatMap((term) =>
      ['expected inflation', 'real rate', 'nominal rate'].map((name) => [name, term]),
    );
    const holds = (start, floor) => {
      const parameters = [
        ['inflation start', start],
        ['inflation floor', floor],
        ['real rate floor', floor - 0.02],
      ];
      const [stocks, ...rates] = dfa('ECONOMY', 1, [['large stocks', ''], ...series], parameters).flat();
      for (let i = 0; i < rates.length; i += 3) {
        expect(Math.min(rates[i] - floor, rates[i + 1] - floor + 0.02, rates[i + 2])).toBeGreaterThan(-1e-15);
        expectClose(rates[i] + rates[i + 1], rates[i + 2], 0, 1e-15);
      }
      expect(dfa('ECONOMY', 1, 'large stocks', [parameters[0], ['nominal rate floor', 'None']])).toEqual([[stocks]]);
    };
    const rate = fc.double({ min: -0.15, max: 0.1, noNaN: true });
    fc.assert(fc.property(rate, rate, holds), { seed: 1, numRuns: 20 });
  });

  test('own paths replace a series and move those that follow from it; after a blank the simulation resumes', () => {
    const series = down([
      'inflation',
      'expected inflation',
      'nominal rate',
      'real rate',
      'cash',
      'small stocks',
      'dividend yield',
      'unemployment',
    ]);
    const paths = [
      ['inflation', 0.1, ''],
      ['nominal rate', 0.06, null],
      ['small stocks', '', -0.3],
      ['dividend yield', 0.04, ''],
    ];
    const rows = dfa('ECONOMY', 2, series, [...CALM, ['unemployment speed', 0]], paths);
    const force = Math.log(1.1);
    const [first, second] = [0, 1].map((year) => rows.map((row) => row[year]));
    expectClose(first.toSpliced(5, 1), [
      0.1,
      force,
      0.06,
      0.06 - force,
      Math.expm1(0.06),
      0.04,
      0.06 - 0.035 * (force - 0.01),
    ]);
    expectClose([second[1], second[5], second[6]], [0.048 + (force - 0.048) * (1 - 0.4 / 12) ** 12, -0.3, 0.04]);
  });

  test('its table of defaults can be given back to it', () => {
    const series = down(['nominal rate', 'small stocks', 'dividend yield']);
    expect(dfa('ECONOMY', 1, series, dfa('ECONOMYPARAMETERS'))).toEqual(dfa('ECONOMY', 1, series));
  });

  test('a random parameter is refused', async () => {
    const [problem] = await problemsOf({
      A1: [['inflation mean', '=RAND()/10']],
      C1: '=DFA.OUTPUT(DFA.ECONOMY(1,"cash",A1:B1))',
    });
    expect(problem.message).toMatch(/parameters of DFA.ECONOMY cannot be random/);
  });
});

describe('scenario sets', () => {
  test('a path is found by number, in order of period, without period 0', () => {
    expect(dfa('SCENARIOPATH', SET, 7, ' stocks')).toEqual([[0.1, -0.2]]);
    expect(
      dfa(
        'SCENARIOPATH',
        [
          ['Run', 'Year 0', 'Year 1', 'Year 10'],
          [2, 1, 2, 3],
          [1, 4, 5, 6],
          [null, null, null, null],
        ],
        1,
      ),
    ).toEqual([[5, 6]]);
    expect([0.49, 0.5].map((u) => dfa('SCENARIONUMBER', SET, u)[0][0])).toEqual([3, 7]);
  });

  test('an imported set keeps the series of a scenario together', async () => {
    const { plans, summary } = importCsv(Uint8Array.from(Buffer.from(SET.join('\n'))), { kind: 'scenarios' });
    expect(summary).toBe('Read 2 scenarios of 2 series, for the periods 1 to 2.');
    const { outputs } = await simulate(snapshotOfPlans(plans), { trials: 40, outputs: ['Scenario!B7:C8'] });
    const paths = Array.from({ length: 40 }, (_, trial) => outputs.map(({ sample }) => sample.values[trial]).join());
    expect([...new Set(paths)].sort()).toEqual(['0.02,0.03,0.1,-0.2', '0.05,0.06,0.3,0.4']);
    expect(() => importCsv(Uint8Array.from(Buffer.from(SET.slice(0, -1).join('\n'))), { kind: 'scenarios' })).toThrow(
      /same periods/,
    );
  });

  test("a drawn path may stand in the generator's", () =>
    expectFigures(
      {
        A1: SET,
        A9: '=DFA.SCENARIONUMBER(A1:D7)',
        A10: [['inflation', '=DFA.SCENARIOPATH(A1:D7,A9,"Rate")']],
        A11: '=DFA.ECONOMY(2,"expected inflation",,A10:C10)',
      },
      { 'DFA.MEAN(B11)': Math.log(1.03 * 1.06) / 2 },
      2000,
    ));
});

describe('calibration', () => {
  test('mean reversion agrees with SciPy, errors too', () => {
    const rates = down([null, 'Rate', ...scipy.rates, null]);
    expectClose(dfa('FITREVERSION', rates, 4), scipy.constant, 1e-5);
    expectClose(dfa('FITREVERSION', rates, 4, 'cir'), scipy.cir, 1e-5);
    expectClose(dfa('FITREVERSION', [scipy.jobless], 4, undefined, [scipy.rates]), scipy.driven, 1e-5);
  });

  test('it recovers the parameters of a path with no noise', () => {
    const recovers = (mean, speed) => {
      const fit = dfa('FITREVERSION', dfa('MEANREVERTING', 0.5, mean, speed, 0, 8));
      expectClose(
        fit.map(([value]) => value),
        [mean, speed, 0],
        0,
        1e-9,
      );
    };
    fc.assert(
      fc.property(
        fc.double({ min: -0.1, max: 0.1, noNaN: true }),
        fc.double({ min: 0.05, max: 0.9, noNaN: true }),
        recovers,
      ),
      { seed: 1, numRuns: 30 },
    );
  });

  test.each(Object.entries(scipy.regimes))("the %s of a regime fit agree with SciPy's", (show, expected) =>
    expectClose(dfa('FITREGIMES', [scipy.returns], show), expected, 1e-4),
  );
});

test.each([
  ['CIR', [0.01, 0.05, 0.25, 0.05, undefined], /years of DFA.CIR is missing or blank/],
  ['CIR', [0.01, 0.05, 0.25, 0.05, 101], /at most 100/],
  ['CIR', [0.01, 0.05, 1.2, 0.05, 3], /overshoots the mean. Raise steps/],
  ['CIR', [[[0.01, 0.02]], 0.05, 0.25, 0.05, 3], /must be one value/],
  ['CIR', [0.01, 0.05, 0.25, 0.05, 3, 1, [[0.5, 0.5]]], /of 3 cells/],
  ['INFLATION', [[[0.01, 0.02]], 0, 1, 0.1, [[0.5, 1]]], /above 0 and below 1, but row 1, column 2 is 1/],
  ['INFLATION', [[[0.01, null]], 0, 1, 0.1], /column 2 must hold a number/],
  [
    'REGIMEEQUITY',
    [
      0.01,
      [
        [0, 0.1, 0.1],
        [0, 0.2, 0.1],
      ],
    ],
    /three rows/,
  ],
  [
    'REGIMEEQUITY',
    [
      0.01,
      [
        [0, 0],
        [0.1, 0.2],
        [1.1, 5.9],
      ],
    ],
    /chance of leaving.*is 1.1/,
  ],
  [
    'MARKOVCHAIN',
    [
      [
        [0.7, 0.4],
        [0.3, 0.6],
      ],
      1,
      3,
    ],
    /must add up to 1/,
  ],
  [
    'MARKOVCHAIN',
    [
      [
        [0.7, 0.3],
        [0.4, 0.6],
      ],
      1.5,
      3,
    ],
    /whole number from 1 to 2/,
  ],
  ['ECONOMY', [1, 'gold'], /does not take "gold".*Choose from/],
  ['ECONOMY', [1, [['cash', 5]]], /"cash" has no term/],
  ['ECONOMY', [1, 'cash', [['inflation men', 0.03]]], /DFA.ECONOMYPARAMETERS lists/],
  ['ECONOMY', [1, 'cash', [['inflation mean', 4.8]]], /"inflation mean".*below 1/],
  ['ECONOMY', [1, 'cash', [['inflation mean', null]]], /must hold a number/],
  [
    'ECONOMY',
    [
      1,
      'cash',
      [
        ['inflation mean', 0],
        ['inflation mean', 0],
      ],
    ],
    /given again/,
  ],
  ['ECONOMY', [1, 'cash', [['real rate with inflation', -0.9]]], /add up to 1 at most/],
  ['ECONOMY', [1, 'cash', undefined, [['inflation', 0.1]], 4], /then 4 cells/],
  [
    'ECONOMY',
    [
      1,
      'cash',
      undefined,
      [
        ['real rate', 0],
        ['nominal rate', 0],
      ],
    ],
    /both a real and a nominal/,
  ],
  ['ECONOMY', [1, 'cash', undefined, undefined, 5], /whole months/],
  ['SCENARIOPATH', [SET, 5, 'Rate'], /no scenario of this number/],
  ['SCENARIOPATH', [SET, 3], /name a series: Rate, Stocks/],
  ['SCENARIOPATH', [SET.slice(1), 3, 'Rate'], /must be its headings/],
  ['SCENARIOPATH', [SET.with(1, [7, 2, null, 0]), 3, 'Rate'], /row 2, column 3 is blank/],
  ['FITREVERSION', [[[1, 2, null, 3, 2]]], /no gap/],
  ['FITREVERSION', [[[1, 2, 4, 8, 17]]], /does not revert/],
  ['FITREVERSION', [[[1, 1, 1, 1, 1]]], /must vary/],
  ['FITREVERSION', [[[1, 0, 2, 1, 1]], 1, 'cir'], /above 0/],
  ['FITREVERSION', [[[1, 0, 2, 1, 1, null]], 1, undefined, [[null, 1, 3, 2, 5, 1]]], /beside each/],
  ['FITREGIMES', [[scipy.returns.slice(0, 35)]], /at least 36/],
  ['FITREGIMES', [[scipy.returns.map((each) => 100 * each)]], /Give 5% as 0.05/],
  ['FITREGIMES', [[Array(40).fill(0.01)]], /do not settle/],
])('DFA.%s says what is wrong (%#)', (name, args, message) =>
  expect(dfa(name, ...args)[0][0].message).toMatch(message),
);

test('a bad parameter is laid at its cell, and a blank optional one is left out', async () => {
  const cells = { A1: -0.05, A2: [[0.5, 0.5]] };
  expect(calculate('DFA.LINEAREQUITY({0.02,0.02},0.02,0.08,-4,0.1,B1,A2:B2)', cells)).toEqual([[0.1, 0.1]]);
  const [{ cell }] = await problemsOf({ ...cells, C1: '=DFA.OUTPUT(SUM(DFA.CIR(0.01,0.05,0.25,A1,2)))' });
  expect(cell).toBe('Sheet1!A1');
});
