import type { Box } from '../workbook/address';
import type { Value } from '../workbook/value';

/** A parsed formula. */
export type Expression =
  | { readonly kind: 'value'; readonly value: Value }
  | { readonly kind: 'omitted' }
  | { readonly kind: 'array'; readonly rows: readonly (readonly Value[])[] }
  | RangeExpression
  | { readonly kind: 'name'; readonly name: string; readonly sheet?: string }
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
  readonly box: Box;
  /** Which of top, left, bottom and right move with the calling cell. This matters in a defined name only. */
  readonly relative: readonly [boolean, boolean, boolean, boolean];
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
