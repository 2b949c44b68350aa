import { hypergeometricOf } from '../../../actuarial/distributions/countFamilies';
import type { Column } from '../../../ir/column';
import { tabulateDiscrete } from '../../../ir/tabulateDiscrete';
import { leastWhole } from '../../../numerics/leastWhole';
import { normalQuantile } from '../../../numerics/normal';
import { binomialMass, poissonMass } from '../../../numerics/special/densities';
import { betaTails } from '../../../numerics/special/incompleteBeta';
import { gammaTails } from '../../../numerics/special/incompleteGamma';
import { fromLower, mirrored, type Tails } from '../../../numerics/special/tails';
import { fail } from '../../../workbook/value';
import { defineFunction, type FunctionDefinition } from '../../define';
import { logical, number, optional, type Parameter, probability } from '../../parameters';
import { constantsOf } from './arithmetic';

const { floor } = Math;

/** Excel refuses a negative fraction, and cuts a positive one. */
const count = (name: string, min = 0): Parameter<number, Column> => number(name, { min });
const trials = number('trials', { min: 0, below: 2 ** 31 - 1 });
const chance = number('probability_s', { min: 0, max: 1 });
const cumulative = logical('cumulative');

function binomialTails(k: number, n: number, p: number): Tails {
  return k < 0 || k >= n ? fromLower(Number(k >= n)) : mirrored(betaTails(p, k + 1, n - k));
}

/** Raised by its rounding error, so that a probability of exactly one half is reached. */
const reachedBy = (k: number, n: number, p: number): number => binomialTails(k, n, p).lower * (1 + 4e-15);

function binomialBetween(n: number, p: number, from: number, to: number): number {
  if (from > to || to > n) fail('#NUM!', 'The successes must run upward, and be at most the trials.');
  if (from === to) return binomialMass(from, n, p);
  const [before, through] = [binomialTails(from - 1, n, p), binomialTails(to, n, p)];
  return before.lower < 0.5 ? through.lower - before.lower : before.upper - through.upper;
}

function negativeBinomial(failures: number, successes: number, p: number, isCumulative = false): number {
  const [f, s] = [floor(failures), floor(successes)];
  return isCumulative ? betaTails(p, s, f + 1).lower : (binomialMass(s, f + s, p) * s) / (f + s);
}

function hypergeometric(counts: number[], isCumulative: boolean): number {
  const [k, drawn, marked, all] = counts.map(floor);
  if (drawn > all || marked > all || k > Math.min(drawn, marked) || k < drawn + marked - all) {
    fail('#NUM!', 'No such sample can be drawn from this population.');
  }
  const distribution = hypergeometricOf(drawn, marked, all);
  return isCumulative ? distribution.cdf(k) : distribution.density(k);
}

const negativeBinomialParameters = [count('number_f'), count('number_s', 1), probability('probability_s')] as const;
const hypergeometricParameters = [
  count('sample_s'),
  count('number_sample', 1),
  count('population_s', 1),
  number('number_pop', { min: 1, below: 2 ** 31 - 1 }),
] as const;

export const discreteDistributions: FunctionDefinition[] = [
  defineFunction({
    name: 'BINOM.DIST',
    aliases: ['BINOMDIST'],
    parameters: [count('number_s'), trials, chance, cumulative],
    call: (k, n, p, isCumulative) => binomialBetween(floor(n), p, isCumulative ? 0 : floor(k), floor(k)),
  }),
  defineFunction({
    name: 'BINOM.DIST.RANGE',
    parameters: [trials, chance, count('number_s'), optional(count('number_s2'))],
    call: (n, p, from, to = from) => binomialBetween(floor(n), p, floor(from), floor(to)),
  }),
  defineFunction({
    name: 'BINOM.INV',
    aliases: ['CRITBINOM'],
    parameters: [trials, probability('probability_s'), probability('alpha')],
    call(given, p, alpha) {
      const n = floor(given);
      const guess = n * p + normalQuantile(alpha) * Math.sqrt(n * p * (1 - p));
      return leastWhole((k) => reachedBy(k, n, p) >= alpha, 0, n, guess);
    },
    columns(c, given, chanceOfOne, alpha) {
      const fixed = constantsOf([c.floor(given), chanceOfOne]);
      if (!fixed) return undefined;
      const [n, p] = fixed;
      return tabulateDiscrete(c, alpha, {
        key: `BINOM.INV ${n} ${p}`,
        low: 0,
        high: n,
        cdf: (k) => reachedBy(k, n, p),
      });
    },
    bounds: (n) => ({ low: 0, high: floor(n.high), whole: true, mayFail: true }),
  }),
  defineFunction({
    name: 'NEGBINOM.DIST',
    parameters: [...negativeBinomialParameters, cumulative],
    call: negativeBinomial,
  }),
  defineFunction({ name: 'NEGBINOMDIST', parameters: negativeBinomialParameters, call: negativeBinomial }),
  defineFunction({
    name: 'POISSON.DIST',
    aliases: ['POISSON'],
    parameters: [count('x'), number('mean', { min: 0 }), cumulative],
    call: (k, mean, isCumulative) =>
      isCumulative ? gammaTails(mean, floor(k) + 1).upper : poissonMass(floor(k), mean),
  }),
  defineFunction({
    name: 'HYPGEOM.DIST',
    parameters: [...hypergeometricParameters, cumulative],
    call: (k, drawn, marked, all, isCumulative) => hypergeometric([k, drawn, marked, all], isCumulative),
  }),
  defineFunction({
    name: 'HYPGEOMDIST',
    parameters: hypergeometricParameters,
    call: (...counts) => hypergeometric(counts, false),
  }),
];
