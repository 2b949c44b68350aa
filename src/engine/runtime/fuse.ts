import { ancestorsOf, type Column, constantOf } from '../../ir/column';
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

/** The jobs behind `roots`, arguments first. Fusing keeps every rounding, so it changes no result. */
export function fuse(roots: readonly Column[]): Job[] {
  const columns = ancestorsOf(roots);
  const uses = new Map<Column, number>();
  for (const { args } of [{ args: roots }, ...columns]) for (const arg of args) uses.set(arg, (uses.get(arg) ?? 0) + 1);
  const absorbed = new Set<Column>();

  const isPrivateTo = (column: Column, arg: Column, operation: ElementwiseOperation): boolean =>
    is(arg, operation) && uses.get(arg) === 1 && arg.perClaim === column.perClaim;

  /** Takes in a private argument made by `inner`, for an operation whose arguments may change places. */
  function fusePair(column: Column, inner: ElementwiseOperation, fused: Job['fused']): Job {
    const at = column.args.findLastIndex((arg) => isPrivateTo(column, arg, inner));
    if (at < 0) return { column, args: column.args };
    absorbed.add(column.args[at]);
    return { column, fused, args: [...column.args[at].args, column.args[1 - at]] };
  }

  function fuseSum(column: Column): Job {
    const isPrivate = (arg: Column, operation: ElementwiseOperation): boolean => isPrivateTo(column, arg, operation);
    const weighted = (arg: Column): Column[] | undefined => {
      const weight = isPrivate(arg, 'multiply') ? arg.args.findIndex((each) => constantOf(each) !== undefined) : -1;
      return weight < 0 ? undefined : [arg.args[1 - weight], arg.args[weight]];
    };
    const links = [column];
    while (
      links.length < MOST_TERMS &&
      weighted(links.at(-1)!.args[1]) &&
      isPrivate(links.at(-1)!.args[0], 'add') &&
      weighted(links.at(-1)!.args[0].args[1])
    ) {
      links.push(links.at(-1)!.args[0]);
    }
    if (links.length > 1) {
      for (const link of links) absorbed.add(link).add(link.args[1]);
      links.reverse();
      return {
        column,
        fused: 'weightedSum',
        args: [links[0].args[0], ...links.flatMap((link) => weighted(link.args[1])!)],
      };
    }
    return fusePair(column, 'multiply', 'multiplyAdd');
  }

  const jobs: Job[] = [];
  for (const column of columns.reverse()) {
    if (absorbed.has(column)) continue;
    if (is(column, 'add')) jobs.push(fuseSum(column));
    else jobs.push(is(column, 'min') ? fusePair(column, 'max', 'clamp') : { column, args: column.args });
  }
  return jobs.reverse();
}
