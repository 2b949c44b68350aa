import fc from 'fast-check';
import { gammaDensity } from '../../src/numerics/special/densities';
import { findRoot } from '../../src/numerics/special/findRoot';
import { betaOddsQuantile, betaOddsTails, betaQuantile, betaTails } from '../../src/numerics/special/incompleteBeta';
import { gammaQuantile, gammaTails } from '../../src/numerics/special/incompleteGamma';
import { gamma, logBeta, logGamma } from '../../src/numerics/special/logGamma';
import { studentCdf, studentDensity, studentQuantile } from '../../src/numerics/special/student';
import digits from '../data/gammaDigits.json';
import fromR from '../data/specialFunctions.json';
import { expectClose } from '../support/formulas';

const frozen = { ...fromR, ...digits };
const both = ({ lower, upper }) => [lower, upper];

test.each([
  ['gamma', 1e-13, ([x]) => [x, logGamma(x), gamma(x)]],
  ['logBeta', 1e-13, ([a, b]) => [a, b, logBeta(a, b)]],
  ['gammaTails', 1e-12, ([x, a]) => [x, a, ...both(gammaTails(x, a))]],
  ['gammaDensity', 1e-13, ([x, a]) => [x, a, gammaDensity(x, a)]],
  ['gammaQuantile', 1e-12, ([p, a]) => [p, a, gammaQuantile(p, a)]],
  ['betaTails', 1e-12, ([x, a, b]) => [x, a, b, ...both(betaTails(x, a, b))]],
  ['betaQuantile', 1e-12, ([p, a, b]) => [p, a, b, betaQuantile(p, a, b)]],
  ['student', 1e-12, ([p, n, t]) => [p, n, studentQuantile(p, n), studentCdf(t, n), studentDensity(t, n)]],
])('%s agrees with R, or with 60-digit arithmetic, to %d', (name, tolerance, ours: any) => {
  expectClose(frozen[name].map(ours), frozen[name], tolerance);
});

test('quantiles invert their tails, whatever the shapes', () => {
  const power = (low, high) => fc.integer({ min: low * 100, max: high * 100 }).map((n) => 10 ** (n / 100));
  const tails = fc.constantFrom('lower', 'upper');
  fc.assert(
    fc.property(power(-14, -0.01), power(-1, 7), power(-1, 7), tails, (p, a, b, tail: any) => {
      expectClose(gammaTails(gammaQuantile(p, a, tail), a)[tail], p, 1e-10);
      expectClose(betaOddsTails(betaOddsQuantile(p, a, b, tail), a, b)[tail], p, 1e-10);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("Student's far tail is Cauchy's at one degree of freedom", () => {
  expectClose([studentQuantile(1e-300, 1), studentCdf(-1e300, 1)], [-1e300 / Math.PI, 1e-300 / Math.PI]);
});

test('a root is found to the last digits, or not at all', () => {
  expectClose(findRoot(Math.cos, 0, 3), Math.PI / 2, 1e-15);
  expectClose(
    findRoot((x) => x ** 9 - 1e-27, -1, 1e6),
    1e-3,
    1e-15,
  );
  expectClose(
    findRoot((x) => (x < 0.3 ? -1 : 1), 0, 1),
    0.3,
    1e-15,
  );
  expect(findRoot(Math.exp, 0, 1)).toBeNaN();
});
