import { DomainError } from '../../src/statistics/domainError';
import { Estimate } from '../../src/statistics/estimate';
import { correlation, mean, shape, standardDeviation } from '../../src/statistics/moments';
import { aligned, Sample, totalOf } from '../../src/statistics/sample';
import { sharesOf } from '../../src/statistics/shares';
import { expectClose } from '../support/formulas';

const of = (...values) => new Sample(Float64Array.from(values));

test("skewness and kurtosis are SciPy's", () => {
  const { skewness, excessKurtosis } = shape(of(1, 2, 2, 3, 7, 15));
  expectClose([skewness.value, excessKurtosis.value], [1.27676713112933, 0.10950208292005525]);
});

test('two numbers have a spread', () => expectClose(standardDeviation(of(1, 3)).value, Math.SQRT2));

test.each([
  ['an outlier comes first', [0, 1e9 + 1, 1e9 + 2, 1e9 + 3], Math.sqrt((1e9 + 2) ** 2 / 4 + 2 / 3)],
  ['many trials are left out first', [...Array(200).fill(NaN), 1e9 + 1, 1e9 + 2, 1e9 + 3], 1],
])('the sd of large numbers keeps its digits where %s', (_, values, expected) =>
  expectClose(standardDeviation(of(...values)).value, expected),
);

test('a correlation is over the trials in which both are numbers', () => {
  // The pairs left are (1, 1), (2, 3) and (3, 2).
  expectClose(correlation(of(1, NaN, 2, 50, 3, 9), of(1, 70, 3, NaN, 2, Infinity)).value, 0.5);
  expectClose(correlation(of(1, 40, 2, 3), of(1, NaN, 3, 2)).value, 0.5);
});

test('to align samples leaves out trials, and changes no number', () =>
  expect(aligned([of(1, NaN, 3), of(4, 5, 6)]).map(({ values }) => [...values])).toEqual([
    [1, NaN, 3],
    [4, NaN, 6],
  ]));

test.each([
  ['the mean of no numbers', () => mean(of(NaN, Infinity)), /no numbers/],
  ['the sd of one number', () => standardDeviation(of(1, NaN)), /at least two/],
  ['the correlation of a constant', () => correlation(of(2, 2, 2), of(1, 2, 3)), /constant/],
  ['the correlation with a constant', () => correlation(of(1, 2, 3), of(2, 2, 2)), /constant/],
  ['the skewness of a constant', () => shape(of(2, 2, 2)), /constant/],
  ['pasted numbers beside trials', () => correlation(of(1, 2), new Sample(Float64Array.of(1, 2), 2)), /length or kind/],
])('%s is refused', (_, find, message) => {
  expect(find).toThrow(DomainError);
  expect(find).toThrow(message);
});

test('totals that share their first part are kept apart', () => {
  const [a, b, c] = [of(1, 2), of(10, 20), of(100, 200)];
  const lists = [[a, b], [a, c], [a, c, b], [a]];
  expect(lists.map((parts) => totalOf(parts).values[1])).toEqual([22, 202, 222, 2]);
});

describe('shares of a total', () => {
  const shares = (...amounts) => sharesOf(amounts.map((each) => new Estimate(each))).map(({ value }) => value);

  test.each([1e-12, 1, 1e12])('do not depend on the unit, %d', (unit) =>
    expectClose(shares(3 * unit, -unit), [1.5, -0.5]),
  );

  test.each([
    [0.1, 0.2, -0.3],
    [1e12, 0.001, -1e12],
    [0, 0, 0],
  ])('are refused where %d, %d and %d cancel', (...amounts) => expect(() => shares(...amounts)).toThrow(/near zero/));
});
