import { FORMATS } from '../../sheets/houseStyle';
import { calculated, data, input, published, type Series } from '../../sheets/series';
import { plansOf, SheetBuilder } from '../../sheets/sheetBuilder';
import type { Exemplar } from '../exemplar';
import { withPrinted } from '../withPrinted';
import { BALANCE_SHEET, CUMULATIVE_PAID, PRICE_INDICES, RESERVE_ERRORS } from './figures';
import { planSheet } from './planSheet';
import { reserveSheet } from './reserveSheet';

const { money, percent, probability, year } = FORMATS;
const ORIGINS = CUMULATIVE_PAID.map((_, i) => 1986 + i);
const EVALUATIONS = ['1992', '1993', '1994', '1995'];

function embeddedInflation(sheet: SheetBuilder): void {
  const years = ORIGINS.map((each) => each + 1);
  const change = '([cars]/[cars-1]+[medical]/[medical-1])/2-1';
  sheet.section('What inflation is already in the reserves? (Exhibit 5)');
  sheet.rows(years, [
    input('Price of cars', PRICE_INDICES.cars, { name: 'cars', format: '0.0_)' }),
    input('Price of medical care', PRICE_INDICES.medical, { name: 'medical', format: '0.0_)' }),
    calculated(
      'Average change',
      years.map((_, i) => (i === 0 ? null : change)),
      { publish: 'Changes', format: percent },
    ),
  ]);
  sheet.list(
    withPrinted(
      calculated('Embedded inflation', 'AVERAGE(Changes)', { publish: 'Embedded', format: percent, look: 'key' }),
      0.044,
    ),
  );
}

function payoutShocks(sheet: SheetBuilder): void {
  const ages = ORIGINS.map((_, i) => String(12 * (i + 1)));
  const levels = [0.05, 0.1, 0.25, 0.75, 0.95];
  sheet.section('How much does the first year’s share paid vary? (Exhibit 6)');
  sheet.columns([
    data('Accident year', ORIGINS, { format: year }),
    input('Share of the ultimate paid, by age in months', CUMULATIVE_PAID, {
      name: 'paid',
      parts: ages,
      format: percent,
    }),
    calculated('Shock at 12', `[paid:12]-INDEX([paid:all],${ORIGINS.length},1)`, {
      publish: 'PayoutShocks',
      format: percent,
    }),
  ]);
  sheet.list([
    ...withPrinted(
      calculated('Mean shock', 'AVERAGE(PayoutShocks)', { publish: 'ShockMean', format: probability }),
      -0.015,
    ),
    ...withPrinted(
      calculated('Its standard deviation', 'STDEV(PayoutShocks)', { publish: 'ShockDeviation', format: probability }),
      0.01601,
    ),
  ]);
  sheet.rows(
    [],
    [
      input('Probability', levels, { name: 'level', format: percent }),
      ...withPrinted(
        calculated(
          'Shock, on a normal curve',
          levels.map(() => 'NORM.INV([level],ShockMean,ShockDeviation)'),
          { publish: 'ShockQuantiles', format: probability, look: 'key' },
        ),
        [-0.04135, -0.03552, -0.0258, -0.0042, 0.01135],
      ),
    ],
  );
}

function reserveErrors(sheet: SheetBuilder): void {
  const byEvaluation = <T>(rows: readonly (readonly T[])[]): (T | null)[][] =>
    rows.map((row) => [...Array<null>(EVALUATIONS.length - row.length).fill(null), ...row]);
  const origins = data('Accident year', ORIGINS, { format: year });
  const block = { parts: EVALUATIONS, format: money };
  sheet.section('How far have projections missed? (Exhibit 7)');
  sheet.note(
    'An error is the ultimate projected at a year end, less that held at 1995, as a share of the reserve that hindsight shows was needed then.',
  );
  sheet.columns([
    origins,
    input('Reserve needed in hindsight, at the end of', byEvaluation(RESERVE_ERRORS.hindsight), {
      ...block,
      name: 'hindsight',
    }),
    input('Ultimate held', RESERVE_ERRORS.held, { name: 'held', format: money }),
  ]);
  for (const basis of ['Paid', 'Incurred'] as const) {
    const { projected, printed } = RESERVE_ERRORS[basis];
    const errors = projected.map((row) => row.map(() => `([projected${basis}]-[held])/[hindsight]`));
    sheet.columns([
      origins,
      input(`Ultimate projected from ${basis.toLowerCase()} losses`, byEvaluation(projected), {
        ...block,
        name: `projected${basis}`,
      }),
      calculated('Error', byEvaluation(errors), { ...block, publish: `${basis}Errors`, format: percent }),
      published('As printed', byEvaluation(printed), { ...block, format: percent }),
    ]);
  }
}

function parameterSheet(): SheetBuilder {
  const sheet = new SheetBuilder('Parameters', {
    title: 'Setting the parameters from history',
    columns: 12,
    labelWidth: 26,
    columnWidth: 12,
  });
  for (const section of [embeddedInflation, payoutShocks, reserveErrors]) section(sheet);
  return sheet;
}

function balanceSheet(): SheetBuilder {
  const sheet = new SheetBuilder('Balance sheet', {
    title: 'The opening balance sheet (Exhibit 8)',
    subtitle:
      'The industry at the end of 1996, in $ millions. The paper heads it $000, and prints 10,711 twice; the assets add up with it once. Totals differ by rounding.',
    columns: 3,
    labelWidth: 40,
  });
  const total = (label: string, name: string, formula: string, printed: number): Series[] =>
    withPrinted(calculated(label, formula, { publish: name, format: money, look: 'key' }), printed);
  sheet.section('Totals');
  sheet.list([
    ...total('Bonds', 'Bonds', 'SUM([bonds:all])', 430860),
    ...total('Invested assets', 'Invested', 'Bonds+SUM([otherInvested:all])', 661648),
    ...total('Assets', 'Assets', 'Invested+SUM([otherAssets:all])', 761473),
    ...total('Liabilities', 'Liabilities', 'SUM([liabilities:all])', 531472),
    ...total('Surplus', 'Surplus', 'Assets-Liabilities', 230001),
  ]);
  const titles = {
    bonds: 'Bonds',
    otherInvested: 'Other invested assets',
    otherAssets: 'Other assets',
    liabilities: 'Liabilities',
  };
  for (const [name, items] of Object.entries(BALANCE_SHEET)) {
    sheet.columns([
      data(titles[name as keyof typeof titles], Object.keys(items)),
      input('Amount', Object.values(items), { name, format: money }),
    ]);
  }
  return sheet;
}

export const kirschnerScheel: Exemplar = {
  name: 'corporate-model',
  group: 'company',
  title: 'The parts of a corporate model',
  paper: 'Kirschner and Scheel (1997), Specifying the Functional Parameters of a Corporate Financial Model',
  question:
    'How do reserve errors, inflation and rate changes reach cash and income, and where do their parameters come from?',
  build: () => plansOf([reserveSheet(), planSheet(), parameterSheet(), balanceSheet()]),
};
