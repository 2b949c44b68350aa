import type { Estimate } from '../../statistics/estimate';
import type { CoMeasure } from '../../statistics/tailMeasures';
import type { NumberLimits } from '../numberLimits';
import type { Risk } from './risk';

export interface MeasureParameter extends NumberLimits {
  readonly name: string;
  readonly optional?: boolean;
}

/** A measure at work on one total. Every figure is of the loss, so more is worse under either tail. */
export interface Measured {
  /** Weighs each part. The results add up to the measure, or if there is a `size`, are in proportion to it. */
  weigh(): CoMeasure;
  size?(): Estimate;
  /** Why it cannot be trusted, if it cannot. */
  warning?(): string | undefined;
}

export interface Measure {
  readonly title: string;
  readonly parameters: readonly MeasureParameter[];
  /** Whether the parameters are the columns of a table. They arrive row after row. */
  readonly isTable?: boolean;
  /** For an amount of money: whether it includes the mean loss, or is an excess over it. */
  readonly from?: 'zero' | 'mean';
  of(risk: Risk, ...parameters: number[]): Measured;
}

/** A measure with its parameters. */
export interface Standard {
  readonly measure: Measure;
  readonly parameters: readonly number[];
}

export const measured = ({ measure, parameters }: Standard, risk: Risk): Measured => measure.of(risk, ...parameters);

export function sizeOf(standard: Standard, risk: Risk): Estimate {
  const { size, weigh } = measured(standard, risk);
  return size ? size() : weigh()(risk.total);
}
