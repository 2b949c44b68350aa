import { type ComparedFigure, comparison } from '../../sheets/comparison';
import { FORMATS } from '../../sheets/houseStyle';
import { calculated, data, type Entry, errorsOf, input, published, type Series } from '../../sheets/series';
import { plansOf, SheetBuilder } from '../../sheets/sheetBuilder';
import { withNotes } from '../../sheets/withNotes';
import type { Exemplar } from '../exemplar';
import { economySheet } from './economySheet';
import { planSheet } from './planSheet';
import { ACCOUNTS, CHRISTOFIDES, PRINTED, PRINTED_INDICES, STRATEGIES, YEARS } from './publishedFigures';

const { money, percent, decimal, count, year } = FORMATS;

/** The paper's figure for the strategy chosen. */
const printedFor = (label: string, formulas: string | string[], format: string = money): Series =>
  calculated(label, formulas, { format, look: 'published' });

const figure = (
  label: string,
  name: string,
  formula: string,
  published: ComparedFigure['published'],
  format: string = money,
): ComparedFigure => ({ label, name, formula, format, published });

const ofStrategy = (row: string): Entry => ({ formula: `INDEX([${row}:all],Strategy)` });

function strategy(sheet: SheetBuilder): void {
  const chosen = (label: string, name: string, formula: string, format: string = count): Series =>
    calculated(label, formula, { publish: name, format });
  const switches = (label: string, name: string, on: number[]): Series =>
    input(
      `${label} (1 or 0)`,
      STRATEGIES.map((_, i) => Number(on.includes(i + 1))),
      { name, format: count },
    );
  sheet.section('Assumptions');
  sheet.list([
    input('Strategy', 1, { publish: 'Strategy', format: year, note: 'A column of the table below.' }),
    input('Frictional index λ', 0.33, { publish: 'FrictionIndex', format: decimal, note: 'From 0, and below 1.' }),
    input('Tax rate', 0.2, { publish: 'TaxRate', format: percent }),
    input('Extra capital, as a share of premium', 0, {
      publish: 'ExtraCapital',
      format: percent,
      note: 'Raises the opening surplus and the dividend’s target together.',
    }),
  ]);
  sheet.rows(STRATEGIES, [
    switches('Class excess of loss', 'classCovers', [1, 4, 5, 6]),
    switches('Catastrophe cover', 'eventCovers', [1, 2, 4, 5, 6, 8]),
    switches('Cover priced at its mean recovery', 'atCosts', [4]),
    input('Share of surplus in stocks', [0.35, 0.35, 0.35, 0.35, 1, 0, 1, 0], { name: 'stockShares', format: percent }),
    switches('Its bonds like those of the lines', 'matches', [6, 8]),
    input('Opening surplus', [...Array<number>(7).fill(1_604_300), 1_504_300], { name: 'openings', format: money }),
    input('Surplus kept, over premium', [...Array<number>(7).fill(0.7), 0.6], { name: 'targets', format: percent }),
  ]);
  sheet.rows(
    ['In use'],
    [
      chosen('Class excess of loss', 'ClassCover', 'INDEX([classCovers:all],Strategy)'),
      chosen('Catastrophe cover', 'EventCover', 'INDEX([eventCovers:all],Strategy)'),
      chosen('Cover priced at its mean recovery', 'AtCost', 'INDEX([atCosts:all],Strategy)'),
      chosen('Share of surplus in stocks', 'StockShare', 'INDEX([stockShares:all],Strategy)', percent),
      chosen('Its bonds like those of the lines', 'Matched', 'INDEX([matches:all],Strategy)'),
      chosen(
        'Opening surplus',
        'OpeningSurplus',
        'INDEX([openings:all],Strategy)+ExtraCapital*SUM([Plan!netPremium:all])',
        money,
      ),
      chosen('Surplus kept, over premium', 'TargetRatio', 'INDEX([targets:all],Strategy)+ExtraCapital', percent),
    ],
  );
}

