import * as Plot from '@observablehq/plot';
import { type ReactNode, useLayoutEffect, useRef } from 'react';
import { resolving } from '../../../sheets/numberFormats';
import type { Value } from '../../../workbook/value';
import { colorOf } from '../charts/plotOptions';
import { usePane } from '../hooks';

const MOST_POINTS = 400;
/** So many at each end are always drawn. */
const EXTREMES = 100;

/** Round numbers, evenly spread over a logarithmic axis. */
function ticksWithin(low: number, high: number): number[] {
  const decades = Math.log10(high / low);
  const digits = Math.max(1, 1 + Math.ceil(-Math.log10(decades)));
  const round = (x: number): number => (decades > 3 ? 10 ** Math.round(Math.log10(x)) : Number(x.toPrecision(digits)));
  const ticks = [0.125, 0.375, 0.625, 0.875].map((share) => round(low * (high / low) ** share));
  return [...new Set(ticks)].filter((tick) => tick >= low && tick <= high);
}

/** From the rows of DFA.FITQUANTILES. Claims span many powers of ten, so both axes are logarithmic. */
export function QuantilePlot({ title, rows }: { title: string; rows: readonly Value[][] }): ReactNode {
  const { numbers } = usePane();
  const frame = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const every = Math.ceil(rows.length / MOST_POINTS);
    const points = rows
      .filter((_, i) => i % every === 0 || i < EXTREMES || i >= rows.length - EXTREMES)
      .map(([, fitted, observed]) => [fitted, observed] as [number, number])
      .filter(([fitted]) => fitted > 0);
    const domain = [Math.min(...points.flat()), Math.max(...points.flat())];
    const ticks = ticksWithin(domain[0], domain[1]);
    const tickFormat = (tick: number): string => numbers.show(tick, resolving('#,##0', tick, 2));
    const axis = { type: 'log', domain, inset: 5 } as const;
    // A log scale's own axis would leave some of the ticks unlabelled.
    const labels = { text: tickFormat, labelArrow: 'none' } as const;
    const svg = Plot.plot({
      width: Math.min(480, frame.current!.clientWidth),
      height: 240,
      marginLeft: 14 + 6 * Math.max(...ticks.map((tick) => tickFormat(tick).length)),
      marginRight: 16,
      marginTop: 24,
      marginBottom: 36,
      style: { fontSize: '11px' },
      x: axis,
      y: axis,
      marks: [
        Plot.gridX(ticks),
        Plot.gridY(ticks),
        Plot.axisX(ticks, { ...labels, label: 'Fitted quantile', labelAnchor: 'center' }),
        Plot.axisY(ticks, { ...labels, label: 'Claim' }),
        Plot.line(domain.map((end) => [end, end])),
        Plot.dot(points, { r: 2, fill: colorOf(0) }),
      ],
    });
    svg.setAttribute('aria-hidden', 'true');
    frame.current!.append(svg);
    return () => svg.remove();
  }, [rows, numbers]);
  return <div ref={frame} className="chart" role="img" aria-label={title} />;
}
