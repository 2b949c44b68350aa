import { type Column, constantOf } from '../../../ir/column';
import type { Columns } from '../../../ir/columns';
import { cellError } from '../../../workbook/value';
import { caughtError } from '../../callPlain';
import { defineFunction, type FunctionDefinition, type PlainFunction } from '../../define';
import { number, optional } from '../../parameters';
import {
  type Arithmetic,
  constantsOf,
  defineFormula,
  failingWith,
  type Formula,
  type FormulaDeclaration,
  onNumbers,
} from './arithmetic';

/** Excel rounds the 15 digits that it shows, so ROUND(1.005, 2) is 1.01. From here up, they hold no fraction. */
const ALL_WHOLE = 1e15;

type Rounder = <T>(c: Arithmetic<T>, x: T) => T;

function stepUpAt<T>(c: Arithmetic<T>, x: T, fraction: number): T {
  const whole = c.floor(x);
  const reaches = c.apply('atMost', c.add(whole, fraction), x);
  return c.add(whole, c.and(reaches, c.below(c.abs(x), ALL_WHOLE)));
}

export const down: Rounder = (c, x) => stepUpAt(c, x, 1);
export const up: Rounder = (c, x) => c.negate(down(c, c.negate(x)));
const nearest: Rounder = (c, x) => stepUpAt(c, x, 0.5);
/** MROUND goes by the binary quotient, so that MROUND(6.05, 0.1) is 6. */
const nearestInBinary: Rounder = (c, x) => c.add(c.floor(x), c.below(0.5 - 5e-15, c.subtract(x, c.floor(x))));

const withSignOf = <T>(c: Arithmetic<T>, x: T, size: T): T => c.select(c.below(x, 0), c.negate(size), size);

function toDigits<T>(c: Arithmetic<T>, round: Rounder, x: T, digits: number): T {
  const scale = Number(`1e${Math.min(Math.abs(digits), 308)}`);
  const [enlarge, reduce] = digits < 0 ? [c.divide, c.multiply] : [c.multiply, c.divide];
  const size = c.abs(x);
  const rounded = withSignOf(c, x, reduce(round(c, enlarge(size, scale)), scale));
  return digits > 0 ? c.select(c.below(size, ALL_WHOLE / scale), rounded, x) : rounded;
}

const toMultiple = <T>(c: Arithmetic<T>, round: Rounder, x: T, step: T): T =>
  c.select(step, c.multiply(round(c, c.divide(x, step)), step), 0);

/** Such as `RAND()*10+1`, which reaches the ends of its range with no chance worth a case. */
function isScaledUniform({ recipe, args }: Column): boolean {
  if (recipe.kind !== 'elementwise') return recipe.kind === 'uniform';
  const varying = args.filter((arg) => constantOf(arg) === undefined);
  return /^(add|subtract|multiply)/.test(recipe.operation) && varying.length === 1 && isScaledUniform(varying[0]);
}

/** Rounding never decreases, which gives closer bounds than its steps do; a count needs them to size a range. */
function withCloseBounds(c: Columns, x: Column, rounded: Column, round: (x: number) => number): Column {
  const size = Math.max(-x.low, x.high);
  if (!(size < 1e6) || rounded.recipe.kind !== 'elementwise') return rounded;
  const margin = x.high - x.low >= 1 && isScaledUniform(x) ? 2e-14 * size : 0;
  try {
    const [low, high] = [round(x.low + margin) + 0, round(x.high - margin) + 0];
    if (low > round(x.low)) rounded = c.max(rounded, low);
    if (high < round(x.high)) rounded = c.min(rounded, high);
    return c.share(`rounded ${rounded.id}`, () => c.create(rounded.recipe, rounded.args, { ...rounded, low, high }));
  } catch (thrown) {
    caughtError(thrown);
    return rounded;
  }
}

function defineRounding(declaration: FormulaDeclaration, formula: Formula): PlainFunction {
  return defineFunction({
    ...declaration,
    call: (...args) => formula(onNumbers, ...args.map(Number)),
    columns(c, ...args) {
      const rounded = failingWith(c, args, formula<Column>(c, ...args));
      const rest = constantsOf(args.slice(1));
      return rest ? withCloseBounds(c, args[0], rounded, (x) => formula(onNumbers, x, ...rest)) : rounded;
    },
  });
}

const value = number('number');
const digitCount = number('num_digits', { whole: true });

function decimalRounding(name: string, round: Rounder, digits = digitCount): PlainFunction {
  return defineFunction({
    name,
    parameters: [value, digits],
    call: (x, count) => toDigits(onNumbers, round, x, count),
    columns(c, x, count) {
      const fixed = constantOf(count);
      if (fixed === undefined) return undefined;
      if (x.whole && fixed >= 0) return x;
      return withCloseBounds(c, x, toDigits<Column>(c, round, x, fixed), (end) =>
        toDigits(onNumbers, round, end, fixed),
      );
    },
  });
}

const WRONG_SIGN = cellError('#NUM!', 'The number and the multiple to round it to have different signs.');
const BY_ZERO = cellError('#DIV/0!');

