import { callFunction } from '../../src/engine/callFunction';
import { besideTheCase } from '../../src/exemplars/dfaic/besideTheCase';
import { CASE_BALANCES, CASE_INCOME, CASE_LINES } from '../../src/exemplars/dfaic/caseFigures';
import { DFAIC } from '../../src/exemplars/dfaic/dfaicSpec';
import reference from '../data/dfaicCase.json';
import { expectNear, runCompany } from '../models/company/runCompany';
import { run as runCells } from '../support/books';

const { published, balanceSheet, burkett } = reference;
const sum = (values): number => Object.values<number>(values).reduce((total, each) => total + each, 0);

describe('the case’s figures', () => {
  test('foot and tie', () => {
    const { netEarned, losses, expenses, underwritingGain, investmentIncome, realisedGains, otherIncome, tax } =
      CASE_INCOME;
    const printed = published['statements foot and tie'];
    const assets = sum(balanceSheet.invested_assets) + sum(balanceSheet.other_assets);
    const income = netEarned - losses - expenses + investmentIncome + realisedGains + otherIncome - tax;
    expectNear(
      [
        assets,
        sum(balanceSheet.liabilities),
        income,
        netEarned - losses - expenses,
        sum(CASE_LINES.flatMap((line) => line.reserves)),
      ],
      [printed.assets, printed.liabilities, printed.net_income, underwritingGain, printed.unpaid_loss_and_lae],
      2,
    );
    expectNear([sum(CASE_LINES.map((line) => line.Premium))], [CASE_INCOME.grossWritten], 5);
  });

  test('tie to Schedule P, and to Christofides and Smith’s printing of it', () => {
    const tables = reference.lines.flatMap((line) => line.scheduleP);
    const total = (column) => sum(tables.flatMap((table) => table[column]));
    const unpaid = total('unpaid') + total('prior_unpaid');
    expectNear(
      [total('earned_premium'), total('paid'), unpaid, total('ultimate')],
      Object.values(published['Schedule P ties']),
      4,
    );
    Object.values(published['net reserves by accident year']).forEach(([oldest, ...printed], i) => {
      const [before, first, ...later] = CASE_LINES[i].reserves.toReversed();
      expectNear(later, printed, 2);
      // Ours also takes the line's difference from the balance sheet, which is at most 3.
      expectNear([before + first], [oldest], 2 + 3);
    });
  });

  test('give the key ratios', () => {
    const { losses, netEarned, expenses, netWritten, investmentIncome } = CASE_INCOME;
    const { surplus, reserves, cash } = CASE_BALANCES;
    const invested = sum(balanceSheet.invested_assets);
    const [combined, ...others] = Object.values(published['key ratios']);
    expectNear([losses / netEarned + expenses / netWritten], [combined], 0.0005);
    expectNear([netEarned / surplus, reserves / surplus, investmentIncome / invested, cash / invested], others, 0.005);
  });
});

