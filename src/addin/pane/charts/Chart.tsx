import { plot } from '@observablehq/plot';
import { type PointerEvent, type ReactNode, useLayoutEffect, useRef, useState } from 'react';
import type { ChartData } from '../../../analysis/summaries/chartData';
import { usePane } from '../hooks';
import { colorOf, plotOptions } from './plotOptions';

export const CHART_HEIGHT = 210;

interface Props {
  readonly chart: ChartData;
  readonly height?: number;
  readonly threshold?: number;
  /** Called as the pointer is pressed or dragged, with its place along the axis. */
  onPoint?(at: number): void;
}

function Legend({ chart: { kind, series } }: { chart: ChartData }): ReactNode {
  const bands = series.slice(0, series.length >> 1).map(({ name }, i) => ({
    name: `${name} to ${series.at(-1 - i)!.name}`,
    background: colorOf(0),
    opacity: 1 - 0.75 ** (i + 1),
  }));
  const keys = kind === 'fan' ? bands : series.map(({ name }, i) => ({ name, background: colorOf(i) }));
  return (
    <ul className="legend" aria-label="Legend">
      {keys.map(({ name, ...style }, i) => (
        <li key={i}>
          <i style={style} />
          {name}
        </li>
      ))}
    </ul>
  );
}

export function Chart({ chart, height = CHART_HEIGHT, threshold, onPoint }: Props): ReactNode {
  const { numbers } = usePane();
  const frame = useRef<HTMLDivElement>(null);
  const drawn = useRef<ReturnType<typeof plot>>(null);
  const [width, setWidth] = useState(0);
  const isEmpty = chart.series.every(({ points }) => points.length === 0);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setWidth(contentRect.width));
    setWidth(frame.current!.clientWidth);
    observer.observe(frame.current!);
    return () => observer.disconnect();
  }, []);
  useLayoutEffect(() => {
    if (width === 0 || isEmpty) return;
    const svg = (drawn.current = plot({ width, height, ...plotOptions({ chart, numbers, threshold }) }));
    // The frame is the image, and the table of figures is what a screen reader can use.
    svg.setAttribute('aria-hidden', 'true');
    frame.current!.append(svg);
    return () => svg.remove();
  }, [chart, numbers, width, height, threshold, isEmpty]);
  const point = ({ buttons, clientX, currentTarget }: PointerEvent): void => {
    if (buttons === 1 && drawn.current)
      onPoint?.(drawn.current.scale('x')!.invert!(clientX - currentTarget.getBoundingClientRect().left));
  };
  return (
    <>
      <div
        ref={frame}
        className="chart"
        role="img"
        aria-label={chart.title}
        style={onPoint && { cursor: 'col-resize', userSelect: 'none' }}
        onPointerDown={onPoint && point}
        onPointerMove={onPoint && point}
      />
      {isEmpty ? (
        <p className="card">There is nothing to draw.</p>
      ) : (
        chart.series.length > 1 && <Legend chart={chart} />
      )}
    </>
  );
}
