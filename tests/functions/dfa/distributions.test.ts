import fc from 'fast-check';
import { FAMILIES, findFamily } from '../../../src/actuarial/distributions/families';
import { callFunction } from '../../../src/engine/callFunction';
import { findFunction } from '../../../src/functions/catalogue';
import { fixedQuantile } from '../../../src/functions/dfa/draws/fixedQuantile';
import { readVariable, resolveVariable } from '../../../src/functions/dfa/draws/readVariable';
import { ancestorsOf } from '../../../src/ir/column';
import { Columns } from '../../../src/ir/columns';
import { tabulateQuantile } from '../../../src/ir/tabulateQuantile';
import { normalCdf } from '../../../src/numerics/normal';
import { Matrix } from '../../../src/workbook/matrix';
import scipy from '../../data/distributions.json';
import actuar from '../../data/lossModels.json';
import { problemsOf, run } from '../../support/books';
import { calculate, expectClose, expectPathsAgree } from '../../support/formulas';

const call = (name, ...args): any =>
  callFunction(
    `DFA.${name}`,
    args.map((arg) => (Array.isArray(arg) ? [arg] : arg)),
  )[0][0];
const written = (args) => args.map((arg) => (Array.isArray(arg) ? `{${arg}}` : JSON.stringify(arg))).join();
const isPlain = (args) => args.slice(1).every((arg) => typeof arg !== 'string');
const drawOf = (args, u = '') =>
  isPlain(args)
    ? `DFA.${args[0]}(${written(args.slice(1))}${u && `,${u}`})`
    : u
      ? `DFA.QUANTILE(${u},${written(args)})`
      : `DFA.DRAW(${written(args)})`;
const MEASURES = ['mean', 'variance', 'skewness', 'excess kurtosis'];

test('the reference values cover every family', () => {
  expect(new Set(scipy.cases.map(({ args }) => args[0]))).toEqual(new Set(FAMILIES.map(({ name }) => name)));
});

describe.each(scipy.cases.map((each) => [written(each.args), each] as const))('%s', (_, expected) => {
  const { args, quantiles } = expected;

  test('matches SciPy', () => {
    expectClose(
      scipy.levels.map((p) => call('QUANTILE', p, ...args)),
      quantiles,
      1e-9,
    );
    for (const name of ['cdf', 'survival', 'density']) {
      quantiles.forEach((x, i) => {
        // Beside an end of the support, the last digits of x decide a probability.
        const lastDigits = name === 'density' ? 0 : 4 * Number.EPSILON * Math.abs(x) * expected.density[i];
        // Just inside a truncation, it is a difference of two tails.
        const floor = name === 'cdf' && args.includes('min') ? 1e-14 : lastDigits;
        expectClose([name, x, call(name, x, ...args)], [name, x, expected[name][i]], 1e-9, floor);
      });
    }
    expected.moments.forEach((moment, i) =>
      expectClose([MEASURES[i], call('MOMENT', MEASURES[i], ...args)], [MEASURES[i], moment], 1e-9, i < 2 ? 0 : 1e-11),
    );
    for (const [limit, mean] of expected.limited) expectClose(call('LIMITEDMEAN', limit, ...args), mean, 1e-9);
  });

  test('has the same quantiles on columns, and its draws fit', async () => {
    const trials = 4096;
    const cells = {
      A1: `=DFA.OUTPUT(CHOOSE(1+RAND()*8,${scipy.levels}))`,
      A2: `=DFA.OUTPUT(${drawOf(args, 'A1')})`,
      A3: `=DFA.OUTPUT(${drawOf(args)})`,
    };
    const simulation = await run(cells, { trials, sampling: 'montecarlo' });
    const [levels, found, draws] = ['A1', 'A2', 'A3'].map(simulation.valuesOf);
    expectClose(
      scipy.levels.map((p) => found[levels.indexOf(p)]),
      quantiles,
      1e-9,
    );
    // The bound of Dvoretzky, Kiefer and Wolfowitz on the Kolmogorov distance, at a level of 1e-5.
    const shares = quantiles.map((x) => draws.filter((draw) => draw <= x).length / trials);
    expectClose(shares, expected.cdf, 0, Math.sqrt(Math.log(2e5) / (2 * trials)));
  });
});

test.each(actuar.cases)(
  '$family has the parameters and limited moments of actuar',
  ({ family, parameters, ...expected }) => {
    const at = (name, ...more) => actuar.limits.map((limit) => call(name, limit, ...more, family, parameters));
    expectClose(at('CDF'), expected.cdf, 1e-9);
    expectClose(at('LIMITEDMEAN'), expected.limitedMean, 1e-9);
    expectClose(at('LIMITEDMOMENT', 2), expected.limitedSquare, 1e-9);
  },
);

