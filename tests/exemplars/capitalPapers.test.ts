import { callFunction } from '../../src/engine/callFunction';
import { simulate } from '../../src/engine/run/simulate';
import { meyersFinancing } from '../../src/exemplars/cost-of-financing/financing';
import { bear } from '../../src/exemplars/returns-on-capital/bear';
import { meyersUnderwriting } from '../../src/exemplars/underwriting-risk/underwriting';
import { snapshotOfPlans } from '../../src/workbook/snapshotOfPlans';
import papers from '../data/capitalPapers.json';
import philbrick from '../data/philbrickPainter.json';
import { runExemplar } from '../support/exemplars';
import { expectClose } from '../support/formulas';

const { financing, underwriting } = papers as any;
const call = (name, ...args): any[][] => callFunction(name, args);
const within = (actual, expected, tolerance) => expectClose(actual, expected, 0, tolerance);
const sum = (values) => values.reduce((a, b) => a + b, 0);

/** Runs one sheet of an exemplar, which must give no warning. */
async function runSheet(plan, options) {
  const named = await runExemplar([plan], options);
  expect(named.warnings).toEqual([]);
  return named;
}

describe("Meyers's cost of financing", () => {
  const LINES = ['GL', 'PL', 'Auto', 'Prop', 'Cat'];
  const [means, sds] = [
    financing.segments.map((each) => [each[2]]),
    financing.segments.map((each) => [each[2] * each[3]]),
  ];
  const table = (b, cat, measure, parameter) =>
    call('DFA.MIXTURECAPITAL', means, sds, b, cat, 0.02, measure, parameter);
  const byLine = (figures) => LINES.map((line) => figures[line]);

  test('Table 3.2: the sd and the 99th percentile against the mixing variance', () => {
    const { inputs, published } = financing['noncat-mixing'];
    within(
      inputs.b_values.map((b) => table(b, 0, 'sd', 1).at(-1)![2]),
      published.sd,
      1,
    );
    within(
      inputs.b_values.map((b) => table(b, 0, 'xtvar', 0.99).at(-1)![1]),
      published.var,
      1500,
    );
  });

  test('Tables 4.2 and 4.3: VAR is not subadditive, and the sd is not monotone', () => {
    const { inputs, published } = financing['toy-risk-measures'];
    const both = inputs.var_x1.map((x, i) => x + inputs.var_x2[i]);
    const measure = (name, parameter) => (values) => call('DFA.RISKMEASURE', [values], name, parameter)[0][0];
    expect([inputs.var_x1, inputs.var_x2, both].map(measure('var', 0.85))).toEqual(published.var);
    within([inputs.sd_x1, inputs.sd_x2].map(measure('meansd', 2)), published.mean_plus_2sd, 0.005);
  });

  test.each(['tvar-gross', 'sd-gross', 'tvar-reinsured', 'sd-reinsured'])('Tables 8.3 to 9.7: %s', (name) => {
    const { inputs, published } = financing[name];
    const multiple = inputs.sd_multiple;
    const rows = table(0.03, inputs.retention ?? 250e6, multiple ? 'sd' : 'xtvar', multiple ?? 0.99);
    const column = (i) => rows.map((row) => row[i]);
    if (!multiple) {
      within(column(0), [...published.mean_without, published.total_mean], 50);
      within(column(1), [...published.var_without, published.total_var], 1500);
    }
    within(
      column(2),
      [...(published.tvar_without ?? published.sd_without), published.total_tvar ?? published.total_sd],
      50,
    );
    within(
      column(3).map((x) => x / (multiple ?? 1)),
      [...published.marginal, published.sum_of_marginals],
      50,
    );
    within(column(4), [...published.share, 1], 1e-5);
    within(column(5).at(-1), published.capital, 50);
    const schedules = LINES.map((line) =>
      column(5)
        .slice(0, -1)
        .filter((_, i) => (financing.segments[i]?.[0] ?? 'Cat') === line)
        .reverse(),
    );
    within(schedules, byLine(published.allocated), 50);
    within(
      schedules.map((held) => call('DFA.RELEASES', [held], 0.06)[0]),
      byLine(published.released),
      50,
    );
    within(
      schedules.map((held) => call('DFA.COSTOFCAPITAL', [held], 0.06, 0.12)[0][0]),
      byLine(published.cost_of_capital),
      50,
    );
  });

  function expectPricing(read, { published }) {
    within(read('PresentLoss'), byLine(published.apv_loss), 50);
    within(read('Financing'), byLine(published.cost_of_financing), 50);
    within(read('Premium'), byLine(published.premium), 50);
    within(
      read('Premium').map((premium) => premium * read('Expense')[0]),
      byLine(published.other_expense),
      50,
    );
    within(
      [...read('Ratio'), ...read('TargetRatio')],
      [...byLine(published.combined_ratio), published.overall_combined_ratio],
      6e-5,
    );
  }

  test.each(['tvar', 'sd'])('the exemplar by %s: exact, simulated, and at the best retention', async (measure) => {
    const read = await runSheet(meyersFinancing.build()[measure === 'sd' ? 1 : 0], { trials: 30_000 });
    for (const [side, name] of [
      ['Gross', 'gross'],
      ['Net', 'reinsured'],
    ]) {
      const { published } = financing[`${measure}-${name}`];
      within(read(`Exact${side}`)[0], published.capital, 50);
      within(read(`${side}Financing`)[0], published.total_cost_of_financing ?? published.total_cost_of_capital, 50);
      const [simulated, errors] = [read(`${side}Simulated`), read(`${side}SimulatedError`)];
      read(`${side}Capital`).forEach((exact, i) => within(simulated[i], exact, 4 * errors[i]));
    }
    const { published } = financing[`optimal-retention-${measure}`];
    within(
      read('Best').filter((_, i) => i % 2 === 0),
      published.retention,
      5000,
    );
    within(
      read('Best').filter((_, i) => i % 2 === 1),
      published.cost_of_financing,
      5,
    );
    if (measure === 'tvar') expectPricing(read, financing['target-ratios-b03']);
  });

  test('Table 10.4: the exemplar with less correlation', async () => {
    const read = await runSheet(meyersFinancing.build()[0], { trials: 12_000, set: { Mixing: 0.01 } });
    within(read('ExactNet')[0], financing['target-ratios-b01'].published.capital, 50);
    expectPricing(read, financing['target-ratios-b01']);
  });
});