function split(sheet: SheetBuilder): void {
  sheet.section('What does a year’s profit add to shareholder value?');
  comparison(sheet, 'The paper', [
    figure('Discounted mean profit', 'MeanProfit', 'SUM(LineMean)', ofStrategy('printedMean')),
    figure('Less systematic cost', 'Systematic', 'SUM(LineSystematic)', ofStrategy('printedSystematic')),
    figure('Less frictional cost', 'Frictional', 'SUM(LineFrictional)', ofStrategy('printedFrictional')),
    figure('Value added', 'ValueAdded', 'MeanProfit-Systematic-Frictional', ofStrategy('printedValue')),
    {
      label: 'Frictional cost as charged in the trials',
      name: 'Charged',
      formula: 'DFA.MEAN(Plan!DeflatedFriction)',
      format: money,
      note: 'A check. Straight lines between the curve’s points add a little.',
    },
    figure(
      'Lowest surplus over premium, 1 in 100',
      'Impairment',
      'DFA.VAR(Plan!Lowest,0.01)',
      ofStrategy('printedLowest'),
      percent,
    ),
  ]);
}

function byAccount(sheet: SheetBuilder): void {
  const yearly = (block: string): string[] => ACCOUNTS.map((_, i) => `AVERAGE(INDEX(${block},${i + 1},0))`);
  const less = (first: string[], second: string[]): string[] => first.map((each, i) => `${each}-${second[i]}`);
  const row = (label: string, name: string, formulas: string | string[]): Series =>
    calculated(label, formulas, { publish: name, format: money });
  const cost = row('Cost of risk', 'LineCost', '[LineSystematic]+[LineFrictional]');
  const value = row('Value added', 'LineValue', '[LineMean]-[LineCost]');
  sheet.section('Which lines pay for their risk?');
  sheet.rows(ACCOUNTS, [
    row('Discounted mean profit', 'LineMean', yearly('YearMean')),
    row('Systematic cost', 'LineSystematic', less(yearly('YearMean'), yearly('YearMarket'))),
    row('Frictional cost', 'LineFrictional', less(yearly('YearMarket'), yearly('YearValue'))),
    { ...cost, look: 'total' },
    errorsOf(cost),
    printedFor(
      '  the paper',
      ACCOUNTS.map((_, i) => `INDEX([printedCost:all],${i + 1},Strategy)`),
    ),
    { ...value, look: 'total' },
    errorsOf(value),
  ]);
  sheet.charts({
    type: 'column',
    title: 'Profit and the cost of risk ($000 a year)',
    series: [
      { name: 'Discounted mean profit', x: 'accounts', y: 'LineMean' },
      { name: 'Cost of risk', x: 'accounts', y: 'LineCost' },
    ],
    yAxis: { format: '#,##0' },
  });
}

function byIndex(sheet: SheetBuilder): void {
  const inYear = (each: number): string =>
    `[Economy!Discount:${each}]*DFA.RISKMEASURE([Plan!Ideal:${each}],"hazard",1-[index],"lower",[Economy!Deflator:${each}])`;
  const value = calculated('Value added', `-AVERAGE(${YEARS.map(inYear).join(',')})`, {
    publish: 'ValueByIndex',
    format: money,
  });
  sheet.section('How much rests on the frictional index?');
  sheet.rows(
    PRINTED_INDICES.map(() => ''),
    [
      data('Frictional index λ', PRINTED_INDICES, { name: 'index', format: decimal, look: 'key' }),
      value,
      errorsOf(value),
      printedFor(
        '  the paper',
        PRINTED_INDICES.map((_, i) => `INDEX([printedByIndex:all],${i + 1},Strategy)`),
      ),
    ],
  );
}

function company(sheet: SheetBuilder): void {
  sheet.section('What is the company worth?');
  comparison(sheet, 'The paper’s base', [
    figure('Value of five years’ dividends', 'Dividends', 'DFA.MEAN(Plan!DeflatedDividends)', 310_000),
    figure('Value of the closing surplus', 'Closing', 'DFA.MEAN(Plan!DeflatedSurplus)', 1_431_000),
    figure(
      'Market value over surplus',
      'Multiple',
      'IF(OpeningSurplus>Closing,Dividends/(OpeningSurplus-Closing),"none")',
      1.79,
      decimal,
    ),
    figure('Market value', 'MarketValue', 'IF(OpeningSurplus>Closing,Multiple*OpeningSurplus,"none")', 2_874_000),
  ]);
  sheet.note(
    'The multiple is taken to be the same in five years. It divides by a small difference, and there is none where the closing surplus is worth more today than the opening one.',
  );
}

