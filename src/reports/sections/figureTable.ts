import type { LabelledFigures } from '../../analysis/summaries/figure';
import { resolving } from '../../sheets/numberFormats';
import { data, type Entry, type Series } from '../../sheets/series';
import type { SheetBuilder } from '../../sheets/sheetBuilder';
import type { Sample } from '../../statistics/sample';

export const NOT_DEFINED = '–';

export interface FigureRow extends LabelledFigures {
  /** What the figures were taken from. */
  readonly sample: Sample;
  /** Further cells, which have no standard error. */
  readonly extras?: readonly Entry[];
}

function seriesOf({ label, sample, format, figures, extras = [] }: FigureRow): Series[] {
  const values = figures.map(({ estimate, warning, format }): Entry => ({
    value: estimate?.value ?? NOT_DEFINED,
    format,
    look: warning ? 'doubtful' : undefined,
  }));
  const errors = figures.map(({ estimate, format: own = format }): Entry | null => {
    if (!estimate) return null;
    const error = estimate.standardError;
    if (sample.summary.count < 2 || !Number.isFinite(error)) return { value: NOT_DEFINED };
    // An error that is only rounding is none.
    const value = error < 1e-12 * Math.abs(estimate.value) ? 0 : error;
    return { value, format: resolving(own, value, 1) };
  });
  return [data(label, [...values, ...extras], { format }), data('  standard error', errors, { look: 'error' })];
}

/** Figures, each with its standard error beneath it. Those with a warning are shaded, and the reason follows. */
export function figureTable(
  sheet: SheetBuilder,
  headings: readonly string[],
  rows: Iterable<FigureRow>,
  corner = '',
): void {
  const [series, warnings]: [Series[], string[]] = [[], []];
  for (const row of rows) {
    series.push(...seriesOf(row));
    warnings.push(...row.figures.flatMap(({ warning }) => warning ?? []));
  }
  sheet.rows(headings, series, corner);
  // Of warnings that differ only in their numbers, the last is about the furthest tail.
  const byKind = new Map(warnings.map((warning) => [warning.replace(/[\d.,e-]+/g, ''), warning]));
  for (const warning of byKind.values()) sheet.note(`Shaded figures are doubtful. ${warning}`, 'warning');
}

/** Each row is worked out only as it is written, since a figure holds 8 kB for its error. */
export function* rowByRow<T>(subjects: readonly T[], rowOf: (subject: T) => FigureRow): Generator<FigureRow> {
  for (const subject of subjects) yield rowOf(subject);
}
