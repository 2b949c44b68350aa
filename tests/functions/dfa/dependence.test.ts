import fc from 'fast-check';
import { callFunction } from '../../../src/engine/callFunction';
import { dot } from '../../../src/numerics/dot';
import { studentCdf } from '../../../src/numerics/special/student';
import { symmetricEigen } from '../../../src/numerics/symmetricEigen';
import { problemsOf, run } from '../../support/books';
import { calculate, expectClose } from '../../support/formulas';

const TRIALS = 40_000;
const filled = (size, entry) =>
  Array.from({ length: size }, (_, i) => Array.from({ length: size }, (_, j) => (i === j ? 1 : entry)));

/** The first two uniforms of a copula in each trial. */
async function pairOf(args, cells = {}, trials = TRIALS) {
  const formulas = { H1: `=DFA.COPULA(${args})`, H2: '=DFA.OUTPUT(H1)', I2: '=DFA.OUTPUT(I1)' };
  const simulation = await run({ ...cells, ...formulas }, { trials, sampling: 'montecarlo' });
  return [simulation.valuesOf('H2'), simulation.valuesOf('I2')];
}

/** The mean of independent terms is within four standard errors of what is expected. */
function expectMean(count, term, expected) {
  let [sum, squares] = [0, 0];
  for (let i = 0; i < count; i++) [sum, squares] = [sum + term(i), squares + term(i) ** 2];
  const error = Math.sqrt(Math.max(squares / count - (sum / count) ** 2, 1 / count) / count);
  expectClose(sum / count, expected, 0, 4 * error);
}

const expectTau = ([u, v], tau) =>
  expectMean(u.length / 2, (i) => Math.sign((u[2 * i] - u[2 * i + 1]) * (v[2 * i] - v[2 * i + 1])), tau);
const expectRho = ([u, v], rho) => expectMean(u.length, (i) => 12 * (u[i] - 0.5) * (v[i] - 0.5), rho);

const problemOf = async (args, cells = {}) =>
  (await problemsOf({ ...cells, H1: `=DFA.COPULA(${args})`, H2: '=DFA.OUTPUT(H1)' }))[0];

/** C(u, u) of each family, from Nelsen's An Introduction to Copulas. */
const clayton = (theta) => (u) => u * (2 - u ** theta) ** (-1 / theta);
const gumbel = (theta) => (u) => u ** (2 ** (1 / theta));
const frank = (theta) => (u) => -Math.log1p(Math.expm1(-theta * u) ** 2 / Math.expm1(-theta)) / theta;
const survival = (diagonal) => (u) => 2 * u - 1 + diagonal(1 - u);
/** By SciPy's quadrature of Debye's function. */
const FRANK_TAU_AT_5 = 0.4567009581601168;

