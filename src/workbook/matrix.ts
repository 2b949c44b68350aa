import { memo } from '../numerics/memo';
import type { CellAddress } from './address';

/** Where a matrix came from. SUM and its kind coerce a `scalar` argument, and skip text in the others. */
export type MatrixOrigin = 'scalar' | 'array' | 'reference';

/** A rectangle of elements, stored row by row. */
export class Matrix<T> {
  constructor(
    readonly rows: number,
    readonly columns: number,
    readonly values: readonly T[],
    readonly origin: MatrixOrigin = 'array',
    /** The blank cells cut from the end of a whole-column or whole-row reference. */
    readonly trailingBlanks = 0,
    /** Its first cell, when it was read from a sheet. */
    readonly corner?: CellAddress,
  ) {}

  static build<T>(rows: number, columns: number, element: (row: number, column: number) => T): Matrix<T> {
    const values: T[] = [];
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) values.push(element(row, column));
    }
    return new Matrix(rows, columns, values);
  }

  static fromRows<T>(rows: readonly (readonly T[])[], origin?: MatrixOrigin): Matrix<T> {
    return new Matrix(rows.length, rows[0]?.length ?? 0, rows.flat(), origin);
  }

  static row<T>(values: readonly T[]): Matrix<T> {
    return new Matrix(1, values.length, values);
  }

  static column<T>(values: readonly T[]): Matrix<T> {
    return new Matrix(values.length, 1, values);
  }

  at(row: number, column: number): T {
    return this.values[row * this.columns + column];
  }

  map<U>(change: (value: T, index: number) => U): Matrix<U> {
    return new Matrix(this.rows, this.columns, this.values.map(change), this.origin, this.trailingBlanks, this.corner);
  }

  transpose(): Matrix<T> {
    return Matrix.build(this.columns, this.rows, (row, column) => this.at(column, row));
  }

  toRows(): T[][] {
    return Array.from({ length: this.rows }, (_, row) =>
      this.values.slice(row * this.columns, (row + 1) * this.columns),
    );
  }
}

/** Looking through fewer elements than this is quicker than remembering the answer. */
const FEWEST_TO_REMEMBER = 64;
const answers = memo<boolean>();

/** Whether any element passes a test. For a large matrix the answer is remembered, as many formulas may read it. */
export const anyElement = <T>(matrix: Matrix<T>, test: (element: T) => boolean): boolean =>
  matrix.values.length < FEWEST_TO_REMEMBER
    ? matrix.values.some(test)
    : answers(matrix, test, () => matrix.values.some(test));
