import type { Estimate } from '../../statistics/estimate';
import { covariance, mean, shape, standardDeviation } from '../../statistics/moments';
import { valueAtRisk } from '../../statistics/quantiles';
import type { Sample } from '../../statistics/sample';
import { valueAtRiskBand } from '../../statistics/tailMeasures';
import { heavyTailWarning, thinTailWarning } from '../../statistics/tailWarning';
import { feeding, withFeeds } from '../../statistics/withFeeds';
import { type Figure, figureOf, whereDefined } from './figure';

export const PERCENTILES = [0.001, 0.005, 0.01, 0.05, 0.25, 0.5, 0.75, 0.95, 0.99, 0.995, 0.999];

export interface Moments {
  readonly mean: Figure;
  readonly standardDeviation: Figure;
  /** Absent where the mean cannot be told from zero. */
  readonly coefficientOfVariation: Figure;
  readonly skewness: Figure;
  readonly excessKurtosis: Figure;
}

export const isConstant = ({ summary }: Sample): boolean => summary.min === summary.max;

function spreadOf(sample: Sample): Estimate {
  const spread = standardDeviation(sample);
  return withFeeds(spread, sample, (effect) => covariance(sample, effect).value / spread.value || 0);
}

export function meanAndSpread(sample: Sample): Pick<Moments, 'mean' | 'standardDeviation'> {
  const figure = (moment: typeof mean, of: 'mean' | 'spread'): Figure =>
    figureOf(
      () => moment(sample),
      () => heavyTailWarning(sample, of),
    );
  return { mean: figure(feeding(mean), 'mean'), standardDeviation: figure(spreadOf, 'spread') };
}

export function momentFigures(sample: Sample): Moments {
  const warn = (): string | undefined => heavyTailWarning(sample, 'spread');
  const { mean: centre, standardDeviation: spread } = meanAndSpread(sample);
  const higher = whereDefined(() => shape(sample));
  const isClearOfZero = centre.estimate && Math.abs(centre.estimate.value) > 4 * centre.estimate.standardError;
  return {
    mean: centre,
    standardDeviation: spread,
    coefficientOfVariation: figureOf(
      () =>
        isClearOfZero ? spread.estimate?.over(centre.estimate).times(Math.sign(centre.estimate.value)) : undefined,
      warn,
    ),
    skewness: figureOf(() => higher?.skewness, warn),
    excessKurtosis: figureOf(() => higher?.excessKurtosis, warn),
  };
}

export const percentileFigure = (sample: Sample, p: number): Figure =>
  figureOf(
    () =>
      withFeeds(valueAtRisk(sample, p), sample, (effect) =>
        isConstant(effect) ? effect.summary.mean : valueAtRiskBand(sample, p)(effect).value,
      ),
    () => (isConstant(sample) ? undefined : thinTailWarning(sample, p)),
  );
