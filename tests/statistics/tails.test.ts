import { valueAtRisk } from '../../src/statistics/quantiles';
import { Sample } from '../../src/statistics/sample';
import { tailValueAtRisk, valueAtRiskBand } from '../../src/statistics/tailMeasures';
import { tailWarning, thinTailWarning } from '../../src/statistics/tailWarning';
import { expectClose } from '../support/formulas';

const sampleOf = (length, valueAt, groups = 1) =>
  new Sample(
    Float64Array.from({ length }, (_, i) => valueAt(i)),
    groups,
  );
const of = (...values) => new Sample(Float64Array.from(values));

describe('a long sample gives the right value at every rank', () => {
  const COUNT = 20_000;
  const FIFTH = COUNT / 5;
  /** A search that glances at every fifth trial sees only the smallest fifth. */
  const smallestInStep = (i) => (i % 5) * FIFTH + Math.floor(i / 5) + 1;

  test.each([
    ['scattered', (i) => ((i * 7919) % COUNT) + 1],
    ['with its smallest values in every fifth trial', smallestInStep],
    ['with its largest values in every fifth trial', (i) => COUNT + 1 - smallestInStep(i)],
  ])('%s', (order, valueAt) => {
    const step = order === 'scattered' ? 1 : 97;
    const rising = Array.from({ length: Math.floor(COUNT / step) }, (_, i) => (i + 1) * step);
    for (const ranks of [rising, rising.toReversed()]) {
      const sample = sampleOf(COUNT, valueAt);
      expect(ranks.filter((rank) => valueAtRisk(sample, rank / COUNT).value !== rank)).toEqual([]);
      expectClose(tailValueAtRisk(sample, 0.99, 'upper')(sample).value, 19_900.5);
      expectClose(tailValueAtRisk(sample, 0.01, 'lower')(sample).value, 100.5);
    }
  });
});

test('the levels 0 and 1 give the least value and the greatest', () => {
  const sample = of(5, 1, 9);
  const tails = [tailValueAtRisk(sample, 0, 'lower'), tailValueAtRisk(sample, 1, 'upper')];
  expect([0, 1].map((p) => valueAtRisk(sample, p).value)).toEqual([1, 9]);
  expect(tails.map((measure) => measure(sample).value)).toEqual([1, 9]);
  expect(tailValueAtRisk(sample, 0, 'upper')(sample).value).toBe(5);
});

describe.each([1, 4])('in %i groups, trials tied at the boundary share its weight', (groups) => {
  const [total, part] = [
    [1, 8, 8, 2, 8, 9, 3, 4],
    [0, 1, 2, 50, 9, 20, 70, 90],
  ].map((values) => sampleOf(8, (i) => values[i], groups));

  test('in a tail of several trials', () =>
    expectClose(tailValueAtRisk(total, 0.625, 'upper')(part).value, (20 + (2 * (1 + 2 + 9)) / 3) / 3));

  test('in a tail of less than one trial', () => {
    const capped = sampleOf(8, (i) => Math.min(total.values[i], 8), groups);
    expectClose(tailValueAtRisk(capped, 0.99, 'upper')(part).value, (1 + 2 + 9 + 20) / 4);
  });
});

test.each([
  [0.1, 10.5],
  [0.5, 50.5],
  [0.9, 90.5],
])('the band at %d of 1 to 100 is centred on that level', (p, expected) => {
  const sample = sampleOf(100, (i) => i + 1);
  expectClose(valueAtRiskBand(sample, p)(sample).value, expected);
});

describe('warnings', () => {
  const evenly = (count, groups) => sampleOf(count, (i) => i, groups);

  test.each([0.01, 0.99])('a tail at %d is thin with 99 trials, and not with 100', (p) => {
    expect(thinTailWarning(evenly(9900, 16), p)).toMatch(/99 trials.*10,000 trials/);
    expect(thinTailWarning(evenly(10_000, 16), p)).toBeUndefined();
  });

  test('pasted numbers need only reach the level', () => {
    expect(tailWarning(evenly(99, 1), 0.99, 'upper')).toMatch(/too short to reach 99%/);
    expect(tailWarning(evenly(100, 1), 0.99, 'upper')).toBeUndefined();
    expect(tailWarning(of(1, 2, 3, 1000), 0.5, 'upper')).toBeUndefined();
  });

  describe.each([
    ['upper', 0.8, 1],
    ['lower', 0.2, -1],
  ] as const)('in the %s tail', (tail, p, sign) => {
    /** 1,000 trials at a million, but for a few beyond it. */
    const warningOf = (excesses) =>
      tailWarning(
        sampleOf(1000, (i) => 1e6 + sign * (excesses[i] ?? 0), 16),
        p,
        tail,
      );

    test('a trial dominates with over a third of the squared excesses', () => {
      expect(warningOf([3, 2, 2, 2, 2, 1])).toMatch(/dominate/);
      expect(warningOf([3, 2, 2, 2, 2, 1, 1])).toBeUndefined();
    });

    test('none dominates where all are at a limit', () => expect(warningOf([])).toBeUndefined());
  });
});
