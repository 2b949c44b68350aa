import fc from 'fast-check';
import { countsBelow, foldInto, powerSums } from '../../src/numerics/kernels/laneSums';

/** Long enough to fill several pieces of the scanner, with ties and failed trials. */
const samples = fc
  .tuple(fc.integer({ min: 1, max: 70_000 }), fc.integer({ min: 1, max: 999 }))
  .map(([length, step]) =>
    Float64Array.from({ length }, (_, i) =>
      i % 97 === 5 ? [NaN, Infinity][i % 2] : Math.round(40 * Math.sin(i * step)) / 8,
    ),
  );
const total = (lanes) => foldInto(1, lanes)[0];
const check = (property) => fc.assert(property, { numRuns: 15 });

test('counts below a limit agree with their twin, and with a filter', () =>
  check(
    fc.property(samples, fc.integer({ min: -6, max: 6 }), (values, limit) => {
      const counts = countsBelow(values, limit, true);
      expect(counts).toEqual(countsBelow(values, limit, false));
      expect(total(counts)).toBe(values.filter((x) => x < limit).length);
    }),
  ));

test('sums of powers agree with their twin to the bit, and with a plain sum', () =>
  check(
    fc.property(samples, fc.constantFrom(1, -1), fc.boolean(), (values, sign, isWeighted) => {
      const excess = { sign, origin: 1, cut: 0, scale: 0.5 };
      const weight = isWeighted ? { values: values.map((_, i) => i % 7), centre: 2 } : undefined;
      const [simd, twin] = [true, false].map((useSimd) => powerSums(values, excess, weight, useSimd));
      for (const power of [0, 1, 4, 7]) {
        expect(simd(power)).toEqual(twin(power));
        const terms = values.map((x, i) =>
          Number.isFinite(x) && sign * x > 1 ? ((sign * x - 1) / 2) ** power * (weight ? sign * (i % 7) - 2 : 1) : 0,
        );
        const size = terms.reduce((sum, x) => sum + Math.abs(x), 0);
        expect(Math.abs(total(simd(power)) - terms.reduce((sum, x) => sum + x))).toBeLessThanOrEqual(1e-12 * size);
      }
    }),
  ));
