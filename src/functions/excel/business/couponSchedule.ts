import { fail } from '../../../workbook/value';
import { addMonths, type Day, isMonthEnd, monthsBetween } from './calendar';
import { Basis, daysBetween, usDays360 } from './dayCounts';

export interface CouponPeriod {
  readonly start: Day;
  readonly end: Day;
  /** The coupons from the end of this period to the schedule's anchor, with both. */
  readonly count: number;
  /** Its nominal length, in days. */
  readonly length: number;
  /** The days of it that have passed. */
  readonly accrued: number;
}

/** Coupon dates at regular steps from an anchor. If that ends its month, they all do. */
export class CouponSchedule {
  readonly months: number;

  constructor(
    private readonly anchor: Day,
    readonly frequency: number,
    readonly basis: number,
  ) {
    if (![1, 2, 4].includes(frequency)) fail('#NUM!', 'The frequency must be 1, 2 or 4.');
    this.months = 12 / frequency;
  }

  /** The period that ends `count - 1` coupons before the anchor, as it stands on a day. */
  period(count: number, day: Day): CouponPeriod {
    const [start, end] = [count, count - 1].map((steps) =>
      addMonths(this.anchor, -steps * this.months, isMonthEnd(this.anchor)),
    );
    const nominal = (this.basis === Basis.actual365 ? 365 : 360) / this.frequency;
    const length = this.basis === Basis.actual ? end.serial - start.serial : nominal;
    return { start, end, count, length, accrued: this.days(start, day) };
  }

  periodOf(day: Day): CouponPeriod {
    const period = this.period(Math.floor(monthsBetween(day, this.anchor) / this.months), day);
    return period.start.serial <= day.serial ? period : this.period(period.count + 1, day);
  }

  days(from: Day, to: Day): number {
    return daysBetween(from, to, this.basis);
  }

  /** The days between two coupon dates, on which the US count treats both month ends alike. */
  wholeDays(from: Day, to: Day): number {
    return this.basis === Basis.us30 ? usDays360(from, to, true) : this.days(from, to);
  }

  /** The days that two spans share. */
  overlap(from: Day, to: Day, start: Day, end: Day): number {
    return Math.max(0, this.days(from.serial > start.serial ? from : start, to.serial < end.serial ? to : end));
  }
}
