import { findRoot } from '../../numerics/special/findRoot';
import { DomainError } from '../../statistics/domainError';

const HIGHEST_RETURN = 10;
const RETURN_STEP = 0.01;

/** What investors get back at the end of each year, from the capital held at the start of each (Meyers, 2001). */
export const releases = (capital: readonly number[], earned: number): number[] =>
  capital.map((held, year) => held * (1 + earned) - (capital[year + 1] ?? 0));

/** The first year's capital less the releases, discounted at the return that investors want. */
export const costOfCapital = (capital: readonly number[], earned: number, wanted: number): number =>
  capital.reduce((cost, held, year) => cost + ((wanted - earned) * held) / (1 + wanted) ** (year + 1), 0);

/** The reinsurer's margin, after tax. */
export const costOfReinsurance = (recovery: number, lossRatio: number, tax: number): number =>
  recovery * (1 / lossRatio - 1) * (1 - tax);

/** The return nearest to that earned at which holding the capital has a given cost. */
export function breakEvenReturn(capital: readonly number[], earned: number, cost: number): number {
  const gap = (wanted: number): number => costOfCapital(capital, earned, wanted) - cost;
  for (let reach = RETURN_STEP; reach < HIGHEST_RETURN; reach += RETURN_STEP) {
    for (const end of [earned + reach, earned - reach]) {
      const root = end > -1 ? findRoot(gap, earned, end) : NaN;
      if (!Number.isNaN(root)) return root;
    }
  }
  throw new DomainError('No return gives this capital that cost.');
}

/** The premium that pays for discounted losses, their adjustment, other expense and financing. */
export const targetPremium = (presentLoss: number, adjustment: number, expense: number, financing: number): number =>
  (presentLoss * (1 + adjustment) + financing) / (1 - expense);
