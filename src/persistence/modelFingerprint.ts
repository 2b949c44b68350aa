import { canonicalFormula } from '../formula/canonicalFormula';
import { formatBox } from '../workbook/address';
import { isReportSheet } from '../workbook/reportMarker';
import type { SheetSnapshot, Snapshot } from '../workbook/snapshot';
import { spilledCells } from '../workbook/spilledCells';
import { isError } from '../workbook/value';

/** Names that Excel or we keep for ourselves, and that one host lists while the other does not. */
const HOUSEKEEPING_NAME = /^(_xl|_DFA_|(Print_Area|Print_Titles|_FilterDatabase)$)/i;

function* factsOfSheet(sheet: SheetSnapshot): Generator<string> {
  const spilled = spilledCells(sheet);
  for (const [key, { formula, value = null }] of sheet.cells) {
    if (formula !== undefined) yield `${key} = ${canonicalFormula(formula)}`;
    else if (value !== null && value !== '' && !spilled.has(key)) {
      yield `${key} ${typeof value} ${isError(value) ? value.error : value}`;
    }
  }
}

function* factsOf({ sheets, names, tables = [], date1904 }: Snapshot): Generator<string> {
  const reports = new Set(sheets.map(({ name }) => name).filter((name) => isReportSheet(names, name)));
  let place = 0;
  for (const sheet of sheets) {
    if (sheet.linked || reports.has(sheet.name)) continue;
    let isEmpty = true;
    for (const fact of factsOfSheet(sheet)) {
      isEmpty = false;
      yield `${place} ${fact}`;
    }
    if (!isEmpty) yield `sheet ${place++} ${sheet.name}`;
  }
  for (const { name, sheet = '', formula } of names) {
    if (HOUSEKEEPING_NAME.test(name) || reports.has(sheet)) continue;
    yield `name ${sheet}!${name.toUpperCase()} ${canonicalFormula(formula)}`;
  }
  for (const { name, sheet, box, hasHeaders, hasTotals } of tables) {
    yield `table ${name} ${sheet}!${formatBox(box)} ${hasHeaders} ${hasTotals}`;
  }
  if (date1904) yield 'date1904';
}

function hash(text: string, multiplier: number): number {
  let state = text.length;
  for (let i = 0; i < text.length; i++) {
    state = Math.imul(state ^ text.charCodeAt(i), multiplier);
    state ^= state >>> 15;
  }
  return Math.imul(state, 0x85ebca6b) ^ (state >>> 13);
}

/**
 * Sixteen hexadecimal digits, in four groups, that change with any constant, formula, name or table. Formats, saved
 * results and our own reports do not count. It guards against accidents, not against forgery.
 */
export function modelFingerprint(snapshot: Snapshot): string {
  // Sums, because the hosts list cells and names in different orders.
  const sums = new Uint32Array(2);
  for (const fact of factsOf(snapshot)) {
    sums[0] += hash(fact, 0x9e3779b1);
    sums[1] += hash(fact, 0xc2b2ae35);
  }
  const digits = [...sums].map((sum) => sum.toString(16).padStart(8, '0')).join('');
  return digits.replace(/(.{4})(?!$)/g, '$1-');
}
