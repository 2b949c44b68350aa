import { type Column, constantOf } from '../../../ir/column';
import { Columns } from '../../../ir/columns';
import type { Numeric } from '../../../ir/graph';
import { Matrix } from '../../../workbook/matrix';
import { defineFunction, type FormFunction } from '../../define';
import { number, optional } from '../../parameters';
import { alongRates, definePath, demand, MONTHS, quantity, RATES, UNIFORMS, uniformsOf, YEARS } from './definePath';
import { revert } from './steps';

const MEAN = 'The level to which it reverts.';
const SPEED = 'The share of the gap to the mean that closes in a year.';
const MOST_STEPS = 52;

/** With `isSquareRoot`, the shock scales with the root of the level, which stops at 0. */
function defineReverting(about: { name: string; help: string; example: string }, isSquareRoot: boolean): FormFunction {
  const min = isSquareRoot ? 0 : undefined;
  return definePath({
    ...about,
    parameters: [
      quantity('start', { min, help: 'The level today.' }),
      quantity('mean', { min, help: MEAN }),
      quantity('speed', { min: 0, help: SPEED }),
      quantity('volatility', {
        min: 0,
        help: `The standard deviation of a year's shock${isSquareRoot ? ', divided by the square root of the rate' : ''}.`,
      }),
      YEARS,
      optional(
        number('steps', {
          whole: true,
          min: 1,
          max: MOST_STEPS,
          help: `Steps in a year, such as ${MONTHS}; 1 by default.`,
        }),
        1,
      ),
      UNIFORMS,
    ],
    draws: true,
    build(context, start, mean, speed, volatility, years, steps, uniforms) {
      const { columns: c } = context;
      const overshoots = `The speed of ${about.name} must not exceed the steps in a year, or each step overshoots the mean. Raise steps.`;
      const pull = demand(context, c.not(c.below(steps, speed)), c.divide(speed, steps), overshoots);
      const scale = c.divide(volatility, Math.sqrt(steps));
      let level = start;
      const levels = uniformsOf(context, about.name, uniforms, years * steps).map((u) => {
        const shock = c.multiply(c.normalQuantile(u), scale);
        const moved = revert(c, level, mean, pull, isSquareRoot ? c.multiply(shock, c.sqrt(level)) : shock);
        return (level = isSquareRoot ? c.max(moved, 0) : moved);
      });
      return Matrix.row(levels.filter((_, step) => (step + 1) % steps === 0));
    },
  });
}

/** (1 − exp(−x)) / x for x ≥ 0, keeping its digits near 0 (Kahan's device). */
function averageDecay(c: Columns, x: Column): Column {
  const left = c.exp(c.negate(x));
  const exponent = c.select(c.below(x, 1), c.negate(c.log(left)), x);
  return c.select(exponent, c.divide(c.subtract(1, left), exponent), 1);
}

/** Cox, Ingersoll and Ross's (1985) yield, arranged to hold at no volatility, no speed and no term. */
function cirYield(c: Columns, ...[rate, mean, speed, volatility, term]: Numeric[]): Column {
  const root = c.sqrt(c.add(c.multiply(speed, speed), c.multiply(c.multiply(volatility, volatility), 2)));
  const decay = averageDecay(c, c.multiply(root, term));
  const bend = c.multiply(c.multiply(c.subtract(root, speed), term), c.divide(decay, 2));
  const logRatio = c.select(bend, c.divide(c.log1p(c.negate(bend)), c.negate(bend)), 1);
  const longShare = c.select(speed, c.divide(c.multiply(speed, 2), c.add(root, speed)), 0);
  const ofMean = c.multiply(longShare, c.subtract(1, c.multiply(decay, logRatio)));
  return c.add(c.multiply(rate, c.divide(decay, c.subtract(1, bend))), c.multiply(mean, ofMean));
}

export const rateFunctions = [
  defineReverting(
    {
      name: 'DFA.CIR',
      help: "One trial's short rate at each year end, in a row, by the model of Cox, Ingersoll and Ross. It stops at 0.",
      example: 'DFA.CIR(0.0112,0.05,0.25,0.05,3,1,{0.5,0.9,0.2})',
    },
    true,
  ),
  defineReverting(
    {
      name: 'DFA.MEANREVERTING',
      help: "One trial's level at each year end, in a row, of a series that reverts to its mean with normal shocks, such as inflation. It may be negative.",
      example: 'DFA.MEANREVERTING(0.01,0.048,0.4,0.04,3,1,{0.5,0.9,0.2})',
    },
    false,
  ),
  defineFunction({
    name: 'DFA.CIRYIELD',
    help: 'The continuously compounded yield of a zero-coupon bond in the model of Cox, Ingersoll and Ross, with no risk premium.',
    example: 'DFA.CIRYIELD(0.0112,0.05,0.25,0.05,10)',
    parameters: [
      number('rate', { min: 0, help: 'The short rate, such as a cell of DFA.CIR.' }),
      number('mean', { min: 0, help: MEAN }),
      number('speed', { min: 0, help: SPEED }),
      number('volatility', { min: 0, help: 'As in DFA.CIR.' }),
      number('term', { min: 0, help: 'Years to maturity. The price is EXP(-term*yield).' }),
    ],
    call: (...args) => constantOf(cirYield(new Columns(), ...args)) ?? NaN,
    columns: cirYield,
  }),
  definePath({
    name: 'DFA.INFLATION',
    help: "One trial's inflation in each year: a straight line in that year's short rate, plus normal noise.",
    example: 'DFA.INFLATION({0.02,0.03,0.05},0,0.725,0.025,{0.5,0.9,0.2})',
    parameters: [
      RATES,
      quantity('intercept', { help: 'Inflation at a rate of 0.' }),
      quantity('slope', { help: 'The rise in inflation for each point of the rate.' }),
      quantity('volatility', { min: 0, help: 'The standard deviation of the noise.' }),
      UNIFORMS,
    ],
    draws: true,
    build: (context, path, intercept, slope, volatility, uniforms) =>
      alongRates(context, path, (rates) => {
        const { columns: c } = context;
        return uniformsOf(context, 'DFA.INFLATION', uniforms, rates.length).map((u, year) =>
          c.add(c.multiply(c.normalQuantile(u), volatility), c.add(c.multiply(rates[year], slope), intercept)),
        );
      }),
  }),
];
