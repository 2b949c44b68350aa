import { addScaled, scaled, sum } from '../numerics/vector';
import { DomainError } from './domainError';
import { Estimate } from './estimate';
import { Ranking } from './ranking';
import { Summariser, type Summary } from './summariser';

/** Numbers that differ by no more than this, relatively, are tied: only the order of addition tells them apart. */
export const TIE = 1e-15;

/** A statistic that feeds the model moves each trial by `effect` times its own error, of which these are the deviations. */
export interface Feed {
  readonly effect: Sample;
  readonly deviations: Float64Array;
}

/** One value a trial. NaN is a trial left out, and Infinity is one that failed; no statistic counts either. */
export class Sample {
  /** The figures of a cell take their errors from the run. Those of a report add these. */
  feeds: readonly Feed[] = [];
  private held?: Float64Array;
  private knownSummary?: Summary;
  private knownRanking?: Ranking;

  /**
   * Trial i is in independent group i mod `groups`, a power of two. One group means that the numbers are given rather
   * than drawn, and that their figures are exact.
   */
  constructor(
    values: Float64Array,
    readonly groups = 1,
    private readonly summariser: Pick<Summariser, 'finish'> = new Summariser(values),
    /** How far rounding, in the formulas behind it, may have moved one trial's value. It may be slow. */
    readonly rounding?: (trial: number) => number,
  ) {
    this.held = values;
  }

  get values(): Float64Array {
    if (!this.held) throw new Error('The run has been released, so its samples can no longer be read.');
    return this.held;
  }

  /** Gives up the values' memory. Any later reading throws, and cannot see what is then written there. */
  release(): ArrayBufferLike {
    const { buffer } = this.values;
    this.held = this.knownRanking = this.knownSummary = undefined;
    return buffer;
  }

  roundingAt(trial: number): number {
    return TIE * Math.abs(this.values[trial]) + (this.rounding?.(trial) ?? 0);
  }

  get summary(): Summary {
    return (this.knownSummary ??= this.summariser.finish(this.groups, this.values.length));
  }

  /** The trials that are numbers. Throws if there are none. */
  get count(): number {
    if (this.summary.count === 0) throw new DomainError('The sample holds no numbers.');
    return this.summary.count;
  }

  get isComplete(): boolean {
    return this.summary.count === this.values.length;
  }

  get ranking(): Ranking {
    return (this.knownRanking ??= new Ranking(this.values, this.count));
  }

  /** The deviations of a figure that is a sum over trials, given that sum's part in each group. */
  deviationsOf(sums: Float64Array, divisor = 1): Float64Array {
    const { groupCounts, count } = this.summary;
    return addScaled(scaled(sums, 1 / divisor), -sum(sums) / divisor / count, groupCounts).subarray(
      0,
      this.values.length,
    );
  }

  /** A sum over the trials, given by group, over a divisor. */
  averageOf(sums: Float64Array, divisor = this.count): Estimate {
    return new Estimate(sum(sums) / divisor, () => this.deviationsOf(sums, divisor));
  }
}

/** The same samples, with a trial left out of all where it is left out of any. */
export function aligned(samples: readonly Sample[]): readonly Sample[] {
  const { length } = samples[0].values;
  if (samples.some((sample) => sample.values.length !== length || sample.groups !== samples[0].groups)) {
    throw new DomainError(
      'The samples differ in length or kind. Give single cells for all, or ranges of one size for all.',
    );
  }
  const incomplete = samples.filter((sample) => !sample.isComplete);
  if (incomplete.length === 0) return samples;
  const gaps = new Float64Array(length);
  for (const { values } of incomplete) for (let i = 0; i < length; i++) gaps[i] += values[i] - values[i];
  return samples.map(({ values, groups, rounding, feeds }) => {
    const withGaps = values.map((x, i) => x + gaps[i]);
    return Object.assign(new Sample(withGaps, groups, undefined, rounding), { feeds });
  });
}

/** One sample plus a multiple of another. They must be aligned. */
export function combined(first: Sample, factor: number, second: Sample): Sample {
  const added = second.feeds.map(({ effect, deviations }) => ({ effect, deviations: scaled(deviations, factor) }));
  const total = new Sample(addScaled(first.values.slice(), factor, second.values), first.groups);
  return Object.assign(total, { feeds: [...first.feeds, ...added] });
}

const lastTotals = new WeakMap<Sample, { parts: readonly Sample[]; total: Sample }>();

/** Spares `totalOf` its work, where the sum was recorded with the parts. */
export const offerTotal = (parts: readonly Sample[], total: Sample): void =>
  void lastTotals.set(parts[0], { parts, total });

export function knownTotalOf(parts: readonly Sample[]): Sample | undefined {
  const last = lastTotals.get(parts[0]);
  return last?.parts.length === parts.length && last.parts.every((part, i) => part === parts[i])
    ? last.total
    : undefined;
}

function sumOf(parts: readonly Sample[]): Sample {
  const sums = new Float64Array(parts[0].values.length);
  for (const { values } of parts) addScaled(sums, 1, values);
  return new Sample(sums, parts[0].groups, undefined, (trial) => sum(parts.map((part) => part.roundingAt(trial))));
}

/** The trial-by-trial sum of aligned samples. A table of measures on the same parts shares one. */
export function totalOf(parts: readonly Sample[]): Sample {
  const total = knownTotalOf(parts) ?? sumOf(parts);
  offerTotal(parts, total);
  if (total.feeds.length === 0) total.feeds = parts.flatMap(({ feeds }) => feeds);
  return total;
}
