import fc from 'fast-check';
import { findFamily } from '../../../src/actuarial/distributions/families';
import { SEARCHES } from '../../../src/actuarial/fitting/searches';
import { callFunction } from '../../../src/engine/callFunction';
import { MOST_CLAIMS } from '../../../src/functions/dfa/fitting/readClaims';
import reference from '../../data/fits.json';
import { run } from '../../support/books';
import { calculate, expectClose } from '../../support/formulas';

const column = (values) => values.map((value) => [value]);
const call = (name, ...args): any =>
  callFunction(
    `DFA.${name}`,
    args.map((arg) => (Array.isArray(arg) ? column(arg) : arg)),
  );
const ranked = (...args) => Object.fromEntries(call('FITRANKING', ...args).map(([name, ...row]) => [name, row]));
const sum = (values) => values.reduce((a, b) => a + b, 0);
const CLAIMS = [120, 180, 260, 410, 700, 1500, 2000, 2000];

describe.each(Object.entries<any>(reference))('against SciPy: %s', (_, { claims, deductibles, limits, fits }) => {
  let table;
  beforeAll(() => void (table = call('FITRANKING', claims, deductibles, limits).slice(1)));

  test.each(Object.entries<any>(fits))('%s', (family, expected) => {
    const count = expected.parameters.length;
    const rows = call('FITERRORS', claims, family, deductibles, limits).slice(1, count + 1);
    expectClose(
      rows.map((row) => row[1]),
      expected.parameters,
      1e-5,
    );
    expectClose(
      rows.map((row) => row[2]),
      expected.errors,
      1e-3,
    );
    expectClose(
      rows.map((row) => row[3]),
      expected.correlations,
      0,
      1e-3,
    );
    const points = call('FITQUANTILES', claims, family, deductibles, limits).slice(1);
    expectClose([points[0], points[40], points.at(-1)], expected.points, 1e-5);
    if (SEARCHES[family].isUnranked) return;
    const [, aic, ks, ad, logLikelihood, status] = table.find(([name]) => name === family);
    expectClose([logLikelihood, aic], [expected.logLikelihood, 2 * (count - expected.logLikelihood)], 0, 1e-7);
    expectClose([ks, ad, status], [expected.ks, expected.ad, 'Converged'], 1e-5);
  });

  test('the ranking is by AIC, with the fits that have no maximum last', () => {
    const keys = table.map((row) => (row[5] === 'Converged' ? 0 : 1e6) + row[1]);
    expectClose(
      keys,
      [...keys].sort((a, b) => a - b),
      0,
      1e-6,
    );
    expect(table).toHaveLength(15);
  });
});

