import { type CellAddress, parseRange, positionsIn } from '../workbook/address';
import { formatCount } from '../workbook/limits';
import { UsageError } from '../workbook/problem';
import { findSheet, type Snapshot } from '../workbook/snapshot';

const MOST_CELLS = 100_000;

/** The cells that `Sheet!A1`, `Sheet!A1:B2` or a defined name stands for. With one sheet, `A1` is enough. */
export function locateCells(snapshot: Snapshot, text: string): CellAddress[] {
  const wanted = text.replaceAll("'", '').toUpperCase();
  const named = snapshot.names.filter(({ name, sheet }) =>
    [name, `${sheet}!${name}`].some((each) => each.toUpperCase() === wanted),
  );
  const name = named.length === 1 ? named[0] : named.find(({ sheet }) => sheet === undefined);
  const range = parseRange(name?.formula ?? text);
  const ownSheets = snapshot.sheets.filter((sheet) => !sheet.linked);
  if (!range || (range.sheet === undefined && ownSheets.length > 1))
    throw new UsageError(`"${text}" is not a cell. Write it as Sheet!A1.`);
  const sheet = range.sheet === undefined ? ownSheets[0] : findSheet(snapshot, range.sheet);
  if (!sheet)
    throw new UsageError(
      `There is no sheet named "${range.sheet}". The sheets are: ${ownSheets.map((each) => each.name).join(', ')}.`,
    );
  if ((range.bottom - range.top + 1) * (range.right - range.left + 1) > MOST_CELLS) {
    throw new UsageError(`"${text}" has more than ${formatCount(MOST_CELLS)} cells. Give a smaller range.`);
  }
  return [...positionsIn(range)].map((position) => ({ sheet: sheet.name, ...position }));
}
