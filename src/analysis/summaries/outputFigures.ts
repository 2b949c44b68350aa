import { mean, shape, standardDeviation } from '../../statistics/moments';
import { valueAtRisk } from '../../statistics/quantiles';
import type { Sample } from '../../statistics/sample';
import { thinTailWarning } from '../../statistics/tailWarning';
import { type Figure, figureOf, whereDefined } from './figure';

export const PERCENTILES = [0.001, 0.005, 0.01, 0.05, 0.25, 0.5, 0.75, 0.95, 0.99, 0.995, 0.999];

/** In a long run, the share of the variance beyond which one trial is said to dominate it. */
const DOMINANT = { share: 0.1, fromTrials: 1000 };

export interface Moments {
  readonly mean: Figure;
  readonly standardDeviation: Figure;
  /** Absent where the mean cannot be told from zero. */
  readonly coefficientOfVariation: Figure;
  readonly skewness: Figure;
  readonly excessKurtosis: Figure;
}

export const isConstant = ({ summary }: Sample): boolean => summary.min === summary.max;

function dominanceWarning({ summary }: Sample): string | undefined {
  const furthest = Math.max(summary.max - summary.mean, summary.mean - summary.min);
  return summary.count >= DOMINANT.fromTrials && furthest ** 2 > DOMINANT.share * summary.squares
    ? 'One trial makes up over a tenth of the variance, so the moments and their standard errors may be far off. Run more trials, or rely on percentiles.'
    : undefined;
}

export function meanAndSpread(sample: Sample): Pick<Moments, 'mean' | 'standardDeviation'> {
  const figure = (moment: typeof mean): Figure =>
    figureOf(
      () => moment(sample),
      () => dominanceWarning(sample),
    );
  return { mean: figure(mean), standardDeviation: figure(standardDeviation) };
}

export function momentFigures(sample: Sample): Moments {
  const warn = (): string | undefined => dominanceWarning(sample);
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
    () => valueAtRisk(sample, p),
    () => (isConstant(sample) ? undefined : thinTailWarning(sample, p)),
  );
