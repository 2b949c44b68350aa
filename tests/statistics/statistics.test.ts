import fc from 'fast-check';
import { callFunction } from '../../src/engine/callFunction';
import { mean } from '../../src/statistics/moments';
import { valueAtRisk } from '../../src/statistics/quantiles';
import { Sample } from '../../src/statistics/sample';
import { tailValueAtRisk } from '../../src/statistics/tailMeasures';
import { plain, run } from '../support/books';
import { expectClose } from '../support/formulas';

const column = (values) => values.map((value) => [value]);
const upTo = (count) => column(Array.from({ length: count }, (_, i) => i + 1));

test.each([
  ['DFA.TVAR', [column([0, 1, 2, 3, 4]), 0.75], 3.8],
  ['DFA.TVAR', [column([0, 0, 0, 0, 100, 0, 0, 0, 0, 0]), 0.8], 50],
  ['DFA.TVAR', [upTo(10), 0.9], 10],
  ['DFA.TVAR', [upTo(50), 0.99], 50],
  ['DFA.TVAR', [upTo(10), 0.25, ' LOWER '], 1.8],
  ['DFA.XTVAR', [upTo(10), 0.8], 4],
  ['DFA.VAR', [upTo(10), 0.9], 9],
  ['DFA.VAR', [upTo(100), 0.07], 7],
  ['DFA.VAR', [upTo(10), 0.901], 10],
  ['DFA.PROB', [upTo(10), 3], 0.3],
  ['DFA.PROB', [column([3 * 0.1, 0.300000000000001]), 0.3], 0.5],
  ['DFA.MEAN', [column(['Loss', 1, null, true, 3])], 2],
  ['DFA.STDEV', [column([1e9 + 1, 1e9 + 2, 1e9 + 3])], 1],
  ['DFA.COTVAR', [column([9, 1, 3, 7]), column([0, 5, 5, 8]), 0.5], 4.5],
  ['DFA.VARBAND', [upTo(100), upTo(100), 0.9], 90.5],
  ['DFA.DOWNSIDE', [upTo(5), 1, 'lower'], Math.sqrt(2.5)],
  ['DFA.MEAN', [column([1, '2,000', 3])], '#VALUE!'],
  ['DFA.MEAN', [column([1, { error: '#N/A' }])], '#N/A'],
  ['DFA.MEAN', [column(['a', 'b'])], '#NUM!'],
  ['DFA.TVAR', [upTo(10), 1], '#NUM!'],
  ['DFA.TVAR', [upTo(10), 0.5, 'left'], '#VALUE!'],
  ['DFA.COTVAR', [upTo(3), upTo(4), 0.5], '#NUM!'],
  [
    'DFA.ALLOCATE',
    [
      [
        [1, -1],
        [2, -2],
      ],
      'tvar',
      0.5,
    ],
    '#NUM!',
  ],
  [
    'DFA.ALLOCATE',
    [
      [
        [1, 1],
        [2, 2],
      ],
      'tvar',
    ],
    '#VALUE!',
  ],
])('%s of pasted numbers, case %#', (name, args, expected) =>
  expectClose(plain(callFunction(name, args as any)), [[expected]]),
);

test('a thin tail gives the maximum, and a warning', async () => {
  const { figure, outputs, warnings } = await run(
    { A1: '=DFA.OUTPUT(RAND())', B1: '=DFA.TVAR(A1,0.99)' },
    { trials: 50 },
  );
  expect(figure('B1')).toBe(outputs[0].sample.summary.max);
  expect(warnings).toEqual([expect.stringMatching(/B1: The tail at 99% is thin.*10,000 trials/)]);
});

test('a tail that a few trials dominate is flagged, and a light one is not', async () => {
  const { warnings } = await run(
    { A1: '=1/RAND()^2', A2: '=RAND()', B1: '=DFA.TVAR(A1,0.9)', B2: '=DFA.TVAR(A2,0.9)' },
    { trials: 20_000 },
  );
  expect(warnings).toEqual([expect.stringMatching(/^Sheet1!B1: A few trials dominate/)]);
});

/** Long enough to use the pilot sample, with atoms, gaps, heavy tails and sorted runs. */
const samples = fc
  .record({
    length: fc.oneof(fc.integer({ min: 2, max: 40 }), fc.integer({ min: 15_000, max: 40_000 })),
    style: fc.nat(4),
    salt: fc.nat(1000),
  })
  .map(({ length, style, salt }) =>
    Float64Array.from({ length }, (_, i) => {
      const u = Math.abs(Math.sin(i + salt + 1) * 1e4) % 1;
      return [u, Math.floor(4 * u), u < 0.97 ? 0 : 1 / (1 - u), i, i > 1 && i % 3 === 0 ? NaN : u - 0.5][style];
    }),
  );
const levels = fc.oneof(
  fc.integer({ min: 1, max: 999 }).map((x) => x / 1000),
  fc.constantFrom(0.001, 0.01, 0.99, 0.995),
);

test('figures by selection equal their definitions on a sorted sample', () => {
  fc.assert(
    fc.property(samples, levels, (values, p) => {
      const [sample, sorted] = [new Sample(values, 32), values.filter(Number.isFinite).sort()];
      const cut = (Math.round(p * 1000) * sorted.length) / 1000;
      const weighted = (weight) => sorted.reduce((sum, x, i) => sum + x * Math.min(1, Math.max(0, weight(i))), 0);
      expect(valueAtRisk(sample, p).value).toBe(sorted[Math.ceil(cut) - 1]);
      expect([sample.summary.min, sample.summary.max, sample.count]).toEqual([sorted[0], sorted.at(-1), sorted.length]);
      expectClose(
        [
          mean(sample).value,
          tailValueAtRisk(sample, p, 'upper')(sample).value,
          tailValueAtRisk(sample, p, 'lower')(sample).value,
        ],
        [
          weighted(() => 1) / sorted.length,
          weighted((i) => i + 1 - cut) / (sorted.length - cut),
          weighted((i) => cut - i) / cut,
        ],
        1e-11,
        1e-12,
      );
    }),
  );
});

test.each([NaN, -0.1, 95])('the library refuses the probability %d', (p) => {
  const sample = new Sample(Float64Array.of(1, 2, 3));
  expect(() => valueAtRisk(sample, p)).toThrow('between 0 and 1');
  expect(() => tailValueAtRisk(sample, p, 'upper')).toThrow('between 0 and 1');
});
