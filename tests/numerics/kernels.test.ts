import fc from 'fast-check';
import { boundsOf } from '../../src/ir/bounds';
import { ELEMENTWISE, TABULAR } from '../../src/numerics/kernels/elementwise';
import { placesBetween } from '../../src/numerics/kernels/placesBetween';
import { hasSimd } from '../../src/numerics/kernels/simdBackend';
import { Tally } from '../../src/numerics/kernels/tally';
import { Selector } from '../../src/numerics/selection';
import reference from '../data/kernels.json';
import { runColumns } from '../support/columns';
import { expectClose } from '../support/formulas';

test('the SIMD kernels load', () => expect(hasSimd()).toBe(true));

describe.each([true, false])('against SciPy, with SIMD %s', (simd) => {
  test.each(['normalQuantile', 'normalCdf', 'exp', 'log'])('%s is within 1e-13', (operation) => {
    const cases = reference[operation];
    const [results] = runColumns((c, given) => [c.apply(operation, given(cases.map(([x]) => x)))], {
      trials: cases.length,
      simd,
    });
    expectClose(
      [...results],
      cases.map(([, y]) => y),
      1e-13,
    );
  });
});

const awkward = fc.oneof(
  fc.double(),
  fc.double({ min: -40, max: 40, noNaN: true }),
  fc.integer({ min: -3000, max: 3000 }).map((x) => x / 1000),
  fc.integer({ min: -5, max: 5 }),
  fc.constantFrom(NaN, Infinity, -Infinity, 0, 0.5, 1, 0.3, 0.1 + 0.2, 1 - 2 ** -53, 709.9, -745, 1e-310),
);
const failuresAlike = (values) => Array.from(values, (x: number) => (Number.isFinite(x) ? x + 0 : 'failed'));

test.each(Object.keys(ELEMENTWISE))('%s agrees with its twin, failures included', (operation) => {
  const twin = ELEMENTWISE[operation];
  const rows = fc.sample(fc.tuple(awkward, awkward, awkward), 2000);
  const operands = [0, 1, 2].slice(0, twin.length).map((i) => rows.map((row) => row[i]));
  const [results] = runColumns((c, given) => [c.apply(operation, ...operands.map(given))], { trials: rows.length });
  const tolerance = ['exp', 'log', 'power', 'normalCdf', 'normalQuantile'].includes(operation) ? 1e-13 : 0;
  expectClose(failuresAlike(results), failuresAlike(rows.map((row) => twin(...row))), tolerance);
});

test.each(Object.keys(ELEMENTWISE).filter((operation) => ELEMENTWISE[operation].length > 1))(
  '%s gives the same with constants as with columns of them',
  (operation) => {
    const { length } = ELEMENTWISE[operation];
    const [xs, constants] = [fc.sample(awkward, 256), [0.3, -2, 7]];
    for (let varying = 0; varying < length; varying++) {
      const [mixed, columns] = runColumns(
        (c, given) =>
          [(x) => x, (x) => given(xs.map(() => x))].map((as) =>
            c.apply(operation, ...constants.slice(0, length).map((x, i) => (i === varying ? given(xs) : as(x)))),
          ),
        { trials: xs.length },
      );
      expect(failuresAlike(mixed)).toEqual(failuresAlike(columns));
    }
  },
);

test.each([
  ['normalQuantile', (u) => u],
  ['normalQuantile', (u) => 2 ** (-40 * u)],
  ['normalCdf', (u) => 18 * u - 9],
  ['exp', (u) => 1400 * u - 700],
  ['log', (u) => 4 * u],
])('%s is within 1e-13 of its twin across its table', (operation, spread) => {
  const xs = Array.from({ length: 50_000 }, (_, i) => spread((i + 0.37) / 50_000));
  const [results] = runColumns((c, given) => [c.apply(operation, given(xs))], { trials: xs.length });
  expect(
    xs.reduce((worst, x, i) => Math.max(worst, Math.abs(results[i] / ELEMENTWISE[operation](x) - 1)), 0),
  ).toBeLessThan(1e-13);
});

