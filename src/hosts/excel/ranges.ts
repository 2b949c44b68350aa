import {
  type Box,
  boxAt,
  cellKey,
  columnOf,
  heightOf,
  type Position,
  positionsIn,
  rowOf,
  widthOf,
} from '../../workbook/address';
import type { Cell } from '../../workbook/snapshot';

/** What `boxOf` needs loaded. */
export const EXTENT = 'rowIndex,columnIndex,rowCount,columnCount';

export const boxOf = ({ rowIndex, columnIndex, rowCount, columnCount }: Excel.Range): Box =>
  boxAt({ row: rowIndex, column: columnIndex }, rowCount, columnCount);

export const rangeAt = (sheet: Excel.Worksheet, box: Box): Excel.Range =>
  sheet.getRangeByIndexes(box.top, box.left, heightOf(box), widthOf(box));

export const areaOf = (box: Box): number => heightOf(box) * widthOf(box);

export const enclose = (a: Box, b: Box): Box => ({
  top: Math.min(a.top, b.top),
  left: Math.min(a.left, b.left),
  bottom: Math.max(a.bottom, b.bottom),
  right: Math.max(a.right, b.right),
});

export const overlaps = (a: Box, b: Box): boolean =>
  a.top <= b.bottom && b.top <= a.bottom && a.left <= b.right && b.left <= a.right;

export const keysIn = (box: Box): number[] => Array.from(positionsIn(box), ({ row, column }) => cellKey(row, column));

export const positionOf = (key: number): Position => ({ row: rowOf(key), column: columnOf(key) });

/** The cells that the formula at `key` fills. */
export const extentOf = (key: number, { array }: Pick<Cell, 'array'>): Box =>
  boxAt(positionOf(key), array?.rows, array?.columns);

/** By rows while there are several, so that cells stay in reading order. */
export function halve(box: Box): [Box, Box] {
  const [row, column] = [(box.top + box.bottom) >> 1, (box.left + box.right) >> 1];
  return heightOf(box) > 1
    ? [
        { ...box, bottom: row },
        { ...box, top: row + 1 },
      ]
    : [
        { ...box, right: column },
        { ...box, left: column + 1 },
      ];
}

/** Consecutive items, in groups that weigh at most `limit` unless one item does by itself. */
export function inBatches<T>(items: readonly T[], limit: number, weigh: (item: T) => number = () => 1): T[][] {
  const batches: T[][] = [];
  let weight = Infinity;
  for (const item of items) {
    weight += weigh(item);
    if (weight > limit) {
      batches.push([]);
      weight = weigh(item);
    }
    batches.at(-1)!.push(item);
  }
  return batches;
}
