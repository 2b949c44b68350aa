import type { Column } from '../../../ir/column';
import type { Columns } from '../../../ir/columns';
import { tabulateQuantile } from '../../../ir/tabulateQuantile';
import { betaOddsQuantile, betaQuantile } from '../../../numerics/special/incompleteBeta';
import { gammaQuantile } from '../../../numerics/special/incompleteGamma';
import { studentQuantile } from '../../../numerics/special/student';
import type { Tail } from '../../../numerics/special/tails';
import { fail } from '../../../workbook/value';
import { defineFunction, type FunctionDefinition, type PlainFunction } from '../../define';
import { number, type Parameter, probability } from '../../parameters';
import { constantsOf } from './arithmetic';
import { alphaAndBeta, betaEnds, degrees, twoDegrees, WRONG_ENDS } from './distributionParameters';

/** A family of distributions, at unit scale. */
interface Family {
  readonly name: string;
  readonly low: number;
  readonly high: number;
  quantile(p: number, tail: Tail, ...shapes: number[]): number;
}

const positive = { low: 0, high: Infinity };
const GAMMA: Family = { name: 'gamma', ...positive, quantile: (p, tail, shape) => gammaQuantile(p, shape, tail) };
const CHI_SQUARED: Family = { name: 'chi', ...positive, quantile: (p, tail, n) => 2 * gammaQuantile(p, n / 2, tail) };
const BETA: Family = { name: 'beta', low: 0, high: 1, quantile: (p, tail, a, b) => betaQuantile(p, a, b, tail) };
const FISHER: Family = {
  name: 'fisher',
  ...positive,
  quantile: (p, tail, m, n) => (betaOddsQuantile(p, m / 2, n / 2, tail) * n) / m,
};
const STUDENT: Family = {
  name: 'student',
  low: -Infinity,
  high: Infinity,
  quantile: (p, tail, n) => (tail === 'lower' ? 1 : -1) * studentQuantile(p, n),
};

/** From a table, where the shapes are fixed. A table must rise, so that of an upper tail holds reciprocals. */
function quantileColumn(c: Columns, family: Family, tail: Tail, p: Column, shapes: Column[]): Column | undefined {
  const fixed = constantsOf(shapes);
  if (!fixed) return undefined;
  const at = (lower: number, upper: number): number =>
    lower < upper ? family.quantile(lower, 'lower', ...fixed) : family.quantile(upper, 'upper', ...fixed);
  const read = tabulateQuantile(c, p, {
    ...family,
    key: `Excel ${family.name} ${tail} ${fixed.join()}`,
    quantile: tail === 'lower' ? at : (upper, lower) => 1 / at(lower, upper),
  });
  return read && c.select(c.same(p, Number(tail === 'upper')), 0, tail === 'lower' ? read : c.divide(1, read));
}

const PROBABILITY: Record<Tail, Parameter<number, Column>> = {
  lower: number('probability', { min: 0, below: 1 }),
  upper: number('probability', { above: 0, max: 1 }),
};

function inverse(
  names: string[],
  family: Family,
  tail: Tail,
  shapes: readonly Parameter<number, Column>[],
  chance = PROBABILITY[tail],
): PlainFunction {
  return defineFunction({
    name: names[0],
    aliases: names.slice(1),
    parameters: [chance, ...shapes],
    call: (p, ...fixed) => family.quantile(p, tail, ...fixed),
    columns: (c, p, ...given) => quantileColumn(c, family, tail, p, given),
  });
}

export const inverseDistributions: FunctionDefinition[] = [
  inverse(['CHISQ.INV'], CHI_SQUARED, 'lower', [degrees]),
  inverse(['CHISQ.INV.RT', 'CHIINV'], CHI_SQUARED, 'upper', [degrees]),
  inverse(['F.INV'], FISHER, 'lower', twoDegrees),
  inverse(['F.INV.RT', 'FINV'], FISHER, 'upper', twoDegrees),
  inverse(['T.INV'], STUDENT, 'lower', [degrees], probability('probability')),
  defineFunction({
    name: 'T.INV.2T',
    aliases: ['TINV'],
    parameters: [PROBABILITY.upper, degrees],
    call: (p, n) => -studentQuantile(p / 2, n),
    columns(c, p, n) {
      const t = quantileColumn(c, STUDENT, 'lower', c.multiply(p, 0.5), [n]);
      return t && c.abs(t);
    },
  }),
  defineFunction({
    name: 'GAMMA.INV',
    aliases: ['GAMMAINV'],
    parameters: [PROBABILITY.lower, ...alphaAndBeta],
    call: (p, shape, scale) => gammaQuantile(p, shape) * scale,
    columns(c, p, shape, scale) {
      const x = quantileColumn(c, GAMMA, 'lower', p, [shape]);
      return x && c.multiply(x, scale);
    },
  }),
  defineFunction({
    name: 'BETA.INV',
    aliases: ['BETAINV'],
    parameters: [probability('probability'), ...alphaAndBeta, ...betaEnds],
    call: (p, a, b, low, high) => (low < high ? betaQuantile(p, a, b) * (high - low) + low : fail(WRONG_ENDS)),
    columns(c, p, a, b, low, high) {
      const x = quantileColumn(c, BETA, 'lower', p, [a, b]);
      return x && c.add(c.multiply(x, c.require(c.below(low, high), c.subtract(high, low), WRONG_ENDS)), low);
    },
  }),
];
