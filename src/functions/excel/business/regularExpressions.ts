import { Matrix } from '../../../workbook/matrix';
import { fail } from '../../../workbook/value';
import { defineFunction, type FunctionDefinition } from '../../define';
import { number, optional, text } from '../../parameters';
import { searchesTooLong } from './searchesTooLong';
import { wholeWithin } from './text';

/** Unicode mode rejects the parts of Excel's dialect that JavaScript lacks, where the lax mode would misread them. */
function compiled(pattern: string, caseMode: number): RegExp {
  const flags = wholeWithin(caseMode, 0, 1) === 1 ? 'gui' : 'gu';
  const source = pattern.replace(/\\([^\p{L}\d])/gu, (_, mark: string) => `\\u{${mark.codePointAt(0)!.toString(16)}}`);
  try {
    return new RegExp(source, flags);
  } catch {
    return fail('#VALUE!', `The pattern "${pattern}" cannot be read.`);
  }
}

function matchesOf(given: string, pattern: string, caseMode: number): RegExpExecArray[] {
  const expression = compiled(pattern, caseMode);
  if (searchesTooLong(expression, given))
    fail('#VALUE!', `The pattern "${pattern}" takes too long on this text. Avoid a repeat within a repeat.`);
  return [...given.matchAll(expression)];
}

const caseMode = optional(number('case_sensitivity'), 0);

export const regularExpressions: FunctionDefinition[] = [
  defineFunction({
    name: 'REGEXTEST',
    parameters: [text('text'), text('pattern'), caseMode],
    returns: 'logical',
    call: (given, pattern, mode) => matchesOf(given, pattern, mode).length > 0,
  }),
  defineFunction({
    name: 'REGEXEXTRACT',
    parameters: [text('text'), text('pattern'), optional(number('return_mode'), 0), caseMode],
    returns: 'text',
    spills: true,
    call(given, pattern, returnMode, mode) {
      const [matches, wanted] = [matchesOf(given, pattern, mode), wholeWithin(returnMode, 0, 2)];
      if (matches.length === 0) fail('#N/A');
      if (wanted === 0) return matches[0][0];
      return Matrix.row(
        wanted === 1 ? matches.map(([whole]) => whole) : matches[0].slice(1).map((group) => group ?? ''),
      );
    },
  }),
  defineFunction({
    name: 'REGEXREPLACE',
    parameters: [
      text('text'),
      text('pattern'),
      text('replacement'),
      optional(number('occurrence', { whole: true }), 0),
      caseMode,
    ],
    returns: 'text',
    call(given, pattern, replacement, occurrence, mode) {
      const matches = matchesOf(given, pattern, mode);
      const chosen = occurrence > 0 ? occurrence - 1 : matches.length + occurrence;
      return matches.reduceRight((result, match, i) => {
        if (occurrence !== 0 && i !== chosen) return result;
        const filled = replacement.replace(/\$(?:(\d+)|\{(\w+)\}|\$)/g, (_, digits?: string, name?: string) => {
          const group = digits ?? name;
          return group === undefined ? '$' : (match.groups?.[group] ?? match[Number(group)] ?? '');
        });
        return result.slice(0, match.index) + filled + result.slice(match.index + match[0].length);
      }, given);
    },
  }),
];
