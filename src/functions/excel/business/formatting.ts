import { format, isDateFormat, round } from 'numfmt';
import {
  type CallEnvironment,
  type Comparable,
  DATE_1904_OFFSET,
  parseNumberText,
  toNumber,
  toText,
} from '../../../workbook/coercion';
import { fail, isError, type Value } from '../../../workbook/value';
import { defineFunction, type FunctionDefinition } from '../../define';
import { array, logical, number, optional, scalar, text, value } from '../../parameters';
import { wholeWithin } from './text';

function formatted(given: Comparable, pattern: string, environment: CallEnvironment): string {
  if (typeof given === 'boolean') return toText(given) as string;
  const shown = typeof given === 'string' ? (parseNumberText(given, environment) ?? given) : (given ?? 0);
  if (pattern === '') return typeof shown === 'string' ? shown : shown < 0 ? '-' : '';
  try {
    const isShifted =
      environment.date1904 && typeof shown === 'number' && isDateFormat(pattern) && !/\[[hms]+\]/i.test(pattern);
    const options = { throws: true, dateErrorThrows: true, dateSpanLarge: false, nbsp: false };
    return format(pattern, isShifted ? shown + DATE_1904_OFFSET : shown, options);
  } catch {
    return fail('#VALUE!', `The format "${pattern}" cannot show this value.`);
  }
}

function withDecimals(x: number, decimals: number, pattern: (digits: string) => string): string {
  const places = wholeWithin(decimals, -Infinity, 127);
  return format(
    pattern(places > 0 ? `0.${'0'.repeat(places)}` : '0'),
    places < -308 ? 0 : places > 15 ? x : round(x, places),
  );
}

function asText(given: Value, isStrict: boolean): string {
  if (isError(given)) return given.error;
  return isStrict && typeof given === 'string' ? `"${given.replaceAll('"', '""')}"` : (toText(given) as string);
}

function numberValue(given: string, decimal: string, group: string, environment: CallEnvironment): number {
  if (decimal === '' || decimal[0] === group[0]) fail('#VALUE!');
  const [, body, percents] = /^(.*?)(%*)$/.exec(given.replace(/\s/g, ''))!;
  if (body === '' && percents === '') return 0;
  const [whole, ...fractions] = body.split(decimal[0]);
  if (group !== '' && fractions.some((each) => each.includes(group[0]))) fail('#VALUE!');
  const parts = [group === '' ? whole : whole.replaceAll(group[0], ''), ...fractions];
  const x = parts.some((each) => /[.,]/.test(each)) ? undefined : parseNumberText(parts.join('.'), environment);
  return (x ?? fail('#VALUE!', `The text "${given}" is not a number.`)) / 100 ** percents.length;
}

const decimals = optional(number('decimals', { emptyIsBlank: true }), 2);
const strictness = optional(number('format'), 0);

export const formatting: FunctionDefinition[] = [
  defineFunction({
    name: 'TEXT',
    parameters: [scalar('value'), scalar('format_text')],
    returns: 'text',
    call(given, pattern) {
      return typeof pattern === 'boolean' ? fail('#VALUE!') : formatted(given, toText(pattern) as string, this);
    },
  }),
  defineFunction({
    name: 'FIXED',
    parameters: [number('number'), decimals, optional(logical('no_commas'), false)],
    returns: 'text',
    call: (x, places, hasNoCommas) => withDecimals(x, places, (digits) => (hasNoCommas ? digits : `#,##${digits}`)),
  }),
  defineFunction({
    name: 'DOLLAR',
    aliases: ['USDOLLAR'],
    parameters: [number('number'), decimals],
    returns: 'text',
    call: (x, places) => withDecimals(x, places, (digits) => `$#,##${digits};($#,##${digits})`),
  }),
  defineFunction({
    name: 'VALUE',
    parameters: [scalar('text')],
    call(given) {
      return typeof given === 'boolean' ? fail('#VALUE!') : toNumber(given, this);
    },
  }),
  defineFunction({
    name: 'NUMBERVALUE',
    parameters: [text('text'), optional(text('decimal_separator'), '.'), optional(text('group_separator'))],
    call(given, decimal, group) {
      return numberValue(given, decimal, group ?? (decimal[0] === ',' ? '' : ','), this);
    },
  }),
  defineFunction({
    name: 'VALUETOTEXT',
    parameters: [value('value'), strictness],
    returns: 'text',
    call: (given, strict) => asText(given, wholeWithin(strict, 0, 1) === 1),
  }),
  defineFunction({
    name: 'ARRAYTOTEXT',
    parameters: [array('array'), strictness],
    returns: 'text',
    call(given, strict) {
      const isStrict = wholeWithin(strict, 0, 1) === 1;
      const texts = given.map((each) => asText(each, isStrict));
      return isStrict ? `{${texts.toRows().join(';')}}` : texts.values.join(', ');
    },
  }),
];
