import { memo } from '../../numerics/memo';
import { Estimate } from '../../statistics/estimate';
import type { Sample } from '../../statistics/sample';
import type { CoMeasure } from '../../statistics/tailMeasures';
import type { Risk } from './risk';

/** A loss this near a threshold, as a share of the largest, is on it: only rounding tells them apart. */
const ROUNDING = 1e-13;

/** A function L of the total loss, which weighs the total and each part alike (Kreps, 2005). */
export interface Leverage {
  /** E[L] */
  mean(): Estimate;
  /** E[part × L] */
  readonly weighted: CoMeasure;
  /** E[(part − its mean) × L], the risk load. */
  readonly load: CoMeasure;
}

export const roundingOf = ({ total: { summary } }: Risk): number => ROUNDING * Math.max(-summary.min, summary.max);

/** A unit in which powers of the excess cannot overflow. */
export const spreadOf = ({ total }: Risk): number => Math.sqrt(total.summary.squares / total.count) || 1;

/** How far either way to move a simulated threshold for the slope in it: about as far as another run might. */
export const reachOf = (risk: Risk, threshold: Estimate): number =>
  Math.max(2 * threshold.standardError, (3 * spreadOf(risk)) / Math.sqrt(risk.total.count));

/** `slopes` tabulates the leverage's slope in `origin`, whose own error passes into each figure. */
function leverageOfTable(risk: Risk, table: Float64Array, origin?: Estimate, slopes?: () => Float64Array): Leverage {
  const expect = (part?: Sample, centre?: number): Estimate => {
    const direct = risk.expect(table, part, centre);
    if (!origin || !slopes) return direct;
    return new Estimate(direct.value, () => {
      if (!(origin.standardError > 0)) return direct.deviations;
      return Estimate.sum([direct, origin.times(risk.expect(slopes(), part, centre).value)]).deviations;
    });
  };
  let known: Estimate | undefined;
  const mean = (): Estimate => (known ??= expect());
  return {
    mean,
    weighted: (part) => expect(part),
    load(part) {
      const centre = risk.mean(part);
      const direct = expect(part, centre.value);
      return Estimate.derived(direct.value, [
        [1, direct],
        [-mean().value, centre],
      ]);
    },
  };
}

/** The leverage that is `curve` of the total loss's excess over `origin`, which is its mean by default. */
export function leverage(risk: Risk, curve: (excess: number) => number, origin = risk.mean()): Leverage {
  const [rounding, from] = [roundingOf(risk), origin.value];
  const table = risk.tabulate((loss) => curve(Math.abs(loss - from) <= rounding ? 0 : loss - from));
  let slopes: Float64Array | undefined;
  return leverageOfTable(risk, table, origin, () => {
    const reach = reachOf(risk, origin);
    return (slopes ??= risk.tabulate(
      (loss) => (curve(loss - from - reach) - curve(loss - from + reach)) / (2 * reach),
    ));
  });
}

const remember = memo<Leverage>();

/** A leverage holds a number for each trial, so the measures of one total make each `name` once. */
export function sharedLeverage(risk: Risk, name: string, make: () => Leverage): Leverage {
  return risk.weights ? make() : remember(risk.total, `${risk.tail} ${name}`, make);
}

/** The leverage that is 1 where the loss exceeds a threshold, its mean by default, and 0 elsewhere. */
export function exceeding(risk: Risk, threshold?: Estimate): Leverage {
  const make = (): Leverage => leverage(risk, (excess) => +(excess > 0), threshold);
  return threshold ? make() : sharedLeverage(risk, 'downside 0', make);
}

/** The leverage that a sample gives trial by trial. It must be aligned. */
export const givenLeverage = (risk: Risk, { values }: Sample): Leverage =>
  leverageOfTable(
    risk,
    risk.tabulate((_, trial) => values[trial]),
  );

/** Each step is a value of the total, and the leverage from just beyond it to the next worse one. */
export function stepLeverage(risk: Risk, steps: readonly (readonly number[])[]): Leverage {
  const rounding = roundingOf(risk);
  const worstFirst = steps.map(([total, height]) => [risk.sign * total, height]).sort(([a], [b]) => b - a);
  return leverageOfTable(
    risk,
    risk.tabulate((loss) => worstFirst.find(([from]) => loss > from + rounding)?.[1] ?? 0),
  );
}
