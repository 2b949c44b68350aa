import type { Expression } from '../formula/expression';
import type { Column } from '../ir/column';
import type { Argument } from '../ir/trialByTrial';
import type { Term } from '../ir/varying';
import type { Tail } from '../statistics/ranking';
import type { CellAddress } from '../workbook/address';
import type { CallEnvironment } from '../workbook/coercion';
import type { Matrix } from '../workbook/matrix';
import type { Snapshot } from '../workbook/snapshot';
import type { CellError, Value } from '../workbook/value';
import type { StatisticFunction } from './defineStatistic';
import type { Area, Lambda, Operand, Reader, Reference, Scope } from './operand';

/**
 * How an expression is wanted. `array` turns off the implicit intersection of old-style formulas. `reference` asks
 * for cells even where IF, CHOOSE or INDEX chooses them at random.
 */
export type Want = 'value' | 'array' | 'reference';

/** Takes in a range's cells one at a time, row by row. */
export interface Fold<State> {
  /** Folds of one name are the same. */
  readonly name: string;
  readonly start: State;
  step(state: State, term: Term, address: CellAddress): State;
}

/** What the engine offers a function while one cell's formula is evaluated. */
export interface FormulaContext extends CallEnvironment, Reader {
  /** For its sheets, names, formulas and formats. An input's number may have been changed since. */
  readonly snapshot: Snapshot;
  readonly cell: CellAddress;
  /** The calling cell, or all the cells of an array formula entered with Ctrl+Shift+Enter. */
  readonly caller: Reference;
  readonly scope: Scope;
  /** Which of a table of simulations this is, from 1. */
  readonly simulation: number;

  /** Whether a lookup must read all of its table, since the order in which draws are met matters. */
  readonly readsAhead: boolean;

  evaluate(expression: Expression, want?: Want, scope?: Scope): Operand;
  /** Whether many ranges have started where this one does, as those of running sums do. */
  isRunning(area: Area): boolean;
  /** Reads an area into one state. Ranges that start alike share the work. */
  fold<State>(area: Area, fold: Fold<State>): State;
  /** The size at which an area is read: a whole row or column is cut just past the last cell in use. */
  extentOf(area: Area): { rows: number; columns: number };
  /** The part of a reference in line with the calling cell, or the first element of an array. */
  intersect(operand: Operand): Operand;
  /** The cells into which a cell spills. */
  spillOf(reference: Reference): Operand;
  /** What a text such as `Sheet!A1`, or a name, refers to. */
  resolve(text: string, isA1: boolean): Reference | CellError;
  /** Calls a function of the catalogue; `undefined` is an argument left out. */
  call(name: string, ...operands: (Operand | undefined)[]): Operand;
  lambda(parameters: readonly string[], body: Expression, required: number): Lambda;
  invoke(lambda: Operand, ...operands: (Operand | undefined)[]): Operand;

  /** A new independent draw on (0, 1). Calls that pass the same `sharedSource` get the same draw, from any cell. */
  uniform(sharedSource?: string): Column;
  /**
   * Evaluates one claim of a compound sum: the draws in `expression`, or in the formula of the one cell that it
   * refers to, are made afresh for each claim. Pass the result to `columns.compound`.
   */
  perClaim(expression: Expression): Term;
  /** The statistic's figure over the run, or over pasted numbers. */
  statistic(definition: StatisticFunction, args: readonly Argument[]): Term | Matrix<Term>;
  /** Each cell's values over the run, from the trial in which `by`, or else their sum, is least. `undefined` until they are known. */
  ranked(cells: Matrix<Term>, by?: Matrix<Term>): Float64Array[] | undefined;
  /** The standard error of an expression that follows from statistics. */
  standardError(expression: Expression): Term | Matrix<Term>;
  /** An expression that follows from statistics, under one strategy of a table, on the same draws. */
  underStrategy(figure: Expression, table: Area, name: Value): Term | Matrix<Term>;
  /** The same formula's context in another simulation of the table, on the same draws. */
  inSimulation(simulation: number): FormulaContext;
  /** Says that the model has a table of this many simulations. */
  offerSimulations(count: number): void;
  /** Lists the calling cell among the outputs. `tail` is its bad side. */
  markOutput(name: Value, tail?: Tail): void;
  /** The warning starts with the cell to mend: the calling one, unless another is given. */
  warn(message: string, cell?: CellAddress): void;
  /** Stops the run, if it needs this cell. The message says why, and what to do. */
  refuse(message: string, kind?: 'unsupported' | 'limit'): never;
}
