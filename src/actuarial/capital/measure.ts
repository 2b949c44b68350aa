import type { Estimate } from '../../statistics/estimate';
import type { CoMeasure } from '../../statistics/tailMeasures';
import { heavyTailWarning, wrongEndWarning } from '../../statistics/tailWarning';
import { feeding, withFeeds } from '../../statistics/withFeeds';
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
  /** The moment whose error it shares, where it has no warning of its own. */
  readonly restsOn?: 'mean' | 'spread' | 'bad mean' | 'bad spread';
  of(risk: Risk, ...parameters: number[]): Measured;
}

/** A measure with its parameters. */
export interface Standard {
  readonly measure: Measure;
  readonly parameters: readonly number[];
}

export const measured = ({ measure, parameters }: Standard, risk: Risk): Measured => measure.of(risk, ...parameters);

/** Why a measure of a risk cannot be trusted, if it cannot. */
export function warningOf(standard: Standard, risk: Risk): string | undefined {
  const { parameters, restsOn = 'bad mean' } = standard.measure;
  const { warning } = measured(standard, risk);
  const levels = standard.parameters.filter((_, i) => parameters[i % parameters.length].name === 'p');
  const wrongEnd = levels.map((p) => wrongEndWarning(p, risk.tail)).find(Boolean);
  if (wrongEnd || warning) return wrongEnd ?? warning!();
  const side = restsOn.startsWith('bad') ? risk.tail : undefined;
  return heavyTailWarning(risk.total, restsOn.endsWith('mean') ? 'mean' : 'spread', side);
}

export function sizeOf(standard: Standard, risk: Risk): Estimate {
  const { size, weigh } = measured(standard, risk);
  return size ? size() : weigh()(risk.total);
}

/** The same, but its figures carry the errors of the statistics that feed the samples. It must be an amount of money. */
export function carryingFeeds({ measure, parameters }: Standard): Standard {
  const isQuantile = measure.parameters[0]?.name === 'p' && !measure.isTable;
  function of(risk: Risk, ...given: number[]): Measured {
    const { weigh, size, warning } = measure.of(risk, ...given);
    const scale = (): number => (isQuantile ? 1 : size!().value / weigh()(risk.total).value || 0);
    const fedSize = (): Estimate => withFeeds(size!(), risk.total, (effect) => scale() * weigh()(effect).value);
    return { weigh: () => feeding(weigh()), size: size && fedSize, warning };
  }
  return { measure: { ...measure, of }, parameters };
}