function workings(sheet: SheetBuilder): void {
  const block = (label: string, name: string, measure: string): Series =>
    calculated(
      label,
      `-[Economy!Discount]*DFA.CONTRIBUTIONS([Plan!profit:parts],${measure},"lower",,,,[Economy!Deflator])`,
      { publish: name, parts: ACCOUNTS, spills: 'parts', format: money },
    );
  sheet.section('Year by year, in money of today');
  sheet.rows(
    YEARS,
    [
      calculated('Mean', '[Economy!Discount]*DFA.MEAN([Plan!profit])', {
        publish: 'YearMean',
        parts: ACCOUNTS,
        format: money,
      }),
      block('At market', 'YearMarket', '"mean",'),
      block('After friction', 'YearValue', '"hazard",1-FrictionIndex'),
    ],
    'Year',
  );
  sheet.rows(
    ACCOUNTS.map(() => ''),
    [data('For the chart', ACCOUNTS, { name: 'accounts', look: 'error' })],
  );
}

function printedTables(sheet: SheetBuilder): void {
  const byStrategy = (rows: number[][]): number[][] => STRATEGIES.map((_, i) => rows.map((row) => row[i]));
  sheet.section('What the paper prints, for every strategy');
  sheet.rows(STRATEGIES, [
    published('Discounted mean profit', PRINTED.mean, { name: 'printedMean', format: money }),
    published('Systematic cost', PRINTED.systematic, { name: 'printedSystematic', format: money }),
    published('Frictional cost', PRINTED.frictional, { name: 'printedFrictional', format: money }),
    published('Value added', PRINTED.value, { name: 'printedValue', format: money }),
    published('Lowest surplus over premium, 1 in 100', PRINTED.lowestRatio, { name: 'printedLowest', format: percent }),
    published('Cost of risk', byStrategy(PRINTED.riskCost), { name: 'printedCost', parts: ACCOUNTS, format: money }),
    published('Value added', byStrategy(PRINTED.valueByIndex), {
      name: 'printedByIndex',
      parts: PRINTED_INDICES.map((index) => `λ = ${index}`),
      format: money,
    }),
  ]);
}

function valueSheet(): SheetBuilder {
  const sheet = new SheetBuilder('Value', {
    title: 'The value of risk',
    subtitle: `DFAIC’s profit before tax, in $000 a year over five years, less what the market and friction charge for its risk. Change any blue cell, then Simulate. Cream cells are what ${CHRISTOFIDES} print.`,
    columns: STRATEGIES.length,
    labelWidth: 42,
    columnWidth: 16,
  });
  for (const section of [strategy, split, byAccount, byIndex, company, workings, printedTables]) section(sheet);
  withNotes(sheet, [
    'The paper’s scenarios, deflators and catastrophe parameters are not published. Ours are fitted to its tables 9, 10 and 13, so its figures are context, not a reproduction. The catastrophe fit matches the retained mean, the cover’s mean recovery and the deviation of Home’s claims; its 1-in-100 event is well below the case’s.',
    'The paper implies, but does not say, that the five years’ present values are averaged. Its “Parbull” severity is undefined, so a large claim is a capped Pareto with the printed mean, and a year of them is a lognormal with the exact mean and deviation.',
    'The book is level in real terms: premium is written as it is earned, and funds and reserves follow prices. The matched bonds of strategies 6 and 8 are not printed, so surplus is then invested like the lines’ funds. The table by index keeps the surplus of the index chosen. A strong index leans on the worst few trials, so its cost tends to be low and its standard error too small.',
  ]);
  return sheet;
}

export const valueOfRisk: Exemplar = {
  name: 'value-of-risk',
  group: 'valuation',
  title: 'The value of risk',
  paper: 'Christofides and Smith (2001), DFA: The Value of Risk',
  question: 'Which strategy and which lines add value, once systematic and frictional costs are paid?',
  // The errors of its five curves are carried, and each of those passes sorts every year's profits again.
  trials: 20_000,
  build: () => plansOf([valueSheet(), planSheet(), economySheet()]),
};
