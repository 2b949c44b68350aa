import { addScaled } from '../../numerics/vector';
import type { Tail } from '../../statistics/ranking';
import { Sample, totalOf } from '../../statistics/sample';
import { Risk, withProbabilities } from './risk';

/** A remainder within this share of a trial's gross amounts is only rounding. */
const ROUNDING = 1e-12;

/** A total and its parts, aligned. */
export interface Portfolio {
  readonly risk: Risk;
  /** They add up to the total. Where a total was given, the last is what the others leave of it. */
  readonly parts: readonly Sample[];
  /** Says so, if the parts that were given do not add up to the total that was given. */
  readonly warning?: string;
}

export interface PortfolioOptions {
  readonly total?: Sample;
  readonly probabilities?: Sample;
}

function remainderOf(total: Sample, parts: readonly Sample[]): Sample {
  const remainder = addScaled(total.values.slice(), -1, totalOf(parts).values);
  const gross = new Float64Array(remainder.length);
  for (const { values } of parts) for (let i = 0; i < gross.length; i++) gross[i] += Math.abs(values[i]);
  for (let i = 0; i < gross.length; i++) if (Math.abs(remainder[i]) <= ROUNDING * gross[i]) remainder[i] = 0;
  return new Sample(remainder, total.groups);
}

export function portfolioOf(given: readonly Sample[], tail: Tail, options: PortfolioOptions = {}): Portfolio {
  const { total, probabilities } = options;
  const { samples, weights } = withProbabilities(total ? [...given, total] : given, probabilities);
  if (!total) return { risk: new Risk(totalOf(samples), tail, weights), parts: samples };
  const [parts, whole] = [samples.slice(0, -1), samples.at(-1)!];
  const remainder = remainderOf(whole, parts);
  const gap = Math.max(-remainder.summary.min, remainder.summary.max);
  const warning = `The parts do not add up to the total: they miss it by up to ${Number(gap.toPrecision(4))}. The remainder is shown as one more part.`;
  return { risk: new Risk(whole, tail, weights), parts: [...parts, remainder], warning: gap > 0 ? warning : undefined };
}