describe.each(FAMILIES.map((family) => [family.name, family] as const))('%s', (name, family) => {
  const examples = family.parameters.map(({ example }) => example);

  test('agrees between the paths with random parameters, impossible ones too', async () => {
    const choices = examples.flatMap((value, i) =>
      typeof value === 'number'
        ? [[`A${i + 1}`, [value, value, value, value, value * 1.25, value * 0.9, 0, -value]]]
        : [],
    );
    const args = examples.map((value, i) => (typeof value === 'number' ? `A${i + 1}` : `{${value}}`));
    const u = [1e-9, 0.004, 0.3, 0.5, 0.7, 0.93, 1 - 1e-9, 1];
    await expectPathsAgree(`DFA.${name}(${args},B1)`, { ...Object.fromEntries(choices), B1: u }, { tolerance: 1e-9 });
  });

  test('stays on columns with fixed parameters', () => {
    const columns = new Columns();
    const context: any = { columns, warn: () => undefined };
    const args = examples.map((value) => (typeof value === 'number' ? columns.of(value) : Matrix.row(value)));
    const draw = (findFunction(`DFA.${name.toUpperCase()}`) as any).columns.call(
      context,
      columns,
      ...args,
      columns.uniform('u'),
    );
    expect(ancestorsOf([draw]).length).toBeLessThan(120);
    expect(draw.low).toBeLessThanOrEqual(call(name, ...examples, 2 ** -52));
    expect(draw.high).toBeGreaterThanOrEqual(call(name, ...examples, 1 - 2 ** -52));
  });
});

test.each(FAMILIES.filter((family) => family.fromMeanAndCv).map(({ name }) => name))(
  '%s takes its parameters from a mean and a cv',
  (name) => {
    const [mean, cv] = name === 'beta' ? [0.2, 1.2] : [40, 1.2];
    const moment = (measure) => calculate(`DFA.MOMENT("${measure}","${name}",DFA.PARAMETERS("${name}",${mean},${cv}))`);
    expectClose([moment('mean'), moment('cv')], [mean, cv], 1e-9);
  },
);

describe('tables', () => {
  const valueAt = (u, law) => (tabulateQuantile(columns, columns.of(u), law)?.recipe as any)?.value;
  const columns = new Columns();

  test('hold for any shapes and any u', () => {
    const shape = fc.integer({ min: -15, max: 30 }).map((power) => 10 ** (power / 10));
    const level = fc.double({ min: -8.2, max: 8.2, noNaN: true }).map((z) => normalCdf(z));
    const property = fc.property(
      fc.constantFrom('gamma', 'beta', 'inversegaussian'),
      shape,
      shape,
      level,
      (name, a, b, u) => {
        const distribution = findFamily(name)!.create(a, b);
        const { low, high } = distribution;
        const law = { key: `test ${name} ${a} ${b}`, low, high, quantile: (p, q) => distribution.quantile(p, q) };
        const p = Math.min(u, 1 - 2 ** -53);
        expectClose(valueAt(p, law), distribution.quantile(p), 1e-9, 1e-299);
      },
    );
    fc.assert(property, { numRuns: 60 });
  });

  test('are right for a u far below any draw', async () => {
    await expectPathsAgree('DFA.GAMMA(3,2,A1)', { A1: [1e-17, 1e-100, 1e-300, 0.5] }, { tolerance: 1e-9 });
    await expectPathsAgree('DFA.POISSON(2000,A1)', { A1: [1e-17, 1e-100, 1e-300, 0.5] });
  });

  test('are refused for a curve with a corner, or with noise', () => {
    const law = (key, quantile) => ({ key, low: 0, high: Infinity, quantile });
    expect(
      valueAt(
        0.5,
        law('corner', (p) => Math.max(p, 2 * p - 0.37)),
      ),
    ).toBeUndefined();
    expect(
      valueAt(
        0.5,
        law('noise', (p, q) => (p / q) * (1 + 1e-8 * Math.sin(1e9 * p))),
      ),
    ).toBeUndefined();
  });
});

