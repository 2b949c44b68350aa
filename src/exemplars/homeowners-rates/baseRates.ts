import { FORMATS } from '../../sheets/houseStyle';
import { calculated, input, type Series } from '../../sheets/series';
import type { SheetBuilder } from '../../sheets/sheetBuilder';
import { withNotes } from '../../sheets/withNotes';
import { checked, inputCheck, withRoom } from '../ownData';
import { FEES, FIRE, MODELLED } from './publishedFigures';
import { beside, ratingSheet } from './sheets';

const { count, decimal, factor, money } = FORMATS;
const FORMS = 8;

/** A cost, grossed up for variable expenses and profit. */
const rate = (label: string, name: string, cost: string): Series =>
  calculated(label, checked(`${cost}/(1-indication!Variable)`), { publish: name, format: decimal, look: 'key' });

const modelled = withRoom(FORMS, [
  input('Form', ['HO2, 3 and 9', 'HO4 and 6'], { publish: 'ModelledForm' }),
  input('Base value', MODELLED.baseValue, { publish: 'BaseValue', format: money }),
  input('House-years', MODELLED.houseYears, { publish: 'ModelledYears', format: count }),
  input('Hurricane loss cost', MODELLED.hurricaneLossCost, { publish: 'HurricaneCost', format: decimal }),
  input('Other wind loss cost', MODELLED.otherWindLossCost, { publish: 'WindCost', format: decimal }),
  ...beside(
    calculated('Reinsurance load', 'indication!NonLossCost*[BaseValue]/SUMPRODUCT(BaseValue,ModelledYears)', {
      publish: 'ReinsuranceLoad',
      format: decimal,
    }),
    MODELLED.printed.reinsuranceLoad,
  ),
  ...beside(
    rate('Hurricane rate', 'HurricaneRate', '([HurricaneCost]+[ReinsuranceLoad])'),
    MODELLED.printed.hurricaneRate,
  ),
  ...beside(rate('Other wind rate', 'WindRate', '[WindCost]'), MODELLED.printed.otherWindRate),
]);

const experienced = withRoom(FORMS, [
  input('Form', ['HO2', 'HO3', 'HO4', 'HO6', 'HO9'], { publish: 'FireForm' }),
  input('Paid loss', FIRE.paid, { publish: 'FirePaid', format: money }),
  input('House-years', FIRE.houseYears, { publish: 'FireYears', format: count }),
  input('Average key factor', FIRE.averageKeyFactor, { publish: 'MeanKey', format: factor }),
  input('Average class factor', FIRE.averageClassFactor, { publish: 'MeanClass', format: factor }),
  ...beside(
    calculated('Loss cost', '[FirePaid]/[FireYears]', { publish: 'FireCost', format: decimal }),
    FIRE.printed.lossCost,
  ),
  ...beside(rate('Base rate', 'FireRate', '[FireCost]/([MeanKey]*[MeanClass])'), FIRE.printed.baseRate),
]);

const fees = withRoom(FORMS, [
  input('Form', ['HO2 and 3', 'HO9', 'HO4', 'HO6'], { publish: 'FeeForm' }),
  input('Premium', FEES.premium, { publish: 'FeePremium', format: money }),
  input('House-years', FEES.houseYears, { publish: 'FeeYears', format: count }),
  ...beside(rate('Fee', 'Fee', 'indication!FixedExpense*[FeePremium]/[FeeYears]'), FEES.printed.fee),
]);

export function baseRatesSheet(): SheetBuilder {
  const sheet = ratingSheet(
    'base rates',
    'Exhibits 6 to 8, with the expenses and the reinsurance cost of the sheet “indication”.',
    FORMS,
  );
  inputCheck(
    sheet,
    [modelled, experienced, fees].flatMap(({ faults }) => faults),
  );
  sheet.section('Modelled perils');
  sheet.list(modelled.series);
  sheet.section('A peril rated on its experience: fire');
  sheet.list(experienced.series);
  sheet.section('Expense fees');
  sheet.list(fees.series);
  return withNotes(sheet, [
    'Hurricane bears the whole non-loss cost of reinsurance. The text’s formula for the fee leaves out the variable expenses; Exhibit 8 has them, and is followed.',
  ]);
}
