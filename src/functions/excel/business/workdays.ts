import { type CallEnvironment, type Comparable, toNumber } from '../../../workbook/coercion';
import type { Matrix } from '../../../workbook/matrix';
import { fail, isError, type Value } from '../../../workbook/value';
import { defineFunction, type FunctionDefinition } from '../../define';
import { array, number, optional, scalar } from '../../parameters';
import { dayOf, daysSinceMonday, strictDate, workbookDate } from './calendar';

/** Whether each day of the week is worked, from Monday. */
function workingWeek(weekend: Comparable): boolean[] {
  if (typeof weekend === 'string') {
    if (!/^[01]{7}$/.test(weekend)) fail('#VALUE!', 'A weekend in text is seven digits, each 0 or 1, from Monday.');
    return [...weekend].map((digit) => digit === '0');
  }
  const code = Math.trunc(Number(weekend));
  const isPair = code >= 1 && code <= 7;
  if (!isPair && !(code >= 11 && code <= 17)) fail('#NUM!', 'A weekend number is 1 to 7, or 11 to 17.');
  const off = isPair ? [(code + 4) % 7, (code + 5) % 7] : [(code - 5) % 7];
  return Array.from({ length: 7 }, (_, day) => !off.includes(day));
}

class WorkCalendar {
  private readonly week: boolean[];
  private readonly daysAWeek: number;
  private readonly holidays = new Set<number>();

  constructor(
    private readonly environment: CallEnvironment,
    weekend: Comparable,
    holidays: Matrix<Value> | undefined,
  ) {
    this.week = workingWeek(weekend);
    this.daysAWeek = this.week.filter(Boolean).length;
    for (const given of holidays?.values ?? []) {
      if (given === null) continue;
      const value = typeof given === 'boolean' ? fail('#VALUE!') : toNumber(given, environment);
      const { serial } = dayOf(isError(value) ? fail(value) : value, environment);
      if (this.week[daysSinceMonday(serial)]) this.holidays.add(serial);
    }
  }

  /** With both ends. */
  private countFrom(first: number, last: number): number {
    const weeks = Math.floor((last - first + 1) / 7);
    let count = weeks * this.daysAWeek;
    for (let day = first + 7 * weeks; day <= last; day++) count += Number(this.week[daysSinceMonday(day)]);
    for (const holiday of this.holidays) count -= Number(holiday >= first && holiday <= last);
    return count;
  }

  count(start: number, end: number): number {
    const [from, to] = [start, end].map((value) => dayOf(value, this.environment).serial);
    return from <= to ? this.countFrom(from, to) : -this.countFrom(to, from);
  }

  advance(start: number, days: number): number {
    if (this.daysAWeek === 0) fail('#VALUE!', 'The week has no working day.');
    const step = Math.sign(days);
    let day = dayOf(start, this.environment).serial;
    for (let left = Math.abs(Math.floor(days)); left > 0;) {
      const next = day + step * Math.max(1, 7 * Math.floor((left - 1) / this.daysAWeek));
      workbookDate(next, this.environment);
      left -= step > 0 ? this.countFrom(day + 1, next) : this.countFrom(next, day - 1);
      day = next;
    }
    return workbookDate(day, this.environment);
  }
}

const holidays = optional(array('holidays'));

function withAnyWeekend(
  name: string,
  second: ReturnType<typeof number>,
  method: 'count' | 'advance',
): FunctionDefinition[] {
  return [
    defineFunction({
      name,
      parameters: [strictDate('start_date'), second, holidays],
      call(start, other, daysOff) {
        return new WorkCalendar(this, 1, daysOff)[method](start, other);
      },
    }),
    defineFunction({
      name: `${name}.INTL`,
      parameters: [strictDate('start_date'), second, optional(scalar('weekend'), 1), holidays],
      call(start, other, weekend, daysOff) {
        return new WorkCalendar(this, weekend, daysOff)[method](start, other);
      },
    }),
  ];
}

export const workdays: FunctionDefinition[] = [
  ...withAnyWeekend('NETWORKDAYS', strictDate('end_date'), 'count'),
  ...withAnyWeekend('WORKDAY', number('days', { refusesLogicals: true }), 'advance'),
];
