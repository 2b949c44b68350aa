import { type CellAddress, formatCell, MAX_COLUMNS, MAX_ROWS } from '../workbook/address';
import type { CellEdit } from '../workbook/editSnapshot';
import { requireCount } from '../workbook/limits';
import type { Matrix } from '../workbook/matrix';
import { UsageError, WorkbookError } from '../workbook/problem';
import { isError, type Value } from '../workbook/value';
import { locateCells } from './locateCells';
import type { Book } from './survey/book';

/** What a cell is to hold: a value, `null` for a blank, or a formula with or without its `=`. Text stays text. */
export type Content = Value | Formula;

interface Formula {
  readonly formula: string;
}

/** Another content for one cell. */
export interface Setting<T = Value> {
  readonly address: CellAddress;
  readonly value: T;
}

/** By cell, range or name, as in `{ 'Inputs!B2': 0.05 }`; or by address. Of two for one cell, the later holds. */
export type Changes = Readonly<Record<string, Content>> | readonly Setting<Content>[];

const isFormula = (content: Content): content is Formula =>
  typeof content === 'object' && content !== null && 'formula' in content;

function requireContent(subject: string, value: Content): void {
  if (typeof value === 'number' && !Number.isFinite(value))
    throw new UsageError(`The value for ${subject} must be finite.`);
  const isPlain = value === null || ['number', 'string', 'boolean'].includes(typeof value);
  if (isPlain || isError(value) || (isFormula(value) && typeof value.formula === 'string')) return;
  throw new UsageError(`Give ${subject} a number, a text, true, false, null or { formula }.`);
}

function onSheetOf(book: Book, { address: { sheet, row, column }, value }: Setting<Content>): Setting<Content> {
  const name = book.outline.sheets[book.sheetIndex(sheet) ?? -1]?.name;
  if (name === undefined) throw new UsageError(`There is no sheet named "${sheet}".`);
  requireCount('A row, counted from 0,', row, 0, MAX_ROWS - 1);
  requireCount('A column, counted from 0,', column, 0, MAX_COLUMNS - 1);
  requireContent(formatCell({ sheet, row, column }), value);
  return { address: { sheet: name, row, column }, value };
}

/** The last setting of each cell, in the order in which the cells were first set. */
export const latestOf = <T>(settings: readonly Setting<T>[]): Setting<T>[] => [
  ...new Map(settings.map((setting) => [formatCell(setting.address), setting])).values(),
];

/** One setting a cell. Throws a `UsageError` for a change that cannot be made. */
export function settingsOf(book: Book, changes: Changes): Setting<Content>[] {
  const settings = Array.isArray(changes)
    ? changes.map((setting) => onSheetOf(book, setting))
    : Object.entries(changes).flatMap(([text, value]) => {
        requireContent(text, value);
        return locateCells(book.outline, text).map((address) => ({ address, value }));
      });
  for (const { address } of settings) {
    const { array } = book.ownerOf(address) ?? {};
    if (array && array.rows * array.columns > 1)
      throw new UsageError(`${formatCell(address)} is part of an array formula, and cannot be set alone.`);
  }
  return latestOf(settings);
}

/** A formula is taken as typed in today's Excel, so it may spill. */
export const settingEdit = ({ address, value }: Setting<Content>): CellEdit => ({
  address,
  change: ({ fill, format }) =>
    isFormula(value)
      ? { formula: value.formula.replace(/^=/, ''), array: { rows: 1, columns: 1, dynamic: true }, fill, format }
      : { value: value ?? undefined, fill, format },
});

/** Spills that feed one another settle one a round. */
export const MOST_SPILL_ROUNDS = 100;

/** Gives a formula the cells that its result needs. */
export const spillEdit = (address: CellAddress, { rows, columns }: Matrix<unknown>): CellEdit => ({
  address,
  change: (content) => ({ ...content, array: { rows, columns, dynamic: true } }),
});

export function unsettledSpill({ address }: CellEdit): WorkbookError {
  const message = 'The size of its spill never settles. Give it a fixed size.';
  return new WorkbookError([{ kind: 'cycle', cell: formatCell(address), message }]);
}
