import { inferRisks } from '../../src/analysis/summaries/inferRisks';
import { simulate } from '../../src/engine/run/simulate';
import { miniDfa, miniDfaBasics } from '../../src/exemplars/mini-dfa/miniDfa';
import { OUTCOMES, POWER_TABLE, TVAR_TABLE, VAR_TABLE } from '../../src/exemplars/mini-dfa/publishedFigures';
import { formatCell } from '../../src/workbook/address';
import { findInputs } from '../../src/workbook/inputs';
import { snapshotOfPlans } from '../../src/workbook/snapshotOfPlans';
import reference from '../data/krepsMiniDfa.json';
import { expectMiniDfa, MINI_DFA_RUN, namedReader, readerOfStatistics } from '../support/miniDfa';

const snapshot = snapshotOfPlans(miniDfa.build());

/** Every formula's value in the first trial, which for a statistic is its value over the run. */
const readerOf = (simulation) =>
  readerOfStatistics(new Map(simulation.trial(1).map(({ address, shown }) => [formatCell(address), shown])));
const reinsured = snapshotOfPlans(miniDfa.build().toSpliced(1, 2));
const runWith = async (set) => namedReader(readerOf(await simulate(reinsured, { trials: 1000, set })));

describe('at 1,000,000 trials', () => {
  let simulation, named;
  beforeAll(async () => {
    simulation = await simulate(snapshot, MINI_DFA_RUN);
    named = namedReader(readerOf(simulation));
  }, 60_000);

  const expectNear = (sheet, name, figure, rounding = 0, i = 0) =>
    expect(Math.abs(named(sheet, name)[i] - figure)).toBeLessThan(4 * named(sheet, `${name}Error`)[i] + rounding);

  test('every case of Kreps (2005), section 6, holds, with no warning', () => {
    expectMiniDfa(readerOfStatistics(simulation.statistics));
    expect(simulation.warnings).toEqual([]);
  });

  test.each([
    ['TVARs', [5e5, 4e5, 3.6e5], reference.TVARs.converged[4], OUTCOMES.basics],
    ['change volume', [8e5, 1e5, 3.6e5], reference['change volume'].converged, OUTCOMES.changeVolume],
    ['reinsurance', [5e5, 4e5, 3.6e5, -0.25 * 696_371], reference.reinsurance.converged, OUTCOMES.reinsurance],
  ])(
    '%s: returns on allocated surplus and the release follow from the converged figures',
    (sheet, means, exact, printed) => {
      means.forEach((mean, i) => {
        const expected = mean / (exact.shares[i] * 9e6);
        const rounding = Math.abs((expected * 0.00005) / exact.shares[i]);
        expectNear(sheet, 'AllocatedReturn', expected, rounding, i);
        // The paper's returns follow from its own shares in the same way.
        expect(Math.abs(mean / (printed.shares[i] * 9e6) / printed.returns[i] - 1)).toBeLessThan(0.02);
      });
      expectNear(sheet, 'Released', 9e6 + 1.5 * exact.tvar);
    },
  );

  test('line B net of its treaty is as in the text', () => {
    expectNear('reinsurance', 'NetShare', OUTCOMES.reinsurance.netLineB.share, 0.0005);
    expectNear('reinsurance', 'NetReturn', OUTCOMES.reinsurance.netLineB.return, 0.0005);
  });

  test('the closed form prices the treaty as numerical integration and the simulation do', () => {
    const exact = ['MeanRecovery', 'RecoverySd', 'TreatyPrice'].map((name) => named('reinsurance', name)[0]);
    expect(exact.slice(0, 2).map(Math.round)).toEqual([213_076, 696_371]);
    exact.forEach((figure, i) =>
      expect(Math.abs(named('reinsurance', 'SimulatedTreaty')[i] - figure)).toBeLessThan(
        4 * named('reinsurance', 'SimulatedTreatyError')[i],
      ),
    );
  });
});

