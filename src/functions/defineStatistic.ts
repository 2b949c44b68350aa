import type { Estimate } from '../statistics/estimate';
import type { Matrix } from '../workbook/matrix';
import type { Value } from '../workbook/value';
import type { Declaration, ParameterList, PlainArguments } from './declaration';

/** A figure of the run carries its sampling error. */
export type Figure = Estimate | Value;

export interface StatisticEnvironment {
  /** Does nothing without a message. */
  warn(message: string | undefined): void;
}

/** A function of whole samples. */
export interface StatisticFunction<P extends ParameterList = ParameterList> extends Declaration<P> {
  readonly kind: 'statistic';
  estimate(this: StatisticEnvironment, ...args: PlainArguments<P>): Figure | Matrix<Figure>;
}

export function defineStatistic<const P extends ParameterList>(
  definition: Omit<StatisticFunction<P>, 'kind'>,
): StatisticFunction {
  return { kind: 'statistic', ...definition } as unknown as StatisticFunction;
}
