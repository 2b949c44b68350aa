import type { Estimate } from './estimate';
import { mean } from './moments';
import { valueAtRisk } from './quantiles';
import type { Tail } from './ranking';
import type { Sample } from './sample';
import { settled } from './settled';
import { tailValueAtRisk } from './tailMeasures';

const LEVELS = [0.005, 0.01, 0.025, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.975, 0.99, 0.995];
/** In standard errors of the difference: what counts as better, and the most by which it may be worse. */
export const DOMINANCE_MARGINS = { better: 3, worse: 2 };
const ROUNDING = 1e-12;

/** All that dominance needs of a sample. */
export interface Profile {
  readonly quantiles: readonly Estimate[];
  /** The mean, then the mean beyond each level. */
  readonly tailMeans: Partial<Record<Tail, readonly Estimate[]>>;
}

export function profileOf(sample: Sample, tails: readonly Tail[]): Profile {
  const meansOf = (tail: Tail): Estimate[] =>
    [mean(sample), ...LEVELS.map((p) => tailValueAtRisk(sample, p, tail)(sample))].map(settled);
  return {
    quantiles: LEVELS.map((p) => settled(valueAtRisk(sample, p))),
    tailMeans: Object.fromEntries(tails.map((tail) => [tail, meansOf(tail)])),
  };
}

function isBetterThroughout(ours: readonly Estimate[], theirs: readonly Estimate[], tail: Tail): boolean {
  let isBetterSomewhere = false;
  for (const [i, own] of ours.entries()) {
    const { value: gain, standardError } = tail === 'lower' ? own.minus(theirs[i]) : theirs[i].minus(own);
    const error = Math.max(standardError, ROUNDING * Math.abs(own.value));
    if (!(gain >= -DOMINANCE_MARGINS.worse * error)) return false;
    isBetterSomewhere ||= gain > DOMINANCE_MARGINS.better * error;
  }
  return isBetterSomewhere;
}

/**
 * The order at which one sample of a run dominates another, or 0. At the first it is better at every quantile; at the
 * second, in the mean of every bad tail. `tail` is the bad side.
 */
export function dominanceOrder(ours: Profile, theirs: Profile, tail: Tail): 0 | 1 | 2 {
  // The first order implies the second, whose means also see beyond the outermost quantiles.
  if (!isBetterThroughout(ours.tailMeans[tail]!, theirs.tailMeans[tail]!, tail)) return 0;
  return isBetterThroughout(ours.quantiles, theirs.quantiles, tail) ? 1 : 2;
}
