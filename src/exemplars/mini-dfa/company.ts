import { FORMATS } from '../../sheets/houseStyle';
import { calculated, input, output } from '../../sheets/series';
import { SheetBuilder } from '../../sheets/sheetBuilder';
import { treatyPrice, treatyTerms } from './treaty';

const { money, percent, factor, decimal } = FORMATS;
const LINES = ['Line A', 'Line B'];

/** One business alternative. */
export interface Company {
  readonly sheet: string;
  readonly question: string;
  readonly surplus?: number;
  /** Each line's volume, as a multiple of the basic one. */
  readonly volumes?: readonly number[];
  readonly isReinsured?: boolean;
  /** Whether the ending surplus and the return are outputs, besides the incomes. */
  readonly marksSurplus?: boolean;
  /** The sheet that makes the draws, if several share them. */
  readonly drawnOn?: string;
}

export const partsOf = ({ isReinsured }: Pick<Company, 'isReinsured'>): string[] => [
  ...LINES,
  'Investment',
  ...(isReinsured ? ['Reinsurance'] : []),
];

function assumptions(sheet: SheetBuilder, { volumes, surplus = 9_000_000, isReinsured }: Company): void {
  const basic = volumes ? 'Basic' : '';
  const atVolume = volumes ? ' at basic volume' : '';
  sheet.section('Assumptions');
  sheet.rows(LINES, [
    input(`Mean loss${atVolume}`, [10_000_000, 8_000_000], { publish: `${basic}MeanLoss`, format: money }),
    input(`Standard deviation${atVolume}`, [1_000_000, 2_000_000], { publish: `${basic}LossSd`, format: money }),
    input('Premium margin over mean loss', 0.05, { publish: 'Margin', format: percent }),
    ...(volumes
      ? [
          input('Volume, as a multiple of basic', volumes, { publish: 'Volume', format: decimal }),
          calculated('Mean loss', '[BasicMeanLoss]*[Volume]', { publish: 'MeanLoss', format: money }),
          calculated('Standard deviation', '[BasicLossSd]*SQRT([Volume])', { publish: 'LossSd', format: money }),
        ]
      : []),
    calculated('Premium', '[MeanLoss]*(1+[Margin])', { publish: 'Premium', format: money }),
  ]);
  sheet.list([
    input('Correlation of the lines', 0.25, {
      publish: 'Correlation',
      format: decimal,
      note: 'Of the logs of the losses.',
    }),
    input('Starting surplus', surplus, { publish: 'Surplus', format: money }),
    input('Mean yield on surplus', 0.04, { publish: 'MeanYield', format: percent }),
    input('Standard deviation of yield', 0.1, { publish: 'YieldSd', format: percent }),
    ...(isReinsured ? treatyTerms : []),
  ]);
}

export function sharedDraws(sheet: SheetBuilder): void {
  const draw = 'DFA.UNIFORM(0,1)';
  sheet.section('The draws that every sheet uses, so that their comparisons are paired');
  sheet.rows(LINES, [
    calculated('Independent draws for the losses', [draw, draw], { publish: 'LossDraws', format: factor }),
  ]);
  sheet.list([calculated('Draw for the yield', draw, { publish: 'YieldDraw', format: factor })]);
}

function oneYear(sheet: SheetBuilder, company: Company): void {
  const parts = partsOf(company);
  const underwriting = '[Premium]-[Loss]';
  const incomes = [underwriting, underwriting, 'Surplus*Yield', 'Recovery-TreatyPrice'];
  const means = ['[Premium]-[MeanLoss]', '[Premium]-[MeanLoss]', 'Surplus*MeanYield', 'MeanRecovery-TreatyPrice'];
  const marked = (formula: string, name: string): string =>
    company.marksSurplus ? output(formula, name, 'lower') : formula;
  const correlations = [
    [1, 'Correlation'],
    ['Correlation', 1],
  ];
  const { drawnOn } = company;
  sheet.section('One random year (F9 draws another)');
  const shared = drawnOn === company.sheet ? '' : `${drawnOn}!`;
  const copula = drawnOn ? `DFA.COPULA(Correlations,,,,${shared}LossDraws)` : 'DFA.COPULA(Correlations)';
  const yielded = `DFA.LOGNORMAL(1+MeanYield,YieldSd${drawnOn ? `,${shared}YieldDraw` : ''})-1`;
  sheet.rows(LINES, [
    calculated('Correlation', correlations, { publish: 'Correlations', parts: LINES, format: decimal }),
    calculated('Percentile drawn', copula, { publish: 'Draws', spills: 'whole', format: factor }),
    calculated('Loss', 'DFA.LOGNORMAL([MeanLoss],[LossSd],[Draws])', { publish: 'Loss', format: money }),
  ]);
  sheet.list([
    calculated('Yield on surplus', yielded, { publish: 'Yield', format: percent }),
    ...(company.isReinsured
      ? [calculated('Recovery', 'MIN(Limit,MAX(0,[Loss:Line B]-Attachment))', { publish: 'Recovery', format: money })]
      : []),
  ]);
  sheet.rows(parts, [
    calculated(
      'Income',
      parts.map((part, i) => output(incomes[i], part, 'lower')),
      { publish: 'Income', total: output('SUM(Income)', 'Total income', 'lower'), format: money, look: 'key' },
    ),
    calculated('Mean income, exact', means.slice(0, parts.length), {
      publish: 'MeanIncome',
      total: 'SUM(MeanIncome)',
      format: money,
    }),
  ]);
  sheet.list([
    calculated('Ending surplus', marked('Surplus+TotalIncome', 'Ending surplus'), {
      publish: 'EndingSurplus',
      format: money,
    }),
    calculated('Return on surplus', marked('TotalIncome/Surplus', 'Return on surplus'), {
      publish: 'ReturnOnSurplus',
      format: percent,
    }),
  ]);
}

/** The inputs and the formulas of one year, which every sheet starts with. */
export function companySheet(company: Company): SheetBuilder {
  const sheet = new SheetBuilder(company.sheet, {
    title: `Mini DFA: ${company.sheet}`,
    subtitle: `${company.question} Change any blue cell, then Simulate. Cream cells are the figures that Kreps (2005) prints for the original inputs.`,
    columns: 10,
    labelWidth: 36,
  });
  assumptions(sheet, company);
  oneYear(sheet, company);
  if (company.isReinsured) treatyPrice(sheet);
  return sheet;
}
