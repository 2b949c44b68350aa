import type { Estimate } from '../../statistics/estimate';
import type { ChartPlan } from '../../workbook/sheetPlan';

/** A figure and its standard error, as plain data. */
export interface Measured {
  readonly value: number;
  readonly error: number;
}

export const measured = ({ value, standardError }: Estimate): Measured => ({ value, error: standardError });

export interface ChartPoint extends Measured {
  /** A number along the axis, or a category. */
  readonly at: number | string;
  /** Where a histogram's bin ends. */
  readonly to?: number;
  /** The cell that the point is about. */
  readonly cell?: string;
}

export interface ChartAxisData {
  readonly title: string;
  /** An Excel number format. */
  readonly format: string;
}

/** One description of a chart, from which come the pane's drawing, its table and the native chart. */
export interface ChartData {
  readonly kind: 'histogram' | 'density' | 'curve' | 'fan' | 'columns' | 'tornado' | 'lines' | 'points';
  readonly title: string;
  readonly along: ChartAxisData;
  readonly values: ChartAxisData;
  /** A fan's series are its percentiles, in rising order. */
  readonly series: readonly { readonly name: string; readonly points: readonly ChartPoint[] }[];
  readonly notes: readonly string[];
}

export const NATIVE_TYPES: Record<ChartData['kind'], ChartPlan['type']> = {
  histogram: 'histogram',
  density: 'line',
  curve: 'line',
  fan: 'line',
  columns: 'column',
  tornado: 'bar',
  lines: 'line',
  points: 'points',
};
