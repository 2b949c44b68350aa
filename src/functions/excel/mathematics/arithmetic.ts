import { type Column, constantOf } from '../../../ir/column';
import type { Columns } from '../../../ir/columns';
import { compareAt15Digits } from '../../../numerics/decimal';
import { normalCdf } from '../../../numerics/normal';
import { type CellError, fail } from '../../../workbook/value';
import { defineFunction, type PlainFunction } from '../../define';
import type { Parameter } from '../../parameters';

type Unary<T> = (a: T | number) => T;
type Binary<T> = (a: T | number, b: T | number) => T;

/** What numbers and columns have in common, so that a formula is written once for both. */
export interface Arithmetic<T>
  extends
    Record<'negate' | 'abs' | 'floor' | 'sqrt' | 'exp' | 'log' | 'normalCdf' | 'not', Unary<T>>,
    Record<'add' | 'subtract' | 'multiply' | 'divide' | 'power' | 'min' | 'max' | 'below' | 'same' | 'and', Binary<T>> {
  /** Compares at 15 digits. */
  apply(comparison: 'atMost' | 'equal', a: T | number, b: T | number): T;
  /** Both branches are calculated, so neither may `require` anything. */
  select(condition: T | number, a: T | number, b: T | number): T;
  require(condition: T | number, value: T | number, error: CellError): T;
}

export const onNumbers: Arithmetic<number> = {
  negate: (a) => -a,
  abs: Math.abs,
  floor: Math.floor,
  sqrt: Math.sqrt,
  exp: Math.exp,
  log: Math.log,
  normalCdf,
  not: (a) => Number(a === 0),
  add: (a, b) => a + b,
  subtract: (a, b) => a - b,
  multiply: (a, b) => a * b,
  divide: (a, b) => a / b,
  power: (a, b) => a ** b,
  min: Math.min,
  max: Math.max,
  below: (a, b) => Number(a < b),
  same: (a, b) => Number(a === b),
  and: (a, b) => a * b,
  apply: (comparison, a, b) =>
    Number(comparison === 'equal' ? compareAt15Digits(a, b) === 0 : compareAt15Digits(a, b) <= 0),
  select: (condition, a, b) => (condition !== 0 ? a : b),
  require: (condition, value, error) => (condition !== 0 ? value : fail(error)),
};

export type Formula = <T>(c: Arithmetic<T>, ...args: T[]) => T;

/** `result`, made to fail where any of `args` does, with the error of the first. */
export function failingWith(c: Columns, args: readonly Column[], result: Column): Column {
  const varying = args.filter((arg) => constantOf(arg) === undefined);
  if (varying.length === 1 && result.args.length > 0) return result;
  return varying.reduceRight((rest, arg) => c.unlessFailed(arg, rest), result);
}

export interface FormulaDeclaration {
  readonly name: string;
  readonly aliases?: readonly string[];
  readonly parameters: readonly Parameter<number | boolean, Column>[];
}

/** A function of numbers whose plain form and column form are one formula. */
export function defineFormula(declaration: FormulaDeclaration, formula: Formula): PlainFunction {
  return defineFunction({
    ...declaration,
    call: (...args) => formula(onNumbers, ...args.map(Number)),
    columns: (c, ...args) => failingWith(c, args, formula<Column>(c, ...args)),
  });
}

/** The fixed values of these columns, if they all have one. */
export function constantsOf(columns: readonly Column[]): number[] | undefined {
  const values = columns.map(constantOf);
  return values.every((value) => value !== undefined) ? values : undefined;
}
