import { type Box, boxAt, cellKey, heightOf, positionsIn, widthOf } from '../../workbook/address';
import type { PlannedCell } from '../../workbook/sheetPlan';
import { cellProperties } from './cellProperties';
import { entryOf } from './entryOf';
import { isRefusal } from './hostError';
import { areaOf, enclose, rangeAt } from './ranges';
import { runInExcel } from './runInExcel';

/** Both keep a request well under the 5 MB that Excel on the web allows, at three bytes a character. */
const CELLS_IN_A_WRITE = 20_000;
const CHARACTERS_IN_A_WRITE = 1_000_000;
const CHARACTERS_OF_A_CELL = 20;
const CHARACTERS_OF_A_STYLE = 150;

interface Block {
  box: Box;
  characters: number;
  readonly cells: PlannedCell[];
}

const hasLooks = ({ style = {} }: PlannedCell): boolean => Object.keys(style).some((key) => key !== 'format');

function charactersOf(cell: PlannedCell): number {
  const text = cell.formula ?? (typeof cell.value === 'string' ? cell.value : '');
  const format = cell.style?.format ?? '';
  return CHARACTERS_OF_A_CELL + text.length + format.length + (hasLooks(cell) ? CHARACTERS_OF_A_STYLE : 0);
}

function blocksOf(cells: readonly PlannedCell[]): Block[] {
  const blocks: Block[] = [];
  for (const cell of cells.toSorted((a, b) => a.row - b.row || a.column - b.column)) {
    const [last, characters] = [blocks.at(-1), charactersOf(cell)];
    const box = enclose(last?.box ?? boxAt(cell), boxAt(cell));
    if (last && areaOf(box) <= CELLS_IN_A_WRITE && last.characters + characters <= CHARACTERS_IN_A_WRITE) {
      last.box = box;
      last.characters += characters;
      last.cells.push(cell);
    } else blocks.push({ box: boxAt(cell), characters, cells: [cell] });
  }
  return blocks;
}

function gridOf<T>({ box, cells }: Block, untouched: T, element: (cell: PlannedCell) => T): T[][] {
  const grid = Array.from({ length: heightOf(box) }, () => new Array<T>(widthOf(box)).fill(untouched));
  for (const cell of cells) grid[cell.row - box.top][cell.column - box.left] = element(cell);
  return grid;
}

/** A value written into these would block the spill. */
function spilledKeys(cells: readonly PlannedCell[]): Set<number> {
  const keys = new Set<number>();
  for (const cell of cells) {
    if (!cell.array) continue;
    for (const { row, column } of positionsIn(boxAt(cell, cell.array.rows, cell.array.columns))) {
      if (row !== cell.row || column !== cell.column) keys.add(cellKey(row, column));
    }
  }
  return keys;
}

/** Fills an empty sheet, and says whether Excel took the formats too. Every array formula is written as one that spills. */
export async function writeCells(sheetId: string, cells: readonly PlannedCell[]): Promise<boolean> {
  const spilled = spilledKeys(cells);
  let isFormatted = true;
  for (const block of blocksOf(cells)) {
    const write = (withFormats: boolean): Promise<void> =>
      runInExcel((context) => {
        const range = rangeAt(context.workbook.worksheets.getItem(sheetId), block.box);
        if (!withFormats) range.numberFormat = gridOf(block, null, () => 'General');
        range.formulas = gridOf(block, null, (cell) =>
          spilled.has(cellKey(cell.row, cell.column)) ? null : entryOf(cell),
        );
        if (!withFormats) return;
        // Formats come second: a formula entered in a cell formatted as text would stay text.
        range.numberFormat = gridOf(block, null, (cell) => cell.style?.format ?? 'General');
        if (!block.cells.some(hasLooks)) return;
        range.setCellProperties(gridOf(block, {}, (cell) => (hasLooks(cell) ? cellProperties(cell.style!) : {})));
      });
    const again = (withFormats: boolean) => (error: unknown) => {
      isFormatted &&= withFormats;
      return isRefusal(error) ? write(withFormats) : Promise.reject(error);
    };
    await write(true).catch(again(true)).catch(again(false));
  }
  return isFormatted;
}
