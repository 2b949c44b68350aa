import { FORMATS } from '../../sheets/houseStyle';
import { calculated, data, type Entry, input, type Series } from '../../sheets/series';
import { SheetBuilder } from '../../sheets/sheetBuilder';
import type { SampleLine } from './sampleLines';
import { balance, flow, FORECAST_YEARS, level, VALUATION_YEAR, YEARS } from './years';

const { money, percent, share, decimal, factor, year } = FORMATS;
const OLD_YEARS = Array.from({ length: 20 }, (_, i) => VALUATION_YEAR - 19 + i);
export const ACCIDENT_YEARS = [...OLD_YEARS, ...FORECAST_YEARS];
const AGES = Array.from({ length: 31 }, (_, age) => age);
const PRIOR_WRITTEN = 30_000;

const opening = (value: number): Entry => ({ value, look: 'input' });

function assumptions(sheet: SheetBuilder, line: SampleLine): void {
  const ratio = (label: string, name: string, value: number, note?: string): Series =>
    input(label, value, { publish: name, format: share, note });
  const months = (label: string, name: string, value: number): Series =>
    input(`${label}, in months`, value, { publish: name, format: decimal });
  sheet.section('Assumptions');
  sheet.list([
    ratio('Premium earned in its first year', 'EarnedShare', 0.5),
    ratio('Gross loss ratio', 'LossRatio', line.lossRatio),
    ratio('Allocated expense (ALAE)', 'Allocated', line.allocated, 'Of gross loss, and of ceded.'),
    ratio('Unallocated expense (ULAE)', 'Unallocated', line.unallocated, 'Of gross loss. None is ceded.'),
    ratio('Commission', 'Commission', line.commission, 'Of written premium.'),
    ratio('Premium tax', 'PremiumTax', line.premiumTax, 'Of written premium.'),
    ratio('Other expense, on written', 'ExpenseOnWritten', line.expenseOnWritten),
    ratio('Other expense, on earned', 'ExpenseOnEarned', line.expenseOnEarned),
    ratio('Premium ceded', 'CededShare', line.cededShare),
    ratio('Ceded loss ratio', 'CededLossRatio', line.cededLossRatio),
    months('Lag of premium and commission', 'PremiumLag', line.premiumLag),
    months('Lag of ceded premium', 'CededLag', line.cededLag),
    months('Lag of recoveries', 'RecoveryLag', 1),
    ratio('New ULAE paid in its own year', 'UnallocatedAtOnce', 0.45, 'Inferred.'),
    ratio('New ULAE paid in the next', 'UnallocatedNext', 0.05, 'Inferred. The rest follows the gross pattern.'),
    ratio('RBC charge on net reserves', 'ReserveFactor', line.reserveCharge, 'Fitted.'),
  ]);
}

function underwriting(sheet: SheetBuilder): void {
  const table = (rows: Series[]): void => sheet.rows(YEARS, rows, 'Year');
  sheet.section('Underwriting');
  table([
    balance('Gross written premium', opening(PRIOR_WRITTEN), '[written-1]*(1+Company!Growth)', { name: 'written' }),
    level('Gross unearned premium', '(1-EarnedShare)*[written]', { name: 'unearned' }),
    flow('Gross earned premium', '[written]+[unearned-1]-[unearned]', { name: 'earned' }),
    flow('Net written premium', '(1-CededShare)*[written]', { name: 'netWritten' }),
    level('Net unearned premium', '(1-CededShare)*[unearned]', { name: 'netUnearned' }),
    flow('Net earned premium', '(1-CededShare)*[earned]', { name: 'netEarned', look: 'total' }),
    flow('Gross loss', '(LossRatio+[Company!shift])*[earned]', { name: 'loss' }),
    flow('Ceded loss', 'CededLossRatio*CededShare*[earned]', { name: 'cededLoss' }),
    flow('Net loss and adjustment expense', '([loss]-[cededLoss])*(1+Allocated)+Unallocated*[loss]', {
      name: 'incurred',
      look: 'total',
    }),
    flow('Expenses', '(Commission+PremiumTax+ExpenseOnWritten)*[written]+ExpenseOnEarned*[earned]', {
      name: 'expenses',
    }),
  ]);
}

