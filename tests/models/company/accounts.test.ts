import { callFunction } from '../../../src/engine/callFunction';
import { expectNear, runCompany, small } from './runCompany';

const flip = '=DFA.BERNOULLI(0.5)';
const share = '=DFA.UNIFORM(0,1)';

describe('whatever the inputs', () => {
  let run;
  // Each trial draws inputs of its own, so one run tries two thousand companies.
  beforeAll(async () => {
    run = await runCompany(small({ lines: 2, years: 3, exemptBonds: ['Municipals'] }, {}, { OpeningCeded: 9000 }), {
      trials: 2000,
      record: ['Ruined', 'CapitalCalled', 'Dividends', 'TaxCharge', 'Cash', 'Investments|Share that must be sold'],
      edits: {
        ...Object.fromEntries(
          ['ExcessOn', 'CatastropheOn', 'QuotaShareOn', 'StopLossOn', 'LineRisk'].map((name) => [name, flip]),
        ),
        ...Object.fromEntries(
          ['ForSale', 'Deferrable', 'CarryOverValue', 'ExcessPayout', 'Turnover', 'Recognition'].map((name) => [
            name,
            share,
          ]),
        ),
        AfterRuin: '=CHOOSE(DFA.WHOLEUNIFORM(1,3),"run off","carry on","recapitalise")',
        ExtraCapital: '=DFA.UNIFORM(-250000,100000)',
        StockShare: '=DFA.UNIFORM(0,0.9)',
        CashShare: '=DFA.UNIFORM(0,0.1)',
        Deficiency: '=DFA.UNIFORM(-0.5,0.9)',
        Books1: '=DFA.UNIFORM(5000,40000)',
        DefaultRate: '=DFA.UNIFORM(0,0.2)',
        PastTax: '=DFA.UNIFORM(0,9000)',
        NonAdmitted: 700,
        OtherIncome: -900,
        Scenario: '=INDEX(ScenarioName,DFA.WHOLEUNIFORM(1,6))',
      },
    });
  });

  test('every balance sheet balances, surplus rolls forward and cash reconciles', () => {
    expect(run.gap).toMatchObject({ count: 2000, errors: 0 });
    expect(run.gap.max).toBeLessThan(1e-6);
  });

  test('that holds through ruin, calls for capital, forced sales, overdrafts and refunds', () => {
    for (const name of ['Ruined', 'CapitalCalled', 'Dividends', 'Investments|Share that must be sold'])
      expect(run.samples(name).at(-1).summary.max).toBeGreaterThan(0);
    for (const name of ['TaxCharge', 'Cash']) expect(run.samples(name).at(-1).summary.min).toBeLessThan(-1);
  });
});

test('each check fails when one of its sides is wrong', async () => {
  const faults = {
    'Line 1|Reserves': ['StatutoryGap', 'GaapGap', 'IncomeGap', 'SourceGap', 'GaapCashGap'],
    'Taxable bonds|Book value': ['StatutoryGap', 'IncomeGap', 'SourceGap'],
    Cash: ['StatutoryGap', 'EconomicGap', 'CashGap', 'GaapCashGap', 'EconomicCashGap', 'EconomicSourceGap'],
    'Statutory|Realised gains': ['StatutoryGap', 'IncomeGap'],
    'Statutory|Losses paid, net': ['CashGap'],
    'Stocks|Return': ['SourceGap', 'EconomicSourceGap'],
  };
  // Trial by trial, one cell of the projected year is out by 1000, or none is.
  const edits = Object.keys(faults).map((cell, i) => {
    const wrong = `={old}+1000*(Opening!NonAdmitted=${i + 1})`;
    return [cell, i < 3 ? [null, wrong] : wrong];
  });
  const run = await runCompany(small({ years: 1 }), {
    trials: 100,
    edits: { ...Object.fromEntries(edits), NonAdmitted: '=DFA.WHOLEUNIFORM(0,6)' },
    record: ['NonAdmitted', ...new Set(Object.values(faults).flat())],
  });
  const gap = (name, fault) =>
    Math.abs(run.samples(name)[0].values[run.samples('NonAdmitted')[0].values.indexOf(fault)]);
  expect(gap('LargestGap', 0)).toBeLessThan(1e-6);
  Object.values(faults).forEach((checks, i) => {
    for (const name of [...checks, 'LargestGap']) expect([i, name, gap(name, i + 1) > 500]).toEqual([i, name, true]);
  });
});