describe('copulas', () => {
  test.each([
    ['2,"clayton",2', 0.5, clayton(2)],
    ['3,"clayton",100', 100 / 102, clayton(100)],
    ['2,"clayton",0.001', 0.0005, clayton(0.001)],
    ['2," Survival Clayton ",2', 0.5, survival(clayton(2))],
    ['3,"gumbel",2.5', 0.6, gumbel(2.5)],
    ['2,"gumbel",100', 0.99, gumbel(100)],
    ['2,"gumbel",1.00001', 0, gumbel(1)],
    ['2,"gumbel",1', 0, gumbel(1)],
    ['2,"survival gumbel",2', 0.5, survival(gumbel(2))],
    ['3,"frank",5', FRANK_TAU_AT_5, frank(5)],
    ['2,"frank",-5', -FRANK_TAU_AT_5, frank(-5)],
    ['2,"survival frank",5', FRANK_TAU_AT_5, frank(5)],
    ['{1,0.5;0.5,1},"clayton",,"kendall"', 0.5, clayton(2)],
    ['{1,0.6;0.6,1},"gumbel",,"kendall"', 0.6, gumbel(2.5)],
    [`{1,${FRANK_TAU_AT_5};${FRANK_TAU_AT_5},1},"frank",,"kendall"`, FRANK_TAU_AT_5, frank(5)],
  ])('%s has uniform margins, its tau and both its tails', async (args, tau, diagonal) => {
    const [u, v] = await pairOf(args);
    expectTau([u, v], tau);
    for (const level of [0.01, 0.5, 0.99]) {
      for (const each of [u, v]) expectMean(TRIALS, (i) => Number(each[i] <= level), level);
      const isJoint = (i) => (level > 0.5 ? Math.min(u[i], v[i]) > level : Math.max(u[i], v[i]) <= level);
      expectMean(TRIALS, (i) => Number(isJoint(i)), diagonal(level) + (level > 0.5 ? 1 - 2 * level : 0));
    }
  });

  test('the strongest Frank copula keeps its margins', async () => {
    const [u, v] = await pairOf('2,"frank",100');
    expectTau([u, v], 1 - 0.04 * (1 - Math.PI ** 2 / 600));
    for (const level of [0.01, 0.5, 0.99]) expectMean(TRIALS, (i) => Number(u[i] <= level), level);
  });

  test('a Gaussian copula reads its matrix as it is told to', async () => {
    expectRho(await pairOf('{1,0.6;0.6,1}', {}, 400_000), (6 / Math.PI) * Math.asin(0.3));
    expectRho(await pairOf('{1,0.6;0.6,1},,,"rank"', {}, 400_000), 0.6);
    expectTau(await pairOf('{1,0.6;0.6,1},"gaussian",,"kendall"'), 0.6);
  });

  test.each([1, 4, 1e6])('a t copula of %d degrees has uniform margins and its tau', async (degrees) => {
    const [u, v] = await pairOf(`{1,0.5;0.5,1},"t",${degrees}`);
    expectTau([u, v], 1 / 3);
    for (const level of [0.002, 0.1, 0.5, 0.8, 0.998]) expectMean(TRIALS, (i) => Number(v[i] <= level), level);
  });

  test('a t copula has its tail dependence at both ends', async () => {
    const [trials, level] = [1_000_000, 0.001];
    const [u, v] = await pairOf('{1,0.5;0.5,1},"t",2', {}, trials);
    const dependence = 2 * studentCdf(-1, 3);
    expectMean(trials, (i) => Number(Math.max(u[i], v[i]) < level) / level, dependence);
    expectMean(trials, (i) => Number(Math.min(u[i], v[i]) > 1 - level) / level, dependence);
  });

  test.each([
    [[filled(3, 0.3)]],
    [[filled(3, 0.3), 't', 3, 'kendall']],
    [[3, 'clayton', 2]],
    [[3, 'survival gumbel', 2]],
    [[3, 'frank', 2]],
  ])('called as Excel calls it, %j gives a row of uniforms', (args) => {
    for (const level of [1e-16, 0.3, 1 - 2 ** -53]) {
      const [row] = callFunction('DFA.COPULA', args, { random: () => level });
      expect(row.map((u: any) => u > 0 && u < 1)).toEqual([true, true, true]);
    }
  });

  test('an Archimedean copula says that it passes over the correlations', async () => {
    const { warnings } = await run({ A1: '=DFA.OUTPUT(SUM(DFA.COPULA({1,0.5;0.5,1},"clayton",2)))' });
    expect(warnings.join()).toMatch(/Sheet1!A1: A clayton copula takes only its size/);
  });

  test('a correlation may be a statistic of other cells', async () => {
    const cells = {
      A1: '=RAND()',
      B1: [
        [1, null],
        ['=DFA.MEAN(A1)', 1],
      ],
    };
    expectRho(await pairOf('B1:C2,,,"rank"', cells), 0.5);
  });

  test.each([
    ['{1,0.5;0.5,1},"t"', /degrees of freedom/],
    ['{1,0.5;0.5,1},"t",0', /at least 1/],
    ['{1,0.5;0.5,1},"t",4,"rank"', /"kendall"/],
    ['{1,0.5;0.5,1},"gaussian",4', /no parameter/],
    ['{1,0.5;0.5,1},"joe"', /must be one of/],
    ['{1,0.5;0.5,1},"clayton"', /needs its theta/],
    ['2,"gumbel",0.5', /at least 1/],
    ['2.5,"gumbel",2', /whole/],
    ['3,"frank",-1', /two variables/],
    ['1001,"frank",1', /at most 1000/],
    ['2,"clayton",RAND()', /must not be random/],
    ['{1,0.5}', /square/],
  ])('%s is refused', async (args, message) => {
    expect(await problemOf(args)).toMatchObject({ cell: 'Sheet1!H1', message: expect.stringMatching(message) });
  });
});

