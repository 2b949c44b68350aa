import { Estimate } from '../../src/statistics/estimate';
import { correlation, mean, shape, standardDeviation } from '../../src/statistics/moments';
import { probabilityAtMost, valueAtRisk } from '../../src/statistics/quantiles';
import { Sample } from '../../src/statistics/sample';
import { tailValueAtRisk } from '../../src/statistics/tailMeasures';
import { expectClose } from '../support/formulas';

const GROUPS = 16;
const sum = (values) => values.reduce((total, x) => total + x, 0);
const byGroup = (find) => Array.from({ length: GROUPS }, (_, group) => find(group));
const sampleOf = (values) => new Sample(Float64Array.from(values), GROUPS);

/** 1 to `count`, in an order that has nothing to do with the groups. */
const shuffled = (count) =>
  Array.from({ length: count }, (_, i) => [Math.sin(i * i + 1), i + 1])
    .sort(([a], [b]) => a - b)
    .map(([, rank]) => rank);

/** Each group's part in the error of a mean of these terms. */
function partsInMean(terms) {
  const kept = terms.filter(Number.isFinite);
  const centre = sum(kept) / kept.length;
  const parts = byGroup(() => 0);
  terms.forEach((term, i) => (parts[i % GROUPS] += Number.isFinite(term) ? (term - centre) / kept.length : 0));
  return parts;
}

// SciPy's t.ppf(0.975, groups - 1) / norm.ppf(0.975).
test.each([
  [8, 1.206463, 4e-4],
  [16, 1.087494, 3e-5],
  [1024, 1.001185, 1e-6],
])("with %i groups, the mean's interval is Student's", (groups, widening, tolerance) => {
  const values = Float64Array.from({ length: groups }, (_, i) => i);
  // The variance of 0, 1, …, n − 1 is n(n + 1)/12.
  expectClose(mean(new Sample(values, groups)).standardError, Math.sqrt((groups + 1) / 12) * widening, tolerance);
});

test('two trials are enough for an error, and pasted numbers have none', () => {
  expect(mean(new Sample(Float64Array.of(0, 2), 2)).standardError).toBeGreaterThan(1);
  expect(mean(new Sample(Float64Array.of(0, 2))).standardError).toBe(0);
});

test.each([0, 2000])('a constant has no error, after %i trials left out', (gaps) => {
  const constant = sampleOf([...Array(gaps).fill(NaN), ...Array(777).fill(0.1)]);
  const figures = [mean(constant), standardDeviation(constant), valueAtRisk(constant, 0.9)];
  expect(figures.map(({ value, standardError }) => [value, standardError])).toEqual([
    [0.1, 0],
    [0, 0],
    [0.1, 0],
  ]);
  expect(valueAtRisk(sampleOf([7, NaN]), 0.5).standardError).toBe(0);
});

test('arithmetic carries deviations by the rules of derivatives', () => {
  const [a, b] = [new Estimate(9, Float64Array.of(1, -1)), new Estimate(2, Float64Array.of(-3, 3))];
  const figures = [a.minus(b), a.times(5), a.over(b), a.toPower(0.5), Estimate.sum([a, b, new Estimate(1)])];
  expectClose(
    figures.map(({ value, deviations }) => [value, deviations[0]]),
    [
      [7, 4],
      [45, 5],
      [4.5, 1 / 2 + 27 / 4],
      [3, 1 / 6],
      [12, -2],
    ],
  );
});

