import { tokenize } from '@borgar/fx/xlsx';
import { type Box, cellKey, formatBox, parseRange } from '../../src/workbook/address';
import { type FakeSheet, type FakeWorkbook, positionOf } from './workbook';

/** `count` rows or columns are inserted before the one at `index`; if it is negative, they are deleted from there on. */
export interface Shift {
  along: 'row' | 'column';
  index: number;
  count: number;
}

/** `undefined` if all of it was deleted. */
function shiftBox(box: Box, { along, index, count }: Shift): Box | undefined {
  const [start, end] = along === 'row' ? (['top', 'bottom'] as const) : (['left', 'right'] as const);
  const first = box[start] < index ? box[start] : Math.max(index, box[start] + count);
  const last = box[end] < index ? box[end] : Math.max(index - 1, box[end] + count);
  return first > last ? undefined : { ...box, [start]: first, [end]: last };
}

function shiftKey(key: number, shift: Shift) {
  const { row, column } = positionOf(key);
  const box = shiftBox({ top: row, bottom: row, left: column, right: column }, shift);
  return box && cellKey(box.top, box.left);
}

function shiftFormula(formula: string, home: string | undefined, sheet: FakeSheet, shift: Shift) {
  const tokens = tokenize(formula).map(({ type, value }) => {
    const range = type === 'range' ? parseRange(value) : undefined;
    if (!range || (range.sheet ?? home)?.toUpperCase() !== sheet.name.toUpperCase()) return value;
    const box = shiftBox(range, shift);
    if (!box) return '#REF!';
    const parts = formatBox(box).match(/[A-Z]+|\d+/g)!;
    let next = 0;
    return value.replace(/[^!]*$/, (cells) => cells.replace(/[A-Z]+|\d+/gi, () => parts[next++ % parts.length]));
  });
  return tokens.join('');
}

/** Moves a sheet's cells, and every reference to them. Each formula that moved or changed is to be calculated afresh. */
export function shiftCells(workbook: FakeWorkbook, sheet: FakeSheet, shift: Shift) {
  const kept = [...sheet.cells].flatMap(([key, { filledBy, ...cell }]) => {
    const moved = shiftKey(key, shift);
    const isCalculated = filledBy !== undefined || cell.formula !== undefined;
    return moved === undefined ? [] : [[moved, isCalculated ? { ...cell, value: undefined } : cell] as const];
  });
  sheet.cells = new Map(kept);
  sheet.merges = sheet.merges.flatMap((box) => shiftBox(box, shift) ?? []);
  for (const table of workbook.tables) if (table.sheet === sheet.name) table.box = shiftBox(table.box, shift)!;
  for (const name of workbook.names) name.formula = shiftFormula(name.formula, name.sheet, sheet, shift);
  for (const { name, cells } of workbook.sheets) {
    for (const cell of cells.values()) {
      if (cell.formula === undefined) continue;
      const formula = shiftFormula(cell.formula, name, sheet, shift);
      if (formula !== cell.formula) Object.assign(cell, { formula, value: undefined });
    }
  }
}
