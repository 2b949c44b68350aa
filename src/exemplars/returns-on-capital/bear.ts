import { comparison } from '../../sheets/comparison';
import { FORMATS } from '../../sheets/houseStyle';
import { calculated, type Content, errorsOf, input, output, published, type Series } from '../../sheets/series';
import { plansOf, SheetBuilder } from '../../sheets/sheetBuilder';
import { withNotes } from '../../sheets/withNotes';
import type { Exemplar } from '../exemplar';
import { type Example, EXAMPLES } from './examples';

const { money, percent, share, decimal, factor } = FORMATS;
const BEAR = 'Bear (2005)';
const LINES = ['Line 1', 'Line 2', 'Line 3'];

const partsOf = ({ treaty }: Example): string[] => (treaty ? [...LINES, 'Reinsurance'] : LINES);

/** The three lines' cells of a series. */
const gross = (series: string): string => `[${series}:Line 1]:[${series}:Line 3]`;

function assumptions(sheet: SheetBuilder, example: Example): void {
  const { treaty, multiple } = example;
  const row = (
    label: string,
    name: string,
    format: string,
    values: readonly number[],
    ceded?: string | number,
  ): Series => {
    const last: Content = typeof ceded === 'string' ? { formula: ceded, look: 'plain' } : (ceded ?? null);
    return input(label, treaty ? [...values, last] : values, { publish: name, format });
  };
  sheet.section('Assumptions');
  sheet.list([
    input('Capital, as a multiple of XTVAR', multiple, { publish: 'Multiple', format: decimal }),
    input('Level of XTVAR', 0.98, { publish: 'Level', format: percent }),
    input('Correlation of lines 1 and 2', 0.5, {
      publish: 'Correlation',
      format: decimal,
      note: 'Of the logs of the losses.',
    }),
    input('Rental fee on rating-agency capital', 0.1, { publish: 'Fee', format: percent }),
    input('Cost of a unit of capital called', 0.5, {
      publish: 'CallRate',
      format: percent,
      note: 'Illustrative: the paper prints no EVA.',
    }),
    ...(treaty?.terms ?? []),
  ]);
  sheet.rows(partsOf(example), [
    row('Premium', 'Premium', money, [1_250_000, 1_250_000, 1_250_000], `-${treaty?.premium}`),
    row('Expected loss', 'MeanLoss', money, [1_000_000, 1_000_000, 1_000_000], `-${treaty?.meanRecovery}`),
    input('Coefficient of variation', [0.8, 0.2, 0.4], { publish: 'Variation', format: percent }),
    row('Variable expense, or commission', 'Expense', percent, [0.11, 0.12, 0.13], treaty?.commission),
    row('Mean years to settlement', 'Lag', decimal, [1, 5, 10], '[Lag:Line 1]'),
    row('Interest rate', 'Interest', percent, [0.03, 0.04, 0.05], '[Interest:Line 1]'),
    row('Rating-agency charge on premium', 'PremiumCharge', percent, [0.4, 0.4, 0.4], 0.35),
    row('Rating-agency charge on reserves', 'ReserveCharge', percent, [0.25, 0.25, 0.25], 0.2),
  ]);
}

function oneYear(sheet: SheetBuilder, example: Example): void {
  const [parts, pair] = [partsOf(example), LINES.slice(0, 2)];
  const drawn = 'DFA.LOGNORMAL([MeanLoss],[MeanLoss]*[Variation]';
  const losses = [`${drawn},[Draws])`, `${drawn},[Draws])`, `${drawn})`, '-Recovery'];
  sheet.section('One random year (F9 draws another)');
  sheet.rows(pair, [
    calculated(
      'Correlation',
      [
        [1, 'Correlation'],
        ['Correlation', 1],
      ],
      { publish: 'Correlations', parts: pair, format: decimal },
    ),
    calculated('Percentile drawn', 'DFA.COPULA(Correlations)', { publish: 'Draws', spills: 'whole', format: factor }),
  ]);
  sheet.rows(parts, [
    calculated(
      'Loss',
      parts.map((part, i) => output(losses[i], part, 'upper')),
      { publish: 'Loss', total: output('SUM(Loss)', 'Total loss', 'upper'), format: money, look: 'key' },
    ),
  ]);
  sheet.list([
    ...(example.treaty
      ? [calculated('Recovery', example.treaty.recovery, { publish: 'Recovery', format: money })]
      : []),
    calculated('Leverage of a capital call', 'IF(TotalLoss>SUMPRODUCT(Premium,1-Expense),CallRate,0)', {
      publish: 'Leverage',
      format: decimal,
      note: 'Capital is called when losses exceed premium less expense.',
    }),
  ]);
}

const amount = (label: string, name: string, formula: string, options: Partial<Series> = {}): Series =>
  calculated(label, formula, { publish: name, total: `SUM(${name})`, format: money, ...options });

