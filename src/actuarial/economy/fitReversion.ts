import { leastSquares } from '../../numerics/leastSquares';
import { DomainError } from '../../statistics/domainError';

export interface Fitted {
  readonly value: number;
  readonly error: number;
}

export interface Reversion {
  readonly mean: Fitted;
  readonly speed: Fitted;
  readonly volatility: Fitted;
  /** To the change in the driver, if there is one. */
  readonly sensitivity?: Fitted;
}

export interface ReversionOptions {
  /** Observations in a year. */
  readonly steps: number;
  /** Shocks scale with the root of the level, as in the model of Cox, Ingersoll and Ross. */
  readonly isSquareRoot: boolean;
  /** A second series, whose change over each step moves this one. */
  readonly driver?: readonly number[];
}

/**
 * Regresses each level on the one before, which fits an Euler step (Ahlgrim, D'Arcy and Gorvett, 2005). The errors of
 * the mean and the volatility are by the delta method.
 */
export function fitReversion(history: readonly number[], { steps, isSquareRoot, driver }: ReversionOptions): Reversion {
  const before = history.slice(0, -1);
  const changeOf = (series: readonly number[]): number[] => before.map((_, i) => series[i + 1] - series[i]);
  const variables = [before.map(() => 1), before, ...(driver ? [changeOf(driver)] : [])];
  const freedom = before.length - variables.length;
  if (freedom < 1)
    throw new DomainError(`The fit needs at least ${variables.length + 2} observations, but has ${history.length}.`);
  if (isSquareRoot && before.some((level) => level <= 0))
    throw new DomainError('The model "cir" needs levels above 0. Leave out the others, or fit "constant".');
  const weighted = (values: readonly number[]): number[] =>
    values.map((x, i) => (isSquareRoot ? x / Math.sqrt(before[i]) : x));
  const fit = leastSquares(variables.map(weighted), weighted(changeOf(history)));
  if (fit.rank < variables.length)
    throw new DomainError('The history, and the changes in its driver, must vary, and not in step.');
  const [intercept, slope, sensitivity] = fit.coefficients;
  if (!(slope < -1e-12))
    throw new DomainError(
      'This history does not revert to a mean. Use a longer one, or model it as a random walk, with a speed of 0.',
    );
  const sd = Math.sqrt(fit.residual / freedom);
  const errorOf = (...weights: number[]): number =>
    sd * Math.sqrt(fit.varianceOf(variables.map((_, i) => weights[i] ?? 0)));
  const volatility = sd * Math.sqrt(steps);
  return {
    mean: { value: -intercept / slope, error: errorOf(-1 / slope, intercept / slope ** 2) },
    speed: { value: -slope * steps, error: errorOf(0, steps) },
    volatility: { value: volatility, error: volatility / Math.sqrt(2 * freedom) },
    sensitivity: driver && { value: sensitivity, error: errorOf(0, 0, 1) },
  };
}
