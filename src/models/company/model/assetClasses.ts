import { FORMATS } from '../../../sheets/houseStyle';
import { calculated, data, type Series } from '../../../sheets/series';
import type { SheetBuilder } from '../../../sheets/sheetBuilder';
import { COUNT, type Frame, INDEX, PERCENT, quotient, RATE, rise, TOTAL } from '../frame';

const KEPT = '(1-[Investments!forced])';

/** What every class does at the start of the year. */
function rebalancing(frame: Frame, sheet: SheetBuilder, weight: string, more: readonly Series[]): void {
  frame.table(sheet, 'At the start of the year', [
    frame.flow('Market value aimed at', 'target', '[Invested]*[weight]'),
    frame.flow('Bought', 'bought', 'MAX(0,[target]-[market-1])'),
    frame.flow('Sold', 'sold', 'MAX(0,[market-1]-[target])'),
    frame.flow('Share of the holding sold', 'soldShare', quotient('[sold]', '[market-1]'), PERCENT),
    ...more,
  ]);
  sheet.list([calculated('Share of the portfolio aimed at', weight, { name: 'weight', ...PERCENT })]);
}

const forcedSale = (frame: Frame): Series =>
  frame.flow('Proceeds of forced sales', 'forcedSale', '[beforeSales]*[Investments!forced]*(1-[ForcedDiscount])');

/** The yield of a class's bond with `years` to run, on the curve of `curve`. */
const bondYield = (name: string, years: string, when = ''): string =>
  `[YieldRatio:${name}]*INDEX([Curves!ParYield${when}:parts],${years})+[Spread:${name}]*[Markets!credit${when}]`;

export const bondPrice = (marketYield: string, years: string, coupon: string): string =>
  `PV(${marketYield},${years},-${coupon},-1)`;

export const holdingsOf = (frame: Frame, i: number): string[] =>
  frame.spec.bonds[i].holdings.map((_, n) => `Holding ${n + 1}`);

function cohorts(frame: Frame, sheet: SheetBuilder, name: string, i: number): void {
  const { opening, projected } = frame;
  const holdings = holdingsOf(frame, i);
  const parts = [...holdings, ...projected.map((year) => `Bought in ${year}`)];
  const boughtIn = [...holdings.map(() => opening), ...projected];
  const ofCohorts = (old: string, fresh: (year: number) => string): string[] => [
    ...holdings.map(() => old),
    ...projected.map(fresh),
  ];
  const block = (
    heading: string,
    key: string,
    formula: (year: number, bought: number) => string | null,
    options = {},
  ): void =>
    frame.block(sheet, heading, { name: key, parts, ...options }, (year, part) =>
      boughtIn[part] > year ? null : formula(year, boughtIn[part]),
    );
  const [term, par, book, coupon] = ['Terms', 'Pars', 'Books', 'Coupons'].map((key) => `[${key}${i + 1}]`);
  sheet.section('Cohorts');
  sheet.columns([
    data('Cohort', parts),
    calculated(
      'Repaid at the end of',
      ofCohorts(`${opening}+${term}`, (year) => `${year - 1}+[NewTerm:${name}]`),
      { name: 'due', format: FORMATS.year },
    ),
    calculated(
      'Coupon',
      ofCohorts(coupon, (year) => `[newCoupon:${year}]`),
      { name: 'coupon', ...RATE },
    ),
    calculated(
      'Accrual a year, of par',
      ofCohorts(`${quotient(`(${par}-${book})`, par)}/${term}`, () => '0'),
      { name: 'accrual', ...RATE },
    ),
  ]);
  block('Years to run', 'left', (year) => `MAX(0,[due:part]-${year})`, COUNT);
  block('Par held during the year', 'held', (year, bought) =>
    year === opening ? null : year === bought ? '[bought]' : '[par-1]*(1-[soldShare])',
  );
  block('Par at the year’s end', 'par', (year) =>
    year === opening ? par.replace(']', ':part]') : `IF([left]>0,[held]*(1-[defaulted])*${KEPT},0)`,
  );
  block('Yield', 'yield', () => `IF([left]>0,${bondYield(name, '[left]')},0)`, RATE);
  block(
    'Price, for 1 of par',
    'price',
    () => `IF([left]>0,${bondPrice('[yield]', '[left]', '[coupon:part]')},0)`,
    INDEX,
  );
}

