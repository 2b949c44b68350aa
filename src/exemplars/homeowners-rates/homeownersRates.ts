import { exactFigures } from '../../sheets/comparison';
import { FORMATS } from '../../sheets/houseStyle';
import { calculated, input, output, published, type Series } from '../../sheets/series';
import { plansOf, type SheetBuilder } from '../../sheets/sheetBuilder';
import { withNotes } from '../../sheets/withNotes';
import type { Exemplar } from '../exemplar';
import { checked, inputCheck, numbersFrom, optional, withRoom } from '../ownData';
import { baseRatesSheet } from './baseRates';
import { factorsSheet } from './factors';
import { indicationSheet, trendsSheet } from './indication';
import { ratingSheet, ROLLINS } from './sheets';
import { territoriesSheet } from './territories';

const { change, decimal, factor, money, percent, year } = FORMATS;
const PERILS = 8;
const PERIL_NUMBERS = numbersFrom(1, PERILS);

const factors = (label: string, name: string, values: readonly number[]): Series =>
  input(label, values, { publish: name, format: factor });
const premium = (label: string, name: string, territoryAndClass: string): Series =>
  calculated(label, `[BaseRate]*${territoryAndClass}*[KeyFactor]*[DeductibleFactor]+[Flat]`, {
    publish: name,
    format: decimal,
  });

const perils = withRoom(PERILS, [
  input('Peril', ['Fire', 'Hurricane', 'Other wind', 'Liability', 'Other perils'], { publish: 'Peril' }),
  input('Base rate', [163, 282, 46, 31, 151], { publish: 'BaseRate', format: money }),
  factors('Territory factor', 'TerritoryFactor', [1, 0.57, 1.09, 0.92, 1.01]),
  factors('Class or mitigation factor', 'ClassFactor', [1, 0.73, 1, 1, 1]),
  factors('Key factor', 'KeyFactor', [1.006, 1.025, 1.025, 1, 1.022]),
  factors('Deductible or limit factor', 'DeductibleFactor', [1, 1, 1, 1, 1]),
  optional('Flat charge, such as medical', [null, null, null, 2], { publish: 'Flat', format: money }),
  premium('Base premium', 'Multiplied', '[TerritoryFactor]*[ClassFactor]'),
  premium('With the two credits added', 'Added', '([TerritoryFactor]+[ClassFactor]-1)'),
  published(ROLLINS, [164, 87, 51, 31, 156], { format: decimal }),
]);

const adjustments = withRoom(12, [
  input('Credit or charge', ['Claim free', 'Protective device', 'Age of home', 'Replacement cost', 'Building code'], {
    publish: 'Adjustment',
  }),
  optional(
    'Applies to the peril above (1 or empty)',
    [
      [1, 1, 1, 1, 1],
      [1, null, null, null, 1],
      [1, null, null, null, 1],
      [1, 1, 1, null, 1],
      [null, 1, 1],
    ],
    { publish: 'Applies', parts: PERIL_NUMBERS.map(String), format: year },
  ),
  input('Rate', [-0.05, -0.11, -0.04, 0.16, -0.06], { publish: 'AdjustmentRate', format: change }),
  calculated('Amount', '[AdjustmentRate]*SUMPRODUCT([Applies:parts],Multiplied)', {
    publish: 'Impact',
    format: decimal,
  }),
  calculated('With the two credits added', '[AdjustmentRate]*SUMPRODUCT([Applies:parts],Added)', {
    publish: 'AddedImpact',
    format: decimal,
  }),
]);

function policySheet(): SheetBuilder {
  const sheet = ratingSheet(
    'policy',
    'Exhibit 17. Its rates and factors are the paper’s selections, so they are typed, not linked.',
  );
  inputCheck(sheet, [...perils.faults, ...adjustments.faults]);
  sheet.section('What does one policy pay?');
  exactFigures(sheet, ROLLINS, [
    [
      'Premium, by the paper’s formula',
      'PolicyPremium',
      output(checked('SUM(Multiplied)+SUM(Impact)+Fee'), 'Policy premium', 'upper'),
      decimal,
    ],
    ['With the two credits added: base', 'AddedBase', 'SUM(Added)', decimal, 488],
    ['Adjusted', 'AddedAdjusted', 'AddedBase+SUM(AddedImpact)', decimal, 481],
    ['With the fee', 'AddedPremium', checked('AddedAdjusted+Fee'), decimal, 536],
  ]);
  sheet.section('Base premium by peril');
  sheet.list(perils.series);
  sheet.section('Credits and charges');
  sheet.columns(adjustments.series);
  sheet.list([input('Expense fee', 55, { publish: 'Fee', format: money })]);
  sheet.section('Capping the increase at each renewal');
  sheet.list([
    input('Old premium, without the fee', 350, {
      publish: 'OldPremium',
      format: money,
      note: 'Illustrative, as is the cap: the paper has no example.',
    }),
    input('Greatest yearly increase', 0.15, { publish: 'Cap', format: percent }),
  ]);
  const renewals = numbersFrom(1, 5);
  sheet.rows(
    renewals,
    [
      calculated(
        'Transition factor',
        renewals.map((each) => `MIN(1,(1+Cap)*${each === 1 ? 'OldPremium/(PolicyPremium-Fee)' : '[Transition-1]'})`),
        { publish: 'Transition', format: factor },
      ),
      calculated('Premium charged', '[Transition]*(PolicyPremium-Fee)+Fee', { publish: 'Charged', format: decimal }),
    ],
    'Renewal',
  );
  return withNotes(sheet, [
    'The paper’s formula multiplies the factors, but its exhibit adds the hurricane credits for territory and mitigation: 1 − 0.43 − 0.27. Both are shown. Each credit or charge applies to the unadjusted base premium of its own perils.',
    'The paper’s formulas for the cap mix percentages with factors. They are read as factors throughout.',
  ]);
}

export const homeownersRates: Exemplar = {
  name: 'homeowners-rates',
  group: 'pricing',
  title: 'Homeowners rates by peril',
  paper: 'Rollins (2005), A Modern Architecture for Residential Property Insurance Ratemaking',
  question: 'With catastrophes and the cost of reinsurance counted, what rate is needed, for each peril and territory?',
  build: () =>
    plansOf([indicationSheet(), trendsSheet(), baseRatesSheet(), territoriesSheet(), factorsSheet(), policySheet()]),
};
