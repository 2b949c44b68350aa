import type { Tail } from '../../statistics/ranking';
import type { Sample } from '../../statistics/sample';
import { sharesOf } from '../../statistics/shares';
import { tailShare, tailValueAtRisk } from '../../statistics/tailMeasures';
import { tailWarning } from '../../statistics/tailWarning';
import { feeding } from '../../statistics/withFeeds';
import { type Figure, figureOf, whereDefined } from './figure';
import { percentileFigure } from './outputFigures';

/** The sizes of tail that a report shows: those of Kreps (2005), and 1 in 200. */
export const TAIL_SIZES = [0.1, 0.05, 0.02, 0.01, 0.005, 0.004, 0.002, 0.001];

export interface TailAllocation {
  readonly valueAtRisk: Figure;
  readonly tailValueAtRisk: Figure;
  /** Each part's mean over the total's tail. */
  readonly amounts: readonly Figure[];
  /** Absent where the total is too near zero for shares to mean anything. */
  readonly shares?: readonly Figure[];
}

/** The mean of the most extreme `size` of the trials. */
export function tvarFigure(sample: Sample, size: number, tail: Tail): Figure {
  const p = tailShare(size, tail);
  const edge = percentileFigure(sample, p);
  const extreme = tail === 'lower' ? sample.summary.min : sample.summary.max;
  // A tail that is all one value, as in a layer's loss-free years, needs no weighing of its many ties.
  if (edge.estimate?.value === extreme && edge.estimate.standardError === 0) return edge;
  return figureOf(
    () => feeding(tailValueAtRisk(sample, p, tail))(sample),
    () => tailWarning(sample, p, tail),
  );
}

/** The samples must be aligned. */
export function tailAllocation(total: Sample, parts: readonly Sample[], size: number, tail: Tail): TailAllocation {
  const p = tailShare(size, tail);
  const ofTotal = tvarFigure(total, size, tail);
  const { warning } = ofTotal;
  const amounts = parts.map(feeding(tailValueAtRisk(total, p, tail)));
  return {
    valueAtRisk: percentileFigure(total, p),
    tailValueAtRisk: ofTotal,
    amounts: amounts.map((estimate) => ({ estimate, warning })),
    shares: whereDefined(() => sharesOf(amounts))?.map((estimate) => ({ estimate, warning })),
  };
}