test.each([
  ['DFA.BINOMIAL(2,0.5,A1)', [0.25, 0.2500001, 0.75, 0.7500001], [0, 1, 1, 2]],
  ['DFA.DISCRETE({1,2,3,4},{0.1,0.2,0.6999,0.0001},A1)', [0.1, 0.3, 0.3000001, 0.9999], [1, 2, 3, 3]],
  ['DFA.WHOLEUNIFORM(1,100,A1)', [0.07, 0.55, 0.5500001, 0.99], [7, 55, 56, 99]],
  ['DFA.BERNOULLI(0.9,A1)', [0.1, 0.1000001], [0, 1]],
  ['DFA.BINNED(0,3,{1,0,1},A1)', [0.5, 0.75], [1, 2.5]],
  ['DFA.PIECEWISECDF(0,10,{0,5,5},{0.2,0.4,0.8},A1)', [0.1, 0.3, 0.6, 0.9], [0, 2.5, 5, 7.5]],
  ['DFA.QUANTILE(A1,"discrete",{1,2,3,4},{1,1,1,1},"min",2,"max",3.5)', [0.01, 0.5, 0.51, 0.99], [2, 2, 3, 3]],
  ['DFA.QUANTILE(A1,"empirical",{1,2,9},"splice",5,0.2,"uniform",0,15)', [0.4, 0.8, 0.9], [1, 2, 10]],
  ['DFA.QUANTILE(A1,"empirical",{1,2,9},"splice",5,0.2,"uniform",0,15,"min",2,"max",10)', [0.8, 0.9], [2, 7.5]],
  ['DFA.NORMAL(5,0,A1)+DFA.LOGNORMAL(2,0,A1)+DFA.POISSON(0,A1)', [0.01, 0.99], [7, 7]],
])('%s is the least x with F(x) ≥ u', async (formula, levels, expected) => {
  expectClose(
    levels.map((A1) => calculate(formula, { A1 })),
    expected,
  );
  await expectPathsAgree(formula, { A1: levels });
});

test('a count comes back from its own cumulative probability', () => {
  for (const family of [
    ['poisson', 3.3],
    ['claimcount', 20, 0.1],
    ['poisson', 3, 'shift', 0.1],
  ]) {
    for (let n = 0; n < 15; n++) {
      const x = n + (family[2] === 'shift' ? 0.1 : 0);
      expect(call('QUANTILE', call('CDF', x, ...family), ...family)).toBe(x);
      expect(call('DENSITY', x, ...family)).toBeGreaterThan(0);
    }
  }
});

test.each([
  ['normal', 1, 2, 'min', 0],
  ['normal', 1, 2, 'max', 0],
  ['student', 3, 5000, 2, 'max', 5001],
  ['logistic', 1, 2, 'min', 1e-9, 'max', 3],
  ['lognormal', 100, 200, 'max', 1000],
  ['pert', 0, 1, 9, 'min', 2],
  ['tweedie', 10, 3, 1.5, 'max', 20],
  ['claimcount', 10, 0.1, 'min', 1],
])('%s, truncated, is tabulated', async (name, ...args) => {
  const variable = readVariable<any>(
    name,
    args.map((arg) => Matrix.row([arg])),
  );
  const { distribution, key } = resolveVariable(variable, { date1904: false });
  const columns = new Columns();
  expect(fixedQuantile(columns, { key: key(), distribution }, columns.uniform('u'))).toBeDefined();
  const formula = `DFA.QUANTILE(A1,${written([name, ...args])})`;
  await expectPathsAgree(formula, { A1: [1e-12, 0.02, 0.6, 1 - 1e-12] }, { tolerance: 1e-9, floor: 1e-11 });
});

test('a random truncation or shift agrees between the paths', async () => {
  const choices = { A1: [0.1, 0.8], A2: [10, 30, 99], A3: [-5, 2, 'a'] };
  await expectPathsAgree('DFA.QUANTILE(A1,"gamma",2,10,"min",A2,"max",50,"shift",A3)', choices, { tolerance: 1e-9 });
  await expectPathsAgree('DFA.QUANTILE(A1,"gamma",2,A2,"shift",A3)', choices, { tolerance: 1e-9 });
  await expectPathsAgree(
    'DFA.QUANTILE(A1,A4,2,10,"max",50)',
    { A1: [0.1, 0.8], A4: ['gamma', 'weibull', 'x'] },
    { tolerance: 1e-9 },
  );
});

test.each(['normal', 'lognormal', 'lognormalfromlogs'])(
  'a truncated %s with random parameters agrees between the paths, in a far tail too',
  async (name) => {
    const choices = { A1: [1e-6, 0.3, 1 - 1e-12], A2: [1, 2, 3], A3: [0.1, 0.1, 2, 0, -1], A4: [-1, 0.5, 2.5, 4.5] };
    for (const bounds of ['"min",A4', '"max",A4', '"min",A4,"max",4']) {
      await expectPathsAgree(`DFA.QUANTILE(A1,"${name}",A2,A3,${bounds})`, choices, { trials: 40, tolerance: 1e-9 });
    }
  },
);

