import fc from 'fast-check';
import { linkFactors } from '../../../src/actuarial/reserves/factors';
import { sigmasSquared } from '../../../src/actuarial/reserves/mack';
import { Calculator } from '../../../src/engine/lower/calculator';
import { Book } from '../../../src/engine/survey/book';
import { sum } from '../../../src/numerics/vector';
import papers from '../../data/reservePapers.json';
import numpy from '../../data/reserves.json';
import { book } from '../../support/books';
import { calculate, expectClose } from '../../support/formulas';
import { changed, column, dfa, incremental, padded } from '../../support/triangles';

const { raa, taylorAshe, hodes, kirschnerScheel: ks } = papers;
const [RAA, TA] = [padded(raa.triangle), padded(taylorAshe.triangle)];
const within = (actual, expected, gap) => expectClose(actual, expected, 0, gap);
const AGES = RAA.map((_, i) => i + 1);
const labelled = (rows, origin: any = (i) => 1981 + i) => rows.map((row, i) => [origin(i), ...row]);
const long = (age = (i, j): any => j + 1) =>
  raa.triangle.flatMap((row, i) => row.map((amount, j) => [1981 + i, age(i, j), amount]));
const totals = AGES.map((_, age) => sum(column(RAA, age)));
const wide = (...rows) => rows.map((row) => Array.from({ length: 13 }, (_, i) => row[i] ?? null));

