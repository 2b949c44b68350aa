import type { SheetBuilder } from './sheetBuilder';

/** Ends an exemplar's sheet with what its paper leaves unstated. */
export function withNotes(sheet: SheetBuilder, notes: readonly string[]): SheetBuilder {
  sheet.section('Notes');
  for (const note of notes) sheet.note(note);
  return sheet;
}
