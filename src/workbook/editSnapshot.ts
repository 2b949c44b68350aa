import { type CellAddress, cellKey } from './address';
import type { Cell, Snapshot } from './snapshot';

export interface CellEdit {
  readonly address: CellAddress;
  change(cell: Cell): Cell;
}

/** A copy with some cells changed. It shares the sheets that have none. */
export function editSnapshot(snapshot: Snapshot, edits: readonly CellEdit[]): Snapshot {
  const sheets = snapshot.sheets.map((sheet) => {
    const own = edits.filter(({ address }) => address.sheet === sheet.name);
    if (own.length === 0) return sheet;
    const cells = new Map(sheet.cells);
    for (const { address, change } of own) {
      const key = cellKey(address.row, address.column);
      cells.set(key, change(cells.get(key) ?? {}));
    }
    return { ...sheet, cells };
  });
  return { ...snapshot, sheets };
}
