import { type Content, data, type Series } from './series';

/** A row of a table of strategies, or for the optimiser: the cell that it is about, then its blue entries. */
export function decisionRow(
  label: string,
  cell: string,
  format: string,
  entries: readonly (number | string | null)[] = [],
): Series {
  const blue = entries.map((value): Content => ({ value: value ?? undefined, look: 'input' }));
  return data(label, [{ formula: `[${cell}]` }, ...blue], { format });
}