test('a count with a random mean can size a range', async () => {
  const cells = { A1: '=DFA.POISSON(DFA.UNIFORM(1,3))', A2: '=DFA.OUTPUT(SUM(OFFSET(C1,0,0,A1+1)*0+1)-A1)' };
  expect(new Set((await run(cells)).valuesOf('A2'))).toEqual(new Set([1]));
});

test('lists skip blank rows, and read text that is a number', () => {
  const A1 = [
    [10, '25%'],
    [null, null],
    ['1,000', 0.75],
  ];
  expect(calculate('DFA.MOMENT("mean","discrete",A1:A4,B1:B4)', { A1 })).toBe(752.5);
  expect(calculate('DFA.MOMENT("mean","Negative Binomial",A1:D1,"max",E1)', { A1: [[2, 0.5]] })).toBe(2);
});

test.each([
  ['DFA.GAMMA(A1,10)', { A1: -2 }, 'A1', /shape of DFA.GAMMA must be above 0/],
  ['DFA.POISSON(A1)', { A1: 'many' }, 'A1', /"many"/],
  ['DFA.POISSON(1E+17)', {}, 'H1', /too large/],
  ['DFA.TRIANGULAR(0,11,10)', {}, 'H1', /mode, 11/],
  ['DFA.PERT(5,3,1)', {}, 'H1', /min, 5/],
  ['DFA.HYPERGEOMETRIC(11,2,10)', {}, 'H1', /population/],
  ['DFA.TWEEDIE(1E+9,1,1.1)', {}, 'H1', /10,000 claims/],
  ['DFA.EMPIRICAL(A1:A3)', { A1: [[1], ['n/a'], [3]] }, 'A2', /"n\/a"/],
  ['DFA.EMPIRICAL(A1:A3)', {}, 'H1', /blank/],
  [
    'DFA.DISCRETE(A1:A2,B1:B2)',
    {
      A1: [
        [1, 0.5],
        [2, null],
      ],
    },
    'B2',
    /pairs/,
  ],
  ['DFA.DISCRETE({1,2},{1,2,3})', {}, 'H1', /equally long/],
  ['DFA.DISCRETE({1,2},{1,-2})', {}, 'H1', /negative/],
  ['DFA.PIECEWISECDF(0,10,{5,2},{0.1,0.2})', {}, 'H1', /2 comes after 5/],
  ['DFA.PIECEWISECDF(0,10,{2,5},{10,20})', {}, 'H1', /ascend from 0 to 1/],
  ['DFA.DRAW("gama",2,10)', {}, 'H1', /must be one of.*"gama"/],
  ['DFA.DRAW("gamma",2,"min",1)', {}, 'H1', /missing.*shape, scale/],
  ['DFA.DRAW("gamma",2,10,0.5)', {}, 'H1', /then only/],
  ['DFA.DRAW("normal",A1:B1)', { A1: 2 }, 'B1', /blank/],
  ['DFA.DRAW("gamma",2,10,"min",5,"max",4)', {}, 'H1', /min, 5/],
  ['DFA.DRAW("poisson",2,"min",1.2,"max",1.8)', {}, 'H1', /leaves none/],
  ['DFA.DRAW("uniform",0,1,"min",2)', {}, 'H1', /leaves none/],
  ['DFA.DRAW("uniform",0,1,"min",1)', {}, 'H1', /leaves none/],
  ['RAND()*DFA.MOMENT("mean","pareto",1,100)', {}, 'H1', /mean of this distribution is infinite/],
  ['RAND()*DFA.MOMENT("sd","student",2,0,1)', {}, 'H1', /variance of this distribution is infinite/],
  ['DFA.DRAW("pareto",DFA.PARAMETERS("pareto",100,0.5))', {}, 'H1', /cv above 1/],
])('%s is refused', async (formula, cells, cell, message) => {
  const [problem] = await problemsOf({ ...cells, H1: `=DFA.OUTPUT(${formula})` });
  expect(problem).toMatchObject({ cell: `Sheet1!${cell}`, message: expect.stringMatching(message) });
});

test.each([
  ['DFA.PARETO(0.9,100)', true],
  ['DFA.BURR(0.5,2,1+RAND())', true],
  ['DFA.DRAW("singlepareto",1,100,"min",200)', true],
  ['DFA.DRAW("singlepareto",1,100,"max",200)', false],
  ['DFA.PARETO(1.1,100)', false],
])('%s warns of an infinite mean: %s', async (formula, warns) => {
  const { warnings } = await run({ A1: `=DFA.OUTPUT(${formula})` });
  expect(warnings.some((warning) => /Sheet1!A1: .*infinite mean/.test(warning))).toBe(warns);
});
