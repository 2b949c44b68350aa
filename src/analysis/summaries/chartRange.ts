import { valueAtRisk } from '../../statistics/quantiles';
import type { Sample } from '../../statistics/sample';

/** A tail is cut back to the next of these while it is several times as long as all the rest. */
const CUTS = [0.0005, 0.01, 0.05];
const LONGEST_TAIL = 3;
const MOST_DISTINCT_VALUES = 24;
/** Beyond this, the length of an axis could overflow. */
const FURTHEST = 1e300;

/** The values worth drawing: all of them, unless a few far ones would squeeze the others into a corner. */
export function chartRange(sample: Sample): [low: number, high: number] {
  const { min, max } = sample.summary;
  const within = (cut: number): number[] => [cut, 1 - cut].map((p) => valueAtRisk(sample, p).value);
  let [low, high] = [min, max];
  for (const [step, cut] of CUTS.entries()) {
    const [innerLow, innerHigh] = within(cut);
    const longest = (innerHigh - innerLow) * (step === 0 ? 0.05 : LONGEST_TAIL);
    if (longest === 0) break;
    const [cutsLow, cutsHigh] = [innerLow - low > longest, high - innerHigh > longest];
    if (step > 0 && !cutsLow && !cutsHigh) break;
    [low, high] = [cutsLow ? innerLow : low, cutsHigh ? innerHigh : high];
  }
  return [low, high];
}

/** Round numbers, evenly spaced, from at most `from` to at least `to`, in about `steps` steps or somewhat fewer. */
export function roundGrid(from: number, to: number, steps: number, isWhole = false): number[] {
  const [low, high] = [from, to].map((x) => Math.max(-FURTHEST, Math.min(FURTHEST, x)));
  const least = Math.max(high / steps - low / steps, isWhole ? 1 : 1e-300, 1e-13 * Math.abs(low));
  const power = 10 ** Math.floor(Math.log10(least));
  const multiples = isWhole && power === 1 ? [1, 2, 5, 10] : [1, 2, 2.5, 4, 5, 10];
  const step = power * (multiples.find((multiple) => multiple * power >= least) ?? 10);
  const at = (index: number): number => Number((index * step).toPrecision(15));
  let [first, last] = [Math.floor(low / step), Math.ceil(high / step)];
  if (at(first) > low) first--;
  if (at(last) < high || last === first) last++;
  return Array.from({ length: last - first + 1 }, (_, i) => at(first + i));
}

/** Each value and its number of trials, in rising order, if the values are few. */
export function distinctValues({ values }: Sample): [value: number, trials: number][] | undefined {
  const counts = new Map<number, number>();
  for (let i = 0; i < values.length; i++) {
    if (!Number.isFinite(values[i])) continue;
    counts.set(values[i], (counts.get(values[i]) ?? 0) + 1);
    if (counts.size > MOST_DISTINCT_VALUES) return undefined;
  }
  return [...counts].sort(([a], [b]) => a - b);
}

/** The trials below the first edge, between each two, and above the last. One on an edge counts `side` of it. */
export function countAround({ values }: Sample, edges: readonly number[], side: 'above' | 'below'): Float64Array {
  const counts = new Float64Array(edges.length + 1);
  const [first, last] = [edges[0], edges.length - 1];
  const scale = last / (edges[last] - first);
  const tieGoesUp = side === 'above';
  for (let i = 0; i < values.length; i++) {
    const x = values[i];
    if (x - x !== 0) continue;
    // Arithmetic finds the nearest edge, and a comparison the side, so rounding cannot misplace a value.
    const nearest = Math.max(0, Math.min(last, (x - first) * scale + 0.5)) | 0;
    counts[nearest + +(tieGoesUp ? x >= edges[nearest] : x > edges[nearest])]++;
  }
  return counts;
}
