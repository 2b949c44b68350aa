import { countsBelow } from '../numerics/kernels/laneSums';
import { Selector } from '../numerics/selection';
import { finiteValues, sum } from '../numerics/vector';
import { Subset } from './subset';

export type Tail = 'upper' | 'lower';

/** All the trials between two limits, and how many lie below them: in all, and in each lane. */
interface Window {
  readonly subset: Subset;
  readonly below: number;
  readonly lanesBelow: Float64Array;
}

const PILOT_SIZE = 4096;
/** Selecting from a shorter sample costs less than sorting the pilot. */
const FEWEST_TO_SUBSET = 4 * PILOT_SIZE;
/** The shares of the trials kept in each tier of a tail. A tier is drawn from a wider one, if there is one. */
const TIER_SHARES = [0.125, 0.03, 0.006];
/** Half a window's width: four standard errors of the pilot's median. */
const WINDOW_REACH = 2 / Math.sqrt(PILOT_SIZE);

const EVERYTHING = [-Number.MAX_VALUE, Number.MAX_VALUE] as const;

/** Finds order statistics and tails from small subsets, which a sorted pilot sample locates. Nothing else is sorted. */
export class Ranking {
  private pilot?: Float64Array;
  private readonly tiers: Record<Tail, Subset[]> = { upper: [], lower: [] };
  private readonly windows: Window[] = [];
  private readonly selectors = new Map<Subset, Selector>();
  private everything?: Subset;

  constructor(
    private readonly values: Float64Array,
    private readonly count: number,
  ) {}

  /** The kth smallest number, from 1. */
  at(rank: number): number {
    if (this.count < FEWEST_TO_SUBSET) return this.selectorOf(this.all()).at(rank - 1);
    const fromTop = this.count - rank + 1;
    if (Math.min(rank, fromTop) > this.count * TIER_SHARES[0]) return this.central(rank);
    const tier = rank < fromTop ? this.extremes('lower', rank) : this.extremes('upper', fromTop);
    return this.selectorOf(tier).at(rank < fromTop ? rank - 1 : tier.values.length - fromTop);
  }

  private selectorOf(subset: Subset): Selector {
    if (!this.selectors.has(subset)) this.selectors.set(subset, new Selector(subset.values.slice()));
    return this.selectors.get(subset)!;
  }

  private pilotAt(share: number): number {
    const pilot = (this.pilot ??= finiteValues(this.values, Math.floor(this.count / PILOT_SIZE) | 1).sort());
    return pilot[Math.floor(share * pilot.length)] ?? (share < 0.5 ? -Number.MAX_VALUE : Number.MAX_VALUE);
  }

  private all(): Subset {
    return (this.everything ??= new Subset(this.values, undefined, EVERYTHING, this.count));
  }

  /** All the trials beyond some value: at least the `needed` most extreme. */
  extremes(tail: Tail, needed: number): Subset {
    const tiers = this.tiers[tail];
    for (let depth = TIER_SHARES.length - 1; depth >= 0 && this.count >= FEWEST_TO_SUBSET; depth--) {
      const share = TIER_SHARES[depth];
      if (needed > share * this.count) continue;
      const generous = share + 3 * Math.sqrt(share / PILOT_SIZE);
      const [low, high] =
        tail === 'upper' ? [this.pilotAt(1 - generous), Number.MAX_VALUE] : [-Number.MAX_VALUE, this.pilotAt(generous)];
      tiers[depth] ??= new Subset(
        this.values,
        tiers.slice(0, depth).findLast(Boolean),
        [low, high],
        generous * this.count,
      );
      if (tiers[depth].values.length >= needed) return tiers[depth];
    }
    return this.all();
  }

  /** The window that `at` has found a central rank in, if any. */
  windowAt(rank: number): Window | undefined {
    return this.windows.find(({ below, subset }) => rank > below && rank <= below + subset.values.length);
  }

  private central(rank: number): number {
    if (!this.windowAt(rank)) {
      const { values, count } = this;
      const [low, high] = [-WINDOW_REACH, WINDOW_REACH].map((reach) => this.pilotAt(rank / count + reach));
      const subset = new Subset(values, undefined, [low, high], 2 * WINDOW_REACH * count);
      const lanesBelow = countsBelow(values, low);
      this.windows.push({ subset, below: sum(lanesBelow), lanesBelow });
    }
    const { subset, below } = this.windowAt(rank) ?? { subset: this.all(), below: 0 };
    return this.selectorOf(subset).at(rank - below - 1);
  }
}
