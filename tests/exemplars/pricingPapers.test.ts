import { fixedExpenses } from '../../src/exemplars/fixed-expenses/fixedExpenses';
import { homeownersRates } from '../../src/exemplars/homeowners-rates/homeownersRates';
import { stopLossHedges } from '../../src/exemplars/stop-loss-hedges/stopLossHedges';
import papers from '../data/pricingPapers.json';
import { expectCases, runExemplar } from '../support/exemplars';
import { expectClose } from '../support/formulas';

const { werner, wacek, rollins } = papers as any;
const within = (actual, expected, tolerance) => expectClose(actual, expected, 0, tolerance);

describe('Werner', () => {
  const plans = fixedExpenses.build();
  const run = (pasted = {}, mayFail = false) => runExemplar(plans, { trials: 2, pasted, mayFail });

  test('every case holds', async () => {
    const { filled } = await run();
    const [trend, current, proposed, locations] = Object.keys(werner);
    expectCases(werner, filled, {
      [trend]: { trend: 'Trend' },
      [current]: {
        fixed_ratio: filled('FixedRatio').slice(0, 3),
        variable_ratio: filled('VariableRatio').filter(Boolean),
        fixed_subtotal: 'FixedSubtotal',
        fixed_provision: 'FixedProvision',
        variable_provision: 'VariableProvision',
        current_indication: 'ByPremium',
      },
      [proposed]: {
        fixed_per_exposure: filled('PerExposure').slice(0, 3),
        fixed_per_exposure_total: 'FixedPerExposure',
        required_premium: 'RequiredPremium',
        proposed_indication: 'ByExposure',
        expense_fee: 'Fee',
      },
      [locations]: { difference: 'Difference' },
    });
  });

  const own = {
    Category: ['Rent', 'Agents'],
    FixedShare: [1, 0],
    Expense: ['Rent', 'Agents', 'Rent'],
    ExpenseYear: [1, 1, 2],
    Amount: [100, 200, 300],
    Premium: [1000, 1000, 2000],
    Exposures: [10, null, 20],
    TrendYears: [2, 2, 1],
    Decimals: null,
    SelectedTrend: 0.1,
  };

  test('other data, worked by hand', async () => {
    const { filled } = await run(own);
    expectClose(filled('ByPremium'), [(0.647 + 0.125 * 1.1 ** 3) / 0.75 - 1]);
    expectClose(filled('Fee'), [(12.1 + 16.5) / 2 / 0.75]);
  });

  test.each([
    [{ Amount: [100, 'n/a', 300] }, /Amount needs a number/],
    [{ Amount: [100, 200, 300, 400] }, /nothing beyond the last/],
    [{ Expense: ['Rent', null, 'Rent'] }, /no gap/],
    [{ Expense: ['Rent', 'Agent', 'Rent'] }, /listed once/],
    [{ FixedShare: [75, 0] }, /between 0 and 100%/],
    [{ Exposures: [10] }, /needs its exposures/],
    [{ SelectedRatio: ['high'] }, /a number or nothing/],
  ])('with %j there is no result, but a cure', async (fault, cure) => {
    const run = runExemplar(plans.slice(0, 1), { trials: 2, pasted: { ...own, ...fault } });
    await expect(run).rejects.toThrow(cure);
  });
});

describe('Wacek', () => {
  const plans = stopLossHedges.build();
  const expectSimulated = (named, name, expected) =>
    expected.forEach(
      (figure, i) =>
        typeof figure === 'number' &&
        named(name)[i] !== null &&
        within(named(name)[i], figure, 4 * named(`${name}Error`)[i]),
    );

  test('every case holds, and the simulation agrees with the closed forms', async () => {
    const named = await runExemplar(plans, { trials: 100_000 });
    const [cost, exactSd, sd] = ['ExactCost', 'ExactSd', 'CostSd'].map(named);
    const [closed, dailyCost, dailySd, proxy, linked] = Object.keys(wacek);
    expectCases(wacek, named, {
      [closed]: {
        mean_price: 'MeanPrice',
        cv: 'PriceCv',
        second_moment: 'SecondMoment',
        N_d0: 'SquareShare',
        N_d1: 'AssetShare',
        N_d2: 'PayoffChance',
        expected_asset_leg: 'AssetLeg',
        expected_strike_leg: 'StrikeLeg',
        expected_payoff: 'MeanPayoff',
        payoff_variance: 'PayoffVariance',
        payoff_sd: 'PayoffSd',
        treasury_premium: cost[0],
        static_loan: 'StaticLoan',
        static_premium: cost[1],
        static_sd: exactSd[1],
        black_scholes: cost[2],
        delta: 'Delta',
        black_scholes_loan: 'HedgeLoan',
        unhedged_expected_loss: 'UnhedgedLoss',
        index_purchase: 'IndexPurchase',
      },
      [dailyCost]: { expected_cost: cost[3] },
      [dailySd]: { sd: sd[3] },
      [proxy]: { expected_cost: cost[4], sd: sd[4] },
      [linked]: { premium: cost[5], sd: exactSd[5] },
    });
    expectSimulated(named, 'MeanCost', cost);
    expectSimulated(named, 'CostSd', exactSd);
  });

  test('a year’s stop loss on claims, hedged weekly', async () => {
    const pasted = { MeanClaims: 70, ClaimsCv: 0.2, Strike: 80, DaysLeft: 365, Steps: 52, IndexCv: 0.05 };
    const named = await runExemplar(plans, { trials: 5000, pasted });
    // The mean excess of that lognormal over 80, by SciPy's quadrature.
    within(named('MeanPayoff'), [2.2052993], 0.000001);
    expectSimulated(named, 'MeanCost', named('ExactCost'));
    expectSimulated(named, 'CostSd', named('ExactSd'));
  });
});

