import { data, type Entry } from '../../sheets/series';
import { SheetBuilder } from '../../sheets/sheetBuilder';
import { boxAt, type CellAddress, cellKey, formatAbsolute, formatCell } from '../../workbook/address';
import { OPTIMISER_HEADINGS, TABLE_NAMES, type TableTool, TODAY } from '../../workbook/decisionTables';
import { labelOf } from '../../workbook/labels';
import { UsageError } from '../../workbook/problem';
import type { SheetPlan } from '../../workbook/sheetPlan';
import { cellAt, findSheet, type Snapshot } from '../../workbook/snapshot';
import { spilledCells } from '../../workbook/spilledCells';

const SPARE_ROWS = 6;
const MORE_ROWS = `To add an input or a figure, refer to its cell under ${TODAY}, as in =Sheet!B2.`;

const LAYOUTS: Record<TableTool, { readonly headings: readonly string[]; readonly help: string }> = {
  strategies: {
    headings: ['Strategy A', 'Strategy B', '', '', ''],
    help: 'Name each strategy in a heading, and enter the inputs that it changes. An empty cell stays as today. Rows that refer to a formula are the figures to compare.',
  },
  shapley: {
    headings: ['Part A', 'Part B', '', '', ''],
    help: 'Name each line or asset in a heading, and enter the values that switch it off. Rows that refer to a formula are the figures to share out.',
  },
  optimise: {
    headings: OPTIMISER_HEADINGS,
    help: 'Give each input to “vary” a Min and a Max, and perhaps a Step. One figure is to “maximise” or “minimise”; for a frontier, two are: the reward, then the risk. Any others “keep” within their Min and Max.',
  },
};

/** A new sheet with a table for a tool, which has a row for each of these cells, and the name that the tool looks for. */
export function tableTemplate(snapshot: Snapshot, tool: TableTool, cells: readonly CellAddress[]): SheetPlan {
  const { headings, help } = LAYOUTS[tool];
  const filled = cells.filter((address) => {
    const { formula, value = null, fill } = cellAt(snapshot, address) ?? {};
    return formula !== undefined || (typeof value === 'string' || value === null ? fill !== undefined : true);
  });
  if (filled.length === 0) throw new UsageError('Select the inputs, and any figures, in Excel first.');
  const empty = (format?: string): Entry[] => headings.map(() => ({ look: 'input', format }));
  const rows = filled.map((address) => {
    const source = findSheet(snapshot, address.sheet)!;
    const { formula, format } = cellAt(snapshot, address)!;
    const isInput = formula === undefined && !spilledCells(source).has(cellKey(address.row, address.column));
    const today = { formula: formatAbsolute(address.sheet, boxAt(address)), format };
    const role: Entry = { look: 'input', value: isInput ? 'vary' : undefined };
    const rest = tool === 'optimise' ? empty(format).with(0, role) : isInput ? empty(format) : [];
    return data(labelOf(source, address) ?? formatCell(address), [today, ...rest]);
  });
  const name = TABLE_NAMES[tool];
  const sheet = new SheetBuilder(name, {
    title: name,
    subtitle: `${help} ${MORE_ROWS}`,
    columns: 1 + headings.length,
    readsSheets: filled.map((address) => address.sheet),
  });
  sheet.rows(
    [TODAY, ...headings],
    [...rows, ...Array.from({ length: SPARE_ROWS }, () => data('', [null, ...empty()]))],
  );
  const plan = sheet.plan();
  const { row } = plan.cells.find(({ value }) => value === TODAY)!;
  const box = boxAt({ row, column: 0 }, 1 + rows.length + SPARE_ROWS, 2 + headings.length);
  return { ...plan, names: [{ name, box }] };
}
