import { columnOf, rowOf } from '../../workbook/address';
import type { Cell } from '../../workbook/snapshot';
import { isError, type Value } from '../../workbook/value';
import type { Book, Place } from './book';
import type { Dependencies } from './dependencies';

/** Whether formulas mean the same in both books, and read ranges of the same size. */
export function haveSameOutline(a: Book, b: Book): boolean {
  const outlineOf = ({ outline: { sheets, names, tables, date1904 }, end }: Book): string =>
    JSON.stringify([
      sheets.map(({ name, linked, filtered, hiddenRows }) => [name, linked, filtered, hiddenRows && [...hiddenRows]]),
      tables,
      date1904,
      end,
      names,
    ]);
  return outlineOf(a) === outlineOf(b);
}

const sameValue = (a: Value | undefined, b: Value | undefined): boolean =>
  a === b || (isError(a) && isError(b) && a.error === b.error);

export const sameFormula = (a: Cell, b: Cell): boolean =>
  a.formula === b.formula &&
  a.array?.rows === b.array?.rows &&
  a.array?.columns === b.array?.columns &&
  a.array?.dynamic === b.array?.dynamic;

interface Surveyed {
  readonly book: Book;
  readonly dependencies: Dependencies;
}

const NOTHING: Cell = {};

/** The cells in which two books of one outline differ, to a run. The value saved for a calculated formula does not count. */
export function differences(before: Surveyed, after: Surveyed): Place[] {
  const found: Place[] = [];
  const isCalculated = ({ book, dependencies }: Surveyed, sheet: number, key: number): boolean => {
    const owner = book.sheets[sheet].owners.get(key);
    return owner !== undefined && dependencies.isCalculated(owner);
  };
  after.book.snapshot.sheets.forEach(({ cells }, sheetIndex) => {
    const earlier = before.book.snapshot.sheets[sheetIndex].cells;
    const compare = (_: unknown, key: number): void => {
      const [was, is] = [earlier.get(key) ?? NOTHING, cells.get(key) ?? NOTHING];
      const calculated = isCalculated(after, sheetIndex, key);
      const isSame =
        calculated === isCalculated(before, sheetIndex, key) &&
        (was === is ||
          (sameFormula(was, is) && was.fill === is.fill && (calculated || sameValue(was.value, is.value))));
      if (!isSame) found.push({ sheetIndex, row: rowOf(key), column: columnOf(key) });
    };
    const compareNew = (_: unknown, key: number): void => void (cells.has(key) || compare(_, key));
    cells.forEach(compare);
    // A spill's cells may hold no saved values.
    for (const others of [earlier, before.book.sheets[sheetIndex].owners, after.book.sheets[sheetIndex].owners])
      others.forEach(compareNew);
  });
  return found;
}
