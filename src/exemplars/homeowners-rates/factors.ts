import { exactFigures } from '../../sheets/comparison';
import { FORMATS } from '../../sheets/houseStyle';
import { calculated, input, published, type Series } from '../../sheets/series';
import type { SheetBuilder } from '../../sheets/sheetBuilder';
import { withNotes } from '../../sheets/withNotes';
import { checked, inputCheck, lengthen, optional, type RoomyTable, withRoom } from '../ownData';
import { DEDUCTIBLES, HURRICANE_DEDUCTIBLES, KEY } from './publishedFigures';
import { beside, ratingSheet, ROLLINS } from './sheets';

const { count, decimal, factor, money, percent, year } = FORMATS;
const BANDS = ['Under 75,000', '75,000 to 149,999', '150,000 to 224,999', '225,000 and over'];
const ZONES = ['Low', 'Medium', 'High', 'Extreme'];
const ROOM = 6;

const amounts = withRoom(16, [
  input('Amount of insurance', KEY.amounts, { publish: 'Amount', format: money }),
  input('Cumulative exposure', KEY.cumulativeExposure, { publish: 'Exposure', format: count }),
  input('Cumulative loss cost', KEY.selectedCumulativeCost, { publish: 'CumulativeCost', format: decimal }),
  ...beside(
    calculated(
      'Incremental cost',
      ['[CumulativeCost]', '([CumulativeCost]*[Exposure]-[CumulativeCost-1]*[Exposure-1])/([Exposure]-[Exposure-1])'],
      { publish: 'Increment', format: decimal },
    ),
    KEY.printed.incrementalCost,
  ),
  ...beside(
    calculated('Key factor', checked('[Increment]/SUMIF(Amount,BaseAmount,Increment)'), {
      publish: 'KeyFactor',
      format: factor,
      look: 'key',
    }),
    KEY.printed.keyFactor,
  ),
]);

const pair = (name: string): string => `INDEX(${name},i):INDEX(${name},i+1)`;
const between = withRoom(ROOM, [
  input('Amount to rate', KEY.interpolateAt, { publish: 'Between', format: money }),
  ...beside(
    calculated(
      'Key factor',
      `IF(OR([Between]<MIN(Amount),[Between]>MAX(Amount)),"off the table",LET(i,MIN(MATCH([Between],Amount),COUNT(Amount)-1),FORECAST([Between],${pair('KeyFactor')},${pair('Amount')})))`,
      { publish: 'Interpolated', format: factor, look: 'key' },
    ),
    KEY.printed.interpolated,
  ),
]);

/** Four deductibles' figures, and the factors against the one in the column named `base`. */
function deductibleTable(
  key: Series,
  given: Series,
  relative: (each: string, base: string) => string,
  printed: number[][],
): RoomyTable {
  const { publish: name, parts } = given;
  const formula = relative(`[${name}]`, `INDEX([${name}:parts],${name}Base)`);
  return withRoom(ROOM, [
    key,
    given,
    ...beside(
      calculated('Factor', checked(formula), { publish: `${name}Factor`, parts, format: factor, look: 'key' }),
      printed,
    ),
  ]);
}

const flat = deductibleTable(
  input('Insured value', BANDS, { publish: 'Band' }),
  input('Share of loss eliminated', DEDUCTIBLES.ler, {
    publish: 'Eliminated',
    parts: ['250', '500', '1,000', '2,500'],
    format: percent,
  }),
  (each, base) => `(1-${each})/(1-${base})`,
  DEDUCTIBLES.printed.factor,
);

const hurricane = deductibleTable(
  input('Zone', ZONES, { publish: 'Zone' }),
  input('Modelled loss', HURRICANE_DEDUCTIBLES.modeledLoss, {
    publish: 'Modelled',
    parts: ['0.5%', '1%', '2%', '5%'],
    format: money,
  }),
  (each, base) => `${each}/${base}`,
  HURRICANE_DEDUCTIBLES.printed.relativity,
);

const PERILS = ['Other perils', 'Fire', 'Liability', 'Medical', 'Hurricane', 'Other wind'];
const forms = withRoom(8, [
  input('Form', ['HO2', 'HO3', 'HO4', 'HO6', 'HO9'], { publish: 'Form' }),
  input(
    'Base rate',
    [
      [136, 119, 28, 2, 299, 43],
      [151, 152, 31, 2, 299, 43],
      [14, 18, 3, 2, 24, 3],
      [11, 18, 2, 2, 24, 3],
      [120, 143, 29, 2, 299, 43],
    ],
    { publish: 'BaseRate', parts: PERILS, format: money },
  ),
  input('House-years', [3477, 315_958, 12_060, 7811, 64_341], { publish: 'HouseYears', format: count }),
]);

