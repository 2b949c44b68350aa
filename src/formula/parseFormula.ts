import { parse, parseA1Ref, parseStructRef, type Token, tokenize } from '@borgar/fx/xlsx';
import { MAX_COLUMNS, MAX_ROWS } from '../workbook/address';
import { formatCount, LIMITS } from '../workbook/limits';
import { cellError, parseError, type Value } from '../workbook/value';
import type { ChainExpression, Expression } from './expression';
import { bareName } from './functionName';

/** The parts of fx's tree that we read. */
interface Node {
  readonly type: string;
  readonly value?: Value;
  readonly kind?: string;
  readonly name?: string;
  readonly operator?: string;
  readonly callee?: Node;
  readonly arguments?: readonly (Node | null)[];
  readonly elements?: readonly (readonly Node[])[];
}

export class FormulaSyntaxError extends Error {}

/** Marks a call into another file. It also keeps fx from giving LET and LAMBDA trees of their own. */
const PREFIX = { plain: '_xlfn.', linked: '_xlfn._xlfn.' };

/**
 * Drops what fx cannot parse: the sheet before a `#REF!`, the cell after one, the file before a call, and the bare
 * `!` by which a name refers to the calling sheet.
 */
function tidy(tokens: readonly Token[]): Token[] {
  const kept: Token[] = [];
  for (const token of tokens) {
    if (token.value === '!' && (kept.length === 0 || kept.at(-1)!.type === 'operator')) continue;
    const isQualified = kept.at(-1)?.value === '!' && (token.type === 'func' || token.type === 'error');
    if (isQualified) kept.length -= 2;
    if (token.type === 'func')
      kept.push({ ...token, value: (isQualified ? PREFIX.linked : PREFIX.plain) + bareName(token.value) });
    else if (!(kept.at(-1)?.type === 'error' && /^(range|error)/.test(token.type))) kept.push(token);
  }
  return kept;
}

/** Excel shows a link to a closed workbook with its folder, which fx cannot parse. */
function withoutFolders(formula: string): string {
  if (!formula.includes("'!")) return formula;
  return formula.replace(/"[^"]*"|'(?:[^']|'')*'!/g, (text) => text.replace(/^'.*[\\/]/s, "'"));
}

/** The deepest nesting of brackets, and whether any + or − stands outside all of them. */
function surveyBrackets(tokens: readonly Token[]): { deepest: number; hasOuterSum: boolean } {
  let [depth, deepest, hasOuterSum] = [0, 0, false];
  for (const { type, value } of tokens) {
    if (type !== 'operator') continue;
    if (value === '(') deepest = Math.max(deepest, ++depth);
    else if (value === ')') depth--;
    else if (depth === 0 && (value === '+' || value === '-')) hasOuterSum = true;
  }
  return { deepest, hasOuterSum };
}

function readReference(text: string, kind: string | undefined): Expression {
  if (kind === 'table') {
    const parsed = parseStructRef(text);
    if (!parsed) throw new FormulaSyntaxError(`${text} is not a reference to a table.`);
    return parsed.workbookName
      ? { kind: 'external' }
      : { kind, table: parsed.table ?? '', columns: parsed.columns ?? [], sections: parsed.sections ?? [] };
  }
  // No defined name can be R or C, but a parameter can.
  if (/^[RC]$/i.test(text)) return { kind: 'name', name: bareName(text) };
  const parsed = parseA1Ref(text);
  if (!parsed) throw new FormulaSyntaxError(`${text} is not a reference.`);
  // [0] is the workbook itself.
  const file = parsed.workbookName && parsed.workbookName !== '0' ? `[${parsed.workbookName}]` : '';
  const sheet = file + (parsed.sheetName ?? '') || undefined;
  if ('name' in parsed && /^_xlop\./i.test(text))
    return { kind: 'table', table: '', columns: [bareName(text)], sections: [] };
  if ('name' in parsed) return file ? { kind: 'external' } : { kind: 'name', name: bareName(parsed.name), sheet };
  const { top, left, bottom, right, $top, $left, $bottom, $right, trim } = parsed.range;
  const range: Expression = {
    kind: 'range',
    sheet,
    box: { top: top ?? 0, left: left ?? 0, bottom: bottom ?? MAX_ROWS - 1, right: right ?? MAX_COLUMNS - 1 },
    relative: [top !== null && !$top, left !== null && !$left, top !== null && !$bottom, left !== null && !$right],
  };
  const trimmed = { head: '_TRO_LEADING', tail: '_TRO_TRAILING', both: '_TRO_ALL' };
  return trim ? { kind: 'call', name: trimmed[trim], args: [range], ordinal: 0 } : range;
}

