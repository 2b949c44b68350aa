import { comparison } from '../../sheets/comparison';
import { FORMATS } from '../../sheets/houseStyle';
import { calculated, data, type Entry, input, output, withErrors } from '../../sheets/series';
import { plansOf, SheetBuilder } from '../../sheets/sheetBuilder';
import type { Exemplar } from '../exemplar';
import { business, catastrophes, LINES, SOURCES } from './grossLosses';
import { RESULTS_SHEET, TREATIES, treatySheet } from './treaties';

const { money, percent, count } = FORMATS;

const PROGRAMME = 'Treaties!Programme';
const NAMES = TREATIES.map(({ Name }, i) => ({ value: Name, formula: `INDEX(Treaties!TreatyName,${i + 1})` }));
const treaties = data('Treaty', NAMES);

/** A treaty whose share is 0 has no premium and saves nothing. */
const ratio = (part: string, whole: string): string => `IF(${whole}=0,0,${part}/${whole})`;

function verdict(sheet: SheetBuilder): void {
  sheet.section('Is the programme worth its cost?');
  sheet.list([
    input('Level of TVAR', 0.99, { publish: 'Level', format: percent, note: 'Capital is TVAR less the mean.' }),
    input('Cost of capital', 0.1, { publish: 'CapitalRate', format: percent }),
  ]);
  comparison(sheet, '', [
    { label: 'Capital, gross', name: 'GrossCapital', formula: 'DFA.XTVAR(GrossDeficit,Level)', format: money },
    { label: 'Capital, net', name: 'NetCapital', formula: 'DFA.XTVAR(NetDeficit,Level)', format: money },
    { label: 'Capital saved', name: 'CapitalSaved', formula: 'GrossCapital-NetCapital', format: money },
    { label: 'Mean cost of the programme', name: 'ProgrammeCost', formula: 'SUM(TreatyCost)', format: money },
    {
      label: 'Cost of each unit of capital saved',
      name: 'UnitCost',
      formula: ratio('ProgrammeCost', 'CapitalSaved'),
      format: percent,
    },
    { label: 'Value added', name: 'ValueAdded', formula: 'CapitalRate*CapitalSaved-ProgrammeCost', format: money },
  ]);
  sheet.columns([
    treaties,
    ...withErrors(calculated('Mean cost', 'DFA.MEAN([outlay])', { publish: 'TreatyCost', format: money })),
    ...withErrors(
      calculated('Capital saved', 'DFA.XTVAR([without],Level)-NetCapital', { publish: 'TreatySaving', format: money }),
    ),
    ...withErrors(
      calculated('Cost of each unit saved', ratio('[TreatyCost]', '[TreatySaving]'), {
        publish: 'TreatyUnitCost',
        format: percent,
        look: 'key',
      }),
    ),
  ]);
}

function overAllYears(sheet: SheetBuilder): void {
  sheet.section('Gross, ceded and net, over all the simulated years');
  sheet.columns([
    data('Losses', [...NAMES, 'Gross', 'Net']),
    ...withErrors(calculated('Mean', 'DFA.MEAN([year:Loss])', { publish: 'MeanLoss', format: money, look: 'key' })),
    ...withErrors(calculated('Standard deviation', 'DFA.STDEV([year:Loss])', { publish: 'LossSd', format: money })),
    ...withErrors(calculated('TVAR', 'DFA.TVAR([year:Loss],Level)', { publish: 'LossTvar', format: money })),
  ]);
  const income = '[TreatyPremium]*(1+[MeanReinstated])';
  sheet.columns([
    treaties,
    calculated('Premium', `DFA.TREATYPREMIUM(${PROGRAMME},MeanRecovery,RecoverySd,MeanReinstated)`, {
      publish: 'TreatyPremium',
      spills: 'whole',
      format: money,
      look: 'key',
    }),
    calculated('Mean recovery', '[MeanLoss]', { publish: 'MeanRecovery', format: money }),
    calculated('Its standard deviation', '[LossSd]', { publish: 'RecoverySd', format: money }),
    calculated('Reinstated, mean', 'DFA.MEAN([reinstated])', { publish: 'MeanReinstated', format: percent }),
    calculated('Ceded loss ratio', ratio('[MeanRecovery]', `(${income})`), { publish: 'CededRatio', format: percent }),
    ...withErrors(
      calculated('Expected reinsurer deficit', ratio('DFA.MEAN([shortfall])', `(${income})`), {
        publish: 'ReinsurerDeficit',
        format: percent,
      }),
    ),
  ]);
}

