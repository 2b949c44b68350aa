import type { CallEnvironment } from '../../../workbook/coercion';
import { fail } from '../../../workbook/value';
import { defineFunction, type FunctionDefinition, type PlainFunction } from '../../define';
import { logical, optional } from '../../parameters';
import { addMonths, type Day, dayOf, strictDate, workbookDate } from './calendar';
import { type CouponPeriod, CouponSchedule } from './couponSchedule';
import { Basis, basis } from './dayCounts';
import { daysInOrder, frequency, positive, term, unsigned } from './securityParameters';
import { RATE_AGREEMENT, solveRate } from './solveRate';

/** A bond at settlement, with all times in coupon periods (Mayle, 1993). */
interface Bond {
  /** The time to the next coupon. */
  readonly wait: number;
  /** That coupon's size, as a share of a regular one. */
  readonly first: number;
  /** The regular coupons after it. */
  readonly later: number;
  readonly accrued: number;
  /** A last period earns simple interest. */
  readonly isSimple: boolean;
}

function regularBond(settlement: Day, maturity: Day, frequency: number, basis: number): Bond {
  const { count, length, accrued } = new CouponSchedule(maturity, frequency, basis).periodOf(settlement);
  return { wait: 1 - accrued / length, first: 1, later: count - 1, accrued: accrued / length, isSimple: count === 1 };
}

function oddFirstBond([issue, settlement, firstCoupon, maturity]: Day[], frequency: number, basis: number): Bond {
  const schedule = new CouponSchedule(firstCoupon, frequency, basis);
  const [current, opening] = [schedule.periodOf(settlement), schedule.periodOf(issue)];
  const countsOn = opening.count === 1 || basis === Basis.actual360 || basis === Basis.actual365;
  const daysLeft = countsOn ? schedule.days(settlement, current.end) : current.length - current.accrued;
  let accrued = 0;
  for (let count = current.count; count <= opening.count; count++) {
    const { start, end, length } = schedule.period(count, settlement);
    accrued += schedule.overlap(issue, settlement, start, end) / length;
  }
  return {
    wait: current.count - 1 + daysLeft / current.length,
    first: opening.count - 1 + schedule.days(issue, opening.end) / opening.length,
    later: new CouponSchedule(maturity, frequency, basis).periodOf(firstCoupon).count,
    accrued,
    isSimple: false,
  };
}

function oddLastBond([lastCoupon, settlement, maturity]: Day[], frequency: number, basis: number): Bond {
  const schedule = new CouponSchedule(maturity, frequency, basis);
  let [wait, first, accrued, start] = [0, 0, 0, lastCoupon];
  for (let left = schedule.periodOf(lastCoupon).count; left > 0; left--) {
    const end = addMonths(start, schedule.months);
    const length = schedule.wholeDays(start, end);
    const share = left > 1 ? 1 : schedule.wholeDays(start, maturity) / length;
    first += share;
    accrued += end.serial < settlement.serial ? share : schedule.overlap(lastCoupon, settlement, start, end) / length;
    wait += schedule.overlap(settlement, maturity, start, end) / length;
    start = end;
  }
  return { wait, first, later: 0, accrued, isSimple: true };
}

/** The sum of the discounted payments, each times the weight of its time. `coupon` and `rate` are per period. */
function discounted(
  bond: Bond,
  coupon: number,
  rate: number,
  redemption: number,
  weight: (time: number) => number,
): number {
  let [sum, discount] = [0, (1 + rate) ** -bond.wait];
  for (let i = 0; i <= bond.later; i++, discount /= 1 + rate) {
    sum +=
      (coupon * (i === 0 ? bond.first : 1) + (i === bond.later ? redemption : 0)) * discount * weight(bond.wait + i);
  }
  return sum;
}

function priceOf(bond: Bond, rate: number, yearlyYield: number, redemption: number, frequency: number): number {
  const [coupon, periodYield] = [(100 * rate) / frequency, yearlyYield / frequency];
  const dirty = bond.isSimple
    ? (redemption + coupon * bond.first) / (1 + bond.wait * periodYield)
    : discounted(bond, coupon, periodYield, redemption, () => 1);
  return dirty - coupon * bond.accrued;
}

function yieldOf(bond: Bond, rate: number, price: number, redemption: number, frequency: number): number {
  const coupon = (100 * rate) / frequency;
  if (bond.isSimple)
    return (((redemption + coupon * bond.first) / (price + coupon * bond.accrued) - 1) * frequency) / bond.wait;
  return (
    frequency *
    solveRate((each) => priceOf(bond, rate, each * frequency, redemption, frequency) - price, rate / frequency)
  );
}