const isJoin = (operator: string | undefined): operator is ':' | ',' | ' ' =>
  operator === ':' || operator === ',' || operator === ' ';

const literalOf = (node: Node): Value =>
  node.type === 'ErrorLiteral' ? (parseError(String(node.value)) ?? cellError('#VALUE!')) : node.value!;

function convert(root: Node): Expression {
  const calls = new Map<string, number>();
  const readAll = (nodes: Node['arguments']): Expression[] => nodes!.map(read);

  function readChain(last: Node): ChainExpression {
    const links: Node[] = [];
    let node = last;
    for (; node.type === 'BinaryExpression' && !isJoin(node.operator); node = node.arguments![0]!) links.push(node);
    const first = read(node);
    return {
      kind: 'chain',
      first,
      steps: links.reverse().map((link) => ({ operator: link.operator!, operand: read(link.arguments![1]) })),
    };
  }

  function readCall({ callee, arguments: args }: Node): Expression {
    if (callee!.type !== 'Identifier') return { kind: 'invoke', callee: read(callee!), args: readAll(args) };
    const name = bareName(callee!.name!);
    const ordinal = calls.get(name) ?? 0;
    calls.set(name, ordinal + 1);
    return { kind: 'call', name, ordinal, linked: callee!.name!.startsWith(PREFIX.linked), args: readAll(args) };
  }

  function read(node: Node | null): Expression {
    switch (node?.type) {
      case undefined:
        return { kind: 'omitted' };
      case 'Literal':
      case 'ErrorLiteral':
        return { kind: 'value', value: literalOf(node) };
      case 'ArrayExpression':
        return { kind: 'array', rows: node.elements!.map((row) => row.map(literalOf)) };
      case 'ReferenceIdentifier':
        return readReference(node.value as string, node.kind);
      case 'UnaryExpression':
        if (node.operator === '+') return read(node.arguments![0]);
        return { kind: 'call', name: `unary ${node.operator}`, args: readAll(node.arguments), ordinal: 0 };
      case 'BinaryExpression':
        return isJoin(node.operator)
          ? { kind: 'join', operator: node.operator, operands: readAll(node.arguments) }
          : readChain(node);
      case 'CallExpression':
        return readCall(node);
      default:
        throw new FormulaSyntaxError(`It holds an unexpected ${node?.type}.`);
    }
  }
  return read(root);
}

/** Excel turns a tiny remainder into 0 when an addition or subtraction is a formula's very last step. */
function markFinalSum(expression: Expression): Expression {
  const last = expression.kind === 'chain' ? expression.steps.at(-1)! : undefined;
  if (expression.kind !== 'chain' || (last?.operator !== '+' && last?.operator !== '-')) return expression;
  return { ...expression, steps: [...expression.steps.slice(0, -1), { ...last, operator: `final ${last.operator}` }] };
}

/** Throws a `FormulaSyntaxError` that says what is wrong. */
export function parseFormula(formula: string): Expression {
  if (formula.length > LIMITS.formulaLength) {
    throw new FormulaSyntaxError(
      `It is longer than ${formatCount(LIMITS.formulaLength)} characters. Split it over several cells.`,
    );
  }
  const tokens = tidy(tokenize(withoutFolders(formula)));
  const { deepest, hasOuterSum } = surveyBrackets(tokens);
  if (deepest > LIMITS.nesting) {
    throw new FormulaSyntaxError(`It nests brackets more than ${LIMITS.nesting} deep. Split it over several cells.`);
  }
  try {
    const expression = convert(parse(tokens, { looseRefCalls: true }) as Node);
    return hasOuterSum ? markFinalSum(expression) : expression;
  } catch (error) {
    throw new FormulaSyntaxError(
      `It cannot be read (${(error as Error).message.replace(/\.$/, '')}). Enter it again in Excel.`,
    );
  }
}
