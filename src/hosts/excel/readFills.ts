import { columnOf, rowOf } from '../../workbook/address';
import { inBatches } from './ranges';
import { fillOf, type SheetReading } from './readCells';
import { allOf, ask, type Question } from './runInExcel';

const FILLS_IN_A_REQUEST = 1000;
const MOST_FILLS_OF_A_SHEET = 3000;

/** One cell's fill, by a request that is not flagged as a write. */
export const fillQuestion =
  ({ id, cells }: SheetReading, key: number): Question<void> =>
  ({ workbook }) => {
    const loaded = workbook.worksheets.getItem(id).getCell(rowOf(key), columnOf(key)).format.fill.load('color,pattern');
    return () => {
      const [cell, fill] = [{ ...cells.get(key), fill: undefined }, fillOf(loaded)];
      delete cell.fill;
      if (fill || Object.keys(cell).length > 0) cells.set(key, { ...cell, ...(fill && { fill }) });
      else cells.delete(key);
    };
  };

/** Only a constant can be an input. Any beyond the first few thousand of a sheet wait for the next command. */
export async function readFillsQuietly(sheets: readonly SheetReading[]): Promise<void> {
  const questions = sheets.flatMap((sheet) =>
    [...sheet.cells]
      .filter(([, { value, formula }]) => value !== undefined && formula === undefined)
      .slice(0, MOST_FILLS_OF_A_SHEET)
      .map(([key]) => fillQuestion(sheet, key)),
  );
  for (const batch of inBatches(questions, FILLS_IN_A_REQUEST)) await ask(allOf(batch));
}
