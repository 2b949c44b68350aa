import type { CallEnvironment } from '../../../workbook/coercion';
import { fail } from '../../../workbook/value';
import { number } from '../../parameters';
import { type Day, dayOf, strictDate } from './calendar';

type NumberParameter = ReturnType<typeof number>;

/** The functions of securities came from the Analysis ToolPak, which takes no logical for a number. */
export const signed = (name: string): NumberParameter => number(name, { refusesLogicals: true });
export const unsigned = (name: string): NumberParameter => ({ ...signed(name), min: 0 });
export const positive = (name: string): NumberParameter => ({ ...signed(name), above: 0 });

export const term = [strictDate('settlement'), strictDate('maturity')] as const;
export const frequency: NumberParameter = { ...signed('frequency'), whole: true };

/** The days of some dates, each of which must come after the one before. */
export function daysInOrder(environment: CallEnvironment, ...dates: number[]): Day[] {
  const days = dates.map((each) => dayOf(each, environment));
  if (days.some((day, i) => i > 0 && day.serial <= days[i - 1].serial)) fail('#NUM!', 'The dates are out of order.');
  return days;
}
