import { boxAt, rowOf } from '../../workbook/address';
import type { SheetSnapshot } from '../../workbook/snapshot';
import { rangeAt } from './ranges';
import type { SheetReading } from './readCells';
import { runInExcel } from './runInExcel';

const ROWS_IN_A_READ = 50_000;

/** Only SUBTOTAL and AGGREGATE can tell, so other workbooks are spared the reading. */
export const seesHiddenRows = ({ cells }: Pick<SheetReading, 'cells'>): boolean =>
  [...cells.values()].some(({ formula }) => formula !== undefined && /(SUBTOTAL|AGGREGATE)\(/i.test(formula));

function isFiltered(id: string): Promise<boolean> {
  return runInExcel(async (context) => {
    const { autoFilter, tables } = context.workbook.worksheets.getItem(id);
    autoFilter.load('isDataFiltered');
    tables.load('items/autoFilter/isDataFiltered');
    await context.sync();
    return autoFilter.isDataFiltered || tables.items.some((table) => table.autoFilter.isDataFiltered);
  });
}

export async function readHiddenRows({
  id,
  cells,
}: Pick<SheetReading, 'id' | 'cells'>): Promise<Pick<SheetSnapshot, 'hiddenRows' | 'filtered'>> {
  const rows = [...cells.keys()].reduce((most, key) => Math.max(most, rowOf(key) + 1), 0);
  const hiddenRows = new Set<number>();
  for (let first = 0; first < rows; first += ROWS_IN_A_READ) {
    await runInExcel(async (context) => {
      const box = boxAt({ row: first, column: 0 }, Math.min(ROWS_IN_A_READ, rows - first));
      const range = rangeAt(context.workbook.worksheets.getItem(id), box).load('rowHidden');
      await context.sync();
      // The next request is flagged as a write.
      if (range.rowHidden === false) return;
      const properties = range.getRowProperties({ rowHidden: true });
      await context.sync();
      properties.value.forEach(({ rowHidden }, i) => rowHidden && hiddenRows.add(first + i));
    });
  }
  return { hiddenRows, filtered: hiddenRows.size > 0 && (await isFiltered(id)) };
}
