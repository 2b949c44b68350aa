import { dot } from '../../numerics/dot';
import { sum } from '../../numerics/vector';
import { DomainError } from '../../statistics/domainError';
import { toUltimate } from './factors';
import { latestOf, type Triangle } from './triangle';

/** The cumulative amounts at every age. */
export function completeSquare({ rows }: Triangle, factors: readonly number[]): number[][] {
  return rows.map((known) => {
    const row = [...known];
    for (const factor of factors.slice(known.length - 1)) row.push(row.at(-1)! * factor);
    return row;
  });
}

/** Each origin's factor from its latest amount to ultimate. */
export function developmentLeft({ rows }: Triangle, factors: readonly number[], tail = 1): number[] {
  const left = toUltimate(factors, tail);
  return rows.map((row) => left[row.length - 1]);
}

export const chainLadder = (triangle: Triangle, left: readonly number[]): number[] =>
  latestOf(triangle).map((latest, origin) => latest * left[origin]);

function sharesDeveloped(left: readonly number[]): number[] {
  if (left.some((factor) => factor <= 0)) throw new DomainError('The factors must be positive. Select others.');
  return left.map((factor) => 1 / factor);
}

/** Bornhuetter and Ferguson (1972): the latest amount, and the undeveloped share of the expected ultimate. */
export function bornhuetterFerguson(
  triangle: Triangle,
  left: readonly number[],
  expected: readonly number[],
): number[] {
  const developed = sharesDeveloped(left);
  return latestOf(triangle).map((latest, origin) => latest + expected[origin] * (1 - developed[origin]));
}

/** Losses so far over the premium used up so far (Stanard, 1985). */
export function capeCodRatio(triangle: Triangle, left: readonly number[], premiums: readonly number[]): number {
  const used = dot(premiums, sharesDeveloped(left));
  if (used <= 0) throw new DomainError('The premiums must add up to more than 0.');
  return sum(latestOf(triangle)) / used;
}

/** The error of each origin's reserve, and then of their total, from the variance for any set of origins. */
export function errorsByOrigin(
  { rows }: Triangle,
  varianceOf: (counts: (origin: number) => boolean) => number,
): number[] {
  return [...rows.map((_, own) => varianceOf((origin) => origin === own)), varianceOf(() => true)].map(Math.sqrt);
}