describe('published results', () => {
  test.each([
    ['RAA', raa],
    ['Taylor–Ashe', taylorAshe],
  ])('Mack on %s', (_, { triangle, mack }) => {
    const table = dfa('MACK', padded(triangle));
    within(table.at(-1)!.slice(2), [mack.total_reserve, mack.total_standard_error], 0.005);
    within(
      [2, 3].map((i) => column(table, i).slice(0, -1)),
      [mack.reserve, mack.standard_error],
      0.5,
    );
    within(dfa('LINKFACTORS', padded(triangle))[0], mack.factors, 0.0005);
    expectClose(column(table, 0).slice(0, -1), column(triangle, -1));
    expectClose(
      column(table, 1),
      table.map(([latest, , reserve]) => latest + reserve),
    );
  });

  test("Mack's sigmas, and the log-linear rule", () => {
    const triangle = { rows: taylorAshe.triangle, step: 1 };
    within(sigmasSquared(triangle, linkFactors(triangle), 'mack'), taylorAshe.mack.sigma_squared, 5e-5);
    const errors = column(dfa('MACK', RAA, undefined, ' Log-Linear'), 3);
    within(errors.pop(), raa.logLinear.total_standard_error, 0.005);
    within(errors, raa.logLinear.standard_error, 0.5);
  });

  test("Merz and Wüthrich's one-year error, which is Mack's over all years", () => {
    const triangle = padded(papers.merzWuthrich.triangle);
    expectClose(column(dfa('MERZWUTHRICH', triangle), 3), numpy.merzWuthrich, 1e-10);
    within(dfa('MERZWUTHRICH', triangle)[9][3], 81_080, 1);
    expectClose(dfa('MERZWUTHRICH', triangle, undefined, undefined, 9), dfa('MACK', triangle));
  });

  test('the over-dispersed Poisson prediction error and residuals', () => {
    const { prediction_error: errors, total_prediction_error: total } = taylorAshe.overdispersed;
    expectClose(column(dfa('OVERDISPERSED', TA), 3), [...errors, total], 2e-5);
    const residuals = dfa('RESIDUALS', RAA);
    within(column(residuals, 4), numpy.raa.residuals, 1e-10);
    expect(residuals[12].slice(0, 3)).toEqual([2, 3, 4]);
    const firstLinks = dfa('RESIDUALS', RAA, undefined, 'mack').filter(([, age]) => age === 2);
    expectClose(sum(firstLinks.map((row) => row[4] ** 2)), 8);
  });

  test('averages, exclusions, selections and tails', () => {
    for (const average of ['simple', 'geometric', 'medial', 'regression'])
      expectClose(dfa('LINKFACTORS', TA, undefined, average)[0], numpy.methods[average]);
    const selected = [AGES.slice(1).map((age) => (age === 3 ? 1.5 : null))];
    const chosen = dfa('LINKFACTORS', RAA, undefined, 'volume', 3, [[8, 1]], selected);
    expectClose(chosen[0].slice(0, 2), [(4020 + 5395) / (557 + 3133), 1.5]);
    expectClose(
      dfa('CHAINLADDER', RAA, undefined, chosen, 1.1)[9][1],
      chosen[0].reduce((a, b) => a * b, 2063 * 1.1),
    );
    expectClose(dfa('TAILFACTOR', dfa('LINKFACTORS', TA)), [[numpy.methods.exponential]]);
    expectClose(dfa('TAILFACTOR', dfa('LINKFACTORS', TA), 'inverse power'), [[numpy.methods.inversePower]]);
    expect(dfa('TAILFACTOR', [[1.1, 1.2]])[0][0].message).toMatch(/do not fall/);
    expect(dfa('LINKFACTORS', RAA, undefined, undefined, undefined, [[1982, 1]])[0][0].message).toMatch(/from 1/);
  });

  test('Bornhuetter–Ferguson and Cape Cod', () => {
    const { premiums, bornhuetterFerguson: reserves, capeCodRatio: ratio } = numpy.methods;
    const [given, capeCod] = ['BORNHUETTERFERGUSON', 'CAPECOD'].map((name) =>
      dfa(name, TA, [premiums], undefined, undefined, 1.05),
    );
    expectClose(column(given, 2), [...reserves, sum(reserves)]);
    expectClose(capeCod[10].slice(2), [ratio * sum(reserves), ratio]);
    expect(dfa('CAPECOD', TA, [premiums.slice(1)])[0][0].message).toMatch(/of 10 cells/);
  });

  test("Hodes's inflation-restated reserve", () => {
    const {
      incremental_paid: paid,
      factor_to_1994_dollars: toToday,
      future_inflation: rates,
      published,
    } = hodes.restated;
    const nominal = dfa('TRIANGLE', padded(paid), 'incremental');
    const real = dfa('RESTATE', nominal, [toToday.map((factor) => 1 / factor)]);
    const links = [nominal, real].map((triangle) => dfa('LINKFACTORS', triangle, undefined, 'simple', 5));
    within(
      links.map(([row]) => row.slice(0, 5)),
      [published.nominal_links, published.real_links],
      0.0006,
    );
    within(dfa('CHAINLADDER', nominal, undefined, links[0]).at(-1)![2], published.nominal_reserve, 5);
    const [payments] = dfa('FUTUREPAYMENTS', real, undefined, undefined, links[1]);
    within(payments.slice(0, 9), published.real_payments, 5);
    const reinflated = [0, ...rates].map((rate) => sum(payments.map((each, t) => each * (1 + rate) ** (t + 1))));
    within(reinflated, [published.real_reserve, ...published.reinflated], 5);
  });

  test("Hodes's lognormal links", () => {
    const [mu, sigma] = dfa('LINKLOGNORMALS', padded(hodes.links.link_ratios));
    within(mu.slice(0, 5), hodes.links.published.mu.slice(0, 5), 0.005);
    within(sigma.slice(0, 5), hodes.links.published.sigma.slice(0, 5), 0.0005);
  });

  test("Scheel's resampled links", () => {
    const { triangle, draws, published } = papers.scheel;
    const uniforms = AGES.map(() => AGES.map(() => 0));
    for (const { age_index: age, rows } of draws)
      rows.forEach((row, i) => (uniforms[i][age] = (row - 0.5) / rows.length));
    const [links] = dfa('RESAMPLEDLINKS', padded(triangle), undefined, uniforms);
    within([links[2], links[5]], published.links, 5e-6);
  });

  test("Kirschner and Scheel's run-off and payment timing", () => {
    const {
      held,
      payout,
      deficiency,
      recognition,
      expected_inflation: expected,
      actual_inflation: actual,
      published,
    } = ks.runOff;
    const rows = [published.net_cash, published.held_reserve, published.income_charge, published.inflation_impact];
    within(dfa('RUNOFF', held, [payout], deficiency, [recognition], [expected], [actual]), rows, 0.5);
    expect(dfa('RUNOFF', held, [[0.5, 1]])[0][0].message).toMatch(/add up to 1/);
    const { reserves, age, pattern, shocks, published: timing } = ks.timing;
    const [base, shocked] = [undefined, [shocks]].map((moves) => dfa('PAYOUT', [reserves], [age], [pattern], moves));
    within([column(base, 0), column(shocked, 0)], [timing.baseline, timing.revised], 0.6);
    expectClose(shocked.map(sum), reserves);
    expect(dfa('PAYOUT', [[10, 20]], [[1, 5]], [[0.5, 0.3, 0.2]], [[0, -1, -1]])).toEqual([
      [10, 0],
      [20, 0],
    ]);
  });

  test("Kirschner and Scheel's parameters, by the formulas of the manual", () => {
    const { cumulative_paid: shares, published } = ks.payoutVolatility;
    const shocks = 'LET(q,CHOOSECOLS(DFA.TRIANGLE(A1:J10,,"incremental"),1),q-INDEX(q,10))';
    const spread = `LET(s,${shocks},DFA.NORMAL(AVERAGE(s),STDEV(s),{${published.quantile_levels}}))`;
    within(calculate(spread, { A1: shares })[0], published.quantiles, 3e-5);
    const indices = { A1: [ks.inflation.cars, ks.inflation.medical] };
    within(calculate('AVERAGE(B1:J2/A1:I2)-1', indices), ks.inflation.published.average, 0.0005);
    const errors = ks.reserveVolatility;
    for (const basis of ['paid', 'incurred']) {
      const cells = {
        A1: errors.held_ultimate.map((each) => [each]),
        B1: errors[`${basis}_projection`],
        F1: errors.retrospective_reserve,
      };
      within(calculate('IF(B1:E10="","",(B1:E10-A1:A10)/F1:I10)', cells), padded(errors.published[basis], ''), 0.0006);
    }
  });

  test("Barnett's example", () => {
    const future = dfa('FUTUREPAYMENTS', padded([[12, 26, 19], [18, 24], [15]]), 'incremental', 'cell');
    expectClose(future, [
      ['', '', ''],
      ['', '', 21],
      ['', 25, 20],
    ]);
  });

  test("Barnett's identity: transposing the increments leaves the forecasts unchanged", () => {
    const transposed = (rows) => rows[0].map((_, i) => column(rows, i));
    const forecast = (rows) => dfa('FUTUREPAYMENTS', rows, 'incremental bare', 'cell');
    const amounts = fc.array(fc.integer({ min: -50, max: 1000 }), { minLength: 64, maxLength: 64 });
    const holds = (size, cells) => {
      const rows = AGES.slice(0, size).map((_, i) =>
        cells.slice(8 * i, 8 * i + size - i).map((x, j) => (i + j ? x : 5000)),
      );
      const across = forecast(padded(rows));
      expect(across).toHaveLength(size);
      expectClose(transposed(forecast(transposed(padded(rows)))), across, 1e-9, 1e-9);
    };
    fc.assert(fc.property(fc.integer({ min: 3, max: 8 }), amounts, holds), { seed: 1, numRuns: 60 });
  });
});

