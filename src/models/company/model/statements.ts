import type { Name, Series } from '../../../sheets/series';
import type { SheetBuilder } from '../../../sheets/sheetBuilder';
import { type Frame, rise, TOTAL } from '../frame';

/** A row of a statement. */
export interface Item {
  readonly label: string;
  readonly name: Name;
  readonly formula: string;
  /** Where the opening differs from the later years. */
  readonly opening?: string;
  readonly isTotal?: boolean;
  /** In how many projected years, from the first, no draw can reach it. */
  readonly fixedYears?: number;
}

export interface Statement {
  readonly title: string;
  /** Whether it has an opening column. */
  readonly isBalance?: boolean;
  readonly items: readonly Item[];
}

const item = (label: string, name: Name, formula: string, opening?: string): Item => ({
  label,
  name,
  formula,
  opening,
});
const total = (label: string, name: Name, formula: string): Item => ({ label, name, formula, isTotal: true });
const fixedFor = (fixedYears: number, of: Item): Item => ({ ...of, fixedYears });
const added = (...names: string[]): string => names.map((name) => `[${name}]`).join('+');

const BOND_GAINS = '([Investments!bondMarket]-[Investments!bondBook])';
const STOCK_GAINS = '([Investments!stockMarket]-[Investments!stockBook])';
const RISE_IN_BOND_GAINS = `(${rise('Investments!bondMarket')}-${rise('Investments!bondBook')})`;
const PAYABLES = added('TaxPayable', 'DividendsPayable', 'OtherLiabilities');
const OTHER_ASSETS = added('Statutory!receivable', 'CapitalDue', 'OtherAssets', 'NonAdmitted');
const FROM_OWNERS = '[CapitalCalled]-[Dividends]';
const NET_PURCHASES = '[Investments!sold]+[Investments!repaid]+[Investments!forcedSale]-[Investments!bought]';

const STATUTORY: readonly Statement[] = [
  {
    title: 'Balance sheet',
    isBalance: true,
    items: [
      item('Bonds, at book value', 'bonds', '[Investments!bondBook]'),
      item('Stocks, at market value', 'stocks', '[Investments!stockMarket]'),
      item('Cash', 'cash', '[Cash]'),
      item('Agents’ balances', 'receivable', '[All lines!receivable]'),
      item('Capital due from the owners', { publish: 'CapitalDue' }, '[CapitalCalled]', '0'),
      fixedFor(Infinity, item('Other assets', 'other', '[OtherAssets]')),
      total('Assets', { publish: 'Assets' }, added('bonds', 'stocks', 'cash', 'receivable', 'CapitalDue', 'other')),
      item('Loss reserves', { publish: 'LossReserves' }, '[All lines!reserves]'),
      item('Unearned premium', 'unearned', '[All lines!unearned]'),
      item('Tax payable', { publish: 'TaxPayable' }, '[TaxCharge]', '[OpeningTaxPayable]'),
      item('Dividends payable', { publish: 'DividendsPayable' }, '[Dividends]', '[OpeningDividendsPayable]'),
      fixedFor(Infinity, item('Other liabilities', 'owed', '[OtherLiabilities]')),
      total(
        'Liabilities',
        { publish: 'Liabilities' },
        added('LossReserves', 'unearned', 'TaxPayable', 'DividendsPayable', 'owed'),
      ),
      {
        ...total('Surplus', { publish: 'Surplus' }, '[Surplus-1]+[SurplusChange]'),
        opening: '[OpeningSurplus]+[InputFaults]',
      },
    ],
  },
  {
    title: 'Income statement',
    items: [
      item('Net earned premium', { publish: 'NetEarned' }, '[All lines!netEarned]'),
      item('Losses of the accident year', 'current', '[All lines!net]'),
      item(
        'Development of earlier years',
        { publish: 'Development' },
        added('All lines!recognised', 'All lines!inflated'),
      ),
      item('Underwriting expenses', 'expenses', '[All lines!expenses]'),
      total('Underwriting gain', { publish: 'UnderwritingGain' }, '[NetEarned]-[current]-[Development]-[expenses]'),
      item(
        'Net investment income',
        { publish: 'InvestmentIncome' },
        `${added('Investments!bondIncome', 'Investments!dividends', 'Investments!interest')}-[Investments!expenses]`,
      ),
      item('Realised gains', { publish: 'RealisedGains' }, '[Investments!realised]'),
      item('Other income', 'otherIncome', '[All lines!other]'),
      total(
        'Income before tax',
        { publish: 'PreTaxIncome' },
        added('UnderwritingGain', 'InvestmentIncome', 'RealisedGains', 'otherIncome'),
      ),
      item('Tax', 'tax', '[TaxCharge]'),
      total('Net income', { publish: 'NetIncome' }, '[PreTaxIncome]-[tax]'),
      item('Unrealised gains on stocks', { publish: 'UnrealisedGains' }, '[Investments!unrealised]'),
      item('Capital called, less dividends declared', 'owners', FROM_OWNERS),
      total('Change in surplus', { publish: 'SurplusChange' }, added('NetIncome', 'UnrealisedGains', 'owners')),
    ],
  },
  {
    title: 'Cash flow',
    items: [
      item('Premiums collected, net', 'collected', `[All lines!written]-[TotalTreatyPremium]-${rise('receivable')}`),
      item('Losses paid, net', 'lossesPaid', '-[All lines!paid]'),
      item('Expenses paid, less other income', 'expensesPaid', '[otherIncome]-[expenses]'),
      item(
        'Investment income received',
        'incomeReceived',
        '[Investments!received]+[Investments!interest]-[Investments!expenses]',
      ),
      fixedFor(1, item('Tax paid', 'taxPaid', '-[TaxPayable-1]')),
      total(
        'Cash from operations',
        { publish: 'OperatingCash' },
        added('collected', 'lossesPaid', 'expensesPaid', 'incomeReceived', 'taxPaid'),
      ),
      item('Investments sold and repaid, less those bought', 'investing', NET_PURCHASES),
      fixedFor(1, item('Capital received, less dividends paid', 'financing', '[CapitalDue-1]-[DividendsPayable-1]')),
      total('Change in cash', { publish: 'CashChange' }, added('OperatingCash', 'investing', 'financing')),
    ],
  },
];

