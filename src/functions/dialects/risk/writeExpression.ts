import { childrenOf, type Expression } from '../../../formula/expression';
import { isError } from '../../../workbook/value';

/** Text that needs no brackets as an operand, and is as good written twice as once. */
const isAtom = (text: string): boolean => /^(('[^']*'!)?[\p{L}\w$.:!]+%?|\{[^{}]*\})$/u.test(text);

/** The parts that occur more than once, inner ones first. */
function repeatedParts(root: Expression): Expression[] {
  const counts = new Map<Expression, number>();
  (function visit(expression: Expression): void {
    if (!counts.has(expression)) childrenOf(expression).forEach(visit);
    counts.set(expression, (counts.get(expression) ?? 0) + 1);
  })(root);
  return [...counts].flatMap(([part, count]) =>
    count > 1 && part.kind !== 'value' && !(part.kind === 'name' && isAtom(part.name)) ? [part] : [],
  );
}

/**
 * A translation as the text of a formula. In it, a name holds the text of an argument. A part that is used twice is
 * bound by LET, since it may hold a draw.
 */
export function writeExpression(root: Expression, isOperand: boolean): string {
  const bound = new Map<Expression, string>();
  function write(expression: Expression, needsBrackets = false): string {
    if (bound.has(expression)) return bound.get(expression)!;
    const bracket = (text: string): string => (needsBrackets && !isAtom(text) ? `(${text})` : text);
    switch (expression.kind) {
      case 'value': {
        const { value } = expression;
        if (typeof value === 'string') return `"${value.replaceAll('"', '""')}"`;
        return isError(value) ? value.error : bracket(String(value).toUpperCase());
      }
      case 'name':
        return bracket(expression.name);
      case 'chain':
        return bracket(
          write(expression.first, true) +
            expression.steps.map(({ operator, operand }) => operator + write(operand, true)).join(''),
        );
      case 'call':
        return `${expression.name}(${expression.args.map((arg) => write(arg))})`;
      default:
        return '';
    }
  }
  const bindings = repeatedParts(root).map((part, i) => {
    const binding = `part_${i + 1},${write(part)}`;
    bound.set(part, `part_${i + 1}`);
    return binding;
  });
  return bindings.length > 0 ? `LET(${bindings},${write(root)})` : write(root, isOperand);
}
