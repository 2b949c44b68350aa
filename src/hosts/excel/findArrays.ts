import { Calculator } from '../../engine/lower/calculator';
import { Book } from '../../engine/survey/book';
import { type Box, boxAt, cellKey, columnOf, heightOf, positionsIn, rowOf, widthOf } from '../../workbook/address';
import { Matrix } from '../../workbook/matrix';
import type { Cell, Snapshot } from '../../workbook/snapshot';
import { isError } from '../../workbook/value';
import { areaOf, boxOf, EXTENT, inBatches } from './ranges';
import { CONTENTS, type SheetReading, store } from './readCells';
import { allOf, ask, type Question } from './runInExcel';

const SPILLS_IN_A_REQUEST = 1000;

type Cells = Map<number, Cell>;

/** Leaves the formula in the first cell of the box, and values in the others. */
function markArray(cells: Cells, box: Box, dynamic: boolean): void {
  for (const { row, column } of positionsIn(box)) {
    const key = cellKey(row, column);
    const { formula, array, ...rest } = cells.get(key) ?? {};
    if (row === box.top && column === box.left) {
      cells.set(key, { ...rest, formula, array: { rows: heightOf(box), columns: widthOf(box), dynamic } });
    } else if (array) cells.set(key, rest);
  }
}

/** The cells to the right and below, one of which a spill must fill. */
export const neighboursOf = (key: number): number[] => [
  cellKey(rowOf(key) + 1, columnOf(key)),
  cellKey(rowOf(key), columnOf(key) + 1),
];

export function maySpill(cells: Cells, key: number): boolean {
  const formula = cells.get(key)?.formula;
  if (formula === undefined) return false;
  return neighboursOf(key).some((next) => {
    const neighbour = cells.get(next);
    return neighbour?.value !== undefined && (neighbour.formula ?? formula) === formula;
  });
}

export function markSpill({ cells, unclaimed }: SheetReading, box: Box): void {
  markArray(cells, box, true);
  for (const { row, column } of positionsIn(box)) unclaimed.delete(cellKey(row, column));
}

/** Where a formula spills, if it does. `withContents` reads those cells too. */
export const spillQuestion =
  (sheet: SheetReading, key: number, withContents = false): Question<Box | undefined> =>
  ({ workbook }) => {
    const cell = workbook.worksheets.getItem(sheet.id).getCell(rowOf(key), columnOf(key));
    const spill = cell.getSpillingToRangeOrNullObject().load(withContents ? `${EXTENT},${CONTENTS}` : EXTENT);
    return () => {
      if (spill.isNullObject) return undefined;
      if (withContents) store({ sheet, box: boxOf(spill) }, spill);
      return boxOf(spill);
    };
  };

/** Asks Excel where each formula with a constant beside it spills. */
export async function findSpills(sheets: readonly SheetReading[]): Promise<void> {
  const candidates = sheets.flatMap((sheet) =>
    [...(sheet.hasSpills ? sheet.cells.keys() : [])].flatMap((key) =>
      maySpill(sheet.cells, key) ? { sheet, key } : [],
    ),
  );
  for (const batch of inBatches(candidates, SPILLS_IN_A_REQUEST)) {
    const boxes = await ask(allOf(batch.map(({ sheet, key }) => spillQuestion(sheet, key))));
    boxes.forEach((box, i) => box && markSpill(batch[i].sheet, box));
  }
}

export const isBlocked = (value: unknown): boolean => isError(value) && value.error === '#SPILL!';

/** The rectangles of two or more cells that show the very same formula, and do not spill. */
function repeatedFormulas(cells: Cells): Box[] {
  const seen = new Set<number>();
  const boxes: Box[] = [];
  for (const [key, { formula }] of cells) {
    if (formula === undefined) continue;
    const [row, column] = [rowOf(key), columnOf(key)];
    const repeats = (down: number, across: number): boolean => {
      const at = cellKey(row + down, column + across);
      const { formula: other, array, value } = cells.get(at) ?? {};
      return other === formula && array!.rows * array!.columns === 1 && !isBlocked(value) && !seen.has(at);
    };
    let [rows, columns] = [1, 0];
    while (repeats(0, columns)) columns++;
    if (columns === 0) continue;
    while (repeats(rows, 0) && Array.from({ length: columns }).every((_, across) => repeats(rows, across))) rows++;
    const box = boxAt({ row, column }, rows, columns);
    if (areaOf(box) === 1) continue;
    for (const each of positionsIn(box)) seen.add(cellKey(each.row, each.column));
    boxes.push(box);
  }
  return boxes;
}

/**
 * ExcelApi 1.12 shows a data table, or an array entered with Ctrl+Shift+Enter, as one formula repeated over its cells.
 * So does a column of `=RAND()`. But a formula that gives an array and neither spills nor is blocked can only be the former.
 */
export function findFixedArrays(snapshot: Snapshot, read: readonly SheetReading[]): void {
  const candidates = snapshot.sheets.flatMap(({ cells }, sheet) =>
    (read.some((each) => each.cells === cells) ? repeatedFormulas(cells) : []).map((box) => ({ cells, sheet, box })),
  );
  if (candidates.length === 0) return;
  const book = new Book(snapshot);
  const calculator = new Calculator(book);
  const arrays = candidates.filter(({ sheet, box }) => {
    const cell = book.ownerAt(sheet, box.top, box.left)!;
    if (/^TABLE\(/i.test(cell.content.formula!)) return true;
    const { value } = calculator.evaluate(cell).result;
    return value instanceof Matrix || isBlocked(value);
  });
  for (const { cells, box } of arrays) markArray(cells, box, false);
}
