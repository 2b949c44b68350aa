import { type RangeExpression, seenFrom, type TableExpression } from '../../formula/expression';
import { type Area, areaOn, Reference } from '../../functions/operand';
import { contains } from '../../workbook/address';
import type { TableDefinition } from '../../workbook/snapshot';
import { type CellError, cellError } from '../../workbook/value';
import type { Book, FormulaCell } from './book';

/** The places of the sheets that a range lies on: one, or several for `First:Last`. None if there is no such sheet. */
export function sheetsOf(book: Book, { sheet }: RangeExpression, cell: FormulaCell): number[] {
  const only = sheet === undefined ? cell.sheetIndex : book.sheetIndex(sheet);
  if (only !== undefined) return [only];
  const ends = sheet!.split(':').map((name) => book.sheetIndex(name) ?? NaN);
  const [first, last] = [Math.min(...ends), Math.max(...ends)];
  return ends.includes(NaN) ? [] : Array.from({ length: last - first + 1 }, (_, i) => first + i);
}

export function resolveRange(book: Book, range: RangeExpression, cell: FormulaCell): Reference | CellError {
  const box = seenFrom(range, cell);
  const only = range.sheet === undefined ? cell.sheetIndex : book.sheetIndex(range.sheet);
  if (only !== undefined) return new Reference([areaOn(only, box)]);
  const areas = sheetsOf(book, range, cell).map((sheet) => areaOn(sheet, box));
  return areas.length > 0 ? new Reference(areas) : cellError('#REF!', `There is no sheet named ${range.sheet}.`);
}

export function findTable(book: Book, name: string, cell: FormulaCell): TableDefinition | undefined {
  return book.outline.tables?.find((table) =>
    name ? table.name.toUpperCase() === name.toUpperCase() : table.sheet === cell.sheet && contains(table.box, cell),
  );
}

function sectionRows({ box, hasHeaders, hasTotals }: TableDefinition, section: string, cell: FormulaCell): number[] {
  const [first, last] = [box.top + Number(hasHeaders), box.bottom - Number(hasTotals)];
  if (section === 'all') return [box.top, box.bottom];
  if (section === 'headers') return hasHeaders ? [box.top] : [];
  if (section === 'totals') return hasTotals ? [box.bottom] : [];
  if (section === 'this row') return cell.row >= first && cell.row <= last ? [cell.row] : [];
  return [first, last];
}

export function resolveTable(
  book: Book,
  { table: name, columns, sections }: TableExpression,
  cell: FormulaCell,
): Reference | CellError {
  const table = findTable(book, name, cell);
  if (!table) return cellError('#REF!', `There is no table named ${name}.`);
  const rows = (sections.length > 0 ? sections : ['data']).flatMap((section) => sectionRows(table, section, cell));
  if (rows.length === 0) return cellError(sections.includes('this row') ? '#VALUE!' : '#REF!');
  const places = columns.map((wanted) =>
    table.columns.findIndex((each) => each.toUpperCase() === wanted.toUpperCase()),
  );
  if (places.includes(-1))
    return cellError('#REF!', `The table ${table.name} has no column ${columns[places.indexOf(-1)]}.`);
  const [left, right] =
    places.length > 0 ? [Math.min(...places), Math.max(...places)] : [0, table.box.right - table.box.left];
  const sheet = book.sheetIndex(table.sheet)!;
  return new Reference([
    {
      sheet,
      top: Math.min(...rows),
      bottom: Math.max(...rows),
      left: table.box.left + left,
      right: table.box.left + right,
    },
  ]);
}

function intersection(a: Area, b: Area): Area[] {
  const area = {
    sheet: a.sheet,
    top: Math.max(a.top, b.top),
    left: Math.max(a.left, b.left),
    bottom: Math.min(a.bottom, b.bottom),
    right: Math.min(a.right, b.right),
  };
  return a.sheet === b.sheet && area.top <= area.bottom && area.left <= area.right ? [area] : [];
}

/** The range, union and intersection operators. */
export function joinReferences(operator: ':' | ',' | ' ', a: Reference, b: Reference): Reference | CellError {
  const areas = [...a.areas, ...b.areas];
  if (areas.some((area) => area.sheet !== areas[0].sheet)) return cellError('#VALUE!');
  if (operator === ',') return new Reference(areas);
  if (operator === ' ') {
    const shared = a.areas.flatMap((first) => b.areas.flatMap((second) => intersection(first, second)));
    return shared.length > 0 ? new Reference(shared) : cellError('#NULL!');
  }
  const [top, left] = [Math.min(...areas.map((area) => area.top)), Math.min(...areas.map((area) => area.left))];
  const [bottom, right] = [Math.max(...areas.map((area) => area.bottom)), Math.max(...areas.map((area) => area.right))];
  return new Reference([{ sheet: areas[0].sheet, top, left, bottom, right }]);
}

/** Implicit intersection: the cell of a range that is in the caller's row or column. */
export function inLineWith(reference: Reference, cell: FormulaCell): Reference | CellError {
  const [area] = reference.areas;
  const row = area.top === area.bottom ? area.top : cell.row;
  const column = area.left === area.right ? area.left : cell.column;
  if (reference.areas.length > 1 || !contains(area, { row, column })) {
    return cellError(
      '#VALUE!',
      'It uses a range where one value is expected. Enter it again in Excel as an array formula.',
    );
  }
  return new Reference([{ sheet: area.sheet, top: row, left: column, bottom: row, right: column }]);
}