describe('Rollins', () => {
  const plans = homeownersRates.build();

  test('a share above 100% is refused', () =>
    expect(runExemplar(plans.slice(0, 1), { trials: 2, pasted: { Placed: 95 } })).rejects.toThrow(
      /between 0 and 100%/,
    ));

  test('every case holds', async () => {
    const { filled } = await runExemplar(plans, { trials: 2 });
    const counties = (name) => filled(name).slice(1, 3);
    expectCases(rollins, filled, {
      'overall indication': {
        trend_factor: 'TrendFactor',
        trended_loss: 'TrendedLoss',
        detrended_cat: 'CatLoss',
        experience_ratio: 'ExperienceRatio',
        weighted_ratio: 'WeightedRatio',
        indicated_change: 'Indication',
        permissible_ratio: 'Permissible',
      },
      'trend fits': { earned_rate: 'EarnedRateTrend', exposure: 'trends!ExposureTrend', loss_cost: 'LossCostTrend' },
      'non-loss reinsurance cost': {
        allocated_private_premium: 'AllocatedPremium',
        subject_premium: 'Subject',
        reinsured_loss: 'Ceded',
        non_loss_cost: 'NonLossCost',
        fixed_reinsurance_ratio: 'FixedReinsurance',
        risk_load_ratio: 'RiskLoad',
      },
      'base rates, modeled perils': {
        reinsurance_load: 'ReinsuranceLoad',
        hurricane_rate: 'HurricaneRate',
        other_wind_rate: 'WindRate',
      },
      'fire base rates': { loss_cost: 'FireCost', base_rate: 'FireRate' },
      'expense fees': { fee: 'Fee' },
      'hurricane territory factors': {
        mean_loss_cost: 'MeanCost',
        K: 'LoadPerSd',
        risk_load: 'TerritoryLoad',
        relativity: 'Relativity',
        tempered: 'Tempered',
        off_balance: 'OffBalance',
        balanced: 'Balanced',
      },
      'all-other-perils territory credibility': {
        relativity: counties('CountyRelativity'),
        credibility: counties('Credibility'),
        weighted: counties('Blended'),
      },
      'mitigation class factor': { factor: 'ClassFactor' },
      'fire key factors': { incremental_cost: 'Increment', key_factor: 'KeyFactor', interpolated: 'Interpolated' },
      'all-other-perils deductible factors': { factor: 'EliminatedFactor' },
      'hurricane deductible factors': { relativity: 'ModelledFactor', flat_500: 'FlatFactor' },
      'credits moved to a peril subset': { premium_share: 'PerilShare', implied: 'Implied' },
      'policy premium, hurricane credits added': {
        base_premium: 'Added',
        total_base: 'AddedBase',
        adjusted_base: 'AddedAdjusted',
        total: 'AddedPremium',
      },
    });
    within(filled('PolicyPremium'), [571.29], 0.005);
    within(filled('Charged'), [457.5, 517.875, 571.29, 571.29, 571.29], 0.005);
  });

  test('other data, worked by hand', async () => {
    const years = (value) => Array(7).fill(value);
    const pasted = {
      AccidentYear: [1, 2, 3, 4, 5, 6, 7],
      'indication!Premium': years(1000),
      Ultimate: years(500),
      TrendYears: years(1),
      'indication!Weight': years(1 / 7),
      Line: ['Homes'],
      'indication!Modelled': [100],
      Direct: 1000,
      PrivatePremium: 90,
      PublicPremium: 0,
      SimulatedCeded: 40,
      Territory: ['Coast', 'Inland'],
      'territories!Weight': [1, 3],
      LossMean: [40, 0],
      LossSd: [10, 10],
      Tempering: [1, 1],
    };
    const { filled } = await runExemplar(plans, { trials: 2, pasted });
    expectClose(filled('Indication'), [(0.5 * 1.06 * 1.114 + 0.1 + 0.06 + 0.05) / 0.783 - 1]);
    expectClose(filled('Balanced'), [3, 1 / 3]);
  });
});
