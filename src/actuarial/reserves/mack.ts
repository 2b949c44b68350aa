import { sum } from '../../numerics/vector';
import { DomainError } from '../../statistics/domainError';
import { fitLine, linkFactors, toUltimate } from './factors';
import { AmountError, type Link, linksOf, type Triangle } from './triangle';
import { completeSquare, errorsByOrigin } from './ultimates';

export const SIGMA_RULES = ['mack', 'log-linear'] as const;
export type SigmaRule = (typeof SIGMA_RULES)[number];

/** A link's departure from its factor, scaled to have the variance sigma². */
export const departureOf = ({ from, to }: Link, factor: number): number => (to - factor * from) / Math.sqrt(from);

function logLinear(estimates: readonly (number | undefined)[], age: number): number {
  const ages = [...estimates.keys()].filter((each) => estimates[each]);
  if (ages.length < 2) throw new DomainError('The log-linear rule needs two ages whose links vary. Use "mack".');
  const logs = ages.map((each) => Math.log(estimates[each]!));
  return Math.exp(fitLine(ages, logs)(age));
}

function macksRule(earlier: readonly number[]): number {
  if (earlier.length === 0)
    throw new DomainError('A standard error needs two origins that develop from the first age.');
  const [last, before = last] = earlier.slice(-2).reverse();
  return before === 0 ? 0 : Math.min((last * last) / before, last, before);
}

/** Sigma² at each age. A link from 0 has no ratio, and so says nothing of it. */
export function sigmasSquared(triangle: Triangle, factors: readonly number[], rule: SigmaRule): number[] {
  triangle.rows.forEach((row, origin) => {
    const age = row.findIndex((amount) => amount < 0);
    const message = 'leaves a negative cumulative amount, which Mack’s model cannot have. Use DFA.BOOTSTRAP.';
    if (age >= 0) throw new AmountError(origin, age, message);
  });
  const estimates = linksOf(triangle).map((links, age) => {
    const squares = links.filter(({ from }) => from > 0).map((link) => departureOf(link, factors[age]) ** 2);
    return squares.length > 1 ? sum(squares) / (squares.length - 1) : undefined;
  });
  const sigmas: number[] = [];
  for (const [age, estimate] of estimates.entries())
    sigmas.push(estimate ?? (rule === 'mack' ? macksRule(sigmas) : logLinear(estimates, age)));
  return sigmas;
}

/**
 * The standard error of the change in the chain-ladder ultimates over the next `horizon` ages: by origin, then in
 * total. It is Merz and Wüthrich's (2008) for one age, and Mack's (1993) for all. To first order the change is a
 * weighted sum of the links that come to light: each moves its own origin, and younger ones through its factor.
 */
export function developmentErrors(triangle: Triangle, rule: SigmaRule, horizon = Infinity): number[] {
  const factors = linkFactors(triangle);
  const sigmas = sigmasSquared(triangle, factors, rule);
  const [square, left] = [completeSquare(triangle, factors), toUltimate(factors)];
  const stages = factors.map((_, age) => {
    const amounts = square.map((row, origin) => ({
      origin,
      amount: row[age],
      wait: age + 1 - triangle.rows[origin].length,
    }));
    return {
      weight: sigmas[age] * left[age + 1] ** 2,
      known: sum(amounts.map(({ amount, wait }) => (wait < 0 ? amount : 0))),
      fresh: amounts.filter(({ wait }) => wait >= 0 && wait < horizon),
      later: amounts.filter(({ wait }) => wait >= horizon),
    };
  });
  return errorsByOrigin(triangle, (counts) => {
    const byAge = stages.map(({ weight, known, fresh, later }) => {
      const waiting = sum(later.map(({ origin, amount }) => (counts(origin) ? amount : 0)));
      const throughFactor = waiting / (known + sum(fresh.map(({ amount }) => amount)));
      const moment = (power: number): number =>
        sum(fresh.map(({ origin, amount }) => amount * (Number(counts(origin)) + throughFactor) ** power));
      return weight * (moment(2) + moment(1) ** 2 / known);
    });
    return sum(byAge);
  });
}
