import { DomainError } from './domainError';
import { Estimate } from './estimate';

/** Each amount as a share of their sum. Throws where that sum cannot be told from zero. */
export function sharesOf(amounts: readonly Estimate[], rounding = 0): Estimate[] {
  const total = Estimate.sum(amounts);
  const gross = amounts.reduce((sum, amount) => sum + Math.abs(amount.value), 0);
  if (!(Math.abs(total.value) > Math.max(rounding, 1e-9 * gross, 2 * total.standardError))) {
    throw new DomainError(
      'The total is too near zero for shares of it to mean anything. Use amounts, or another measure.',
    );
  }
  return amounts.map((amount) => amount.over(total));
}
