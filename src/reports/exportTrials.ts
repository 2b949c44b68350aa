import type { Explored } from '../analysis/explore/explored';
import { formatOfOutput } from '../sheets/numberFormats';
import { data } from '../sheets/series';
import { formatCount } from '../workbook/limits';
import type { PlannedCell, SheetPlan } from '../workbook/sheetPlan';
import { cellError, type Value } from '../workbook/value';
import { stampedSheet } from './stampedSheet';
import { csvHeading, csvRows } from './trialsCsv';

/** More would make the workbook slow to write, to save and to read. */
const MOST_VALUES_ON_A_SHEET = 250_000;

const valueOf = (x: number): Value => (Number.isFinite(x) ? x : x === Infinity ? cellError('#N/A') : null);

/** A row a trial, for as many of the first trials as fit. */
export function trialsSheet(explored: Explored): { plan: SheetPlan; rows: number } {
  const { outputs, trials } = explored.simulation;
  const rows = Math.min(trials, Math.floor(MOST_VALUES_ON_A_SHEET / (outputs.length + 1)));
  const sheet = stampedSheet(explored, 'Sim trials', 'Trials');
  if (rows < trials)
    sheet.note(
      `These are the first ${formatCount(rows)} of ${formatCount(trials)} trials. The CSV file has them all.`,
      'warning',
    );
  sheet.columns([data('Trial', ['Cell']), ...outputs.map(({ name, cell }) => data(name, [cell], { look: 'note' }))]);
  const head = sheet.plan();
  const top = head.cells.at(-1)!.row + 1;
  const styles = [{ align: 'left' } as const, ...outputs.map((output) => ({ format: formatOfOutput(output) }))];
  const cells: PlannedCell[] = [...head.cells];
  for (let trial = 0; trial < rows; trial++) {
    const values = [trial + 1, ...outputs.map(({ sample }) => valueOf(sample.values[trial]))];
    values.forEach((value, column) => cells.push({ row: top + trial, column, value, style: styles[column] }));
  }
  return { plan: { ...head, cells }, rows };
}

/** The file that `dfa run --csv` writes. */
export function trialsCsvFile({ simulation }: Explored): Blob {
  const parts = [new Blob([csvHeading(simulation, false)])];
  for (const rows of csvRows(simulation, false)) parts.push(new Blob([rows]));
  return new Blob(parts, { type: 'text/csv' });
}
