import type { CallEnvironment } from '../../../workbook/coercion';
import type { Matrix } from '../../../workbook/matrix';
import { cellError, fail, isError, type Value } from '../../../workbook/value';
import { defineFunction, type FunctionDefinition } from '../../define';
import { array, number, optional, range, repeated } from '../../parameters';
import { numberColumnsIn, numbersIn } from '../mathematics/numbersIn';
import { dayOf } from './calendar';
import { noRate, RATE_AGREEMENT, solveRate } from './solveRate';

/** The first flow comes after one period. */
const presentValue = (flows: readonly number[], rate: number): number =>
  flows.reduceRight((later, flow) => (later + flow) / (1 + rate), 0);

const changesSign = (flows: readonly number[]): boolean => flows.some((x) => x > 0) && flows.some((x) => x < 0);

function allNumbers(given: Matrix<Value>, otherwise: '#NUM!' | '#VALUE!', blank?: number): number[] {
  return given.values.map((each) => {
    const x = each ?? blank;
    return typeof x === 'number'
      ? x
      : isError(x)
        ? fail(x)
        : fail(otherwise, 'Every amount and date must be a number.');
  });
}

/** The present value at the first date, as a function of the yearly rate. */
function datedValue(
  flows: readonly number[],
  dates: readonly number[],
  environment: CallEnvironment,
): (rate: number) => number {
  const days = dates.map((each) => dayOf(each, environment).serial);
  if (days.length !== flows.length) fail('#NUM!', 'There must be as many dates as amounts.');
  if (days.some((day) => day < days[0])) fail('#NUM!', 'No date may precede the first.');
  return (rate) => flows.reduce((sum, flow, i) => sum + flow / (1 + rate) ** ((days[i] - days[0]) / 365), 0);
}

export const cashFlows: FunctionDefinition[] = [
  defineFunction({
    name: 'NPV',
    parameters: [number('rate'), repeated(range('value'))],
    call(rate, ranges) {
      const flows = numbersIn(ranges, this);
      return rate === -1 ? fail('#DIV/0!') : presentValue(flows, rate);
    },
    columns(c, rate, ranges) {
      const growth = c.add(1, rate);
      const discount = c.require(growth, c.divide(1, growth), cellError('#DIV/0!'));
      const flows = numberColumnsIn(c, ranges, this);
      const total = flows.reduceRight(
        (later, { value, counts }) => c.select(counts, c.multiply(c.add(value, later), discount), later),
        c.of(0),
      );
      return c.unlessFailed(rate, c.unlessFailed(total, c.unlessFailed(discount, total)));
    },
  }),
  defineFunction({
    name: 'IRR',
    parameters: [array('values'), optional(number('guess'), 0.1)],
    agreement: RATE_AGREEMENT,
    call(values, guess) {
      const flows = numbersIn([values], this);
      if (guess <= -1) fail('#VALUE!', 'The guess must be above -1.');
      if (!changesSign(flows)) noRate();
      const [first, ...later] = flows.slice(flows.findIndex((x) => x !== 0));
      return solveRate((rate) => first + presentValue(later, rate), guess);
    },
  }),
  defineFunction({
    name: 'MIRR',
    parameters: [array('values'), number('finance_rate'), number('reinvest_rate')],
    call(values, finance, reinvest) {
      const flows = numbersIn([values], this);
      if (!flows.some((x) => x < 0) || flows.length < 2) fail('#DIV/0!');
      const gains = flows.reduce((sum, x) => sum * (1 + reinvest) + Math.max(x, 0), 0);
      const costs = flows.reduce((sum, x, i) => (x < 0 ? sum - x / (1 + finance) ** i : sum), 0);
      return (gains / costs) ** (1 / (flows.length - 1)) - 1;
    },
  }),
  defineFunction({
    name: 'XNPV',
    parameters: [number('rate', { above: 0, refusesLogicals: true }), array('values'), array('dates')],
    call(rate, values, dates) {
      return datedValue(allNumbers(values, '#NUM!'), allNumbers(dates, '#NUM!'), this)(rate);
    },
  }),
  defineFunction({
    name: 'XIRR',
    parameters: [array('values'), array('dates'), optional(number('guess', { above: -1, refusesLogicals: true }), 0.1)],
    agreement: RATE_AGREEMENT,
    call(values, dates, guess) {
      const flows = allNumbers(values, '#VALUE!', 0);
      const valueAt = datedValue(flows, allNumbers(dates, '#VALUE!', 0), this);
      if (flows.length < 2) fail('#N/A');
      return changesSign(flows) ? solveRate(valueAt, guess) : noRate();
    },
  }),
  defineFunction({
    name: 'FVSCHEDULE',
    parameters: [number('principal', { refusesLogicals: true }), array('schedule')],
    call: (principal, rates) => allNumbers(rates, '#VALUE!', 0).reduce((value, rate) => value * (1 + rate), principal),
  }),
];
