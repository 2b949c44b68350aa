import { tokenize } from '@borgar/fx/xlsx';
import { findFunction } from '../../src/functions/catalogue';
import { parameterAt, takesOneValue } from '../../src/functions/parameters';
import { parseRange } from '../../src/workbook/address';

const OPERATOR = /^([-+*/^&=<>%]|<=|>=|<>)$/;

const withoutPrefixes = (name: string) =>
  name.replace(/^_xldudf_DFA_/i, 'DFA.').replace(/_xl(fn|ws|pm|udf|eta)\./gi, '');

function isManyCells(reference: string) {
  const box = parseRange(reference);
  return box !== undefined && (box.top !== box.bottom || box.left !== box.right);
}

/**
 * A stored formula as `Range.formulas` gives it: without the file's prefixes, and, if it is old-style, with an `@`
 * before each range that stands where one value is expected. `definitionOf` gives the formula of a defined name.
 */
export function asExcelShows(stored: string, isOldStyle = false, definitionOf = (name: string) => name): string {
  const tokens = tokenize(stored, { negativeNumbers: false });
  const calls: { name: string; argument: number }[] = [];
  const parameterOf = ({ name, argument }) => parameterAt(findFunction(name)?.parameters ?? [], argument);
  const isOperator = (index: number, step: number) => {
    const token = tokens[index + step];
    return token?.type === 'whitespace' ? isOperator(index + step, step) : OPERATOR.test(token?.value ?? '');
  };
  function intersects(index: number) {
    const enclosing = calls.filter((call) => call.name);
    if (enclosing.some((call) => ['array', 'elements'].includes(parameterOf(call)?.kind ?? 'array'))) return false;
    if (enclosing.length === 0 || isOperator(index, -1) || isOperator(index, 1)) return true;
    const parameter = parameterOf(enclosing.at(-1)!)!;
    const isForm = findFunction(enclosing.at(-1)!.name)!.kind === 'form';
    return takesOneValue(parameter) && !(isForm && parameter.kind === 'value');
  }
  const shown = tokens.map(({ type, value }, i) => {
    if (type === 'operator' && value === '(') {
      calls.push({
        name: tokens[i - 1]?.type === 'func' ? withoutPrefixes(tokens[i - 1].value).toUpperCase() : '',
        argument: 0,
      });
    } else if (type === 'operator' && value === ')') calls.pop();
    else if (type === 'operator' && value === ',' && calls.length > 0) calls.at(-1)!.argument++;
    if (type === 'func') return withoutPrefixes(value);
    if (!type.startsWith('range')) return value;
    const isNamed = type === 'range_named';
    const isJoined = [tokens[i - 1], tokens[i + 1]].some((token) => token?.value === ':');
    const isMarked = isOldStyle && !isJoined && isManyCells(isNamed ? definitionOf(value) : value) && intersects(i);
    return (isMarked ? '@' : '') + (isNamed ? withoutPrefixes(value) : value);
  });
  return shown.join('');
}
