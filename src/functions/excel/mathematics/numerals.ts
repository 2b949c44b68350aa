import { toNumber } from '../../../workbook/coercion';
import { fail, isError } from '../../../workbook/value';
import { defineFunction, type FunctionDefinition } from '../../define';
import { number, optional, scalar, text } from '../../parameters';

const LETTERS = 'IVXLCDM';
const WORTH = [1, 5, 10, 50, 100, 500, 1000];
const MOST_CHARACTERS = 255;

/** Each step of `form` lets a smaller letter stand before a larger. */
function roman(n: number, form: number): string {
  const symbols = WORTH.flatMap((worth, large): [string, number][] => {
    const classic = large % 2 ? large - 1 : large - 2;
    const smaller = [0, 1, 2, 3, 4].filter((small) => small <= classic && small >= classic - form);
    return [
      ...smaller.toReversed().map((small): [string, number] => [LETTERS[small] + LETTERS[large], worth - WORTH[small]]),
      [LETTERS[large], worth],
    ];
  });
  let written = '';
  for (const [symbol, worth] of symbols.toReversed()) {
    written += symbol.repeat(Math.floor(n / worth));
    n %= worth;
  }
  return written;
}

function arabic(numeral: string): number {
  const [, minus, letters] = /^(-?)([IVXLCDM]*)$/.exec(numeral.trim().toUpperCase()) ?? fail('#VALUE!');
  if (numeral.length > MOST_CHARACTERS) fail('#VALUE!');
  let [sum, largest] = [0, 0];
  for (const letter of [...letters].reverse()) {
    const worth = WORTH[LETTERS.indexOf(letter)];
    sum += worth < largest ? -worth : worth;
    largest = Math.max(largest, worth);
  }
  return minus ? -sum : sum;
}

const radix = number('radix', { min: 2, max: 36, whole: true });

export const numerals: FunctionDefinition[] = [
  defineFunction({
    name: 'ROMAN',
    parameters: [number('number'), optional(scalar('form'), 0)],
    returns: 'text',
    call(n, given) {
      const form = typeof given === 'boolean' ? (given ? 0 : 4) : toNumber(given, this);
      if (isError(form)) return form;
      return n < 0 || n >= 4000 || form < 0 || form >= 5 ? fail('#VALUE!') : roman(Math.floor(n), Math.floor(form));
    },
  }),
  defineFunction({ name: 'ARABIC', parameters: [text('text')], call: arabic }),
  defineFunction({
    name: 'BASE',
    parameters: [
      number('number', { min: 0, max: 2 ** 53 }),
      radix,
      optional(number('min_length', { min: 0, below: MOST_CHARACTERS + 1 }), 0),
    ],
    returns: 'text',
    call: (n, base, length) => BigInt(Math.floor(n)).toString(base).toUpperCase().padStart(length, '0'),
  }),
  defineFunction({
    name: 'DECIMAL',
    parameters: [text('text'), radix],
    call(written, base) {
      if (written.length > MOST_CHARACTERS) fail('#VALUE!');
      const digits = base === 16 ? written.trimStart().replace(/^0x/i, '') : written.trimStart();
      return [...digits].reduce((sum, digit) => sum * base + parseInt(digit, base), 0);
    },
  }),
];
