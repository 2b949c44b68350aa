import { toText } from '../../../workbook/coercion';
import type { Matrix } from '../../../workbook/matrix';
import { fail, isError, LONGEST_TEXT, type Value } from '../../../workbook/value';
import { defineFunction, type FunctionDefinition, type PlainFunction } from '../../define';
import { array, logical, number, optional, range, repeated, scalar, text } from '../../parameters';
import { wildcardMatcher } from '../language/wildcards';

/** The characters 128 to 159 of Windows-1252; the others are Unicode's. */
const WINDOWS_CHARACTERS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Text functions answer a count out of range with `#VALUE!`, not `#NUM!`. */
export const wholeWithin = (x: number, least: number, most = Infinity): number =>
  x >= least && Math.trunc(x) <= most ? Math.trunc(x) : fail('#VALUE!');

export const textsIn = (matrix: Matrix<Value>): string[] =>
  matrix.values.map(toText).map((each) => (isError(each) ? fail(each) : each));

/** Changes case letter by letter, so that places in the text stay as they were. */
export const inCase = (given: string, method: 'toLowerCase' | 'toUpperCase'): string =>
  given.replace(/./gsu, (letter) => (letter[method]().length === letter.length ? letter[method]() : letter));

function join(texts: readonly string[], delimiters: readonly string[]): string {
  let joined = texts[0] ?? '';
  for (let i = 1; i < texts.length; i++) {
    joined += delimiters[(i - 1) % delimiters.length] + texts[i];
    if (joined.length > LONGEST_TEXT) fail('#VALUE!');
  }
  return joined;
}

const rewriting = (name: string, call: (given: string) => string): PlainFunction =>
  defineFunction({ name, parameters: [text('text')], returns: 'text', call });

function finding(name: string, find: (wanted: string, within: string, from: number) => number): PlainFunction {
  return defineFunction({
    name,
    aliases: [`${name}B`],
    parameters: [text('find_text'), text('within_text'), optional(number('start_num', { emptyIsBlank: true }), 1)],
    call: (wanted, within, start) =>
      find(wanted, within, wholeWithin(start, 1, within.length + 1) - 1) + 1 || fail('#VALUE!'),
  });
}

function search(pattern: string, within: string, from: number): number {
  // SEARCH drops a tilde that escapes nothing.
  const wanted = pattern.replace(/~([*?~])?/g, (escape, special) => (special ? escape : ''));
  const [occurs, starts] = [wildcardMatcher(`*${wanted}*`), wildcardMatcher(`${wanted}*`)];
  if (!occurs(within.slice(from))) return -1;
  let at = from;
  while (at < within.length && !starts(within.slice(at))) at++;
  return at;
}

function substitute(given: string, old: string, replacement: string, instance: number | undefined): string {
  const nth = instance === undefined ? undefined : wholeWithin(instance, 1);
  if (old === '') return given;
  if (nth === undefined) return join(given.split(old), [replacement]);
  let at = given.indexOf(old);
  for (let found = 1; found < nth && at >= 0; found++) at = given.indexOf(old, at + 1);
  return at < 0 ? given : given.slice(0, at) + replacement + given.slice(at + old.length);
}

const firstCode = (given: string): number => given.codePointAt(0) ?? fail('#VALUE!');
const count = optional(number('num_chars', { emptyIsBlank: true }), 1);

