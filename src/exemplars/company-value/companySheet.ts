import { FORMATS } from '../../sheets/houseStyle';
import { calculated, data, input, type Series } from '../../sheets/series';
import { SheetBuilder } from '../../sheets/sheetBuilder';
import { withNotes } from '../../sheets/withNotes';
import { ACCIDENT_YEARS } from './lineSheet';
import { PRINTED_ROWS } from './publishedFigures';
import { SAMPLE_LINES } from './sampleLines';
import { balance, flow, FORECAST_YEARS, level, printed, YEARS } from './years';

const { money, percent, share, decimal, factor, year, probability } = FORMATS;
const TAX_INTEREST: Record<number, number> = { 1988: 0.0777, 1989: 0.0816, 1990: 0.0837 };

const ofLines = (row: string): string[] => SAMPLE_LINES.map(({ name }) => `[${name}!${row}]`);
const allLines = (row: string): string => ofLines(row).join('+');
const concentration = (row: string): string =>
  `(1-Diversification+Diversification*MAX(${ofLines(row).join(',')})/(${allLines(row)}))`;

function assumptions(sheet: SheetBuilder): void {
  const rate = (label: string, name: string, value: number, note?: string, format: string = share): Series =>
    input(label, value, { publish: name, format, note });
  sheet.section('Assumptions');
  sheet.list([
    rate('Premium growth', 'Growth', 0.04),
    rate('Change to every loss ratio', 'LossShift', 0),
    rate(
      'Deviation of each year’s loss ratios',
      'LossDeviation',
      0,
      'The paper has no randomness. Try 3%, and Simulate.',
    ),
    rate('Surplus kept, as a multiple of RBC', 'Multiple', 2, 'The rest is paid out.', decimal),
    rate('Opening RBC', 'OpeningRbc', 21_065.5, 'Inferred: half of the printed opening surplus.', money),
    rate('Other liabilities', 'OtherLiabilities', 253, 'Inferred: what the printed opening assets leave over.', money),
    rate('Investment income', 'IncomeRate', 0.04342, 'Fitted. The printed yields give 4.26%.', probability),
    rate('Realised gains', 'RealisedRate', 0.01075, 'Fitted. The printed rates give 1.065%.', probability),
    rate('Unrealised gains', 'UnrealisedRate', 0.01827, 'Fitted. The printed rates give 1.46%.', probability),
    rate('Tax rate', 'TaxRate', 0.35, 'Inferred, as are all the tax rules, which are those of 2001.'),
    rate('Tax paid in its own year', 'TaxPaidShare', 0.75),
    rate('Investment income free of tax', 'ExemptShare', 0.2684, '85% of exempt interest and of 70% of dividends.'),
    rate('Rise in unearned premium that is taxed', 'UnearnedTaxed', 0.2),
    rate('Years to the first payment, for tax', 'PaymentTime', 0, 'Fitted. The custom is 0.5.', decimal),
    rate('RBC charge on reinsurance recoverable', 'CreditFactor', 0.1),
    rate('Most credit for several lines', 'Diversification', 0.3, 'Inferred.'),
  ]);
  sheet.rows(
    ['Taxable bonds', 'Exempt bonds', 'Cash', 'Other', 'Preferred', 'Common', 'Real estate'],
    [
      input('Asset mix', [0.42, 0.24, 0.05, 0.02, 0.01, 0.25, 0.01], { publish: 'Mix', format: percent }),
      input('RBC charge, fixed income', [0.003, 0.003, 0.003, 0.003, 0, 0, 0], {
        publish: 'FixedFactor',
        format: percent,
      }),
      input('RBC charge, equity', [0, 0, 0, 0, 0.023, 0.15, 0.1], { publish: 'EquityFactor', format: percent }),
    ],
  );
  sheet.note('The mix sets the RBC charge only. The three rates of return above do not follow it.');
  sheet.rows(
    YEARS,
    [
      input('RBC charge on premium (fitted)', [null, ...FORECAST_YEARS.map((_, i) => (5850 + 243 * i) / 1e5)], {
        name: 'premiumFactor',
        format: share,
      }),
      flow('Change to the loss ratios', 'LossShift+IF(LossDeviation>0,DFA.NORMAL(0,LossDeviation),0)', {
        name: 'shift',
        format: share,
      }),
    ],
    'Year',
  );
}

