import type { Fold } from '../../functions/context';
import type { Area } from '../../functions/operand';
import type { Term } from '../../ir/varying';
import { heightOf, widthOf } from '../../workbook/address';
import { Matrix } from '../../workbook/matrix';
import type { Book } from '../survey/book';
import { Outcome } from './outcome';

/** How many elements of ranges are kept for formulas that read the same range again. */
const CACHED_ELEMENTS = 8_000_000;

/** Ranges count as running once this many, each of at least this many cells, have started alike. */
const RUNNING = { ranges: 8, cells: 24 };

/** What a range has in common with those that only add rows to it, or cells to its one row. */
const startOf = ({ sheet, top, left, bottom, right }: Area): string =>
  `${sheet} ${top} ${left} ${top === bottom ? 'across' : right}`;

type ReadCell = (sheet: number, row: number, column: number, reader: Outcome) => Term;

/** What was made of some cells, and what reading them rested on. */
interface Reading<T> {
  readonly content: T;
  readonly outcome: Outcome;
}

function take<T>({ content, outcome }: Reading<T>, reader: Outcome): T {
  reader.restOn(outcome);
  reader.largestRead = Math.max(reader.largestRead, outcome.largestRead);
  return content;
}

/** Reads ranges for one calculator, and remembers them for the next formula. */
export class Ranges {
  private readonly matrices = new Map<string, Reading<Matrix<Term>>>();
  /** For each fold and first line of a range: its state after one line, after two, and so on. */
  private readonly prefixes = new Map<string, Reading<unknown>[]>();
  private readonly sizesByStart = new Map<string, Set<number>>();
  private cachedElements = 0;

  constructor(
    private readonly book: Book,
    private readonly readCell: ReadCell,
  ) {}

  matrix(area: Area, reader: Outcome): Matrix<Term> {
    const key = `${area.sheet} ${area.top} ${area.left} ${area.bottom} ${area.right}`;
    const known = this.matrices.get(key);
    if (known) return take(known, reader);
    const reading = this.readAfresh(area);
    if (reading.outcome.isKnown) this.keep(key, reading);
    return take(reading, reader);
  }

  isRunning(area: Area): boolean {
    const size = heightOf(area) * widthOf(area);
    if (size < RUNNING.cells) return false;
    const start = startOf(area);
    if (!this.sizesByStart.has(start)) this.sizesByStart.set(start, new Set());
    const sizes = this.sizesByStart.get(start)!;
    return sizes.size >= RUNNING.ranges || sizes.add(size).size >= RUNNING.ranges;
  }

  /** Folds a range's cells row by row, going on from the longest range that started alike. */
  fold<State>(area: Area, fold: Fold<State>, reader: Outcome): State {
    const { sheet, top, left, bottom } = area;
    const { rows, columns } = this.book.extentOf(area);
    const [lines, width] = top === bottom ? [columns, 1] : [rows, columns];
    const key = `${fold.name} ${startOf(area)}`;
    if (!this.prefixes.has(key)) this.prefixes.set(key, []);
    const known = this.prefixes.get(key) as Reading<State>[];
    let reading = known[Math.min(lines, known.length) - 1] ?? { content: fold.start, outcome: new Outcome() };
    for (let line = known.length; line < lines; line++) {
      const outcome = new Outcome();
      let state = take(reading, outcome);
      for (let i = 0; i < width; i++) {
        const [row, column] = top === bottom ? [top, left + line] : [top + line, left + i];
        const address = { sheet: this.book.outline.sheets[sheet].name, row, column };
        state = fold.step(state, this.read(sheet, row, column, outcome), address);
      }
      reading = { content: state, outcome };
      // A cycle is met only from some cells, so what rests on one is not kept.
      if (known.length === line && !outcome.isBlocked) known.push(reading);
    }
    return take(reading, reader);
  }

  forget(isOutOfDate: (outcome: Outcome) => boolean): void {
    for (const known of this.prefixes.values())
      while (known.length > 0 && isOutOfDate(known.at(-1)!.outcome)) known.pop();
  }

  /** One cell as part of a range. */
  read(sheet: number, row: number, column: number, outcome: Outcome): Term {
    const term = this.readCell(sheet, row, column, outcome);
    if (typeof term === 'number') outcome.largestRead = Math.max(outcome.largestRead, Math.abs(term));
    return term;
  }

  private readAfresh(area: Area): Reading<Matrix<Term>> {
    const { sheet, top, left } = area;
    const { rows, columns } = this.book.extentOf(area);
    const outcome = new Outcome();
    const values: Term[] = [];
    for (let row = top; row < top + rows; row++)
      for (let column = left; column < left + columns; column++) values.push(this.read(sheet, row, column, outcome));
    const corner = { sheet: this.book.outline.sheets[sheet].name, row: top, column: left };
    const blanks = heightOf(area) * widthOf(area) - rows * columns;
    return { content: new Matrix(rows, columns, values, 'reference', blanks, corner), outcome };
  }

  private keep(key: string, reading: Reading<Matrix<Term>>): void {
    const { length } = reading.content.values;
    this.cachedElements += length;
    if (this.cachedElements > CACHED_ELEMENTS) {
      this.matrices.clear();
      this.cachedElements = length;
    }
    this.matrices.set(key, reading);
  }
}
