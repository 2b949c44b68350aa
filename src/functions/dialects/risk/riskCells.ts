import { type CellAddress, columnOf, rowOf } from '../../../workbook/address';
import { labelOf } from '../../../workbook/labels';
import { isRiskBookkeeping } from '../../../workbook/riskSettings';
import type { Cell, Snapshot } from '../../../workbook/snapshot';
import { callsIn, isCall, mentionsRisk, onlyPartOf, readText, shownIn, type Text, withoutSpaces } from './formulaText';

export interface RiskCell {
  readonly address: CellAddress;
  readonly content: Cell;
  readonly text: Text;
}

/** The model's formulas that pass a test, sheet by sheet in reading order. */
export function formulasWhere(snapshot: Snapshot, test: (formula: string) => boolean): RiskCell[] {
  return snapshot.sheets
    .filter(({ name }) => !isRiskBookkeeping(name))
    .flatMap(({ name: sheet, cells }) =>
      [...cells]
        .filter(([, { formula }]) => formula !== undefined && test(formula))
        .map(([key, content]) => ({
          address: { sheet, row: rowOf(key), column: columnOf(key) },
          content,
          text: readText(content.formula!),
        }))
        .sort((a, b) => a.address.row - b.address.row || a.address.column - b.address.column),
    );
}

interface Named {
  readonly address: CellAddress;
  /** A named draw inside a longer formula has a value that no cell shows. */
  readonly isWholeCell: boolean;
}

function namesOf({ address, text }: RiskCell, snapshot: Snapshot): [unknown, Named][] {
  const shown = (arg: Text | undefined): unknown => shownIn(arg, snapshot, address.sheet);
  const drawn = withoutSpaces(text).filter((part) => (isCall(part) ? part.name !== 'RISKOUTPUT' : part.value !== '+'));
  const own = drawn.length === 1 && isCall(drawn[0]) ? drawn[0].args.map(onlyPartOf) : [];
  return callsIn(text).flatMap((call): [unknown, Named][] => {
    if (call.name === 'RISKNAME') return [[shown(call.args[0]), { address, isWholeCell: own.includes(call) }]];
    if (call.name !== 'RISKOUTPUT' && call.name !== 'DFA.OUTPUT') return [];
    const sheet = snapshot.sheets.find(({ name }) => name === address.sheet)!;
    return [
      [shown(call.args[call.name === 'RISKOUTPUT' ? 0 : 1]) ?? labelOf(sheet, address), { address, isWholeCell: true }],
    ];
  });
}

const keyOf = (name: unknown): string => String(name).trim().toUpperCase();
const indices = new WeakMap<Snapshot, Map<string, Named[]>>();

function indexOf(snapshot: Snapshot): Map<string, Named[]> {
  if (indices.has(snapshot)) return indices.get(snapshot)!;
  const index = new Map<string, Named[]>();
  for (const cell of formulasWhere(snapshot, (formula) => mentionsRisk(formula) || /DFA[._]OUTPUT/i.test(formula))) {
    for (const [name, named] of namesOf(cell, snapshot)) {
      if (typeof name !== 'string') continue;
      const others = index.get(keyOf(name)) ?? index.set(keyOf(name), []).get(keyOf(name))!;
      if (others.at(-1)?.address !== named.address) others.push(named);
    }
  }
  indices.set(snapshot, index);
  return index;
}

export const isRiskName = (snapshot: Snapshot, name: string): boolean => indexOf(snapshot).has(keyOf(name));

/** The cell of the input or output that has a name, or else why there is none. */
export function cellNamed(snapshot: Snapshot, name: string): CellAddress | string {
  const found = indexOf(snapshot).get(keyOf(name)) ?? [];
  if (found.length !== 1)
    return `${found.length || 'No'} inputs or outputs are named "${name}". Refer to the cell instead.`;
  return found[0].isWholeCell
    ? found[0].address
    : `The input "${name}" is only part of a formula. Give it a cell of its own.`;
}
