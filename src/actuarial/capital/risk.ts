import { DomainError } from '../../statistics/domainError';
import type { Estimate } from '../../statistics/estimate';
import { mean } from '../../statistics/moments';
import type { Tail } from '../../statistics/ranking';
import { aligned, Sample } from '../../statistics/sample';

/** How far from 1 rounding may leave the sum of pasted probabilities. */
const ROUNDED_SUM = 1e-4;

/** Trials left out are skipped by their value: a branch on the weight could not be predicted. */
function addWeighted(
  sums: Float64Array,
  weights: Float64Array,
  values: Float64Array,
  sign: number,
  centre: number,
): void {
  const mask = sums.length - 1;
  for (let i = 0; i < weights.length; i++)
    if (values[i] - values[i] === 0 || weights[i] !== 0) sums[i & mask] += (sign * values[i] - centre) * weights[i];
}

/** A total, read as a loss: under the lower tail it is an income, and the loss is its negative. */
export class Risk {
  readonly sign: 1 | -1;

  /** `weights` are the trials' relative probabilities. Parts and weights must be aligned with the total. */
  constructor(
    readonly total: Sample,
    readonly tail: Tail,
    readonly weights?: Sample,
  ) {
    this.sign = tail === 'upper' ? 1 : -1;
  }

  get isSimulated(): boolean {
    return this.total.groups > 1;
  }

  /** Another total on the same trials. */
  on(total: Sample): Risk {
    return new Risk(total, this.tail, this.weights);
  }

  /** The probability of a loss worse than that at the total's cumulative probability `p`. */
  beyond(p: number): number {
    return this.tail === 'upper' ? 1 - p : p;
  }

  /** A function of the loss in each trial, times the trial's weight. */
  tabulate(curve: (loss: number, trial: number) => number): Float64Array {
    const { values } = this.total;
    const weights = this.weights?.values;
    const table = new Float64Array(values.length);
    for (let i = 0; i < values.length; i++)
      if (values[i] - values[i] === 0) table[i] = curve(this.sign * values[i], i) * (weights ? weights[i] : 1);
    return table;
  }

  /** The expectation of a tabulated function; or, with a part, of that times the part's loss less `centre`. */
  expect(table: Float64Array, part?: Sample, centre = 0): Estimate {
    const { total, sign } = this;
    const sums = new Float64Array(total.groups);
    const [mask, values] = [total.groups - 1, part?.values];
    if (values) addWeighted(sums, table, values, sign, centre);
    else for (let i = 0; i < table.length; i++) sums[i & mask] += table[i];
    return this.weights ? total.averageOf(sums).over(mean(this.weights)) : total.averageOf(sums);
  }

  /** A part's mean loss. */
  mean(part = this.total): Estimate {
    if (part.count > 0 && !this.weights) return mean(part).times(this.sign);
    return this.expect(
      this.tabulate(() => 1),
      part,
    );
  }
}

function withoutZeros(weights: Sample): Sample {
  const { values, groups, summary } = weights;
  if (summary.min > 0) return weights;
  const negative = values.findIndex((weight) => weight < 0);
  if (negative >= 0)
    throw new DomainError(`No probability may be negative, but number ${negative + 1} is ${values[negative]}.`);
  return new Sample(
    values.map((weight) => (weight === 0 ? NaN : weight)),
    groups,
  );
}

/** Aligns samples with their trials' probabilities. Pasted ones must add up to 1; simulated ones are relative. */
export function withProbabilities(
  given: readonly Sample[],
  probabilities?: Sample,
): { samples: readonly Sample[]; weights?: Sample } {
  if (!probabilities) return { samples: aligned(given) };
  const [weights, ...samples] = aligned([withoutZeros(probabilities), ...given]);
  const sum = weights.count * weights.summary.mean;
  if (weights.groups === 1 && Math.abs(sum - 1) > ROUNDED_SUM) {
    throw new DomainError(
      `The probabilities of the trials add up to ${Number(sum.toPrecision(6))}, not 1. Add the missing outcomes, or divide by the sum.`,
    );
  }
  return { samples, weights };
}

export function riskOf(total: Sample, tail: Tail, probabilities?: Sample): Risk {
  const { samples, weights } = withProbabilities([total], probabilities);
  return new Risk(samples[0], tail, weights);
}
