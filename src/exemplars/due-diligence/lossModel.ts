import { comparison } from '../../sheets/comparison';
import { FORMATS } from '../../sheets/houseStyle';
import { calculated, data, input, nameOf, published, type Series } from '../../sheets/series';
import type { SheetBuilder } from '../../sheets/sheetBuilder';
import { EARNED_PREMIUM, FITTED, LINES, PAPER, ULTIMATE_LOSS, YEARS } from './publishedFigures';

const { money, percent, factor, decimal, count } = FORMATS;
const LOGNORMAL_LINES = LINES.slice(0, -1);

/** A series, and beneath it what the paper prints. */
export const withPrinted = (series: Series, figures: readonly (number | null)[], label = PAPER): Series[] => [
  series,
  published(label, figures, { publish: `${nameOf(series)}Published`, format: series.format }),
];

export function history(sheet: SheetBuilder): void {
  sheet.section('Schedule P, net of reinsurance');
  sheet.rows(LINES, [input('Earned premium', EARNED_PREMIUM, { publish: 'Earned', parts: YEARS, format: money })]);
  sheet.rows(LINES, [
    input('Ultimate loss and ALAE', ULTIMATE_LOSS, { publish: 'Ultimate', parts: YEARS, format: money }),
  ]);
  sheet.rows(LINES, [
    calculated('Loss ratio', '[Ultimate]/[Earned]', { publish: 'LossRatio', parts: YEARS, format: percent }),
  ]);
}

export function fittedLines(sheet: SheetBuilder): void {
  const restated = '[LossRatio:parts]*[Premium]';
  const byLine = (home: string, others: string, lines = LINES): string[] =>
    lines.map((_, i) => (i === 0 ? home : others));
  const pairs = LINES.flatMap((_, i) =>
    LINES.slice(0, i).map((_, j) => `CORREL(INDEX(LossRatio,0,${j + 1}),INDEX(LossRatio,0,${i + 1}))`),
  );
  const ofLogs = { format: factor, onArrays: true };
  sheet.section('Next year’s losses, fitted to ten loss ratios');
  sheet.list([
    input('Standard deviation of home, less catastrophes', 9000, {
      publish: 'HomeSd',
      format: money,
      note: 'The paper’s selection.',
    }),
    input('Correlation between lines', 0.25, {
      publish: 'Correlation',
      format: decimal,
      note: 'Of the normals of a Gaussian copula, which the paper leaves unstated.',
    }),
  ]);
  sheet.rows(LINES, [
    calculated('Premium, as in 1999', '[Earned:1999]', { publish: 'Premium', total: 'SUM(Premium)', format: money }),
    ...withPrinted(
      calculated(
        'Mean loss, less catastrophes',
        byLine('AVERAGE([LossRatio:parts])*[Premium]-CatMean', 'AVERAGE([LossRatio:parts])*[Premium]'),
        { publish: 'MeanLoss', total: 'SUM(MeanLoss)', format: money },
      ),
      FITTED.mean,
    ),
    ...withPrinted(
      calculated('Standard deviation', byLine('HomeSd', 'STDEV.S([LossRatio:parts])*[Premium]'), {
        publish: 'LossSd',
        format: money,
      }),
      FITTED.sd,
    ),
    ...withPrinted(
      calculated('Mean of the log', byLine('LN([MeanLoss])-[Sigma]^2/2', `AVERAGE(LN(${restated}))`, LOGNORMAL_LINES), {
        publish: 'Mu',
        ...ofLogs,
      }),
      FITTED.mu,
    ),
    ...withPrinted(
      calculated(
        'Standard deviation of the log',
        byLine('SQRT(LN(1+([LossSd]/[MeanLoss])^2))', `STDEV.S(LN(${restated}))`, LOGNORMAL_LINES),
        { publish: 'Sigma', ...ofLogs },
      ),
      FITTED.sigma,
    ),
  ]);
  comparison(sheet, PAPER, [
    {
      label: 'Average correlation of the loss ratios',
      name: 'AverageCorrelation',
      formula: `AVERAGE(${pairs})`,
      format: factor,
      isExact: true,
      published: 'under 0.25',
    },
  ]);
  sheet.note(
    'The paper does not give its recipe. This one matches its table: each year’s loss ratio times the 1999 premium, with no trend, and then the mean and the n − 1 standard deviation of the logs. The line “Other” is normal.',
  );
}

