import { status, STATUS_WORDS } from '../functions/dfa/status';
import { columnOf, rowOf } from '../workbook/address';
import { STATUS_KEY } from '../workbook/reportMarker';
import type { PlannedCell, SheetPlan } from '../workbook/sheetPlan';
import type { Value } from '../workbook/value';
import { LOOKS } from './houseStyle';

export const CURRENT_STATUS = 'Results of the model as it stood at this run.';
export const OUT_OF_DATE_STATUS = 'OUT OF DATE: the model has changed since this run. Simulate again.';
export const OUT_OF_DATE_HIGHLIGHT = { beginning: 'OUT OF DATE', color: LOOKS.warning.color, fill: LOOKS.warning.fill };

const POSITION = { row: rowOf(STATUS_KEY), column: columnOf(STATUS_KEY) };

/** The status line of a report. It says by itself when the model has moved on, so that no cell has to be written. */
export function statusCell(fingerprint: string): PlannedCell & { readonly formula: string } {
  const isCurrent = `${status.name}("${fingerprint}")="${STATUS_WORDS.current}"`;
  const formula = `IFERROR(IF(${isCurrent},"${CURRENT_STATUS}","${OUT_OF_DATE_STATUS}"),"${CURRENT_STATUS}")`;
  return { ...POSITION, formula, value: CURRENT_STATUS, style: LOOKS.note };
}

/** The fingerprint that a report is stamped with. Its cells are in reading order. */
export function stampOf(cells: Iterable<{ readonly value?: Value }>): string | undefined {
  let isNext = false;
  for (const { value } of cells) {
    if (isNext && typeof value === 'string' && /^[\da-f]{4}(-[\da-f]{4}){3}$/.test(value)) return value;
    isNext = value === 'Model fingerprint';
  }
  return undefined;
}

/** Puts the status line in the place of the subtitle. It is not merged, as Excel allows no array formula there. */
export function withStatusLine(plan: SheetPlan): SheetPlan {
  const isSubtitle = ({ row, value }: PlannedCell): boolean => row === POSITION.row && value === CURRENT_STATUS;
  const fingerprint = plan.isReport && plan.cells.some(isSubtitle) && stampOf(plan.cells);
  if (!fingerprint) return plan;
  return {
    ...plan,
    cells: plan.cells.map((cell) => (isSubtitle(cell) ? statusCell(fingerprint) : cell)),
    merges: plan.merges?.filter(({ top }) => top !== POSITION.row),
  };
}
