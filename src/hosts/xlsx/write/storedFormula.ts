import { parseStructRef, stringifyStructRef, type Token, tokenize } from '@borgar/fx/xlsx';
import { bareName } from '../../../formula/functionName';
import { dfaCallsIn } from '../read/plainCalls';
import { storedFunctionName } from './newerFunctions';

/** A pair of brackets and what is in them, with the function's name if it is a call. */
interface Group {
  readonly type: 'group';
  readonly value: string;
  readonly args: Item[][];
}

type Item = Token | Group;

const isGroup = (item: Item): item is Group => item.type === 'group';
const isOperator = (item: Item | undefined, text: string): boolean => item?.type === 'operator' && item.value === text;
const wrap = (name: string, items: Item[]): Group => ({ type: 'group', value: name, args: [items] });

/** Nests the tokens by their brackets. The commas of an array constant part no arguments. */
function nest(tokens: readonly Token[]): Item[] {
  const open: Item[][][] = [[[]]];
  let isInArray = false;
  for (const token of tokens) {
    const args = open.at(-1)!;
    const items = args.at(-1)!;
    if (isOperator(token, '{') || isOperator(token, '}')) isInArray = token.value === '{';
    if (isOperator(token, '(')) {
      const name = items.at(-1)?.type === 'func' ? items.pop()!.value : '';
      // A damaged file ties our functions to another workbook: [2]!_xldudf_DFA_TVAR.
      if (isOperator(items.at(-1), '!') && bareName(name).startsWith('DFA.')) items.length -= 2;
      const group = wrap(name, []);
      items.push(group);
      open.push(group.args);
    } else if (open.length > 1 && isOperator(token, ')')) open.pop();
    else if (open.length > 1 && !isInArray && isOperator(token, ',')) args.push([]);
    else items.push(token);
  }
  return open[0][0];
}

/** `A1#` and `@x` are stored as calls. Each takes in a whole reference, such as `A1:INDEX(…)` after `@`. */
function withoutArrayOperators(items: readonly Item[]): Item[] {
  const kept: Item[] = [];
  for (const item of items) kept.push(isOperator(item, '#') ? wrap('ANCHORARRAY', kept.splice(-1)) : item);
  for (let start = kept.length - 2; start >= 0; start--) {
    if (!isOperator(kept[start], '@')) continue;
    let end = start + 2;
    while (isOperator(kept[end], ':')) end += 2;
    kept.splice(start, end - start, wrap('SINGLE', kept.slice(start + 1, end)));
  }
  return kept;
}

const isDeclaration = (name: string, place: number, count: number): boolean =>
  place < count - 1 && (name === 'LAMBDA' || (name === 'LET' && place % 2 === 0));

const withoutPrefix = (name: string): string => name.replace(/^_xl(pm|op)\./i, '');

function storeGroup({ value: callee, args }: Group, outer: ReadonlySet<string>): string {
  const name = bareName(callee);
  const scope = new Set(outer);
  const declared: string[] = [];
  const stored = args.map((items, place) => {
    if (!isDeclaration(name, place, args.length)) {
      // A name of LET is not in scope in its own value.
      const inScope = name === 'LET' && place < args.length - 1 ? declared.slice(0, -1) : declared;
      for (const each of inScope) scope.add(each);
      return store(items, scope);
    }
    const text = store(items, new Set()).trim();
    const parameter = withoutPrefix(text.replace(/^\[|\]$/g, ''));
    declared.push(parameter.toUpperCase());
    return (/^(\[|_xlop\.)/i.test(text) ? '_xlop.' : '_xlpm.') + parameter;
  });
  const spelling = outer.has(name) ? `_xlpm.${withoutPrefix(callee)}` : (storedFunctionName(name) ?? callee);
  return `${spelling}(${stored.join(',')})`;
}

function storeToken({ type, value }: Token, scope: ReadonlySet<string>): string {
  if (type === 'range_named' && scope.has(value.toUpperCase())) return `_xlpm.${value}`;
  const table = type === 'structured' && value.includes('@') ? parseStructRef(value) : undefined;
  return table ? stringifyStructRef(table, { thisRow: true }) : value;
}

function store(items: readonly Item[], scope: ReadonlySet<string>): string {
  return withoutArrayOperators(items)
    .map((item) => (isGroup(item) ? storeGroup(item, scope) : storeToken(item, scope)))
    .join('');
}

/** A formula as Excel stores it, from the formula as it is typed. What is in stored form already stays so. */
export const storedFormula = (typed: string): string => store(nest(tokenize(typed)), new Set());

/** Whether a formula spells a `DFA.*` call otherwise than Excel does. */
export const needsRestoring = (formula: string): boolean =>
  /\]!_xldudf_DFA_/i.test(formula) ||
  dfaCallsIn(formula).some((spelling) => spelling !== storedFunctionName(bareName(spelling)));
