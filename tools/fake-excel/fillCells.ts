import { broadcastAt } from '../../src/functions/operand';
import { type Box, boxAt, MAX_COLUMNS, MAX_ROWS } from '../../src/workbook/address';
import { Matrix } from '../../src/workbook/matrix';
import { cellError, isError, type Value } from '../../src/workbook/value';
import type { Answer } from './customFunctions';
import { cellsIn, extentOf, type FakeSheet, keysIn, overlaps, positionOf } from './workbook';

/** Empties the cells into which a formula spilled. */
export function clearSpill(sheet: FakeSheet, key: number) {
  for (const [, cell] of cellsIn(sheet, extentOf(key, sheet.cells.get(key) ?? {}))) {
    if (cell.filledBy !== key) continue;
    delete cell.value;
    delete cell.filledBy;
  }
}

function isBlocked(sheet: FakeSheet, key: number, box: Box) {
  if (box.bottom >= MAX_ROWS || box.right >= MAX_COLUMNS || sheet.merges.some((merge) => overlaps(merge, box)))
    return true;
  return cellsIn(sheet, box).some(
    ([other, cell]) => other !== key && (cell.formula !== undefined || (cell.value ?? null) !== null),
  );
}

const asShown = (value: Value): Value => (isError(value) ? cellError(value.error, value.message) : (value ?? 0));

/** Shows a formula's result, spilling it if there is room. */
export function fillCells(sheet: FakeSheet, key: number, result: Answer) {
  const cell = sheet.cells.get(key)!;
  if (cell.array!.dynamic) {
    clearSpill(sheet, key);
    let { rows, columns } = result instanceof Matrix ? result : { rows: 1, columns: 1 };
    const wanted = boxAt(positionOf(key), rows, columns);
    if (rows * columns > 1 && isBlocked(sheet, key, wanted)) [result, rows, columns] = [cellError('#SPILL!'), 1, 1];
    cell.array = { rows, columns, dynamic: true };
  }
  const { columns } = cell.array!;
  keysIn(extentOf(key, cell)).forEach((other, i) => {
    const value = asShown(broadcastAt(result, Math.floor(i / columns), i % columns));
    if (i === 0) cell.value = value;
    else sheet.cells.set(other, { ...sheet.cells.get(other), value, filledBy: key });
  });
}
