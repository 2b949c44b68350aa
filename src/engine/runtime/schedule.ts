import { ancestorsOf, type Column, numbersFor } from '../../ir/column';
import { groupBy } from '../../workbook/groupBy';

const isCompound = ({ recipe }: Column): boolean => recipe.kind === 'compound';

/** How many loops must run, one after another, before each column is known. */
function stagesOf(columns: readonly Column[], loops: ReadonlyMap<unknown, readonly Column[]>): Int32Array {
  const stages = numbersFor(columns);
  const later = (most: number, { id }: Column): number => Math.max(most, stages[id]);
  columns.forEach((column) => {
    const members = column.recipe.kind === 'compound' ? loops.get(column.recipe.loop) : undefined;
    if (!members) stages[column.id] = column.args.reduce(later, 0);
    else if (column !== members[0]) stages[column.id] = stages[members[0].id];
    else stages[column.id] = 1 + members.flatMap(({ args }) => args).reduce(later, 0);
  });
  return stages;
}

/** The first draw that a loop makes for each claim. */
function firstDrawOf(members: readonly Column[]): Column | undefined {
  const amounts = members.map(({ args }) => args[1]);
  return ancestorsOf(amounts, ({ perClaim }) => !perClaim).find(({ recipe }) => recipe.kind === 'claimUniform');
}

/** The columns of a program in the order in which they are calculated, and the compound sums that run in one loop. */
export interface Schedule {
  readonly columns: readonly Column[];
  /** The first of each comes after all that any of them reads. */
  readonly loops: readonly (readonly Column[])[];
}

/**
 * The work behind `roots`. Variants that differ in a treaty's terms each make a loop over the same claims; with
 * `mergesLoops` such loops become one, so that each claim is drawn once.
 */
export function schedule(roots: readonly Column[], mergesLoops: boolean): Schedule {
  const columns = ancestorsOf(roots);
  const loops = groupBy(columns.filter(isCompound), ({ recipe }) => (recipe as { loop: number }).loop);
  const asMade = { columns, loops: [...loops.values()] };
  if (!mergesLoops || loops.size < 2) return asMade;
  const stages = stagesOf(columns, loops);
  const merged = groupBy(
    asMade.loops,
    (members) => `${stages[members[0].id]} ${members[0].args[0].id} ${firstDrawOf(members)?.id}`,
  );
  if (merged.size === loops.size) return asMade;
  const byRank: Column[][] = [];
  columns.forEach((column) => (byRank[2 * stages[column.id] - Number(isCompound(column))] ??= []).push(column));
  return {
    columns: ([] as Column[]).concat(...byRank.filter(Boolean)),
    loops: [...merged.values()].map((each) => each.flat().sort((a, b) => a.id - b.id)),
  };
}
