import type { Box } from '../../src/workbook/address';
import { type FakeSheet, keysIn } from '../fake-excel/workbook';
import { display, escape } from './markup';

const MOST_LABELS = 6;

/** A linear axis from pixel `from` to pixel `to`, with round ticks. */
function scale(numbers: number[], { minimum, maximum }: any, from: number, to: number) {
  const finite = numbers.filter(Number.isFinite);
  const least = minimum ?? finite.reduce((a, b) => Math.min(a, b), finite[0] ?? 0);
  const most = maximum ?? finite.reduce((a, b) => Math.max(a, b), least);
  const rough = (most - least || 1) / (MOST_LABELS - 1);
  const step = [1, 2, 5, 10].map((each) => each * 10 ** Math.floor(Math.log10(rough))).find((each) => each >= rough)!;
  const low = minimum ?? Math.floor(least / step) * step;
  const high = Math.max(maximum ?? Math.ceil(most / step) * step, low + step);
  const ticks = Array.from({ length: Math.floor((high - low) / step + 1e-9) + 1 }, (_, i) => low + i * step);
  return { ticks, at: (x: number) => from + ((to - from) * (x - low)) / (high - low) };
}

const text = (x: number, y: number, content: unknown, attributes = '') =>
  `<text x="${x}" y="${y}" ${attributes}>${escape(content ?? '')}</text>`;

/** A plain likeness of a native chart, as SVG. */
export function drawChart(sheet: FakeSheet, chart, width: number, height: number): string {
  const cellsOf = (box?: Box) => (box ? keysIn(box).map((key) => sheet.cells.get(key) ?? {}) : []);
  const numbersOf = (box?: Box) => cellsOf(box).map(({ value }) => (typeof value === 'number' ? value : NaN));
  const { categoryAxis = {}, valueAxis = {} } = chart.axes ?? {};
  const [isScatter, isSideways, isStacked] = ['XY', 'Bar', 'ColumnStacked'].map((start) =>
    chart.type.startsWith(start),
  );
  const series = chart.series.map((each) => ({
    ...each,
    xs: numbersOf(each.x),
    ys: numbersOf(each.y),
    color: each.fill ?? each.line?.color ?? each.markerBackgroundColor ?? '#4472C4',
  }));
  const [left, right, top, bottom] = [isSideways ? 140 : 84, width - 30, 36, height - (series.length > 1 ? 62 : 44)];
  const baseOf = (index: number, i: number) =>
    series
      .slice(0, isStacked ? index : 0)
      .reduce((sum, { ys }) => sum + (ys[i] * series[index].ys[i] > 0 ? ys[i] : 0), 0);
  const heights = series.flatMap(({ ys }, index) => ys.map((y, i) => y + baseOf(index, i)));
  const value = scale(
    isScatter ? heights : [0, ...heights],
    valueAxis,
    ...((isSideways ? [left, right] : [bottom, top]) as [number, number]),
  );
  const labelBelow = (x: number, label) => text(x, bottom + 15, label);
  const labelBeside = (y: number, label) => text(left - 6, y + 4, label, 'text-anchor="end"');
  const parts = value.ticks.map((tick) => {
    const [at, label] = [value.at(tick), display(tick, valueAxis.numberFormat)];
    const line = `<path stroke="#e3e3e3" d="${isSideways ? `M${at} ${top}V${bottom}` : `M${left} ${at}H${right}`}"/>`;
    return line + (isSideways ? labelBelow : labelBeside)(at, label);
  });

  if (isScatter) {
    const x = scale(
      series.flatMap(({ xs }) => xs),
      categoryAxis,
      left,
      right,
    );
    parts.push(...x.ticks.map((tick) => labelBelow(x.at(tick), display(tick, categoryAxis.numberFormat))));
    for (const { xs, ys, color } of series) {
      const points = ys.flatMap((y, i) => (Number.isFinite(y + xs[i]) ? [`${x.at(xs[i])} ${value.at(y)}`] : []));
      const [path, size] =
        chart.type === 'XYScatter' ? [points.map((point) => `M${point}h0`).join(''), 4] : [`M${points.join('L')}`, 2];
      if (points.length > 0)
        parts.push(`<path fill="none" stroke="${color}" stroke-width="${size}" stroke-linecap="round" d="${path}"/>`);
    }
  } else {
    const categories = cellsOf(series[0].x ?? series[0].y);
    const [start, band] = isSideways
      ? [top, (bottom - top) / categories.length]
      : [left, (right - left) / categories.length];
    const [abreast, gap] = [isStacked ? 1 : series.length, (series[0].gapWidth ?? 150) / 100];
    const thickness = band / (abreast + gap);
    categories.forEach((cell, i) => {
      const label = display(cell.value, categoryAxis.numberFormat ?? cell.format);
      if (isSideways || i % Math.ceil(categories.length / MOST_LABELS) === 0)
        parts.push((isSideways ? labelBeside : labelBelow)(start + (i + 0.5) * band, label));
      series.forEach(({ ys, color }, index) => {
        const along = start + i * band + (gap / 2 + (isStacked ? 0 : index)) * thickness;
        const [from, to] = [value.at(baseOf(index, i)), value.at(baseOf(index, i) + (ys[i] || 0))];
        parts.push(
          `<path fill="${color}" d="${isSideways ? `M${from} ${along}H${to}v${thickness}H${from}` : `M${along} ${from}V${to}h${thickness}V${from}`}z"/>`,
        );
      });
    });
  }

  const [across, upright] = isSideways ? [valueAxis, categoryAxis] : [categoryAxis, valueAxis];
  const legend = series.map(({ name, color }) => `<tspan fill="${color}" dx="10">■</tspan> ${escape(name)}`).join('');
  return `<svg width="${width}" height="${height}" text-anchor="middle" shape-rendering="${isScatter ? 'auto' : 'crispEdges'}">${parts.join('')}
    ${text(width / 2, 22, chart.title?.text, 'font-size="15"')}${text((left + right) / 2, bottom + 33, across.title?.text)}
    ${text(-(top + bottom) / 2, 16, upright.title?.text, 'transform="rotate(-90)"')}
    ${series.length > 1 ? `<text x="${width / 2}" y="${height - 9}">${legend}</text>` : ''}</svg>`;
}