/** A cash flow worked back from income, through the changes in the balance sheet. */
function indirectCashFlow(income: string, gains: string, liabilities: string, assets: string): Statement {
  const accrued = '[Investments!bondIncome]+[Investments!dividends]-[Investments!received]';
  return {
    title: 'Cash flow',
    items: [
      item('Income', 'fromIncome', income),
      item('Less gains and accruals on investments', 'notCash', `-(${gains}+${accrued})`),
      item('Rise in reserves and tax liabilities', 'moreOwed', `${liabilities}+${rise('TaxPayable')}`),
      item('Less the rise in receivables and deferred costs', 'moreDue', `-(${assets})`),
      total('Cash from operations', 'operating', added('fromIncome', 'notCash', 'moreOwed', 'moreDue')),
      item('Investing and financing', 'otherCash', added('Statutory!investing', 'Statutory!financing')),
      total('Change in cash', 'cashChange', added('operating', 'otherCash')),
    ],
  };
}

const GAAP: readonly Statement[] = [
  {
    title: 'Balance sheet',
    isBalance: true,
    items: [
      item(
        'Investments and cash',
        'investments',
        `${added('Statutory!bonds', 'Statutory!stocks', 'Cash')}+[ForSale]*${BOND_GAINS}`,
      ),
      item('Deferred acquisition costs', 'deferred', '[Deferrable]*[All lines!prepaid]'),
      item('Ceded reserves', 'ceded', '[All lines!cededReserves]'),
      item('Agents’ balances and other assets', 'other', OTHER_ASSETS),
      total('Assets', 'assets', added('investments', 'deferred', 'ceded', 'other')),
      item('Gross reserves and unearned premium', 'reserves', added('LossReserves', 'ceded', 'Statutory!unearned')),
      item(
        'Deferred tax, net',
        'deferredTax',
        `[TaxRate]*([deferred]+[ForSale]*${BOND_GAINS}+${STOCK_GAINS})-[Tax!prepaid]`,
      ),
      item('Other liabilities', 'owed', PAYABLES),
      total('Liabilities', 'liabilities', added('reserves', 'deferredTax', 'owed')),
      {
        ...total('Equity', { publish: 'GaapEquity' }, `[GaapEquity-1]+[comprehensive]+${FROM_OWNERS}`),
        opening: '[assets]-[liabilities]',
      },
    ],
  },
  {
    title: 'Income statement',
    items: [
      item('Underwriting gain, with costs deferred', 'underwriting', `[UnderwritingGain]+${rise('deferred')}`),
      item(
        'Investment and other income',
        'income',
        added('InvestmentIncome', 'RealisedGains', 'Statutory!otherIncome'),
      ),
      item('Tax, current and deferred', 'tax', `[TaxCharge]+[TaxRate]*${rise('deferred')}-${rise('Tax!prepaid')}`),
      total('Net income', { publish: 'GaapIncome' }, '[underwriting]+[income]-[tax]'),
      item(
        'Unrealised gains, after tax',
        'unrealised',
        `(1-[TaxRate])*([UnrealisedGains]+[ForSale]*${RISE_IN_BOND_GAINS})`,
      ),
      total('Comprehensive income', 'comprehensive', added('GaapIncome', 'unrealised')),
    ],
  },
  indirectCashFlow(
    '[GaapIncome]',
    '[RealisedGains]',
    `${rise('reserves')}+[tax]-[TaxCharge]`,
    ['Statutory!receivable', 'deferred', 'ceded'].map(rise).join('+'),
  ),
];

