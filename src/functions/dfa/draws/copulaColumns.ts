import { type Archimedean, kanter } from '../../../actuarial/dependence/archimedean';
import type { Column } from '../../../ir/column';
import type { Columns } from '../../../ir/columns';
import { SMALLEST_UNIFORM } from '../../../ir/graph';
import { type CurveTable, readCurve, tabulateCurve } from '../../../ir/tabulateCurve';
import { tabulateQuantile } from '../../../ir/tabulateQuantile';
import { boundedCache } from '../../../numerics/memo';
import { normalQuantile } from '../../../numerics/normal';
import { studentCdf, studentQuantile } from '../../../numerics/special/student';
import { fail } from '../../../workbook/value';
import { expm1, tabulated } from './columnForms';
import { clamped } from './fixedQuantile';

const untabulated = (): never => fail('#NUM!', 'The copula cannot be drawn accurately with so extreme a parameter.');

const gammaAt = (c: Columns, shape: number, u: Column): Column => tabulated(c, 'gamma', [shape, 1], u) ?? untabulated();

const cachedScores = boundedCache<CurveTable | undefined>();

/** The normal score of a t variable, against log(1 + t) for t ≥ 0. */
function scoresOfStudent(degrees: number): CurveTable | undefined {
  const farthest = Math.log1p(-studentQuantile(SMALLEST_UNIFORM, degrees));
  const score = (y: number): number => -normalQuantile(studentCdf(-Math.expm1(y), degrees));
  return tabulateCurve(score, 0, farthest, () => 1e-10);
}

/** The uniforms of a t copula: correlated normals over the root of one chi-square draw. */
export function studentUniforms(c: Columns, normals: readonly Column[], degrees: number, shared: Column): Column[] {
  const table = cachedScores(String(degrees), () => scoresOfStudent(degrees)) ?? untabulated();
  const stretch = c.sqrt(c.divide(degrees / 2, gammaAt(c, degrees / 2, shared)));
  return normals.map((z) => {
    const size = readCurve(c, table, c.log(c.add(c.multiply(c.abs(z), stretch), 1)));
    return c.uniformOfNormal(c.select(c.below(z, 0), c.negate(size), size));
  });
}

/** From two shared uniforms, the map from each variable's own unit exponential to its uniform. */
type Frailty = (c: Columns, theta: number, first: Column, second: Column) => (exponential: Column) => Column;

const exponentialAt = (c: Columns, u: Column): Column => c.max(c.negate(c.log(u)), SMALLEST_UNIFORM / 2);

const FRAILTIES: Record<Archimedean, Frailty> = {
  // A gamma of shape 1 / theta, kept as its logarithm because it can underflow.
  clayton(c, theta, first, second) {
    const logFrailty = c.add(c.log(gammaAt(c, 1 + 1 / theta, first)), c.multiply(c.log(second), theta));
    return (exponential) => {
      const logRatio = c.subtract(c.log(exponential), logFrailty);
      const logOfOnePlus = c.add(c.max(logRatio, 0), c.log1p(c.exp(c.negate(c.min(c.abs(logRatio), 700)))));
      return c.exp(c.multiply(logOfOnePlus, -1 / theta));
    };
  },
  // A positive stable variable of index 1 / theta.
  gumbel(c, theta, first, second) {
    const alpha = 1 / theta;
    const law = {
      key: `kanter ${alpha}`,
      low: 0,
      high: Infinity,
      quantile: (p: number, q: number) => kanter(alpha, p, q),
    };
    const angle = tabulateQuantile(c, first, law) ?? untabulated();
    const factor = c.negate(c.divide(c.power(exponentialAt(c, second), 1 - alpha), angle));
    return (exponential) => c.exp(c.multiply(c.power(exponential, alpha), factor));
  },
  // A logarithmic count, by Kemp (1981).
  frank(c, theta, first, second) {
    const stops = c.min(c.exp(c.multiply(first, -theta)), 1 - SMALLEST_UNIFORM);
    const rate = c.max(c.negate(c.log1p(c.negate(stops))), 1e-300);
    const count = c.add(c.floor(c.divide(exponentialAt(c, second), rate)), 1);
    return (exponential) => {
      const rest = c.multiply(expm1(c, c.negate(c.divide(exponential, count))), Math.expm1(-theta));
      return c.multiply(c.log(c.max(c.add(rest, Math.exp(-theta)), 1e-300)), -1 / theta);
    };
  },
};

/** So near independence that no run could tell, and the constructions would lose their digits. */
const NEARLY_INDEPENDENT = 1e-6;

/** The uniforms of an Archimedean copula, by Marshall and Olkin (1988). `draw` gives a new uniform at each call. */
export function archimedeanUniforms(
  c: Columns,
  copula: { family: Archimedean; theta: number; size: number; isSurvival: boolean },
  draw: () => Column,
): Column[] {
  const { family, theta, size, isSurvival } = copula;
  const [first, second, ...own] = Array.from({ length: size + 2 }, draw);
  if (Math.abs(theta - (family === 'gumbel' ? 1 : 0)) < NEARLY_INDEPENDENT) return own;
  const uniformOf = FRAILTIES[family](c, Math.abs(theta), first, second);
  return own.map((u, i) => {
    const dependent = uniformOf(exponentialAt(c, u));
    // Frank's copula of a negative theta is that of the positive one with one variable reversed.
    const isReversed = isSurvival !== (theta < 0 && i === 1);
    return clamped(c, isReversed ? c.subtract(1, dependent) : dependent, SMALLEST_UNIFORM, 1 - SMALLEST_UNIFORM);
  });
}