test("Meyers's underwriting risk: Tables 5.2 to 6.2", async () => {
  const read = await runSheet(meyersUnderwriting.build()[0], { trials: 100_000 });
  const values = (figures): any[] => Object.values(figures);
  for (const [name, key] of [
    ['Current', 'current-reinsurance'],
    ['Bare', 'no-reinsurance'],
  ]) {
    const { published } = underwriting[`financing-${key}`];
    within(
      read(`${name}Released`).filter((amount) => amount !== 0),
      values(published.released).flat(),
      3,
    );
    within(read(`${name}Cost`), values(published.cost_of_capital), 3);
    within(read(`${name}Financing`)[0], published.total_cost_of_financing, 3);
    const { inputs, published: priced } = underwriting[`target-ratios-${key}`];
    const premiums = read(`${name}Premium`);
    within(premiums.slice(0, 6), values(priced.premium), 3);
    within(
      premiums.map((premium, i) => premium * values(inputs.lines)[i].other_expense_ratio),
      values(priced.other_expense),
      3,
    );
    within(read(`${name}Ratio`).slice(0, 6), values(priced.combined_ratio), 6e-5);
  }
  within(read('PricedCost'), values(underwriting['table-6.1-repricing'].published.cost_of_financing), 3);
  within(read('BreakEven')[0], underwriting['break-even-return'].published.target_return, 5e-5);
});

