import type { Column } from '../../../ir/column';
import type { Columns } from '../../../ir/columns';
import { cellError, fail } from '../../../workbook/value';
import { defineFunction, type FunctionDefinition, type PlainFunction } from '../../define';
import { number, optional } from '../../parameters';
import { failingWith } from '../mathematics/arithmetic';
import { positive, signed } from './securityParameters';
import { noRate, RATE_AGREEMENT, rateFromGuess } from './solveRate';

/** What 1 grows to over the periods, and what a payment of 1 in each of them does. */
function growthOf(rate: number, periods: number, type: number): [lump: number, annuity: number] {
  if (rate === -1 && periods <= 0) fail(periods === 0 ? '#NUM!' : '#DIV/0!');
  const lump = (1 + rate) ** periods;
  // Dividing by the rate as it survives in 1 + rate cancels that sum's rounding.
  const kept = 1 + rate - 1;
  return [lump, kept === 0 ? periods : ((lump - 1) / kept) * (type === 0 ? 1 : 1 + rate)];
}

function growthColumns(c: Columns, rate: Column, periods: Column, type: Column): [lump: Column, annuity: Column] {
  const base = c.add(1, rate);
  const fromZero = c.require(
    c.not(c.below(periods, 0)),
    c.require(periods, 0, cellError('#NUM!')),
    cellError('#DIV/0!'),
  );
  const lump = c.unlessFailed(periods, c.select(base, c.power(base, periods), fromZero));
  const kept = c.subtract(base, 1);
  return [lump, c.multiply(c.select(kept, c.divide(c.subtract(lump, 1), kept), periods), c.select(type, base, 1))];
}

function futureValue(rate: number, periods: number, payment: number, present: number, type: number): number {
  const [lump, annuity] = growthOf(rate, periods, type);
  return -(present * lump + payment * annuity);
}

function payment(rate: number, periods: number, present: number, future: number, type: number): number {
  const [lump, annuity] = growthOf(rate, periods, type);
  return -(present * lump + future) / annuity;
}

/** The part of the nth payment that repays the principal. These parts grow geometrically, so nothing cancels. */
function principalPart(
  rate: number,
  nth: number,
  periods: number,
  present: number,
  future: number,
  type: number,
): number {
  if (type !== 0 && nth === 1) return payment(rate, periods, present, future, type);
  return (-(present + future) / growthOf(rate, periods, type)[1]) * (1 + rate) ** (nth - 1);
}

function numberOfPeriods(rate: number, paid: number, present: number, future: number, type: number): number {
  if (rate === 0) return paid === 0 ? fail('#DIV/0!') : -(present + future) / paid;
  const perpetuity = (paid * (type === 0 ? 1 : 1 + rate)) / rate;
  return Math.log((perpetuity - future) / (perpetuity + present)) / Math.log1p(rate);
}

const [rate, nper, pmt, pv] = ['rate', 'nper', 'pmt', 'pv'].map((name) => number(name));
const loanRate = number('rate', { above: -1 });
const fv = optional(number('fv'), 0);
const type = optional(number('type'), 0);

/** `pick` takes the principal or the interest from what was paid. */
function paymentParts(
  single: string,
  cumulative: string,
  pick: (paid: number, principal: number) => number,
): PlainFunction[] {
  return [
    defineFunction({
      name: single,
      parameters: [loanRate, number('per', { min: 1 }), nper, pv, fv, type],
      call(rate, nth, periods, ...rest) {
        if (nth >= periods + 1) fail('#NUM!', 'The period is past the last payment.');
        return pick(payment(rate, periods, ...rest), principalPart(rate, nth, periods, ...rest));
      },
    }),
    defineFunction({
      name: cumulative,
      parameters: [
        positive('rate'),
        positive('nper'),
        positive('pv'),
        { ...signed('start_period'), min: 1 },
        signed('end_period'),
        signed('type'),
      ],
      call(rate, periods, present, start, end, type) {
        if (start > end || end > periods || (type !== 0 && type !== 1)) fail('#NUM!');
        const first = Math.ceil(start);
        const count = Math.floor(end) - first + 1;
        const part = (nth: number): number => principalPart(rate, nth, periods, present, 0, type);
        const principal = count === 0 ? 0 : part(first) + part(first + 1) * growthOf(rate, count - 1, 0)[1];
        return pick(count * payment(rate, periods, present, 0, type), principal);
      },
    }),
  ];
}

