import { POWERS } from '../../numerics/kernels/instructions';
import { foldInto, powerSums } from '../../numerics/kernels/laneSums';
import { memo } from '../../numerics/memo';
import { scaled } from '../../numerics/vector';
import { Estimate } from '../../statistics/estimate';
import type { Sample } from '../../statistics/sample';
import type { CoMeasure } from '../../statistics/tailMeasures';
import { tieMargin } from '../../statistics/ties';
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

/** How far beyond a threshold a loss may lie, and yet be on it. */
export const marginAt = (risk: Risk, loss: number): number =>
  Math.max(roundingOf(risk), tieMargin(risk.total, risk.sign * loss));

/** A unit in which powers of the excess cannot overflow. */
export const spreadOf = ({ total }: Risk): number => Math.sqrt(total.summary.squares / total.count) || 1;

/** How far either way to move a simulated threshold for the slope in it: about as far as another run might. */
export const reachOf = (risk: Risk, threshold: Estimate): number =>
  Math.max(2 * threshold.standardError, (3 * spreadOf(risk)) / Math.sqrt(risk.total.count));

/** E[f]; or, with a part, E[f × (the part's loss less `centre`)]. */
type Expectation = (part?: Sample, centre?: number) => Estimate;

const ofTable =
  (risk: Risk, table: Float64Array): Expectation =>
  (part, centre) =>
    risk.expect(table, part, centre);

/** `slope` is the same expectation of the leverage's slope in `origin`, whose own error passes into each figure. */
function leverageOf(risk: Risk, expectation: Expectation, origin?: Estimate, slope?: Expectation): Leverage {
  const expect: Expectation = (part, centre) => {
    const direct = expectation(part, centre);
    if (!origin || !slope) return direct;
    return new Estimate(direct.value, () => {
      if (!(origin.standardError > 0)) return direct.deviations;
      return Estimate.sum([direct, origin.times(slope(part, centre).value)]).deviations;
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
  const [rounding, from] = [marginAt(risk, origin.value), origin.value];
  const table = risk.tabulate((loss) => curve(Math.abs(loss - from) <= rounding ? 0 : loss - from));
  let slopes: Float64Array | undefined;
  return leverageOf(risk, ofTable(risk, table), origin, (part, centre) => {
    const reach = reachOf(risk, origin);
    slopes ??= risk.tabulate((loss) => (curve(loss - from - reach) - curve(loss - from + reach)) / (2 * reach));
    return risk.expect(slopes, part, centre);
  });
}

const sumsOfPowers = memo<ReturnType<typeof powerSums>>();
const ofParts = memo<object>();

/** E[(excess / unit)ᴺ] over the excesses above `cut`. One pass over a total and a part serves every power. */
function ofPower(risk: Risk, power: number, unit: number, origin: number, cut: number): Expectation {
  const { total, sign } = risk;
  // A power of two, so that scaling rounds nothing.
  const scale = 2 ** -Math.round(Math.log2(spreadOf(risk)));
  return (part, centre = 0) => {
    const weight = part && { values: part.values, centre };
    const sumsOf = sumsOfPowers(
      ofParts(total.summary, part?.summary, Object),
      `${sign} ${origin} ${cut} ${centre}`,
      () => powerSums(total.values, { sign, origin, cut, scale }, weight),
    );
    return total.averageOf(scaled(foldInto(total.groups, sumsOf(power)), (scale * unit) ** -power));
  };
}

/** The leverage (excess / unit)ᴺ where the loss exceeds `origin`, its mean by default, and 0 elsewhere. */
export function powerLeverage(risk: Risk, power: number, origin = risk.mean(), unit = 1): Leverage {
  if (risk.weights || !Number.isInteger(power) || power < 0 || power >= POWERS)
    return leverage(risk, (excess) => (excess > 0 ? (excess / unit) ** power : 0), origin);
  const beyond = (from: number, cut = 0): Expectation => ofPower(risk, power, unit, from, cut);
  return leverageOf(
    risk,
    beyond(origin.value, power === 0 ? marginAt(risk, origin.value) : roundingOf(risk)),
    origin,
    (part, centre) => {
      const reach = reachOf(risk, origin);
      const [higher, lower] = [reach, -reach].map((step) => beyond(origin.value + step)(part, centre));
      return higher.minus(lower).times(1 / (2 * reach));
    },
  );
}

/** The leverage that is 1 where the loss exceeds a threshold, its mean by default, and 0 elsewhere. */
export const exceeding = (risk: Risk, threshold?: Estimate): Leverage => powerLeverage(risk, 0, threshold);

/** The leverage that a sample gives trial by trial. It must be aligned. */
export const givenLeverage = (risk: Risk, { values }: Sample): Leverage =>
  leverageOf(
    risk,
    ofTable(
      risk,
      risk.tabulate((_, trial) => values[trial]),
    ),
  );

/** Each step is a value of the total, and the leverage from just beyond it to the next worse one. */
export function stepLeverage(risk: Risk, steps: readonly (readonly number[])[]): Leverage {
  const worstFirst = steps
    .map(([total, height]) => [risk.sign * total + marginAt(risk, risk.sign * total), height])
    .sort(([a], [b]) => b - a);
  return leverageOf(
    risk,
    ofTable(
      risk,
      risk.tabulate((loss) => worstFirst.find(([from]) => loss > from)?.[1] ?? 0),
    ),
  );
}
