import { leastWhole } from '../../numerics/leastWhole';
import { Estimate } from '../../statistics/estimate';
import { rankUncertainty, trialsIn, valueAtRisk } from '../../statistics/quantiles';
import { BAND_WIDTH, type CoMeasure, tailValueAtRisk, valueAtRiskBand } from '../../statistics/tailMeasures';
import { distortedMean } from './distortion';
import { exceeding } from './leverage';
import { outcomesOf } from './outcomes';
import type { Risk } from './risk';

/** A sum of probabilities such as 0.1 + 0.2 must not be rounded past the level 0.3. */
const ROUNDING = 1e-12;

const asLoss =
  (risk: Risk, measure: CoMeasure): CoMeasure =>
  (part) =>
    measure(part).times(risk.sign);

/** The mean loss beyond the level `p`. Equally likely trials need no sort. */
export function tailMean(risk: Risk, p: number): CoMeasure {
  if (!risk.weights) return asLoss(risk, tailValueAtRisk(risk.total, p, risk.tail));
  const share = risk.beyond(p);
  return distortedMean(risk, (s) => Math.min(1, s / share));
}

/** The mean loss over a band of quantiles centred on `p`. */
export function bandMean(risk: Risk, p: number, width = BAND_WIDTH): CoMeasure {
  if (!risk.weights) return asLoss(risk, valueAtRiskBand(risk.total, p, width));
  const [centre, span] = [risk.beyond(p), width * Math.min(p, 1 - p)];
  return distortedMean(risk, (s) => Math.max(0, Math.min(1, 0.5 + (s - centre) / span)));
}

function weightedQuantile(risk: Risk, share: number): Estimate {
  const { losses, atLeast, trialsAtLeast } = outcomesOf(risk);
  const last = losses.length - 1;
  const lossAt = (s: number): number => leastWhole((k) => atLeast[k + 1] <= s * (1 + ROUNDING), 0, last, last);
  const outcome = lossAt(share);
  const value = losses[outcome];
  if (!risk.isSimulated) return new Estimate(value);
  return new Estimate(value, () => {
    const chance = exceeding(risk, new Estimate(value)).mean();
    const least = (share * rankUncertainty(trialsAtLeast[outcome], trialsAtLeast[0])) / trialsAtLeast[outcome] / 2;
    const reach = Math.max(2 * chance.standardError, least);
    const [low, high] = [Math.max(0, share - reach), Math.min(1, share + reach)];
    return chance.times((losses[lossAt(low)] - losses[lossAt(high)]) / (high - low)).deviations;
  });
}

/** The least loss that is exceeded with no more than the probability beyond `p`. */
export function lossAtRisk(risk: Risk, p: number): Estimate {
  if (risk.weights) return weightedQuantile(risk, risk.beyond(p));
  const { total, sign } = risk;
  const below = trialsIn(p, total.count);
  // Where p falls between two incomes, the higher is the lesser loss.
  return valueAtRisk(total, sign > 0 ? p : (Math.floor(below) + 0.5) / total.count).times(sign);
}
