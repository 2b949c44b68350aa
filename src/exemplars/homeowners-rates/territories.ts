import { exactFigures } from '../../sheets/comparison';
import { FORMATS } from '../../sheets/houseStyle';
import { calculated, input } from '../../sheets/series';
import type { SheetBuilder } from '../../sheets/sheetBuilder';
import { withNotes } from '../../sheets/withNotes';
import { checked, inputCheck, optional, selectedOr, withRoom } from '../ownData';
import { HURRICANE } from './publishedFigures';
import { beside, ratingSheet, ROLLINS } from './sheets';

const { count, decimal, factor, money, percent } = FORMATS;
const ROOM = 25;
const { printed } = HURRICANE;

const weighted = (name: string): string => `SUMPRODUCT(Weight,${name})/SUM(Weight)`;

const hurricane = withRoom(ROOM, [
  input('Territory', ['T011', 'T012', 'T020', 'T031', 'T032', 'T033', 'T671', 'T672'], { publish: 'Territory' }),
  input('Exposure', HURRICANE.weights, { publish: 'Weight', format: count }),
  input('Mean loss cost', HURRICANE.mean, { publish: 'LossMean', format: decimal }),
  input('Its standard deviation', HURRICANE.sd, { publish: 'LossSd', format: decimal }),
  input('Weight on the relativity', HURRICANE.tempering, { publish: 'Tempering', format: percent }),
  ...beside(
    calculated('Risk load', 'LoadPerSd*[LossSd]', { publish: 'TerritoryLoad', format: decimal }),
    printed.riskLoad,
  ),
  ...beside(
    calculated('Relativity', '([LossMean]+[TerritoryLoad])/(MeanCost*(1+indication!RiskLoad))', {
      publish: 'Relativity',
      format: factor,
    }),
    printed.relativity,
  ),
  calculated('Tempered', '1+[Tempering]*([Relativity]-1)', { publish: 'Tempered', format: factor }),
  ...beside(
    calculated('Factor', checked('[Tempered]/OffBalance'), { publish: 'Balanced', format: factor, look: 'key' }),
    printed.balanced,
  ),
]);

const counties = withRoom(ROOM, [
  input('County', ['First (value inferred)', 'Second', 'Third', 'Fourth (value inferred)'], { publish: 'County' }),
  input('Insured value, thousands', [3_538_716, 694_043, 1_093_334, 427_112], { publish: 'Insured', format: money }),
  input('Paid loss', [2_067_554, 208_870, 571_762, 190_492], { publish: 'CountyPaid', format: money }),
  optional('Selected', [], { publish: 'SelectedFactor', format: factor }),
  ...beside(
    calculated('Relativity', '[CountyPaid]/[Insured]*SUM(Insured)/SUM(CountyPaid)', {
      publish: 'CountyRelativity',
      format: factor,
    }),
    [1.106, 0.57, null, 0.844],
  ),
  ...beside(
    calculated('Credibility', 'MIN(1,SQRT([Insured]/Standard))', { publish: 'Credibility', format: percent }),
    [0.841, 0.373, 0.468, 0.292],
  ),
  ...beside(calculated('Weighted', '1+[Credibility]*([CountyRelativity]-1)', { publish: 'Blended', format: factor }), [
    1.089,
    0.84,
    null,
    0.954,
  ]),
  calculated('Used', selectedOr('[SelectedFactor]', '[Blended]'), { publish: 'Chosen', format: factor }),
  calculated('Factor', checked('[Chosen]*SUM(Insured)/SUMPRODUCT(Insured,Chosen)'), {
    publish: 'CountyFactor',
    format: factor,
    look: 'key',
  }),
]);

export function territoriesSheet(): SheetBuilder {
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
  sheet.list([input('Insured value for full credibility', 5_000_000, { publish: 'Standard', format: money })]);
  sheet.columns(counties.series);
  return withNotes(sheet, [
    'The average deviation is that of the territories, not the state’s own. The last territory’s exposure, and two counties’ insured values, are illegible, and are inferred from the totals and the printed loss costs.',
  ]);
}
