import { roundGrid } from '../../analysis/summaries/chartRange';
import { cumulativePoints } from '../../analysis/summaries/cumulativePoints';
import { histogram } from '../../analysis/summaries/histogram';
import type { Output } from '../../engine/run/simulation';
import { percentLabel } from '../../numerics/percentLabel';
import { FORMATS } from '../../sheets/houseStyle';
import { axisFormat, formatOfOutput, resolving } from '../../sheets/numberFormats';
import { data, type Series } from '../../sheets/series';
import type { Chart, SheetBuilder } from '../../sheets/sheetBuilder';

/** With more outputs than this, curves get fewer points, so that the sheet stays quick to write. */
const MOST_IN_FULL_DETAIL = 20;
const LONGEST_NAME = 80;

interface DrawnChart {
  readonly chart: Chart;
  readonly data: readonly Series[];
}

const shortName = ({ name }: Output): string =>
  name.length > LONGEST_NAME ? `${[...name].slice(0, LONGEST_NAME).join('')}…` : name;

function histogramChart(output: Output, key: number, mostBins: number): DrawnChart {
  const [name, format] = [shortName(output), formatOfOutput(output)];
  const { bins, isDiscrete, below, above } = histogram(output.sample, mostBins);
  const [starts, shares] = [bins.map(({ from }) => from), bins.map(({ share }) => share)];
  const largest = Math.max(...starts.map(Math.abs));
  const ofValues = starts.every(Number.isInteger) && largest < 2e4 && !format.includes('%') ? '#,##0' : format;
  const labels = isDiscrete ? ofValues : axisFormat(format, largest, bins[0].to - bins[0].from);
  const offChart =
    below + above > 0 ? `; ${percentLabel(Number((below + above).toPrecision(2)))} of trials lie off the chart` : '';
  return {
    chart: {
      type: isDiscrete ? 'column' : 'histogram',
      title: `${name}: histogram`,
      series: [{ name, x: `bins${key}`, y: `shares${key}` }],
      xAxis: { title: `${isDiscrete ? 'Value' : 'Start of bin'}${offChart}`, format: labels },
      yAxis: { title: 'Share of trials', format: resolving('0%', Math.max(...shares) / 8, 1), min: 0 },
    },
    data: [
      data(`${name}: ${isDiscrete ? 'value' : 'start of bin'}`, starts, { name: `bins${key}`, format: labels }),
      data('  share of trials', shares, { name: `shares${key}`, format: FORMATS.probability }),
    ],
  };
}

function cumulativeChart(output: Output, key: number, mostPoints: number): DrawnChart {
  const [name, format] = [shortName(output), formatOfOutput(output)];
  const points = cumulativePoints(output.sample, mostPoints);
  const [first, last] = [points[0].x, points.at(-1)!.x];
  const margin = first === last ? Math.abs(first) / 2 || 1 : 0;
  const ticks = roundGrid(first - margin, last + margin, 8);
  const [min, max] = [ticks[0], ticks.at(-1)!];
  return {
    chart: {
      type: 'line',
      title: `${name}: cumulative distribution`,
      series: [{ name, x: `values${key}`, y: `cumulative${key}` }],
      // Excel picks the ticks, and they may be closer than ours.
      xAxis: {
        title: name,
        format: axisFormat(format, Math.max(-min, max), 10 ** Math.floor(Math.log10((max - min) / 10))),
        min,
        max,
      },
      yAxis: { title: 'Probability at or below', format: '0%', min: 0, max: 1 },
    },
    data: [
      data(
        `${name}: value`,
        points.map(({ x }) => x),
        { name: `values${key}`, format },
      ),
      data(
        '  probability at or below',
        points.map(({ p }) => p),
        { name: `cumulative${key}`, format: FORMATS.probability },
      ),
    ],
  };
}

/** Two charts for each output. Returns their data, for the foot of the sheet. */
export function distributionCharts(sheet: SheetBuilder, outputs: readonly Output[]): Series[] {
  const [mostBins, mostPoints] = outputs.length > MOST_IN_FULL_DETAIL ? [30, 30] : [50, 100];
  sheet.section('Distributions');
  return outputs.flatMap((output, key) => {
    const [left, right] = [histogramChart(output, key, mostBins), cumulativeChart(output, key, mostPoints)];
    sheet.charts(left.chart, right.chart);
    return [...left.data, ...right.data];
  });
}
