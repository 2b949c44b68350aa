import { betaDensity, betaKernel, gammaDensity } from '../../../numerics/special/densities';
import { betaOddsTails, betaTails } from '../../../numerics/special/incompleteBeta';
import { gammaTails } from '../../../numerics/special/incompleteGamma';
import { studentCdf, studentDensity } from '../../../numerics/special/student';
import { fail } from '../../../workbook/value';
import { defineFunction, type FunctionDefinition } from '../../define';
import { logical, number } from '../../parameters';
import { type Arithmetic, defineFormula } from './arithmetic';
import { alphaAndBeta, betaEnds, degrees, twoDegrees, WRONG_ENDS } from './distributionParameters';

const x = number('x', { min: 0 });
const cumulative = logical('cumulative');

/** 1 − e⁻ʰ for h ≥ 0, accurate for small h by Kahan's device of dividing out the rounding. */
function failureChance<T>(c: Arithmetic<T>, hazard: T): T {
  const survival = c.exp(c.negate(c.min(hazard, 40)));
  const rough = c.subtract(1, survival);
  const corrected = c.divide(c.multiply(rough, hazard), c.negate(c.log(survival)));
  return c.select(c.below(hazard, 0.5), c.select(rough, corrected, hazard), rough);
}

function weibull<T>(c: Arithmetic<T>, at: T, shape: T, scale: T, isCumulative: T): T {
  // A hazard of e⁷ leaves no survivor, and the cap keeps it from overflowing.
  const hazard = c.select(at, c.exp(c.min(c.multiply(c.log(c.divide(at, scale)), shape), 7)), 0);
  const inside = c.multiply(c.divide(c.multiply(shape, hazard), at), c.exp(c.negate(hazard)));
  const atZero = c.divide(c.power(0, c.subtract(shape, 1)), scale);
  return c.select(isCumulative, failureChance(c, hazard), c.select(at, inside, atZero));
}

const gamma = (at: number, shape: number, scale: number, isCumulative: boolean): number =>
  isCumulative ? gammaTails(at / scale, shape).lower : gammaDensity(at / scale, shape) / scale;

function beta(at: number, a: number, b: number, isCumulative: boolean, low: number, high: number): number {
  if (low >= high) fail(WRONG_ENDS);
  if (at < low || at > high) fail('#NUM!', 'x must lie between the ends of the beta distribution.');
  const [share, rest] = [(at - low) / (high - low), (high - at) / (high - low)];
  return isCumulative ? betaTails(share, a, b, rest).lower : betaDensity(share, a, b, rest) / (high - low);
}

function fisher(at: number, m: number, n: number, isCumulative: boolean): number {
  const odds = (at * m) / n;
  if (isCumulative) return betaOddsTails(odds, m / 2, n / 2).lower;
  if (at === 0) return (betaDensity(0, m / 2, n / 2) * m) / n;
  return betaKernel(odds / (1 + odds), m / 2, n / 2, 1 / (1 + odds)) / at;
}

export const continuousDistributions: FunctionDefinition[] = [
  defineFormula(
    { name: 'EXPON.DIST', aliases: ['EXPONDIST'], parameters: [x, number('lambda', { above: 0 }), cumulative] },
    (c, at, rate, isCumulative) => {
      const hazard = c.multiply(at, rate);
      return c.select(isCumulative, failureChance(c, hazard), c.multiply(c.exp(c.negate(hazard)), rate));
    },
  ),
  defineFormula({ name: 'WEIBULL.DIST', aliases: ['WEIBULL'], parameters: [x, ...alphaAndBeta, cumulative] }, weibull),
  defineFunction({
    name: 'GAMMA.DIST',
    aliases: ['GAMMADIST'],
    parameters: [x, ...alphaAndBeta, cumulative],
    call: gamma,
  }),
  defineFunction({
    name: 'CHISQ.DIST',
    parameters: [x, degrees, cumulative],
    call: (at, n, isCumulative) => gamma(at, n / 2, 2, isCumulative),
  }),
  defineFunction({
    name: 'CHISQ.DIST.RT',
    aliases: ['CHIDIST'],
    parameters: [x, degrees],
    call: (at, n) => gammaTails(at / 2, n / 2).upper,
  }),
  defineFunction({
    name: 'BETA.DIST',
    parameters: [number('x'), ...alphaAndBeta, cumulative, ...betaEnds],
    call: beta,
  }),
  defineFunction({
    name: 'BETADIST',
    parameters: [number('x'), ...alphaAndBeta, ...betaEnds],
    call: (at, a, b, low, high) => beta(at, a, b, true, low, high),
  }),
  defineFunction({ name: 'F.DIST', parameters: [x, ...twoDegrees, cumulative], call: fisher }),
  defineFunction({
    name: 'F.DIST.RT',
    aliases: ['FDIST'],
    parameters: [x, ...twoDegrees],
    call: (at, m, n) => betaOddsTails((at * m) / n, m / 2, n / 2).upper,
  }),
  defineFunction({
    name: 'T.DIST',
    parameters: [number('x'), degrees, cumulative],
    call: (t, n, isCumulative) => (isCumulative ? studentCdf(t, n) : studentDensity(t, n)),
  }),
  defineFunction({ name: 'T.DIST.RT', parameters: [number('x'), degrees], call: (t, n) => studentCdf(-t, n) }),
  defineFunction({ name: 'T.DIST.2T', parameters: [x, degrees], call: (t, n) => 2 * studentCdf(-t, n) }),
  defineFunction({
    name: 'TDIST',
    parameters: [x, degrees, number('tails', { min: 1, max: 2, whole: true })],
    call: (t, n, tails) => tails * studentCdf(-t, n),
  }),
];
