import type { Tail } from '../statistics/ranking';
import { isError, type Value } from '../workbook/value';
import { errorFormat, type Look } from './houseStyle';

/** What formulas and charts call a series or a cell. Give at most one. */
export interface Naming {
  /** For `[name]` and for charts. The workbook never sees it. */
  readonly name?: string;
  /** The same, and it becomes a defined name of the sheet. A draw is keyed by its cell's name, so never change one. */
  readonly publish?: string;
}

/** For a helper that takes a name by position: a text serves in formulas only, as `name` does. */
export type Name = string | { readonly publish: string };

export const naming = (name: Name): Naming => (typeof name === 'string' ? { name: name || undefined } : name);

export const nameOf = ({ name, publish }: Naming): string | undefined => publish ?? name;

/** A name made from another, and published if that one is. */
export const derivedName = ({ name, publish }: Naming, derive: (name: string) => string): Naming =>
  publish === undefined ? { name: name && derive(name) } : { publish: derive(publish) };

/** One cell, where it differs from its series. */
export interface Entry extends Naming {
  readonly value?: Value;
  /** Without the `=`. See `expandReferences` for `[Name]`. */
  readonly formula?: string;
  readonly format?: string;
  readonly look?: Look;
  /** Set this where a formula calculates on arrays but gives one value. */
  readonly onArrays?: boolean;
}

/** Text is always text; `null` leaves the cell empty. */
export type Content = Value | Entry;

export interface SeriesOptions extends Naming {
  readonly format?: string;
  readonly look?: Look;
  /** Text set to the left may run on into an empty neighbour. */
  readonly align?: 'left' | 'right';
  /** Makes it a block, with one row or column for each of these headings. */
  readonly parts?: readonly string[];
  /** In a table of columns: a heading over this and its neighbours of the same group. */
  readonly group?: string;
  /** In a table of rows: one more cell at the end, outside the name, and itself named `Total<name>`. */
  readonly total?: Content;
  /** In a table of rows: a remark to its right. */
  readonly note?: string;
  /** The formula fills the whole series, or the parts of each item. */
  readonly spills?: 'whole' | 'parts';
  readonly onArrays?: boolean;
}

/** One content for all items, one for each item, or in a block one for each item and part. */
export type Contents = Content | readonly (Content | readonly Content[])[];

/** A labelled row or column of a table. */
export interface Series extends SeriesOptions {
  readonly label: string;
  readonly contents: Contents;
}

export const entryOf = (content: Content): Entry =>
  typeof content === 'object' && content !== null && !isError(content) ? content : { value: content };

export const isList = <T>(contents: T | readonly T[]): contents is readonly T[] => Array.isArray(contents);

/** Constants. */
export const data = (label: string, contents: Contents, options: SeriesOptions = {}): Series => ({
  label,
  contents,
  ...options,
});

/** Blue cells, for the reader to change. */
export const input = (label: string, contents: Contents, options: SeriesOptions = {}): Series =>
  data(label, contents, { look: 'input', ...options });

/** Figures from a paper. The label or the group says which. */
export const published = (label: string, contents: Contents, options: SeriesOptions = {}): Series =>
  data(label, contents, { look: 'published', ...options });

/** As `data`, but each text is a formula, and so is a `total`. */
export function calculated(label: string, formulas: Contents, options: SeriesOptions = {}): Series {
  const one = (content: Content): Content => (typeof content === 'string' ? { formula: content } : content);
  const contents = isList(formulas)
    ? formulas.map((item) => (isList(item) ? item.map(one) : one(item)))
    : one(formulas);
  return data(label, contents, { ...options, total: options.total === undefined ? undefined : one(options.total) });
}

/** The standard errors of a named series, in its shape and format. */
export function errorsOf(series: Series, options: SeriesOptions & { label?: string } = {}): Series {
  const { format, parts, contents } = series;
  const formula = `DFA.STDERR([${nameOf(series)}])`;
  const formulas = isList(contents) ? contents.map((item) => (item === null ? null : formula)) : formula;
  const { label = 'Standard error', ...rest } = options;
  return calculated(label, formulas, {
    ...(nameOf(rest) === undefined && derivedName(series, (name) => `${name}Error`)),
    format: errorFormat(format),
    parts,
    look: 'error',
    ...rest,
  });
}

/** Each series, followed by its standard errors. */
export const withErrors = (...rows: Series[]): Series[] => rows.flatMap((row) => [row, errorsOf(row)]);

/** A formula marked for the report. `tail` is its bad side: the upper for a loss, and the lower for an income. */
export const output = (formula: string, name: string, tail?: Tail): string =>
  `DFA.OUTPUT(${formula},"${name.replaceAll('"', '""')}"${tail ? `,"${tail}"` : ''})`;
