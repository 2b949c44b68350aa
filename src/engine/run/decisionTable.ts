import { FormulaSyntaxError } from '../../formula/parseFormula';
import { caughtError } from '../../functions/callPlain';
import { type Area, Reference } from '../../functions/operand';
import { isVarying } from '../../ir/varying';
import { type CellAddress, formatCell, heightOf, widthOf } from '../../workbook/address';
import { looksNumeric } from '../../workbook/coercion';
import { TODAY } from '../../workbook/decisionTables';
import { wordsOf } from '../../workbook/labels';
import { formatCount, LIMITS } from '../../workbook/limits';
import { isMistypedNumber } from '../../workbook/mistypedNumber';
import { cellError, isError, type Value } from '../../workbook/value';
import type { Setting } from '../changes';
import type { Calculator } from '../lower/calculator';
import { FormulaEvaluator } from '../lower/formulaEvaluator';
import { ABANDON, Outcome } from '../lower/outcome';
import type { Book } from '../survey/book';

/** An empty cell leaves an input as it is, so emptying one takes a word. */
const BLANK = '(blank)';

const sameWords = (a: Value, b: Value): boolean => String(a).trim().toUpperCase() === String(b).trim().toUpperCase();

export interface TableRow {
  /** Within the table. */
  readonly row: number;
  readonly label?: string;
  /** The cell that the row is about. */
  readonly target: CellAddress;
}

/** Why a cell cannot be given other values, if it cannot. */
export function whyNoInput(book: Book, address: CellAddress): string | undefined {
  return !book.ownerOf(address)
    ? undefined
    : `${formatCell(address)} is calculated by a formula. Refer to the input that it follows from.`;
}

/**
 * A table of strategies, or of an optimiser's problem: headings, then a row for each input or figure. The column
 * `Today` refers to those cells, and any column before it labels them. A fault is thrown as a `CellError` that names
 * its cell, and `ABANDON` where a value is not known yet.
 */
export class DecisionTable {
  /** Those after `Today`, by their column within the table. */
  readonly headings = new Map<number, string>();
  readonly rows: TableRow[] = [];
  private readonly book: Book;

  constructor(
    private readonly calculator: Calculator,
    private readonly area: Area,
    private readonly outcome: Outcome,
  ) {
    this.book = calculator.book;
    const [height, width] = [heightOf(area), widthOf(area)];
    if (height * width > LIMITS.decisionTableCells)
      this.refuse(0, 0, `The table has more than ${formatCount(LIMITS.decisionTableCells)} cells. Give a smaller one.`);
    const columns = [...Array(width).keys()];
    const today = columns.find((column) => sameWords(this.valueAt(0, column), TODAY));
    if (today === undefined || height < 2)
      this.refuse(0, 0, `The table must start with its headings, one of which is ${TODAY}, and have a row below them.`);
    const others = columns.slice(today + 1);
    for (let row = 1; row < height; row++) {
      if (![today, ...others].some((column) => this.isFilled(row, column))) continue;
      const label = today > 0 ? wordsOf({ value: this.valueAt(row, 0) }) : undefined;
      this.rows.push({ row, label, target: this.targetOf(row, today) });
    }
    for (const column of others) {
      const heading = String(this.valueAt(0, column) ?? '').trim();
      if (heading === '' && this.rows.some(({ row }) => this.isFilled(row, column)))
        this.refuse(0, column, 'This column of the table has no heading. Name it.');
      if (sameWords(heading, TODAY) || this.columnOf(heading) !== undefined)
        this.refuse(0, column, `Two columns of the table are named "${heading}". Rename one.`);
      if (heading !== '') this.headings.set(column, heading);
    }
  }

  columnOf(heading: Value): number | undefined {
    return [...this.headings].find(([, each]) => sameWords(each, heading))?.[0];
  }

  addressAt(row: number, column: number): CellAddress {
    const { sheet, top, left } = this.area;
    return { sheet: this.book.outline.sheets[sheet].name, row: top + row, column: left + column };
  }

  refuse(row: number, column: number, message: string): never {
    throw { ...cellError('#VALUE!', message), cell: formatCell(this.addressAt(row, column)) };
  }

  /** `null` for an empty cell, or an empty text. */
  valueAt(row: number, column: number): Value {
    const { sheet, top, left } = this.area;
    const own = new Outcome();
    const term = this.calculator.read(sheet, top + row, left + column, own);
    this.outcome.restOn(own);
    if (!own.isKnown) throw ABANDON;
    if (isError(term)) throw term;
    if (isVarying(term)) this.refuse(row, column, 'A value in the table must not vary with the draws.');
    return term === '' ? null : term;
  }

  /** The inputs that a strategy changes. */
  settingsOf(name: Value): Setting[] {
    if (sameWords(name, TODAY)) return [];
    const column = this.columnOf(name);
    if (column === undefined)
      this.refuse(
        0,
        0,
        `The table has no strategy "${name ?? ''}". It has: ${[...this.headings.values()].join(', ')}.`,
      );
    const seen = new Set<string>();
    return this.rows.flatMap(({ row, target }) => {
      const value = this.valueAt(row, column);
      if (value === null) return [];
      const cell = formatCell(target);
      const fault = seen.has(cell) ? `${cell} is set twice in this column. Keep one.` : whyNoInput(this.book, target);
      if (fault) this.refuse(row, column, fault);
      if (
        (typeof value === 'string' && looksNumeric(value)) ||
        isMistypedNumber(value, this.book.contentOf(target)?.value)
      )
        this.refuse(row, column, `It holds "${value}" as text. Enter it as a number.`);
      seen.add(cell);
      return { address: target, value: sameWords(value, BLANK) ? null : value };
    });
  }

  private isFilled(row: number, column: number): boolean {
    const place = [this.area.sheet, this.area.top + row, this.area.left + column] as const;
    return this.book.ownerAt(...place) !== undefined || (this.book.contentAt(...place)?.value ?? '') !== '';
  }

  private targetOf(row: number, column: number): CellAddress {
    const { sheet, top, left } = this.area;
    const cell = this.book.ownerAt(sheet, top + row, left + column);
    const expression = cell && this.book.shapeOf(cell);
    let found: unknown;
    try {
      if (expression && !(expression instanceof FormulaSyntaxError))
        found = new FormulaEvaluator(this.calculator, cell, new Outcome()).evaluate(expression, 'reference');
    } catch (thrown) {
      if (thrown !== ABANDON) found = caughtError(thrown);
    }
    if (!(found instanceof Reference) || !found.isCell)
      this.refuse(row, column, `Under ${TODAY}, each row must only refer to its one cell, as in =Sheet!B2.`);
    const [area] = found.areas;
    return { sheet: this.book.outline.sheets[area.sheet].name, row: area.top, column: area.left };
  }
}
