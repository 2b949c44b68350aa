import { cellKey, formatAbsolute } from './address';
import { reportMarker } from './reportMarker';
import { recordName } from './reportRecord';
import type { SheetPlan } from './sheetPlan';
import type { Cell, DefinedName, Snapshot } from './snapshot';

/** The names that a plan defines, with the marker and the record of a report. */
export function namesOfPlan(plan: SheetPlan): DefinedName[] {
  const { name: sheet, names = [], isReport, hidden } = plan;
  const defined = names.map(({ name, box }) => ({
    name,
    sheet,
    formula: formatAbsolute(sheet, box),
  }));
  return isReport ? [...defined, reportMarker(sheet), ...(hidden ? [] : [recordName(plan)])] : defined;
}

/** The workbook that a host would read back after writing these sheets. */
export function snapshotOfPlans(plans: readonly SheetPlan[]): Snapshot {
  const sheets = plans.map(({ name, hidden, cells }) => ({
    name,
    hidden,
    cells: new Map(
      cells.map(({ row, column, value, formula, array, style }): [number, Cell] => [
        cellKey(row, column),
        { value, formula, array, fill: style?.fill, format: style?.format },
      ]),
    ),
  }));
  return { sheets, names: plans.flatMap(namesOfPlan) };
}