test.each(Object.keys(TABULAR))('%s agrees with its twin', (operation) => {
  const lengths = operation === 'piecewise' ? [8, 24] : [1, 2, 24, 25, 64, 1000];
  for (const length of lengths) {
    const table = Float64Array.from(
      fc.sample(fc.integer({ min: 0, max: 30 }), length),
      (x) => x / 8 + (operation === 'piecewise' ? 4 : 0),
    ).sort();
    const xs = fc.sample(awkward, 1000);
    const [results] = runColumns((c, given) => [c.read(operation, given(xs), table)], { trials: xs.length });
    expectClose(failuresAlike(results), failuresAlike(xs.map((x) => TABULAR[operation](x, table))), 1e-14);
  }
});

test('a fused weighted sum keeps every rounding', () => {
  const lists = Array.from({ length: 40 }, (_, i) =>
    fc.sample(fc.integer(), { numRuns: 300, seed: i }).map((x) => x / 7),
  );
  const expected = lists[0].map((_, trial) => lists.reduce((sum, list, i) => sum + list[trial] * (i + 0.1), 7));
  for (const simd of [true, false]) {
    const build = (c, given) => [c.sum([7, ...lists.map((list, i) => c.multiply(given(list), i + 0.1))])];
    expect([...runColumns(build, { trials: 300, simd })[0]]).toEqual(expected);
  }
});

test.each(Object.keys(ELEMENTWISE).filter((operation) => operation !== 'record'))(
  'the bounds of %s hold',
  (operation) => {
    const finite = awkward.filter(Number.isFinite);
    const operand = fc.tuple(finite, finite, finite).map((three) => {
      const [low, x, high] = three.sort((a, b) => a - b);
      return { x, low, high, whole: three.every(Number.isInteger), mayFail: false };
    });
    const holds = (operands) => {
      const { low, high, whole, mayFail } = boundsOf(operation as any, operands[0], operands[1], operands[2]);
      const result = ELEMENTWISE[operation](...operands.map(({ x }) => x));
      return Number.isFinite(result)
        ? result >= low && result <= high && (!whole || Number.isInteger(result))
        : mayFail;
    };
    fc.assert(fc.property(fc.tuple(operand, operand, operand), holds), { numRuns: 400 });
  },
);

test('selection agrees with a sort', () => {
  const lists = fc.tuple(
    fc.integer({ min: 1, max: 5000 }),
    fc.integer({ min: 1, max: 9999 }),
    fc.array(fc.nat(), { minLength: 5 }),
  );
  fc.assert(
    fc.property(lists, ([length, distinct, picks]) => {
      const values = Float64Array.from({ length }, (_, i) => (i * i * 7919) % distinct);
      const [sorted, selector] = [values.toSorted(), new Selector(values)];
      return picks.every((pick) => selector.at(pick % length) === sorted[pick % length]);
    }),
  );
});

test.each([0, 20_000, 40_000])(
  'a tally whose first %i values are finite is the same with SIMD, without it, and in batches',
  (finite) => {
    const values = Float64Array.from(
      fc.sample(
        awkward.filter((x) => !(Math.abs(x) > 1e100 && Number.isFinite(x))),
        40_000,
      ),
      (x, i) => (i < finite && !Number.isFinite(x) ? i : x),
    );
    const [whole, plain, batched] = [new Tally(0.5), new Tally(0.5), new Tally(0.5)];
    whole.add(values);
    plain.add(values, false);
    for (const batch of [values.subarray(0, 3072), values.subarray(3072)]) batched.add(batch);
    expect(whole).toEqual(plain);
    expect(batched).toEqual(plain);
  },
);

test.each([1, 6, 8192, 20_003])('the places between two limits are found among %d values', (length) => {
  const values = Float64Array.from(fc.sample(awkward, length));
  const expected = [...values.keys()].filter((i) => values[i] >= -1 && values[i] <= 0.5).join();
  for (const simd of [true, false]) expect(placesBetween(values, -1, 0.5, 3, simd).join()).toBe(expected);
});
