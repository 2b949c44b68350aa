import { toCol } from '@borgar/fx/xlsx';
import { areaOf } from '../../src/hosts/excel/ranges';
import { boxAt, cellKey, formatBox, formatPosition, heightOf, widthOf } from '../../src/workbook/address';
import { isError } from '../../src/workbook/value';
import type { FakeExcel } from '../fake-excel/fakeExcel';
import { type FakeCell, type FakeSheet, FIRST_CELL, overlaps, positionOf } from '../fake-excel/workbook';
import { drawChart } from './drawChart';
import { display, escape } from './markup';

const SHOWN = { rows: 500, columns: 60 };
const PIXELS = { row: 20, column: 64, rowHeading: 40, character: 7, widestFitted: 260 };

const range = (length: number) => Array.from({ length }, (_, i) => i);
const sum = (sizes: number[]) => sizes.reduce((a, b) => a + b, 0);
const hasValue = (cell?: FakeCell) => (cell?.value ?? null) !== null;

/** A snapshot has no widths, so a column without one fits its numbers, and its text where that has no room to overflow. */
function widthOfColumn(sheet: FakeSheet, column: number, rows: number) {
  if (column in sheet.columnWidths) return Math.round(sheet.columnWidths[column] / 0.75);
  const lengths = range(rows).map((row) => {
    const cell = sheet.cells.get(cellKey(row, column));
    const overflows = typeof cell?.value === 'string' && !hasValue(sheet.cells.get(cellKey(row, column + 1)));
    return hasValue(cell) && !overflows ? display(cell!.value, cell!.format).length : 0;
  });
  return Math.max(PIXELS.column, Math.min(PIXELS.widestFitted, Math.max(...lengths) * PIXELS.character + 12));
}

function styleOf({ value, fill, looks = {} }: FakeCell, next?: FakeCell) {
  const isDark = fill !== undefined && parseInt(fill.slice(3, 5), 16) < 110;
  const declarations = {
    background: fill,
    color: looks.color ?? (isDark && '#fff'),
    'font-weight': looks.bold && 700,
    'font-style': looks.italic && 'italic',
    'font-size': looks.size && `${looks.size * 1.18}px`,
    'text-align': looks.align ?? { number: 'right', string: 'left' }[typeof value] ?? 'center',
    'white-space': looks.wrap && 'pre-wrap',
    overflow: hasValue(next) && 'hidden',
    'border-top': looks.ruleAbove && `1px double ${looks.ruleAbove}`,
    'border-bottom': looks.ruleBelow && `1px double ${looks.ruleBelow}`,
  };
  return Object.entries(declarations)
    .flatMap(([name, setting]) => (setting ? [`${name}:${setting}`] : []))
    .join(';');
}

function renderSheet(sheet: FakeSheet, selected) {
  const boxes = [
    ...[...sheet.cells.keys()].map((key) => boxAt(positionOf(key))),
    ...sheet.charts.map((chart) => chart.box ?? FIRST_CELL),
  ];
  const rows = Math.min(
    SHOWN.rows,
    boxes.reduce((most, box) => Math.max(most, box.bottom + 10), 50),
  );
  const columns = Math.min(
    SHOWN.columns,
    boxes.reduce((most, box) => Math.max(most, box.right + 4), 20),
  );
  const widths = range(columns).map((column) => widthOfColumn(sheet, column, rows));
  const heights = range(rows).map((row) => Math.round(sheet.rowHeights[row] / 0.75) || PIXELS.row);
  const chartsAt = (row: number, column: number) =>
    sheet.charts
      .filter(({ box = FIRST_CELL }) => box.top === row && box.left === column)
      .map((chart) => {
        const { bottom, right } = chart.box ?? FIRST_CELL;
        return `<figure>${drawChart(sheet, chart, sum(widths.slice(column, right + 1)), sum(heights.slice(row, bottom + 1)))}</figure>`;
      })
      .join('');
  const renderCell = (row: number, column: number) => {
    const box = sheet.merges.find((merge) => overlaps(merge, boxAt({ row, column }))) ?? boxAt({ row, column });
    if (box.top !== row || box.left !== column) return '';
    const cell = sheet.cells.get(cellKey(row, column));
    const attributes = [
      `data-cell="${formatPosition({ row, column })}"`,
      areaOf(box) > 1 && `rowspan="${heightOf(box)}" colspan="${widthOf(box)}"`,
      selected.some((area) => overlaps(area, box)) && 'class="selected"',
      cell && `style="${escape(styleOf(cell, sheet.cells.get(cellKey(row, column + 1))))}"`,
      isError(cell?.value) && `title="${escape(cell.value.message ?? '')}"`,
    ];
    return `<td ${attributes.filter(Boolean).join(' ')}>${hasValue(cell) ? `<span>${escape(display(cell!.value, cell!.format))}</span>` : ''}${chartsAt(row, column)}</td>`;
  };
  const headings = widths.map((width, column) => `<th style="width:${width}px">${toCol(column)}</th>`).join('');
  const body = heights.map(
    (height, row) =>
      `<tr style="height:${height}px"><th>${row + 1}</th>${range(columns)
        .map((column) => renderCell(row, column))
        .join('')}</tr>`,
  );
  return `<table class="${sheet.gridlines ? 'gridlines' : ''}" style="width:${PIXELS.rowHeading + sum(widths)}px">
    <thead><tr><th style="width:${PIXELS.rowHeading}px"></th>${headings}</tr></thead><tbody>${body.join('')}</tbody></table>`;
}

function entryIn({ value, formula }: FakeCell) {
  if (formula !== undefined) return `=${formula}`;
  if (typeof value === 'string' && /^[=+\-'\d]/.test(value)) return `'${value}`;
  return typeof value === 'number' ? String(value) : display(value);
}

/** What the preview's page shows of the active sheet. */
export function renderWorkbook(excel: FakeExcel) {
  const { sheetId, areas = [FIRST_CELL] } = excel.workbook.selection;
  const sheet = excel.sheet(sheetId);
  const [{ top: row, left: column }] = areas;
  return {
    sheet: sheet.name,
    tabs: excel.workbook.sheets.filter(({ visibility }) => visibility === 'Visible').map(({ name }) => name),
    selection: formatBox(areas[0]),
    active: { row, column, address: formatPosition({ row, column }) },
    entry: entryIn(sheet.cells.get(cellKey(row, column)) ?? {}),
    grid: renderSheet(sheet, areas),
  };
}
