import type { Output } from '../../engine/run/simulation';
import { isConstant } from './outputFigures';

/** With no more outputs than this, every subset is tried; with more, only neighbours along rows or down columns. */
export const MOST_SEARCHED_IN_FULL = 12;
const PROBED_TRIALS = 256;
const ROUNDING = 1e-12;

export interface Sum {
  readonly total: Output;
  readonly parts: readonly Output[];
}

function sumsTo(columns: readonly Float64Array[], expected: Float64Array): boolean {
  for (let trial = 0; trial < expected.length; trial++) {
    let sum = 0;
    let gross = 0;
    for (let part = 0; part < columns.length; part++) {
      const x = columns[part][trial];
      sum += x;
      gross += Math.abs(x);
    }
    const agrees =
      sum - sum === 0 ? Math.abs(sum - expected[trial]) <= ROUNDING * gross : !Number.isFinite(expected[trial]);
    if (!agrees) return false;
  }
  return true;
}

/** Whether the parts make the total in every trial, and fail to be numbers in the same trials. */
export const addsUp = ({ total, parts }: Sum): boolean =>
  sumsTo(
    parts.map(({ sample }) => sample.values),
    total.sample.values,
  );

/** Linear in a sample, so a total's signature is the sum of its parts'. `scale` bounds its rounding. */
interface Signature {
  readonly value: number;
  readonly scale: number;
}

const NOTHING: Signature = { value: 0, scale: 0 };

function signatureOf({ sample }: Output): Signature {
  const { mean, min, max } = sample.summary;
  const probed = sample.values.subarray(0, PROBED_TRIALS);
  const value = probed.reduce((sum, x, i) => sum + (x * Math.sin(i + 1)) / PROBED_TRIALS, mean);
  return { value, scale: Math.max(-min, max) };
}

interface Signed extends Signature {
  readonly output: Output;
}

/** Calls `visit` with the summed signature of each set of two or more outputs that is worth trying. */
function visitSets(all: readonly Signed[], visit: (sum: Signature, members: readonly Signed[]) => void): void {
  const members: Signed[] = [];
  const extend = ({ value, scale }: Signature, next: Signed): Signature => {
    const sum = { value: value + next.value, scale: scale + next.scale };
    if (members.push(next) > 1) visit(sum, members);
    return sum;
  };
  const subsets = (sum: Signature, from: number): void => {
    for (let i = from; i < all.length; i++) {
      subsets(extend(sum, all[i]), i + 1);
      members.pop();
    }
  };
  if (all.length <= MOST_SEARCHED_IN_FULL) return subsets(NOTHING, 0);
  const byColumn = all.toSorted((a, b) => a.output.address.column - b.output.address.column);
  for (const order of [all, byColumn]) {
    for (let start = 0; start < order.length; start++) {
      order.slice(start).reduce(extend, NOTHING);
      members.length = 0;
    }
  }
}

/** Those of `sorted` whose signature is `value`, but for rounding. */
function matches(sorted: readonly Signed[], { value, scale }: Signature): Signed[] {
  const firstFrom = (limit: number): number => {
    let [low, high] = [0, sorted.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (sorted[middle].value < limit) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  return sorted.slice(firstFrom(value - ROUNDING * scale), firstFrom(value + ROUNDING * scale));
}

/**
 * The outputs that are the sum of others in every trial, those with most parts first, and without subtotals. The
 * outputs come in reading order.
 */
export function findSums(outputs: readonly Output[], most: number): Sum[] {
  const signed = outputs
    .filter(({ sample }) => sample.isComplete)
    .map((output) => ({ output, ...signatureOf(output) }))
    .filter(({ scale }) => scale > 0);
  const totals = signed.filter(({ output }) => !isConstant(output.sample)).sort((a, b) => a.value - b.value);
  const finest = new Map<Signed, Output[]>();
  visitSets(signed, (sum, members) => {
    for (const total of matches(totals, sum)) {
      if (members.length <= (finest.get(total)?.length ?? 0) || members.includes(total)) continue;
      finest.set(
        total,
        members.map(({ output }) => output),
      );
    }
  });
  const sums: Sum[] = [];
  for (const [{ output: total }, parts] of [...finest].sort(([, a], [, b]) => b.length - a.length)) {
    const isSubtotal = sums.some((sum) => parts.every((part) => sum.parts.includes(part)));
    if (!isSubtotal && addsUp({ total, parts }) && sums.push({ total, parts }) === most) break;
  }
  return sums;
}