const credits = withRoom(8, [
  input('Credit on the whole premium', [-0.05, -0.02, -0.1, -0.04, -0.07], { publish: 'Credit', format: percent }),
  ...beside(
    calculated('On the chosen perils', '[Credit]/PerilShare', { publish: 'Implied', format: percent, look: 'key' }),
    [-0.113, -0.045, -0.226, -0.091, -0.158],
  ),
]);

export function factorsSheet(): SheetBuilder {
  const sheet = ratingSheet('rating factors', 'Exhibits 11 to 15.', 12);
  inputCheck(sheet, [
    ...[amounts, between, flat, hurricane, forms, credits].flatMap(({ faults }) => faults),
    ['OR(ISNUMBER(DROP(Amount,1))*(DROP(Amount,1)<=DROP(Amount,-1)))', 'The amounts of insurance must rise.'],
    ['COUNTIF(Amount,BaseAmount)<>1', 'The base amount must be one of the amounts of insurance.'],
    ['MIN(EliminatedBase,ModelledBase)<1', 'The column of a base deductible is from 1 to 4.'],
  ]);
  sheet.section('Mitigation: a credit on losses, but not on the cost of reinsurance');
  sheet.list([
    input('Loss relativity of the class', 0.8, {
      publish: 'Mitigated',
      format: factor,
      note: 'Of the features together: they interact.',
    }),
    input('Permissible loss ratio', 0.65, {
      publish: 'Permissible',
      format: percent,
      note: 'The text’s example, not that of the indication.',
    }),
    input('Non-loss cost of reinsurance', 0.1, { publish: 'Reinsurance', format: percent }),
  ]);
  exactFigures(sheet, ROLLINS, [
    ['Class factor', 'ClassFactor', '(Mitigated*Permissible+Reinsurance)/(Permissible+Reinsurance)', factor, 0.827],
  ]);
  sheet.section('Fire: amount of insurance');
  sheet.list([input('Base amount', 100_000, { publish: 'BaseAmount', format: money })]);
  sheet.columns(amounts.series);
  sheet.columns(between.series);
  sheet.section('All other perils: deductibles');
  sheet.list([input('Column of the base deductible', 2, { publish: 'EliminatedBase', format: year })]);
  sheet.columns(flat.series);
  sheet.section('Hurricane: deductibles');
  sheet.list([input('Column of the base deductible', 3, { publish: 'ModelledBase', format: year })]);
  sheet.columns(hurricane.series);
  sheet.rows(ZONES, [
    input('Selected factor at 0.5%', HURRICANE_DEDUCTIBLES.selectedHalfPercent, {
      publish: 'HalfPercent',
      format: decimal,
    }),
  ]);
  sheet.columns(
    lengthen(ROOM, 'Band', [
      calculated('Insured value', '[Band]'),
      optional('Selected adjustment', HURRICANE_DEDUCTIBLES.selectedAdjustment, {
        publish: 'Adjustment',
        format: decimal,
      }),
      calculated('Factor for a flat 500', 'IF([Adjustment]="","",[Adjustment]*[HalfPercent:part])', {
        publish: 'FlatFactor',
        parts: ZONES,
        format: decimal,
        look: 'key',
      }),
      published(ROLLINS, HURRICANE_DEDUCTIBLES.printed.flat500, { parts: ZONES, format: decimal }),
    ]),
  );
  sheet.section('Moving a credit from the whole premium to some perils');
  sheet.columns(forms.series);
  sheet.rows(PERILS, [input('Chosen perils (1 or 0)', [1, 1, 0, 0, 0, 0], { publish: 'IsChosen', format: year })]);
  exactFigures(sheet, ROLLINS, [
    [
      'Their share of premium',
      'PerilShare',
      checked('SUM(BaseRate*HouseYears*IsChosen)/SUM(BaseRate*HouseYears)'),
      percent,
      0.442,
    ],
  ]);
  sheet.columns(credits.series);
  return withNotes(sheet, [
    'Incremental costs are taken between the selected amounts, not between the paper’s bands of 5,000. The flat factor for the lowest band in the extreme zone is printed as 1.09, and works out at 1.06.',
  ]);
}
