import { leastWhole } from '../numerics/leastWhole';
import { boundedCache } from '../numerics/memo';
import type { Column } from './column';
import type { Columns } from './columns';
import { SMALLEST_UNIFORM } from './graph';

export interface CountLaw {
  /** Names the distribution and all its parameters. Equal keys share a table. */
  readonly key: string;
  /** The least and greatest whole values. The greatest may be infinite. */
  readonly low: number;
  readonly high: number;
  /** P(X ≤ x) at a whole x. */
  cdf(x: number): number;
}

/** A longer table takes more time to build than it saves. */
const MOST_STEPS = 2 ** 17;

const bits = new BigInt64Array(1);
const double = new Float64Array(bits.buffer);

function nextAbove(x: number): number {
  double[0] = x;
  bits[0]++;
  return double[0];
}

/** `rank` counts the entries at most u, and a step at exactly u must not count, so each is raised by one digit. */
function stepsOf(count: number, cumulative: (index: number) => number): Float64Array {
  const steps = new Float64Array(count);
  for (let i = 0, reached = 0; i < count; i++) steps[i] = nextAbove((reached = Math.max(reached, cumulative(i))));
  return steps;
}

const cachedCounts = boundedCache<{ first: number; steps: Float64Array } | undefined>();

/** The least whole x with F(x) ≥ `u`, for u inside (0, 1). Gives `undefined` if the table would be too long. */
export function tabulateDiscrete(c: Columns, u: Column, law: CountLaw): Column | undefined {
  const leastProbability = u.low >= SMALLEST_UNIFORM ? SMALLEST_UNIFORM : Number.MIN_VALUE;
  const table = cachedCounts(`${law.key} ${leastProbability}`, () => {
    const first = leastWhole((x) => law.cdf(x) >= leastProbability, law.low, law.high);
    const last = leastWhole((x) => law.cdf(x) >= 1 - SMALLEST_UNIFORM, first, Math.min(law.high, first + MOST_STEPS));
    if (!(last - first < MOST_STEPS && last < Number.MAX_SAFE_INTEGER)) return undefined;
    return { first, steps: stepsOf(last - first, (i) => law.cdf(first + i)) };
  });
  if (!table) return undefined;
  return table.steps.length === 0 ? c.unlessFailed(u, table.first) : c.add(c.read('rank', u, table.steps), table.first);
}