describe("a group's deviation is the slope of the figure in that group's weight", () => {
  const COUNT = 203;
  const x = shuffled(COUNT).map((rank) => -10 * Math.log(rank / (COUNT + 1)));
  const y = x.map((each, i) => Math.sqrt(each) + Math.cos(i));
  const central = (average, power) => {
    const centre = average(x);
    return average(x.map((each) => (each - centre) ** power));
  };
  const covariance = (average, a, b) => average(a.map((each, i) => each * b[i])) - average(a) * average(b);
  const weighting = (group, extra) => (terms) => {
    const weights = terms.map((_, i) => (i % GROUPS === group ? 1 + extra : 1));
    return sum(terms.map((term, i) => term * weights[i])) / sum(weights);
  };

  test.each([
    ['mean', mean, (average) => average(x)],
    ['probability', (of) => probabilityAtMost(of, 8), (average) => average(x.map((each) => Number(each <= 8)))],
    ['sd', standardDeviation, (average) => Math.sqrt((central(average, 2) * COUNT) / (COUNT - 1))],
    ['skewness', (of) => shape(of).skewness, (average) => central(average, 3) / central(average, 2) ** 1.5],
    ['kurtosis', (of) => shape(of).excessKurtosis, (average) => central(average, 4) / central(average, 2) ** 2 - 3],
    [
      'correlation',
      (of) => correlation(of, sampleOf(y)),
      (average) => covariance(average, x, y) / Math.sqrt(covariance(average, x, x) * covariance(average, y, y)),
    ],
  ])('%s', (_, estimate, definition) => {
    const STEP = 1e-4;
    const { value, deviations } = estimate(sampleOf(x));
    const slopeIn = (group) => (definition(weighting(group, STEP)) - definition(weighting(group, -STEP))) / (2 * STEP);
    expectClose(value, definition(weighting(0, 0)));
    expectClose([...deviations], byGroup(slopeIn), 1e-6, 1e-9);
  });
});

describe.each([1000, 40_000])('of %i evenly spaced values among trials left out', (count) => {
  const ranks = shuffled(count).flatMap((rank, i) => (i % 7 === 0 ? [NaN, rank] : [rank]));
  const valueAt = (rank) => rank - 0.7 * count;
  // The widest tails come first, so that the narrower are drawn from them.
  const LEVELS = [0.5, 0.3, 0.8, 0.1, 0.9, 0.02, 0.98, 0.004, 0.996];
  const rankAt = (p) => Math.round(p * count);

  test('a quantile falls by a step for each extra trial below it', () => {
    const sample = sampleOf(ranks.map(valueAt));
    for (const p of LEVELS) {
      const { value, deviations } = valueAtRisk(sample, p);
      expect(value).toBe(valueAt(rankAt(p)));
      const steps = ranks.map((rank) => (Number.isNaN(rank) ? NaN : -count * Number(rank <= rankAt(p))));
      expectClose([...deviations], partsInMean(steps), 1e-9, 1e-9);
    }
  });

  test('a trial counts in a tail by its excess over the boundary', () => {
    const sample = sampleOf(ranks.map(valueAt));
    for (const p of LEVELS.slice(0, -2)) {
      const upper = ranks.map((rank) => Math.max(0, rank - rankAt(p) - 1) / (1 - p));
      const lower = ranks.map((rank) => Math.min(0, rank - rankAt(p)) / p);
      const [above, below] = (['upper', 'lower'] as const).map((tail) => tailValueAtRisk(sample, p, tail)(sample));
      expectClose([above.value, below.value], [valueAt((rankAt(p) + 1 + count) / 2), valueAt((1 + rankAt(p)) / 2)]);
      expectClose([[...above.deviations], [...below.deviations]], [upper, lower].map(partsInMean), 1e-9, 1e-9);
    }
  });
});

test.each([0.02, 0.5, 0.98])("the error of an exponential's quantile at %d rests on its density there", (p) => {
  const COUNT = 10_000;
  const shares = shuffled(COUNT).map((rank) => (rank - 0.5) / COUNT);
  const { deviations } = valueAtRisk(sampleOf(shares.map((u) => -Math.log(1 - u))), p);
  expectClose([...deviations], partsInMean(shares.map((u) => -Number(u <= p) / (1 - p))), 0.01, 1e-12);
});

test("a part's error is measured from its mean around the boundary, and not from the one trial there", () => {
  const ranks = shuffled(10_000);
  const noise = ranks.map((rank) => [0, 1, -1][rank % 3]);
  const { deviations } = tailValueAtRisk(sampleOf(ranks), 0.9, 'upper')(sampleOf(noise.map((each) => 50 + each)));
  // The noise has the mean 0 whatever the total.
  expectClose([...deviations], partsInMean(noise.map((each, i) => (ranks[i] > 9001 ? each / 0.1 : 0))), 0, 1.5e-3);
});
