import { randomSplit } from '../../src/exemplars/random-split/randomSplit';
import { reinsurerCollateral } from '../../src/exemplars/reinsurer-collateral/reinsurerCollateral';
import { workersCompTail } from '../../src/exemplars/workers-comp-tail/workersCompTail';
import papers from '../data/tailPapers.json';
import { expectCases, runExemplar } from '../support/exemplars';
import { expectClose } from '../support/formulas';

const { walker, ramsay, sherman } = papers as any;
const within = (actual, expected, tolerance) => expectClose(actual, expected, 0, tolerance);
const sum = (values) => values.reduce((a, b) => a + b, 0);
const upTo = (count, first = 1) => Array.from({ length: count }, (_, i) => first + i);

describe('Walker', () => {
  const plans = reinsurerCollateral.build();

  test('every case holds', async () => {
    const { filled } = await runExemplar(plans, { trials: 2 });
    expectCases(walker, filled, {
      'Schedule F line of one unauthorized reinsurer': {
        total_recoverable: 'Schedule F!Recoverable',
        net_recoverable: 'Schedule F!NetRecoverable',
        unsecured_after_emergence: 'Schedule F!MeanUnsecured',
      },
      'Two buildings, two reinsurers': {
        aggregate_ceded_ibnr: 'CededIbnr',
        allocated: 'Allocated',
        probable_maximum: 'ProbableMaximum',
      },
    });
    const derived = ['Maxima', 'Misallocation', 'ShortChance', 'MeanUnsecured'].flatMap(filled);
    expect(derived).toEqual(Object.values(walker['Two buildings, two reinsurers'].derived));
  });

  test('three reinsurers at 80%, worked by hand', async () => {
    const pasted = {
      Reinsurer: ['A', 'B', 'C'],
      MustPost: [1, 1, 0],
      CaseLoss: [100, 100, 100],
      Payable: [30],
      Held: [90, 0, 0],
      Scenario: ['Calm', 'Rough', 'Dire'],
      Probability: [0.7, 0.1, 0.2],
      Ceded: [
        [10, null, 5],
        [50, 20],
        [90, 10, 500],
      ],
      Level: 0.8,
    };
    const { filled } = await runExemplar(plans.slice(0, 1), { trials: 2, pasted });
    expectClose(['ProbableMaximum', 'Shortfall', 'Unsecured'].map(filled), [
      [50, 10, 5],
      [30, 110, 0],
      [100, 150, 180],
    ]);
  });
});

describe('Ramsay', () => {
  const [reserves, factors, bornhuetter, tables] = randomSplit.build();
  const run = (pasted = {}, trials = 16) => runExemplar([reserves, factors, bornhuetter], { trials, pasted });
  const cases = Object.values<any>(ramsay);

  test.each([0, 1, 5, 10].map((rate, i) => [rate, cases[i].published]))(
    'the tables for λ = %d hold to 0.5%',
    async (Lambda, published) => {
      const named = await runExemplar([tables], { trials: 8192, sampling: 'sobol', pasted: { Lambda } });
      for (const [i, name] of ['FirstFactor', 'SecondFactor'].entries()) {
        for (const [size, printed] of Object.entries<any>(published[`ldf${i + 1}`])) {
          const ours = [...named(name).slice(10 * (+size - 1), 11 * +size - 10), 1];
          expectClose(
            ours.map((each, j) => printed[j] && each),
            printed,
            0.005,
          );
          const ratios = published[`ratio${i + 1}`]?.[size];
          if (ratios)
            expectClose(
              ours.slice(1).map((next, j) => ours[j] / next),
              ratios,
              0.005,
            );
        }
      }
    },
  );

  const expectExample = (filled, { published }) => {
    for (const [key, name] of [
      ['ldf1', 'TypedFirst'],
      ['ldf2', 'TypedSecond'],
    ]) {
      within([sum(filled(`${name}Ultimate`)), ...filled(`${name}Reserve`)], Object.values(published[key]), 0.01);
    }
  };

  test('the examples, with printed and with simulated factors', async () => {
    const { filled } = await run({}, 8192);
    expectExample(filled, ramsay['Example 1, N=3']);
    const { traditional, modified } = ramsay['Example 2: Bornhuetter-Ferguson IBNR'].published;
    within([filled('TraditionalIbnr'), ...filled('TraditionalTotal')], Object.values(traditional), 3);
    within([filled('TypedIbnr'), ...filled('TypedTotal')], Object.values(modified), 1);
    within(filled('FirstReserve'), [16_685.49 - 6053], 4 * filled('FirstReserveError')[0]);
  });

  test('an age between two years is refused, not rounded down', () =>
    expect(run({ 'Bornhuetter-Ferguson!Age': [3, 2, 1.5, 0] })).rejects.toThrow(/whole years/));

  test('N = 5', async () => {
    const { ldf1, ldf2 } = cases[0].published;
    const { filled } = await run({ LastYear: 5, TypedFirst: ldf1[5], TypedSecond: ldf2[5] });
    expectExample(filled, ramsay['Example 1, N=5']);
    within(filled('ExactFactor'), cases[0].derived.exact_ldf1[5], 0.000001);
  });

  test.each(cases.slice(-2))(
    'link ratios of a larger triangle, with no typed factors',
    async ({ inputs, published }) => {
      const { incurred, rounding } = inputs;
      const origins = upTo(incurred.length);
      const { filled } = await run({
        Origin: origins,
        Incurred: incurred,
        Paid: origins,
        TypedFirst: [],
        TypedSecond: [],
      });
      within(filled('Link'), published.link_ratios.flat(), rounding);
      expect([filled('TypedFirstReserve'), filled('Latest')]).toEqual([[], incurred.map((row) => row.at(-1))]);
    },
  );

  test('with the smallest piece first, LDF1 is as the closed form has it and LDF2 is withheld', async () => {
    const named = await runExemplar([factors], {
      trials: 4096,
      pasted: { LastYear: 2, Order: [1, 3, 2] },
      mayFail: true,
    });
    expectClose(named.filled('ExactFactor'), [9, 18 / 13, 1]);
    [9, 18 / 13].forEach((exact, i) => within(named('FirstFactor')[i], exact, 4 * named('FirstFactorError')[i]));
    expect(named('SecondFactor')[0]).toBe('#N/A');
  });
});

