import { exactFigures } from '../../sheets/comparison';
import { FORMATS } from '../../sheets/houseStyle';
import { calculated, input, output, type Series } from '../../sheets/series';
import type { SheetBuilder } from '../../sheets/sheetBuilder';
import { withNotes } from '../../sheets/withNotes';
import { addsToOne, checked, inputCheck, numbersFrom, override, selectedOr, withRoom } from '../ownData';
import { EXPERIENCE, TRENDS } from './publishedFigures';
import { beside, ratingSheet, ROLLINS } from './sheets';

const { change, count, decimal, factor, money, percent, share, year } = FORMATS;
const QUARTERS = 40;

const { printed } = EXPERIENCE;
const experience = withRoom(10, [
  input('Accident year', numbersFrom(1998, 5), { publish: 'AccidentYear' }),
  input('Premium at current rates', EXPERIENCE.onLevelPremium, { publish: 'Premium', format: money }),
  input('Ultimate loss, without catastrophes', EXPERIENCE.ultimateLoss, { publish: 'Ultimate', format: money }),
  input('Years of trend', EXPERIENCE.trendYears, { publish: 'TrendYears', format: factor }),
  input('Weight', EXPERIENCE.weights, { publish: 'Weight', format: percent }),
  ...beside(
    calculated('Loss trend factor', '(1+LossTrend)^[TrendYears]', { publish: 'TrendFactor', format: factor }),
    printed.trendFactor,
  ),
  ...beside(
    calculated('Trended loss and adjusting expense', '[Ultimate]*[TrendFactor]*(1+Adjusting)', {
      publish: 'TrendedLoss',
      format: money,
    }),
    printed.trendedLoss,
  ),
  ...beside(
    calculated(
      'Modelled hurricane loss and LAE',
      'Hurricane*(1+CatExpense)/(1+ExposureTrend)^([TrendYears]-MIN(TrendYears))',
      { publish: 'CatLoss', format: money },
    ),
    printed.detrendedCat,
  ),
  ...beside(
    calculated('Experience ratio', '([TrendedLoss]+[CatLoss])/([Premium]*(1+PremiumTrend)^[TrendYears])', {
      publish: 'ExperienceRatio',
      format: percent,
    }),
    printed.experienceRatio,
  ),
]);

const lines = withRoom(10, [
  input('Line', ['Homeowners', 'Mobile homes', 'Dwelling', 'Businesses', 'Inland marine'], { publish: 'Line' }),
  input('Modelled hurricane loss', [10_353_920, 1_063_477, 1_037_755, 68_180, 2122], {
    publish: 'Modelled',
    format: money,
  }),
  ...beside(
    calculated('Share of the private premium', 'PrivatePremium*[Modelled]/SUM(Modelled)', {
      publish: 'AllocatedPremium',
      format: money,
    }),
    [9_385_801, null, 940_722, null, 1924],
  ),
]);