function exceedance(sheet: SheetBuilder): void {
  const curves = [
    { group: 'Largest occurrence', names: ['GrossOccurrence', 'NetOccurrence'], of: 'Largest' },
    { group: 'Year’s losses', names: ['GrossAggregate', 'NetAggregate'], of: 'Loss' },
  ];
  const sides = ['Gross', 'Net'];
  sheet.section('Exceedance curves');
  sheet.columns([
    input('Return period, in years', [2, 5, 10, 25, 50, 100, 200], { name: 'period', format: count }),
    ...curves.flatMap(({ group, names, of }) =>
      sides.flatMap((side, i) =>
        withErrors(calculated(side, `DFA.VAR(${side}${of},1-1/[period])`, { publish: names[i], format: money })).map(
          (series) => ({ ...series, group }),
        ),
      ),
    ),
  ]);
  const [occurrence, aggregate] = curves.map(({ group, names }) => ({
    type: 'line' as const,
    title: group,
    xAxis: { title: 'Return period, in years', max: 200 },
    yAxis: { format: '#,##0' },
    series: sides.map((name, i) => ({ name, x: 'period', y: names[i] })),
  }));
  sheet.charts(occurrence, aggregate);
}

function thisYear(sheet: SheetBuilder): void {
  sheet.section('One year');
  sheet.columns([
    data('From the same claims', [...NAMES, 'Gross', 'Net']),
    calculated('', `DFA.REINSURE(${PROGRAMME},${SOURCES})`, {
      name: 'year',
      parts: ['Loss', 'Largest occurrence', 'Occurrences', ...LINES],
      spills: 'whole',
      format: money,
    }),
  ]);
  sheet.columns([
    treaties,
    calculated('Recovery', '[year:Loss]', { publish: 'Recovery', format: money }),
    calculated('Reinstated, of the premium', `DFA.REINSTATEMENTS(${PROGRAMME},Recovery)`, {
      name: 'reinstated',
      spills: 'whole',
      format: percent,
    }),
    calculated('', `DFA.TREATYACCOUNT(${PROGRAMME},Recovery,TreatyPremium)`, {
      name: 'account',
      parts: ['Reinstatement premium', 'Commission', 'Profit commission', 'Lost to default', 'Reinsurer’s result'],
      spills: 'whole',
      format: money,
    }),
  ]);
  sheet.columns([
    treaties,
    calculated('Reinsurer’s deficit', 'MAX(0,-[account:Reinsurer’s result])', { name: 'shortfall', format: money }),
    calculated('Cost to us', '[account:Reinsurer’s result]+[account:Lost to default]', {
      name: 'outlay',
      format: money,
    }),
    calculated('Our net deficit without it', 'NetDeficit-[outlay]', { name: 'without', format: money }),
  ]);
  const both = (of: string, formula: (side: string) => string): Entry[] =>
    ['Gross', 'Net'].map((side) => ({ publish: side + of, formula: formula(side) }));
  const deficit = (side: string): string =>
    side === 'Gross' ? 'GrossLoss+SUMPRODUCT(Premium,ExpenseRatio)-SUM(Premium)' : 'GrossDeficit+SUM([outlay:all])';
  const cellOf = (side: string, column: number): string =>
    `INDEX([year:all],${TREATIES.length + (side === 'Gross' ? 1 : 2)},${column})`;
  sheet.rows(
    ['Gross', 'Net'],
    [
      data(
        'Losses',
        both('Loss', (side) => output(cellOf(side, 1), `${side} losses`, 'upper')),
        { format: money },
      ),
      data(
        'Largest occurrence',
        both('Largest', (side) => cellOf(side, 2)),
        { format: money },
      ),
      data(
        'Underwriting deficit',
        both('Deficit', (side) => output(deficit(side), `${side} underwriting deficit`, 'upper')),
        { format: money, look: 'key' },
      ),
    ],
  );
}

function results(): SheetBuilder {
  const sheet = new SheetBuilder(RESULTS_SHEET, {
    title: 'A reinsurance programme',
    subtitle:
      'What does each treaty cost, and how much capital does it save? Change any blue cell, here or on the Treaties sheet. Amounts are in thousands.',
  });
  for (const section of [verdict, overAllYears, exceedance, business, catastrophes, thisYear]) section(sheet);
  sheet.section('Notes');
  for (const note of [
    'Every input is illustrative. The make-up of attritional, large and catastrophe losses follows Burkett, McIntyre and Sonlin (2001), who do not publish their large-loss and catastrophe parameters.',
    'Catastrophes follow Ahlgrim, D’Arcy and Gorvett. They spread an event by a matrix that they do not print; it is read here as fixed shares of the industry’s loss.',
    'A treaty’s saving is the rise in capital if its cash flows alone are taken away, with the other recoveries unchanged. The savings need not add up to that of the whole programme.',
    'The expected reinsurer deficit is the mean of the reinsurer’s loss, where it makes one, over its mean premium. Nothing is discounted. Defaults are independent of the losses.',
  ])
    sheet.note(note);
  return sheet;
}

export const programme: Exemplar = {
  name: 'reinsurance-programme',
  group: 'reinsurance',
  title: 'A reinsurance programme',
  paper: 'After Burkett, McIntyre and Sonlin (2001), Reinsurance and Asset Allocation',
  question: 'What does each treaty cost, and how much capital does it save?',
  build: () => plansOf([results(), treatySheet()]),
};
