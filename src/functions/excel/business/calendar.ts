import { type CallEnvironment, DATE_1904_OFFSET } from '../../../workbook/coercion';
import { fail } from '../../../workbook/value';
import { number } from '../../parameters';

/** A day of Excel's calendar, in which 1900 is a leap year and serial number 0 is 0 January 1900. */
export interface Day {
  /** In the 1900 system, whichever the workbook uses. */
  readonly serial: number;
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

export const SECONDS_A_DAY = 86_400;
const MILLISECONDS_A_DAY = 1000 * SECONDS_A_DAY;
const UNIX_EPOCH = 25_569;
const FALSE_LEAP_DAY = 60;
const LAST_SERIAL = 2_958_465;

export const date = (name: string): ReturnType<typeof number> => number(name, { min: 0 });
/** As the functions that came from the Analysis ToolPak take a date. */
export const strictDate = (name: string): ReturnType<typeof number> => number(name, { min: 0, refusesLogicals: true });

export const isLeapYear = (year: number): boolean =>
  year === 1900 || (year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0));

export const daysInMonth = (year: number, month: number): number =>
  month === 2 ? 28 + Number(isLeapYear(year)) : [4, 6, 9, 11].includes(month) ? 30 : 31;

export const isMonthEnd = ({ year, month, day }: Day): boolean => day === daysInMonth(year, month);

/** In the 1900 system. Months and days past their ends carry over. */
export function serialAt(year: number, month: number, day: number): number {
  const first = Date.UTC(year, month - 1, 1) / MILLISECONDS_A_DAY + UNIX_EPOCH;
  return (first <= FALSE_LEAP_DAY ? first - 1 : first) + day - 1;
}

export function dayAt(serial: number): Day {
  if (serial === 0) return { serial, year: 1900, month: 1, day: 0 };
  if (serial === FALSE_LEAP_DAY) return { serial, year: 1900, month: 2, day: 29 };
  const time = new Date((serial + Number(serial < FALSE_LEAP_DAY) - UNIX_EPOCH) * MILLISECONDS_A_DAY);
  return { serial, year: time.getUTCFullYear(), month: time.getUTCMonth() + 1, day: time.getUTCDate() };
}

const offsetOf = ({ date1904 }: CallEnvironment): number => (date1904 ? DATE_1904_OFFSET : 0);

/** The workbook's number for a serial number of the 1900 system. */
export function workbookDate(serial: number, environment: CallEnvironment): number {
  const offset = offsetOf(environment);
  return serial >= offset && serial <= LAST_SERIAL
    ? serial - offset
    : fail('#NUM!', 'The date is outside the calendar.');
}

/** The day that a number of the workbook falls on. */
export function dayOf(value: number, environment: CallEnvironment): Day {
  const serial = Math.floor(value) + offsetOf(environment);
  workbookDate(serial, environment);
  return dayAt(serial);
}

/** The same day of a later month, or that month's last day if it is shorter or `toMonthEnd` is set. */
export function addMonths(from: Day, months: number, toMonthEnd = false): Day {
  const count = from.year * 12 + from.month - 1 + months;
  const year = Math.floor(count / 12);
  const month = count - year * 12 + 1;
  const day = Math.min(toMonthEnd ? 31 : from.day, daysInMonth(year, month));
  return { serial: serialAt(year, month, day), year, month, day };
}

export const monthsBetween = (from: Day, to: Day): number => (to.year - from.year) * 12 + to.month - from.month;

/** 0 on a Monday, to 6 on a Sunday. */
export const daysSinceMonday = (serial: number): number => (((serial + 5) % 7) + 7) % 7;
