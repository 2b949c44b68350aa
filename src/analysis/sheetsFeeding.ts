import type { Snapshot } from '../workbook/snapshot';

/** What may read another sheet without naming it in the usual way. */
const UNTRACEABLE = /INDIRECT|:[^!(),]*!/i;

/**
 * The sheets whose inputs may reach `source`: itself alone if none of its formulas can read another sheet, and
 * otherwise all. It errs towards too many.
 */
export function sheetsFeeding({ sheets, names, tables = [] }: Snapshot, source: string): Set<string> {
  const looksOutside = (formula: string): boolean =>
    UNTRACEABLE.test(formula) ||
    formula
      .replaceAll(`'${source.replaceAll("'", "''")}'!`, '')
      .replace(/[\p{L}\p{N}_.]+!/gu, (prefix) => (prefix === `${source}!` ? '' : prefix))
      .includes('!');
  const visible = names.filter(({ sheet }) => sheet === undefined || sheet === source);
  const { cells } = sheets.find(({ name }) => name === source)!;
  const isClosed =
    tables.every(({ sheet }) => sheet === source) &&
    ![...visible, ...cells.values()].some(({ formula }) => formula !== undefined && looksOutside(formula));
  return new Set(isClosed ? [source] : sheets.map(({ name }) => name));
}