/** The price and the yield of one kind of bond. `order` lists the date arguments from the earliest. */
function priceAndYield(
  prefix: string,
  oddDates: readonly string[],
  order: readonly number[],
  bondOf: (days: Day[], frequency: number, basis: number) => Bond,
): PlainFunction[] {
  const define = (
    name: string,
    given: ReturnType<typeof positive>,
    solve: typeof priceOf,
    agreement?: number,
  ): PlainFunction =>
    defineFunction({
      name: prefix + name,
      parameters: [
        ...term,
        ...oddDates.map(strictDate),
        unsigned('rate'),
        given,
        positive('redemption'),
        frequency,
        basis,
      ],
      agreement,
      call(...args) {
        const [rate, known, redemption, frequency, basis] = args.slice(order.length);
        const bond = bondOf(daysInOrder(this, ...order.map((i) => args[i])), frequency, basis);
        return solve(bond, rate, known, redemption, frequency);
      },
    });
  return [define('PRICE', unsigned('yld'), priceOf), define('YIELD', positive('pr'), yieldOf, RATE_AGREEMENT)];
}

function duration(name: string, isModified: boolean): PlainFunction {
  return defineFunction({
    name,
    parameters: [...term, unsigned('coupon'), unsigned('yld'), frequency, basis],
    call(settled, matures, coupon, yearlyYield, frequency, basis) {
      const [settlement, maturity] = daysInOrder(this, settled, matures);
      const [bond, rate] = [regularBond(settlement, maturity, frequency, basis), yearlyYield / frequency];
      const sum = (weight: (time: number) => number): number => discounted(bond, coupon / frequency, rate, 1, weight);
      return sum((time) => time) / sum(() => 1) / frequency / (isModified ? 1 + rate : 1);
    },
  });
}

function couponFact(
  name: string,
  read: (
    period: CouponPeriod,
    facts: { schedule: CouponSchedule; settlement: Day; environment: CallEnvironment },
  ) => number,
): PlainFunction {
  return defineFunction({
    name,
    parameters: [...term, frequency, basis],
    call(settled, matures, frequency, basis) {
      const [settlement, maturity] = daysInOrder(this, settled, matures);
      const schedule = new CouponSchedule(maturity, frequency, basis);
      return read(schedule.periodOf(settlement), { schedule, settlement, environment: this });
    },
  });
}

/** Excel counts from the start of the first coupon's period, even where settlement comes before that. */
function periodsAccrued(schedule: CouponSchedule, issue: Day, settlement: Day, countsWholePeriods: boolean): number {
  const first = schedule.period(1, settlement);
  let base = countsWholePeriods && settlement.serial > first.end.serial ? schedule.periodOf(settlement) : first;
  if (base !== first && base.start.serial === settlement.serial) base = schedule.period(base.count + 1, settlement);
  if (issue.serial >= base.start.serial) return schedule.days(issue, settlement) / first.length;
  const { start, end, count, length } = schedule.periodOf(issue);
  const whole = countsWholePeriods ? 1 : 0;
  const opening = start.serial === issue.serial ? whole : schedule.days(issue, end) / length;
  return opening + whole * (count - base.count - 1) + base.accrued / first.length;
}

export const bonds: FunctionDefinition[] = [
  ...priceAndYield('', [], [0, 1], ([settlement, maturity], ...rest) => regularBond(settlement, maturity, ...rest)),
  ...priceAndYield('ODDF', ['issue', 'first_coupon'], [2, 0, 3, 1], oddFirstBond),
  ...priceAndYield('ODDL', ['last_interest'], [2, 0, 1], oddLastBond),
  duration('DURATION', false),
  duration('MDURATION', true),
  couponFact('COUPDAYBS', ({ accrued }) => accrued),
  couponFact('COUPDAYS', ({ length }) => length),
  couponFact('COUPDAYSNC', ({ start, end, accrued }, { schedule, settlement }) =>
    schedule.basis === Basis.us30 ? schedule.wholeDays(start, end) - accrued : schedule.days(settlement, end),
  ),
  couponFact('COUPNUM', ({ count }) => count),
  couponFact('COUPNCD', ({ end }, { environment }) => workbookDate(end.serial, environment)),
  couponFact('COUPPCD', ({ start }, { environment }) => workbookDate(start.serial, environment)),
  defineFunction({
    name: 'ACCRINT',
    parameters: [
      strictDate('issue'),
      strictDate('first_interest'),
      term[0],
      positive('rate'),
      optional(positive('par'), 1000),
      optional(frequency),
      basis,
      optional(logical('calc_method'), true),
    ],
    call(issued, firstInterest, settled, rate, par, frequency, basis, fromIssue) {
      const [issue, settlement] = daysInOrder(this, issued, settled);
      const schedule = new CouponSchedule(dayOf(firstInterest, this), frequency ?? fail('#N/A'), basis);
      return ((par * rate) / schedule.frequency) * periodsAccrued(schedule, issue, settlement, fromIssue);
    },
  }),
];