function income(sheet: SheetBuilder): void {
  sheet.section('Statutory income');
  sheet.rows(
    YEARS,
    [
      flow('Net earned premium', allLines('netEarned'), { publish: 'Earned' }),
      flow('Net loss and adjustment expense', allLines('incurred'), { publish: 'Incurred' }),
      flow('Expenses', allLines('expenses'), { publish: 'Expenses' }),
      flow('Underwriting income', '[Earned]-[Incurred]-[Expenses]', { publish: 'Underwriting', look: 'total' }),
      printed(PRINTED_ROWS.underwriting),
      flow('Investment income and realised gains', '(IncomeRate+RealisedRate)*[base]', { publish: 'Investment' }),
      printed(PRINTED_ROWS.investment),
      flow('Tax', 'TaxRate*([taxable]+TaxedReturn*[base])', { publish: 'Tax' }),
      printed(PRINTED_ROWS.tax),
      flow('Unrealised gains', 'UnrealisedRate*[base]', { publish: 'Unrealised' }),
      flow('Total income', '[Underwriting]+[Investment]-[Tax]+[Unrealised]', { publish: 'Income', look: 'total' }),
      printed(PRINTED_ROWS.income),
      flow('Dividend', '([half]-SQRT([half]^2-Curvature*[constant]))/Curvature', { publish: 'Dividend' }),
      printed(PRINTED_ROWS.dividends),
      balance('Surplus', 'Multiple*OpeningRbc', '[Surplus-1]+[Income]-[Dividend]', {
        publish: 'Surplus',
        look: 'total',
      }),
      printed(PRINTED_ROWS.capital),
    ],
    'Year',
  );
}

function balanceSheet(sheet: SheetBuilder): void {
  sheet.section('Cash and the balance sheet');
  sheet.rows(
    YEARS,
    [
      flow('Underwriting cash', allLines('Cash'), { name: 'cash' }),
      flow('Tax paid', 'TaxPaidShare*[Tax]+[taxDue-1]', { name: 'taxPaid' }),
      balance(
        'Invested assets',
        '[Surplus]+[Reserve]+[unearned]+[taxDue]+OtherLiabilities-[netDue]',
        '[Assets-1]+[cash]+[Investment]+[Unrealised]-[taxPaid]-[Dividend]',
        { publish: 'Assets', look: 'total' },
      ),
      printed(PRINTED_ROWS.assets),
      level('Receivables less payables', allLines('netDue'), { name: 'netDue' }),
      level('Net reserves', allLines('reserve'), { publish: 'Reserve' }),
      printed(PRINTED_ROWS.reserves),
      level('Net unearned premium', allLines('netUnearned'), { name: 'unearned' }),
      balance('Tax payable', 0, '(1-TaxPaidShare)*[Tax]', { name: 'taxDue' }),
      flow(
        'Check: net assets less surplus',
        '[Assets]+[netDue]-[Reserve]-[unearned]-[taxDue]-OtherLiabilities-[Surplus]',
        {
          publish: 'BalanceGap',
          format: factor,
          look: 'error',
        },
      ),
    ],
    'Year',
  );
}

function riskBasedCapital(sheet: SheetBuilder): void {
  const reserveCharges = SAMPLE_LINES.map(({ name }) => `[${name}!ReserveFactor]*[${name}!reserve]`).join('+');
  sheet.section('Risk-based capital (RBC)');
  sheet.rows(
    YEARS,
    [
      flow('Reinsurance recoverable', allLines('recoverable'), { publish: 'Recoverable' }),
      flow('R1, fixed income', 'SUMPRODUCT(Mix,FixedFactor)*[Assets]', { publish: 'FixedCharge' }),
      flow('R2, equity', 'SUMPRODUCT(Mix,EquityFactor)*[Assets]', { publish: 'EquityCharge' }),
      flow('R3, credit', 'CreditFactor*[Recoverable]', { publish: 'CreditCharge' }),
      flow('R4, reserves', `(${reserveCharges})*${concentration('reserve')}`, { publish: 'ReserveCharge' }),
      flow('R5, premium', `[premiumFactor]*(${allLines('netWritten')})*${concentration('netWritten')}`, {
        publish: 'PremiumCharge',
      }),
      flow('R3 to R5 together', 'SQRT(SUMSQ([CreditCharge]/2,[ReserveCharge]+[CreditCharge]/2,[PremiumCharge]))', {
        name: 'otherCharges',
      }),
      flow('Risk-based capital', 'SQRT(SUMSQ([FixedCharge],[EquityCharge],[otherCharges]))', {
        publish: 'RiskCapital',
        look: 'total',
      }),
      printed(PRINTED_ROWS.rbc),
      flow('Check: surplus over RBC', '[Surplus]/[RiskCapital]', {
        publish: 'Coverage',
        format: factor,
        look: 'error',
      }),
    ],
    'Year',
  );
}

function gaap(sheet: SheetBuilder): void {
  sheet.section('GAAP, which the value does not use');
  sheet.rows(
    YEARS,
    [
      level('Deferred acquisition cost', allLines('deferred'), { publish: 'Deferred' }),
      flow('Expenses', '[Expenses]+[Deferred-1]-[Deferred]', { publish: 'GaapExpenses' }),
      flow('Tax', 'TaxRate*([Earned]-[Incurred]-[GaapExpenses]+TaxedReturn*[base])', { publish: 'GaapTax' }),
      balance('Deferred tax asset', 0, '[deferredTax-1]+[Tax]-[GaapTax]', { name: 'deferredTax' }),
      level('Equity', '[Surplus]+[Deferred]+[deferredTax]', { publish: 'Equity', look: 'total' }),
      printed(PRINTED_ROWS.equity),
    ],
    'Year',
  );
}

