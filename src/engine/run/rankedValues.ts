import { memo } from '../../numerics/memo';
import { aligned, type Sample, totalOf } from '../../statistics/sample';
import { levelled } from '../../statistics/ties';
import { formatCount, LIMITS } from '../../workbook/limits';
import { fail } from '../../workbook/value';
import type { ResampleRequest } from '../lower/cellSource';
import { readParts, readSample, type SampleSource } from '../lower/estimateStatistic';

const orders = memo<Uint32Array>();

/** The trials that are numbers, from the least up. Tied ones keep their order. */
function orderOf(sample: Sample): Uint32Array {
  const values = levelled(sample);
  return orders(sample.summary, 0, () =>
    Uint32Array.from(values.keys())
      .filter((trial) => Number.isFinite(values[trial]))
      .sort((a, b) => values[a] - values[b] || a - b),
  );
}

/** The tables of a call of `DFA.RESAMPLE`, or `undefined` until its samples are there. `keeps` picks among the trials. */
export function rankedValues(
  { cells, by }: ResampleRequest,
  source: SampleSource,
  keeps?: (trial: number) => boolean,
): Float64Array[] | undefined {
  const parts = cells.values.length > 1 ? readParts(cells, source)?.values : [readSample(cells, source)];
  const given = [...(parts ?? [undefined]), ...(by ? [readSample(by, source)] : [])];
  if (!given.every((sample) => sample !== undefined)) return undefined;
  const samples = aligned(given);
  const count = cells.values.length;
  if (count * samples[0].values.length > LIMITS.resampledValues) {
    const most = formatCount(Math.floor(LIMITS.resampledValues / count));
    fail(
      '#NUM!',
      `DFA.RESAMPLE keeps at most ${formatCount(LIMITS.resampledValues)} values. Run at most ${most} trials.`,
    );
  }
  const ranking = by || count === 1 ? samples.at(-1)! : totalOf(samples);
  const order = keeps ? orderOf(ranking).filter(keeps) : orderOf(ranking);
  if (order.length === 0) fail('#NUM!', 'In no trial are all the cells of DFA.RESAMPLE numbers.');
  return samples
    .slice(0, count)
    .map(levelled)
    .map((values) => Float64Array.from(order, (trial) => values[trial]));
}
