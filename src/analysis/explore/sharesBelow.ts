import { Estimate } from '../../statistics/estimate';
import type { Sample } from '../../statistics/sample';

/** P(X < limit), or P(X ≤ limit), for each of some rising limits, in one pass. */
export function sharesBelow(sample: Sample, limits: readonly number[], orAt: boolean): Estimate[] {
  const { values, groups, count } = sample;
  const hits = new Float64Array((limits.length + 1) * groups);
  for (let i = 0; i < values.length; i++) {
    const x = values[i];
    if (x - x !== 0) continue;
    let [low, high] = [0, limits.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (orAt ? x > limits[middle] : x >= limits[middle]) low = middle + 1;
      else high = middle;
    }
    hits[low * groups + (i & (groups - 1))]++;
  }
  for (let i = groups; i < hits.length; i++) hits[i] += hits[i - groups];
  return limits.map((_, i) => {
    const own = hits.subarray(i * groups, (i + 1) * groups);
    return new Estimate(own.reduce((sum, each) => sum + each, 0) / count, () =>
      sample.deviationsOf(own.map((each) => each / count)),
    );
  });
}
