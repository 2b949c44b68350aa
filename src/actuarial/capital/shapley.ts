import { streamKeys, uniformAt } from '../../numerics/streams';
import { addScaled } from '../../numerics/vector';
import { DomainError } from '../../statistics/domainError';
import { Estimate } from '../../statistics/estimate';
import { combined, type Sample } from '../../statistics/sample';

export const MOST_PARTS_EXACT = 10;
/** Each order of joining is also taken backwards, which cancels much of its noise. */
const ORDER_PAIRS = 45;
/** Coalitions × trials. */
const MOST_WORK = 5e9;
/** As many as any run has, so that a pasted sample's error of sampled orders can pass through formulas. */
const GROUPS_IF_PASTED = 1024;

type Worth = (total: Sample) => Estimate;

export const coalitionsFor = (parts: number): number =>
  parts <= MOST_PARTS_EXACT ? 2 ** parts : 2 * ORDER_PAIRS * parts;

const joined = (coalition: Sample | undefined, part: Sample): Sample =>
  coalition ? combined(coalition, 1, part) : part;

/** A running sum of estimates that keeps none of their samples. */
class Tally {
  value = 0;
  constructor(readonly deviations: Float64Array) {}

  add(factor: number, { value, deviations }: Estimate): void {
    this.value += factor * value;
    addScaled(this.deviations, factor, deviations);
  }
}

/** The chance that a part joins just after one given coalition of each size. */
function joiningChances(count: number): number[] {
  const chances = [1 / count];
  for (let size = 1; size < count; size++) chances.push((chances[size - 1] * size) / (count - size));
  return chances;
}

/** Shapley values from the worth of every coalition, the empty one included. Bit i of its index stands for part i. */
export function shapleyOfCoalitions(worths: readonly Estimate[]): Estimate[] {
  const parts = [...Array(Math.log2(worths.length)).keys()];
  const chances = joiningChances(parts.length);
  return parts.map((part) =>
    Estimate.sum(
      worths.map((worth, coalition) => {
        const size = parts.filter((each) => coalition & (1 << each)).length;
        return worth.times(coalition & (1 << part) ? chances[size - 1] : -chances[size]);
      }),
    ),
  );
}

function exact(parts: readonly Sample[], worth: Worth, tallies: readonly Tally[]): void {
  const count = parts.length;
  const chances = joiningChances(count);
  const visit = (coalition: Sample | undefined, members: readonly number[]): void => {
    for (let next = (members.at(-1) ?? -1) + 1; next < count; next++) {
      const [larger, within] = [joined(coalition, parts[next]), [...members, next]];
      const value = worth(larger);
      tallies.forEach((tally, i) =>
        tally.add(within.includes(i) ? chances[within.length - 1] : -chances[within.length], value),
      );
      visit(larger, within);
    }
  };
  visit(undefined, []);
}

/** ±1 by group, in a pattern for each pair of orders that is orthogonal to the others: a Walsh function. */
function signOf(pair: number, group: number): number {
  let sign = 1;
  for (let bits = group & (1 + pair + Math.floor(pair / 15)); bits > 0; bits &= bits - 1) sign = -sign;
  return sign;
}

function sampled(parts: readonly Sample[], worth: Worth, tallies: readonly Tally[]): void {
  const key = streamKeys(1)('Shapley orders');
  const byPair = Array.from({ length: ORDER_PAIRS }, (_, pair) => {
    const draws = parts.map((_, i) => uniformAt(key, pair * parts.length + i));
    const order = [...parts.keys()].sort((a, b) => draws[a] - draws[b]);
    const gains = new Float64Array(parts.length);
    for (const joiners of [order, order.toReversed()]) {
      let coalition: Sample | undefined;
      let before = new Estimate(0);
      for (const i of joiners) {
        const after = worth((coalition = joined(coalition, parts[i])));
        tallies[i].add(0.5 / ORDER_PAIRS, after.minus(before));
        gains[i] += (after.value - before.value) / 2;
        before = after;
      }
    }
    return gains;
  });
  // The error of sampling the orders joins that of the trials.
  tallies.forEach(({ value, deviations }, i) => {
    const scale = 1 / Math.sqrt(ORDER_PAIRS * (ORDER_PAIRS - 1) * deviations.length);
    for (let group = 0; group < deviations.length; group++)
      byPair.forEach((gains, pair) => (deviations[group] += signOf(pair, group) * scale * (gains[i] - value)));
  });
}

/** What each part adds to the worth of those before it, over all orders of joining (Shapley, 1953), or a sample of them. */
export function shapleyValues(parts: readonly Sample[], worth: Worth): Estimate[] {
  const { groups, values } = parts[0];
  if (coalitionsFor(parts.length) * values.length > MOST_WORK)
    throw new DomainError('Shapley values for so many parts and trials would take too long. Use fewer of either.');
  const isExact = parts.length <= MOST_PARTS_EXACT;
  const length = groups === 1 && !isExact ? GROUPS_IF_PASTED : Math.min(groups, values.length);
  const tallies = parts.map(() => new Tally(new Float64Array(length)));
  (isExact ? exact : sampled)(parts, worth, tallies);
  return tallies.map(({ value, deviations }) => new Estimate(value, () => deviations));
}
