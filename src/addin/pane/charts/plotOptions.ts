import * as Plot from '@observablehq/plot';
import type { ChartAxisData, ChartData, ChartPoint } from '../../../analysis/summaries/chartData';
import { roundGrid } from '../../../analysis/summaries/chartRange';
import { CHART_COLORS } from '../../../sheets/houseStyle';
import { axisFormat } from '../../../sheets/numberFormats';
import type { Numbers } from '../numbers';

/** Error bars are 95% intervals. */
const REACH = 2;
const LONGEST_LABEL = 44;
const BAR_HEIGHT = 32;

export interface Drawing {
  readonly chart: ChartData;
  readonly numbers: Numbers;
  readonly threshold?: number;
}

/** The report's colours, with a first one that also stands out on a dark ground. */
export const colorOf = (index: number): string => (index === 0 ? '#2B88C8' : CHART_COLORS[index % CHART_COLORS.length]);

const low = ({ value, error }: ChartPoint): number => value - REACH * error;
const high = ({ value, error }: ChartPoint): number => value + REACH * error;
const pointsOf = ({ series }: ChartData): ChartPoint[] => series.flatMap(({ points }) => points);
const middleOf = ({ at, to }: ChartPoint): number => (to === undefined ? (at as number) : ((at as number) + to) / 2);
const shortened = (text: string): string =>
  text.length > LONGEST_LABEL ? `${text.slice(0, LONGEST_LABEL - 1)}…` : text;

function scale(
  numbers: Numbers,
  { title, format }: ChartAxisData,
  values: readonly number[],
  isPadded = false,
): Plot.ScaleOptions {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const margin = least === most ? Math.abs(least) / 2 || 1 : isPadded ? (most - least) / 20 : 0;
  const domain = [least - margin, most + margin];
  const grid = roundGrid(domain[0], domain[1], 6);
  const pattern = axisFormat(format, Math.max(-grid[0], grid.at(-1)!), grid[1] - grid[0]);
  const ticks = grid.filter((tick) => tick >= domain[0] && tick <= domain[1]);
  return {
    label: shortened(title),
    labelArrow: 'none',
    domain,
    ticks,
    tickFormat: (tick: number) => (tick === 0 ? '0' : numbers.show(tick, pattern)),
  };
}

function valueScale({ chart, numbers }: Drawing, includesZero = true): Plot.ScaleOptions {
  const points = pointsOf(chart);
  const ends =
    chart.kind === 'histogram'
      ? points.map(high)
      : chart.kind === 'curve'
        ? [1]
        : [...points.map(low), ...points.map(high)];
  return { ...scale(numbers, chart.values, includesZero ? [0, ...ends] : ends), grid: true, tickSize: 0 };
}

function alongScale({ chart, numbers }: Drawing, isPadded = false): Plot.ScaleOptions {
  const places = pointsOf(chart).flatMap(({ at, to }) => [at as number, to ?? (at as number)]);
  return { ...scale(numbers, chart.along, places, isPadded), labelAnchor: 'center' };
}

const thresholdMark = ({ threshold }: Drawing): Plot.Markish =>
  threshold === undefined ? null : Plot.ruleX([threshold], { strokeWidth: 1.5, strokeDasharray: '4 3', clip: true });

function histogram(drawing: Drawing): Plot.PlotOptions {
  const { series } = drawing.chart;
  const isDiscrete = series[0].points[0].to === undefined;
  const marks = series.flatMap(({ points }, i) => [
    isDiscrete
      ? Plot.ruleX(points, {
          x: 'at',
          y: 'value',
          stroke: colorOf(i),
          strokeWidth: Math.max(1, Math.min(14, 140 / points.length)),
        })
      : Plot.rectY(points, {
          x1: 'at',
          x2: 'to',
          y1: 0,
          y2: 'value',
          fill: colorOf(i),
          fillOpacity: series.length > 1 ? 0.55 : 1,
          insetLeft: 0.5,
        }),
    Plot.ruleX(points, { x: middleOf, y1: (point) => Math.max(0, low(point)), y2: high }),
  ]);
  return {
    x: alongScale(drawing, isDiscrete),
    y: valueScale(drawing),
    marks: [...marks, Plot.ruleY([0]), thresholdMark(drawing)],
  };
}

function density(drawing: Drawing): Plot.PlotOptions {
  const [{ points }] = drawing.chart.series;
  const line = { x: 'at', y: 'value' };
  const marks = [
    Plot.areaY(points, { ...line, fill: colorOf(0), fillOpacity: 0.25 }),
    Plot.line(points, { ...line, stroke: colorOf(0) }),
    Plot.ruleY([0]),
  ];
  return { x: alongScale(drawing), y: { axis: null }, marginLeft: 16, marginTop: 6, marks };
}