export function bondSheet(frame: Frame, name: string, i: number): SheetBuilder {
  const sheet = frame.sheet(
    name,
    name,
    'Bonds are bought at par and carried at amortised cost. Sales and defaults fall on all cohorts alike.',
  );
  const bookOf = (par: string): string => `SUM([${par}:parts])-SUMPRODUCT([${par}:parts],[left:parts],[accrual:all])`;
  const surviving = '(1-[defaulted])';
  frame.table(sheet, 'Values at the year’s end', [
    frame.balance('Book value', 'book', true, bookOf('par')),
    frame.balance('Market value', 'market', true, 'SUMPRODUCT([par:parts],[price:parts])'),
  ]);
  rebalancing(frame, sheet, `(1-[StockShare]-[CashShare])*[BondWeight:${name}]/SUM([BondWeight:all])`, [
    frame.flow('Coupon of new bonds', 'newCoupon', bondYield(name, `[NewTerm:${name}]`, '-1'), RATE),
  ]);
  frame.table(sheet, 'At the end of the year', [
    frame.flow('Share that defaults', 'defaulted', `MIN(1,[DefaultRate:${name}]*[Markets!defaults])`, RATE),
    frame.flow('Coupons received', 'received', `${surviving}*SUMPRODUCT([held:parts],[coupon:all])`),
    frame.flow('Par that matures', 'matured', `${surviving}*SUMIF([left:parts],0,[held:parts])`),
    frame.flow('Recovered from defaults', 'recovered', `[defaulted]*[DefaultRecovery:${name}]*SUM([held:parts])`),
    frame.flow('Book value, before defaults and maturities', 'bookBefore', bookOf('held')),
    frame.flow(
      'Market value, before forced sales',
      'beforeSales',
      `${surviving}*SUMPRODUCT([held:parts],[price:parts])`,
    ),
    forcedSale(frame),
  ]);
  frame.table(sheet, 'Statutory return', [
    frame.flow(
      'Interest, with accrual and amortisation',
      'income',
      '[received]+SUMPRODUCT([held:parts],[accrual:all])',
    ),
    frame.flow('Gain on rebalancing', 'tradingGain', '[soldShare]*([market-1]-[book-1])'),
    frame.flow('Gain on defaults', 'defaultGain', '[recovered]-[defaulted]*[bookBefore]'),
    frame.flow(
      'Gain on forced sales',
      'forcedGain',
      `[forcedSale]-[Investments!forced]*(${surviving}*[bookBefore]-[matured])`,
    ),
    frame.flow('Return', 'result', '[income]+[tradingGain]+[defaultGain]+[forcedGain]', TOTAL),
  ]);
  cohorts(frame, sheet, name, i);
  return sheet;
}

export function stockSheet(frame: Frame, name: string): SheetBuilder {
  const sheet = frame.sheet(
    name,
    name,
    'Stocks are carried at market value. Their unrealised gains go straight to surplus.',
  );
  const own = (year: number): string => `IF([Random]=1,[OwnVolatility:${name}]*[Draws!stock:${year}:${name}],0)`;
  frame.table(sheet, 'Values at the year’s end', [
    frame.balance('Cost', 'book', `[StockCost:${name}]`, `[bookBefore]*${KEPT}`),
    frame.balance('Market value', 'market', `[StockValue:${name}]`, `[beforeSales]*${KEPT}`),
  ]);
  rebalancing(frame, sheet, `[StockShare]*[StockWeight:${name}]/SUM([StockWeight:all])`, [
    frame.flow(
      'Gain realised by sales and turnover',
      'tradingGain',
      `(1-(1-[soldShare])*(1-[Turnover:${name}]))*([market-1]-[book-1])`,
    ),
    frame.flow('Cost of what is then held', 'bookBefore', '[book-1]+[bought]-[sold]+[tradingGain]'),
  ]);
  frame.table(sheet, 'At the end of the year', [
    frame.flow(
      'Total return',
      'totalReturn',
      (year) => `MAX(-1,[ShortRate]+[Beta:${name}]*([MarketReturn]-[ShortRate])+${own(year)})`,
      PERCENT,
    ),
    frame.flow('Dividends received', 'received', `[target]*MIN([DividendYield:${name}],1+[totalReturn])`),
    frame.flow('Market value, before forced sales', 'beforeSales', '[target]*(1+[totalReturn])-[received]'),
    forcedSale(frame),
    frame.flow('Gain realised by forced sales', 'forcedGain', '[forcedSale]-[Investments!forced]*[bookBefore]'),
    frame.flow('Change in unrealised gains', 'unrealised', `${rise('market')}-${rise('book')}`),
    frame.flow('Return', 'result', '[target]*[totalReturn]-[beforeSales]*[Investments!forced]*[ForcedDiscount]', TOTAL),
  ]);
  return sheet;
}
