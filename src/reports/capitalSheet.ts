import { format as formatNumber } from 'numfmt';
import type { CapitalFigures } from '../analysis/capital/capitalFigures';
import type { CapitalTable } from '../analysis/capital/capitalTable';
import { Simulation } from '../engine/run/simulation';
import { modelFingerprint } from '../persistence/modelFingerprint';
import { FORMATS } from '../sheets/houseStyle';
import { axisFormat } from '../sheets/numberFormats';
import { CURRENT_STATUS } from '../sheets/reportStatus';
import { data, type Series } from '../sheets/series';
import { type Chart, SheetBuilder } from '../sheets/sheetBuilder';
import { reportSheetName } from '../workbook/reportMarker';
import type { SheetPlan } from '../workbook/sheetPlan';
import type { Snapshot } from '../workbook/snapshot';
import { figureTable } from './sections/figureTable';
import { stampSection, warningsSection } from './sections/runSections';

const MOST_CHARTED_PARTS = 7;
const NARROWEST_COLUMN = 15;

type Line = readonly [name: string, values: readonly (number | undefined)[]];

const valuesOf = ({ figures }: CapitalTable['rows'][number]): Line[1] => figures.map(({ estimate }) => estimate?.value);

const linesOfRows = (rows: CapitalTable['rows']): Line[] => rows.map((row) => [row.label, valuesOf(row)]);

const linesOfColumns = ({ headings }: CapitalTable, rows: CapitalTable['rows'], count = headings.length): Line[] =>
  headings.slice(0, count).map((heading, i) => [heading, rows.map((row) => valuesOf(row)[i])]);

/** A chart for each table that has one. The series that they draw join `behind`. */
function chartsOf({ subject, tables }: CapitalFigures, behind: Series[]): Partial<Record<string, Chart>> {
  const { required, methods, levels, diversification, density } = tables;
  const sizes = methods.rows.slice(0, subject.names.length).map((row) => Math.abs(valuesOf(row)[0] ?? 0));
  const largest = [...sizes.keys()].sort((a, b) => sizes[b] - sizes[a]).slice(0, MOST_CHARTED_PARTS);
  const charted = ({ rows }: CapitalTable): CapitalTable['rows'] => rows.filter((_, i) => largest.includes(i));
  const labelsOf = (rows: CapitalTable['rows']): string[] => rows.map(({ label }) => label);
  const which = sizes.length > largest.length ? `, the ${largest.length} largest parts` : '';
  const chart = (
    type: Chart['type'],
    title: string,
    along: readonly (string | number)[],
    lines: readonly Line[],
    isShare = false,
  ): Chart => {
    const x = `chart${behind.length}`;
    const [format, top] = [
      isShare ? FORMATS.share : subject.format,
      Math.max(...lines.flatMap(([, values]) => values.map((value) => Math.abs(value ?? 0)))),
    ];
    behind.push(data(title, along, { name: x, format: subject.format, look: 'key' }));
    const series = lines.map(([name, values], i) => {
      behind.push(
        data(
          name,
          values.map((value) => value ?? null),
          { name: `${x}y${i}`, format },
        ),
      );
      return { name, x, y: `${x}y${i}` };
    });
    return {
      type,
      title,
      series,
      yAxis: { format: isShare ? '0%' : axisFormat(format, top, 10 ** Math.floor(Math.log10(top || 1) - 0.7)) },
    };
  };
  // A method with a doubt of its own may be magnified, and would flatten the others.
  const doubts = methods.rows[0].figures.map(({ warning }) => warning);
  const isSound = (_: unknown, method: number): boolean => doubts[method] === doubts[0];
  const measures = required.rows.slice(1);
  const { middles } = density;
  const step = middles[1] - middles[0] || 1;
  const [min, max] = [middles[0] - step / 2, middles.at(-1)! + step / 2];
  return {
    required: chart(
      'column',
      'Capital above the mean',
      labelsOf(measures).map((label) => label.replace(/ \(.*/, '')),
      linesOfColumns(required, measures, 1),
    ),
    methods: chart(
      'column',
      `Capital by method${which}`,
      methods.headings.filter(isSound),
      linesOfRows(charted(methods)).map(([name, values]) => [name, values.filter(isSound)]),
    ),
    levels: chart('column', `Shares by tail level${which}`, levels.headings, linesOfRows(charted(levels)), true),
    diversification: chart(
      'column',
      `Alone and together${which}`,
      labelsOf(charted(diversification)),
      linesOfColumns(diversification, charted(diversification), 2),
    ),
    density: {
      ...chart(
        'line',
        'Share of the load in each band of the total',
        middles,
        linesOfColumns(density, density.rows),
        true,
      ),
      xAxis: { format: axisFormat(subject.format, Math.max(-min, max), step), min, max },
    },
  };
}

/** The sheet `Capital <source>`. `from` is what the figures were taken from. */
export function capitalSheet(from: Simulation | Snapshot, figures: CapitalFigures, fingerprint?: string): SheetPlan {
  const snapshot = from instanceof Simulation ? from.snapshot : from;
  const { subject, basis, capital, tables } = figures;
  const { format, portfolio } = subject;
  const { total: sample, isSimulated } = portfolio.risk;
  const widest = Object.values(tables)
    .flatMap(({ rows }) => rows.flatMap(valuesOf))
    .reduce<number>((most, value) => Math.max(most, Math.abs(value ?? 0)), 0);
  const sheet = new SheetBuilder(reportSheetName(snapshot, `Capital ${subject.sheet}`), {
    title: `Capital of ${subject.sheet}`,
    subtitle: CURRENT_STATUS,
    columns: 6,
    labelWidth: 42,
    columnWidth: Math.max(NARROWEST_COLUMN, formatNumber(format, -widest).length + 1),
    isReport: true,
  });
  const stamp = fingerprint ?? modelFingerprint(snapshot);
  if (isSimulated && from instanceof Simulation) {
    stampSection(sheet, from, stamp);
    warningsSection(sheet, from);
  } else {
    sheet.list([data('Pasted trials', sample.count, { format: FORMATS.count }), data('Model fingerprint', stamp)]);
    sheet.note('The pasted trials are taken as the whole distribution, so their figures have no sampling error.');
  }
  sheet.section('The capital standard');
  sheet.note(basis, 'plain');
  for (const warning of subject.warnings) sheet.note(warning, 'warning');
  figureTable(sheet, [], [{ label: 'Capital', sample, format, figures: [capital] }]);
  const behind: Series[] = [];
  const charts = chartsOf(figures, behind);
  for (const [key, { title, headings, rows, notes }] of Object.entries(tables)) {
    sheet.section(title);
    figureTable(
      sheet,
      headings,
      rows.map((row) => ({ ...row, sample })),
    );
    for (const note of notes) sheet.note(note);
    if (charts[key]) sheet.charts(charts[key]);
  }
  sheet.endPrintArea();
  sheet.section('Data behind the charts');
  sheet.list(behind);
  return sheet.plan();
}