function profits(sheet: SheetBuilder, example: Example): void {
  const decay = 'EXP(-1/[Lag])/(1+[Interest])';
  sheet.section('Profit, and the capital that rating agencies ask for');
  sheet.rows(partsOf(example), [
    amount('Present value of year-end reserves', 'Reserves', `[MeanLoss]*EXP(0.5/[Lag])*${decay}/(1-${decay})`),
    amount('Underwriting return', 'Margin', '[Premium]*(1-[Expense])-[MeanLoss]'),
    amount('Interest on reserves', 'ReserveInterest', '[Interest]*[Reserves]'),
    amount('Profit', 'Profit', '[Margin]+[ReserveInterest]', { look: 'key' }),
    amount('Rating-agency capital for reserves', 'ReserveCapital', '[ReserveCharge]*[Reserves]'),
    amount('Rating-agency capital in all', 'RatingCapital', '[PremiumCharge]*[Premium]+[ReserveCapital]'),
    amount('Expected cost of capital calls', 'CallCost', 'DFA.RISKLOAD([Loss],Leverage)'),
    amount('Economic value added', 'ValueAdded', 'DFA.EVA([Profit],[RatingCapital],Fee,[CallCost])', { look: 'key' }),
  ]);
}

function returns(sheet: SheetBuilder, example: Example, side: 'Gross' | 'Net'): void {
  const printed = example.printed[side]!;
  const [parts, losses] = side === 'Net' ? [partsOf(example), 'Loss'] : [LINES, gross('Loss')];
  const held = `[${side}Capital]`;
  const capital = amount('Allocated capital', `${side}Capital`, `Multiple*DFA.CONTRIBUTIONS(${losses},"xtvar",Level)`, {
    spills: 'whole',
  });
  const ratio = (name: string, formula: string, figure: number): Series[] => {
    const own = `${side}${name}`;
    const total = `SUMPRODUCT(${own},${side}Capital)/Total${side}Capital`;
    const ours = calculated(name, formula, { publish: own, total, format: share, look: 'key' });
    return [
      ours,
      errorsOf(ours, { label: '  standard error', total: `DFA.STDERR(Total${own})` }),
      published(
        `  ${BEAR}`,
        parts.map(() => null),
        { total: figure, format: share },
      ),
    ];
  };
  sheet.section(`Returns, ${side.toLowerCase()} of reinsurance`);
  sheet.rows(parts, [
    capital,
    errorsOf(capital, { label: '  standard error', total: `DFA.STDERR(Total${side}Capital)` }),
    published(`  ${BEAR}`, printed.capital, {
      total: printed.capital.reduce((sum, each) => sum + each),
      format: money,
    }),
    ...ratio('RORAC', `DFA.RORAC([Profit],${held},[Interest])`, printed.rorac),
    ...ratio('RROC', `DFA.RROC([Profit],${held},[RatingCapital],[Interest],Fee)`, printed.rroc),
  ]);
}

function released(sheet: SheetBuilder, { printed }: Example): void {
  sheet.section('The cost of the capital released: worth paying if it is below the gross return');
  comparison(
    sheet,
    BEAR,
    ['RORAC', 'RROC'].map((name, i) => ({
      label: `By ${name}`,
      name: `Released${name}`,
      formula: `DFA.RELEASECOST(TotalGross${name}*TotalGrossCapital,TotalNet${name}*TotalNetCapital,TotalGrossCapital,TotalNetCapital)`,
      format: share,
      published: printed.released?.[i],
    })),
  );
}

function exampleSheet(example: Example): SheetBuilder {
  const sheet = new SheetBuilder(example.sheet, {
    title: `Returns on capital: ${example.sheet}`,
    subtitle: `${example.question} Change any blue cell, then Simulate. Cream cells are the figures that ${BEAR} prints for the original inputs.`,
    columns: 6,
  });
  for (const section of [assumptions, oneYear, profits]) section(sheet, example);
  returns(sheet, example, 'Gross');
  if (example.treaty) {
    returns(sheet, example, 'Net');
    released(sheet, example);
  }
  return withNotes(sheet, [
    'The model is that of Robert Bear’s discussion (2005) of Kreps’s “Riskiness Leverage Models”. Its printed figures come from 100,000 trials, and carry their noise.',
    'The share of losses unpaid at the end of year t is read as exp(−(t − 0.5) / lag), and that reserve is discounted t years. The reserves of all years are summed in closed form.',
    example.treaty
      ? `${example.treaty.note} The treaty is one more line, with a negative loss. It supplies capital, so its return is a cost.`
      : 'The printed capital by line is that of the gross side of the quota share example, which is the same model.',
  ]);
}

export const bear: Exemplar = {
  name: 'returns-on-capital',
  group: 'capital',
  title: 'Returns on capital',
  paper: 'Bear (2005), Discussion of Riskiness Leverage Models',
  question:
    'What does each line earn on its capital, after renting what the rating agencies ask for, and does reinsurance help?',
  build: () => plansOf(EXAMPLES.map(exampleSheet)),
};