export function catastrophe(sheet: SheetBuilder): void {
  const spread = 'SQRT(CatScore^2-2*LN(CatHundred/CatMean))';
  sheet.section('Catastrophes: two lognormals have this mean and 1-in-100 loss');
  sheet.list([
    input('Mean catastrophe loss', 25_000, { publish: 'CatMean', format: money }),
    input('1-in-100 catastrophe loss', 160_000, {
      publish: 'CatHundred',
      format: money,
      note: 'Beyond about 15 times the mean, no lognormal fits.',
    }),
    input('Normal score of 99%', 2.33, {
      publish: 'CatScore',
      format: decimal,
      note: 'Inferred: the paper’s figures need it rounded so.',
    }),
    input('Root to use', 1, { publish: 'Root', format: count, note: '1 for the smaller, 2 for the larger.' }),
  ]);
  sheet.columns([
    data('', ['Smaller root', 'Larger root']),
    calculated('Sigma', [`CatScore-${spread}`, `CatScore+${spread}`], { publish: 'CatSigma', format: factor }),
    calculated('Mu', 'LN(CatMean)-[CatSigma]^2/2', { publish: 'CatMu', format: factor }),
    calculated('Std deviation', 'CatMean*SQRT(EXP([CatSigma]^2)-1)', { publish: 'CatSd', format: money }),
    calculated('P(over surplus)', 'DFA.SURVIVAL(Surplus,"lognormalfromlogs",[CatMu],[CatSigma])', {
      publish: 'CatRuin',
      format: FORMATS.probability,
    }),
    published('Sigma', [null, 3.64], { format: factor, group: PAPER }),
    published('Mu', [null, 3.501], { format: factor, group: PAPER }),
  ]);
  sheet.note(
    'The paper prints the larger root. With it a catastrophe alone exceeds the surplus far more often than the paper’s own 0.01% chance of ruin, and simulated means and standard deviations do not settle. So the smaller root is used unless you choose otherwise.',
  );
}

export function randomLosses(sheet: SheetBuilder): void {
  const correlations = LINES.map((_, i) => LINES.map((_, j) => (i === j ? 1 : 'Correlation')));
  const draws = [
    ...LOGNORMAL_LINES.map(() => 'DFA.LOGNORMALFROMLOGS([Mu],[Sigma],[Draws])'),
    'DFA.NORMAL([MeanLoss],[LossSd],[Draws])',
  ];
  sheet.rows(LINES, [
    calculated('Correlation', correlations, { publish: 'Correlations', parts: LINES, format: decimal }),
    calculated('Percentile drawn', 'DFA.COPULA(Correlations)', { publish: 'Draws', spills: 'whole', format: factor }),
    calculated('Loss, less catastrophes', draws, { publish: 'Ordinary', format: money }),
    calculated('Catastrophe', ['DFA.LOGNORMALFROMLOGS(INDEX(CatMu,Root),INDEX(CatSigma,Root))'], {
      publish: 'Catastrophe',
      format: money,
    }),
    calculated(
      'Loss',
      LINES.map((_, i) => (i === 0 ? '[Ordinary]+Catastrophe' : '[Ordinary]')),
      { publish: 'Loss', total: 'SUM(Loss)', format: money },
    ),
    calculated('Underwriting result', '[Premium]*(1-ExpenseRatio)-[Loss]', {
      publish: 'Underwriting',
      total: 'SUM(Underwriting)',
      format: money,
      look: 'key',
    }),
  ]);
}
