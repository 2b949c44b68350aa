import type { SheetPlan } from '../workbook/sheetPlan';
import type { SheetBuilder } from './sheetBuilder';

/** Ends an exemplar's sheet with what its paper leaves unstated. */
export function addNotes(sheet: SheetBuilder, notes: readonly string[]): void {
  sheet.section('Notes');
  for (const note of notes) sheet.note(note);
}

/** The finished plan of a sheet that names no series of another. */
export function withNotes(sheet: SheetBuilder, notes: readonly string[]): SheetPlan {
  addNotes(sheet, notes);
  return sheet.plan();
}
