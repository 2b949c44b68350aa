import { kirschnerScheel } from '../../src/exemplars/corporate-model/kirschnerScheel';
import { economicScenarios } from '../../src/exemplars/economic-scenarios/economicScenarios';
import { equityRegimes } from '../../src/exemplars/equity-regimes/equityRegimes';
import { hodes } from '../../src/exemplars/return-on-surplus/hodes';
import papers from '../data/economyPapers.json';
import reservePapers from '../data/reservePapers.json';
import { runExemplar } from '../support/exemplars';
import { expectClose } from '../support/formulas';

const within = (actual, expected, gap) => expectClose(actual, expected, 0, gap);
const inRows = (values, width) =>
  Array.from({ length: values.length / width }, (_, i) => values.slice(i * width, (i + 1) * width));

describe("Ahlgrim, D'Arcy and Gorvett's scenarios", () => {
  const { term_structure: curves, equity, dividend_yield, unemployment_refit: jobless, real_estate } = papers.scenarios;
  let read;
  beforeAll(async () => (read = await runExemplar(economicScenarios.build(), { trials: 30_000 })), 120_000);

  test('Table 1', () => {
    const rows = [
      ...['1m', '1y', '10y'].flatMap((term) =>
        ['inflation', 'nominal', 'real'].map((curve) => [curves[curve][term], 0.002, 0.002, 0.008]),
      ),
      [equity.large, 0.01, 0.003, 0.025],
      [equity.small, 0.01, 0.003, 0.025],
      [dividend_yield, 0.001, 0.001, 0.001],
      [jobless, 0.001, 0.001, 0.003],
      [real_estate, 0.002, 0.002, 0.01],
    ];
    rows.forEach(([published, first, last, tail], i) => {
      within([i, read('FirstMean')[i]], [i, published.mean_year1], first);
      within([i, read('LastMean')[i]], [i, published.mean_year50], last);
      within([i, read('Low')[i], read('High')[i]], [i, published.p1_year10, published.p99_year10], tail);
    });
  });

  test("today's curve, and the share of rates at the floor", () => {
    within(
      ['Month', 'Year', 'Decade'].flatMap((term) => read(`Opening${term}`)),
      Object.values(papers.scenarios.opening_curve.nominal),
      0.0005,
    );
    within(read('AtZero'), [0.185], 0.015);
  });

  test('Table 2', () => {
    const ours = inRows(read('Correlation'), 13);
    papers.scenarios.rate_correlations.lower_triangle.forEach((row, i) =>
      within(ours[i].slice(0, i), row.slice(0, i), 0.03),
    );
    // Inflation's yields are all straight lines in one factor.
    within(ours[3][0], 1, 1e-9);
    // Unemployment with inflation, and the three to which the assumed links are fitted.
    within(
      [ours[12][0], ours[10][9], ours[11][0], ours[11][9]],
      [jobless.corr_with_inflation_year1, 0.699, -0.502, -0.248],
      0.03,
    );
  });
});

test('regime switching raises impairment, and most with 45% in stocks', async () => {
  const read = await runExemplar(equityRegimes.build(), { trials: 5000 });
  expect(read('OpeningSurplus')).toEqual([40_000]);
  read('HighAdded').forEach((added, year) => expect(added).toBeGreaterThan(3 * read('HighAddedError')[year]));
  expect(read('HighAdded')[4]).toBeGreaterThan(2 * read('LowAdded')[4]);
  expect(read('HighRegimesScrutiny')[4]).toBeGreaterThan(read('HighLinearScrutiny')[4]);
  // The company's markets are the paper's: the means lie within its sampling error, and ours.
  const { short_rate: rate, linear_equity: linear, regime_equity_as_excess: regime } = papers.regimes;
  for (const [key, { mean }, gap] of [
    ['Rate', rate, 0.0015],
    ['Linear', linear, 0.01],
    ['Regime', regime, 0.02],
  ] as const)
    within(read(`Market${key}1`), mean, gap + 3 * read(`Market${key}1Error`)[4]);
}, 120_000);

