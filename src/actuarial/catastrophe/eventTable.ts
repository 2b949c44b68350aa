import { DomainError } from '../../statistics/domainError';
import { AggregateLoss } from '../aggregate/aggregateLoss';
import { chanceAbove, type Severity } from '../aggregate/severity';
import { weightedValues } from '../distributions/discrete';
import type { Distribution } from '../distributions/distribution';
import { findFamily } from '../distributions/families';

/** One row of an event loss table. Its loss is lognormal or, if it has an exposure, beta from 0 to that. */
export interface CatastropheEvent {
  /** The mean number a year. */
  readonly rate: number;
  readonly byLine: readonly number[];
  /** These are of its loss to all lines together. */
  readonly mean: number;
  readonly sd: number;
  readonly exposure?: number;
}

/** Both are above 0 only if a loss from 0 to the exposure can have that mean and sd. */
export function betaShapes({ mean, sd, exposure }: CatastropheEvent): [number, number] {
  const size = (mean * (exposure! - mean)) / (sd * sd) - 1;
  return [(size * mean) / exposure!, size * (1 - mean / exposure!)];
}

export const totalRate = (events: readonly CatastropheEvent[]): number =>
  events.reduce((sum, { rate }) => sum + rate, 0);

/** For an event whose sd is above 0. */
export function lossOfEvent(event: CatastropheEvent): Distribution {
  if (event.exposure === undefined) return findFamily('lognormal')!.create(event.mean, event.sd);
  return findFamily('scaledbeta')!.create(...betaShapes(event), 0, event.exposure);
}

function severityOf(events: readonly CatastropheEvent[]): Severity {
  const total = totalRate(events);
  const certain = events.filter(({ sd }) => sd === 0);
  const parts = events
    .filter(({ sd }) => sd > 0)
    .map((event) => ({ rate: event.rate, distribution: lossOfEvent(event) }));
  if (certain.length > 0) {
    const distribution = weightedValues(
      certain.map(({ mean }) => mean),
      certain.map(({ rate }) => rate),
    );
    parts.push({ rate: totalRate(certain), distribution });
  }
  return parts.map(({ rate, distribution }) => ({ weight: rate / total, distribution, retention: 0, limit: Infinity }));
}

/** The chance that the year's largest event is above an amount. Every rate must be above 0. */
export const occurrenceExceedance = (events: readonly CatastropheEvent[], amount: number): number =>
  -Math.expm1(-totalRate(events) * chanceAbove(severityOf(events), amount));

/** Each uncertain event is laid on the whole grid, so many of them get a coarser one. */
const [MOST_UNCERTAIN, FEW_UNCERTAIN] = [2000, 8];

/** The chance that the year's total is above an amount. */
export function aggregateExceedance(events: readonly CatastropheEvent[], amount: number): number {
  const uncertain = events.filter(({ sd }) => sd > 0).length;
  if (uncertain > MOST_UNCERTAIN) {
    throw new DomainError(
      'The exact aggregate curve takes at most 2,000 events that have an sd. Simulate the table with DFA.LOSSES.',
    );
  }
  const size = uncertain > FEW_UNCERTAIN ? 2 ** 12 : undefined;
  return 1 - new AggregateLoss({ mean: totalRate(events), contagion: 0 }, severityOf(events), size).cdf(amount);
}
