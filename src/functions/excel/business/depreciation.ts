import { round } from 'numfmt';
import { fail } from '../../../workbook/value';
import { defineFunction, type FunctionDefinition, type PlainFunction } from '../../define';
import { logical, number, optional } from '../../parameters';
import { dayOf, strictDate } from './calendar';
import { Basis, basis, daysBetween, daysInYear } from './dayCounts';
import { positive, unsigned } from './securityParameters';

/** Schedules are run period by period; this is daily for 270 years. */
const MOST_PERIODS = 100_000;

const asset = [number('cost', { min: 0 }), number('salvage', { min: 0 }), number('life', { above: 0 })] as const;
const period = number('period', { above: 0 });
const factor = optional(number('factor', { above: 0, emptyIsBlank: true }), 2);
const pastLife = (): never => fail('#NUM!', "The period is outside the asset's life.");

function fixedDeclining(cost: number, salvage: number, life: number, period: number, months: number): number {
  const nth = Math.max(1, Math.floor(period));
  if (nth > life + Number(months < 12)) pastLife();
  if (cost === 0) return 0;
  const rate = round(1 - (salvage / cost) ** (1 / life), 3);
  const first = (cost * rate * months) / 12;
  return nth === 1 ? first : (cost - first) * (1 - rate) ** (nth - 2) * rate * (nth > life ? (12 - months) / 12 : 1);
}

function variableDeclining(
  cost: number,
  salvage: number,
  life: number,
  start: number,
  end: number,
  factor: number,
  neverSwitches: boolean,
): number {
  if (start > end || end > life) pastLife();
  let [left, total] = [cost, 0];
  for (let i = 0; i < end; i++) {
    const declining = Math.min((left * factor) / life, left - salvage);
    const amount = neverSwitches ? Math.max(0, declining) : Math.max(declining, (left - salvage) / (life - i));
    total += amount * Math.max(0, Math.min(end, i + 1) - Math.max(start, i));
    left -= amount;
  }
  return total;
}

/** `firstShare` is the part of a year in period 0. */
type FrenchSchedule = (cost: number, salvage: number, period: number, rate: number, firstShare: number) => number;

const frenchLinear: FrenchSchedule = (cost, salvage, period, rate, firstShare) => {
  const writtenOff = (years: number): number => Math.min(cost - salvage, cost * rate * years);
  const first = firstShare || 1;
  return writtenOff(first + period) - (period === 0 ? 0 : writtenOff(first + period - 1));
};

const frenchDegressive: FrenchSchedule = (cost, salvage, period, rate, firstShare) => {
  const life = Math.ceil(1 / rate);
  if (life < 3) fail('#NUM!', 'The life, 1 / rate, must be at least three years.');
  if (period > life) return 0;
  const degressive = rate * (life <= 4 ? 1.5 : life <= 6 ? 2 : 2.5);
  const last = firstShare === 0 ? life - 2 : life - 1;
  let amount = round(Math.min(cost - salvage, cost * degressive * (firstShare || 1)));
  for (let i = 1, left = cost - amount; i <= period; i++, left -= amount) {
    amount = left < salvage ? 0 : left * (i >= last ? 1 : i === last - 1 ? 0.5 : degressive);
  }
  return round(amount);
};

function french(name: string, schedule: FrenchSchedule): PlainFunction {
  return defineFunction({
    name,
    parameters: [
      positive('cost'),
      strictDate('date_purchased'),
      strictDate('first_period'),
      unsigned('salvage'),
      { ...unsigned('period'), whole: true, max: MOST_PERIODS },
      positive('rate'),
      basis,
    ],
    call(cost, purchased, firstEnd, salvage, period, rate, basis) {
      if (salvage > cost || purchased > firstEnd || basis === Basis.actual360) fail('#NUM!');
      const [from, to] = [dayOf(purchased, this), dayOf(firstEnd, this)];
      return schedule(cost, salvage, period, rate, daysBetween(from, to, basis) / daysInYear(from, from, basis));
    },
  });
}

export const depreciation: FunctionDefinition[] = [
  defineFunction({
    name: 'SLN',
    parameters: [number('cost'), number('salvage'), number('life')],
    call: (cost, salvage, life) => (life === 0 ? fail('#DIV/0!') : (cost - salvage) / life),
    columns: (c, cost, salvage, life) => c.divide(c.subtract(cost, salvage), life),
  }),
  defineFunction({
    name: 'SYD',
    parameters: [number('cost'), number('salvage'), asset[2], period],
    call: (cost, salvage, life, nth) =>
      nth > life ? pastLife() : ((cost - salvage) * (life - nth + 1) * 2) / (life * (life + 1)),
  }),
  defineFunction({
    name: 'DB',
    parameters: [...asset, period, optional(number('month', { min: 1, max: 12, whole: true, emptyIsBlank: true }), 12)],
    call: fixedDeclining,
  }),
  defineFunction({
    name: 'DDB',
    parameters: [...asset, period, factor],
    call(cost, salvage, life, nth, factor) {
      if (nth > life) pastLife();
      const rate = Math.min(1, factor / life);
      const left = cost * (1 - rate) ** Math.max(0, nth - 1);
      return Math.max(0, Math.min(left * rate, left - salvage));
    },
  }),
  defineFunction({
    name: 'VDB',
    parameters: [
      ...asset,
      number('start_period', { min: 0 }),
      number('end_period', { max: MOST_PERIODS }),
      optional(number('factor', { min: 0 }), 2),
      optional(logical('no_switch'), false),
    ],
    call: variableDeclining,
  }),
  french('AMORLINC', frenchLinear),
  french('AMORDEGRC', frenchDegressive),
];