function balancesAndCash(sheet: SheetBuilder, line: SampleLine): void {
  const table = (rows: Series[]): void => sheet.rows(YEARS, rows, 'Year');
  const reserve = (label: string, name: string, formula: string): Series =>
    level(label, `SUMPRODUCT(${formula})`, { name });
  const paid = (incurred: string, held: string): string => `${incurred}+[${held}-1]-[${held}]`;
  sheet.section('Balances at the end of the year');
  table([
    reserve('Gross loss reserve', 'lossReserve', '[gross:all],[grossLeft:parts]'),
    reserve('Ceded loss reserve', 'cededReserve', '[ceded:all],[cededLeft:parts]'),
    reserve('Ceded ALAE reserve', 'cededAlaeReserve', '[cededAlae:all],[cededLeft:parts]'),
    reserve('ULAE reserve', 'ulaeReserve', '[ulae:all],[ulaeLeft:parts]'),
    level('Net reserve', '[lossReserve]*(1+Allocated)+[ulaeReserve]-[cededReserve]-[cededAlaeReserve]', {
      name: 'reserve',
      look: 'total',
    }),
    reserve(
      'Its discount, for tax',
      'discount',
      '[gross:all]*(1+Allocated)*[grossLeft:parts]+[ulae:all]*[ulaeLeft:parts]-([ceded:all]+[cededAlae:all])*[cededLeft:parts],[discountShare:parts]',
    ),
    balance('Premium receivable', opening(2500), 'PremiumLag/12*[written]', { name: 'receivable' }),
    balance('Commission payable', opening(250), 'Commission*[receivable]', { name: 'commissionDue' }),
    balance('Ceded premium payable', opening(line.cededShare && 250), 'CededLag/12*CededShare*[written]', {
      name: 'cededDue',
    }),
    balance('Loss recoveries due', opening(0), 'RecoveryLag/12*[cededPaid]', { name: 'lossDue' }),
    balance('ALAE recoveries due', opening(0), 'RecoveryLag/12*[cededAlaePaid]', { name: 'alaeDue' }),
    level('Receivables less payables', '[receivable]+[lossDue]+[alaeDue]-[commissionDue]-[cededDue]', {
      name: 'netDue',
      look: 'total',
    }),
    level('Reinsurance recoverable', '[cededReserve]+[cededAlaeReserve]+[lossDue]+[alaeDue]', { name: 'recoverable' }),
    balance('Deferred acquisition cost', opening(line.deferred), '(Commission+PremiumTax)*[unearned]', {
      name: 'deferred',
    }),
  ]);
  sheet.section('Cash');
  table([
    flow('Premium collected', paid('[written]', 'receivable'), { name: 'collected' }),
    flow('Ceded premium paid', paid('CededShare*[written]', 'cededDue'), { name: 'premiumCeded' }),
    flow('Gross loss paid', paid('[loss]', 'lossReserve'), { publish: 'LossPaid' }),
    flow('ALAE paid', 'Allocated*[LossPaid]', { name: 'alaePaid' }),
    flow('ULAE paid', paid('Unallocated*[loss]', 'ulaeReserve'), { publish: 'UlaePaid' }),
    flow('Ceded loss billed', paid('[cededLoss]', 'cededReserve'), { name: 'cededPaid' }),
    flow('Ceded ALAE billed', paid('Allocated*[cededLoss]', 'cededAlaeReserve'), { name: 'cededAlaePaid' }),
    flow('Loss recovered', paid('[cededPaid]', 'lossDue'), { publish: 'Recovered' }),
    flow('ALAE recovered', paid('[cededAlaePaid]', 'alaeDue'), { name: 'alaeRecovered' }),
    flow('Expenses paid', paid('[expenses]', 'commissionDue'), { name: 'expensesPaid' }),
    flow(
      'Underwriting cash',
      '[collected]-[premiumCeded]-[LossPaid]-[alaePaid]-[UlaePaid]+[Recovered]+[alaeRecovered]-[expensesPaid]',
      { publish: 'Cash', look: 'total' },
    ),
  ]);
}

