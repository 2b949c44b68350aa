import type { Explored } from '../analysis/explore/explored';
import { type ChartData, NATIVE_TYPES } from '../analysis/summaries/chartData';
import { data } from '../sheets/series';
import type { SheetPlan } from '../workbook/sheetPlan';
import { stampedSheet } from './stampedSheet';

const FAN_COLORS = ['#B5D7EB', '#6FB1D6', '#2F8CC0', '#003F63', '#2F8CC0', '#6FB1D6', '#B5D7EB'];

/** A native chart, above its figures and their standard errors. */
export function chartSheet(explored: Explored, chart: ChartData, name: string): SheetPlan {
  const { kind, title, along, values, series, notes } = chart;
  const sheet = stampedSheet(explored, name, title);
  const isOverlay = kind === 'histogram' && series.length > 1;
  const isDiscrete = kind === 'histogram' && series[0].points[0]?.to === undefined;
  const isCounted = kind === 'fan' && series[0].points.some(({ at }) => !Number.isFinite(Number(at)));
  const alongFormat = along.format === '@' ? undefined : along.format;
  sheet.charts({
    type: isOverlay ? 'line' : isDiscrete ? 'column' : NATIVE_TYPES[kind],
    title,
    series: series.map((each, i) => ({
      name: each.name,
      x: `at${i}`,
      y: `value${i}`,
      color: kind === 'fan' ? FAN_COLORS[i] : undefined,
    })),
    xAxis: {
      title: kind === 'histogram' && !isDiscrete ? `${along.title}, start of bin` : along.title,
      format: alongFormat,
    },
    yAxis: { title: values.title, format: values.format },
  });
  for (const note of notes) sheet.note(note);
  series.forEach(({ name: heading, points }, i) => {
    // A line chart needs numbers along its axis.
    const places = points.map(({ at }, place) => (kind !== 'fan' ? at : isCounted ? place + 1 : Number(at)));
    sheet.section(heading);
    sheet.columns([
      data(along.title, places, { name: `at${i}`, format: alongFormat }),
      data(
        values.title,
        points.map(({ value }) => value),
        { name: `value${i}`, format: values.format },
      ),
      data(
        'Standard error',
        points.map(({ error }) => error),
        { format: values.format, look: 'error' },
      ),
      ...(isCounted
        ? [
            data(
              'Heading',
              points.map(({ at }) => at),
            ),
          ]
        : []),
    ]);
  });
  return sheet.plan();
}
