import { cellKey } from './address';
import { type DefinedName, findSheet, type Snapshot } from './snapshot';

const MARKER_NAME = '_DFA_Report';
const MARKER_FORMAT_VERSION = 1;
export const LONGEST_SHEET_NAME = 31;
/** A2, the status line of a report. Its formula is no part of the model. */
export const STATUS_KEY = cellKey(1, 0);

/**
 * The hidden name by which we know a sheet for our own report. It holds the sheet's name, so a report that the user
 * has renamed or copied is theirs from then on.
 */
export function reportMarker(sheet: string): DefinedName {
  const formula = `"${MARKER_FORMAT_VERSION}:${sheet.replaceAll('"', '""')}"`;
  return { name: MARKER_NAME, sheet, hidden: true, formula };
}

export function isReportSheet(names: readonly DefinedName[], sheet: string): boolean {
  const { formula } = reportMarker(sheet);
  return names.some((name) => name.name === MARKER_NAME && name.sheet === sheet && name.formula === formula);
}

/** `wanted`, made legal, or the first of `wanted #2`, `wanted #3`… that `isFree` accepts. */
export function freeSheetName(wanted: string, isFree: (name: string) => boolean): string {
  const legal = wanted.replace(/[\\/?*[\]:]/g, ' ');
  for (let attempt = 1; ; attempt++) {
    const suffix = attempt === 1 ? '' : ` #${attempt}`;
    const stem = legal.slice(0, LONGEST_SHEET_NAME - suffix.length).replace(/^'+|['\s\uD800-\uDBFF]+$/g, '');
    if (isFree(stem + suffix)) return stem + suffix;
  }
}

/** Where a report may go without touching a sheet of the user's, or another report of the same write. */
export function reportSheetName(snapshot: Snapshot, wanted: string, taken: readonly string[] = []): string {
  const name = freeSheetName(wanted, (candidate) => {
    if (taken.some((other) => other.toUpperCase() === candidate.toUpperCase())) return false;
    const existing = findSheet(snapshot, candidate);
    return !existing || isReportSheet(snapshot.names, existing.name);
  });
  return findSheet(snapshot, name)?.name ?? name;
}
