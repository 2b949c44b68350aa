import { dominanceOrder, profileOf } from '../../src/statistics/dominance';
import { Sample } from '../../src/statistics/sample';

const profile = (valueAt) =>
  profileOf(new Sample(Float64Array.from({ length: 1000 }, (_, i) => valueAt(i))), ['upper']);

test.each([
  ['a loss smaller by one', (i) => 1e9 + i - 1, 1],
  ['a loss smaller only by rounding', (i) => (1e9 + i) * (1 - 1e-15), 0],
  ['the same mean with half the spread', (i) => 1e9 + 499.5 + (i - 499.5) / 2, 2],
  ['a smaller mean with a worse tail', (i) => 1e9 + 2 * i - 700, 0],
])('the order of dominance of %s', (_, valueAt, order) =>
  expect(
    dominanceOrder(
      profile(valueAt),
      profile((i) => 1e9 + i),
      'upper',
    ),
  ).toBe(order),
);

test('figures that are 0 for both do not stand in the way', () => {
  const [ours, theirs] = [1, 2].map((scale) => profile((i) => scale * Math.max(0, i - 500)));
  expect([dominanceOrder(ours, theirs, 'upper'), dominanceOrder(theirs, ours, 'upper')]).toEqual([1, 0]);
  const nothing = profile(() => 0);
  expect(dominanceOrder(nothing, nothing, 'upper')).toBe(0);
});
