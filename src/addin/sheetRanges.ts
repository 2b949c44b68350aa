import type { SheetRange } from '../hosts/excel/workbookHost';
import { type CellAddress, formatBox, heightOf, parseRange, widthOf } from '../workbook/address';

/** A larger selection is taken for a slip, such as a whole column. */
export const MOST_SELECTED_CELLS = 1000;

/** Excel on the web is reported to pass no larger range to a custom function. */
export const MOST_ARGUMENT_CELLS = 10_000;

/** `Sheet!A1:B2`, as the settings hold it. */
export const formatRange = (range: SheetRange): string => `${range.sheet}!${formatBox(range)}`;

export const cellCount = (range: SheetRange): number => heightOf(range) * widthOf(range);

export const cornerOf = ({ sheet, top, left }: SheetRange): CellAddress => ({ sheet, row: top, column: left });

/** The first cell of `Sheet!A1:B2`. */
export const addressOf = (reference: string): CellAddress => cornerOf(parseRange(reference) as SheetRange);

export const isWithin = ({ sheet, row, column }: CellAddress, ranges: readonly SheetRange[]): boolean =>
  ranges.some(
    (range) =>
      range.sheet === sheet && row >= range.top && row <= range.bottom && column >= range.left && column <= range.right,
  );