describe('with no draws', () => {
  let run;
  beforeAll(async () => {
    const line = {
      reserves: [100_000],
      payout: [0, 0.25, 0.5, 0.75, 1],
      Deficiency: -0.1,
      Indexed: 1,
      Recognition: 0.5,
    };
    const noAdjustments = {
      UnearnedAddBack: 0,
      TaxDiscountRate: 0,
      MinimumAddBack: 1,
      Proration: 0,
      DividendDeduction: 1,
    };
    const settings = {
      ...noAdjustments,
      ExpectedInflation: 0.05,
      CarryBackYears: 2,
      PastTax: 7,
      ExtraCapital: 200_000,
      RateSpeed: 0.2,
    };
    run = await runCompany(small({ years: 5 }, settings, { ...line, TargetRatio: 0.1, RateCap: 0.1, RateLag: 0.5 }), {
      edits: {
        Random: 0,
        OwnInflation: [0.05, 0.05, 0.08, 0.08],
        OwnRate: [0.07],
        'Tax|Statutory income before tax': [-100, 200, 100, 400, -1000],
        'Tax|Less sheltered income, after proration': [0, 0, 90, 0, 0],
        'Solvency|Surplus before this year’s dividend or capital': [null, null, -1],
      },
    });
  });

  test('reserves pay as in Kirschner and Scheel’s Exhibit 2', () => {
    expectNear(run.shown('Line 1|2000 and before|2'), [22_500, 22_500, 23_143, 23_804, 0], 0.5);
    // Half of the redundancy in what is unpaid is booked each year: 75,000 × (1 − 0.1 × 0.5), and so on.
    expectNear(run.shown('Line 1|2000 and before|4'), [100_000, 71_250, 46_250, 22_812.5, 0, 0], 1e-6);
  });

  test('tax carries losses back and forward, and credits the minimum tax', () => {
    // 1: 40 of the loss recovers two years' 7, and 60 goes forward. 2: 35% of 140. 3: the minimum, 20% of 100, is
    // 16.5 above the regular tax. 4: 140 less that credit. 5: the regular tax paid in years 3 and 4 comes back.
    expectNear(run.shown('TaxCharge'), [-14, 49, 20, 123.5, -127], 1e-9);
    expect(run.shown('Tax|Losses carried forward').at(-1)).toBeCloseTo(1000 - 127 / 0.35, 9);
  });

  test('rates rise by the cap, half a year late', () =>
    expectNear(run.shown('Line 1|Rate level charged, after the lag').slice(0, 4), [1, 1.05, 1.155, 1.2705], 1e-12));

  test('a ruined company writes nothing more, and pays no dividend', () => {
    expect(run.shown('EverRuined')).toEqual([0, 0, 0, 1, 1, 1]);
    expect(run.shown('Line 1|Gross written premium').map(Math.sign)).toEqual([1, 1, 1, 1, 0, 0]);
    expect(run.shown('Dividends').slice(2)).toEqual([0, 0, 0]);
  });

  test('the curve is that of DFA.CIRYIELD at the user’s own rate, and a bond is worth its discounted flows', () => {
    const zero = Math.exp(-7 * (callFunction('DFA.CIRYIELD', [0.07, 0.05, 0.2, 0.05, 7]) as number));
    expect(run.shown('Curves|Year 7|2')[1]).toBeCloseTo(zero, 12);
    const v = 1 / (1 + run.shown('Curves|Year 2')[1] + 0.008);
    expect(run.shown('Taxable bonds|Holding 2|6')[1]).toBeCloseTo(0.05 * v + 1.05 * v * v, 12);
  });
});

test('the losses expected, on which treaties are priced, are the means of those drawn', async () => {
  const pairs = [
    ['Line 1|Gross losses', 'Line 1|Gross losses expected'],
    ['Line 1|Excess of loss|2', 'Line 1|Expected from the excess of loss'],
    ['Reinsurance|Recoveries|2', 'Reinsurance|Recoveries expected'],
  ];
  const run = await runCompany(small({ years: 1 }, { Reinstatements: 3 }), { trials: 40_000, record: pairs.flat() });
  for (const pair of pairs) {
    const [drawn, expected] = pair.map((cells) => run.samples(cells).at(-1).summary);
    expect(expected.mean).toBeGreaterThan(100);
    expect(Math.abs(drawn.mean - expected.mean)).toBeLessThan((4 * Math.sqrt(drawn.squares)) / drawn.count);
  }
});

test('in Hodes’s view, run-off earns j + (j − d) L / S, and an inflation shock spares new business', async () => {
  const spec = small({ lines: 3, years: 1 }, {}, { Indexed: 1 });
  const { shown } = await runCompany(spec);
  const [[j], [yields], [L], [S]] = [
    'Return on free surplus',
    'Discount rate: the three-year yield',
    'Total|2',
    'Tied up by run-off',
  ].map((label) => shown(`Run-off and new|${label}`));
  const [runOff, fresh] = ['RunOffReturn', 'NewReturn'].map(shown);
  expect(runOff[0]).toBeCloseTo(j + ((j - 0.65 * yields) * L) / S, 12);
  expect(runOff[0] - runOff[1]).toBeGreaterThan(3 * Math.abs(fresh[0] - fresh[1]));
  const [reserves] = shown('Economic|Reserves and unexpired policies, discounted');
  expect(Math.abs(L / reserves - 1)).toBeLessThan(0.015);
});

test('an input out of range stops the run, and the message gives its rule', async () => {
  const { problems } = await runCompany(small({ years: 1 }, { StockShare: 0.95 })).catch((error) => error);
  expect(problems[0].message).toContain('Assets!StockShare and Assets!CashShare must add up to no more than 100%');
});
