import { OUT_OF_DATE_HIGHLIGHT } from '../../sheets/reportStatus';
import { boxAt } from '../../workbook/address';
import { STATUS_KEY } from '../../workbook/reportMarker';
import type { SheetPlan } from '../../workbook/sheetPlan';
import { addChart } from './addChart';
import type { Draft } from './draftSheets';
import { isRefusal } from './hostError';
import { insist } from './publishDrafts';
import { enclose, positionOf, rangeAt } from './ranges';

/** Something that a sheet can do without. Queuing it twice does no harm, but for a chart. */
interface Trimming {
  readonly name: string;
  readonly isChart?: boolean;
  queue(sheet: Excel.Worksheet): void;
}

/** The API takes points. A character of the default font is seven pixels wide, and a column has five of padding. */
const pointsOf = (characters: number): number => (characters * 7 + 5) * 0.75;

function setSizes(sheet: Excel.Worksheet, { plan, replaces }: Draft): void {
  const { columnWidths = [], rowHeights = {} } = plan;
  if (replaces && plan.cells.length > 0) {
    const { format } = rangeAt(sheet, plan.cells.map((cell) => boxAt(cell)).reduce(enclose));
    format.useStandardWidth = true;
    format.autofitRows();
  }
  columnWidths.forEach((width, column) => (sheet.getCell(0, column).format.columnWidth = pointsOf(width)));
  for (const [row, height] of Object.entries(rowHeights)) sheet.getCell(Number(row), 0).format.rowHeight = height;
}

function setPage(sheet: Excel.Worksheet, { printArea }: SheetPlan): void {
  sheet.pageLayout.setPrintArea(rangeAt(sheet, printArea!));
  sheet.pageLayout.zoom = { horizontalFitToPages: 1, verticalFitToPages: 0 };
}

/** A formula cannot change its own colour. */
function highlightStatus(sheet: Excel.Worksheet): void {
  const { beginning, color, fill } = OUT_OF_DATE_HIGHLIGHT;
  const { conditionalFormats } = rangeAt(sheet, boxAt(positionOf(STATUS_KEY)));
  conditionalFormats.clearAll();
  const { textComparison } = conditionalFormats.add('ContainsText');
  textComparison.rule = { operator: 'BeginsWith', text: beginning };
  Object.assign(textComparison.format.font, { color, bold: true });
  textComparison.format.fill.color = fill;
}

function trimmingsOf(draft: Draft): Trimming[] {
  const { plan } = draft;
  const { merges = [], showGridlines = false, charts = [] } = plan;
  const all: (Trimming | false | undefined)[] = [
    { name: 'its merged cells', queue: (sheet) => merges.forEach((box) => rangeAt(sheet, box).merge()) },
    { name: 'its column widths and row heights', queue: (sheet) => setSizes(sheet, draft) },
    { name: 'hiding its gridlines', queue: (sheet) => (sheet.showGridlines = showGridlines) },
    plan.printArea && { name: 'its page setup', queue: (sheet) => setPage(sheet, plan) },
    plan.isReport && { name: 'the colour of its status line', queue: highlightStatus },
    ...charts.map((chart): Trimming => ({
      name: `the chart “${chart.title}”`,
      isChart: true,
      queue: (sheet) => addChart(sheet, chart),
    })),
  ];
  return plan.hidden ? [] : all.filter((each) => !!each);
}

/** Gives a published sheet its layout and charts, and names those that Excel refuses. */
export async function finishSheet(draft: Draft): Promise<string[]> {
  /** Any chart beyond the first `drawn` was left half made by a failure. */
  const add = (trimmings: readonly Trimming[], drawn: number): Promise<boolean> =>
    insist(async (context) => {
      const sheet = context.workbook.worksheets.getItem(draft.replaces ?? draft.draftId);
      const charts = sheet.charts.load('items/id');
      await context.sync();
      for (const chart of charts.items.slice(drawn)) chart.delete();
      for (const { queue } of trimmings) queue(sheet);
    }, true).then(
      () => true,
      (error) => (isRefusal(error) ? false : Promise.reject(error)),
    );
  const trimmings = trimmingsOf(draft);
  if (trimmings.length === 0 || (await add(trimmings, 0))) return [];
  const refused: string[] = [];
  let drawn = 0;
  for (const trimming of trimmings) {
    if (!(await add([trimming], drawn))) refused.push(trimming.name);
    else if (trimming.isChart) drawn++;
  }
  await add([], drawn);
  return refused;
}
