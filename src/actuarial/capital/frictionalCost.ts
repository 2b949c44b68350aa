import { leastWhole } from '../../numerics/leastWhole';
import { Estimate } from '../../statistics/estimate';
import { outcomesOf } from './outcomes';
import type { Risk } from './risk';

/**
 * Christofides and Smith's (2001) frictional cost θ at each of some profits. `risk` is the profit under the lower tail,
 * weighted by the deflator, so that G, its distribution function, is the risk-neutral one:
 *
 *     θ(x) = ∫ below x of λ G^(1−λ) + ∫ above x of (1 − λ) G^(−λ) + λ G^(1−λ) − 1
 *
 * Below the worst trial G is 0 and θ has no bound, so there G is taken as that trial's own probability.
 */
export function frictionalCosts(risk: Risk, index: number, profits: readonly number[]): Estimate[] {
  const { losses, atLeast, ofTrial } = outcomesOf(risk);
  const worst = losses.length - 1;
  // Step k runs up from outcome k to the next better one, and G is atLeast[k] along it.
  const stressed = atLeast.map((g) => g ** -index);
  const below = (k: number): number => index * atLeast[k] * stressed[k];
  const above = (k: number): number => (1 - index) * stressed[k] + below(k) - 1;
  const [belowFrom, aboveUpTo] = [new Float64Array(worst + 2), new Float64Array(worst + 1)];
  for (let k = worst; k >= 1; k--) belowFrom[k] = belowFrom[k + 1] + below(k) * (losses[k] - losses[k - 1]);
  for (let k = 1; k <= worst; k++) aboveUpTo[k] = aboveUpTo[k - 1] + above(k) * (losses[k] - losses[k - 1]);
  return profits.map((profit) => {
    const lengthBelow = (k: number): number => Math.max(0, Math.min(profit, -losses[k - 1]) + losses[k]);
    const lengthAbove = (k: number): number => losses[k] - losses[k - 1] - lengthBelow(k);
    let cost = index * Math.max(0, profit + losses[0]) + above(worst) * Math.max(0, -losses[worst] - profit);
    const step = leastWhole((k) => losses[k] > -profit, 1, worst, worst);
    if (worst > 0)
      cost +=
        aboveUpTo[step - 1] + below(step) * lengthBelow(step) + above(step) * lengthAbove(step) + belowFrom[step + 1];
    if (!risk.isSimulated) return new Estimate(cost);
    return new Estimate(cost, () => {
      // A trial raises G along every step above it.
      const rises = new Float64Array(losses.length);
      for (let k = 1; k <= worst; k++) {
        const length = lengthBelow(k) + (1 - 1 / atLeast[k]) * lengthAbove(k);
        rises[k] = rises[k - 1] + index * (1 - index) * stressed[k] * length;
      }
      return risk.expect(risk.tabulate((_, trial) => rises[ofTrial[trial]])).deviations;
    });
  });
}