describe('the model', () => {
  let run;
  const mean = (cells) => run.samples(cells).at(-1).summary.mean;
  // The first year does not depend on the horizon. The cross-checks run all five.
  beforeAll(async () => {
    const edits = { TailRate: 1, StopLossOn: '=DFA.BERNOULLI(0.5)' };
    const losses = [
      'All lines|Gross losses of the accident year',
      'Reinsurance|Subject losses',
      'All lines|Net losses of the accident year',
    ];
    const record = [
      'StopLossOn',
      'NetEarned',
      'CombinedRatio',
      'NetIncome',
      'TaxCharge',
      'InvestmentIncome',
      ...losses,
    ];
    run = await runCompany({ ...DFAIC, years: 1 }, { trials: 4000, edits, record, extras: [besideTheCase] });
    const isOn = run.samples('StopLossOn')[0].values;
    run.where = (cells, on) => run.samples(cells)[0].values.filter((_, trial) => isOn[trial] === on);
    run.sds = [
      [losses[0], 0],
      [losses[1], 0],
      [losses[2], 1],
    ].map(([cells, on]) => callFunction('STDEV', [[[...run.where(cells, on)]]]));
  });

  test('opens at the case’s balance sheet, and balances', () => {
    expectNear(
      ['CaseAssets', 'CaseLiabilities', 'CaseSurplus'].flatMap(run.shown),
      [5_381_073, 3_776_776, 1_604_297],
      1e-6,
    );
    expectNear([run.shown('CaseBonds')[0] / CASE_BALANCES.bondsAtMarket], [1], 0.005);
    expect(run.gap.max).toBeLessThan(0.001);
  });

  test('has a first year like 1999', () => {
    const current = (cells) => sum(run.where(cells, 0)) / run.where(cells, 0).length;
    expectNear([current('NetEarned') / CASE_INCOME.netEarned], [1], 0.06);
    expectNear([current('CombinedRatio')], [1.051], 0.02);
    expectNear([current('TaxCharge')], [CASE_INCOME.tax], 15_000);
    // The case's investment income is about 75 million more than its own yields give.
    expectNear(
      [current('NetIncome') - mean('InvestmentIncome')],
      [CASE_INCOME.netIncome - CASE_INCOME.investmentIncome],
      50_000,
    );
  });

  test('expects the loss ratios of 1997–99, and a 1-in-100 event of about 10% of surplus, net', () => {
    expectNear(
      run.shown('CaseLossRatio'),
      CASE_LINES.map(({ lossRatios }) => sum(lossRatios) / 3),
      0.001,
    );
    const { CatastropheCount, CatastropheMean, CatastropheSd } = DFAIC.settings;
    const gross: any = callFunction('DFA.LOGNORMAL', [
      CatastropheMean!,
      CatastropheSd!,
      1 + Math.log(0.99) / CatastropheCount!,
    ]);
    expectNear([(gross - 0.9 * 150_000) / 1_604_297], [0.1], 0.005);
  });

  test('runs off its reserves as the case’s patterns do, if the tail is paid at once', () =>
    reference.lines.forEach(({ reserveRunOff }, i) => {
      const paid = reserveRunOff.map((_, year) => run.shown(`Run-off|${year + 1}|${i + 1}`)[4]);
      // The reference used unrounded patterns; four decimals leave this much in doubt.
      expectNear(paid, reserveRunOff, 0.0015 * sum(reserveRunOff));
    }));

  test('is steadied by its treaties, and more by a stop loss, as Burkett and others find', () =>
    expect(run.sds).toEqual(run.sds.toSorted((a, b) => b - a)));
});

describe('Burkett and others', () => {
  test('their stop loss has a limit of 375 million, at a rate on line of 25%', () => {
    const { inputs, published } = burkett['aggregate cover size and price'];
    const terms = [
      ['Type', 'Share', 'Retention', 'Limit'],
      ['stop loss', inputs.share, inputs.attachment * inputs.subject_premium, inputs.width * inputs.subject_premium],
    ];
    const [[limit]]: any = callFunction('DFA.REINSURE', [terms, 'annual', 'All', 2 * inputs.subject_premium]);
    expectNear([limit / published.limit, inputs.premium / limit], [1, published.rate_on_line], 0.005);
  });

  test('their five-year compound returns follow from independent lognormal years', async () => {
    const { inputs, published } = burkett['five-year compound returns'];
    const cells = inputs.annual_mean.map((mean, i) => [
      `=DFA.OUTPUT((${Array(5)
        .fill(`DFA.LOGNORMAL(${1 + mean},${inputs.annual_sd[i]})`)
        .join('*')})^0.2-1)`,
    ]);
    const { outputs } = await runCells({ A1: cells }, { trials: 2 ** 14, sampling: 'latin' });
    expectNear(
      outputs.map(({ sample }) => sample.summary.mean),
      published.compound_mean,
      0.002,
    );
  });
});
