import { DomainError } from '../../statistics/domainError';
import { Estimate } from '../../statistics/estimate';
import type { CoMeasure } from '../../statistics/tailMeasures';
import { marginAt, reachOf, roundingOf } from './leverage';
import { meansByOutcome, outcomesOf } from './outcomes';
import type { Risk } from './risk';

interface Layers {
  readonly value: number;
  /** The part's share of the topmost layer. */
  readonly topShare: number;
  /** The fall in `value` for each unit by which the part's own origin rises. */
  readonly exposure: number;
  /** By outcome: the layers that it pierces, each over its probability; and the same times the part's share of each. */
  readonly reaches: Float64Array;
  readonly shared: Float64Array;
}

/** `means` are the part's mean losses by outcome. It is measured from `own`, and the total from `origin`. */
function layersOf(risk: Risk, capital: number, means: Float64Array, own: number, origin: number): Layers {
  const { losses, probabilities, atLeast } = outcomesOf(risk);
  const [shares, reaches, shared] = [0, 0, 0].map(() => new Float64Array(losses.length));
  const floor = origin + marginAt(risk, origin);
  let first = losses.length;
  for (let sum = 0; first > 0 && losses[first - 1] > floor; first--) {
    sum += (probabilities[first - 1] * (means[first - 1] - own)) / (losses[first - 1] - origin);
    shares[first - 1] = sum / atLeast[first - 1];
  }
  let [value, topShare, exposure, height, reach, share] = [0, 0, 0, 0, 0, 0];
  for (let k = first; k < losses.length; k++) {
    // Capital beyond the worst outcome is that outcome's.
    const width = (k === losses.length - 1 ? capital : Math.min(capital, losses[k] - origin)) - height;
    if (width > 0) topShare = shares[k];
    height = Math.min(capital, losses[k] - origin);
    value += width * shares[k];
    reaches[k] = reach += width / atLeast[k];
    shared[k] = share += (width * shares[k]) / atLeast[k];
    exposure += (probabilities[k] * reach) / (losses[k] - origin);
  }
  return { value, topShare, exposure, reaches, shared };
}

/**
 * Bodoff's (2009) allocation. Each thin layer of the capital goes to the trials that pierce it, by their probabilities,
 * and within a trial to the parts, by their losses. With `isCentred`, all losses are measured from their means.
 */
export function percentileLayers(risk: Risk, capital: Estimate, isCentred: boolean): CoMeasure {
  const { losses, ofTrial } = outcomesOf(risk);
  const origin = isCentred ? risk.mean() : new Estimate(0);
  const room = losses.at(-1)! - origin.value;
  if (!(capital.value > roundingOf(risk) && capital.value <= room + roundingOf(risk)))
    throw new DomainError('Percentile layers need a capital above 0 that the largest loss would use up.');
  return (part) => {
    const own = isCentred ? risk.mean(part) : origin;
    const layersFrom = (from: number): Layers =>
      layersOf(risk, capital.value, meansByOutcome(risk, part.values), own.value, from);
    const { value } = layersFrom(origin.value);
    if (!risk.isSimulated) return new Estimate(value);
    return new Estimate(value, () => {
      const { topShare, exposure, reaches, shared } = layersFrom(origin.value);
      const influences = risk.tabulate((loss, trial) => {
        const k = ofTrial[trial];
        const share = (risk.sign * part.values[trial] - own.value) / (loss - origin.value);
        return reaches[k] === 0 ? 0 : share * reaches[k] - shared[k];
      });
      const step = reachOf(risk, origin) / 3;
      const [lower, higher] = isCentred ? [-step, step].map((by) => layersFrom(origin.value + by).value) : [0, 0];
      return Estimate.derived(value, [
        [1, risk.expect(influences)],
        [topShare, capital],
        [-exposure, own],
        [(higher - lower) / (2 * step), origin],
      ]).deviations;
    });
  };
}
