import { partsOf } from '../../formula/expression';
import { FormulaSyntaxError } from '../../formula/parseFormula';
import type { Area } from '../../functions/operand';
import { boxAt, type CellAddress, formatAbsolute, formatCell, MAX_COLUMNS, MAX_ROWS } from '../../workbook/address';
import { labelOf } from '../../workbook/labels';
import { UsageError } from '../../workbook/problem';
import { findSheet } from '../../workbook/snapshot';
import { locateCells } from '../locateCells';
import type { Model } from '../model';
import type { Book, FormulaCell } from '../survey/book';
import { areasOf, surveyFormula } from '../survey/surveyFormula';

/** A cell, or a figure that no cell holds, as a report names it. */
export interface Subject {
  readonly name: string;
  /** `Sheet!A1`, or a formula with its `=`. */
  readonly source: string;
  /** The number format of the cell. */
  readonly format?: string;
}

/** One number that a study measures in each variant. */
export interface StudyFigure {
  readonly subject: Subject;
  /** A formula that stands on no sheet. */
  readonly formula: FormulaCell;
}

export const referenceTo = (address: CellAddress): string => formatAbsolute(address.sheet, boxAt(address));

export function subjectAt(book: Book, address: CellAddress, label?: string): Subject {
  const source = formatCell(address);
  const name =
    label ??
    labelOf(findSheet(book.outline, address.sheet)!, address) ??
    book.names.ofCell(source)?.replace(/^.*!/, '');
  return { name: name ?? source, source, format: book.contentOf(address)?.format };
}

export function isRandomAt({ book, dependencies }: Model, address: CellAddress): boolean {
  return dependencies.random.has(book.ownerOf(address));
}

export function readsAny(book: Book, { formula }: StudyFigure, others: readonly Area[]): boolean {
  const survey = surveyFormula(book, formula);
  const overlap = (a: Area, b: Area): boolean =>
    a.sheet === b.sheet && a.top <= b.bottom && a.bottom >= b.top && a.left <= b.right && a.right >= b.left;
  return survey.reachesOut || areasOf(survey, formula).some((area) => others.some((other) => overlap(area, other)));
}

/** `sheet` is where its local names are looked for. */
export function figureOfFormula(book: Book, sheet: string, formula: string, subject: Subject): StudyFigure {
  const place = { sheet, sheetIndex: book.sheetIndex(sheet)!, row: MAX_ROWS - 1, column: MAX_COLUMNS - 1 };
  const array = { rows: 1, columns: 1, dynamic: true };
  return { subject, formula: { ...place, id: -1, label: subject.source, content: { formula }, array } };
}

/** A cell's value; or its mean, if it is random. */
export function figureAt(model: Model, address: CellAddress, label?: string): StudyFigure {
  const subject = subjectAt(model.book, address, label);
  const reference = referenceTo(address);
  return isRandomAt(model, address)
    ? figureOfFormula(model.book, address.sheet, `DFA.MEAN(${reference})`, {
        ...subject,
        name: `${subject.name}, mean`,
      })
    : figureOfFormula(model.book, address.sheet, reference, subject);
}

function figureOfText(book: Book, text: string): StudyFigure {
  const parsed = book.shapes.of(text.slice(1));
  if (parsed instanceof FormulaSyntaxError) throw new UsageError(`${text} cannot be read. ${parsed.message}`);
  const parts = partsOf(parsed);
  const { sheets, names } = book.outline;
  if (sheets.length > 1 && parts.some((part) => part.kind === 'range' && part.sheet === undefined))
    throw new UsageError(`In ${text}, write each cell with its sheet, as Sheet!A1.`);
  const homes = parts.flatMap((part) => {
    if (part.kind !== 'name' || part.sheet !== undefined) return [];
    const scopes = names.filter(({ name }) => name.toUpperCase() === part.name.toUpperCase()).map(({ sheet }) => sheet);
    return scopes.includes(undefined) ? [] : scopes;
  });
  if (new Set(homes).size > 1) throw new UsageError(`In ${text}, write each name with its sheet, as Sheet!Name.`);
  return figureOfFormula(book, homes[0] ?? sheets[0].name, text.slice(1), { name: text.slice(1), source: text });
}

/** The figures that a cell, a range, a name, or a formula with its `=` stands for. */
export function figuresIn(model: Model, text: string): StudyFigure[] {
  const { book } = model;
  if (text.trim().startsWith('=')) return [figureOfText(book, text.trim())];
  const cells = locateCells(book.outline, text).filter((address) => book.ownerOf(address));
  if (cells.length === 0) throw new UsageError(`${text} holds no formula. Give the cell of a statistic or an output.`);
  return cells.map((address) => figureAt(model, address));
}