test("Kirschner and Scheel's exhibits", async () => {
  const read = await runExemplar(kirschnerScheel.build(), { trials: 2000 });
  const {
    portfolio_irr: irr,
    plan_premium_rows: a,
    plan_loss_ratio_rows: b,
    opening_balance_sheet: sheet,
  } = papers.kirschnerScheel;
  expect(read('Flows')).toEqual(irr.cash_flows);
  within(read('Yield'), [irr.irr], 0.00005);
  const later = (...names) => names.map((name) => read(name).slice(1));
  within(later('RateChangeA', 'WagesA', 'RateEffectA'), [a.rate_change, a.premium_inflation, a.rate_impact], 0.001);
  within(later('WrittenA'), [a.written_premium], 6);
  within(later('InflationEffectB', 'LossRatioB'), [b.inflation_impact, b.loss_ratio], 0.001);
  within(
    ['Bonds', 'Invested', 'Assets', 'Liabilities', 'Surplus'].flatMap((name) => read(name)),
    Object.values(sheet),
    3,
  );

  const {
    runOff,
    timing,
    inflation,
    payoutVolatility: shocks,
    reserveVolatility: errors,
  } = reservePapers.kirschnerScheel;
  const { net_cash, held_reserve, income_charge, inflation_impact } = runOff.published;
  within(
    ['Cash', 'ClosingReserve', 'Charge', 'InflationCost'].map((name) => read(name)),
    [net_cash, held_reserve, income_charge, inflation_impact],
    0.5,
  );
  within([read('BasePaid'), read('ShockedPaid')], [timing.published.baseline, timing.published.revised], 0.6);
  within(read('Embedded'), [inflation.published.average], 0.0005);
  within(
    ['ShockMean', 'ShockDeviation', 'ShockQuantiles'].flatMap((name) => read(name)),
    [shocks.published.mean, shocks.published.sd, ...shocks.published.quantiles],
    3e-5,
  );
  within(
    [read.filled('PaidErrors'), read.filled('IncurredErrors')],
    [errors.published.paid.flat(), errors.published.incurred.flat()],
    0.0006,
  );
  // The mean of the triangular reserve; inflation's convexity adds about 20.
  within(read('MeanCash'), [95_000], 4 * read('MeanCashError')[0]);
});

describe("Hodes and others' exhibits", () => {
  let read;
  beforeAll(async () => (read = await runExemplar(hodes.build(), { trials: 2000 })));

  test('the plans', () => {
    for (const [scenario, plan, gap] of [
      ['Base', papers.hodes.plan_base, 1.5],
      ['Shock', papers.hodes.plan_alternative, 2],
    ] as const) {
      for (const [measure, lines] of Object.entries(plan)) {
        const rows = inRows(read(`${scenario}Plan${measure[0].toUpperCase()}${measure.slice(1)}`), 11);
        within(
          rows.map((row) => row.slice(0, 10)),
          Object.values(lines),
          gap,
        );
      }
    }
  });

  test('the value of the run-off', () => {
    const published = papers.hodes.wc_runoff_value;
    within(
      [read('BaseNet').slice(0, -1), read('ShockNet').slice(0, -1)],
      [published.net_base, published.net_alternative],
      1,
    );
    expectClose(
      [read('BaseWorth')[1], ...read('NetLiability')],
      [published.discounted_loss, published.net_liability],
      0.001,
    );
    within(read('Effect'), Object.values(published.year_end_value_change), 8000);
  });

  test('returns on surplus, and its release', () => {
    const {
      runoff_return: base,
      rate_shock_return: shock,
      surplus_progression: year,
      leverage_allocation: leverage,
    } = papers.hodes;
    const segments = (name) => [...read(`Total${name}`), ...[0, 1, 5].map((line) => read(name)[line])];
    within(segments('BaseRunOff'), base.ending_surplus, 20);
    within(segments('BaseRunOffReturn'), base.rate, 0.0005);
    within(segments('ShockRunOffReturn'), shock.rate, 0.002);
    within([read('BaseNewYearReturn'), read('BaseReturn')], [year.new_business_return, [year.total_return]], 0.0005);
    within(
      ['Released', 'TotalReleased', 'ClosingFree', 'BaseSurplus'].flatMap((name) => read(name)),
      [...year.released, year.total_released, year.free_surplus_end, year.total_surplus_end],
      5,
    );
    expectClose([read('ForRunOff'), read('ForNewYear')], [leverage.runoff.flat(), leverage.new.flat()], 0.025);
  });

  test('the restated reserve, and the lognormal links', () => {
    const { restated, links } = reservePapers.hodes;
    const { nominal_reserve, real_reserve, reinflated } = restated.published;
    within([...read('Ordinary'), ...read('Reinflated')], [nominal_reserve, real_reserve, ...reinflated], 5);
    const [mu, sigma] = inRows(read('Fitted'), 22);
    within(mu.slice(0, 12), links.published.mu.slice(0, 12), 0.01);
    within(sigma.slice(0, 12), links.published.sigma.slice(0, 12), 0.006);
    expect(read('DiscountedCapital')[0]).toBeLessThan(read('UndiscountedCapital')[0]);
  });
});
