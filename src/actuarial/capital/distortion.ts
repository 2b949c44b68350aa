import { normalCdf, normalQuantile } from '../../numerics/normal';
import { findRoot } from '../../numerics/special/findRoot';
import { DomainError } from '../../statistics/domainError';
import { Estimate } from '../../statistics/estimate';
import type { CoMeasure } from '../../statistics/tailMeasures';
import { meansByOutcome, type Outcomes, outcomesOf } from './outcomes';
import type { Risk } from './risk';

/** Raises the probability of a loss or worse. It is called only strictly between 0 and 1. */
export type Distortion = (probability: number) => number;

export interface DistortionFamily {
  /** `worst` is the share of the outcomes that sets the assets, for a family that has assets. */
  of(parameter: number, worst: number): Distortion;
  /** The parameter at a strength from 0, which gives the mean, to 1, which gives the highest price. */
  at(strength: number): number;
}

/** The Wang transform, proportional hazard, dual power and constant cost of capital. */
export const DISTORTIONS = {
  wang: { of: (shift) => (s) => normalCdf(normalQuantile(s) + shift), at: (strength) => strength / (1 - strength) },
  hazard: { of: (power) => (s) => s ** power, at: (strength) => 1 - strength },
  dual: { of: (power) => (s) => -Math.expm1(power * Math.log1p(-s)), at: (strength) => 1 / (1 - strength) },
  ccoc: {
    of: (rate, worst) => (s) => (s + rate * Math.min(1, s / worst)) / (1 + rate),
    at: (strength) => strength / (1 - strength),
  },
} satisfies Record<string, DistortionFamily>;

const STRONGEST = 1 - 1e-9;
const NUDGE = 1e-6;

const apply = (distortion: Distortion, s: number): number => (s <= 0 ? 0 : s >= 1 ? 1 : distortion(s));

function distortedProbabilities({ atLeast }: Outcomes, distortion: Distortion): Float64Array {
  const distorted = new Float64Array(atLeast.length - 1);
  for (let k = 0, before = 1; k < distorted.length; k++) {
    const after = apply(distortion, atLeast[k + 1]);
    distorted[k] = before - after;
    before = after;
  }
  return distorted;
}

function dot(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

/** The distortion's slope below each outcome, over a stretch like the error of the probability there. */
function slopesOf({ atLeast, trialsAtLeast }: Outcomes, distortion: Distortion): Float64Array {
  const slopes = new Float64Array(atLeast.length - 1);
  for (let k = 1; k < slopes.length; k++) {
    const [s, trials] = [atLeast[k], trialsAtLeast[k]];
    const reach = Math.min(s / Math.sqrt(trials), (1 - s) / Math.sqrt(trialsAtLeast[0] - trials)) / 2;
    if (reach > 0) slopes[k] = (apply(distortion, s + reach) - apply(distortion, s - reach)) / (2 * reach);
  }
  return slopes;
}

/** The mean loss under distorted probabilities. Tied trials share their outcome's weight. */
export function distortedMean(risk: Risk, distortion: Distortion): CoMeasure {
  const outcomes = outcomesOf(risk);
  const { ofTrial, probabilities } = outcomes;
  const distorted = distortedProbabilities(outcomes, distortion);
  let slopes: Float64Array | undefined;
  return ({ values }) => {
    const means = meansByOutcome(risk, values);
    const value = dot(means, distorted);
    if (!risk.isSimulated) return new Estimate(value);
    return new Estimate(value, () => {
      // A trial moves its own outcome's mean, and raises the probability of exceeding each lesser outcome.
      slopes ??= slopesOf(outcomes, distortion);
      const rises = new Float64Array(means.length);
      for (let k = 1; k < rises.length; k++) rises[k] = rises[k - 1] + slopes[k] * (means[k] - means[k - 1]);
      const influences = risk.tabulate((_, trial) => {
        const k = ofTrial[trial];
        return rises[k] + ((risk.sign * values[trial] - means[k]) * distorted[k]) / probabilities[k];
      });
      return risk.expect(influences).deviations;
    });
  };
}

/** The family's parameter at which the total has a given price, and each part's price there. */
export function calibrate(
  risk: Risk,
  family: DistortionFamily,
  price: number,
  worst: number,
): { parameter: Estimate; prices: CoMeasure } {
  const outcomes = outcomesOf(risk);
  const priceAt = (strength: number): number =>
    dot(outcomes.losses, distortedProbabilities(outcomes, family.of(family.at(strength), worst)));
  const strength = findRoot((each) => priceAt(each) - price, 0, STRONGEST, 1e-14);
  if (Number.isNaN(strength) || outcomes.losses.length === 1) {
    const [least, most] = [0, STRONGEST].map((each) => Number(priceAt(each).toPrecision(7)));
    throw new DomainError(`The price must lie above the mean loss, ${least}, and below ${most}, but is ${price}.`);
  }
  const parameter = family.at(strength);
  const step = NUDGE * (parameter || 1);
  const [at, nudged] = [parameter, parameter + step].map((each) => distortedMean(risk, family.of(each, worst)));
  const whole = at(risk.total);
  const rise = nudged(risk.total).value - whole.value;
  // The parameter moves so as to undo the total's error.
  return {
    parameter: Estimate.derived(parameter, [[rise === 0 ? 0 : -step / rise, whole]]),
    prices(part) {
      const own = at(part);
      return Estimate.derived(own.value, [
        [1, own],
        [rise === 0 ? 0 : (own.value - nudged(part).value) / rise, whole],
      ]);
    },
  };
}
