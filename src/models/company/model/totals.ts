import type { Series } from '../../../sheets/series';
import type { SheetBuilder } from '../../../sheets/sheetBuilder';
import { type Frame, quotient, RATE, rise, sum, sumOver, TOTAL } from '../frame';

export function allLinesSheet(frame: Frame): SheetBuilder {
  const { lines, opening } = frame;
  const sheet = frame.sheet('All lines', 'All lines together', 'The totals of the lines’ sheets.');
  const flow = (label: string, name: string): Series => frame.flow(label, name, sumOver(lines, name));
  const balance = (label: string, name: string): Series => frame.balance(label, name, true, sumOver(lines, name));
  frame.table(sheet, 'During the year', [
    balance('Gross written premium', 'written'),
    flow('Ceded premium', 'cededPremium'),
    balance('Net written premium', 'netWritten'),
    flow('Net earned premium', 'netEarned'),
    flow('Gross losses of the accident year', 'gross'),
    flow('Net losses of the accident year', 'net'),
    flow('Deficiency recognised', 'recognised'),
    flow('Unexpected inflation paid', 'inflated'),
    flow('Losses paid, net', 'paid'),
    flow('Expenses, less ceding commission', 'expenses'),
    frame.flow(
      'Other income',
      'other',
      `[OtherIncome]*${quotient('[netEarned]', `[netWritten:${opening}]`)}+[PathFaults]`,
    ),
  ]);
  frame.table(sheet, 'At the year’s end', [
    frame.balance(
      'Agents’ balances',
      'receivable',
      '[OpeningReceivable]',
      `[OpeningReceivable]*[written]/[written:${opening}]`,
    ),
    balance('Unearned premium', 'unearned'),
    frame.balance(
      'Variable expenses of unearned premium',
      'prepaid',
      true,
      sum(lines.map((line) => `[Commission:${line}]*[${line}!unearned]`)),
    ),
    balance('Reserves held, net', 'reserves'),
    balance('Ceded reserves', 'cededReserves'),
    balance('Discount that tax takes off the reserves', 'taxDiscount'),
    balance('Economic reserves', 'value'),
    balance('Economic cost of unexpired policies', 'unexpired'),
  ]);
  return sheet;
}

export function investmentsSheet(frame: Frame): SheetBuilder {
  const { bonds, stocks, classes } = frame;
  const sheet = frame.sheet(
    'Investments',
    'The cash account and the portfolio',
    'Cash earns the short rate, and an overdraft costs the same.',
  );
  frame.table(sheet, 'At the start of the year', [
    frame.flow('Cash brought forward', 'broughtForward', '[Cash-1]'),
    frame.flow(
      'Capital received, less last year’s tax and dividends',
      'settled',
      '[CapitalDue-1]-[TaxPayable-1]-[DividendsPayable-1]',
    ),
    frame.flow(
      'Funds to invest, at market value',
      { publish: 'Invested' },
      'MAX(0,[broughtForward]+[settled]+[bondMarket-1]+[stockMarket-1])',
    ),
    frame.flow('Investments sold', 'sold', sumOver(classes, 'sold')),
    frame.flow('Investments bought', 'bought', sumOver(classes, 'bought')),
    frame.flow('Cash after rebalancing', 'startCash', '[broughtForward]+[settled]+[sold]-[bought]', TOTAL),
  ]);
  const shortfall = quotient('MAX(0,-[cashBefore])', '([saleable]*(1-[ForcedDiscount]))');
  frame.table(
    sheet,
    'During the year',
    [
      frame.flow(
        'Cash from underwriting, at mid-year',
        'underwriting',
        `[All lines!netWritten]-${rise('All lines!receivable')}-[All lines!paid]-[All lines!expenses]+[All lines!other]`,
      ),
      frame.flow('Interest on cash', 'interest', '[CashRate]*([startCash]+[underwriting]/2)'),
      frame.flow('Coupons and dividends', 'received', sumOver(classes, 'received')),
      frame.flow('Bonds repaid or recovered', 'repaid', `${sumOver(bonds, 'matured')}+${sumOver(bonds, 'recovered')}`),
      frame.flow('Investment expenses', 'expenses', '[InvestmentExpense]*[Invested]'),
      frame.flow(
        'Cash before forced sales',
        'cashBefore',
        '[startCash]+[underwriting]+[interest]+[received]+[repaid]-[expenses]',
        TOTAL,
      ),
      frame.flow('Market value that could be sold', 'saleable', sumOver(classes, 'beforeSales')),
      frame.flow('Share that must be sold', 'forced', `MIN(1,${shortfall})`, RATE),
      frame.flow('Proceeds of forced sales', 'forcedSale', sumOver(classes, 'forcedSale')),
      frame.balance(
        'Cash at the year’s end',
        { publish: 'Cash' },
        '[OpeningCash]+[ExtraCapital]',
        '[cashBefore]+[forcedSale]',
        TOTAL,
      ),
    ],
    'If cash runs out, the same share of every holding is sold, at a discount.',
  );
  frame.table(sheet, 'The portfolio', [
    frame.balance('Bonds at book value', 'bondBook', true, sumOver(bonds, 'book')),
    frame.balance('Bonds at market value', 'bondMarket', true, sumOver(bonds, 'market')),
    frame.balance('Stocks at cost', 'stockBook', true, sumOver(stocks, 'book')),
    frame.balance('Stocks at market value', 'stockMarket', true, sumOver(stocks, 'market')),
    frame.flow('Bond interest', 'bondIncome', sumOver(bonds, 'income')),
    frame.flow('Of which exempt from tax', 'exempt', sum(bonds.map((name) => `[Exempt:${name}]*[${name}!income]`))),
    frame.flow('Stock dividends', 'dividends', sumOver(stocks, 'received')),
    frame.flow(
      'Realised gains',
      'realised',
      [sumOver(classes, 'tradingGain'), sumOver(bonds, 'defaultGain'), sumOver(classes, 'forcedGain')].join('+'),
    ),
    frame.flow('Change in unrealised gains on stocks', 'unrealised', sumOver(stocks, 'unrealised')),
  ]);
  return sheet;
}