describe('closed forms', () => {
  test('exponential and single Pareto, with a deductible and a limit for each claim', () => {
    const claim = fc.tuple(
      fc.integer({ min: 1, max: 5000 }),
      fc.integer({ min: 1, max: 900 }),
      fc.integer({ min: 500, max: 9000 }),
    );
    const property = fc.property(fc.array(claim, { maxLength: 30 }), fc.constantFrom(1e-3, 1, 1e9), (rest, unit) => {
      const rows = [[10, 1, 99], [20, 5, 99], ...rest].map((row) => row.map((each) => each * unit));
      const [paid, deductibles, limits] = [0, 1, 2].map((i) => rows.map((row) => row[i]));
      const exact = rows.filter(([x, , limit]) => x < limit).length;
      const mean = sum(rows.map(([x, , limit]) => Math.min(x, limit))) / exact;
      const shape = exact / sum(rows.map(([x, d, limit]) => Math.log1p(Math.min(x, limit) / d)));
      const fit = (family) => call('FITERRORS', paid, family, deductibles, limits, 'payments').slice(1);
      expectClose(fit('exponential'), [['mean', mean, mean / Math.sqrt(exact), 1]], 1e-6);
      expectClose(
        fit('singlepareto'),
        [
          ['shape', shape, shape / Math.sqrt(exact), 1],
          ['minimum', unit, 'held', ''],
        ],
        1e-6,
      );
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
  });

  test('with no deductible, the single Pareto starts at the least claim, which counts in its AIC', () => {
    const [aic, , ad, logLikelihood, , shape, minimum] = ranked(CLAIMS).singlepareto;
    expectClose([shape, minimum], [8 / sum(CLAIMS.map((x) => Math.log(x / 120))), 120], 1e-8);
    expectClose([aic, ad], [4 - 2 * logLikelihood, 'infinite']);
  });

  test('a claim above its limit is known only to have reached it', () => {
    expect(call('FIT', CLAIMS, 'gamma', 100, 1000)).toEqual(
      call(
        'FIT',
        CLAIMS.map((x) => Math.min(x, 1000)),
        'gamma',
        100,
        1000,
      ),
    );
  });
});

describe('a fit with no maximum says so', () => {
  const evenly = (family, ...parameters) =>
    Array.from({ length: 60 }, (_, i) =>
      findFamily(family)!
        .create(...parameters)
        .quantile((i + 0.5) / 60),
    );

  test('a light tail sends the Pareto to the exponential and the Burr to the Weibull', () => {
    const table = ranked(evenly('uniform', 10, 1000));
    expect(table.pareto.slice(4)).toEqual(['At a boundary: shape keeps rising', '', '', '', '']);
    expect(table.burr[4]).toBe('At a boundary: shape keeps rising');
    expect(table.generalisedpareto[4]).toBe('At a boundary: xi keeps falling');
    expectClose([table.pareto[3], table.burr[3]], [table.exponential[3], table.weibull[3]], 0, 1e-5);
  });

  test.each(['gamma', 'inversegaussian'])('a Pareto tail above a deductible sends the shape of %s to 0', (family) => {
    expect(call('FIT', evenly('singlepareto', 1.3, 1e6), family, 1e6)).toEqual([
      [{ error: '#NUM!', message: expect.stringContaining('At a boundary: shape keeps falling') }],
    ]);
  });

  test.each([
    [[5, 5, 5], undefined, 'Needs 2 different claims'],
    [[5, 9, 12], 6, 'Needs 2 different claims'],
    [[...Array(900).fill(1), 1e9], undefined, 'Did not converge'],
  ])('too few or too wild claims, case %#', (claims, limit, message) => {
    expect(call('FIT', claims, 'exponential', undefined, limit)[0][0].message).toContain(message);
  });
});

describe('reading the claims', () => {
  const SHEET = {
    A1: [
      ['Paid 2020', 'Deductible'],
      [120, 100],
      [null, 100],
      [300, null],
      [700, 50],
    ],
  };
  const errorOf = async (formula, cells) =>
    (await run({ ...SHEET, ...cells, E1: `=${formula}` }, { trials: 2 })).statistics.get('Sheet1!E1') as any;

  test('a heading and blanks are passed over, in whole columns too', () => {
    for (const ranges of ['A1:A5,"exponential",B1:B5', 'A:A,"Exponential",B:B'])
      expectClose([calculate(`DFA.FIT(${ranges})`, SHEET)].flat(2), [(20 + 300 + 650) / 3], 1e-8);
  });

  test.each([
    [{ A3: '1,250' }, 'Sheet1!A3 holds "1,250" as text'],
    [{ A1: '1250' }, 'Sheet1!A1 holds "1250" as text'],
    [{ A1: 'USD 1250' }, 'Sheet1!A1 holds "USD 1250"'],
    [{ B2: '100' }, 'Sheet1!B2 holds "100" as text'],
    [{ C1: '5 000' }, 'Sheet1!C1 holds "5 000" as text'],
    [{ A3: 'open' }, 'Sheet1!A3 holds "open" and not a number'],
    [{ A3: { error: '#N/A' } }, 'Sheet1!A3 holds #N/A'],
    [{ A3: 0 }, 'Sheet1!A3 is 0, but a claim must be above 0'],
    [{ A3: 60 }, 'Sheet1!A3 is 60, which is below its deductible of 100'],
    [{ B2: -1 }, 'Sheet1!B2 is -1, which cannot be a deductible'],
    [{ C1: 0 }, 'Sheet1!C1 is 0, which cannot be a limit'],
    [{ C1: 100 }, 'Sheet1!A2 is 120, and its limit of 100 is not above'],
  ])('%j names its cell', async (cells, message) => {
    expect((await errorOf('DFA.FITRANKING(A1:A5,B1:B5,C1)', cells)).message).toContain(message);
  });

  test.each([
    [[[1, '2', 3], 'gamma'], 'The claim at row 2, column 1 holds "2" as text'],
    [[CLAIMS, 'gamma', [1, 2]], 'Give one deductible for all'],
    [[['Claims', null], 'gamma'], 'holds no numbers'],
    [[CLAIMS, 'poisson'], 'must be one of burr,'],
    [[Array(MOST_CLAIMS + 1).fill(1), 'gamma'], 'at most 50,000 claims'],
  ])('refusal %#', (args, message) => expect(call('FIT', ...args)[0][0].message).toContain(message));

  test('a fit feeds a draw', async () => {
    const { figure, errorOf } = await run({
      ...SHEET,
      D1: '=DFA.DRAW("exponential",DFA.FIT(A1:A5,"exponential"))',
      D2: '=DFA.MEAN(D1)',
    });
    expect(Math.abs(figure('D2') - 1120 / 3)).toBeLessThan(4 * errorOf('D2'));
  });
});

describe('insurance charge and saving', () => {
  test('closed forms: the exponential, a shift, and Robbin’s geometric count', () => {
    expectClose(calculate('DFA.FAMILYCHARGE(1.5,"exponential",70)'), Math.exp(-1.5), 1e-9);
    expectClose(calculate('DFA.FAMILYSAVING(1.5,"exponential",70,"shift",70)'), Math.exp(-2) / 2 + 0.5, 1e-9);
    expectClose(calculate('DFA.FAMILYCHARGE(5/4,"claimcount",4,1)'), 0.8 ** 5, 1e-9);
  });

  test('a pasted sample agrees with its own distribution, and saving = charge + ratio − 1', () => {
    const property = fc.property(fc.array(fc.nat(99), { minLength: 1 }), fc.nat(40), (rest, tenths) => {
      const [losses, ratio] = [[7, ...rest], tenths / 10];
      const [[charge]] = call('INSURANCECHARGE', losses, ratio);
      expectClose(call('FAMILYCHARGE', ratio, 'empirical', losses), [[charge]], 0, 1e-12);
      expectClose(call('INSURANCESAVING', losses, ratio), [[charge + ratio - 1]], 0, 1e-12);
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });

  test('a simulated charge has the standard error of the delta method, the mean’s included', async () => {
    const cells = { A1: '=DFA.EXPONENTIAL(50)', B1: '=DFA.INSURANCECHARGE(A1,1)', B2: '=DFA.INSURANCESAVING(A1,1)' };
    const { figure, errorOf } = await run(cells, { trials: 100_000, sampling: 'montecarlo' });
    // The influence of X, of mean 1, is max(X − 1, 0) − 2X / e.
    const variance = 2 / Math.E - 9 / Math.E ** 2 + 4 / Math.E ** 2;
    expect(Math.abs(figure('B1') - 1 / Math.E)).toBeLessThan(4 * errorOf('B1'));
    expectClose([errorOf('B1'), errorOf('B2')], Array(2).fill(Math.sqrt(variance / 100_000)), 0.1);
  });

  test.each([
    [['INSURANCECHARGE', [-1, -2], 1], 'mean above 0'],
    [['INSURANCECHARGE', [1, '2'], 1], 'as text'],
    [['INSURANCESAVING', [1, 2], -1], 'at least 0'],
    [['FAMILYCHARGE', 1, 'pareto', 0.9, 10], 'infinite'],
  ])('%j is refused', ([name, ...args], message) => expect(call(name, ...args)[0][0].message).toContain(message));
});