test('the printed VAR table holds within the paper’s noise', async () => {
  // The paper's noise is taken to be √2 times that of a Monte Carlo run, and Sobol points take out most of ours.
  const readerOf = async (sampling) => {
    const { statistics } = await simulate(snapshotOfPlans(miniDfa.build().slice(0, 2)), { ...MINI_DFA_RUN, sampling });
    return namedReader(readerOfStatistics(statistics));
  };
  const [sharp, plain] = [await readerOf('sobol'), await readerOf('montecarlo')];
  for (const [name, printed] of Object.entries({ Band: VAR_TABLE.totals, BandShare: VAR_TABLE.shares.flat() })) {
    const [ours, errors] = [sharp('TVARs', name), plain('TVARs', `${name}Error`)];
    printed.forEach((figure, i) => expect(Math.abs(ours[i] - figure)).toBeLessThan(4 * Math.SQRT2 * errors[i]));
  }
}, 60_000);

test('the figures shown as published are those of the reference', () => {
  const column = (name, key) => reference[name].published.map((row) => row[key]);
  const [thresholds, totals, shares] = ['threshold', 'tvar', 'shares'].map((key) => column('TVARs', key));
  expect(TVAR_TABLE).toEqual({ thresholds, totals, shares });
  expect(POWER_TABLE.totals).toEqual(column('downside powers', 'total'));
  expect(POWER_TABLE.shares).toEqual(column('downside powers', 'shares'));
});

test('the sheets share their draws, so the same figure is the same on each', async () => {
  const { statistics } = await simulate(snapshot, { trials: 10_000, set: { 'reinsurance!Limit': 0 } });
  const named = namedReader(readerOfStatistics(statistics));
  for (const sheet of ['TVARs', 'reinsurance'])
    expect(named(sheet, 'RuleTvar')[0]).toBeCloseTo(named('basics', 'WorstYears')[0], 3);
});

test('each sheet’s parts go with its own total, though another sheet holds the same', async () => {
  const simulation = await simulate(snapshot, { trials: 1000 });
  for (const { name } of snapshot.sheets) {
    const found = inferRisks(simulation, name).portfolios.flatMap(({ total, parts }) => [total!, ...parts]);
    expect(new Set(found.map(({ address }) => address.sheet))).toEqual(new Set([name]));
  }
});

test('an input moves its own sheet alone', async () => {
  const [before, after] = [await runWith({}), await runWith({ 'reinsurance!Multiple': 3 })];
  expect(after('reinsurance', 'Required')[0]).toBeCloseTo(2 * before('reinsurance', 'Required')[0], 3);
  expect(after('reinsurance (2)', 'Required')).toEqual(before('reinsurance (2)', 'Required'));
});

test('a treaty from the ground up with no limit has the moments of the line', async () => {
  const named = await runWith({ 'reinsurance!Attachment': 0, 'reinsurance!Limit': 1e9 });
  expect(named('reinsurance', 'TreatyPrice')[0]).toBeCloseTo(8e6 + 0.25 * 2e6, 3);
});

test('the inputs are the blue cells, each with a label of its own', () => {
  const labels = findInputs(snapshotOfPlans([miniDfaBasics()])).map(({ label }) => label);
  expect(labels).toEqual([
    ...['Mean loss', 'Standard deviation', 'Premium margin over mean loss'].flatMap((row) => [
      `${row}, Line A`,
      `${row}, Line B`,
    ]),
    'Correlation of the lines',
    'Starting surplus',
    'Mean yield on surplus',
    'Standard deviation of yield',
  ]);
});

test('the one-sheet model has statistics only if asked', async () => {
  const run = (options) => simulate(snapshotOfPlans([miniDfaBasics(options)]), { trials: 100 });
  const [bare, withTable] = [await run({}), await run({ withTvars: true })];
  expect([bare.outputs.length, bare.calls.length, withTable.calls.length]).toEqual([4, 0, 21]);
});
