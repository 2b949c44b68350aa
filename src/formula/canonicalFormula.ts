import { boundedCache } from '../numerics/memo';
import { bareName } from './functionName';

/** A text, a quoted sheet, a bracket of a table or a link, a number, a word, or any other character but a space. */
const TOKEN =
  /"(?:[^"]|"")*"|'(?:[^']|'')*'|\[(?:[^[\]']|'.|\[(?:[^[\]']|'.)*\])*\]|(?:\d+\.?\d*|\.\d+)(?:E[+-]?\d+)?|[\p{L}_\\$][\p{L}\p{N}_.\\$?]*|\S/giu;
const CLOSERS = new Map<string | undefined, string>([
  ['SINGLE', ''],
  ['ANCHORARRAY', '#'],
]);

function canonicalToken(token: string): string[] {
  if (token[0] === '"') return [token];
  if (token[0] === '@') return [];
  if (/^\.?\d/.test(token)) return [String(Number(token))];
  if (token[0] === "'") {
    // A file numbers the workbook that Excel names by its path.
    return [bareName(token.slice(1, -1).replace(/^.*\]/s, ''))];
  }
  if (token[0] !== '[') return [bareName(token)];
  if (/^\[(\d+|.*\.xl\w+)\]$/is.test(token)) return [];
  return bareName(token)
    .replace(/^\[@/, '[#THIS ROW,')
    .split(/\s*[[\],]\s*/)
    .filter(Boolean);
}

const spellings = boundedCache<string>(50_000);
const tokenSpellings = boundedCache<string[]>(50_000);

/** One spelling for a formula, whether it comes as typed in Excel or as a file stores it. For comparing only. */
export const canonicalFormula = (formula: string): string => spellings(formula, respell);

function respell(formula: string): string {
  const tokens: string[] = [];
  const closers: string[] = [];
  formula.match(TOKEN)?.forEach((token) => {
    if (token === '(') {
      const wrapped = CLOSERS.get(tokens.at(-1));
      closers.push(wrapped ?? ')');
      if (wrapped === undefined) tokens.push(token);
      else tokens.pop();
    } else if (token === ')') tokens.push(closers.pop() ?? token);
    else tokens.push(...tokenSpellings(token, canonicalToken));
  });
  return tokens.filter(Boolean).join(' ');
}