describe("Bear's examples", () => {
  const { quotaShare, stopLoss } = papers.bear;
  const options = { trials: 131_072, sampling: 'sobol' };
  const expectCapital = (actual, expected) => {
    within(actual, expected, 0.006 * sum(expected));
    expectClose(sum(actual), sum(expected), 0.01);
  };

  test('exhibit 3: the quota share at twice XTVAR', async () => {
    const read = await runSheet(bear.build()[3], options);
    for (const figures of [quotaShare.published, quotaShare.converged]) {
      expectCapital(read('GrossCapital'), figures.grossCapital);
      expectClose(read('TotalNetCapital')[0], sum(figures.netCapital), 0.01);
      expectClose(
        [read('ReserveInterest'), read('ReserveCapital')],
        [figures.interestOnReserves, figures.reserveCapital],
        0.001,
      );
      const returns = ['GrossRORAC', 'NetRORAC', 'GrossRROC', 'NetRROC'].map((name) => read(`Total${name}`)[0]);
      expectClose(returns, [figures.grossRorac, figures.netRorac, figures.grossRroc, figures.netRroc], 0.01);
    }
    expectCapital(read('NetCapital'), quotaShare.converged.netCapital);
    // The printed net capital of line 1 is 1.1% of the total from the converged one, which is the noise of its 100,000 trials.
    const errors = (await runSheet(bear.build()[3], { trials: 100_000 }))('NetCapitalError');
    read('NetCapital').forEach((ours, i) => within(ours, quotaShare.published.netCapital[i], 2 * errors[i]));
    within([...read('ReleasedRORAC'), ...read('ReleasedRROC')], [0.048, 0.016], 0.001);
    const [profit, rented, calls] = ['TotalProfit', 'TotalRatingCapital', 'TotalCallCost'].map((name) => read(name)[0]);
    expectClose(read('TotalValueAdded')[0], profit - 0.1 * rented - calls);
  });

  test.each([
    ['no reinsurance', 'Gross', [0.175, 0.0995]],
    ['stop loss', 'Net', [0.1788, 0.1005]],
    ['quota share', 'Net', [0.2574, 0.1536]],
  ])('exhibit 2: %s', async (sheet, side, returns) => {
    const read = await runSheet(
      bear.build().find(({ name }) => name === sheet),
      options,
    );
    expectClose([...read(`Total${side}RORAC`), ...read(`Total${side}RROC`)], returns, 0.01);
    if (sheet === 'stop loss')
      for (const { netCapital } of Object.values(stopLoss)) expectCapital(read('NetCapital'), netCapital);
  });
});

test("Philbrick and Painter's Table 6: shares rescaled without assets", () => {
  const printed = [
    [0.38, 0.24, 0.09, 0.01, 0.18],
    [0.14, 0.34, 0.15, 0.15, 0.11],
  ];
  const rescaled = printed.map((shares) => call('DFA.ALLOCATE', [shares, shares], 'mean')[0]);
  within(
    rescaled,
    [
      [0.42, 0.27, 0.11, 0.01, 0.21],
      [0.16, 0.38, 0.17, 0.17, 0.12],
    ],
    0.0101,
  );
});

test("Philbrick and Painter's method, in cells: Shapley values of the capital for the worst fifth of ten years", () => {
  const { losses, shapley, last_in_scaled, total_capital, tail_tolerance } = philbrick.constructed;
  const allocated = (method) => call('DFA.CONTRIBUTIONS', losses, 'xtvar', 1 - tail_tolerance, 'upper', method)[0];
  within(allocated('shapley'), shapley, 0.0001);
  within(allocated('marginal'), last_in_scaled, 0.0001);
  within(
    allocated('comeasure').reduce((sum, each) => sum + each),
    total_capital,
    1e-9,
  );
});

test("Hodes and others' deficit capital, for lognormals with their moments", async () => {
  // The expected deficit of a lognormal is in closed form, and solves to these.
  const plan = {
    name: 'S',
    cells: [
      [100, 19.5],
      [52.7, 3.4],
    ].flatMap(([mean, sd], row) => [
      { row, column: 0, formula: `DFA.LOGNORMAL(${mean},${sd})` },
      { row, column: 1, formula: `DFA.RISKMEASURE(A${row + 1},"deficitcapital",0.01)` },
    ]),
  };
  const { statistics } = await simulate(snapshotOfPlans([plan]), { trials: 65_536, sampling: 'sobol' });
  within([...statistics.values()], [28.5, 2.3], 0.06);
});
