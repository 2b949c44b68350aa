import { dueDiligence } from '../../src/exemplars/due-diligence/dueDiligence';
import { insuranceCharges } from '../../src/exemplars/insurance-charges/insuranceCharges';
import bohra from '../data/bohraWeist.json';
import robbin from '../data/robbinCharges.json';
import { runExemplar } from '../support/exemplars';
import { expectClose } from '../support/formulas';

const expectWithin = (actual, expected, tolerance) => expectClose(actual, expected, 0, tolerance);
const expectSimulated = (named, name, expected, bias = 0) =>
  named(name).forEach((value, i) => expectClose(value, expected[i], bias, 4 * named(`${name}Error`)[i] + 1e-12));

describe('Robbin', () => {
  let named;
  beforeAll(
    async () => void (named = await runExemplar(insuranceCharges.build(), { trials: 20_000, sampling: 'montecarlo' })),
    60_000,
  );
  function expectPrinted(name, printed) {
    expectWithin(named(name), printed, 0.000501);
    expect(named(`${name}Published`)).toEqual(printed);
  }

  test.each([
    ['exhibit1-t1', 'Even'],
    ['exhibit2-single', 'Single'],
    ['exhibit2-independent-sum', 'Independent'],
    ['exhibit2-correlated-sum', 'Correlated'],
  ])('%s', (key, name) => {
    const { mean, variance, cv, covariance, charge, saving } = robbin[key].published;
    expectPrinted(`${name}Charge`, charge);
    expectPrinted(`${name}Saving`, saving);
    expectWithin([...named(`${name}Mean`), ...named(`${name}Variance`)], [mean, variance], 0.000501);
    expectWithin(named(`${name}Cv`), [cv], 0.005);
    if (covariance === undefined) return;
    expectWithin(named(`${name}Covariance`), [covariance], 0.000501);
    expectSimulated(named, `${name}Simulated`, named(`${name}Charge`));
  });

  test.each([
    ['exhibit3-poisson', 'Poisson'],
    ['exhibit3-negative-binomial', 'NegativeBinomial'],
    ['exhibit3-gamma', 'Gamma'],
  ])('%s', (key, name) => {
    const { published } = robbin[key];
    expectPrinted(`${name}Limited`, published.lev);
    expectPrinted(`${name}Slope`, published.first_difference);
    expectPrinted(`${name}Bend`, published.second_difference);
  });

  test.each([
    ['exhibit4-poisson', 'Poisson'],
    ['exhibit4-negative-binomial', 'NegativeBinomial'],
    ['exhibit4-gamma', 'Gamma'],
    ['exhibit5-contagion', 'Contagion'],
  ])('%s', (key, name) => {
    for (let i = 0; i < 6; i++)
      expectPrinted(
        `${name}Charge${i + 1}`,
        robbin[key].published.charge.map((row) => row[i]),
      );
  });

  test('there is no warning', () => expect(named.warnings).toEqual([]));
});

describe('Bohra and Weist', () => {
  let named;
  beforeAll(async () => void (named = await runExemplar(dueDiligence.build(), { trials: 20_000 })), 60_000);

  test('line parameters from Schedule P', () => {
    Object.values<any>(bohra['line parameters from Schedule P'].published).forEach((line, i) => {
      const amount = i === 6 ? 3 : 1;
      const checks = {
        mean: ['MeanLoss', amount],
        sd: ['LossSd', amount],
        mu: ['Mu', 0.0005],
        sigma: ['Sigma', 0.0005],
      };
      for (const [key, printed] of Object.entries(line))
        expectWithin(named(checks[key][0])[i], printed, checks[key][1]);
    });
    expectWithin(named('AverageCorrelation'), [bohra['average line correlation'].published.average], 0.005);
  });

  test('catastrophe lognormal', () => {
    const { mu, sigma } = bohra['catastrophe lognormal'].published;
    expectWithin([named('CatMu')[1], named('CatSigma')[1]], [mu, sigma], 0.001);
  });

  test('allocation among the six non-homeowners lines', () => {
    const printed = bohra['allocation among the six non-homeowners lines'].published.capital_millions;
    expectWithin(
      named('Rescaled')
        .slice(1)
        .map((each) => each / 1000),
      printed,
      0.1,
    );
    // The fitted lognormals' standard deviations differ from the data's by up to 3%.
    expectSimulated(named, 'SimulatedCapital', named('Capital'), 0.03);
  });

  test('return on allocated capital', () => {
    expectWithin(named('NetReturn'), bohra['return on allocated capital'].published.mean_roe, 0.001);
  });

  test('the trade-off ratios follow from the printed results, to their rounding', () => {
    const printed = Object.values(bohra['reinsurance trade-off ratios'].published);
    expectClose(
      ['Sd', 'Severe', 'Moderate', 'Any'].map((risk) => named(`Cover${risk}RatioRedone`).slice(1)),
      printed,
      0.06,
    );
    const [first, ...rest] = bohra['equity trade-off ratios'].published.ratio;
    expectClose(named('MixSdRatioRedone')[1], first, 0.07);
    expectClose(named('MixSdRatioRedone').slice(2), rest, 0.02);
  });

  test('with the larger root, the stop loss recovers within 7% of what is printed', async () => {
    const larger = await runExemplar(dueDiligence.build(), { trials: 20_000, set: { "'due diligence'!Root": 2 } });
    const { expected_loss, sd_loss } = bohra['stop-loss expected recoveries'].published;
    expectClose([larger('MeanRecovery').slice(1), larger('RecoverySd').slice(1)], [expected_loss, sd_loss], 0.07);
  }, 60_000);

  test('with no shift in yields, the mean surplus is that of the accounts by hand', async () => {
    const steady = await runExemplar(dueDiligence.build(), { trials: 5000, set: { "'due diligence'!ShiftSd": 0 } });
    const { mu, sigma, normal_line, premium } = bohra['stop-loss expected recoveries'].inputs;
    const losses = mu.reduce((sum, each, i) => sum + Math.exp(each + sigma[i] ** 2 / 2), normal_line[0] + 25_000);
    const interest = steady('BondValue').reduce(
      (sum, value, i) => sum + value * steady('BondYield')[i],
      869_870 * 0.061,
    );
    // The printed logs have three decimals.
    expectSimulated(
      steady,
      'MeanSurplus',
      [1_604_297 + 0.65 * (premium * 0.705 - losses + interest + 563_925 * 0.115)],
      0.0003,
    );
  }, 60_000);
});
