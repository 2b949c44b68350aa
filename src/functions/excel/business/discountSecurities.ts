import { fail } from '../../../workbook/value';
import { defineFunction, type FunctionDefinition, type PlainFunction } from '../../define';
import { optional } from '../../parameters';
import { addMonths, strictDate } from './calendar';
import { basis, daysBetween, daysInYear, yearFraction } from './dayCounts';
import { daysInOrder, positive, term, unsigned } from './securityParameters';

const abovePrice = (x: number): number => (x > 0 ? x : fail('#NUM!', 'The discount leaves no price.'));

/** A security with no coupon: a formula in two amounts and the years to maturity. */
function discountSecurity(
  name: string,
  amounts: [string, string],
  formula: (a: number, b: number, years: number) => number,
): PlainFunction {
  return defineFunction({
    name,
    parameters: [...term, positive(amounts[0]), positive(amounts[1]), basis],
    call(settled, matures, a, b, basis) {
      const [settlement, maturity] = daysInOrder(this, settled, matures);
      return formula(a, b, yearFraction(settlement, maturity, basis));
    },
  });
}

/** A security that pays all its interest at maturity. `paid` and `accrued` are per 100. */
function interestAtMaturity(
  name: string,
  given: ReturnType<typeof positive>,
  formula: (known: number, paid: number, accrued: number, years: number) => number,
): PlainFunction {
  return defineFunction({
    name,
    parameters: [...term, strictDate('issue'), unsigned('rate'), given, basis],
    call(settled, matures, issued, rate, known, basis) {
      const [issue, settlement, maturity] = daysInOrder(this, issued, settled, matures);
      const year = daysInYear(issue, settlement, basis);
      const [past, life] = [settlement, maturity].map((day) => daysBetween(issue, day, basis) / year);
      return formula(known, 100 * (1 + rate * life), 100 * rate * past, life - past);
    },
  });
}

function treasuryBill(name: string, amount: string, formula: (given: number, days: number) => number): PlainFunction {
  return defineFunction({
    name,
    parameters: [...term, positive(amount)],
    call(settled, matures, given) {
      const [settlement, maturity] = daysInOrder(this, settled, matures);
      if (maturity.serial > addMonths(settlement, 12).serial) fail('#NUM!', 'A Treasury bill matures within a year.');
      return formula(given, maturity.serial - settlement.serial);
    },
  });
}

const billPrice = (discount: number, days: number): number => abovePrice(1 - (discount * days) / 360);

/** Past half a year, the equivalent bond has paid one coupon, and its yield is the root of a quadratic. */
function bondEquivalentYield(discount: number, days: number): number {
  const [gain, years] = [1 / billPrice(discount, days) - 1, days / Math.max(365, days)];
  return days <= 182 ? gain / years : (2 * gain) / (years + Math.sqrt(years ** 2 + (2 * years - 1) * gain));
}

export const discountSecurities: FunctionDefinition[] = [
  discountSecurity('DISC', ['pr', 'redemption'], (price, redemption, years) => (1 - price / redemption) / years),
  discountSecurity(
    'PRICEDISC',
    ['discount', 'redemption'],
    (discount, redemption, years) => redemption * (1 - discount * years),
  ),
  discountSecurity('YIELDDISC', ['pr', 'redemption'], (price, redemption, years) => (redemption / price - 1) / years),
  discountSecurity(
    'INTRATE',
    ['investment', 'redemption'],
    (paid, redemption, years) => (redemption / paid - 1) / years,
  ),
  discountSecurity(
    'RECEIVED',
    ['investment', 'discount'],
    (paid, discount, years) => paid / abovePrice(1 - discount * years),
  ),
  interestAtMaturity('PRICEMAT', unsigned('yld'), (rate, paid, accrued, years) => paid / (1 + rate * years) - accrued),
  interestAtMaturity(
    'YIELDMAT',
    positive('pr'),
    (price, paid, accrued, years) => (paid / (price + accrued) - 1) / years,
  ),
  treasuryBill('TBILLPRICE', 'discount', (discount, days) => 100 * billPrice(discount, days)),
  treasuryBill('TBILLYIELD', 'pr', (price, days) => ((100 - price) / price) * (360 / days)),
  treasuryBill('TBILLEQ', 'discount', bondEquivalentYield),
  defineFunction({
    name: 'ACCRINTM',
    parameters: [strictDate('issue'), term[0], positive('rate'), optional(positive('par'), 1000), basis],
    call(issued, settled, rate, par, basis) {
      if (Math.floor(issued) === Math.floor(settled)) return 0;
      const [issue, settlement] = daysInOrder(this, issued, settled);
      return par * rate * yearFraction(issue, settlement, basis);
    },
  }),
];
