import { comparison } from '../../sheets/comparison';
import { FORMATS } from '../../sheets/houseStyle';
import { calculated, data, input, output } from '../../sheets/series';
import { SheetBuilder } from '../../sheets/sheetBuilder';
import { withNotes } from '../../sheets/withNotes';
import { withPrinted } from '../withPrinted';

const { money, percent, decimal, year } = FORMATS;
const YEARS = [1, 2, 3, 4];
const RESULTS = ['Cash paid', 'Reserve held at the end', 'Charge to income', 'Cost of unexpected inflation'];

const runOff = (deficiency: string, inflation: string): string =>
  `DFA.RUNOFF(Held,Payout,${deficiency},Recognition,ExpectedInflation,${inflation})`;

function workedRunOff(sheet: SheetBuilder): void {
  const printed = [
    [22500, 22500, 23592, 23804],
    [72500, 45000, 22500, 0],
    [-5000, -5000, 643, 1304],
    [0, 0, 643, 1304],
  ];
  const names = ['Cash', 'ClosingReserve', 'Charge', 'InflationCost'];
  sheet.section('How do a redundancy and inflation reach cash and income? (Exhibit 2)');
  sheet.list([
    input('Reserve held', 100000, { publish: 'Held', format: money }),
    input('Deficiency', -10000, { publish: 'Deficiency', format: money, note: 'Negative for a redundancy.' }),
  ]);
  sheet.rows(
    YEARS,
    [
      input('Share paid', [0.25, 0.25, 0.25, 0.25], { publish: 'Payout', format: percent }),
      input('Share of the deficiency booked', [0.5, 0.5, 0, 0], { publish: 'Recognition', format: percent }),
      input('Inflation that the reserve allows for', [0.05, 0.05, 0.05, 0.05], {
        publish: 'ExpectedInflation',
        format: percent,
      }),
      input('Inflation that comes', [0.05, 0.05, 0.08, 0.08], { publish: 'ActualInflation', format: percent }),
      ...RESULTS.flatMap((label, i) =>
        withPrinted(
          calculated(label, `INDEX(${runOff('Deficiency', 'ActualInflation')},${i + 1},0)`, {
            publish: names[i],
            spills: 'whole',
            format: money,
            look: 'key',
          }),
          printed[i],
        ),
      ),
    ],
    'Year',
  );
}

function randomRunOff(sheet: SheetBuilder): void {
  sheet.section('The same reserve, at random (illustrative)');
  sheet.list([
    input('Lowest reserve needed', 80000, { publish: 'Lowest', format: money, note: 'The paper’s range.' }),
    input('Highest reserve needed', 105000, {
      publish: 'Highest',
      format: money,
      note: 'The reserve held is taken as the most likely.',
    }),
    input('Speed at which inflation reverts', 0.4, {
      publish: 'Speed',
      format: decimal,
      note: 'Illustrative. It reverts to the first year’s allowance.',
    }),
    input('Its volatility', 0.02, { publish: 'Volatility', format: percent, note: 'Illustrative.' }),
    calculated('Deficiency drawn', 'DFA.TRIANGULAR(Lowest,Held,Highest)-Held', {
      publish: 'DrawnDeficiency',
      format: money,
    }),
  ]);
  const allowance = '[ExpectedInflation:1]';
  sheet.rows(
    YEARS,
    [
      calculated('Inflation drawn', `DFA.MEANREVERTING(${allowance},${allowance},Speed,Volatility,${YEARS.length})`, {
        publish: 'DrawnInflation',
        spills: 'whole',
        format: percent,
      }),
      calculated('', runOff('DrawnDeficiency', 'DrawnInflation'), {
        publish: 'Drawn',
        parts: RESULTS,
        spills: 'whole',
        format: money,
      }),
    ],
    'One trial (F9 draws another)',
  );
  sheet.list([
    calculated('Cash paid in all', output('SUM(INDEX(Drawn,1,0))', 'Cash paid in all', 'upper'), {
      publish: 'AllCash',
      format: money,
    }),
  ]);
  comparison(sheet, '', [
    { label: 'Mean cash paid in all', name: 'MeanCash', formula: 'DFA.MEAN(AllCash)', format: money },
    { label: 'Its 99th percentile', name: 'HighCash', formula: 'DFA.VAR(AllCash,0.99)', format: money },
    {
      label: 'Chance that the reserve falls short',
      name: 'Shortfall',
      formula: '1-DFA.PROB(AllCash,Held)',
      format: percent,
    },
  ]);
}

function timing(sheet: SheetBuilder): void {
  const pattern = [0.669, 0.236, 0.029, 0.023, 0.017, 0.012, 0.005, 0.004, 0.002, 0.001, 0.001, 0.001];
  const nextYear = (shocks: string): string => `INDEX(DFA.PAYOUT(Reserves,Ages,Pattern${shocks}),0,1)`;
  const options = { spills: 'whole', format: money, look: 'key' } as const;
  sheet.section('How does a shock to the pattern move next year’s payments? (Exhibit 4)');
  sheet.columns([
    data(
      'Homeowners, year of development',
      pattern.map((_, i) => i + 1),
      { format: year },
    ),
    input('Share paid', pattern, { publish: 'Pattern', format: percent }),
    input(
      'Shock',
      pattern.map((_, i) => [0.038, -0.036, 0.008, -0.001, -0.001][i] ?? 0),
      { publish: 'Shocks', format: percent },
    ),
  ]);
  sheet.columns([
    data('Accident year', [1995, 1994, 1993, 1992, 1991], { format: year }),
    input('Years done', [1, 2, 3, 4, 5], { publish: 'Ages', format: year }),
    input('Reserve', [4862, 1367, 628, 470, 287], { publish: 'Reserves', format: money }),
    ...withPrinted(
      calculated('Paid', nextYear(''), { ...options, publish: 'BasePaid', group: 'On the pattern' }),
      [3467, 417, 219, 186, 132],
    ),
    ...withPrinted(
      calculated('Paid', nextYear(',Shocks'), { ...options, publish: 'ShockedPaid', group: 'With the shocks' }),
      [3230, 501, 216, 179, 132],
    ),
  ]);
}

export function reserveSheet(): SheetBuilder {
  const sheet = new SheetBuilder('Run-off', {
    title: 'The parts of a corporate model: reserves',
    subtitle:
      'The worked exhibits of Kirschner and Scheel (1997), with live formulas. Change any blue cell. Cream cells are what the paper prints.',
    columns: 6,
  });
  for (const section of [workedRunOff, randomRunOff, timing]) section(sheet);
  withNotes(sheet, [
    'The exhibits are from “Specifying the Functional Parameters of a Corporate Financial Model for Dynamic Financial Analysis”. Its five-year projection of the industry cannot be rebuilt, since its plans, yields and strategy are not printed.',
    'Cash in year 3 is printed as 23,592. The exhibit’s own formula gives 22,500 + 643 = 23,143. Unexpected inflation reaches income as it is paid, and never restates the reserve.',
    'The paper gives a range for the reserve but no distribution, and no equation for its economy. The random section is therefore an illustration. It does not say what a negative share of a pattern means; here a share stops at 0.',
  ]);
  return sheet;
}
