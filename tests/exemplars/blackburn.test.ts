import fc from 'fast-check';
import { blackburn } from '../../src/exemplars/company-value/blackburn';
import papers from '../data/valuationPapers.json';
import { runExemplar } from '../support/exemplars';
import { expectClose } from '../support/formulas';

const plans = blackburn.build();
const casesOf = (method): any[] => papers.blackburn.filter((each) => each.method === method);
const filledIn = async (sheets, pasted = {}, more = {}) =>
  (await runExemplar(sheets, { trials: 1, pasted, ...more })).filled;
/** A sheet with nothing random needs an output to be run. */
const alone = (sheet, pasted, more = {}) =>
  filledIn([plans.find(({ name }) => name === sheet)], pasted, { outputs: ['FreeCapital'], ...more });

function expectPublished({ published, abs_tol: tolerances }, ours) {
  for (const [key, figure] of Object.entries(published))
    expectClose(flat(ours[key]), flat(figure), 0, tolerances[key] ?? tolerances['*']);
}
const flat = (figure) => (typeof figure === 'number' ? [figure] : Object.values(figure).flat());

const valuation = (read) => ({
  dcf_forecast: read('Dcf')[0],
  dcf_terminal: read('Dcf')[1],
  dcf_total: read('TotalDcf'),
  eva_forecast: read('EvaA')[0],
  eva_terminal: read('EvaA')[1],
  eva_total: read('TotalEvaA'),
  eva_b_forecast: read('EvaB')[0],
  eva_b_terminal: read('EvaB')[1],
  free_capital: read('FreeCapital'),
  free_cash_flow: read('FreeCash'),
  excess_return: read('Excess'),
  pv_income_terminal: read('IncomeValue')[1],
  pv_reinvestment: read('ReinvestedValue'),
  pv_cost_of_growth_capital: read('GrowthCostValue'),
});

test.each(casesOf('basic'))('$name', async (each) => {
  const { margin, growth } = each.inputs;
  expectPublished(each, valuation(await alone('Basic examples', { Margin: margin, TerminalGrowth: growth })));
});

test.each(casesOf('value'))('$name', async (each) => {
  const { hurdle = 0.15, capital, income } = each.inputs;
  const rows = each.inputs.same_as && capital ? { Capital: capital, Income: [null, ...income] } : {};
  expectPublished(each, valuation(await alone('Printed rows', { Hurdle: hurdle, ...rows })));
});

test('DCF equals both forms of EVA, for any projection', async () => {
  const amounts = (length) =>
    fc.array(fc.integer({ min: -50_000, max: 200_000 }), { minLength: length, maxLength: length });
  const rate = (min, max) => fc.integer({ min, max }).map((points) => points / 1000);
  const inputs = fc.record({
    Booked: fc.integer({ min: 1, max: 100_000 }),
    Capital: amounts(11),
    Income: amounts(10).map((income) => [null, ...income]),
    Hurdle: rate(51, 300),
    TerminalGrowth: rate(-50, 50),
    CapitalYield: rate(0, 100),
  });
  const property = fc.asyncProperty(inputs, async (given) => {
    const read = await alone('Printed rows', given);
    const [dcf] = read('TotalDcf');
    expect(dcf).toEqual(expect.any(Number));
    expectClose([...read('TotalEvaA'), ...read('TotalEvaB')], [dcf, dcf], 1e-12, 1e-6);
    expectClose(read('EvaA')[0] - read('Dcf')[0], given.Capital[10] / (1 + given.Hurdle) ** 10, 0, 1e-6);
  });
  await fc.assert(property, { seed: 1, numRuns: 20 });
});

test('growth at the hurdle rate gives no value, and says why', async () => {
  const read = await alone('Printed rows', { TerminalGrowth: 0.15 }, { mayFail: true });
  expect([...read('Perpetuity'), ...read('TotalDcf')]).toEqual([expect.stringMatching(/below the hurdle/), '#VALUE!']);
});

describe('the sample company', () => {
  const [base, ...sensitivities] = casesOf('company');
  const expectClosed = (read, multiple) => {
    expectClose(read('Company!BalanceGap'), Array(10).fill(0), 0, 1e-6);
    expectClose(read('Company!Coverage'), Array(10).fill(multiple), 1e-10);
    expectClose([...read('TotalEvaA'), ...read('TotalEvaB')], Array(2).fill(read('TotalDcf')[0]));
  };

  test('gives the exhibits', async () => {
    const read = await filledIn(plans);
    const company = (name) => read(`Company!${name}`).slice(-10);
    const lines = (name, sheets = ['Workers compensation', 'Auto', 'General liability']) =>
      sheets.flatMap((sheet) => read(`${sheet}!${name}`));
    expectClosed(read, 2);
    expectClose(read('General liability!NeverPaid'), [79]);
    expectPublished(casesOf('underwriting')[0], {
      net_earned: company('Earned'),
      net_incurred: company('Incurred'),
      expenses: company('Expenses'),
      underwriting_income: company('Underwriting'),
      gaap_expenses: company('GaapExpenses'),
      dac: company('Deferred'),
      net_reserve: company('Reserve'),
      reinsurance_recoverable: company('Recoverable'),
      gross_loss_paid_by_line: lines('LossPaid'),
      ulae_paid_by_line: lines('UlaePaid'),
      loss_recoveries_by_line: lines('Recovered', ['Workers compensation', 'General liability']),
      underwriting_cash_by_line: lines('Cash'),
    });
    expectPublished(base, {
      ...valuation(read),
      investment_income: company('Investment'),
      unrealized_gains: company('Unrealised'),
      tax: company('Tax'),
      gaap_tax: company('GaapTax'),
      total_income: company('Income'),
      dividends: company('Dividend'),
      surplus: company('Surplus'),
      invested_assets: company('Assets'),
      gaap_equity: company('Equity'),
    });
  });

  test('combines the printed charges into the printed risk-based capital', async () => {
    const [each] = casesOf('rbc');
    const { invested_assets: assets, reinsurance_recoverable: due, reserve_rbc: r4, premium_rbc: r5 } = each.inputs;
    const given = {
      Assets: [0, ...assets],
      Recoverable: [null, ...due],
      ReserveCharge: [null, ...r4],
      PremiumCharge: [null, ...r5],
    };
    const rows = ['FixedCharge', 'EquityCharge', 'CreditCharge', 'RiskCapital'];
    const read = await filledIn(plans, given);
    const [fixed_income, equity, credit, rbc] = rows.map((name) => read(name));
    expectPublished(each, { fixed_income, equity, credit, rbc });
  });

  test.each(sensitivities.filter(({ name }) => /2.5|6%/.test(name)))('$name, which was not fitted', async (each) => {
    const { surplus_to_rbc: multiple = 2, loss_ratio_shift: shift = 0, growth = 0.04 } = each.inputs;
    const read = await filledIn(plans, {
      'Company!Multiple': multiple,
      'Company!LossShift': shift,
      'Company!Growth': growth,
    });
    expectPublished(each, valuation(read));
    expectClosed(read, multiple);
  });

  test('still closes each year when loss ratios are random', async () => {
    const read = await filledIn(plans, { 'Company!LossDeviation': 0.15 });
    expect(Math.min(...read('Company!Dividend'))).toBeLessThan(0);
    expectClosed(read, 2);
  });
});
