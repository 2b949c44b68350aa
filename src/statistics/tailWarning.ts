import { percentLabel } from '../numerics/percentLabel';
import { withCommas } from '../numerics/withCommas';
import type { Tail } from './ranking';
import type { Sample } from './sample';
import { tailShare, type TailWeights, tailWeights } from './tailMeasures';

/** With fewer trials than this in a tail, the standard error is itself too rough to rely on. */
const FEWEST_TRIALS = 100;
/** The share of a tail's squared excesses beyond which one trial is said to dominate. */
const DOMINANT_SHARE = 1 / 3;

/** In a long run, one trial dominates a mean if it has a tenth of the variance. */
const DOMINANT = { fromTrials: 1000, share: 0.1 };
/** It dominates a spread with a smaller share, if it also lies so many standard deviations out. */
const FAR_OUT = [
  { share: 0.04, deviations: 25 },
  { share: 0.01, deviations: 100 },
];

/** Why a simulated mean, or spread, cannot be trusted, if it cannot. With a `tail`, it rests on that side alone. */
export function heavyTailWarning({ summary, groups }: Sample, of: 'mean' | 'spread', tail?: Tail): string | undefined {
  const { count, min, max, mean, squares } = summary;
  if (groups === 1 || count < DOMINANT.fromTrials) return undefined;
  const share = Math.max(tail === 'lower' ? 0 : max - mean, tail === 'upper' ? 0 : mean - min) ** 2 / squares;
  if (share > DOMINANT.share)
    return 'One trial makes up over a tenth of the variance, so the moments and their standard errors may be far off. Run more trials, or rely on percentiles.';
  return of === 'spread' && FAR_OUT.some((far) => share > far.share && share * count > far.deviations ** 2)
    ? 'A few trials lie so far out that the spread and its standard error may be far off. Run more trials, or rely on percentiles.'
    : undefined;
}

/** A level that was counted from the other end makes a tail of nearly all the trials. */
export function wrongEndWarning(p: number, tail: Tail): string | undefined {
  const share = tailShare(p, tail);
  if (share <= 0.5 || share === 1) return undefined;
  const [meant, other] = [Number((1 - p).toPrecision(12)), tail === 'upper' ? 'lower' : 'upper'];
  return `The ${tail} tail at ${percentLabel(p)} holds ${percentLabel(Number(share.toPrecision(12)))} of the trials. The level is a cumulative probability: give ${meant}, or take the "${other}" tail.`;
}

/** Why a figure at the level `p`, which rests on `share` of the trials, cannot be trusted, if it cannot. */
export function thinTailWarning(sample: Sample, p: number, share = Math.min(p, 1 - p)): string | undefined {
  const trials = Number((share * sample.count).toPrecision(3));
  if (sample.groups === 1) {
    return trials < 1
      ? `The sample is too short to reach ${percentLabel(p)}, so the figure is its most extreme value.`
      : undefined;
  }
  if (trials >= FEWEST_TRIALS) return undefined;
  const needed = Math.ceil(Number(((FEWEST_TRIALS * sample.values.length) / (share * sample.count)).toPrecision(10)));
  return `The tail at ${percentLabel(p)} is thin: it rests on ${trials} trials. Run at least ${withCommas(needed)} trials.`;
}

function largestShare({ subset: { values }, beyond, boundary }: TailWeights): number {
  let total = 0;
  let largest = 0;
  for (let i = 0; i < beyond.length; i++) {
    const square = (values[beyond[i]] - boundary) * (values[beyond[i]] - boundary);
    total += square;
    if (square > largest) largest = square;
  }
  return total > 0 ? largest / total : 0;
}

/** Why the mean of the tail beyond `p` cannot be trusted, if it cannot. */
export function tailWarning(sample: Sample, p: number, tail: Tail): string | undefined {
  const thin = wrongEndWarning(p, tail) ?? thinTailWarning(sample, p, tailShare(p, tail));
  if (thin || sample.groups === 1) return thin;
  if (largestShare(tailWeights(sample, tailShare(p, tail), tail)) <= DOMINANT_SHARE) return undefined;
  return `A few trials dominate the tail at ${percentLabel(p)}, so its standard error may be too small. Run more trials, or check that the tail has a finite variance.`;
}
