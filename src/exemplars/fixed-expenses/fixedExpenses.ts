import { exactFigures } from '../../sheets/comparison';
import { FORMATS } from '../../sheets/houseStyle';
import { calculated, input, output, published } from '../../sheets/series';
import { plansOf, SheetBuilder } from '../../sheets/sheetBuilder';
import { withNotes } from '../../sheets/withNotes';
import type { Exemplar } from '../exemplar';
import { checked, inputCheck, numbersFrom, optional, override, OWN_DATA, selectedOr, withRoom } from '../ownData';
import { CATEGORIES, LOCATIONS } from './publishedFigures';

const { change, count, decimal, money, percent, share, year } = FORMATS;
const WERNER = 'Werner';
const TREND_YEARS = [4, 3, 2];

const carried = (formula: string): string => `IF(Decimals="",${formula},ROUND(${formula},Decimals))`;
const averageOf = (series: string): string => `AVERAGEIF(Expense,[Category],${series})`;

const history = withRoom(50, [
  input(
    'Expense',
    CATEGORIES.flatMap(({ name }) => TREND_YEARS.map(() => name)),
    { publish: 'Expense' },
  ),
  input(
    'Year',
    CATEGORIES.flatMap(() => [1, 2, 3]),
    { publish: 'ExpenseYear', format: year },
  ),
  input(
    'Amount',
    CATEGORIES.flatMap(({ expenses }) => expenses),
    { publish: 'Amount', format: money },
  ),
  input(
    'Premium',
    CATEGORIES.flatMap(({ premium }) => premium),
    { publish: 'Premium', format: money },
  ),
  optional(
    'Exposures',
    CATEGORIES.flatMap(({ exposures = [] }) => exposures),
    { publish: 'Exposures', format: count },
  ),
  input(
    'Years of trend',
    CATEGORIES.flatMap(() => TREND_YEARS),
    { publish: 'TrendYears', format: decimal },
  ),
  calculated('Ratio to premium', '[Amount]/[Premium]', { publish: 'Ratio', format: share }),
  calculated('Fixed amount', '[Amount]*SUMIF(Category,[Expense],FixedShare)', {
    publish: 'FixedAmount',
    format: money,
  }),
  calculated('Per exposure, trended', 'IF([FixedAmount]=0,0,[FixedAmount]/[Exposures]*(1+Trend)^[TrendYears])', {
    publish: 'Trended',
    format: decimal,
  }),
]);

const categories = withRoom(10, [
  input(
    'Category',
    CATEGORIES.map(({ name }) => name),
    { publish: 'Category' },
  ),
  input(
    'Fixed share',
    CATEGORIES.map(({ fixedShare }) => fixedShare),
    { publish: 'FixedShare', format: percent },
  ),
  optional('Ratio to premium', [], {
    publish: 'SelectedRatio',
    format: percent,
    group: 'Selected, if not the average',
  }),
  optional('Fixed per exposure', [], {
    publish: 'SelectedFixed',
    format: decimal,
    group: 'Selected, if not the average',
  }),
  calculated('Ratio to premium', selectedOr('[SelectedRatio]', averageOf('Ratio')), {
    publish: 'MeanRatio',
    format: percent,
  }),
  calculated('Fixed ratio', '[MeanRatio]*[FixedShare]', { publish: 'FixedRatio', format: percent }),
  calculated('Variable ratio', '[MeanRatio]-[FixedRatio]', { publish: 'VariableRatio', format: percent }),
  calculated('Fixed per exposure', selectedOr('[SelectedFixed]', averageOf('Trended')), {
    publish: 'PerExposure',
    format: decimal,
  }),
  ...[
    published('Fixed ratio', [0.044, 0.066, 0.002], { format: percent }),
    published('Variable ratio', [0.015, 0.022, null, 0.135, 0.021], { format: percent }),
    published('Fixed per exposure', [36.01, 55.28, 1.99], { format: decimal }),
  ].map((series) => ({ ...series, group: WERNER })),
]);

const locations = withRoom(60, [
  input('Location', numbersFrom(1, LOCATIONS.relativities.length), { publish: 'Location' }),
  input('Premium relativity', LOCATIONS.relativities, { publish: 'Relativity', format: decimal }),
  calculated(
    'Difference',
    '(indications!FixedProvision-indications!FixedPerExposure/([Relativity]*indications!AveragePremium))/indications!Permissible',
    { publish: 'Difference', format: change },
  ),
  published(WERNER, LOCATIONS.differences, { format: change }),
]);

