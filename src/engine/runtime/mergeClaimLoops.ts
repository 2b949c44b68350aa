import { ancestorsOf, type Column } from '../../ir/column';
import { groupBy } from '../../workbook/groupBy';

const loopOf = ({ recipe }: Column): number | undefined => (recipe.kind === 'compound' ? recipe.loop : undefined);

/** How many loops must run, one after another, before each column is known. */
function stagesOf(columns: readonly Column[], loops: ReadonlyMap<unknown, readonly Column[]>): Map<Column, number> {
  const stages = new Map<Column, number>();
  const latest = (args: readonly Column[]): number => args.reduce((most, arg) => Math.max(most, stages.get(arg)!), 0);
  for (const column of columns) {
    const members = loops.get(loopOf(column));
    if (!members) stages.set(column, latest(column.args));
    else if (column !== members[0]) stages.set(column, stages.get(members[0])!);
    else stages.set(column, 1 + latest(members.flatMap(({ args }) => args)));
  }
  return stages;
}

/** The first draw that a loop makes for each claim. */
function firstDrawOf(members: readonly Column[]): Column | undefined {
  const amounts = members.map(({ args }) => args[1]);
  return ancestorsOf(amounts, ({ perClaim }) => !perClaim).find(({ recipe }) => recipe.kind === 'claimUniform');
}

/**
 * Variants that differ in a treaty's terms each make a loop over the same claims. This gives roots of the same values,
 * behind which such loops are one, so that each claim is drawn once. The columns are copies, numbered in a new order.
 */
export function mergeClaimLoops(roots: readonly Column[]): readonly Column[] {
  const columns = ancestorsOf(roots);
  const loops = groupBy(
    columns.filter((column) => loopOf(column) !== undefined),
    loopOf,
  );
  if (loops.size < 2) return roots;
  const stages = stagesOf(columns, loops);
  const merged = groupBy(
    [...loops.values()],
    (members) => `${stages.get(members[0])} ${members[0].args[0].id} ${firstDrawOf(members)?.id}`,
  );
  if (merged.size === loops.size) return roots;
  const newLoops = new Map(
    [...merged.values()].flatMap((each, loop) => each.flat().map((sum) => [sum, loop] as const)),
  );

  const copies = new Map<Column, Column>();
  const sums = new Map<string, Column>();
  const rankOf = (column: Column): number => 2 * stages.get(column)! - Number(newLoops.has(column));
  columns
    .sort((a, b) => rankOf(a) - rankOf(b) || a.id - b.id)
    .forEach((column, id) => {
      const copy = { ...column, id, args: column.args.map((arg) => copies.get(arg)!) };
      if (column.recipe.kind !== 'compound') return copies.set(column, copy);
      const recipe = { ...column.recipe, loop: newLoops.get(column)! };
      const key = `${recipe.loop} ${recipe.combine} ${copy.args[1].id}`;
      if (!sums.has(key)) sums.set(key, { ...copy, recipe });
      copies.set(column, sums.get(key)!);
    });
  return roots.map((root) => copies.get(root)!);
}
