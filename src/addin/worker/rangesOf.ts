import type { Model } from '../../engine/model';
import type { Book, FormulaCell } from '../../engine/survey/book';
import { enclose } from '../../hosts/excel/ranges';
import type { SheetRange } from '../../hosts/excel/workbookHost';
import { findStoredSheet } from '../../persistence/storedSheet';
import { type Box, positionsIn } from '../../workbook/address';
import { groupBy } from '../../workbook/groupBy';

/** On each sheet, the box around some formulas. */
export const rangesOf = (book: Book, cells: readonly FormulaCell[]): SheetRange[] =>
  [...groupBy(cells, ({ sheet }) => sheet)].map(([sheet, own]) => {
    const { top, left, bottom, right } = own.map((cell): Box => book.areaOf(cell)).reduce(enclose);
    return { sheet, top, left, bottom, right };
  });

/** The formulas whose values a run takes from Excel, and that a change to some cells may have changed. */
export function followersOf({ book, dependencies }: Model, ranges: readonly SheetRange[]): SheetRange[] {
  const places = ranges
    .filter(({ sheet }) => book.sheetIndex(sheet) !== undefined)
    .flatMap((range) => [...positionsIn(range)].map((position) => book.placeOf({ ...position, sheet: range.sheet })));
  const unforeseeable = dependencies.where(
    ({ reachesOut, looksAround, foreignFunction }, cell) =>
      (reachesOut || looksAround || foreignFunction !== undefined) && !dependencies.live.has(cell),
  );
  const reached = dependencies.widened(dependencies.followersOf(places), unforeseeable).list();
  // Its references move with the cells that they point at.
  const stored = findStoredSheet(book.outline)?.name;
  return rangesOf(book, [
    ...reached.filter((cell) => !dependencies.live.has(cell)),
    ...dependencies.where((_, { sheet }) => sheet === stored),
  ]);
}
