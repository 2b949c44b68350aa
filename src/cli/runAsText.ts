import { format } from 'numfmt';
import type { Figure } from '../analysis/summaries/figure';
import { meanAndSpread, percentileFigure } from '../analysis/summaries/outputFigures';
import { describeChecked } from '../engine/run/checkRun';
import type { Output, Shown, Simulation } from '../engine/run/simulation';
import { formatOfOutput, resolving } from '../sheets/numberFormats';
import { printable } from '../sheets/printable';
import { formatCell, parseRange } from '../workbook/address';
import { toText } from '../workbook/coercion';
import { labelOf } from '../workbook/labels';
import { formatCount } from '../workbook/limits';
import { cellAt, findSheet } from '../workbook/snapshot';
import { isError, type Value } from '../workbook/value';
import { textTable } from './textTable';

export const SHOWN_PERCENTILES = [0.01, 0.5, 0.99];
const MOST_STATISTICS = 40;
const DOUBTFUL = '*';
const NOTHING_RANDOM = 'Nothing in this run is random, so every trial is the same.';

const formatted = (pattern: string, value: number): string => format(pattern, value, { throws: false }).trim();

/** Beside a figure that leaves some trials out. */
const countNote = (count: number | undefined): string => (count === undefined ? '' : `of ${formatCount(count)} trials`);

function outputRow(output: Output): string[] {
  const { name, cell, sample } = output;
  const pattern = formatOfOutput(output);
  const { mean, standardDeviation } = meanAndSpread(sample);
  const withError = ({ estimate, warning }: Figure): string => {
    if (!estimate) return '';
    const finer = resolving(pattern, estimate.standardError, 1);
    return `${warning ? DOUBTFUL : ''}${formatted(finer, estimate.value)} ± ${formatted(finer, estimate.standardError)}`;
  };
  const percentiles = SHOWN_PERCENTILES.map((p) => percentileFigure(sample, p));
  return [
    name,
    cell,
    ...[mean, standardDeviation, ...percentiles].map(withError),
    countNote(sample.isComplete ? undefined : sample.summary.count),
  ];
}

function outputLines({ outputs }: Simulation): string[] {
  if (outputs.length === 0) return [];
  const rows = outputs.map(outputRow);
  const heading = ['Output', 'Cell', 'Mean', 'SD', ...SHOWN_PERCENTILES.map((p) => `${100 * p}%`), ''];
  const isDoubtful = rows.some((row) => row.slice(2).some((text) => text.startsWith(DOUBTFUL)));
  const note = `${DOUBTFUL} Rests on a few trials, so it and its error may be far off. Run more trials.`;
  return ['', ...textTable(heading, rows, 2), ...(isDoubtful ? [note] : [])];
}

function valueAndError(value: Value, error: Value | undefined, isPercent: boolean): string[] {
  if (typeof value !== 'number') return [isError(value) ? value.error : String(toText(value)), ''];
  const base = isPercent ? '0.0%' : '#,##0';
  if (typeof error !== 'number' || !(error > 1e-12 * Math.abs(value))) {
    return [formatted(Number.isInteger(value) ? base : resolving(base, Math.abs(value), 5), value), ''];
  }
  const pattern = resolving(base, error, 2);
  return [formatted(pattern, value), formatted(pattern, error)];
}

const rowsOf = (shown: Shown | undefined): Value[][] => (Array.isArray(shown) ? shown : [[shown ?? null]]);

function statisticLines(simulation: Simulation): string[] {
  const { snapshot, statistics } = simulation;
  const [errors, counts] = [simulation.standardErrors(), simulation.counts()];
  const figures = [...statistics].flatMap(([cell, shown]) => {
    const { sheet, top, left } = parseRange(cell)!;
    // Each figure is printed with its error already.
    if (
      /^\w*DFA[._]STDERR\([^()]*\)$/i.test(cellAt(snapshot, { sheet: sheet!, row: top, column: left })?.formula ?? '')
    )
      return [];
    return rowsOf(shown).flatMap((values, down) =>
      values.map((value, across) => ({
        address: { sheet: sheet!, row: top + down, column: left + across },
        value,
        count: counts.get(cell),
        error: rowsOf(errors.get(cell))[down]?.[across],
      })),
    );
  });
  if (figures.length === 0) return [];
  const labelled = figures
    .slice(0, MOST_STATISTICS)
    .map((figure) => ({ ...figure, label: labelOf(findSheet(snapshot, figure.address.sheet)!, figure.address) ?? '' }));
  // A column would cut a sentence short.
  const sentences = labelled.filter(({ value }) => typeof value === 'string' && value.endsWith('.'));
  const rows = labelled
    .filter((figure) => !sentences.includes(figure))
    .map(({ label, address, value, error, count }) => [
      label,
      formatCell(address),
      ...valueAndError(value, error, cellAt(snapshot, address)?.format?.includes('%') ?? false),
      countNote(count),
    ]);
  const said = sentences.map(({ label, address, value }) => printable(`${label || formatCell(address)}  ${value}`));
  const rest = `${formatCount(figures.length - labelled.length)} more are in --json and --out.`;
  return [
    ...(said.length > 0 ? ['', ...said] : []),
    ...(rows.length > 0 ? ['', ...textTable(['Statistic', 'Cell', 'Value', '±', ''], rows, 2)] : []),
    ...(figures.length > labelled.length ? [rest] : []),
  ];
}

/** A run for a person to read. */
export function runAsText(run: Simulation): string[] {
  const { trials, seed, sampling, simulation, simulations } = run;
  const which = simulations > 1 ? `Simulation ${simulation} of ${simulations}: ` : '';
  return [
    `${which}${formatCount(trials)} trials, seed ${seed}, ${sampling} sampling. ± is one standard error.`,
    run.isRandom ? `Checked by plain calculation: ${describeChecked(run.checked)}.` : NOTHING_RANDOM,
    ...outputLines(run),
    ...statisticLines(run),
    '',
  ];
}
