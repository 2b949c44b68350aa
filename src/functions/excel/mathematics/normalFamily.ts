import type { Column } from '../../../ir/column';
import type { Columns } from '../../../ir/columns';
import { normalDensity, normalQuantile } from '../../../numerics/normal';
import { defineFunction, type FunctionDefinition } from '../../define';
import { logical, number, probability } from '../../parameters';
import { type Arithmetic, defineFormula } from './arithmetic';

const moments = [number('mean'), number('standard_dev', { above: 0 })] as const;
const inverse = [probability('probability'), ...moments] as const;
const cumulative = logical('cumulative');
const positiveX = number('x', { above: 0 });

const score = <T>(c: Arithmetic<T>, x: T, mean: T, sd: T): T => c.divide(c.subtract(x, mean), sd);

function density<T>(c: Arithmetic<T>, z: T): T {
  const size = c.min(c.abs(z), 40);
  return c.multiply(c.exp(c.multiply(c.multiply(size, size), -0.5)), normalDensity(0));
}

const quantile = (p: number, mean: number, sd: number): number => normalQuantile(p) * sd + mean;

/** Where both the mean and the deviation fail, the mean's error comes first. */
const quantileColumn = (c: Columns, p: Column, mean: Column, sd: Column): Column =>
  c.add(c.multiply(c.normalQuantile(p), sd.mayFail ? c.unlessFailed(mean, sd) : sd), mean);

export const normalFamily: FunctionDefinition[] = [
  defineFunction({
    name: 'NORM.S.INV',
    aliases: ['NORMSINV'],
    parameters: [probability('probability')],
    call: normalQuantile,
    columns: (c, p) => c.normalQuantile(p),
  }),
  defineFunction({
    name: 'NORM.INV',
    aliases: ['NORMINV'],
    parameters: inverse,
    call: quantile,
    columns: quantileColumn,
  }),
  defineFunction({
    name: 'LOGNORM.INV',
    aliases: ['LOGINV'],
    parameters: inverse,
    call: (p, mean, sd) => Math.exp(quantile(p, mean, sd)),
    columns: (c, p, mean, sd) => c.exp(quantileColumn(c, p, mean, sd)),
  }),
  defineFormula({ name: 'NORMSDIST', parameters: [number('z')] }, (c, z) => c.normalCdf(z)),
  defineFormula({ name: 'NORM.S.DIST', parameters: [number('z'), cumulative] }, (c, z, isCumulative) =>
    c.select(isCumulative, c.normalCdf(z), density(c, z)),
  ),
  defineFormula(
    { name: 'NORM.DIST', aliases: ['NORMDIST'], parameters: [number('x'), ...moments, cumulative] },
    (c, x, mean, sd, isCumulative) => {
      const z = score(c, x, mean, sd);
      return c.select(isCumulative, c.normalCdf(z), c.divide(density(c, z), sd));
    },
  ),
  defineFormula({ name: 'LOGNORMDIST', parameters: [positiveX, ...moments] }, (c, x, mean, sd) =>
    c.normalCdf(score(c, c.log(x), mean, sd)),
  ),
  defineFormula(
    { name: 'LOGNORM.DIST', parameters: [positiveX, ...moments, cumulative] },
    (c, x, mean, sd, isCumulative) => {
      const z = score(c, c.log(x), mean, sd);
      return c.select(isCumulative, c.normalCdf(z), c.divide(c.divide(density(c, z), sd), x));
    },
  ),
  defineFormula({ name: 'PHI', parameters: [number('x')] }, density),
  defineFormula({ name: 'GAUSS', parameters: [number('z')] }, (c, z) => c.subtract(c.normalCdf(z), 0.5)),
  defineFormula({ name: 'STANDARDIZE', parameters: [number('x'), ...moments] }, score),
];