function accidentYears(sheet: SheetBuilder, { reserves }: SampleLine): void {
  const amounts = (label: string, name: string, held: readonly number[], incurred: (year: number) => string): Series =>
    calculated(label, [...held.map(opening), ...FORECAST_YEARS.map(incurred)], { name, format: money });
  const [loss, ceded] = [(each: number) => `[loss:${each}]`, (each: number) => `[cededLoss:${each}]`];
  sheet.section(`Reserves at the end of ${VALUATION_YEAR}, and then each new year’s ultimates`);
  sheet.columns([
    data('Accident year', ACCIDENT_YEARS, { name: 'origin', format: year }),
    amounts('Gross loss', 'gross', reserves.gross, loss),
    amounts('Ceded loss', 'ceded', reserves.ceded, ceded),
    amounts(
      'Ceded ALAE',
      'cededAlae',
      OLD_YEARS.map(() => 0),
      (each) => `Allocated*${ceded(each)}`,
    ),
    amounts('ULAE', 'ulae', reserves.unallocated, (each) => `Unallocated*${loss(each)}`),
  ]);
  sheet.list([
    calculated(
      'Gross reserves that are never paid',
      `SUMPRODUCT(([gross:all]*(1+Allocated)+[ulae:all])*([origin:all]<=${VALUATION_YEAR})*(SUMIF(Age,${VALUATION_YEAR}-[origin:all],GrossUnpaid)=0))`,
      { publish: 'NeverPaid', format: money, note: 'They are older than the pattern. Lengthen it to pay them.' },
    ),
  ]);
}

function patterns(sheet: SheetBuilder, line: SampleLine): void {
  const paid = (label: string, name: string, percents: readonly number[]): Series =>
    input(
      label,
      AGES.map((age) => (percents[age] ?? 0) / 100),
      { publish: name, format: share, group: 'Paid at this age' },
    );
  const unpaid = (label: string, name: string): Series =>
    calculated(label, `SUMIF(Age,">"&[Age],${name}Paid)/SUM(${name}Paid)`, {
      publish: `${name}Unpaid`,
      format: share,
      group: 'Unpaid after it',
    });
  sheet.section('Payment patterns');
  sheet.columns([
    data('Years since the accident year', AGES, { publish: 'Age', format: year }),
    paid('Gross', 'GrossPaid', line.patterns.gross),
    paid('Ceded', 'CessionPaid', line.patterns.ceded),
    paid('For tax', 'IrsPaid', line.patterns.tax),
    unpaid('Gross', 'Gross'),
    unpaid('Ceded', 'Cession'),
    unpaid('For tax', 'Irs'),
  ]);
}

/** Blocks of accident years by year ends. An accident year has no cell before it begins. */
function sharesLeft(sheet: SheetBuilder): void {
  const block = (
    title: string,
    name: string,
    format: string,
    formula: (origin: number, end: number) => string,
  ): void => {
    const formulas = YEARS.map((end) => ACCIDENT_YEARS.map((origin) => (origin > end ? null : formula(origin, end))));
    sheet.section(title);
    sheet.rows(YEARS, [calculated('', formulas, { name, parts: ACCIDENT_YEARS.map(String), format })], 'Accident year');
  };
  const left = (pattern: string) => (origin: number, end: number) => {
    const [now, first] = [end, VALUATION_YEAR].map((each) => `[${pattern}:${each - origin}]`);
    return origin > VALUATION_YEAR ? now : `IF(${first}=0,1,${now}/${first})`;
  };
  sheet.endPrintArea();
  block('Share of gross loss and ALAE left', 'grossLeft', percent, left('GrossUnpaid'));
  block('Share of ceded loss and ALAE left', 'cededLeft', percent, left('CessionUnpaid'));
  block('Share of ULAE left', 'ulaeLeft', percent, (origin, end) =>
    origin > VALUATION_YEAR
      ? `(1-UnallocatedAtOnce-UnallocatedNext)*[grossLeft]${origin === end ? '+UnallocatedNext' : ''}`
      : '[grossLeft]',
  );
  block('Discount for tax, as a share of the reserve', 'discountShare', factor, (origin, end) => {
    const [age, rate] = [end - origin, '[Company!taxInterest:part]'];
    const payments = `NPV(${rate},[IrsPaid:${age + 1}]:[IrsPaid:${AGES.at(-1)}])/SUM(IrsPaid)`;
    return `1-IF([IrsUnpaid:${age}]=0,1,${payments}/[IrsUnpaid:${age}]*(1+${rate}))/(1+${rate})^Company!PaymentTime`;
  });
}

export function lineSheet(line: SampleLine): SheetBuilder {
  const sheet = new SheetBuilder(line.name, {
    title: line.name,
    subtitle: 'One line of the sample company, in $000. The Company sheet adds the lines up.',
    columns: YEARS.length,
    labelWidth: 42,
    columnWidth: 11,
  });
  assumptions(sheet, line);
  underwriting(sheet);
  balancesAndCash(sheet, line);
  accidentYears(sheet, line);
  patterns(sheet, line);
  sharesLeft(sheet);
  return sheet;
}
