import type { PlainFigure, PlainTable } from '../../analysis/capital/plainCapital';
import type { Decision } from '../../analysis/decisions/decide';
import { type ChartAxisData, type ChartData, NATIVE_TYPES } from '../../analysis/summaries/chartData';
import { roundGrid } from '../../analysis/summaries/chartRange';
import { figureAsText } from '../../analysis/summaries/figureAsText';
import { axisFormat, resolving } from '../../sheets/numberFormats';
import { CURRENT_STATUS } from '../../sheets/reportStatus';
import { data, type Entry, type Series } from '../../sheets/series';
import { type Chart, SheetBuilder } from '../../sheets/sheetBuilder';
import { reportSheetName } from '../../workbook/reportMarker';
import type { ChartAxis, SheetPlan } from '../../workbook/sheetPlan';
import type { Snapshot } from '../../workbook/snapshot';
import { NOT_DEFINED } from '../sections/figureTable';
import { stampSection, warningsSection } from '../sections/runSections';
import { decisionReport } from './decisionReport';
import { onAPage } from './report';

const COLUMNS = { fewest: 6, most: 12 };
const WIDTHS = { narrowest: 15, widest: 30 };
const TICKS = 8;

function errorEntry({ value, standardError, format }: PlainFigure): Entry | null {
  if (value === null) return null;
  if (standardError === null) return { value: NOT_DEFINED };
  return standardError > 1e-12 * Math.abs(value)
    ? { value: standardError, format: resolving(format, standardError, 1) }
    : null;
}

function seriesOf({ label, figures }: PlainTable['rows'][number]): Series[] {
  const values = figures.map(({ value, text, format, isDoubtful }): Entry => ({
    value: value ?? text ?? NOT_DEFINED,
    format: value === null ? undefined : format,
    look: isDoubtful ? 'doubtful' : undefined,
  }));
  const errors = figures.map(errorEntry);
  return [data(label, values), ...(errors.some(Boolean) ? [data('  standard error', errors, { look: 'error' })] : [])];
}

function axisOf({ title, format }: ChartAxisData, values: readonly number[]): ChartAxis {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const margin = least === most ? Math.abs(least) / 10 || 1 : 0;
  const grid = roundGrid(least - margin, most + margin, TICKS);
  const [min, max] = [grid[0], grid.at(-1)!];
  return { title, min, max, format: axisFormat(format, Math.max(-min, max), (grid[1] - grid[0]) / 2) };
}

/** The series that it draws join `behind`. */
function nativeChart({ kind, title, along, values, series }: ChartData, behind: Series[]): Chart {
  const points = series.flatMap((each) => each.points);
  const hasCategories = along.format === '@';
  const drawn = series
    .filter((each) => each.points.length > 0)
    .map(({ name, points: own }) => {
      const [x, y] = [`x${behind.length}`, `y${behind.length}`];
      behind.push(
        data(
          along.title,
          own.map(({ at }) => at),
          { name: x, format: hasCategories ? undefined : along.format },
        ),
        data(
          name,
          own.map(({ value }) => value),
          { name: y, format: values.format },
        ),
      );
      return { name, x, y };
    });
  return {
    type: NATIVE_TYPES[kind],
    title,
    series: drawn,
    xAxis: hasCategories
      ? undefined
      : axisOf(
          along,
          points.map(({ at }) => at as number),
        ),
    yAxis: axisOf(values, [...points.map(({ value }) => value), ...(hasCategories ? [0] : [])]),
  };
}

/** The report sheet of a decision, such as `Decide Strategies`. It takes the place of the last of its kind. */
export function decisionSheet(snapshot: Snapshot, decision: Decision): SheetPlan {
  const { title, summary, charts, tables: given } = decisionReport(decision);
  const tables = given.map(onAPage);
  const widest = Math.max(...tables.map(({ headings }) => headings.length));
  const longest = tables
    .flatMap(({ rows }) => rows.flatMap(({ figures }) => figures))
    .reduce(
      (most, figure) => Math.max(most, figureAsText({ ...figure, standardError: 0 }).length + 2),
      WIDTHS.narrowest,
    );
  const sheet = new SheetBuilder(reportSheetName(snapshot, `Decide ${title}`), {
    title,
    subtitle: CURRENT_STATUS,
    columns: Math.min(COLUMNS.most, Math.max(COLUMNS.fewest, widest)),
    labelWidth: 42,
    columnWidth: Math.min(WIDTHS.widest, longest),
    isReport: true,
  });
  sheet.section('The answer');
  for (const sentence of summary) sheet.note(sentence, 'plain');
  warningsSection(sheet, decision);
  const behind: Series[] = [];
  const [first, ...others] = charts.map((chart) => nativeChart(chart, behind));
  if (first) sheet.charts(first);
  for (const { title: heading, headings, rows, notes } of tables) {
    sheet.section(heading);
    sheet.rows(headings, rows.flatMap(seriesOf));
    for (const note of notes) sheet.note(note);
  }
  for (const chart of others) sheet.charts(chart);
  stampSection(sheet, decision, decision.fingerprint);
  if (behind.length === 0) return sheet.plan();
  if (widest <= COLUMNS.most) sheet.endPrintArea();
  sheet.section('Data behind the charts');
  sheet.list(behind);
  return sheet.plan();
}