describe('correlation matrices', () => {
  test('either triangle is enough, and text that is a number is read', async () => {
    const draw = (A1) => pairOf('A1:B2', { A1 }, 100);
    const full = await draw(filled(2, 0.5));
    expect(
      await draw([
        [1, null],
        [0.5, 1],
      ]),
    ).toEqual(full);
    expect(
      await draw([
        [null, '50%'],
        [null, null],
      ]),
    ).toEqual(full);
  });

  test.each(['normal', 'rank', 'kendall'])('a %s correlation of exactly 1 or −1 works', async (kind) => {
    const [u, v] = await pairOf(`{1,1,0.3;1,1,0.3;0.3,0.3,1},,,"${kind}"`, {}, 100);
    expect(v).toEqual(u);
    const [a, b] = await pairOf(`{1,-1;-1,1},,,"${kind}"`, {}, 100);
    expectClose(
      [...b],
      Array.from(a, (each: number) => 1 - each),
      0,
      1e-12,
    );
  });

  test.each([
    [
      [
        [1, 'high'],
        [0.5, 1],
      ],
      'B1',
      /"high"/,
    ],
    [
      [
        [1, 0.4],
        [0.5, 1],
      ],
      'B1',
      /symmetric.*Sheet1!A2 is 0.5/,
    ],
    [
      [
        [1, 0.5],
        [0.5, 0.9],
      ],
      'B2',
      /diagonal/,
    ],
    [
      [
        [1, null],
        [25, 1],
      ],
      'A2',
      /from -1 to 1/,
    ],
    [
      [
        [1, null],
        [null, 1],
      ],
      'B1',
      /Enter 0/,
    ],
  ])('%j is the fault of %s', async (A1, cell, message) => {
    const problem = await problemOf('A1:B2', { A1 });
    expect(problem).toMatchObject({ cell: `Sheet1!${cell}`, message: expect.stringMatching(message) });
  });

  test.each(['normal', 'rank'])('five %s correlations of −0.5 are impossible, and of −0.2 are not', async (kind) => {
    const { message } = await problemOf(`A1:E5,,,"${kind}"`, { A1: filled(5, -0.5) });
    expect(message).toMatch(/least eigenvalue is -1,.*DFA.NEARESTCORRELATION/);
    expect(message.match(/Sheet1![A-D][2-5] from -0.5 to -0.2[35]/g)).toHaveLength(10);
    expect(await problemOf(`A1:E5,,,"${kind}"`, { A1: filled(5, -0.2) })).toBeUndefined();
    const mended = await pairOf(`DFA.NEARESTCORRELATION(A1:E5,"${kind}"),,,"${kind}"`, { A1: filled(5, -0.5) });
    expectRho(mended, (6 / Math.PI) * Math.asin(-0.125));
  });

  test('rank correlations that no normals have say so', async () => {
    expect((await problemOf('A1:E5,,,"rank"', { A1: filled(5, -0.25) })).message).toMatch(/No normals.*-0.04421/);
  });

  test('the nearest matrix is that of Higham (2002), and its changes are listed', () => {
    const given = '{1,1,0;1,1,1;0,1,1}';
    const nearest = [
      [1, 0.7607, 0.1573],
      [0.7607, 1, 0.7607],
      [0.1573, 0.7607, 1],
    ];
    expectClose(calculate(`DFA.NEARESTCORRELATION(${given})`), nearest, 0, 5e-5);
    const changes = [
      [2, 1, 1, 0.7607, -0.2393],
      [3, 2, 1, 0.7607, -0.2393],
      [3, 1, 0, 0.1573, 0.1573],
    ];
    expectClose(calculate(`DFA.CORRELATIONCHANGES(${given})`).slice(1), changes, 0, 5e-5);
    expect(calculate('DFA.NEARESTCORRELATION({1,0.3;0.3,1},"rank")')).toEqual(filled(2, 0.3));
  });

  const symmetric = fc
    .array(fc.array(fc.integer({ min: -10, max: 10 }), { minLength: 8, maxLength: 8 }), { minLength: 1, maxLength: 8 })
    .map((rows) => rows.map((_, i) => rows.map((_, j) => (i === j ? 1 : rows[Math.max(i, j)][Math.min(i, j)] / 10))));

  test('eigenvectors are orthonormal, and each is stretched by its value', () => {
    fc.assert(
      fc.property(symmetric, (matrix) => {
        const pairs = symmetricEigen(matrix);
        expectClose(
          pairs.map((a) => pairs.map((b) => dot(a.vector, b.vector))),
          filled(matrix.length, 0),
          0,
          1e-13,
        );
        for (const { value, vector } of pairs) {
          expectClose(
            matrix.map((row) => dot(row, vector)),
            Array.from(vector, (x) => x * value),
            0,
            1e-13,
          );
        }
      }),
    );
  });

  test('a copula accepts every nearest matrix', () => {
    fc.assert(
      fc.property(symmetric, fc.constantFrom('normal', 'rank', 'kendall'), (matrix, kind) => {
        const nearest = callFunction('DFA.NEARESTCORRELATION', [matrix, kind]);
        const [row] = callFunction('DFA.COPULA', [nearest, undefined, undefined, kind], { random: () => 0.3 });
        expect(row).toEqual(matrix.map(() => expect.any(Number)));
      }),
    );
  });

  test('200 variables keep their correlation', async () => {
    const cells = { A10: filled(200, 0.3), A1: '=DFA.OUTPUT(SUM(DFA.NORMAL(0,1,DFA.COPULA(A10:GR209))))' };
    const totals = (await run(cells, { trials: 4000, sampling: 'montecarlo' })).valuesOf('A1');
    expectMean(totals.length, (i) => totals[i] ** 2, 200 + 200 * 199 * 0.3);
  });
});