function indications(): SheetBuilder {
  const sheet = new SheetBuilder('indications', {
    title: 'Fixed expenses: by premium or by exposure',
    subtitle: OWN_DATA,
    columns: 10,
    columnWidth: 13,
  });
  inputCheck(sheet, [
    ...categories.faults,
    ...history.faults,
    [
      'SUM(COUNTIF(Expense,Category)*(Category<>""))<>COUNTA(Expense)',
      'Each expense in the history must be listed once under Category.',
    ],
    ['COUNT(Trended)<COUNTA(Expense)', 'An expense with a fixed share needs its exposures.'],
    ['OR(MIN(FixedShare)<0,MAX(FixedShare)>1)', 'A fixed share lies between 0 and 100%.'],
    ['Permissible<=0', 'Variable expenses and profit must be under 100%.'],
  ]);
  sheet.section('What rate change is indicated?');
  exactFigures(sheet, WERNER, [
    [
      'Premium-based indication',
      'ByPremium',
      output(checked('(LossRatio+FixedProvision)/Permissible-1'), 'Premium-based indication', 'upper'),
      change,
      0.018,
    ],
    [
      'Exposure-based indication',
      'ByExposure',
      output('RequiredPremium/AveragePremium-1', 'Exposure-based indication', 'upper'),
      change,
      0,
    ],
    [
      'Required average premium',
      'RequiredPremium',
      checked('(LossRatio*AveragePremium+FixedPerExposure)/Permissible'),
      decimal,
      850.21,
    ],
    ['Expense fee', 'Fee', checked('FixedPerExposure/Permissible'), decimal, 123.22],
  ]);
  sheet.section('Assumptions');
  sheet.list([
    input('Projected loss and LAE ratio', 0.647, { publish: 'LossRatio', format: percent }),
    input('Profit provision', 0.05, { publish: 'Profit', format: percent }),
    input('Average premium at present rates', 850.59, { publish: 'AveragePremium', format: decimal }),
    input('Change in employment costs', 0.048, { publish: 'WageChange', format: percent }),
    input('Change in consumer prices', 0.019, { publish: 'PriceChange', format: percent }),
    input('Salaries’ share of expenses', 0.5, { publish: 'SalaryShare', format: percent }),
    override('Selected expense trend', {
      publish: 'SelectedTrend',
      format: percent,
      note: 'Empty for the weighted average.',
    }),
    input('Years of trend, premium-based', 3, { publish: 'PremiumYears', format: decimal }),
    input('Decimals carried in ratios', 3, { publish: 'Decimals', format: year, note: 'Empty for no rounding.' }),
  ]);
  sheet.section('Provisions');
  exactFigures(sheet, WERNER, [
    [
      'Expense trend',
      'Trend',
      selectedOr('SelectedTrend', carried('SalaryShare*WageChange+(1-SalaryShare)*PriceChange')),
      percent,
      0.034,
    ],
    ['Fixed ratio, before trend', 'FixedSubtotal', 'SUM(FixedRatio)', percent, 0.112],
    [
      'Fixed provision, premium-based',
      'FixedProvision',
      carried('FixedSubtotal*(1+Trend)^PremiumYears'),
      percent,
      0.124,
    ],
    ['Fixed expense per exposure', 'FixedPerExposure', 'SUM(PerExposure)', decimal, 93.28],
    ['Variable provision', 'VariableProvision', carried('SUM(VariableRatio)'), percent, 0.193],
    ['Left for losses and fixed expenses', 'Permissible', '1-VariableProvision-Profit', percent, 0.757],
  ]);
  sheet.section('By category');
  sheet.columns(categories.series);
  sheet.section('History: a row for each expense and year');
  sheet.note('Use earned premium and exposures for general expenses, and written for the rest.');
  sheet.columns(history.series);
  return withNotes(sheet, [
    'The exhibits carry the trend and the two provisions forward at three decimals, without saying so. With no rounding the indications are +1.75% and −0.10%, and the fee is 123.14.',
    'Averages are straight averages of the yearly figures, each trended first. One of the text’s formulas for the required premium leaves out the fixed expense; Exhibit 2-C has it, and is followed.',
    'The general exposures of year 3 are illegible, and are inferred from the printed expense per exposure.',
  ]);
}

function byLocation(): SheetBuilder {
  const sheet = new SheetBuilder('by location', {
    title: 'Fixed expenses: the distortion by location',
    subtitle: `The premium-based indication less the exposure-based one. A countrywide ratio overcharges where premiums are high. ${OWN_DATA}`,
    columns: 6,
    labelWidth: 24,
  });
  inputCheck(sheet, locations.faults);
  sheet.charts({
    type: 'column',
    title: 'Premium-based less exposure-based indication',
    xAxis: { title: 'Location' },
    yAxis: { format: '0%' },
    series: [{ name: 'Difference', x: 'Location', y: 'Difference' }],
  });
  sheet.columns(locations.series);
  return withNotes(sheet, [
    'The paper’s expenses by location are not published, so countrywide ones stand in. That gives its differences to 0.4 points, but not its two indications.',
  ]);
}

export const fixedExpenses: Exemplar = {
  name: 'fixed-expenses',
  group: 'pricing',
  title: 'Fixed expenses',
  paper: 'Werner (2005), Incorporation of Fixed Expenses',
  question: 'How far is a rate indication distorted when overheads are loaded by premium and not by exposure?',
  build: () => plansOf([indications(), byLocation()]),
};