function dividend(sheet: SheetBuilder): void {
  const constant = (label: string, name: string, formula: string): Series =>
    calculated(label, formula, { publish: name, format: '0.00000_)' });
  sheet.section('Solving for the dividend');
  sheet.note(
    'A dividend lowers assets, and so income, tax and RBC, which set the dividend. Assets and surplus are linear in it, so surplus² = (multiple × RBC)² is a quadratic, a D² − 2 b D + c = 0. Its lesser root is the dividend, with no circular reference. Cash moves in the middle of the year.',
  );
  sheet.list([
    constant('Taxed return on assets', 'TaxedReturn', 'IncomeRate*(1-ExemptShare)+RealisedRate'),
    constant('Whole return on assets', 'WholeReturn', 'IncomeRate+RealisedRate+UnrealisedRate'),
    constant('Earning assets, for 1 of cash', 'BaseSlope', '1/(2+TaxPaidShare*TaxRate*TaxedReturn)'),
    constant('Closing assets, for 1 of dividend', 'AssetSlope', '(2+WholeReturn)*BaseSlope'),
    constant('Surplus, for 1 of dividend', 'SurplusSlope', '1+(WholeReturn-TaxRate*TaxedReturn)*BaseSlope'),
    constant(
      'Surplus kept for 1 of assets, squared',
      'AssetLoad',
      'Multiple^2*SUMSQ(SUMPRODUCT(Mix,FixedFactor),SUMPRODUCT(Mix,EquityFactor))',
    ),
    constant('a', 'Curvature', 'SurplusSlope^2-AssetLoad*AssetSlope^2'),
  ]);
  sheet.rows(
    YEARS,
    [
      level('Discount on reserves, for tax', allLines('discount'), { name: 'discount' }),
      flow(
        'Taxable underwriting income',
        '[Underwriting]+UnearnedTaxed*([unearned]-[unearned-1])+[discount]-[discount-1]',
        { name: 'taxable' },
      ),
      flow(
        'With no dividend: earning assets',
        '(2*[Assets-1]+[cash]-[taxDue-1]-TaxPaidShare*TaxRate*[taxable])*BaseSlope',
        {
          name: 'fullBase',
        },
      ),
      flow('  closing assets', '(2+WholeReturn)*[fullBase]-[Assets-1]', { name: 'fullAssets' }),
      flow('  surplus', '[Surplus-1]+[Underwriting]-TaxRate*[taxable]+(WholeReturn-TaxRate*TaxedReturn)*[fullBase]', {
        name: 'fullSurplus',
      }),
      flow('b', 'SurplusSlope*[fullSurplus]-AssetLoad*AssetSlope*[fullAssets]', { name: 'half' }),
      flow('c', '[fullSurplus]^2-AssetLoad*[fullAssets]^2-(Multiple*[otherCharges])^2', {
        name: 'constant',
        format: '0.00E+00',
      }),
      flow('Earning assets, after the dividend', '[fullBase]-BaseSlope*[Dividend]', { name: 'base' }),
    ],
    'Year',
  );
}

function taxInterest(sheet: SheetBuilder): void {
  sheet.section('Interest for discounting reserves');
  sheet.columns([
    data('Accident year', ACCIDENT_YEARS, { format: year }),
    input(
      'Rate',
      ACCIDENT_YEARS.map((each) => TAX_INTEREST[each] ?? (each < 1988 ? 0.072 : 0.07)),
      { name: 'taxInterest', format: share },
    ),
  ]);
}

export function companySheet(): SheetBuilder {
  const sheet = new SheetBuilder('Company', {
    title: 'Primary Stock Insurance Company',
    subtitle: 'The paper’s sample company, in $000. Cream cells are what its exhibits print for the row above.',
    columns: YEARS.length,
    labelWidth: 40,
    columnWidth: 11,
  });
  for (const section of [assumptions, income, balanceSheet, riskBasedCapital, gaap, dividend, taxInterest])
    section(sheet);
  withNotes(sheet, [
    'The printed investment rates do not give the exhibits: with them, and tax payments in mid-year, the value is near 79,400. The rates and the RBC charges by line are therefore fitted to the exhibits, and the agreement above is not independent of them.',
    'A negative dividend is capital paid in, and a negative tax is refunded at once. Unrealised gains bear no tax. Opening assets are what balances the opening surplus. An opening reserve is paid by what is left of its pattern, and its ALAE is the line’s ratio.',
  ]);
  return sheet;
}
