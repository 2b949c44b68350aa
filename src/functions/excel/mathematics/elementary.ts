import { normalCdf } from '../../../numerics/normal';
import { gammaTails } from '../../../numerics/special/incompleteGamma';
import { gamma, logGamma } from '../../../numerics/special/logGamma';
import { cellError, fail } from '../../../workbook/value';
import { defineFunction, type FunctionDefinition, type PlainFunction } from '../../define';
import { number, optional, type ParameterOptions } from '../../parameters';
import { type Arithmetic, defineFormula } from './arithmetic';

const ofNumber = (
  name: string,
  call: (x: number) => number,
  limits?: ParameterOptions,
  alias?: string,
): PlainFunction =>
  defineFunction({ name, aliases: alias ? [alias] : [], parameters: [number('number', limits)], call });

const any = [number('number')];
const positive = number('number', { above: 0 });
const toolPak = { refusesLogicals: true };
/** Excel refuses an angle from 2²⁷ up. */
const angle = { above: -(2 ** 27), below: 2 ** 27 };

const reciprocal = (x: number): number => (x === 0 ? fail('#DIV/0!') : 1 / x);
const erf = (x: number): number => Math.sign(x) * gammaTails(x * x, 0.5).lower;

/** A whole power of the base gives a whole number. */
function logarithm<T>(c: Arithmetic<T>, x: T, base: T | number): T {
  const ratio = c.require(c.not(c.same(base, 1)), c.divide(c.log(x), c.log(base)), cellError('#DIV/0!'));
  const whole = c.floor(c.add(ratio, 0.5));
  return c.select(c.apply('equal', ratio, whole), whole, ratio);
}

export const elementary: FunctionDefinition[] = [
  defineFormula({ name: 'ABS', parameters: any }, (c, x) => c.abs(x)),
  defineFormula({ name: 'SIGN', parameters: any }, (c, x) => c.subtract(c.below(0, x), c.below(x, 0))),
  defineFormula({ name: 'EXP', parameters: any }, (c, x) => c.exp(x)),
  defineFormula({ name: 'LN', parameters: [positive] }, (c, x) => c.log(x)),
  defineFormula({ name: 'LOG10', parameters: [positive] }, (c, x) => logarithm(c, x, 10)),
  defineFormula(
    { name: 'LOG', parameters: [positive, optional(number('base', { above: 0, emptyIsBlank: true }), 10)] },
    logarithm,
  ),
  defineFormula({ name: 'SQRT', parameters: [number('number', { min: 0 })] }, (c, x) => c.sqrt(x)),
  defineFormula({ name: 'SQRTPI', parameters: [number('number', { min: 0, ...toolPak })] }, (c, x) =>
    c.sqrt(c.multiply(x, Math.PI)),
  ),
  defineFunction({ name: 'PI', parameters: [], call: () => Math.PI }),
  defineFormula({ name: 'DEGREES', parameters: any }, (c, x) => c.multiply(x, 180 / Math.PI)),
  defineFormula({ name: 'RADIANS', parameters: any }, (c, x) => c.multiply(x, Math.PI / 180)),
  ofNumber('SIN', Math.sin, angle),
  ofNumber('COS', Math.cos, angle),
  ofNumber('TAN', Math.tan, angle),
  ofNumber('CSC', (x) => reciprocal(Math.sin(x)), angle),
  ofNumber('SEC', (x) => reciprocal(Math.cos(x)), angle),
  ofNumber('COT', (x) => reciprocal(Math.tan(x)), angle),
  ofNumber('SINH', Math.sinh),
  ofNumber('COSH', Math.cosh),
  ofNumber('TANH', Math.tanh),
  ofNumber('CSCH', (x) => reciprocal(Math.sinh(x))),
  ofNumber('SECH', (x) => reciprocal(Math.cosh(x))),
  ofNumber('COTH', (x) => reciprocal(Math.tanh(x))),
  ofNumber('ASIN', Math.asin, { min: -1, max: 1 }),
  ofNumber('ACOS', Math.acos, { min: -1, max: 1 }),
  ofNumber('ATAN', Math.atan),
  ofNumber('ACOT', (x) => Math.atan2(1, x)),
  ofNumber('ASINH', Math.asinh),
  ofNumber('ACOSH', Math.acosh, { min: 1 }),
  ofNumber('ATANH', Math.atanh, { above: -1, below: 1 }),
  ofNumber('ACOTH', (x) => Math.atanh(1 / x)),
  defineFunction({
    name: 'ATAN2',
    parameters: [number('x_num'), number('y_num')],
    call: (x, y) => (x === 0 && y === 0 ? fail('#DIV/0!') : Math.atan2(y, x)),
  }),
  // These two follow Excel's formulas, and so lose the digits near 0 that it does.
  ofNumber('FISHER', (x) => Math.log((1 + x) / (1 - x)) / 2, { above: -1, below: 1 }),
  ofNumber('FISHERINV', (y) => (y > 20 ? 1 : (Math.exp(2 * y) - 1) / (Math.exp(2 * y) + 1))),
  ofNumber('GAMMA', gamma),
  ofNumber('GAMMALN', logGamma, { above: 0 }, 'GAMMALN.PRECISE'),
  defineFunction({
    name: 'ERF',
    parameters: [number('lower_limit', toolPak), optional(number('upper_limit', toolPak))],
    call: (lower, upper) => (upper === undefined ? erf(lower) : erf(upper) - erf(lower)),
  }),
  ofNumber('ERF.PRECISE', erf, toolPak),
  ofNumber('ERFC', (x) => 2 * normalCdf(-x * Math.SQRT2), toolPak, 'ERFC.PRECISE'),
  defineFormula(
    { name: 'DELTA', parameters: [number('number1', toolPak), optional(number('number2', toolPak), 0)] },
    (c, a, b) => c.apply('equal', a, b),
  ),
  defineFormula(
    { name: 'GESTEP', parameters: [number('number', toolPak), optional(number('step', toolPak), 0)] },
    (c, x, step) => c.apply('atMost', step, x),
  ),
];
