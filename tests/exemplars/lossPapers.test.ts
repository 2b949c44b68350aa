import { callFunction } from '../../src/engine/callFunction';
import { collectiveRisk } from '../../src/exemplars/collective-risk/collectiveRisk';
import { programme } from '../../src/exemplars/reinsurance-programme/programme';
import { runExemplar } from '../support/exemplars';
import { expectClose } from '../support/formulas';

async function open(exemplar, trials) {
  const named = await runExemplar(exemplar.build(), { trials });
  // So short a run has few catastrophes in its tail, and rightly says so.
  expect(named.warnings.filter((warning) => !/A few trials|One trial makes up/.test(warning))).toEqual([]);
  return named;
}

const sum = (values) => values.reduce((total, value) => total + value, 0);

test('the programme has its exact means, adds up, and meets its prices', async () => {
  const named = await open(programme, 20_000);
  const [means, errors] = [named('MeanLoss'), named('MeanLossError')];
  const limited = (shape, limit) => (1000 * (shape - (1000 / limit) ** (shape - 1))) / (shape - 1);
  const catastrophes = 3 * (0.2 * 7059 + 0.25 * 4025 + 0.15 * 3744 + 0.4 * 1502.5);
  expectClose(
    means[6],
    48_000 + 41_600 + 67_000 + 7 * limited(1.6, 10_000) + 4 * limited(1.3, 20_000) + catastrophes,
    0,
    4 * errors[6],
  );
  expectClose(means[6], means[7] + sum(means.slice(0, 6)));
  // The first treaty has an annual deductible of 2,500, and the second an annual limit of three times 17,000.
  const exact = (measure, at, ...terms) => callFunction('DFA.AGGREGATE', [measure, at, ...terms, 1000])[0][0] as number;
  const home = [7, 0.05, 2500, 7500, 'singlepareto', 1.6];
  expectClose(means[0], exact('mean', 0, ...home) - exact('limited mean', 2500, ...home), 0, 4 * errors[0]);
  expectClose(means[1], exact('limited mean', 51_000, 4, 0.1, 3000, 17_000, 'singlepareto', 1.3), 0, 4 * errors[1]);
  expectClose(named('CededRatio')[1], 0.8, 1e-9);
  expectClose(named('TreatyPremium').slice(2, 5), [3040, 2660, 25_000]);
  // The reinsurer has its premium in the bad years too, so its deficit is less than its loss ratio.
  named('ReinsurerDeficit')
    .slice(0, 4)
    .forEach((deficit, i) => expect(deficit > 0.2 && deficit < named('CededRatio')[i]).toBe(true));
  expect(named('TreatySaving').every((saving) => saving > 0)).toBe(true);
  expect(named('NetCapital')[0]).toBeLessThan(named('GrossCapital')[0] / 1.5);
}, 60_000);

test("Meyers's collective risk model simulates to its exact moments, gross and net", async () => {
  const named = await open(collectiveRisk, 10_000);
  for (const side of ['Gross', 'Net']) {
    for (const [simulated, exact] of [
      ['Mean', 'Exact'],
      ['Sd', 'ExactSd'],
    ]) {
      const [ours, theirs, errors] = [simulated, exact, `${simulated}Error`].map((name) => [
        ...named(side + name),
        ...named(`Total${side}${name}`),
      ]);
      ours.forEach((figure, i) =>
        expectClose([side, simulated, i, figure], [side, simulated, i, theirs[i]], 0, 4 * errors[i]),
      );
    }
  }
  const [sds, correlations] = [named('GrossExactSd'), named('Correlation')];
  const variance = sum(correlations.map((correlation, i) => correlation * sds[i % 7] * sds[Math.floor(i / 7)]));
  expectClose(Math.sqrt(variance), named('TotalGrossExactSd')[0]);
  expectClose(
    sds[1] ** 2,
    1.01 * (15 * (80 ** 2 + 160 ** 2) + 1200 ** 2 * (0.02 + 0.02 + 0.02 * 0.02)) + 0.01 * 1200 ** 2,
  );
}, 60_000);
