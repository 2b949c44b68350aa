import { DomainError } from '../../statistics/domainError';
import { Estimate } from '../../statistics/estimate';
import { combined, type Sample } from '../../statistics/sample';
import { settled } from '../../statistics/settled';
import { sharesOf } from '../../statistics/shares';
import { roundingOf } from './leverage';
import { measured, sizeOf, type Standard } from './measure';
import { percentileLayers } from './percentileLayer';
import type { Portfolio } from './portfolio';
import type { Risk } from './risk';
import { shapleyValues } from './shapley';
import { covariances } from './surplus';

interface Method {
  readonly title: string;
  /** Whether its figures add up to the measure. Otherwise they are scaled to it. */
  addsUp(standard: Standard, risk: Risk): boolean;
  figures(standard: Standard, portfolio: Portfolio): Estimate[];
}

/** The measure of another total on the same trials. */
export function sizeOn(standard: Standard, risk: Risk, total: Sample): Estimate {
  if (standard.measure.parameters[0]?.name === 'price')
    throw new DomainError(
      'A price is that of the whole. Find the parameter with DFA.CALIBRATE, and allocate with that.',
    );
  if (total.summary.min === 0 && total.summary.max === 0) return new Estimate(0);
  return settled(sizeOf(standard, risk.on(total)));
}

function marginals(standard: Standard, { risk, parts }: Portfolio): Estimate[] {
  const whole = sizeOf(standard, risk);
  return parts.map((part) => whole.minus(sizeOn(standard, risk, combined(risk.total, -1, part))));
}

function byLayer(standard: Standard, { risk, parts }: Portfolio): Estimate[] {
  const { from, title } = standard.measure;
  if (!from) throw new DomainError(`Percentile layers share out an amount of capital, which "${title}" is not.`);
  return parts.map(percentileLayers(risk, sizeOf(standard, risk), from === 'mean'));
}

export const METHODS = {
  comeasure: {
    title: 'Co-measure',
    addsUp: (standard, risk) => !measured(standard, risk).size,
    figures: (standard, { risk, parts }) => parts.map(measured(standard, risk).weigh()),
  },
  covariance: {
    title: 'Covariance',
    addsUp: () => false,
    figures: (_, { risk, parts }) => parts.map(covariances(risk)),
  },
  marginal: { title: 'Marginal', addsUp: () => false, figures: marginals },
  standalone: {
    title: 'Stand-alone',
    addsUp: () => false,
    figures: (standard, { risk, parts }) => parts.map((part) => sizeOn(standard, risk, part)),
  },
  shapley: {
    title: 'Shapley',
    addsUp: () => true,
    figures: (standard, { risk, parts }) => shapleyValues(parts, (total) => sizeOn(standard, risk, total)),
  },
  layer: { title: 'Percentile layer', addsUp: () => true, figures: byLayer },
} satisfies Record<string, Method>;

export type MethodName = keyof typeof METHODS;

export const METHOD_NAMES = Object.keys(METHODS) as MethodName[];

/** What rounding alone may leave of an amount of money. */
const noiseOf = ({ measure }: Standard, { risk }: Portfolio): number => (measure.from ? roundingOf(risk) : 0);

/** Each part's share of the measure. Throws where the total is too near zero. */
export const allocatedShares = (standard: Standard, portfolio: Portfolio, method: MethodName): Estimate[] =>
  sharesOf(METHODS[method].figures(standard, portfolio), method === 'covariance' ? 0 : noiseOf(standard, portfolio));

/** Each part's amount of the measure. The amounts add up to it. */
export function allocatedAmounts(standard: Standard, portfolio: Portfolio, name: MethodName): Estimate[] {
  const method: Method = METHODS[name];
  if (method.addsUp(standard, portfolio.risk)) return method.figures(standard, portfolio);
  const size = sizeOf(standard, portfolio.risk);
  if (Math.abs(size.value) <= noiseOf(standard, portfolio)) return portfolio.parts.map(() => new Estimate(0));
  return allocatedShares(standard, portfolio, name).map((share) =>
    Estimate.derived(share.value * size.value, [
      [size.value, share],
      [share.value, size],
    ]),
  );
}
