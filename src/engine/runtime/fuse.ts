import { type Column, constantOf, numbersFor } from '../../ir/column';
import type { ElementwiseOperation } from '../../numerics/kernels/elementwise';

/** A column to be calculated, perhaps by one kernel that also does the work of its private arguments. */
export interface Job {
  readonly column: Column;
  readonly fused?: 'multiplyAdd' | 'weightedSum' | 'clamp';
  /** For a weighted sum: where it starts from, then each column and its constant weight. */
  readonly args: readonly Column[];
}

/** A weighted sum needs all its columns at once, so a long one is cut into pieces that fit in cache. */
const MOST_TERMS = 16;

const is = (column: Column, operation: ElementwiseOperation): boolean =>
  column.recipe.kind === 'elementwise' && column.recipe.operation === operation;

/** The jobs for `roots` and the `columns` behind them, in the order of those. Fusing keeps every rounding, so it changes no result. */
export function fuse(roots: readonly Column[], columns: readonly Column[]): Job[] {
  const [uses, absorbed] = [numbersFor(roots), numbersFor(roots)];
  const use = ({ id }: Column): number => uses[id]++;
  roots.forEach(use);
  columns.forEach(({ args }) => args.forEach(use));

  const isPrivateTo = (column: Column, arg: Column, operation: ElementwiseOperation): boolean =>
    uses[arg.id] === 1 && is(arg, operation) && arg.perClaim === column.perClaim;

  /** Takes in a private argument made by `inner`, for an operation whose arguments may change places. */
  function fusePair(column: Column, inner: ElementwiseOperation, fused: Job['fused']): Job {
    const { args } = column;
    const at = isPrivateTo(column, args[1], inner) ? 1 : isPrivateTo(column, args[0], inner) ? 0 : -1;
    if (at < 0) return { column, fused: undefined, args };
    absorbed[args[at].id] = 1;
    return { column, fused, args: [args[at].args[0], args[at].args[1], args[1 - at]] };
  }

  /** Which argument of an addition's second term is a constant weight, or −1. */
  function weightIn(link: Column): number {
    const term = link.args[1];
    if (!isPrivateTo(link, term, 'multiply')) return -1;
    return constantOf(term.args[0]) !== undefined ? 0 : constantOf(term.args[1]) !== undefined ? 1 : -1;
  }

  const goesOn = (link: Column): boolean =>
    weightIn(link) >= 0 && isPrivateTo(link, link.args[0], 'add') && weightIn(link.args[0]) >= 0;

  function fuseSum(column: Column): Job {
    if (!goesOn(column)) return fusePair(column, 'multiply', 'multiplyAdd');
    const links = [column];
    for (let link = column; links.length < MOST_TERMS && goesOn(link);) links.push((link = link.args[0]));
    const args = [links[links.length - 1].args[0]];
    for (const link of links.reverse()) {
      const [term, weight] = [link.args[1], weightIn(link)];
      absorbed[link.id] = absorbed[term.id] = 1;
      args.push(term.args[1 - weight], term.args[weight]);
    }
    return { column, fused: 'weightedSum', args };
  }

  const jobs: Job[] = [];
  for (let i = columns.length - 1; i >= 0; i--) {
    const column = columns[i];
    if (absorbed[column.id]) continue;
    if (is(column, 'add')) jobs.push(fuseSum(column));
    else
      jobs.push(is(column, 'min') ? fusePair(column, 'max', 'clamp') : { column, fused: undefined, args: column.args });
  }
  return jobs.reverse();
}
