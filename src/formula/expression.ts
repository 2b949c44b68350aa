import { type Box, MAX_COLUMNS, MAX_ROWS, type Position } from '../workbook/address';
import type { Value } from '../workbook/value';

/** A parsed formula. */
export type Expression =
  | { readonly kind: 'value'; readonly value: Value }
  | { readonly kind: 'omitted' }
  | { readonly kind: 'array'; readonly rows: readonly (readonly Value[])[] }
  | RangeExpression
  | NameExpression
  | TableExpression
  /** A name or table in another workbook. */
  | { readonly kind: 'external' }
  | ChainExpression
  | { readonly kind: 'join'; readonly operator: ':' | ',' | ' '; readonly operands: readonly Expression[] }
  | CallExpression
  | { readonly kind: 'invoke'; readonly callee: Expression; readonly args: readonly Expression[] };

export interface RangeExpression {
  readonly kind: 'range';
  /** One sheet, `First:Last`, or `[1]Sheet` in another workbook. */
  readonly sheet?: string;
  /** As seen from A1: `seenFrom` gives the cells that it stands for in a formula. */
  readonly box: Box;
  /** Which of top, left, bottom and right move with the calling cell. */
  readonly relative: readonly [boolean, boolean, boolean, boolean];
}

/** The `relative` of a range that does not move. */
export const FIXED = [false, false, false, false] as const;

export interface NameExpression {
  readonly kind: 'name';
  /** In capitals. */
  readonly name: string;
  readonly sheet?: string;
}

export interface TableExpression {
  readonly kind: 'table';
  /** Empty for the table that holds the formula. */
  readonly table: string;
  readonly columns: readonly string[];
  readonly sections: readonly string[];
}

/** Binary operators applied from left to right. A long sum stays flat, so that it costs no stack. */
export interface ChainExpression {
  readonly kind: 'chain';
  readonly first: Expression;
  /** Each operator is the name of a function in the catalogue. */
  readonly steps: readonly { readonly operator: string; readonly operand: Expression }[];
}

export interface CallExpression {
  readonly kind: 'call';
  /** In capitals, without a file's prefixes: `DFA.TVAR`, `NORM.S.INV`, `RISKNORMAL`. */
  readonly name: string;
  readonly args: readonly Expression[];
  /** How many calls of the same function precede it in the formula. It keys the call's draws. */
  readonly ordinal: number;
  /** Whether it was stored as a call into another file, as in `[1]!RiskNormal(…)`. */
  readonly linked?: boolean;
}

export function childrenOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case 'chain':
      return [expression.first, ...expression.steps.map((step) => step.operand)];
    case 'join':
      return expression.operands;
    case 'call':
      return expression.args;
    case 'invoke':
      return [expression.callee, ...expression.args];
    default:
      return [];
  }
}

/** An expression and all that is in it, in the order written. */
export function partsOf(expression: Expression, parts: Expression[] = []): Expression[] {
  parts.push(expression);
  for (const child of childrenOf(expression)) partsOf(child, parts);
  return parts;
}

/** A relative edge moves with the calling cell, and wraps around the sheet. */
export function seenFrom({ box, relative }: Pick<RangeExpression, 'box' | 'relative'>, { row, column }: Position): Box {
  const top = relative[0] ? (box.top + row) % MAX_ROWS : box.top;
  const left = relative[1] ? (box.left + column) % MAX_COLUMNS : box.left;
  const bottom = relative[2] ? (box.bottom + row) % MAX_ROWS : box.bottom;
  const right = relative[3] ? (box.right + column) % MAX_COLUMNS : box.right;
  return {
    top: Math.min(top, bottom),
    left: Math.min(left, right),
    bottom: Math.max(top, bottom),
    right: Math.max(left, right),
  };
}

/** The same expression with other ranges. */
export function mapRanges(root: Expression, change: (range: RangeExpression) => RangeExpression): Expression {
  function map(expression: Expression): Expression {
    switch (expression.kind) {
      case 'range':
        return change(expression);
      case 'chain': {
        const first = map(expression.first);
        const steps = expression.steps.map(({ operator, operand }) => ({ operator, operand: map(operand) }));
        return { kind: 'chain', first, steps };
      }
      case 'join':
        return { kind: 'join', operator: expression.operator, operands: expression.operands.map(map) };
      case 'call': {
        const { name, ordinal, linked, args } = expression;
        return { kind: 'call', name, ordinal, linked, args: args.map(map) };
      }
      case 'invoke':
        return { kind: 'invoke', callee: map(expression.callee), args: expression.args.map(map) };
      default:
        return expression;
    }
  }
  return map(root);
}