describe('triangles as they are kept', () => {
  const zeros = padded(raa.triangle, 0);
  const steps = incremental(raa.triangle);
  test.each([
    ['zeros below the diagonal', zeros],
    ['empty text below it', padded(raa.triangle, '')],
    ['dashes below it', padded(raa.triangle, '-')],
    ['#N/A below it', padded(raa.triangle, { error: '#N/A' })],
    ['amounts as text', padded(raa.triangle.map((row) => row.map((x) => ` ${x.toLocaleString('en-US')}`)))],
    ['years', labelled(RAA)],
    ['years and zeros', labelled(zeros)],
    ['numbered origins', labelled(RAA, (i) => i + 1)],
    ['named origins', labelled(RAA, (i) => `AY${81 + i}`)],
    ['quarters as codes', labelled(RAA, (i) => 20201 + 10 * (i >> 2) + (i % 4))],
    ['quarters as dates', labelled(RAA, (i) => 43921 + Math.round(91.3 * i))],
    ['ages', [AGES, ...RAA]],
    ['both labels', [['origin', ...AGES], ...labelled(RAA)]],
    ['months under a blank corner', [[null, ...AGES.map((age) => 12 * age)], ...labelled(zeros, (i) => i)]],
    ['ages as text', [['AY', ...AGES.map((age) => `${3 * age}m`)], ...labelled(RAA)]],
    [
      'a title, totals and a note',
      wide(['Paid losses', 1990], [], ['AY', ...AGES], ...labelled(RAA), ['Total', ...totals], ['In $000']),
    ],
    [
      'a column of latest amounts',
      wide(['AY', ...AGES, 'Latest'], ...labelled(RAA).map((row, i) => [...row, raa.triangle[i].at(-1)])),
    ],
    ['unlabelled totals', [...RAA, totals]],
    [
      'margins, and labels with no amounts',
      wide([], [null, 'AY', ...AGES, 11], ...labelled(RAA).map((row) => [null, ...row]), [null, 1991]),
    ],
    ['increments', padded(steps), 'Incremental'],
    ['increments with zeros below', labelled(padded(steps, 0)), 'incremental'],
    ['long, in any order', long().reverse()],
    ['long, with ages as text', long((_, j) => `${12 * j + 12} months`)],
    [
      'long, by valuation',
      [['development', 'origin', 'values'], ...long((i, j) => 1981 + i + j).map(([a, b, c]) => [b, a, c])],
    ],
  ])('%s', (_, range, ...layout) => {
    expect(dfa('TRIANGLE', range, ...layout)).toEqual(padded(raa.triangle, ''));
  });

  const faultOf = (range, formula = 'DFA.MACK(A1:M70)') => {
    const indexed = new Book(book({ A1: range, Z100: `=${formula}` }));
    const { value }: any = new Calculator(indexed).outcomeOf(indexed.ownerAt(0, 99, 25)!).result;
    return value.message;
  };
  test.each([
    ['a hole', changed(RAA, 2, 3, null), /^Sheet1!D3 is blank/],
    ['a hole at the first age', changed(RAA, 0, 0, null), /^Sheet1!A1 is blank/],
    ['a hole in the diagonal', changed(RAA, 4, 5, null), /^Sheet1!F5 is blank/],
    ['a hole sent as 0', changed(zeros, 2, 3, 0), /^Sheet1!D3 is 0 after/],
    ['a stray amount', changed(RAA, 8, 5, 7), /^Sheet1!F9 lies below/],
    ['a stray amount among zeros', changed(zeros, 9, 1, 7000), /^Sheet1!B10 lies below/],
    ['text', changed(RAA, 1, 1, 'tbc'), /^Sheet1!B2 holds "tbc"/],
    ['increments, unannounced', padded(steps), /"cumulative" or "incremental"/],
    ['increments in the title', [['Incremental paid'], ...RAA], /^Sheet1!A1 speaks/],
    ['the newest origin first', labelled(RAA).reverse(), /oldest origin first/],
    ['a row of prior years', [['Prior', ...RAA[0]], ...labelled(RAA)], /^Sheet1!A1 labels prior/],
    ['a projected square', padded(raa.triangle, 30000), /^Sheet1!J10 fills/],
    [
      'counts or labels',
      [
        [1, 5, 6, 7],
        [2, 4, 6],
        [3, 5],
      ],
      /^Sheet1!A1 may be an origin/,
    ],
    ['a negative cumulative amount', changed(RAA, 3, 0, -5), /^Sheet1!A4 leaves a negative/],
    [
      'an oldest year with no losses',
      RAA.with(
        0,
        AGES.map(() => 0),
      ),
      /^Sheet1!I1 and the other/,
    ],
    ['a repeated long row', [...long(), [1981, 1, 5]], /^Sheet1!B56 repeats/],
    ['a missing long row', long().toSpliced(11, 1), /^Sheet1!A11 is an origin with no row for 2/],
    ['long columns in another order', long().map(([a, b, c]) => [b, a, c]), /Order the columns/],
  ])('%s is named', (_, range, message) => expect(faultOf(range)).toMatch(message));

  test('a layout that makes no sense, and too large a range', () => {
    expect(faultOf(RAA, 'DFA.MACK(A1:J10,"bare labels")')).toMatch(/^The layout takes/);
    expect(faultOf(RAA, 'DFA.MACK(SEQUENCE(300,3,1000),"bare")')).toMatch(/from 2 to 240/);
  });

  test('more origins than ages, and more ages than origins', () => {
    const cut = raa.triangle.map((row) => row.slice(0, 6));
    for (const filler of [null, 0]) {
      expect(dfa('TRIANGLE', labelled(padded(cut, filler)))).toEqual(padded(cut, ''));
      expect(dfa('TRIANGLE', padded(raa.triangle.slice(0, 7), filler))).toEqual(padded(raa.triangle.slice(0, 7), ''));
    }
    within(dfa('MACK', padded(cut))[5][1], (15852 * sum(column(RAA, 5))) / sum(column(RAA.slice(0, 5), 4)), 1e-9);
  });

  test('years valued each quarter pay by year', () => {
    const rows = [12, 8, 4].map((ages, i) => Array.from({ length: ages }, (_, age) => 100 * (i + 1) * (age + 1)));
    for (const filler of [null, 0]) expectClose(dfa('FUTUREPAYMENTS', padded(rows, filler)), [[2000, 1200]]);
    const [quarters] = dfa('FUTUREPAYMENTS', TA);
    const years = [0, 4, 8].map((first) => sum(quarters.slice(first, first + 4)));
    expectClose(dfa('FUTUREPAYMENTS', TA, undefined, undefined, undefined, 4), [years]);
  });

  test('a zero at the first age is an amount', () => {
    const triangle = changed(RAA, 1, 0, 0);
    expectClose(dfa('LINKFACTORS', triangle)[0][0], totals[1] / (totals[0] - 2063 - 106));
    for (const name of ['MACK', 'OVERDISPERSED']) expect(dfa(name, triangle)[10][3]).toBeGreaterThan(10_000);
    expect(dfa('BOOTSTRAP', triangle)[0].map(Number.isFinite)).toEqual(Array(9).fill(true));
  });

  test.each([4, 9])('a loss-free origin %d has no reserve', (origin) => {
    const rows = raa.triangle.with(
      origin,
      raa.triangle[origin].map(() => 0),
    );
    for (const filler of [null, 0]) {
      for (const name of ['MACK', 'MERZWUTHRICH', 'OVERDISPERSED']) {
        const table = dfa(name, padded(rows, filler));
        expect(table[origin]).toEqual([0, 0, 0, 0]);
        expect(table[10][3]).toBeGreaterThan(5000);
      }
      expect(dfa('BOOTSTRAP', padded(rows, filler), undefined, 'origin')[origin]).toEqual([0]);
    }
  });
});