function toSignedMultiple<T>(c: Arithmetic<T>, round: Rounder, x: T, step: T): T {
  return c.require(c.not(c.and(c.below(0, x), c.below(step, 0))), toMultiple(c, round, x, step), WRONG_SIGN);
}

const significance = number('significance');
const precise = [value, optional(significance, 1)];

/** With a mode, a negative number rounds as its size does. */
function withMode(name: string, round: Rounder): PlainFunction {
  return defineRounding({ name, parameters: [...precise, optional(number('mode'), 0)] }, (c, x, step, mode) =>
    c.select(mode, withSignOf(c, x, toMultiple(c, round, c.abs(x), c.abs(step))), toMultiple(c, round, x, c.abs(step))),
  );
}

/** Two halves whose products are exact (Dekker, 1971). */
function halves<T>(c: Arithmetic<T>, x: T): [T, T] {
  const scaled = c.multiply(x, 2 ** 27 + 1);
  const head = c.subtract(scaled, c.subtract(scaled, x));
  return [head, c.subtract(x, head)];
}

const MOST_QUOTIENT = 1_125_900_000_000;
const TOO_MANY_TIMES = cellError('#NUM!', 'The divisor of MOD is too small for the number.');

function modulo(x: number, divisor: number): number {
  onNumbers.require(divisor, 0, BY_ZERO);
  const rest = onNumbers.require(Number(Math.abs(x / divisor) < MOST_QUOTIENT), x % divisor, TOO_MANY_TIMES);
  return rest !== 0 && rest < 0 !== divisor < 0 ? rest + divisor : rest;
}

function moduloColumns(c: Columns, x: Column, divisor: Column): Column | undefined {
  if (!(divisor.low >= 0)) return undefined;
  const ratio = c.divide(x, divisor);
  const times = c.floor(c.require(c.below(c.abs(ratio), MOST_QUOTIENT), ratio, TOO_MANY_TIMES));
  const product = c.multiply(times, divisor);
  let rest = c.subtract(x, product);
  if (!(divisor.whole && divisor.high * MOST_QUOTIENT < Number.MAX_SAFE_INTEGER)) {
    const [[a, b], [p, q]] = [halves<Column>(c, times), halves<Column>(c, divisor)];
    const parts = [c.subtract(c.multiply(a, p), product), c.multiply(a, q), c.multiply(b, p), c.multiply(b, q)];
    rest = c.subtract(rest, c.sum(parts));
  }
  rest = c.select(c.below(rest, 0), c.add(rest, divisor), rest);
  return c.min(c.max(rest, 0), rest.whole ? c.subtract(divisor, 1) : divisor);
}

const toolPakNumber = (name: string): typeof value => number(name, { refusesLogicals: true });

export const rounding: FunctionDefinition[] = [
  decimalRounding('ROUND', nearest),
  decimalRounding('ROUNDUP', up),
  decimalRounding('ROUNDDOWN', down),
  decimalRounding('TRUNC', down, optional(digitCount, 0)),
  defineRounding({ name: 'INT', parameters: [value] }, down),
  defineRounding({ name: 'EVEN', parameters: [value] }, (c, x) =>
    withSignOf(c, x, c.multiply(up(c, c.divide(c.abs(x), 2)), 2)),
  ),
  defineRounding({ name: 'ODD', parameters: [value] }, (c, x) =>
    withSignOf(c, x, c.add(c.multiply(c.floor(c.divide(up(c, c.abs(x)), 2)), 2), 1)),
  ),
  defineRounding({ name: 'CEILING', aliases: ['ECMA.CEILING'], parameters: [value, significance] }, (c, x, step) =>
    toSignedMultiple(c, up, x, step),
  ),
  defineRounding({ name: 'FLOOR', parameters: [value, significance] }, (c, x, step) =>
    c.require(c.select(x, step, 1), toSignedMultiple(c, down, x, step), BY_ZERO),
  ),
  defineRounding({ name: 'CEILING.PRECISE', aliases: ['ISO.CEILING'], parameters: precise }, (c, x, step) =>
    toMultiple(c, up, x, c.abs(step)),
  ),
  defineRounding({ name: 'FLOOR.PRECISE', parameters: precise }, (c, x, step) => toMultiple(c, down, x, c.abs(step))),
  withMode('CEILING.MATH', up),
  withMode('FLOOR.MATH', down),
  defineRounding({ name: 'MROUND', parameters: ['number', 'multiple'].map(toolPakNumber) }, (c, x, step) => {
    const rounded = toMultiple(c, nearestInBinary, x, step);
    return c.require(c.not(c.below(c.multiply(x, step), 0)), rounded, WRONG_SIGN);
  }),
  defineFormula({ name: 'QUOTIENT', parameters: ['numerator', 'denominator'].map(toolPakNumber) }, (c, x, divisor) => {
    const ratio = c.require(divisor, c.divide(x, divisor), BY_ZERO);
    return withSignOf(c, ratio, c.floor(c.abs(ratio)));
  }),
  defineFunction({ name: 'MOD', parameters: [value, number('divisor')], call: modulo, columns: moduloColumns }),
];
