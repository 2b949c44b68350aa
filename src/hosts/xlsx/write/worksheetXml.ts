import { boxAt, cellKey, formatBox, formatPosition, MAX_COLUMNS, positionsIn } from '../../../workbook/address';
import { groupBy } from '../../../workbook/groupBy';
import type { PlannedCell, SheetPlan } from '../../../workbook/sheetPlan';
import type { ArrayExtent } from '../../../workbook/snapshot';
import { dfaCallsIn } from '../read/plainCalls';
import { addDrawing } from './addDrawing';
import { cellXml, formulaXml } from './cellXml';
import { tag } from './markup';
import type { PackageEditor } from './packageEditor';
import { DEFAULT_ROW_POINTS, MARGINS, pageBreaks } from './pageBreaks';
import type { StyleTable } from './styleTable';

/** What the sheets of one workbook share. */
export interface WorkbookContext {
  readonly parts: PackageEditor;
  readonly styles: StyleTable;
  dynamicArrayMark(): number;
}

/** A stored width counts the cell's padding of five pixels, at seven to a character. */
const COLUMN_PADDING = 0.7109375;

/** Excel stores every formula that calls a custom function as one that may spill. */
const extentOf = ({ formula = '', array }: PlannedCell): ArrayExtent | undefined =>
  array ?? (dfaCallsIn(formula).length > 0 ? { rows: 1, columns: 1, dynamic: true } : undefined);

function plannedCellXml(cell: PlannedCell, isInArray: boolean, context: WorkbookContext): string {
  const { value, formula, style = {} } = cell;
  const mightBeReread = formula === undefined && !isInArray && typeof value === 'string' && /^[=+\-@']/.test(value);
  const attributes = { r: formatPosition(cell), s: context.styles.numberOf(style, mightBeReread) };
  if (formula === undefined) return cellXml(attributes, value, isInArray ? '' : undefined);
  const array = extentOf(cell);
  return cellXml(
    { ...attributes, cm: array?.dynamic && context.dynamicArrayMark() },
    value,
    formulaXml(cell, formula, array),
  );
}

function sheetData(cells: readonly PlannedCell[], { rowHeights = {} }: SheetPlan, context: WorkbookContext): string {
  const inArrays = new Set<number>();
  for (const cell of cells) {
    const positions = cell.array ? positionsIn(boxAt(cell, cell.array.rows, cell.array.columns)) : [];
    for (const { row, column } of positions) inArrays.add(cellKey(row, column));
  }
  const rows = groupBy(cells, ({ row }) => row);
  const xml = [...new Set([...rows.keys(), ...Object.keys(rowHeights).map(Number)])]
    .sort((a, b) => a - b)
    .map((row) => {
      const inner = (rows.get(row) ?? [])
        .sort((a, b) => a.column - b.column)
        .map((cell) => plannedCellXml(cell, inArrays.has(cellKey(row, cell.column)), context));
      return tag('row', { r: row + 1, ht: rowHeights[row], customHeight: row in rowHeights }, inner.join(''));
    });
  return tag('sheetData', {}, xml.join(''));
}

function dimension(cells: readonly PlannedCell[]): string {
  const last = (side: 'row' | 'column'): number => cells.reduce((most, cell) => Math.max(most, cell[side]), 0);
  return tag('dimension', { ref: formatBox({ top: 0, left: 0, bottom: last('row'), right: last('column') }) });
}

/** The text of a sheet's part. It adds the sheet's charts to the package. `codeName` is how macros know the sheet. */
export function worksheetXml(plan: SheetPlan, part: string, context: WorkbookContext, codeName?: string): string {
  const { parts } = context;
  const { columnWidths = [], merges = [], charts = [] } = plan;
  const byKey = new Map(plan.cells.map((cell) => [cellKey(cell.row, cell.column), cell]));
  const cells = [...byKey.values()];
  const columns = columnWidths.map((width, i) =>
    tag('col', { min: i + 1, max: i + 1, width: width + COLUMN_PADDING, customWidth: true }),
  );
  const breaks = pageBreaks(plan).map((row) => tag('brk', { id: row, max: MAX_COLUMNS - 1, man: true }));
  const drawing =
    charts.length > 0 &&
    addDrawing(parts, part, charts, { sheet: plan.name, cellAt: ({ row, column }) => byKey.get(cellKey(row, column)) });
  return tag(
    'worksheet',
    { xmlns: parts.namespace('spreadsheetml', 'main'), 'xmlns:r': parts.namespace('officeDocument', 'relationships') },
    tag('sheetPr', { codeName }, tag('pageSetUpPr', { fitToPage: true })),
    dimension(cells),
    tag('sheetViews', {}, tag('sheetView', { showGridLines: Number(plan.showGridlines ?? false), workbookViewId: 0 })),
    tag('sheetFormatPr', { defaultRowHeight: DEFAULT_ROW_POINTS }),
    columns.length > 0 && tag('cols', {}, columns.join('')),
    sheetData(cells, plan, context),
    merges.length > 0 &&
      tag(
        'mergeCells',
        { count: merges.length },
        merges.map((box) => tag('mergeCell', { ref: formatBox(box) })).join(''),
      ),
    tag('pageMargins', MARGINS),
    tag('pageSetup', { fitToHeight: 0, orientation: 'landscape' }),
    breaks.length > 0 && tag('rowBreaks', { count: breaks.length, manualBreakCount: breaks.length }, ...breaks),
    drawing && tag('drawing', { 'r:id': drawing }),
  );
}