test("common shocks give Meyers's variance and covariance", async () => {
  const [count, contagion, g, b, size] = [50, 0.02, 0.04, 0.01, 10];
  const line = `=DFA.OUTPUT($B$1*DFA.COMPOUND(DFA.CLAIMCOUNT(${count}*DFA.THREEPOINTSHOCK(${g},$A$1),${contagion}),DFA.EXPONENTIAL(${size})))`;
  const cells = { A1: '=DFA.UNIFORM(0,1)', B1: `=DFA.GAMMASHOCK(${b})`, C1: line, C2: line };
  const simulation = await run(cells, { trials: TRIALS, sampling: 'montecarlo' });
  const [x, y, m] = [simulation.valuesOf('C1'), simulation.valuesOf('C2'), count * size];
  const variance = (1 + b) * (count * 2 * size ** 2 + m * m * (contagion + g + contagion * g)) + b * m * m;
  expectMean(TRIALS, (i) => (x[i] - m) ** 2, variance);
  expectMean(TRIALS, (i) => (x[i] - m) * (y[i] - m), m * m * (b + (1 + b) * g));
});

describe('Iman–Conover', () => {
  const length = 2000;
  const samples = Array.from({ length }, (_, i) => [i, i, i]);
  const target = [
    [1, 0.7, -0.3],
    [0.7, 1, 0],
    [-0.3, 0, 1],
  ];
  const reorder = (seed?) => callFunction('DFA.IMANCONOVER', [samples, target, 'rank', seed]) as number[][];

  test('keeps every value and gives the rank correlations', () => {
    const rows = reorder();
    const columns = [0, 1, 2].map((j) => rows.map((row) => row[j]));
    for (const column of columns) expect(column.toSorted((a, b) => a - b)).toEqual(samples.map(([i]) => i));
    const rho = (a, b) => 1 - (6 * a.reduce((sum, x, i) => sum + (x - b[i]) ** 2, 0)) / (length ** 3 - length);
    // One standard error of independent draws: the method removes most of that.
    expectClose(
      columns.map((a) => columns.map((b) => rho(a, b))),
      target,
      0,
      1 / Math.sqrt(length),
    );
  });

  test('repeats for one seed', () => {
    expect(reorder(1)).toEqual(reorder());
    expect(reorder(2)).not.toEqual(reorder());
  });

  test.each([
    [
      [
        [1, 2],
        [3, null],
        [5, 6],
      ],
      /row 2, column 2 is blank/,
    ],
    [
      [
        [1, 2],
        [3, 4],
      ],
      /more rows/,
    ],
    [[[1], [2], [3]], /2 variables/],
  ])('refuses %j', (rows, message) => {
    expect(callFunction('DFA.IMANCONOVER', [rows, filled(2, 0.5), 'rank'])[0][0]).toHaveProperty(
      'message',
      expect.stringMatching(message),
    );
  });
});
