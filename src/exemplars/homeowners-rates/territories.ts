import { exactFigures } from '../../sheets/comparison';
import { FORMATS } from '../../sheets/houseStyle';
import { calculated, input } from '../../sheets/series';
import { withNotes } from '../../sheets/withNotes';
import type { SheetPlan } from '../../workbook/sheetPlan';
import { checked, inputCheck, optional, selectedOr, withRoom } from '../ownData';
import { HURRICANE } from './publishedFigures';
import { beside, ratingSheet, ROLLINS } from './sheets';

const { count, decimal, factor, money, percent } = FORMATS;
const ROOM = 25;
const { printed } = HURRICANE;

const weighted = (name: string): string => `SUMPRODUCT(Weight,${name})/SUM(Weight)`;

const hurricane = withRoom(ROOM, [
  input('Territory', ['T011', 'T012', 'T020', 'T031', 'T032', 'T033', 'T671', 'T672'], { name: 'Territory' }),
  input('Exposure', HURRICANE.weights, { name: 'Weight', format: count }),
  input('Mean loss cost', HURRICANE.mean, { name: 'LossMean', format: decimal }),
  input('Its standard deviation', HURRICANE.sd, { name: 'LossSd', format: decimal }),
  input('Weight on the relativity', HURRICANE.tempering, { name: 'Tempering', format: percent }),
  ...beside(
    calculated('Risk load', 'LoadPerSd*[LossSd]', { name: 'TerritoryLoad', format: decimal }),
    printed.riskLoad,
  ),
  ...beside(
    calculated('Relativity', '([LossMean]+[TerritoryLoad])/(MeanCost*(1+indication!RiskLoad))', {
      name: 'Relativity',
      format: factor,
    }),
    printed.relativity,
  ),
  calculated('Tempered', '1+[Tempering]*([Relativity]-1)', { name: 'Tempered', format: factor }),
  ...beside(
    calculated('Factor', checked('[Tempered]/OffBalance'), { name: 'Balanced', format: factor, look: 'key' }),
    printed.balanced,
  ),
]);

const counties = withRoom(ROOM, [
  input('County', ['First (value inferred)', 'Second', 'Third', 'Fourth (value inferred)'], { name: 'County' }),
  input('Insured value, thousands', [3_538_716, 694_043, 1_093_334, 427_112], { name: 'Insured', format: money }),
  input('Paid loss', [2_067_554, 208_870, 571_762, 190_492], { name: 'CountyPaid', format: money }),
  optional('Selected', [], { name: 'SelectedFactor', format: factor }),
  ...beside(
    calculated('Relativity', '[CountyPaid]/[Insured]*SUM(Insured)/SUM(CountyPaid)', {
      name: 'CountyRelativity',
      format: factor,
    }),
    [1.106, 0.57, null, 0.844],
  ),
  ...beside(
    calculated('Credibility', 'MIN(1,SQRT([Insured]/Standard))', { name: 'Credibility', format: percent }),
    [0.841, 0.373, 0.468, 0.292],
  ),
  ...beside(calculated('Weighted', '1+[Credibility]*([CountyRelativity]-1)', { name: 'Blended', format: factor }), [
    1.089,
    0.84,
    null,
    0.954,
  ]),
  calculated('Used', selectedOr('[SelectedFactor]', '[Blended]'), { name: 'Chosen', format: factor }),
  calculated('Factor', checked('[Chosen]*SUM(Insured)/SUMPRODUCT(Insured,Chosen)'), {
    name: 'CountyFactor',
    format: factor,
    look: 'key',
  }),
]);

export function territoriesSheet(): SheetPlan {
  const sheet = ratingSheet('territories', 'Exhibits 9 and 10.');
  inputCheck(sheet, [...hurricane.faults, ...counties.faults]);
  sheet.section('Hurricane: the cost of reinsurance follows the standard deviation');
  exactFigures(sheet, ROLLINS, [
    ['Average loss cost', 'MeanCost', weighted('LossMean'), decimal, 96.1],
    [
      'Load for each unit of deviation',
      'LoadPerSd',
      `indication!RiskLoad*MeanCost/(${weighted('LossSd')})`,
      factor,
      0.103,
    ],
    ['Average tempered relativity', 'OffBalance', weighted('Tempered'), factor, 0.972],
  ]);
  sheet.columns(hurricane.series);
  sheet.section('All other perils: by credibility');
  sheet.list([input('Insured value for full credibility', 5_000_000, { name: 'Standard', format: money })]);
  sheet.columns(counties.series);
  return withNotes(sheet, [
    'The average deviation is that of the territories, not the state’s own. The last territory’s exposure, and two counties’ insured values, are illegible, and are inferred from the totals and the printed loss costs.',
  ]);
}
