import { type Column, constantOf } from '../../../ir/column';
import type { Term } from '../../../ir/varying';
import { heightOf, widthOf } from '../../../workbook/address';
import { Matrix } from '../../../workbook/matrix';
import { fail, isError } from '../../../workbook/value';
import { type Area, Choice, type Operand, type Reader, Reference, unwrap } from '../../operand';
import { lineOf, pickAt } from './pickAt';

/** A block of cells not yet read, or an array. */
export type Grid = Area | Matrix<Term>;

export const sizeOf = (grid: Grid): [rows: number, columns: number] =>
  grid instanceof Matrix ? [grid.rows, grid.columns] : [heightOf(grid), widthOf(grid)];

export function gridOf(reader: Reader, given: Operand): Grid {
  const operand = reader.fixed(given);
  if (isError(operand)) fail(operand);
  if (!(operand instanceof Reference)) return reader.matrix(operand);
  return operand.areas.length === 1 ? operand.areas[0] : fail('#VALUE!');
}

/** The first and last of some rows or columns, from 1. */
export type Span = readonly [number, number];

export function partOf(grid: Grid, [top, bottom]: Span, [left, right]: Span): Reference | Matrix<Term> {
  if (!(grid instanceof Matrix)) {
    const [down, across] = [grid.top - 1, grid.left - 1];
    return new Reference([
      { sheet: grid.sheet, top: down + top, left: across + left, bottom: down + bottom, right: across + right },
    ]);
  }
  const [rows, columns] = [bottom - top + 1, right - left + 1];
  if (rows === grid.rows && columns === grid.columns) return grid;
  const { values } = Matrix.build(rows, columns, (row, column) => grid.at(top - 1 + row, left - 1 + column));
  return new Matrix(rows, columns, values, grid.origin);
}

/** A row or a column, from 1, that lies inside the grid or fails; `undefined` stands for them all. */
type Index = Column | undefined;

/** Only the cells that can be chosen are read, since the others may depend on the formula. */
function reachedBy(grid: Grid, indices: readonly Index[]): [Span, Span] {
  return sizeOf(grid).map((size, side): Span => {
    const { low = 1, high = size } = indices[side] ?? {};
    return low > high ? [1, 1] : [Math.max(1, low), Math.min(size, high)];
  }) as [Span, Span];
}

function pickFrom(reader: Reader, grid: Grid, indices: readonly Index[]): Matrix<Term> {
  const c = reader.columns;
  const spans = reachedBy(grid, indices);
  const cells = reader.matrix(partOf(grid, ...spans));
  const [row, column] = indices.map((index, side) => index && c.subtract(index, spans[side][0] - 1));
  // Past the end of what was read of a whole row or column, all is blank.
  const pick = (position: Column, choices: readonly Term[]): Term => pickAt(c, position, choices, null);
  const positionOf = (down: Column, across: Column): Column => {
    if (cells.columns === 1 && !across.mayFail) return down;
    const inRow = across.high > cells.columns ? c.min(across, cells.columns) : across;
    return c.add(c.multiply(c.subtract(down, 1), cells.columns), inRow);
  };
  const { rows, columns, values } =
    row && column
      ? Matrix.row([pick(positionOf(row, column), cells.values)])
      : row
        ? Matrix.build(1, cells.columns, (_, i) => pick(row, lineOf(cells, 'column', i)))
        : Matrix.build(cells.rows, 1, (i) => pick(column!, lineOf(cells, 'row', i)));
  const [height, width] = sizeOf(grid);
  return new Matrix(rows, columns, values, cells.origin, (row ? 1 : height) * (column ? 1 : width) - values.length);
}

/** The cell, row or column of a grid at indices that may be random. */
export function selectFrom(grid: Grid, indices: readonly [Index, Index]): Operand {
  const failure = indices.find((index) => index?.recipe.kind === 'fault')?.recipe;
  if (failure?.kind === 'fault' && indices.every((index) => !index?.mayFail || index.recipe.kind === 'fault'))
    return failure.error;
  if (indices.every((index) => !index || constantOf(index) !== undefined))
    return partOf(grid, ...reachedBy(grid, indices));
  const isOneCell = sizeOf(grid).every((size, side) => size === 1 || indices[side]);
  return new Choice(
    (reader, as) => {
      if (as === 'matrix') return pickFrom(reader, grid, indices);
      return isOneCell || reader.isArray || grid instanceof Matrix
        ? unwrap(pickFrom(reader, grid, indices))
        : undefined;
    },
    (reader) =>
      partOf(
        grid,
        ...reachedBy(
          grid,
          indices.map((index) => index && reader.columns.of(reader.decide(index))),
        ),
      ),
    indices.filter((index) => index !== undefined),
  );
}

export const turned = <T>(matrix: Matrix<T>, isTurned: boolean): Matrix<T> => (isTurned ? matrix.transpose() : matrix);
