import { printable } from '../sheets/printable';

const WIDEST_TEXT = 44;

function shortened(text: string): string {
  const letters = [...printable(text)];
  return letters.length > WIDEST_TEXT ? `${letters.slice(0, WIDEST_TEXT - 1).join('')}…` : letters.join('');
}

/** Aligned lines under a ruled heading. The first `textColumns` lie to the left, and the others to the right. */
export function textTable(
  heading: readonly string[],
  rows: readonly (readonly string[])[],
  textColumns: number,
): string[] {
  const cells = [heading, ...rows].map((row) => row.map(shortened));
  const widths = heading.map((_, i) => cells.reduce((widest, row) => Math.max(widest, row[i].length), 0));
  cells.splice(
    1,
    0,
    widths.map((width) => '-'.repeat(width)),
  );
  return cells.map((row) =>
    row
      .map((text, i) => (i < textColumns ? text.padEnd(widths[i]) : text.padStart(widths[i])))
      .join('  ')
      .trimEnd(),
  );
}
