import type { PlannedCell } from '../workbook/sheetPlan';
import { LOOKS } from './houseStyle';

export const CURRENT_STATUS = 'Results of the model as it stood at this run.';
const OUT_OF_DATE_STATUS = 'OUT OF DATE: the model has changed since this run. Simulate again.';

/** The status line of every report, which is its subtitle. */
export function statusCell(isOutOfDate: boolean): PlannedCell {
  return isOutOfDate
    ? { row: 1, column: 0, value: OUT_OF_DATE_STATUS, style: { ...LOOKS.warning, bold: true, wrap: true } }
    : { row: 1, column: 0, value: CURRENT_STATUS, style: { ...LOOKS.note, wrap: true } };
}
