import { enterpriseValue } from '../../src/exemplars/run-off-value/enterpriseValue';
import papers from '../data/valuationPapers.json';
import { runExemplar } from '../support/exemplars';
import { expectClose } from '../support/formulas';

const plans = enterpriseValue.build();
const [value, scenarios, shape] = papers.scheel as any[];

test("gives Scheel's value and the shape of his releases, and its best mix needs less than his", async () => {
  const read = await runExemplar(plans, { trials: 20_000 });
  expect(read('PrintedExcess')).toEqual([3_940_605]);
  expectClose(read('HisReleases')[0], value.published.pv_expected_release, 0, 2);
  // His mean is itself of 2,500 trials.
  const error = read('PrintedReleasesError')[0] * Math.sqrt(1 + 20_000 / 2500);
  expectClose(read('PrintedReleases')[0], value.published.pv_expected_release, 0, 3 * error);
  Object.values(shape.published).forEach((printed: any, year) => {
    const ours = read('Percentiles').filter((_, i) => i % 9 === year);
    expectClose(ours, Object.values(printed), 0, 0.1 * read('Deviation')[year]);
  });
  const printed = scenarios.inputs.sufficiency_levels;
  expectClose(read('OwnLevel'), printed, 0.005);
  read('BestLevel').forEach((level, year) => expect(level).toBeLessThan(printed[year]));
  expectClose(read('Assets!PoorReturn')[0], 0.06351, 0, 0.000005);
  expect(read('Assets!Headroom')[0]).toBeLessThan(0.0002);
});

test.each([0, 1, 2, 3, 4])("releases what Scheel's sample trial %i does", async (trial) => {
  const ofTrial = (list) => list.filter((_, i) => i % 5 === trial);
  const rows = ofTrial(scenarios.inputs.rows);
  const given = { Claims: rows.map((row) => row.claims), PrintedGrowth: rows.map((row) => 1 + row.return) };
  const releases = (await runExemplar(plans, { trials: 16, pasted: given }))('PrintedRelease');
  const legible = ofTrial(scenarios.published.release);
  expectClose(
    releases.filter((_, year) => legible[year] !== null),
    legible.filter((each) => each !== null),
    0,
    85,
  );
});