export function indicationSheet(): SheetBuilder {
  const sheet = ratingSheet('indication', 'Exhibits 1, 4 and 5.', 10);
  inputCheck(sheet, [
    ...experience.faults,
    ...lines.faults,
    addsToOne('Weight', 'The weights'),
    [
      'OR(MIN(Placed,PropertyShare)<0,MAX(Placed,PropertyShare)>1)',
      'The share placed and the property share lie between 0 and 100%.',
    ],
    ['Variable>=1', 'Variable expenses and profit must be under 100%.'],
  ]);
  sheet.section('What rate change is indicated?');
  exactFigures(sheet, ROLLINS, [
    [
      'Indicated change',
      'Indication',
      output(checked('(WeightedRatio+FixedExpense+FixedReinsurance)/(1-Variable)-1'), 'Indicated change', 'upper'),
      change,
      0.221,
    ],
    ['Weighted experience ratio', 'WeightedRatio', checked('SUMPRODUCT(Weight,ExperienceRatio)'), percent, 0.739],
    ['Permissible loss ratio', 'Permissible', '1-Variable-FixedExpense-FixedReinsurance', percent, 0.566],
    ['Variable expenses and profit', 'Variable', 'VariableExpense+Profit', percent, 0.217],
  ]);
  const rate = (label: string, name: string, value: number, note?: string): Series =>
    input(label, value, { publish: name, format: percent, note });
  sheet.section('Assumptions');
  sheet.list([
    rate('Premium trend', 'PremiumTrend', 0, 'The three trends are selected from the fits on the sheet “trends”.'),
    rate('Exposure trend', 'ExposureTrend', 0.03),
    rate('Loss trend', 'LossTrend', 0.06),
    rate('Adjusting expense, to loss', 'Adjusting', 0.114),
    rate('Catastrophe LAE, to loss', 'CatExpense', 0),
    rate('Fixed expenses', 'FixedExpense', 0.06),
    rate('Variable expenses', 'VariableExpense', 0.178),
    rate('Profit', 'Profit', 0.039),
  ]);
  sheet.section('Experience');
  sheet.list(experience.series);
  sheet.section('What reinsurance costs beyond its losses');
  sheet.note('The line being priced comes first.');
  sheet.list(lines.series);
  sheet.list([
    input('Direct earned premium', 46_105_811, { publish: 'Direct', format: money }),
    rate('Its property share', 'PropertyShare', 0.88),
    input('Private premium, all lines', 11_354_291, { publish: 'PrivatePremium', format: money }),
    input('Public premium, this line', 3_820_128, { publish: 'PublicPremium', format: money }),
    rate('Retention, to subject premium', 'Retention', 0.1),
    rate('Share placed', 'Placed', 0.95),
    override('Mean ceded loss, if simulated', {
      publish: 'SimulatedCeded',
      format: money,
      note: 'Empty for the paper’s estimate.',
    }),
  ]);
  exactFigures(sheet, ROLLINS, [
    ['Modelled hurricane loss', 'Hurricane', 'INDEX(Modelled,1)', money],
    ['Subject premium', 'Subject', 'Direct*PropertyShare', money, 40_573_114],
    [
      'Ceded loss',
      'Ceded',
      selectedOr('SimulatedCeded', 'MAX(0,Hurricane-Retention*Subject)*Placed'),
      money,
      5_981_778,
    ],
    ['Non-loss cost', 'NonLossCost', checked('INDEX(AllocatedPremium,1)+PublicPremium-Ceded'), money, 7_224_150],
    ['To direct premium', 'FixedReinsurance', 'NonLossCost/Direct', percent, 0.157],
    ['To modelled loss: the risk load', 'RiskLoad', 'NonLossCost/Hurricane', percent, 0.698],
  ]);
  return withNotes(sheet, [
    'The paper applies the retention to the mean loss, which understates what an unlimited layer recovers. It makes no charge for the capital behind the catastrophe risk that is kept.',
    'It gives no development factors, so losses are entered at ultimate. The 1999 loss and the selected trends are illegible, and are inferred from the totals and the printed factors.',
  ]);
}

/** A formula on the last four quarters, from the fourth on. */
const moving = (formula: (sum: (name: string) => string) => string): (string | null)[] => [
  ...Array<null>(3).fill(null),
  formula((name) => `SUM([${name}-3]:[${name}])`),
];

const quarters = withRoom(QUARTERS, [
  input(
    'Quarter',
    TRENDS.paid.map((_, i) => `${1997 + Math.floor(i / 4)} Q${(i % 4) + 1}`),
    { publish: 'Quarter' },
  ),
  input('House-years', TRENDS.houseYears, { publish: 'HouseYears', format: count }),
  input('Premium', TRENDS.premium, { publish: 'Premium', format: money }),
  input('Fees', TRENDS.fees, { publish: 'Fees', format: money }),
  input('Paid loss', TRENDS.paid, { publish: 'Paid', format: money }),
  ...[
    calculated(
      'Earned rate',
      moving((sum) => `(${sum('Premium')}+${sum('Fees')})/[Exposure]`),
      { publish: 'EarnedRate', format: decimal },
    ),
    calculated(
      'Exposure',
      moving((sum) => sum('HouseYears')),
      { publish: 'Exposure', format: count },
    ),
    calculated(
      'Loss cost',
      moving((sum) => `${sum('Paid')}/[Exposure]`),
      { publish: 'LossCost', format: decimal },
    ),
  ].map((series) => ({ ...series, group: 'Over four quarters' })),
]);

export function trendsSheet(): SheetBuilder {
  const sheet = ratingSheet('trends', 'Exhibit 2.', 7);
  const fitted = (label: string, name: string): Series =>
    calculated(
      label,
      checked(
        `IF(4*[Span]>COUNT(${name}),"too few",EXP(SLOPE(LN(TAKE(TAKE(${name},COUNTA(Quarter)),-4*[Span])),SEQUENCE(4*[Span])/4))-1)`,
      ),
      { publish: `${name}Trend`, format: share, onArrays: true, look: 'key' },
    );
  inputCheck(sheet, quarters.faults);
  sheet.section('Yearly change, from a line through the logs');
  sheet.columns([
    input('Years in the fit', TRENDS.fitYears, { publish: 'Span', format: year }),
    ...beside(fitted('Earned rate', 'EarnedRate'), TRENDS.printed.earnedRate),
    ...beside(fitted('Exposure', 'Exposure'), TRENDS.printed.exposure),
    ...beside(fitted('Loss cost', 'LossCost'), TRENDS.printed.lossCost),
  ]);
  sheet.section('By quarter, oldest first');
  sheet.columns(quarters.series);
  return sheet;
}
