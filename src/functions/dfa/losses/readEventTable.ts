import { betaShapes, type CatastropheEvent } from '../../../actuarial/catastrophe/eventTable';
import type { CallEnvironment } from '../../../workbook/coercion';
import {
  type Cell,
  fixedNumberIn,
  isBlankCell,
  isLeftOut,
  NOT_NEGATIVE,
  type Range,
  refuseBlank,
  refuseCell,
  rowsOf,
} from './cells';

/** The events that can happen. A blank loss or sd is 0, and a blank row is skipped. */
export function readEventTable(
  environment: CallEnvironment,
  lines: number,
  [rates, means, sds, exposures]: readonly (Range | undefined)[],
): CatastropheEvent[] {
  const rateCells = rowsOf(rates!, 'rate', 1).flat();
  const meanCells = rowsOf(means!, 'mean loss', lines, rateCells.length);
  const column = (range: Range | undefined, what: string): Cell[] =>
    isLeftOut(range) ? [] : rowsOf(range!, what, 1, rateCells.length).flat();
  const [sdCells, exposureCells] = [column(sds, 'sd'), column(exposures, 'exposure')];
  const read = (cell: Cell | undefined): number | undefined => cell && fixedNumberIn(environment, cell, NOT_NEGATIVE);
  return rateCells.flatMap((rateCell, i) => {
    if (isBlankCell(rateCell) && meanCells[i].every(isBlankCell)) return [];
    const rate = read(rateCell) ?? refuseBlank(rateCell);
    const byLine = meanCells[i].map((cell) => read(cell) ?? 0);
    const mean = byLine.reduce((sum, each) => sum + each);
    const event = { rate, byLine, mean, sd: read(sdCells[i]) ?? 0, exposure: read(exposureCells[i]) };
    if (event.sd > 0 && mean === 0) refuseCell(sdCells[i], 'must be 0, as the mean loss is.', '#NUM!');
    if (event.exposure !== undefined) {
      if (event.exposure < mean) refuseCell(exposureCells[i], `must be at least the mean loss, ${mean}.`, '#NUM!');
      if (event.sd > 0 && !betaShapes(event).every((shape) => shape > 0)) {
        const most = Math.sqrt(mean * (event.exposure - mean)).toPrecision(6);
        refuseCell(sdCells[i], `must be below ${Number(most)}, the most that this mean and exposure allow.`, '#NUM!');
      }
    }
    return rate > 0 ? [event] : [];
  });
}
