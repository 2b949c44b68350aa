const CELLS_NAMED = 3;

export const FED_BY_A_STATISTIC =
  'A statistic feeds the model here. The standard errors of what follows take it as exact, so they may be too small; compare a run with another seed.';

/** Warnings that differ only in the cell that they start with become one. */
export function mergeWarnings(warnings: Iterable<string>): string[] {
  const cellsByText = new Map<string, string[]>();
  for (const warning of new Set(warnings)) {
    const [, cell, text = warning] = /^([^:]+![A-Z]+\d+): (.*)$/s.exec(warning) ?? [];
    if (!cellsByText.has(text)) cellsByText.set(text, []);
    if (cell) cellsByText.get(text)!.push(cell);
  }
  return [...cellsByText].map(([text, cells]) => {
    const more = cells.length > CELLS_NAMED ? ` and ${cells.length - CELLS_NAMED} more` : '';
    return cells.length === 0 ? text : `${cells.slice(0, CELLS_NAMED).join(', ')}${more}: ${text}`;
  });
}
