import { parseNumber } from 'numfmt';
import { type CallEnvironment, type Comparable, parseNumberText } from '../../../workbook/coercion';
import { fail } from '../../../workbook/value';
import { defineFunction, type FunctionDefinition, type PlainFunction } from '../../define';
import { logical, number, optional, scalar, text } from '../../parameters';
import {
  addMonths,
  date,
  type Day,
  dayAt,
  dayOf,
  daysInMonth,
  daysSinceMonday,
  monthsBetween,
  SECONDS_A_DAY,
  serialAt,
  strictDate,
  workbookDate,
} from './calendar';
import { Basis, basis, daysBetween, endsFebruary, yearFraction } from './dayCounts';

const whole = (name: string): ReturnType<typeof number> => number(name, { whole: true });
const timePart = (name: string): ReturnType<typeof number> => number(name, { whole: true, max: 32_767 });

/** Excel takes a moment apart after rounding it to the second. */
const dayShown = (value: number, environment: CallEnvironment): Day =>
  dayOf(Math.round(value * SECONDS_A_DAY) / SECONDS_A_DAY, environment);

function part(name: string, read: (day: Day, seconds: number) => number): PlainFunction {
  return defineFunction({
    name,
    parameters: [date('serial_number')],
    call(value) {
      return read(dayShown(value, this), Math.round(value * SECONDS_A_DAY) % SECONDS_A_DAY);
    },
  });
}

function monthsLater(name: string, toMonthEnd: boolean): PlainFunction {
  return defineFunction({
    name,
    parameters: [strictDate('start_date'), number('months', { whole: true, refusesLogicals: true })],
    call(start, months) {
      return workbookDate(addMonths(dayOf(start, this), months, toMonthEnd).serial, this);
    },
  });
}

function parseMoment(given: Comparable, environment: CallEnvironment): number {
  const moment =
    typeof given === 'string' && !parseNumber(given.trim()) ? parseNumberText(given, environment) : undefined;
  return moment !== undefined && moment >= 0
    ? moment
    : fail('#VALUE!', 'The argument must be a date or a time, as text.');
}

function now(environment: CallEnvironment): number {
  const clock = new Date();
  const seconds = (clock.getHours() * 60 + clock.getMinutes()) * 60 + clock.getSeconds();
  const today = serialAt(clock.getFullYear(), clock.getMonth() + 1, clock.getDate());
  return workbookDate(today, environment) + seconds / SECONDS_A_DAY;
}

/** The place of a day in its week, from 0, where `type` says on which day weeks start. */
function placeInWeek(serial: number, type: number): number {
  const start = type === 1 ? 6 : type === 2 ? 0 : type - 11;
  return start >= 0 && start <= 6 ? daysSinceMonday(serial - start) : fail('#NUM!', `There is no return type ${type}.`);
}

function isoWeek({ serial }: Day): number {
  const thursday = serial - daysSinceMonday(serial) + 3;
  return Math.floor((thursday - serialAt(dayAt(thursday).year, 1, 1)) / 7) + 1;
}

function dateDifference(from: Day, to: Day, unit: string): number {
  const isShort = to.day < from.day;
  const months = monthsBetween(from, to) - Number(isShort);
  switch (unit.toUpperCase()) {
    case 'D':
      return to.serial - from.serial;
    case 'M':
      return months;
    case 'Y':
      return Math.floor(months / 12);
    case 'YM':
      return months % 12;
    case 'MD': {
      const before = addMonths(to, -1);
      return to.day - from.day + (isShort ? daysInMonth(before.year, before.month) : 0);
    }
    case 'YD': {
      // Both dates move back until the first is the 1st of its month; the days are then counted in its year.
      const { month, day } = dayAt(to.serial - from.day + 1);
      return serialAt(from.year + Number(month < from.month), month, day) - serialAt(from.year, from.month, 1);
    }
    default:
      return fail('#NUM!', 'The unit of DATEDIF must be "Y", "M", "D", "YM", "YD" or "MD".');
  }
}

