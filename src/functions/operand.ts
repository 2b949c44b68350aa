import type { Expression } from '../formula/expression';
import type { Column } from '../ir/column';
import type { Columns } from '../ir/columns';
import type { Term } from '../ir/varying';
import { type Box, heightOf, widthOf } from '../workbook/address';
import { Matrix } from '../workbook/matrix';
import type { DefinedName } from '../workbook/snapshot';
import { type CellError, cellError } from '../workbook/value';

export interface Area extends Box {
  /** Its place among the snapshot's sheets. */
  readonly sheet: number;
}

export const areaOn = (sheet: number, { top, left, bottom, right }: Box): Area => ({ sheet, top, left, bottom, right });

/** Cells that have not been read yet. A union or a 3-D reference has several areas. */
export class Reference {
  constructor(readonly areas: readonly Area[]) {}

  get isCell(): boolean {
    return this.areas.length === 1 && heightOf(this.areas[0]) === 1 && widthOf(this.areas[0]) === 1;
  }
}

/** The names that LET and LAMBDA have bound; `undefined` is an argument left out. */
export type Scope = ReadonlyMap<string, Operand | undefined>;

export class Lambda {
  constructor(
    readonly parameters: readonly string[],
    readonly body: Expression,
    readonly scope: Scope,
    /** How many of the parameters a call must give. */
    readonly required = parameters.length,
    /** The function that it stands for, in place of a body. */
    readonly builtIn?: string,
    /** The defined name in whose formula it was written. */
    readonly definedIn?: DefinedName,
  ) {}
}

/**
 * A range or an array that is chosen at random, as by `IF(RAND()<0.5,A1:A3,B1:B3)`. What becomes of it depends on
 * whether it is then read, intersected or used as a reference, so nothing is read until that is known.
 */
export class Choice {
  constructor(
    /** Reads it for all trials at once, or gives `undefined` if its alternatives differ too much for that. */
    readonly read: (reader: Reader, as: 'values' | 'matrix') => Term | Matrix<Term> | undefined,
    /** The one alternative that the case being compiled takes. */
    readonly fix: (reader: Reader) => Operand,
    /** The columns that make the choice. Where one of them fails, the whole is one error. */
    readonly selectors: readonly Column[] = [],
  ) {}
}

/** What an expression evaluates to. */
export type Operand = Term | Matrix<Term> | Reference | Lambda | Choice;

/** The part of a formula's context that reads operands. */
export interface Reader {
  readonly columns: Columns;
  /** Whether a range that stands where one value is expected is an array. In an old-style formula it is intersected. */
  readonly isArray: boolean;
  /** Reads an operand where one value is expected. An array stays one; a range does too, unless it is intersected. */
  values(operand: Operand): Term | Matrix<Term>;
  /** Reads all of an operand. Several areas come as one column. */
  matrix(operand: Operand): Matrix<Term>;
  /**
   * Fixes a whole-numbered column, so that it can size or place a range. The call is compiled once for each value
   * that the column can take. Throws the column's error in the case where it fails.
   */
  decide(column: Column): number;
  /** The operand itself, or the alternative of a random choice, case by case. */
  fixed(operand: Operand): Exclude<Operand, Choice>;
}

/** The element that an array formula reads: a single row or column repeats, and beyond the edge is `#N/A`. */
export function broadcastAt<T>(source: T | Matrix<T>, row: number, column: number): T | CellError {
  if (!(source instanceof Matrix)) return source;
  const [r, c] = [source.rows === 1 ? 0 : row, source.columns === 1 ? 0 : column];
  return r < source.rows && c < source.columns ? source.at(r, c) : cellError('#N/A');
}

/** The size of the result when these are combined element by element. */
export function broadcastShape(sources: readonly unknown[]): { rows: number; columns: number } {
  const matrices = sources.filter((source) => source instanceof Matrix);
  return {
    rows: Math.max(1, ...matrices.map((matrix) => matrix.rows)),
    columns: Math.max(1, ...matrices.map((matrix) => matrix.columns)),
  };
}

/** A matrix of one element is that element. */
export const unwrap = <T>(x: T | Matrix<T>): T | Matrix<T> =>
  x instanceof Matrix && x.values.length === 1 ? x.values[0] : x;

export const firstOf = <T>(x: T | Matrix<T>): T => (x instanceof Matrix ? x.values[0] : x);
