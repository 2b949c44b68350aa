import { childrenOf, type Expression } from '../formula/expression';
import { parseFormula } from '../formula/parseFormula';

/** Tells the names that a sheet publishes, or is `undefined` if there is no such sheet. With no sheet, the formula's own. */
type NamesOf = (sheet?: string) => ((name: string) => boolean) | undefined;

/** What a LET or a LAMBDA binds. */
const boundBy = (expression: Expression): string[] =>
  expression.kind === 'call' && ['LET', 'LAMBDA'].includes(expression.name)
    ? expression.args
        .slice(0, -1)
        .flatMap((arg, i) => (arg.kind === 'name' && (expression.name === 'LAMBDA' || i % 2 === 0) ? arg.name : []))
    : [];

function strayIn(expression: Expression, namesOf: NamesOf, bound: readonly string[]): string | undefined {
  const { kind } = expression;
  if (kind === 'table' || kind === 'external') return 'A bracket';
  if ((kind === 'range' || kind === 'name') && !namesOf(expression.sheet)) return `The sheet ${expression.sheet}`;
  if (kind === 'name' && !bound.includes(expression.name) && !namesOf(expression.sheet)!(expression.name))
    return `The name ${expression.name}`;
  const inner = [...bound, ...boundBy(expression)];
  return childrenOf(expression)
    .map((child) => strayIn(child, namesOf, inner))
    .find(Boolean);
}

/** Gives a function that passes a formula on, or throws if it names what no sheet has. Each pattern is read once. */
export function referenceCheck(namesOf: NamesOf): (pattern: string, formula: string) => string {
  const sound = new Set<string>();
  return (pattern, formula) => {
    const stray = sound.has(pattern) ? undefined : strayIn(parseFormula(formula), namesOf, []);
    if (stray) throw new Error(`${stray} points at nothing in ${pattern}.`);
    sound.add(pattern);
    return formula;
  };
}