function curve(drawing: Drawing): Plot.PlotOptions {
  const marks = drawing.chart.series.flatMap(({ points }, i) => [
    Plot.areaY(points, { x: 'at', y1: low, y2: high, fill: colorOf(i), fillOpacity: 0.3, clip: true }),
    Plot.line(points, { x: 'at', y: 'value', stroke: colorOf(i) }),
  ]);
  return { x: alongScale(drawing), y: valueScale(drawing), marks: [...marks, thresholdMark(drawing)] };
}

function lines(drawing: Drawing): Plot.PlotOptions {
  const marks = drawing.chart.series.flatMap(({ points }, i) => [
    Plot.line(points, { x: 'at', y: 'value', stroke: colorOf(i) }),
    Plot.dot(points, { x: 'at', y: 'value', fill: colorOf(i), r: points.length === 1 ? 5 : 2.5 }),
    Plot.ruleX(points, { x: 'at', y1: low, y2: high }),
  ]);
  return { x: alongScale(drawing, true), y: valueScale(drawing, false), marks };
}

function fan(drawing: Drawing): Plot.PlotOptions {
  const { series, along } = drawing.chart;
  const middle = (series.length - 1) / 2;
  const labels = series[0].points.map(({ at }) => String(at));
  const place = (_: unknown, i: number): number => i;
  const bands = series.slice(0, middle).map(({ points }, i) =>
    Plot.areaY(points, {
      x: place,
      y1: 'value',
      y2: series.at(-1 - i)!.points.map(({ value }) => value),
      fill: colorOf(0),
      fillOpacity: 0.25,
    }),
  );
  const errors = series.map(({ points }) => Plot.ruleX(points, { x: place, y1: low, y2: high }));
  const step = Math.ceil((labels.length * (Math.max(...labels.map(({ length }) => length)) + 2)) / 40);
  const ticks = labels.map(place).filter((i) => i % step === 0);
  return {
    x: { label: along.title, labelAnchor: 'center', labelArrow: 'none', ticks, tickFormat: (i: number) => labels[i] },
    y: valueScale(drawing, false),
    marks: [
      ...bands,
      Plot.line(series[middle].points, { x: place, y: 'value', stroke: colorOf(0), strokeWidth: 2 }),
      ...errors,
    ],
  };
}

function columns(drawing: Drawing): Plot.PlotOptions {
  const { series, along } = drawing.chart;
  const marks = series.flatMap(({ points }, i) => [
    Plot.barY(points, { fx: 'at', x: () => i, y: 'value', fill: colorOf(i) }),
    Plot.ruleX(points, { fx: 'at', x: () => i, y1: low, y2: high }),
  ]);
  const domain = series[0].points.map(({ at }) => at);
  return {
    fx: { domain, label: along.title, axis: 'bottom', padding: 0.2 },
    x: { axis: null, type: 'band' },
    y: valueScale(drawing),
    marks: [...marks, Plot.ruleY([0])],
  };
}

function tornado({ chart, numbers }: Drawing): Plot.PlotOptions {
  const { series } = chart;
  const [points, thickness] = [pointsOf(chart), 12 / series.length];
  const x = {
    ...scale(numbers, chart.values, [0, ...points.map(low), ...points.map(high)], true),
    labelAnchor: 'center',
    grid: true,
  } as const;
  return {
    height: 44 + BAR_HEIGHT * series[0].points.length,
    marginTop: 6,
    marginLeft: 8,
    x,
    y: { axis: null, type: 'band', domain: points.map(({ at }) => at), padding: 0 },
    marks: [
      ...series.flatMap((each, i) => [
        Plot.barX(each.points, {
          y: 'at',
          x: 'value',
          fill: ({ value }) => colorOf(series.length > 1 ? i : Number(value < 0)),
          insetTop: 17 + i * thickness,
          insetBottom: 3 + (series.length - 1 - i) * thickness,
        }),
        Plot.ruleY(each.points, { y: 'at', x1: low, x2: high, dy: 1 + (i + 0.5) * thickness }),
      ]),
      Plot.text(series[0].points, { y: 'at', text: ({ at }) => shortened(at), frameAnchor: 'left', dy: -7 }),
    ],
  };
}

const KINDS = { histogram, density, curve, fan, columns, tornado, lines, points: lines };

export const plotOptions = (drawing: Drawing): Plot.PlotOptions => ({
  marginLeft: 42,
  marginRight: 16,
  marginTop: 24,
  marginBottom: 36,
  style: { fontSize: '11px' },
  ...KINDS[drawing.chart.kind](drawing),
});
