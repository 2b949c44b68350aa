import { locateCells } from '../../engine/locateCells';
import { percentLabel } from '../../numerics/percentLabel';
import { formatOfOutput } from '../../sheets/numberFormats';
import { valueAtRisk } from '../../statistics/quantiles';
import { thinTailWarning } from '../../statistics/tailWarning';
import type { CellAddress } from '../../workbook/address';
import { UsageError } from '../../workbook/problem';
import { cellAt, type Snapshot } from '../../workbook/snapshot';
import { type ChartData, measured } from '../summaries/chartData';
import type { Explored } from './explored';

const PERCENTILES = [0.005, 0.05, 0.25, 0.5, 0.75, 0.95, 0.995];
const MOST_PERIODS = 120;
const REACH = 60;

/** The nearest line above a row, or left of a column, that reads as its headings: different texts, or counting years. */
function headings(snapshot: Snapshot, cells: readonly CellAddress[]): string[] {
  const isRow = cells[0].row === cells[1].row;
  for (let step = 1; step <= Math.min(REACH, isRow ? cells[0].row : cells[0].column); step++) {
    const values = cells.map(
      (cell) =>
        cellAt(snapshot, isRow ? { ...cell, row: cell.row - step } : { ...cell, column: cell.column - step })?.value,
    );
    const counts = values.every((value, i) => Number.isInteger(value) && value === (values[0] as number) + i);
    if (counts || (values.every((value) => typeof value === 'string') && new Set(values).size === values.length))
      return values.map(String);
  }
  return cells.map((_, i) => String(i + 1));
}

/** The percentiles of each cell of a row or column, such as the surplus year by year. */
export async function fanChart({ simulation, controls }: Explored, range: string): Promise<ChartData> {
  const cells = locateCells(simulation.snapshot, range);
  const isLine =
    cells.every(({ row }) => row === cells[0].row) || cells.every(({ column }) => column === cells[0].column);
  if (!isLine || cells.length < 2 || cells.length > MOST_PERIODS)
    throw new UsageError(`Select one row or column of 2 to ${MOST_PERIODS} cells.`);
  const outputs = await simulation.record(cells, controls);
  const empty = outputs.find(({ sample }) => sample.summary.count === 0);
  if (empty) throw new UsageError(`${empty.cell} is not a number in any trial. Select the figures alone.`);
  const labels = headings(simulation.snapshot, cells);
  const partial = outputs.find(({ sample }) => !sample.isComplete);
  return {
    kind: 'fan',
    title: `${range}: percentiles`,
    along: { title: 'Period', format: '@' },
    values: { title: outputs[0].name.split(', ')[0], format: formatOfOutput(outputs.at(-1)!) },
    series: PERCENTILES.map((p) => ({
      name: percentLabel(p),
      points: outputs.map(({ sample }, i) => ({ at: labels[i], ...measured(valueAtRisk(sample, p)) })),
    })),
    notes: [
      partial && `${partial.cell} is not a number in some trials, which are left out.`,
      thinTailWarning(outputs[0].sample, PERCENTILES[0]),
    ].filter((note) => note !== undefined),
  };
}