export const dates: FunctionDefinition[] = [
  defineFunction({
    name: 'DATE',
    parameters: [number('year', { min: 0, below: 10_000, whole: true }), number('month'), number('day')],
    call(year, month, day) {
      const first = serialAt(year < 1900 ? year + 1900 : year, Math.floor(month), 1);
      workbookDate(first, this);
      return workbookDate(first + Math.floor(day) - 1, this);
    },
  }),
  defineFunction({
    name: 'TIME',
    parameters: [timePart('hour'), timePart('minute'), timePart('second')],
    call(hour, minute, second) {
      const seconds = (hour * 60 + minute) * 60 + second;
      return seconds < 0 ? fail('#NUM!') : (seconds % SECONDS_A_DAY) / SECONDS_A_DAY;
    },
  }),
  part('YEAR', ({ year }) => year),
  part('MONTH', ({ month }) => month),
  part('DAY', ({ day }) => day),
  part('HOUR', (_, seconds) => Math.floor(seconds / 3600)),
  part('MINUTE', (_, seconds) => Math.floor(seconds / 60) % 60),
  part('SECOND', (_, seconds) => seconds % 60),
  part('ISOWEEKNUM', isoWeek),
  monthsLater('EDATE', false),
  monthsLater('EOMONTH', true),
  defineFunction({
    name: 'DATEVALUE',
    parameters: [scalar('date_text')],
    call(given) {
      return Math.floor(parseMoment(given, this));
    },
  }),
  defineFunction({
    name: 'TIMEVALUE',
    parameters: [scalar('time_text')],
    call(given) {
      return parseMoment(given, this) % 1;
    },
  }),
  defineFunction({
    name: 'NOW',
    parameters: [],
    unrepeatable: true,
    call() {
      return now(this);
    },
  }),
  defineFunction({
    name: 'TODAY',
    parameters: [],
    unrepeatable: true,
    call() {
      return Math.floor(now(this));
    },
  }),
  defineFunction({
    name: 'WEEKDAY',
    parameters: [date('serial_number'), optional({ ...whole('return_type'), emptyIsBlank: true }, 1)],
    call(value, type) {
      const { serial } = dayShown(value, this);
      return type === 3 ? daysSinceMonday(serial) : placeInWeek(serial, type) + 1;
    },
  }),
  defineFunction({
    name: 'WEEKNUM',
    parameters: [strictDate('serial_number'), optional({ ...whole('return_type'), refusesLogicals: true }, 1)],
    call(value, type) {
      const day = dayOf(value, this);
      if (type === 21) return isoWeek(day);
      const newYear = serialAt(day.year, 1, 1);
      return Math.floor((day.serial - newYear + placeInWeek(newYear, type)) / 7) + 1;
    },
  }),
  defineFunction({
    name: 'DAYS',
    parameters: [date('end_date'), date('start_date')],
    call(end, start) {
      return dayOf(end, this).serial - dayOf(start, this).serial;
    },
  }),
  defineFunction({
    name: 'DAYS360',
    parameters: [date('start_date'), date('end_date'), optional(logical('method'), false)],
    call(start, end, isEuropean) {
      const [from, to] = [dayShown(start, this), dayShown(end, this)];
      if (isEuropean) return daysBetween(from, to, Basis.european30);
      const first = endsFebruary(from) ? 30 : Math.min(from.day, 30);
      return 30 * monthsBetween(from, to) + (first === 30 ? Math.min(to.day, 30) : to.day) - first;
    },
  }),
  defineFunction({
    name: 'YEARFRAC',
    parameters: [strictDate('start_date'), strictDate('end_date'), basis],
    call(start, end, basis) {
      return yearFraction(dayOf(Math.min(start, end), this), dayOf(Math.max(start, end), this), basis);
    },
  }),
  defineFunction({
    name: 'DATEDIF',
    parameters: [date('start_date'), date('end_date'), text('unit')],
    call(start, end, unit) {
      const [from, to] = [dayOf(start, this), dayOf(end, this)];
      return from.serial > to.serial ? fail('#NUM!', 'The start is after the end.') : dateDifference(from, to, unit);
    },
  }),
];
