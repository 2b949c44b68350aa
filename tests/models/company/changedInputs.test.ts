import { expectNear, runCompany, small } from './runCompany';

describe('in a company whose plan and economy are not level', () => {
  let run;
  beforeAll(async () => {
    const spec = small({ lines: 3, years: 3 }, { OpeningRate: 0.02, LongRunRate: 0.08 }, { CycleExposure: 0 });
    const [calm, shrinking, closed] = spec.lines;
    const lines = [
      { ...calm, LineRisk: 0, CatastropheShare: 0 },
      { ...shrinking, Growth: -0.5 },
      { ...closed, Volume: 0, FixedKept: 0.6 },
    ];
    const record = ['Inflation', 'Line 1|Gross written premium'];
    run = await runCompany({ ...spec, lines }, { trials: 1000, record });
  });

  test('inflation has the mean expected, though the short rate is expected to rise', () => {
    const { mean, squares, count } = run.samples('Inflation').at(-1).summary;
    expect(Math.abs(mean - 0.025)).toBeLessThan((4 * Math.sqrt(squares)) / count);
  });

  test('a line with its risk off does not price on random inflation', () => {
    const { min, max } = run.samples('Line 1|Gross written premium').at(-1).summary;
    expect(max - min).toBeLessThan(1e-6);
  });

  test('a line shrinks as planned, even by more than its lapses', () =>
    expectNear(run.shown('Line 2|Policies'), [1, 0.5, 0.25, 0.125], 1e-12));

  test('fixed expenses dwindle in run-off', () => {
    const prices = run.shown('Prices').slice(1);
    const expected = [4800, 2880, 1728].map((amount, i) => amount * prices[i]);
    expectNear(run.shown('Line 3|Expenses, less ceding commission'), expected, 1e-6);
  });
});

test('paths of the generator and of a scenario set replace the model’s own', async () => {
  const spilled = (formula) => [formula, null];
  const run = await runCompany(small({ years: 2 }), {
    trials: 50,
    edits: {
      OwnRate: spilled('=DFA.ECONOMY(2,{"nominal rate",0.25;"inflation",""})'),
      OwnReturn: spilled('=DFA.SCENARIOPATH({"Scenario",1,2;1,0.1,0.3;2,-0.1,-0.3},DFA.WHOLEUNIFORM(1,2))'),
    },
    record: ['ShortRate', 'Inflation', 'MarketReturn', 'Surplus'],
  });
  const last = (name) => run.samples(name).at(-1).values;
  for (const [own, used] of [
    ['OwnRate', 'ShortRate'],
    ['OwnInflation', 'Inflation'],
  ]) {
    expect(last(used)[0]).toBeCloseTo(run.shown(own)[1], 12);
    expect(new Set(last(used)).size).toBeGreaterThan(25);
  }
  expect(new Set(last('MarketReturn'))).toEqual(new Set([0.3, -0.3]));
  expect(run.gap).toMatchObject({ count: 50, errors: 0 });
  // The reports need the opening surplus to stay exact.
  expect(run.simulation.warnings.join()).toMatch(/Statutory!B\d+.*does not depend on any draw/);
});

test('text in a path stops the run, and is not passed over', async () => {
  const { problems } = await runCompany(small({ years: 1 }), { edits: { OwnRate: 'high' } }).catch((error) => error);
  expect(problems[0].message).toContain('Economy!OwnRate must be');
});

test('no tax with a minimum tax, and a book value with no par, each break a rule', async () => {
  const edits = { TaxRate: '=DFA.BERNOULLI(0.5)*0.35', Pars1: ['=DFA.BERNOULLI(0.5)*9000'] };
  const run = await runCompany(small({ years: 1 }), { trials: 40, edits, record: ['TaxRate', 'Pars1', 'InputFaults'] });
  const [rates, pars, faults] = ['TaxRate', 'Pars1', 'InputFaults'].map((name) => [...run.samples(name)[0].values]);
  expect(faults.map((count) => count !== 0)).toEqual(rates.map((rate, i) => rate * pars[i] === 0));
});
