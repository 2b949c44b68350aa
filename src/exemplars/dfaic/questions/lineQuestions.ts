import type { Frame } from '../../../models/company/frame';
import { overHorizon } from '../../../models/company/reports/capital';
import { FORMATS } from '../../../sheets/houseStyle';
import { calculated, data, published, type Series, withErrors } from '../../../sheets/series';
import type { SheetBuilder } from '../../../sheets/sheetBuilder';
import { ALLOCATION } from '../../due-diligence/publishedFigures';
import { papersSay } from './answers';
import { BOHRA, ON_ALLOCATION, ON_RETURNS, PRINTED_SHARES } from './papersAnswers';

const { money, percent } = FORMATS;
const PERCENTILES = [1, 10, 50, 90];

const unitsOf = ({ lines }: Frame): string[] => [...lines, 'Investments'];

export function allocation(sheet: SheetBuilder, frame: Frame): void {
  sheet.section('2. How is it allocated?');
  sheet.rows(unitsOf(frame), [
    ...withErrors(
      calculated('Capital needed', '[UnitShare]*[CapitalNeeded]', { publish: 'UnitCapital', format: money }),
      calculated('Share', 'DFA.ALLOCATE(UnitGain,CapitalMeasure,CapitalLevel,"lower",AllocationMethod)', {
        publish: 'UnitShare',
        spills: 'whole',
        format: percent,
        look: 'key',
      }),
    ),
    ...PRINTED_SHARES.map(([paper, shares], i) =>
      published(paper, shares, { name: `printedShare${i}`, format: percent }),
    ),
  ]);
  sheet.charts({
    type: 'column',
    title: 'Share of capital',
    series: [
      { name: 'This model', x: 'UnitName', y: 'UnitShare' },
      ...PRINTED_SHARES.map(([name], i) => ({ name, x: 'UnitName', y: `printedShare${i}` })),
    ],
    yAxis: { format: '0%' },
  });
  papersSay(sheet, ON_ALLOCATION);
}

export function returns(sheet: SheetBuilder, frame: Frame): void {
  const units = unitsOf(frame);
  const row = (label: string, name: string, formula: string): Series =>
    calculated(label, formula, { publish: name, format: money });
  const afterTax = '(1-[TaxRate])*[UnitMean]/CapitalHorizon';
  const onSurplus = `${afterTax}/([UnitShare]*[CapitalHeld])+(1-[TaxRate])*[OpeningRate]`;
  sheet.section('3. What is each line’s return, and does it pay for its risk?');
  sheet.rows(units, [
    ...withErrors(
      row('Mean gain before tax, over the horizon', 'UnitMean', 'DFA.MEAN([UnitGain])'),
      row('Its standard deviation', 'UnitDeviation', 'DFA.STDEV([UnitGain])'),
      ...PERCENTILES.map((each) =>
        row(`Exceeded in ${100 - each}% of trials`, `UnitAt${each}`, `DFA.VAR([UnitGain],${each / 100})`),
      ),
      {
        ...row(
          'Gain a year, after tax and the cost of its capital',
          'UnitValue',
          `${afterTax}-CostOfCapital*[UnitCapital]`,
        ),
        look: 'total',
      },
    ),
    calculated(
      'Does it pay for its risk?',
      'IF(ABS([UnitValue])<=2*[UnitValueError],"too close",IF([UnitValue]>0,"yes","no"))',
      {
        publish: 'UnitPays',
        look: 'key',
      },
    ),
    calculated(
      'Return, if all the surplus is shared out',
      `IF([UnitShare]>2*[UnitShareError],${onSurplus},"no capital")`,
      { publish: 'UnitReturn', format: percent },
    ),
    calculated('Standard error', `IF(ISNUMBER([UnitReturn]),DFA.STDERR(${onSurplus}),"")`, {
      format: FORMATS.share,
      look: 'error',
    }),
    published(BOHRA, [...ALLOCATION.returns, null], { format: percent }),
  ]);
  papersSay(sheet, ON_RETURNS);
}

/** The company's results, regrouped so that each line and the investments stand alone. */
export function unitGains(sheet: SheetBuilder, frame: Frame): void {
  const { lines, classes, opening } = frame;
  const units = unitsOf(frame);
  const onBasis = (part: string): string =>
    `IF(CapitalBasis="economic",SUM([EconomicResult:${part}]),SUM([StatutoryResult:${part}]))`;
  const ofLine = (line: string): string =>
    `${onBasis(line)}+[CashRate]*[LineFunds-1:${line}]+IF([NetEarned]>0,[StatutoryResult:Other income]*[LinePremium]/[NetEarned],0)`;
  sheet.section('Working: the gains of this trial');
  sheet.note(
    'A line earns the cash rate on its discounted reserves and unexpired policies, and shares the other income by premium. The investments are credited with their return beyond the cash rate. Interest on surplus and tax belong to neither.',
  );
  frame.block(sheet, 'Gain before tax', { name: 'unitResult', parts: units }, (year, i) => {
    if (year === opening) return null;
    return i < lines.length ? ofLine(lines[i]) : `${onBasis(`${classes[0]} to Cash`)}-[CashRate]*[Invested]`;
  });
  sheet.rows(
    [],
    [
      data('', units, { publish: 'UnitName', look: 'error' }),
      calculated(
        'Over the horizon',
        units.map((unit) => `${overHorizon(frame, 'unitResult', unit)}+[InputFaults]`),
        {
          publish: 'UnitGain',
          format: money,
        },
      ),
    ],
  );
}
