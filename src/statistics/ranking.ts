import { visitBetween } from '../numerics/kernels/placesBetween';
import { nextAbove } from '../numerics/nextAbove';
import { Selector } from '../numerics/selection';
import { finiteValues } from '../numerics/vector';
import { Subset } from './subset';

export type Tail = 'upper' | 'lower';

/** All the values between two limits, and how many lie below them. */
interface Window {
  readonly below: number;
  readonly selector: Selector;
}

const PILOT_SIZE = 4096;
/** Selecting from a shorter sample costs less than sorting the pilot. */
const FEWEST_TO_SUBSET = 4 * PILOT_SIZE;
/** The shares of the trials kept in each tier of a tail. Each tier is drawn from the one before. */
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
    let best: Subset | undefined;
    for (const [depth, share] of TIER_SHARES.entries()) {
      if (needed > share * this.count || this.count < FEWEST_TO_SUBSET) break;
      const generous = share + 3 * Math.sqrt(share / PILOT_SIZE);
      const [low, high] =
        tail === 'upper' ? [this.pilotAt(1 - generous), Number.MAX_VALUE] : [-Number.MAX_VALUE, this.pilotAt(generous)];
      tiers[depth] ??= new Subset(this.values, best, [low, high], generous * this.count);
      if (tiers[depth].values.length < needed) break;
      best = tiers[depth];
    }
    return best ?? this.all();
  }

  private central(rank: number): number {
    const holds = ({ below, selector }: Window): boolean => rank > below && rank <= below + selector.values.length;
    if (!this.windows.some(holds)) {
      const { values, count } = this;
      const [low, high] = [-WINDOW_REACH, WINDOW_REACH].map((reach) => this.pilotAt(rank / count + reach));
      const inside = new Subset(values, undefined, [low, high], 2 * WINDOW_REACH * count).values.slice();
      let below = 0;
      visitBetween(values, -Number.MAX_VALUE, -nextAbove(-low), ({ length }) => (below += length));
      this.windows.push({ below, selector: new Selector(inside) });
    }
    const window = this.windows.find(holds) ?? { below: 0, selector: this.selectorOf(this.all()) };
    return window.selector.at(rank - window.below - 1);
  }
}
