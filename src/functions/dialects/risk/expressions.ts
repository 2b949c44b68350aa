import type { Expression } from '../../../formula/expression';
import { cellError, type Value } from '../../../workbook/value';

/** The pieces from which the meaning of a `Risk*` call is written as a formula of our own. */

export type Piece = Expression | number | string | undefined;

export const literal = (value: Value): Expression => ({ kind: 'value', value });

const expressionOf = (piece: Piece): Expression =>
  piece === undefined ? { kind: 'omitted' } : typeof piece === 'object' ? piece : literal(piece);

export const given = (arg: Expression | undefined): Expression | undefined =>
  arg?.kind === 'omitted' ? undefined : arg;

export const valueOf = (piece: Expression | undefined): Value | undefined =>
  piece?.kind === 'value' ? piece.value : undefined;

export function call(name: string, ...pieces: Piece[]): Expression {
  const args = pieces.map(expressionOf);
  return { kind: 'call', name, args: args.slice(0, args.findLastIndex(given) + 1), ordinal: 0 };
}

const binary =
  (operator: string) =>
  (a: Piece, b: Piece): Expression => ({
    kind: 'chain',
    first: expressionOf(a),
    steps: [{ operator, operand: expressionOf(b) }],
  });

export const [plus, minus, times, over, raised] = ['+', '-', '*', '/', '^'].map(binary);
export const [equals, below, atMost] = ['=', '<', '<='].map(binary);

/** `value` where the condition holds, and `#VALUE!` elsewhere. */
export const requiring = (condition: Expression, value: Piece, message: string): Expression =>
  call('IF', condition, value, literal(cellError('#VALUE!', message)));
