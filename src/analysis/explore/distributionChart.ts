import { percentLabel } from '../../numerics/percentLabel';
import { formatOfOutput } from '../../sheets/numberFormats';
import { Estimate } from '../../statistics/estimate';
import { probabilityAtMost } from '../../statistics/quantiles';
import type { Sample } from '../../statistics/sample';
import { type ChartData, type ChartPoint, type Measured, measured } from '../summaries/chartData';
import { chartRange, roundGrid } from '../summaries/chartRange';
import { cumulativePoints } from '../summaries/cumulativePoints';
import { histogram } from '../summaries/histogram';
import { type Explored, outputAt } from './explored';
import { sharesBelow } from './sharesBelow';

export type DistributionView = 'histogram' | 'cumulative' | 'exceedance';

const MOST_BINS = 40;
const TITLES = { histogram: 'Share of trials', cumulative: 'Probability at or below', exceedance: 'Probability above' };

const complement = (share: Estimate): Estimate => new Estimate(1).minus(share);

function binsBetween(sample: Sample, edges: readonly number[]): ChartPoint[] {
  const below = sharesBelow(sample, edges, false);
  return edges.slice(1).map((to, i) => ({ at: edges[i], to, ...measured(below[i + 1].minus(below[i])) }));
}

function histogramPoints(sample: Sample): ChartPoint[] {
  const { bins, isDiscrete } = histogram(sample, MOST_BINS);
  const starts = bins.map(({ from }) => from);
  if (!isDiscrete) return binsBetween(sample, [...starts, bins.at(-1)!.to]);
  const [below, upTo] = [false, true].map((orAt) => sharesBelow(sample, starts, orAt));
  return starts.map((at, i) => ({ at, ...measured(upTo[i].minus(below[i])) }));
}

/** Histograms can be compared only on the same bins. */
function overlaidHistograms(samples: readonly Sample[]): ChartPoint[][] {
  const ends = samples.flatMap(chartRange);
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  const edges = roundGrid(low, high + 1e-9 * (high - low || 1), MOST_BINS);
  return samples.map((sample) => binsBetween(sample, edges));
}

function curvePoints(sample: Sample, view: DistributionView): ChartPoint[] {
  const limits = cumulativePoints(sample).map(({ x }) => x);
  const [below, upTo] = [false, true].map((orAt) => sharesBelow(sample, limits, orAt));
  return limits.map((at, i) => {
    const share = limits[i + 1] === at ? below[i] : upTo[i];
    return { at, ...measured(view === 'exceedance' ? complement(share) : share) };
  });
}

/** The distribution of one cell, or of several overlaid. */
export async function distributionChart(
  explored: Explored,
  cells: readonly string[],
  view: DistributionView,
): Promise<ChartData> {
  const outputs = [];
  for (const cell of cells) outputs.push(await outputAt(explored, cell));
  const samples = outputs.map(({ sample }) => sample);
  const isOverlay = outputs.length > 1;
  const isHistogram = view === 'histogram';
  const points = !isHistogram
    ? samples.map((sample) => curvePoints(sample, view))
    : isOverlay
      ? overlaidHistograms(samples)
      : samples.map(histogramPoints);
  const spansSheets = new Set(outputs.map(({ address }) => address.sheet)).size > 1;
  const series = outputs.map(({ name, address }, i) => ({
    name: spansSheets ? `${name} (${address.sheet})` : name,
    points: points[i],
  }));
  const offChart = Math.max(...points.map((each) => 1 - each.reduce((sum, { value }) => sum + value, 0)));
  return {
    kind: isHistogram ? 'histogram' : 'curve',
    title: `${series.map(({ name }) => name).join(', ')}: ${view}`,
    along: { title: isOverlay ? 'Value' : outputs[0].name, format: formatOfOutput(outputs[0]) },
    values: { title: TITLES[view], format: '0.00%' },
    series,
    notes:
      isHistogram && offChart > 1e-9
        ? [`${percentLabel(Number(offChart.toPrecision(2)))} of the trials lie off the chart.`]
        : [],
  };
}

export async function thresholdFigures(
  explored: Explored,
  cell: string,
  threshold: number,
): Promise<{ atMost: Measured; above: Measured }> {
  const share = probabilityAtMost((await outputAt(explored, cell)).sample, threshold);
  return { atMost: measured(share), above: measured(complement(share)) };
}
