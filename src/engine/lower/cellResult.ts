import { broadcastAt, firstOf, unwrap } from '../../functions/operand';
import type { Columns } from '../../ir/columns';
import { isVarying, Tag, type Term, Varying } from '../../ir/varying';
import { boxAt, formatPosition, MAX_COLUMNS, MAX_ROWS, positionsIn } from '../../workbook/address';
import { Matrix } from '../../workbook/matrix';
import { type CellError, cellError, isError } from '../../workbook/value';
import type { Book, FormulaCell } from '../survey/book';

/** A formula shows a blank as 0. */
export function withoutBlanks(columns: Columns, term: Term): Term {
  if (!isVarying(term) || !term.can(Tag.blank)) return term ?? 0;
  const tags = [...new Set(term.tags.map((tag) => (tag === Tag.blank ? Tag.number : tag)))];
  const tag =
    tags.length === 1
      ? columns.of(Tag.number)
      : columns.select(columns.same(term.tag, Tag.blank), Tag.number, term.tag);
  return new Varying(term.number, tag, tags, term.texts);
}

/** An error that names no cell yet arose in this one. */
const asShown = (columns: Columns, cell: FormulaCell, term: Term): Term =>
  isError(term) && term.cell === undefined ? { ...term, cell: cell.label } : withoutBlanks(columns, term);

function spillObstacle(book: Book, cell: FormulaCell, { rows, columns }: Matrix<Term>): CellError | undefined {
  const box = boxAt(cell, rows, columns);
  if (box.bottom >= MAX_ROWS || box.right >= MAX_COLUMNS)
    return cellError('#SPILL!', 'It spills past the edge of the sheet.');
  for (const position of positionsIn(box)) {
    const owner = book.ownerAt(cell.sheetIndex, position.row, position.column);
    if (
      owner ? owner !== cell : (book.contentAt(cell.sheetIndex, position.row, position.column)?.value ?? null) !== null
    ) {
      return cellError('#SPILL!', `It cannot spill over ${formatPosition(position)}. Clear that cell.`);
    }
  }
  return undefined;
}

export const outgrows = (value: unknown, { array }: FormulaCell): value is Matrix<Term> =>
  value instanceof Matrix && array !== undefined && (value.rows > array.rows || value.columns > array.columns);

/** Fits what a formula gave to the cells that it has: one, a fixed block, or a spill. */
export function fitToCell(
  book: Book,
  columns: Columns,
  cell: FormulaCell,
  value: Term | Matrix<Term>,
): Term | Matrix<Term> {
  const show = (term: Term): Term => asShown(columns, cell, term);
  const { array } = cell;
  if (!array) return show(firstOf(value));
  if (!array.dynamic)
    return unwrap(Matrix.build(array.rows, array.columns, (row, column) => show(broadcastAt(value, row, column))));
  if (!(value instanceof Matrix)) return show(value);
  if (value.trailingBlanks > 0) return show(cellError('#SPILL!', 'It spills a whole row or column.'));
  const obstacle = outgrows(value, cell) ? spillObstacle(book, cell, value) : undefined;
  return obstacle ? show(obstacle) : unwrap(new Matrix(value.rows, value.columns, value.values.map(show)));
}
