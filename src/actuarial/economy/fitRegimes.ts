import { type Minimum, minimise } from '../../numerics/minimise';
import { sum, sumOfSquares } from '../../numerics/vector';
import { DomainError } from '../../statistics/domainError';
import type { Fitted } from './fitReversion';

export interface FittedRegime {
  readonly mean: Fitted;
  readonly sd: Fitted;
  readonly leaving: Fitted;
}

export interface RegimeFit {
  /** The calm one first. */
  readonly regimes: readonly FittedRegime[];
  readonly logLikelihood: number;
  /** Of one normal distribution, for comparison. */
  readonly normalLogLikelihood: number;
  /** The chance that the month after the last is volatile. */
  readonly next: number;
}

const FEWEST_RETURNS = 36;
/** The likelihood has no bound where a regime shrinks on to one return, so a regime keeps this share of the whole sd. */
const LEAST_SD = 0.1;
const LOG_ROOT_TWO_PI = Math.log(2 * Math.PI) / 2;

const logistic = (x: number): number => 1 / (1 + Math.exp(-x));

/** A point is each regime's mean, log sd and log odds of leaving, on returns of mean 0 and sd 1. */
const STARTS = [
  [0.1, -0.3, -4, -0.4, 0.6, -2.5],
  [0.1, -0.4, -2.5, -0.3, 0.4, -1.5],
  [0.1, -0.2, -3, -1, 0.7, -0.5],
  [0, -0.5, -4, 0, 0.3, -4],
  [0.5, -0.3, -2, -0.5, 0, -2],
  [-0.5, -0.3, -2, 0.5, 0, -2],
];

/** Hamilton's (1989) filter, from the long-run shares. `chance` is that of the second regime in the coming month. */
function filter(returns: Float64Array, point: readonly number[]): { logLikelihood: number; chance: number } {
  const [meanA, logSdA, oddsA, meanB, logSdB, oddsB] = point;
  const [sdA, sdB, leaveA, leaveB] = [Math.exp(logSdA), Math.exp(logSdB), logistic(oddsA), logistic(oddsB)];
  let chance = leaveA / (leaveA + leaveB);
  let logLikelihood = Math.min(sdA, sdB) < LEAST_SD ? NaN : -returns.length * LOG_ROOT_TWO_PI;
  for (let i = 0; i < returns.length; i++) {
    const a = ((1 - chance) * Math.exp(-(((returns[i] - meanA) / sdA) ** 2) / 2)) / sdA;
    const b = (chance * Math.exp(-(((returns[i] - meanB) / sdB) ** 2) / 2)) / sdB;
    logLikelihood += Math.log(a + b);
    chance = (a * leaveA + b * (1 - leaveB)) / (a + b);
  }
  return { logLikelihood, chance };
}

function regimeAt({ point, axes }: Minimum, first: number, centre: number, scale: number): FittedRegime {
  const errorAt = (i: number): number =>
    Math.sqrt(sum(axes!.map(({ direction, curvature }) => direction[i] ** 2 / curvature)));
  const [sd, leaving] = [scale * Math.exp(point[first + 1]), logistic(point[first + 2])];
  return {
    mean: { value: centre + scale * point[first], error: scale * errorAt(first) },
    sd: { value: sd, error: sd * errorAt(first + 1) },
    leaving: { value: leaving, error: leaving * (1 - leaving) * errorAt(first + 2) },
  };
}

/** Two normal regimes by maximum likelihood (Hardy, 2001): the best of the maxima reached from several starts. */
export function fitRegimes(history: readonly number[]): RegimeFit {
  const count = history.length;
  if (count < FEWEST_RETURNS)
    throw new DomainError(`The fit needs at least ${FEWEST_RETURNS} returns, but has ${count}.`);
  const centre = sum(history) / count;
  const scale = Math.sqrt(sumOfSquares(Float64Array.from(history), centre) / count);
  const returns = Float64Array.from(history, (x) => (x - centre) / scale);
  const [best] = STARTS.map((start) => minimise((point) => -filter(returns, point).logLikelihood, start))
    .filter(({ axes }) => axes)
    .sort((a, b) => a.value - b.value);
  if (!best)
    throw new DomainError(
      'These returns do not settle on two regimes. Use a longer history, or one normal distribution.',
    );
  const regimes = [0, 3].map((first) => regimeAt(best, first, centre, scale));
  const isInOrder = regimes[0].sd.value <= regimes[1].sd.value;
  const { logLikelihood, chance } = filter(returns, best.point);
  return {
    regimes: isInOrder ? regimes : regimes.reverse(),
    logLikelihood: logLikelihood - count * Math.log(scale),
    normalLogLikelihood: -count * (LOG_ROOT_TWO_PI + 0.5 + Math.log(scale)),
    next: isInOrder ? chance : 1 - chance,
  };
}