function fractionalDollars(name: string, convert: (part: number, scale: number) => number): PlainFunction {
  return defineFunction({
    name,
    parameters: [signed('dollar'), { ...signed('fraction'), min: 0 }],
    call(amount, fraction) {
      const denominator = Math.trunc(fraction) || fail('#DIV/0!');
      return Math.trunc(amount) + convert(amount % 1, 10 ** Math.ceil(Math.log10(denominator)) / denominator);
    },
  });
}

const timesAYear = { ...signed('npery'), min: 1, whole: true };

export const annuities: FunctionDefinition[] = [
  defineFunction({
    name: 'FV',
    parameters: [rate, nper, pmt, optional(pv, 0), type],
    call: futureValue,
    columns(c, rate, periods, paid, present, type) {
      const [lump, annuity] = growthColumns(c, rate, periods, type);
      const value = c.negate(c.add(c.multiply(present, lump), c.multiply(paid, annuity)));
      return failingWith(c, [rate, periods, paid, present, type], value);
    },
  }),
  defineFunction({
    name: 'PV',
    parameters: [rate, nper, pmt, fv, type],
    call(rate, periods, paid, future, type) {
      const [lump, annuity] = growthOf(rate, periods, type);
      return lump === 0 ? fail('#DIV/0!') : -(future + paid * annuity) / lump;
    },
    columns(c, rate, periods, paid, future, type) {
      const [lump, annuity] = growthColumns(c, rate, periods, type);
      const value = c.negate(c.divide(c.add(future, c.multiply(paid, annuity)), lump));
      return failingWith(c, [rate, periods, paid, future, type], value);
    },
  }),
  defineFunction({
    name: 'PMT',
    parameters: [loanRate, nper, pv, fv, type],
    call: payment,
    columns(c, rate, periods, present, future, type) {
      const [lump, annuity] = growthColumns(c, rate, periods, type);
      const divisor = c.require(annuity, annuity, cellError('#NUM!'));
      const value = c.negate(c.divide(c.add(c.multiply(present, lump), future), divisor));
      return failingWith(c, [rate, periods, present, future, type], value);
    },
  }),
  defineFunction({ name: 'NPER', parameters: [loanRate, pmt, pv, fv, type], call: numberOfPeriods }),
  defineFunction({
    name: 'RATE',
    parameters: [number('nper', { above: 0 }), pmt, pv, fv, type, optional(number('guess'), 0.1)],
    agreement: RATE_AGREEMENT,
    call(periods, paid, present, future, type, guess) {
      if (guess <= -1) fail('#VALUE!', 'The guess must be above -1.');
      const found = rateFromGuess((each) => futureValue(each, periods, paid, present, type) - future, guess);
      return found > -1 + 1e-9 ? found : noRate();
    },
  }),
  ...paymentParts('IPMT', 'CUMIPMT', (paid, principal) => paid - principal),
  ...paymentParts('PPMT', 'CUMPRINC', (_, principal) => principal),
  defineFunction({
    name: 'ISPMT',
    parameters: [rate, number('per'), nper, pv],
    call: (rate, nth, periods, present) => (periods === 0 ? fail('#DIV/0!') : present * rate * (nth / periods - 1)),
  }),
  defineFunction({
    name: 'RRI',
    parameters: [number('nper', { above: 0 }), pv, number('fv')],
    call: (periods, present, future) => (present === future ? 0 : (future / present) ** (1 / periods) - 1),
  }),
  defineFunction({
    name: 'PDURATION',
    parameters: [number('rate', { above: 0 }), number('pv', { above: 0 }), number('fv', { above: 0 })],
    call: (rate, present, future) => Math.log(future / present) / Math.log1p(rate),
  }),
  defineFunction({
    name: 'EFFECT',
    parameters: [positive('nominal_rate'), timesAYear],
    call: (nominal, times) => (1 + nominal / times) ** times - 1,
  }),
  defineFunction({
    name: 'NOMINAL',
    parameters: [positive('effect_rate'), timesAYear],
    call: (effective, times) => ((1 + effective) ** (1 / times) - 1) * times,
  }),
  fractionalDollars('DOLLARDE', (part, scale) => part * scale),
  fractionalDollars('DOLLARFR', (part, scale) => part / scale),
];