/** How far statutory reserves and unearned premium stand above their economic cost. */
export const marginIn = (sheet: string, shift = ''): string =>
  `([${sheet}!reserves${shift}]+[${sheet}!unearned${shift}]-[${sheet}!value${shift}]-[${sheet}!unexpired${shift}])`;

const ECONOMIC: readonly Statement[] = [
  {
    title: 'Balance sheet',
    isBalance: true,
    items: [
      item(
        'Investments and cash, at market value',
        'investments',
        added('Investments!bondMarket', 'Investments!stockMarket', 'Cash'),
      ),
      item('Agents’ balances and other assets', 'other', OTHER_ASSETS),
      total('Assets', 'assets', added('investments', 'other')),
      item('Reserves and unexpired policies, discounted', 'reserves', added('All lines!value', 'All lines!unexpired')),
      item(
        'Deferred tax, net',
        'deferredTax',
        `[TaxRate]*(${BOND_GAINS}+${STOCK_GAINS}+${marginIn('All lines')})-[Tax!prepaid]`,
      ),
      item('Other liabilities', 'owed', PAYABLES),
      total('Liabilities', 'liabilities', added('reserves', 'deferredTax', 'owed')),
      {
        ...total(
          'Economic surplus',
          { publish: 'EconomicSurplus' },
          `[EconomicSurplus-1]+[EconomicIncome]+${FROM_OWNERS}`,
        ),
        opening: '[assets]-[liabilities]',
      },
    ],
  },
  {
    title: 'Income statement',
    items: [
      item(
        'Underwriting gain, after interest on reserves',
        'underwriting',
        `[All lines!netWritten]-[All lines!paid]-[All lines!expenses]-${rise('reserves')}`,
      ),
      item(
        'Investment return and other income',
        'income',
        `${added('InvestmentIncome', 'RealisedGains', 'UnrealisedGains', 'Statutory!otherIncome')}+${RISE_IN_BOND_GAINS}`,
      ),
      item('Tax, current and deferred', 'tax', `[TaxCharge]+${rise('deferredTax')}`),
      total('Economic income', { publish: 'EconomicIncome' }, '[underwriting]+[income]-[tax]'),
    ],
  },
  indirectCashFlow(
    '[EconomicIncome]',
    `[RealisedGains]+[UnrealisedGains]+${RISE_IN_BOND_GAINS}`,
    ['reserves', 'deferredTax'].map(rise).join('+'),
    rise('Statutory!receivable'),
  ),
];

export const BASES = [
  {
    name: 'Statutory',
    statements: STATUTORY,
    about: 'Surplus is rolled forward from income, and never taken as the difference of the two sides.',
  },
  {
    name: 'GAAP',
    statements: GAAP,
    about: 'Bonds for sale are at market value, acquisition costs and tax are deferred, and reserves are shown gross.',
  },
  {
    name: 'Economic',
    statements: ECONOMIC,
    about:
      'Assets are at market value. Reserves are what will in truth be paid, with the inflation now foreseen, discounted on the government curve and with no margin for risk.',
  },
];

export function statementSheets(frame: Frame): SheetBuilder[] {
  return BASES.map(({ name: basis, statements, about }) => {
    const sheet = frame.sheet(basis, `${basis} statements of one trial`, about);
    for (const { title, isBalance, items } of statements) {
      const rowOf = ({ label, name, formula, opening, isTotal }: Item): Series =>
        frame.balance(label, name, isBalance ? (opening ?? true) : null, formula, isTotal ? TOTAL : {});
      frame.table(sheet, title, items.map(rowOf));
    }
    return sheet;
  });
}
