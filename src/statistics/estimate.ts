import { addScaled, sumOfSquares } from '../numerics/vector';

const NO_DEVIATIONS = new Float64Array(0);

/** A figure ± this many standard errors is its 95% interval, with any sampling method. */
export const INTERVAL_95 = 1.96;

/**
 * The standard error from the groups' squared deviations. It is widened by Student's t over the normal quantile, by
 * a series: 9% for 16 groups, and 0.1% for 1,024.
 */
export function standardErrorOf(squaredDeviations: number, groups: number): number {
  if (groups < 2) return 0;
  const freedom = groups - 1;
  return (
    Math.sqrt((squaredDeviations * groups) / freedom) *
    (1 + 1.2104 / freedom + 1.4401 / freedom ** 2 + 1.3 / freedom ** 3)
  );
}

/**
 * A figure and its sampling error. The trials fall into independent groups, and a deviation is one group's part, to
 * first order, in the figure's error. Figures of one run share their groups, so sums, ratios and differences of them
 * get the right error, covariance included.
 */
export class Estimate {
  /** Without a way to find its deviations, the figure is exact. That is called only if the error is wanted, and then let go. */
  constructor(
    readonly value: number,
    private found: Float64Array | (() => Float64Array) = NO_DEVIATIONS,
  ) {}

  /** A function of other figures: its value, and its slope in each of them. */
  static derived(value: number, slopes: readonly (readonly [number, Estimate])[]): Estimate {
    return new Estimate(value, () => {
      const total = new Float64Array(Math.max(0, ...slopes.map(([, each]) => each.deviations.length)));
      for (const [slope, { deviations }] of slopes) addScaled(total, slope, deviations);
      return total;
    });
  }

  static sum(terms: readonly Estimate[]): Estimate {
    return Estimate.derived(
      terms.reduce((total, term) => total + term.value, 0),
      terms.map((term) => [1, term]),
    );
  }

  get deviations(): Float64Array {
    if (typeof this.found === 'function') this.found = this.found();
    return this.found;
  }

  get standardError(): number {
    return standardErrorOf(sumOfSquares(this.deviations), this.deviations.length);
  }

  minus(other: Estimate): Estimate {
    return Estimate.derived(this.value - other.value, [
      [1, this],
      [-1, other],
    ]);
  }

  times(factor: number): Estimate {
    return Estimate.derived(this.value * factor, [[factor, this]]);
  }

  over(other: Estimate): Estimate {
    const ratio = this.value / other.value;
    return Estimate.derived(ratio, [
      [1 / other.value, this],
      [-ratio / other.value, other],
    ]);
  }

  toPower(exponent: number): Estimate {
    const value = this.value ** exponent;
    return Estimate.derived(value, [[this.value === 0 ? 0 : (exponent * value) / this.value, this]]);
  }
}
