import { addScaled } from '../numerics/vector';
import { Estimate } from './estimate';
import type { Sample } from './sample';
import type { CoMeasure } from './tailMeasures';

/**
 * A figure of a sample, with the errors of the statistics that feed it added to its own. `slopeOf` gives how far the
 * figure moves when each trial moves by an effect.
 */
export function withFeeds(figure: Estimate, { feeds }: Sample, slopeOf: (effect: Sample) => number): Estimate {
  if (feeds.length === 0) return figure;
  return new Estimate(figure.value, () => {
    const total = addScaled(new Float64Array(feeds[0].deviations.length), 1, figure.deviations);
    for (const { effect, deviations } of feeds) addScaled(total, slopeOf(effect), deviations);
    return total;
  });
}

/** A co-measure is a weighted mean, so its slope is the same mean of the effect. */
export const feeding =
  (measure: CoMeasure): CoMeasure =>
  (part) =>
    withFeeds(measure(part), part, (effect) => measure(effect).value);