describe('Sherman and Diss', () => {
  const plans = workersCompTail.build();
  const [, mueller, openClaims, mortality, claimants, lifeTable] = plans;
  const run = (sheets, pasted, trials = 2) =>
    runExemplar(sheets, { trials, pasted, outputs: [`'${sheets[0].name}'!B4`] });
  const atYears = (name, values) => sherman[name].inputs.report_dy.map((year) => values[year - 1]);

  const casesLike = (pattern) => Object.fromEntries(Object.entries(sherman).filter(([name]) => pattern.test(name)));
  const ELSEWHERE = /no escalation|Survivors|fixed 40-year|Second method/;

  test('the cases of the workbook as it opens, whose simulation agrees with its expected values', async () => {
    const named = await runExemplar(plans, { trials: 10_000 });
    const { filled } = named;
    // The anchors' case starts from the printed decay ratios, which the workbook has unrounded.
    const printed = await run([mueller], { SelectedDecay: sherman['Smoothing the decay ratios'].published.geometric });
    const [STATIC, INCURRED] = [
      'Static mortality model, 9% escalation',
      'Incurred tails with zero-inflation case reserves',
    ];
    const millions = (values) => values.map((each) => each / 1000);
    const open = named('StaticOpen');
    const { 'Expected payout over all years of death, males': lifetimes, ...cases } = Object.fromEntries<any>(
      Object.entries(sherman).filter(([name]) => !ELSEWHERE.test(name)),
    );
    expectCases(cases, filled, {
      'Paid per prior open claim': { severity: 'Severity', open_ratio: 'StillOpen' },
      'Smoothing the decay ratios': { centred: 'Centred', weighted: 'Weighted', geometric: 'Decay' },
      'Mueller tail at 37 by anchor year': {
        cumulative_decay: printed.filled('CumulativeDecay').slice(3).reverse(),
        tail: filled('AnchorTail').reverse(),
        selected: 'SelectedTail',
      },
      'Stabilised anchor factor': {
        adjustment: 'Adjustment',
        f: 'Stabilised',
        tail: 'StableTail',
        f_41_to_50: named('Extended').slice(11, 21),
      },
      'SAIF tails and reserves by maturity': {
        mpd: 'MedicalTail',
        total: 'CombinedTail',
        mpd_reserve: 'MedicalReserve',
        other_reserve: 'OtherReserve',
      },
      'Exponential-decay tail at 15, to DY 37': { tail: 'ExponentialTail' },
      'Open-count roll-forward, DY 11-14': {
        deaths: named('StaticDeaths').slice(10, 14),
        other_closures: upTo(4, 10).map((i) => open[i - 1] + named('Reported')[i] - named('StaticDeaths')[i] - open[i]),
        open: open.slice(10, 14),
      },
      [STATIC]: {
        severity: atYears(STATIC, named('mortality!Severity')),
        cumulative_paid: millions(atYears(STATIC, named('StaticPaid'))),
        pldf: atYears(STATIC, named('mortality!PaidFactor')),
        paid_tail: atYears(STATIC, named('mortality!StaticTail')),
        ultimate: millions(named('StaticUltimate')),
      },
      [INCURRED]: {
        annuity_factor: atYears(
          INCURRED,
          named('YearsLeft').map((years, i) => years / open[i - 1]),
        ),
        case_reserve: millions(atYears(INCURRED, named('CaseReserve'))),
        incurred_tail: atYears(INCURRED, named('IncurredTail')),
      },
      'Trended mortality tails': { paid_tail: 'TrendedTail' },
    });
    within(filled('Unpaid'), [cases['Paid per prior open claim'].derived.unpaid], 0.05);
    expectClose(filled('ThirdMethod').slice(0, 6), lifetimes.published.method_3, 0.005);
    for (const total of ['Gross', 'Net'])
      within(named(`${total}Mean`), named(`${total}Exact`), 4 * named(`${total}MeanError`)[0]);
  });

  test('years that end with claims open give no tail, and an empty retention no reserve', async () => {
    await expect(
      runExemplar([mortality, lifeTable], {
        trials: 2,
        pasted: { TrendedSurvival: Array(80).fill(1) },
        outputs: ['mortality!TrendedUltimate'],
      }),
    ).rejects.toThrow(/cut the tail short/);
    await expect(run([claimants, lifeTable], { Kept: null })).rejects.toThrow(/retention must be above 0/);
  });

  test('with no escalation', async () => {
    const named = await run([mortality, lifeTable], { Escalation: 0 });
    const name = 'Static mortality model, no escalation';
    expectCases(casesLike(/no escalation/), named, { [name]: { paid_tail: atYears(name, named('StaticTail')) } });
  });

  test('with survival from the life table, open claims fall as the census does', async () => {
    const named = await run([mortality, lifeTable], { FromTable: 1 });
    for (const basis of ['Static', 'Trended']) {
      const [open, lives] = [named(`${basis}Open`), named(`${basis}Lives`)];
      expectClose(open[59] / open[19], lives[59] / lives[19], 1e-9);
    }
  });

  test.each(Object.values<any>(casesLike(/Survivors/)))('survivors of a census', async ({ inputs, published }) => {
    const ages = upTo(99, 16);
    const named = await run([lifeTable], {
      Census: ages.map((age) => [age === 79 ? inputs.opening : 0]),
      DeathRate: ages.map((age) => [age < 79 ? 0.01 : 1 - (inputs.survival[age - 79] ?? 0), 1]),
      Improvement: 0.02,
    });
    within(named('StaticLives').slice(0, 4), published.lives, 0.01);
    expectClose(
      named('TrendedGroup').slice(0, 4),
      inputs.survival.map((rate, year) => rate ** (0.98 ** year)),
      1e-9,
    );
  });

  test('claims with given lifetimes, against a retention', async () => {
    const [fixed, byAge] = Object.values<any>(casesLike(/fixed 40-year|Second method/));
    const retentions = [250, 500, 1000, 2000];
    // Scaling a claim down is as good as raising the retention, so one run serves for all four.
    const scales = [...retentions.map((retention) => 1000 / retention), ...byAge.inputs.method_1.map(() => 1)];
    const { filled } = await run([claimants, lifeTable], {
      Claim: upTo(scales.length),
      Sex: scales.map(() => 'F'),
      Age: scales.map(() => 36),
      Medical: scales.map((scale) => 5 * scale),
      Indemnity: scales.map((scale) => 25 * scale),
      PaidToDate: [null, null, null, null, 990, 1200],
      GivenExpectancy: [...retentions.map(() => 40), ...byAge.inputs.method_1.map((reserve) => reserve / 5)],
    });
    expectCases({ fixed, byAge }, filled, {
      fixed: {
        method_1: filled('FirstMethod')[2],
        method_2: filled('SecondMethod')[2],
        dy_retention_reached: retentions.map((_, i) => filled('YearsToRetention')[i] + 1),
        cumulative_at_those_dy: retentions.map((_, i) => filled('PaidByThen')[i] / scales[i]),
      },
      byAge: { method_2: filled('SecondLonger').slice(4) },
    });
    for (const name of ['MeanRetained', 'RetainedCost']) within(filled(name).slice(4, 6), [10, 0], 1e-9);
  });

  test('a smaller triangle of open claims, worked by hand', async () => {
    const pasted = {
      Origin: [1, 2, 3],
      Paid: [[50, 100], [60, 330], [70]],
      OpenCount: [[10, 5], [30, 6], [20]],
      Trend: 0.1,
    };
    expectClose((await run([openClaims], pasted))('Unpaid'), [20 * 12.1]);
  });
});
