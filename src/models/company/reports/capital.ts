import { MEASURE_NAMES, MEASURES } from '../../../actuarial/capital/measures';
import { comparison } from '../../../sheets/comparison';
import { FORMATS } from '../../../sheets/houseStyle';
import { calculated, data, input, withErrors } from '../../../sheets/series';
import type { SheetBuilder } from '../../../sheets/sheetBuilder';
import { word } from '../fields';
import { COUNT, type Frame, PERCENT } from '../frame';
import type { InputTables } from '../inputs/inputTables';
import { sourcesOf } from '../model/sources';

const { money, percent } = FORMATS;

/** The sum of a row, or of one part of a block, over the horizon. Later years are not read, and so not simulated. */
export function overHorizon({ opening, last }: Frame, name: string, part?: string): string {
  const at = (years: string | number): string => `[${name}:${years}${part ? `:${part}` : ''}]`;
  return `SUM(${at(opening + 1)}:INDEX(${at(`${opening + 1} to ${last}`)},[CapitalHorizon]))`;
}

export function capitalSheet(frame: Frame, inputs: InputTables): SheetBuilder {
  const { opening, years, projected } = frame;
  const sources = sourcesOf(frame);
  const sheet = frame.sheet(
    'Capital',
    'Capital, and who uses it',
    'Capital is a measure of how far the gain before dividends may fall. Each source bears its own part of the same bad trials.',
    Math.max(7, years.length),
  );
  const standard = '[CapitalMeasure],[CapitalLevel],"lower"';
  const basis = word('Basis', ['economic', 'statutory']);
  sheet.section('The standard');
  sheet.list([
    inputs.placed(input('Horizon, in years', 1, { publish: 'CapitalHorizon', ...COUNT })),
    inputs.series(sheet, 'CapitalBasis', basis, [basis.value], { note: basis.note }),
    inputs.placed(
      input('Measure', 'xtvar', {
        publish: 'CapitalMeasure',
        note: 'As in DFA.RISKMEASURE; xtvar is measured from the mean.',
      }),
    ),
    inputs.placed(
      input('Its parameter', 0.01, {
        publish: 'CapitalLevel',
        format: percent,
        note: 'For xtvar, tvar or var, the worst share of the trials.',
      }),
    ),
  ]);
  inputs.require(
    `CapitalHorizon must be a whole number from 1 to ${projected.length}`,
    `OR(${projected.map((year) => `[CapitalHorizon]=${year - opening}`)})`,
  );
  const withLevel = MEASURE_NAMES.filter((name) => MEASURES[name].parameters[0]?.name === 'p');
  inputs.require(
    'CapitalLevel must be at most 50%, as it is the worst share of the trials: for 99.5%, enter 0.5%',
    `OR([CapitalLevel]<=0.5,AND(${withLevel.map((name) => `TRIM([CapitalMeasure])<>"${name}"`)}))`,
  );
  comparison(sheet, '', [
    {
      label: 'Capital needed',
      name: 'CapitalNeeded',
      formula: `DFA.RISKMEASURE([HorizonGain],${standard})`,
      format: money,
    },
    {
      label: 'Surplus held, on that basis',
      name: 'CapitalHeld',
      formula: `IF([CapitalBasis]="economic",[EconomicSurplus:${opening}],[OpeningSurplus])`,
      format: money,
      isExact: true,
    },
    {
      label: 'Risk-based capital',
      name: 'OpeningRbc',
      formula: `[RiskBasedCapital:${opening}]`,
      format: money,
      isExact: true,
    },
  ]);
  const gainOf = (source: string): string => {
    const [economic, statutory] = ['Economic', 'Statutory'].map((each) => overHorizon(frame, `${each}Result`, source));
    return `IF([CapitalBasis]="economic",${economic},${statutory})`;
  };
  sheet.section('Allocation to lines and assets');
  sheet.columns([
    data('Source', sources, { name: 'source' }),
    ...withErrors(
      calculated('Capital', `DFA.CONTRIBUTIONS([SourceGain:all],${standard})`, {
        publish: 'Allocated',
        spills: 'whole',
        format: money,
        look: 'key',
      }),
    ),
    ...withErrors(
      calculated('Share', 'IF([CapitalNeeded]=0,0,[Allocated]/[CapitalNeeded])', {
        publish: 'AllocatedShare',
        ...PERCENT,
      }),
    ),
    ...withErrors(calculated('Mean gain', 'DFA.MEAN([SourceGain])', { publish: 'MeanGain', format: money })),
    calculated('Gain in this trial', sources.map(gainOf), { publish: 'SourceGain', format: money }),
  ]);
  sheet.note('Tax takes a share of every loss, so its capital is negative.');
  sheet.charts({
    type: 'column',
    title: 'Capital by source',
    yAxis: { format: '#,##0' },
    series: [{ name: 'Capital', x: 'source', y: 'Allocated' }],
  });
  sheet.section('In this trial');
  sheet.list([
    calculated('Gain over the horizon', 'SUM([SourceGain:all])+[InputFaults]', {
      publish: 'HorizonGain',
      format: money,
    }),
  ]);
  return sheet;
}
