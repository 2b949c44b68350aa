import { distinctValues } from '../../statistics/ties';
import type { Risk } from './risk';

/** A risk's distinct losses in rising order. Tied trials are one outcome. */
export interface Outcomes {
  readonly losses: Float64Array;
  /** Each trial's outcome, or −1 if it is left out. */
  readonly ofTrial: Int32Array;
  readonly probabilities: Float64Array;
  /** The probability of each outcome or worse, and then 0. */
  readonly atLeast: Float64Array;
  /** The same as a count of trials. */
  readonly trialsAtLeast: Float64Array;
  /** The sum of the trials' weights. */
  readonly weight: number;
}

/** The last of some rising numbers that is at most x. */
function placeOf(sorted: Float64Array, x: number): number {
  let low = 0;
  for (let size = sorted.length; size > 1; size -= size >> 1) low += +(sorted[low + (size >> 1)] <= x) * (size >> 1);
  return low;
}

function findOutcomes(risk: Risk): Outcomes {
  const { values, count } = risk.total;
  const losses = distinctValues(risk.total, risk.sign);
  const ofTrial = new Int32Array(values.length).fill(-1);
  const probabilities = new Float64Array(losses.length);
  const [atLeast, trialsAtLeast] = [new Float64Array(losses.length + 1), new Float64Array(losses.length + 1)];
  for (let i = 0; i < values.length; i++) {
    if (values[i] - values[i] !== 0) continue;
    const outcome = (ofTrial[i] = placeOf(losses, risk.sign * values[i]));
    probabilities[outcome] += risk.weights ? risk.weights.values[i] : 1;
    trialsAtLeast[outcome]++;
  }
  for (let k = losses.length - 1; k >= 0; k--) {
    atLeast[k] = atLeast[k + 1] + probabilities[k];
    trialsAtLeast[k] += trialsAtLeast[k + 1];
  }
  const weight = risk.weights ? atLeast[0] : count;
  for (let k = 0; k < losses.length; k++) {
    probabilities[k] /= weight;
    atLeast[k] /= weight;
  }
  return { losses, ofTrial, probabilities, atLeast, trialsAtLeast, weight };
}

const known = new WeakMap<object, { risk: Risk; outcomes: Outcomes }>();

/** This is the one full sort, and the measures of a total share it. */
export function outcomesOf(risk: Risk): Outcomes {
  const last = known.get(risk.total);
  if (last?.risk.tail === risk.tail && last.risk.weights === risk.weights) return last.outcomes;
  const outcomes = findOutcomes(risk);
  known.set(risk.total, { risk, outcomes });
  return outcomes;
}

/** The mean of some trials' values within each outcome. */
export function meansByOutcome(risk: Risk, values: Float64Array): Float64Array {
  const { ofTrial, probabilities, weight } = outcomesOf(risk);
  const [means, weights] = [new Float64Array(probabilities.length), risk.weights?.values];
  for (let i = 0; i < values.length; i++)
    if (ofTrial[i] >= 0) means[ofTrial[i]] += (weights ? weights[i] : 1) * values[i];
  for (let k = 0; k < means.length; k++) means[k] *= risk.sign / (probabilities[k] * weight);
  return means;
}
