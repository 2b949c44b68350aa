import type { PlainFigure, PlainTable } from '../../analysis/capital/plainCapital';
import type { Measured } from '../../analysis/decisions/findings';
import type { ChartData, ChartPoint } from '../../analysis/summaries/chartData';
import { figureAsText } from '../../analysis/summaries/figureAsText';
import type { Subject } from '../../engine/study/figures';
import { formatOfAmounts } from '../../sheets/numberFormats';
import { isError, type Value } from '../../workbook/value';

export interface ReportTable extends PlainTable {
  /** Its rows are alternatives, which a page that is wide enough sets side by side. */
  readonly isSideBySide?: boolean;
}

/** A decision as it is shown, on a sheet, in a terminal and in the pane alike. */
export interface DecisionReport {
  readonly title: string;
  /** The answer, in a few sentences. */
  readonly summary: readonly string[];
  readonly charts: readonly ChartData[];
  readonly tables: readonly ReportTable[];
}

/** As many as have colours that can be told apart. */
export const MOST_SERIES = 7;
const MOST_SIDE_BY_SIDE = 8;
const MOST_FAULTS = 5;

export const PAIRED = 'Both sides of a difference have the same draws, so its standard error is that of the pairs.';

/** A format that tells these figures of one subject from 0. */
export const formatOf = ({ format }: Pick<Subject, 'format'>, figures: readonly Measured[], digits = 3): string =>
  formatOfAmounts(format, Math.max(0, ...figures.map(({ value }) => Math.abs(value ?? 0))), digits);

export const cellOf = ({ value, standardError }: Measured, format: string, isDoubtful = false): PlainFigure => ({
  value,
  standardError,
  format,
  isDoubtful,
});

export const exactly = (value: number): Measured => ({ value, standardError: 0 });

export const wordCell = (text: string): PlainFigure => ({ ...cellOf({ value: null, standardError: null }, '@'), text });

/** A format with the decimals that these values of an input need, up to four digits. */
export function formatOfInput(subject: Subject, values: readonly Value[]): string {
  const numbers = values.filter((value) => typeof value === 'number');
  const largest = Math.max(0, ...numbers.map(Math.abs));
  const isShownBy = (digits: number): boolean => {
    const unit = 10 ** (Math.floor(Math.log10(largest || 1)) + 1 - digits);
    return numbers.every((value) => Math.abs(value / unit - Math.round(value / unit)) < 1e-9);
  };
  return formatOfAmounts(subject.format, largest, [1, 2, 3].find(isShownBy) ?? 4);
}

export function inputCell(value: Value, format: string): PlainFigure {
  if (typeof value === 'number') return cellOf(exactly(value), format);
  if (typeof value === 'boolean') return wordCell(String(value).toUpperCase());
  return wordCell(isError(value) ? value.error : (value ?? '(blank)'));
}

export const said = (subject: Subject, figure: Measured, digits = 3): string =>
  figureAsText(cellOf(figure, formatOf(subject, [figure], digits)));

export const inputInWords = (subject: Subject, value: Value): string =>
  figureAsText(inputCell(value, formatOfInput(subject, [value])));

/** A row for each alternative, and a column for each subject. */
export function figureRows(
  subjects: readonly Subject[],
  rows: readonly (readonly [label: string, figures: readonly Measured[]])[],
  digits = 3,
): Omit<PlainTable, 'title'> {
  const formats = subjects.map((subject, i) =>
    formatOf(
      subject,
      rows.map(([, figures]) => figures[i]),
      digits,
    ),
  );
  return {
    headings: subjects.map(({ name }) => name),
    rows: rows.map(([label, figures]) => ({ label, figures: figures.map((each, i) => cellOf(each, formats[i])) })),
    notes: faultNotes(rows),
  };
}

export function inputRows(
  subjects: readonly Subject[],
  rows: readonly (readonly [label: string, values: readonly Value[]])[],
): Omit<PlainTable, 'title'> {
  const formats = subjects.map((subject, i) =>
    formatOfInput(
      subject,
      rows.map(([, values]) => values[i]),
    ),
  );
  return {
    headings: subjects.map(({ name }) => name),
    rows: rows.map(([label, values]) => ({ label, figures: values.map((value, i) => inputCell(value, formats[i])) })),
    notes: [],
  };
}

/** Why some figures have no value. */
export function faultNotes(rows: readonly (readonly [label: string, figures: readonly Measured[]])[]): string[] {
  const faults = rows.flatMap(([label, figures]) =>
    figures.flatMap(({ fault }) => (fault ? `${label}: ${fault}` : [])),
  );
  const distinct = [...new Set(faults)];
  const more = distinct.length > MOST_FAULTS ? [`${distinct.length - MOST_FAULTS} more have no value.`] : [];
  return [...distinct.slice(0, MOST_FAULTS), ...more];
}

export const sourcesNote = (subjects: readonly Subject[]): string =>
  `${subjects.map(({ name, source }) => `${name}: ${source}`).join('; ')}.`;

export const pointsOf = (places: readonly (number | string | null)[], figures: readonly Measured[]): ChartPoint[] =>
  figures.flatMap(({ value, standardError }, i) =>
    value === null || places[i] === null ? [] : { at: places[i], value, error: standardError ?? 0 },
  );

/** The table as a sheet or a terminal lays it out. */
export function onAPage(table: ReportTable): PlainTable {
  const { headings, rows, isSideBySide } = table;
  if (!isSideBySide || rows.length > Math.max(MOST_SIDE_BY_SIDE, headings.length)) return table;
  return {
    ...table,
    headings: rows.map(({ label }) => label),
    rows: headings.map((label, i) => ({ label, figures: rows.map(({ figures }) => figures[i]) })),
  };
}
