import { type CallEnvironment, compareValues, parseNumberText, toLogical } from '../../../workbook/coercion';
import { isError, parseError, type Value } from '../../../workbook/value';
import { hasWildcards, wildcardMatcher } from './wildcards';

export type Operator = '=' | '<>' | '<' | '<=' | '>' | '>=';

/** A criterion of COUNTIF and its kind, such as `">0"`. A blank operand stands for `"="` or `"<>"` alone. */
export interface Criterion {
  readonly operator: Operator;
  readonly operand: Value;
}

export const OPERATOR = /^(<=|>=|<>|<|>|=)?/;

/** The number in a text, if any. Most texts have no digit, and are spared the parser. */
export const numberIn = (text: string, environment: CallEnvironment): number | undefined =>
  /\d/.test(text) ? parseNumberText(text, environment) : undefined;

export function parseCriterion(given: Value, environment: CallEnvironment): Criterion {
  if (typeof given !== 'string') return { operator: '=', operand: given ?? 0 };
  const written = OPERATOR.exec(given)![0];
  const [operator, rest] = [(written || '=') as Operator, given.slice(written.length)];
  if (rest === '') return { operator, operand: written ? null : '' };
  const truth = toLogical(rest);
  return { operator, operand: numberIn(rest, environment) ?? (isError(truth) ? (parseError(rest) ?? rest) : truth) };
}

function equalTo(operand: Value): (value: Value) => boolean {
  if (isError(operand)) return (value) => isError(value) && value.error === operand.error;
  if (typeof operand !== 'string') return (value) => value === operand;
  if (operand === '') return (value) => value === null || value === '';
  const lower = operand.toLowerCase();
  const matches = hasWildcards(operand) ? wildcardMatcher(operand) : (text: string) => text.toLowerCase() === lower;
  return (value) => typeof value === 'string' && matches(value);
}

const HOLDS: Record<string, (order: number) => boolean> = {
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
};

/** Numbers are compared exactly. A number held as text equals that number, and yet also differs from it. */
export function testOf({ operator, operand }: Criterion, environment: CallEnvironment): (value: Value) => boolean {
  const equals = equalTo(operand);
  if (operator === '<>') return (value) => !equals(value);
  if (operator === '=') {
    return typeof operand !== 'number'
      ? equals
      : (value) => (typeof value === 'string' ? numberIn(value, environment) : value) === operand;
  }
  const holds = HOLDS[operator];
  if (operand === null || isError(operand)) return () => false;
  if (typeof operand === 'number') return (value) => typeof value === 'number' && holds(value - operand);
  return (value) => typeof value === typeof operand && holds(compareValues(value as string | boolean, operand));
}
