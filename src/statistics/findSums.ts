import { addScaled, finiteValues, sum, sumOfSquares } from '../numerics/vector';
import { aligned, Sample } from './sample';

/** With no more outputs than this, every subset is tried; with more, only neighbours along rows or down columns. */
export const MOST_SEARCHED_IN_FULL = 12;
const PROBED_TRIALS = 256;
const ROUNDING = 1e-12;
/** A total that is not exact may miss by this share of its sd, judged on at least so many trials. */
const [NEARLY, FEWEST_TO_JUDGE] = [0.02, 20];

/** A sample, and where it stands. */
interface Placed {
  readonly sample: Sample;
  readonly address?: { readonly column: number };
}

export interface Sum<T extends Placed> {
  readonly total: T;
  readonly parts: readonly T[];
}

function sumsTo(columns: readonly Float64Array[], expected: Float64Array): boolean {
  for (let trial = 0; trial < expected.length; trial++) {
    let added = 0;
    let gross = 0;
    for (let part = 0; part < columns.length; part++) {
      const x = columns[part][trial];
      added += x;
      gross += Math.abs(x);
    }
    const agrees =
      added - added === 0 ? Math.abs(added - expected[trial]) <= ROUNDING * gross : !Number.isFinite(expected[trial]);
    if (!agrees) return false;
  }
  return true;
}

/** Whether the parts make the total in every trial, and fail to be numbers in the same trials. */
export const addsUp = ({ total, parts }: Sum<Placed>): boolean =>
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

function signatureOf({ sample }: Placed): Signature {
  const { mean, min, max } = sample.summary;
  const probed = sample.values.subarray(0, PROBED_TRIALS);
  const value = probed.reduce((sum, x, i) => sum + (x * Math.sin(i + 1)) / PROBED_TRIALS, mean);
  return { value, scale: Math.max(-min, max) };
}

interface Signed<T extends Placed = Placed> extends Signature {
  readonly output: T;
}

/** Calls `visit` with the summed signature of each set of two or more outputs that is worth trying. */
function visitSets<S extends Signed>(all: readonly S[], visit: (sum: Signature, members: readonly S[]) => void): void {
  const members: S[] = [];
  const extend = ({ value, scale }: Signature, next: S): Signature => {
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
  const byColumn = all.toSorted((a, b) => (a.output.address?.column ?? 0) - (b.output.address?.column ?? 0));
  for (const order of [all, byColumn]) {
    for (let start = 0; start < order.length; start++) {
      order.slice(start).reduce(extend, NOTHING);
      members.length = 0;
    }
  }
}

/** Those of `sorted` whose signature is `value`, but for rounding. */
function matches<S extends Signed>(sorted: readonly S[], { value, scale }: Signature): S[] {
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
export function findSums<T extends Placed>(outputs: readonly T[], most: number): Sum<T>[] {
  const signed = outputs
    .filter(({ sample }) => sample.isComplete)
    .map((output) => ({ output, ...signatureOf(output) }))
    .filter(({ scale }) => scale > 0);
  const totals = signed
    .filter(({ output }) => output.sample.summary.min < output.sample.summary.max)
    .sort((a, b) => a.value - b.value);
  const finest = new Map<Signed<T>, T[]>();
  visitSets(signed, (sum, members) => {
    for (const total of matches(totals, sum)) {
      if (members.length <= (finest.get(total)?.length ?? 0) || members.includes(total)) continue;
      finest.set(
        total,
        members.map(({ output }) => output),
      );
    }
  });
  const sums: Sum<T>[] = [];
  for (const [{ output: total }, parts] of [...finest].sort(([, a], [, b]) => b.length - a.length)) {
    const isSubtotal = sums.some((sum) => parts.every((part) => sum.parts.includes(part)));
    if (!isSubtotal && addsUp({ total, parts }) && sums.push({ total, parts }) === most) break;
  }
  return sums;
}

/** The part that moves as the sum of all the others does, as a total that is rounded or has a fixed amount added. */
function nearlyTotal<T extends Placed>(all: readonly T[]): Sum<T> | undefined {
  const probes = all.map(({ sample }) => sample.values.subarray(0, PROBED_TRIALS));
  const whole = probes.reduce((total, values) => addScaled(total, 1, values), new Float64Array(probes[0].length));
  const squares = (values: Float64Array): number => sumOfSquares(values, sum(values) / values.length);
  const at = probes.findIndex(
    (values) => squares(addScaled(whole.slice(), -2, values)) < NEARLY ** 2 * squares(values),
  );
  const parts = all.filter((_, i) => i !== at && squares(probes[i]) > 0);
  return at >= 0 && parts.length > 1 && whole.length >= FEWEST_TO_JUDGE ? { total: all[at], parts } : undefined;
}

/** A warning if one of some parts is the sum of others, which are then counted twice. */
export function totalAmongParts(
  given: readonly { readonly name: string; readonly sample: Sample }[],
): string | undefined {
  const samples = aligned(given.map(({ sample }) => sample));
  const numbers = samples.map((sample) => (sample.isComplete ? sample : new Sample(finiteValues(sample.values))));
  const named = given.map(({ name }, i) => ({ name, sample: numbers[i] }));
  const found = findSums(named, 1).at(0) ?? nearlyTotal(named);
  if (!found) return undefined;
  const [first, last] = [found.parts[0].name, found.parts.at(-1)!.name];
  const others =
    found.parts.length === 2 ? `${first} and ${last}` : `${found.parts.length} other parts, from ${first} to ${last}`;
  return `${found.total.name} is among the parts, but is the sum of ${others}, so those count twice. Leave it out.`;
}
