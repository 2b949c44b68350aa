import { tokenize } from '@borgar/fx/xlsx';
import { bareName } from '../../../formula/functionName';
import type { Cell } from '../../../workbook/snapshot';

/** The `DFA.*` calls of a formula, as they are spelt in it. */
export function dfaCallsIn(formula: string): string[] {
  if (!/DFA[._]/i.test(formula)) return [];
  return tokenize(formula)
    .filter(({ type, value }) => type === 'func' && bareName(value).startsWith('DFA.'))
    .map(({ value }) => value);
}

const isStoredCall = (spelling: string): boolean => /^_xldudf_/i.test(spelling);

/**
 * A `DFA.*` call that another program wrote as an ordinary formula means what it would if typed, and may spill. One
 * that Excel saved so was typed with `@`: it has both the stored name and a result.
 */
export function letPlainCallsSpill(cells: Map<number, Cell>): void {
  for (const [key, cell] of cells) {
    if (cell.formula === undefined || cell.array) continue;
    if (cell.value !== undefined && !/(?<!_xldudf_)DFA[._]/i.test(cell.formula)) continue;
    if (dfaCallsIn(cell.formula).some((spelling) => cell.value === undefined || !isStoredCall(spelling))) {
      cells.set(key, { ...cell, array: { rows: 1, columns: 1, dynamic: true } });
    }
  }
}
