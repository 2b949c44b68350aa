import { DomainError } from '../../statistics/domainError';
import { Estimate } from '../../statistics/estimate';
import type { CoMeasure } from '../../statistics/tailMeasures';
import { exceeding, type Leverage, leverage, marginAt, powerLeverage, reachOf, roundingOf, spreadOf } from './leverage';
import { outcomesOf } from './outcomes';
import type { Risk } from './risk';

const NOTHING: CoMeasure = () => new Estimate(0);
const NEWTON_STEPS = 200;

const per = (measure: CoMeasure, divisor: Estimate, factor = 1): CoMeasure =>
  divisor.value > 0 ? (part) => measure(part).over(divisor).times(factor) : NOTHING;

export const covariances = (risk: Risk): CoMeasure => leverage(risk, (excess) => excess).load;

export const semicovariances = (risk: Risk): CoMeasure => powerLeverage(risk, 1).load;

/** Under the leverage β × excess / S, the surplus S that equals its own load is √(β × the second moment). */
export const rootOf = (risk: Risk, moment: CoMeasure, factor: number): CoMeasure =>
  per(moment, moment(risk.total).toPower(0.5), factor);

/** A part's mean excess over its own mean, given that the total exceeds a threshold: its mean by default. */
export function excessBeyond(risk: Risk, threshold?: Estimate): CoMeasure {
  const beyond = exceeding(risk, threshold);
  return per(beyond.load, beyond.mean());
}

/** The leverage excessᴺ on the bad side of the mean, in standard deviations. */
export const downsideLeverage = (risk: Risk, power: number): Leverage =>
  powerLeverage(risk, power, risk.mean(), spreadOf(risk));

/** E[excessᴺ⁺¹ | excess > 0] to the power 1/(N + 1): the mean downside deviation at N = 0. */
export function downsideDeviation(risk: Risk, power: number): Estimate {
  const spread = spreadOf(risk);
  const moment = per(downsideLeverage(risk, power).load, exceeding(risk).mean(), 1 / spread)(risk.total);
  return moment.toPower(1 / (power + 1)).times(spread);
}

/** Under the leverage β(1 + α × excess / S) on the downside, the surplus S solves a quadratic. */
export function managementSurplus(risk: Risk, alpha: number, beta: number): CoMeasure {
  const [first, second] = [exceeding(risk).load, semicovariances(risk)];
  const half = first(risk.total).times(beta / 2);
  const root = Estimate.sum([half.toPower(2), second(risk.total).times(alpha * beta)]).toPower(0.5);
  const steep = per(second, Estimate.sum([half, root]), alpha);
  return (part) => Estimate.sum([first(part), steep(part)]).times(beta);
}

function leastRegulatorSurplus(risk: Risk, alpha: number): number {
  const { losses, probabilities, atLeast } = outcomesOf(risk);
  const [mean, rounding] = [risk.mean().value, marginAt(risk, 0)];
  if (losses[0] > rounding) {
    throw new DomainError(
      "The regulator's leverage compares the loss with surplus, and this total is a loss in every trial. Give it net of premium.",
    );
  }
  let [excess, least] = [0, NaN];
  // Each outcome in turn is tried as the least one beyond αS.
  for (let k = losses.length - 1; k >= 0 && losses[k] > rounding; k--) {
    excess += probabilities[k] * (losses[k] - mean);
    if (alpha * (excess / atLeast[k]) < losses[k] - rounding) least = excess / atLeast[k];
  }
  if (Number.isNaN(least))
    throw new DomainError(
      `No surplus S equals the mean excess of the losses beyond ${alpha} × S. Try a smaller alpha.`,
    );
  return least;
}

/** The least surplus S that equals the mean excess over the mean, given a loss beyond α × S. */
export function regulatorSurplus(risk: Risk, alpha: number): CoMeasure {
  const threshold = alpha * leastRegulatorSurplus(risk, alpha);
  const meanBeyond = (loss: number): Estimate => excessBeyond(risk, new Estimate(loss))(risk.total);
  if (!risk.isSimulated) return excessBeyond(risk, new Estimate(threshold));
  const direct = meanBeyond(threshold).times(alpha);
  const reach = reachOf(risk, direct);
  const feedback = (alpha * (meanBeyond(threshold + reach).value - meanBeyond(threshold - reach).value)) / (2 * reach);
  if (!(feedback >= 0 && feedback < 1)) {
    throw new DomainError("The regulator's surplus is not settled by these trials. Run more, or try a smaller alpha.");
  }
  return excessBeyond(risk, Estimate.derived(threshold, [[1 / (1 - feedback), direct]]));
}

/** The deficit beyond some assets. Under equal priority, each part bears it in proportion to its loss. */
export const deficits = (risk: Risk, assets: number): CoMeasure =>
  leverage(risk, (excess) => (excess > 0 ? excess / (excess + assets) : 0), new Estimate(assets)).weighted;

/** The mean loss, or another base that is given for a ratio. */
export function baseOfRatio(risk: Risk, given: number | undefined): Estimate {
  if (given !== undefined) return new Estimate(given);
  const mean = risk.mean();
  if (risk.tail === 'upper' && mean.value > 2 * mean.standardError) return mean;
  throw new DomainError(
    'A deficit ratio is to the mean loss, which this total does not give. Add it as a second parameter.',
  );
}

/** The least assets, from the mean loss up, whose expected deficit is at most `allowed` (Hodes and others, 1999). */
export function assetsForDeficit(risk: Risk, allowed: Estimate): Estimate {
  const mean = risk.mean();
  let assets = mean.value;
  // The deficit is convex and piecewise straight, so Newton's steps rise to the answer and end on it.
  for (let step = 0; step < NEWTON_STEPS; step++) {
    const gap = powerLeverage(risk, 1, new Estimate(assets)).mean().minus(allowed);
    const chance = exceeding(risk, new Estimate(assets)).mean().value;
    if (step === 0 && gap.value <= 0) return mean;
    if (chance === 0) return new Estimate(assets);
    if (gap.value / chance <= roundingOf(risk)) return Estimate.derived(assets, [[1 / chance, gap]]);
    assets += gap.value / chance;
  }
  throw new DomainError('No capital was found to meet this deficit ratio.');
}
