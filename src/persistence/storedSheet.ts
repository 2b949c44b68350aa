import { cellKey } from '../workbook/address';
import { WorkbookError } from '../workbook/problem';
import { isReportSheet } from '../workbook/reportMarker';
import type { SheetSnapshot, Snapshot } from '../workbook/snapshot';

/** The layout of the hidden sheet in which a workbook keeps its settings; docs/stored-data.md describes it. */
export const STORED = {
  sheet: 'DFA settings',
  title: 'DFA for Excel keeps its settings and its last results here. Do not edit this sheet.',
  format: 1,
  formatRow: 1,
  firstRow: 2,
  columns: { settings: 0, references: 1, run: 2 },
} as const;

const CHUNK_LENGTH = 8000;

/** Ours by its marker, or by its title where another program has dropped the marker. */
export function findStoredSheet({ sheets, names }: Snapshot): SheetSnapshot | undefined {
  return (
    sheets.find(({ name }) => name.startsWith(STORED.sheet) && isReportSheet(names, name)) ??
    sheets.find(({ cells }) => cells.get(cellKey(0, 0))?.value === STORED.title)
  );
}

export function damagedStore(): WorkbookError {
  const message = `The saved settings, on the hidden sheet "${STORED.sheet}", are damaged. Choose "Reset settings" in the task pane.`;
  return new WorkbookError([{ kind: 'file', message }]);
}

/** JSON in plain ASCII, cut to fit cells. The bars keep any program from trimming a piece or taking it for a number. */
export function toChunks(data: unknown): string[] {
  const text = JSON.stringify(data).replace(
    /[^ -~]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  return Array.from(
    { length: Math.ceil(text.length / CHUNK_LENGTH) },
    (_, i) => `|${text.slice(i * CHUNK_LENGTH, (i + 1) * CHUNK_LENGTH)}|`,
  );
}

/** What one column holds; `undefined` if it is empty. Throws a `WorkbookError` for a newer or damaged format. */
export function readColumn({ cells }: SheetSnapshot, column: number): unknown {
  const format = cells.get(cellKey(STORED.formatRow, 0))?.value;
  if (typeof format === 'number' && format > STORED.format) {
    const message = `The settings of this workbook were saved by a newer DFA for Excel (format ${format}). Update DFA for Excel, or choose "Reset settings" in the task pane.`;
    throw new WorkbookError([{ kind: 'file', message }]);
  }
  if (format !== STORED.format) throw damagedStore();
  let text = '';
  for (let row: number = STORED.firstRow; ; row++) {
    const chunk = cells.get(cellKey(row, column))?.value;
    if (!chunk) break;
    text += String(chunk).slice(1, -1);
  }
  try {
    return text === '' ? undefined : JSON.parse(text);
  } catch {
    throw damagedStore();
  }
}