/** The forms that count bytes are the same functions outside the East Asian editions of Excel. */
export const textFunctions: FunctionDefinition[] = [
  defineFunction({ name: 'LEN', aliases: ['LENB'], parameters: [text('text')], call: (given) => given.length }),
  defineFunction({
    name: 'LEFT',
    aliases: ['LEFTB'],
    parameters: [text('text'), count],
    returns: 'text',
    call: (given, length) => [...given].slice(0, wholeWithin(length, 0)).join(''),
  }),
  defineFunction({
    name: 'RIGHT',
    aliases: ['RIGHTB'],
    parameters: [text('text'), count],
    returns: 'text',
    call: (given, length) => (wholeWithin(length, 0) === 0 ? '' : [...given].slice(-Math.trunc(length)).join('')),
  }),
  defineFunction({
    name: 'MID',
    aliases: ['MIDB'],
    parameters: [text('text'), number('start_num'), number('num_chars')],
    returns: 'text',
    call: (given, start, length) => given.slice(wholeWithin(start, 1) - 1).slice(0, wholeWithin(length, 0)),
  }),
  defineFunction({
    name: 'REPLACE',
    aliases: ['REPLACEB'],
    parameters: [text('old_text'), number('start_num'), number('num_chars'), text('new_text')],
    returns: 'text',
    call(given, start, length, replacement) {
      const at = wholeWithin(start, 1) - 1;
      return given.slice(0, at) + replacement + given.slice(at + wholeWithin(length, 0));
    },
  }),
  defineFunction({
    name: 'SUBSTITUTE',
    parameters: [
      text('text'),
      text('old_text'),
      text('new_text'),
      optional(number('instance_num', { emptyIsBlank: true })),
    ],
    returns: 'text',
    call: substitute,
  }),
  defineFunction({
    name: 'REPT',
    parameters: [text('text'), number('number_times')],
    returns: 'text',
    call: (given, times) => given.repeat(wholeWithin(times, 0, LONGEST_TEXT / given.length)),
  }),
  rewriting('LOWER', (given) => inCase(given, 'toLowerCase')),
  rewriting('UPPER', (given) => inCase(given, 'toUpperCase')),
  rewriting('PROPER', (given) =>
    inCase(given, 'toLowerCase').replace(/(?<![\p{L}\p{M}])\p{L}/gu, (letter) => inCase(letter, 'toUpperCase')),
  ),
  rewriting('TRIM', (given) => given.split(' ').filter(Boolean).join(' ')),
  rewriting('CLEAN', (given) => [...given].filter((character) => character >= ' ').join('')),
  finding('FIND', (wanted, within, from) => within.indexOf(wanted, from)),
  finding('SEARCH', search),
  defineFunction({
    name: 'EXACT',
    parameters: [text('text1'), text('text2')],
    returns: 'logical',
    call: (a, b) => a === b,
  }),
  defineFunction({
    name: 'T',
    parameters: [scalar('value')],
    returns: 'text',
    call: (given) => (typeof given === 'string' ? given : ''),
  }),
  defineFunction({
    name: 'CONCATENATE',
    parameters: [repeated(text('text'))],
    returns: 'text',
    call: (texts) => texts.join(''),
  }),
  defineFunction({
    name: 'CONCAT',
    parameters: [repeated(range('text'))],
    returns: 'text',
    call: (ranges) => join(ranges.flatMap(textsIn), ['']),
  }),
  defineFunction({
    name: 'TEXTJOIN',
    parameters: [array('delimiter'), optional(logical('ignore_empty'), true), repeated(range('text'))],
    returns: 'text',
    call(delimiters, ignoresEmpty, ranges) {
      const between = textsIn(delimiters);
      return join(
        ranges.flatMap(textsIn).filter((each) => each !== '' || !ignoresEmpty),
        between,
      );
    },
  }),
  defineFunction({
    name: 'CHAR',
    parameters: [number('number')],
    returns: 'text',
    call: (code) => WINDOWS_CHARACTERS[wholeWithin(code, 1, 255) - 128] ?? String.fromCharCode(code),
  }),
  defineFunction({
    name: 'CODE',
    parameters: [text('text')],
    call(given) {
      const [code, place] = [firstCode(given), WINDOWS_CHARACTERS.indexOf(given[0])];
      return place >= 0 ? 128 + place : code < 256 ? code : firstCode('?');
    },
  }),
  defineFunction({
    name: 'UNICHAR',
    parameters: [number('number')],
    returns: 'text',
    call(code) {
      const character = String.fromCodePoint(wholeWithin(code, 1, 0x10ffff));
      return /[\p{Surrogate}\ufffe\uffff]/u.test(character) ? fail('#N/A') : character;
    },
  }),
  defineFunction({ name: 'UNICODE', parameters: [text('text')], call: firstCode }),
];
