import { Matrix } from '../../../workbook/matrix';
import { cellError, fail } from '../../../workbook/value';
import { defineFunction, type FunctionDefinition, type PlainFunction } from '../../define';
import { unwrap } from '../../operand';
import { array, logical, number, optional, text, value } from '../../parameters';
import { inCase, textsIn, wholeWithin } from './text';

type Span = readonly [start: number, end: number];

/** Where the delimiters occur without overlap, in the order in which a search from one end meets them. */
function occurrences(given: string, delimiters: readonly string[], matchMode: number, backwards = false): Span[] {
  const ignoresCase = wholeWithin(matchMode, 0, 1) === 1;
  const [within, ...wanted] = [given, ...delimiters].map((each) => (ignoresCase ? inCase(each, 'toLowerCase') : each));
  const spans: Span[] = [];
  for (let passed = 0; passed <= within.length;) {
    const at = backwards ? within.length - passed : passed;
    const found = wanted.find((each) => (backwards ? within.endsWith(each, at) : within.startsWith(each, at)));
    if (found !== undefined) spans.push(backwards ? [at - found.length, at] : [at, at + found.length]);
    passed += found?.length || 1;
  }
  return spans;
}

function cutting(name: string, keep: (given: string, span: Span) => string): PlainFunction {
  return defineFunction({
    name,
    parameters: [
      text('text'),
      array('delimiter'),
      optional(number('instance_num')),
      optional(number('match_mode'), 0),
      optional(number('match_end'), 0),
      optional(value('if_not_found'), cellError('#N/A')),
    ],
    returns: 'value',
    call(given, delimiter, instance, matchMode, matchEnd, ifNotFound) {
      const [delimiters, nth] = [textsIn(delimiter), Math.floor(instance ?? 1)];
      const isTooShort =
        given !== '' && (Math.abs(nth) > given.length || delimiters.every((each) => each.length > given.length));
      if (instance !== undefined && (nth === 0 || isTooShort)) fail('#VALUE!');
      const spans = occurrences(given, delimiters, matchMode, nth < 0);
      if (wholeWithin(matchEnd, 0, 1) === 1) spans.push(nth < 0 ? [0, 0] : [given.length, given.length]);
      const span = spans[delimiters.includes('') ? 0 : Math.abs(nth) - 1];
      return span ? keep(given, span) : (ifNotFound ?? '');
    },
  });
}

function split(given: string, delimiters: readonly string[], matchMode: number, ignoresEmpty: boolean): string[] {
  const spans = occurrences(given, delimiters, matchMode);
  const pieces = [0, ...spans.map(([, end]) => end)].map((start, i) => given.slice(start, spans[i]?.[0]));
  return ignoresEmpty ? pieces.filter(Boolean) : pieces;
}

export const splitting: FunctionDefinition[] = [
  cutting('TEXTBEFORE', (given, [start]) => given.slice(0, start)),
  cutting('TEXTAFTER', (given, [, end]) => given.slice(end)),
  defineFunction({
    name: 'TEXTSPLIT',
    parameters: [
      text('text'),
      optional(array('col_delimiter')),
      optional(array('row_delimiter')),
      optional(logical('ignore_empty'), false),
      optional(number('match_mode'), 0),
      optional(value('pad_with'), cellError('#N/A')),
    ],
    returns: 'value',
    spills: true,
    call(given, columnDelimiter, rowDelimiter, ignoresEmpty, matchMode, padding) {
      const [across, down] = [columnDelimiter, rowDelimiter].map((each) => (each ? textsIn(each) : []));
      if (across.length + down.length === 0 || [given, ...across, ...down].includes('')) fail('#VALUE!');
      const rows = split(given, down, matchMode, ignoresEmpty)
        .map((row) => split(row, across, matchMode, ignoresEmpty))
        .filter((row) => row.length > 0);
      const width = Math.max(0, ...rows.map((row) => row.length));
      return unwrap(Matrix.build(rows.length, width, (row, column) => rows[row][column] ?? padding));
    },
  }),
];
