import type { Column } from '../../../ir/column';
import type { Columns } from '../../../ir/columns';
import type { Numeric } from '../../../ir/graph';

/** One Euler step: `level` closes the share `pull` of its gap to `mean`, and takes a shock. */
export const revert = (c: Columns, level: Numeric, mean: Numeric, pull: Numeric, shock: Numeric): Column =>
  c.add(c.multiply(level, c.subtract(1, pull)), c.add(shock, c.multiply(mean, pull)));

/** One month in one regime. */
export interface Regime {
  readonly mean: Numeric;
  readonly sd: Numeric;
  /** The chance of being in the other regime next month. */
  readonly leaving: Numeric;
}

/** Hardy's (2001) two regimes, month by month. */
export class RegimeWalk {
  /** The chance that the coming month is volatile. */
  private chance: Numeric;

  /** With no `start`, the first month is volatile as often as any month is in the long run. */
  constructor(
    private readonly c: Columns,
    private readonly calm: Regime,
    private readonly volatile: Regime,
    start?: Numeric,
  ) {
    this.chance = start ?? c.select(calm.leaving, c.divide(calm.leaving, c.add(calm.leaving, volatile.leaving)), 0);
  }

  /** What 1 grows to in the next month, on top of `base`. A low `u` makes the month volatile; `z` is its shock. */
  growth(base: Numeric, u: Column, z: Column): Column {
    const { c, calm, volatile } = this;
    const isVolatile = c.below(u, this.chance);
    this.chance = c.select(isVolatile, c.subtract(1, volatile.leaving), calm.leaving);
    const [ofCalm, ofVolatile] = [calm, volatile].map(({ mean, sd }) => c.add(c.multiply(z, sd), c.add(mean, 1)));
    return c.max(c.add(c.select(isVolatile, ofVolatile, ofCalm), base), 0);
  }
}
