import { FORMATS } from '../../sheets/houseStyle';
import { calculated, data, input } from '../../sheets/series';
import type { SheetBuilder } from '../../sheets/sheetBuilder';

const { money, percent, share, decimal, factor, probability } = FORMATS;

export const LINES = ['Home', 'Liability', 'Motor'];
const STATES = ['Florida', 'Texas', 'Carolinas', 'Midwest'];

const EVENT_TABLE = 'EventRate,EventMean,EventSd';
const largeClaims = (line: string): string =>
  `"claims","${line}",[largeCount:${line}],"singlepareto",[shape:${line}],[threshold:${line}],"limit",[policyLimit:${line}]`;

/** The arguments of DFA.REINSURE that describe the year's losses. */
export const SOURCES = [
  '"annual",LineName,Attritional',
  ...LINES.slice(0, 2).map(largeClaims),
  `"event table",LineName,${EVENT_TABLE}`,
].join();

export function business(sheet: SheetBuilder): void {
  sheet.section('The business');
  sheet.rows(LINES, [
    data('Name in the treaties', LINES, { publish: 'LineName' }),
    input('Premium', [120_000, 80_000, { value: 100_000, publish: 'MotorPremium' }], {
      publish: 'Premium',
      format: money,
    }),
    input('Expense ratio', [0.3, 0.27, 0.25], { publish: 'ExpenseRatio', format: percent }),
    input('Attritional loss ratio, mean', [0.4, 0.52, 0.67], { publish: 'MeanRatio', format: percent }),
    input('Its standard deviation', [0.04, 0.07, 0.05], { publish: 'RatioSd', format: percent }),
    input('Large claims a year, mean', [7, 4], { name: 'frequency', format: decimal }),
    input('Contagion of their count', [0.05, 0.1], { name: 'contagion', format: factor }),
    input('Least large claim', [1000, 1000], { name: 'threshold', format: money }),
    input('Pareto shape', [1.6, 1.3], { name: 'shape', format: decimal }),
    input('Policy limit', [10_000, 20_000], { name: 'policyLimit', format: money }),
  ]);
  sheet.rows(
    LINES,
    [
      input(
        '',
        [
          [1, 0.2, 0.3],
          [null, 1, 0.4],
          [null, null, 1],
        ],
        { publish: 'Correlation', parts: LINES, format: decimal },
      ),
    ],
    'Correlation of attritional losses',
  );
  sheet.rows(
    LINES,
    [
      calculated('Percentile of attritional losses', 'DFA.COPULA(Correlation)', {
        name: 'percentile',
        spills: 'whole',
        format: percent,
      }),
      calculated('Attritional losses', '[Premium]*DFA.LOGNORMAL([MeanRatio],[RatioSd],[percentile])', {
        publish: 'Attritional',
        format: money,
      }),
      calculated('Large claims', Array(2).fill('DFA.CLAIMCOUNT([frequency],[contagion])'), {
        name: 'largeCount',
        format: FORMATS.count,
      }),
    ],
    'This year',
  );
}

export function catastrophes(sheet: SheetBuilder): void {
  const focus = data('Focal state', STATES);
  sheet.section('Catastrophes');
  sheet.list([input('Industry catastrophes a year', 3, { publish: 'CatFrequency', format: decimal })]);
  sheet.columns([
    focus,
    input('Chance of being the focus', [0.2, 0.25, 0.15, 0.4], { publish: 'FocalChance', format: percent }),
    input('Industry loss, mean', [1_500_000, 700_000, 600_000, 250_000], { publish: 'IndustryMean', format: money }),
    input('Its standard deviation', [4_000_000, 1_500_000, 1_400_000, 350_000], {
      publish: 'IndustrySd',
      format: money,
    }),
    input(
      'Share of it that falls in',
      [
        [0.85, 0.03, 0.12, 0],
        [0.05, 0.85, 0, 0.1],
        [0.15, 0, 0.8, 0.05],
        [0, 0.1, 0.05, 0.85],
      ],
      { publish: 'Spread', parts: STATES, format: percent },
    ),
  ]);
  sheet.columns([
    data('State', STATES),
    input(
      'Our share of the industry’s loss',
      [
        [0.004, 0, 0.0004],
        [0.005, 0, 0.0008],
        [0.006, 0, 0.0006],
        [0.005, 0, 0.001],
      ],
      { publish: 'MarketShare', parts: LINES, format: share },
    ),
  ]);
  const table = 'DFA.FOCALEVENTS(CatFrequency,FocalChance,IndustryMean,IndustrySd,Spread,MarketShare)';
  sheet.columns([
    data('Our event loss table', STATES),
    calculated('Events a year', `INDEX(${table},0,1)`, { publish: 'EventRate', spills: 'whole', format: decimal }),
    calculated('Standard deviation', `INDEX(${table},0,2)`, { publish: 'EventSd', spills: 'whole', format: money }),
    calculated('Mean loss', `DROP(${table},0,2)`, {
      publish: 'EventMean',
      parts: LINES,
      spills: 'whole',
      format: money,
    }),
  ]);
  const chanceAbove = (curve: string): string => `DFA.EXCEEDANCE([catAmount],"${curve}",${EVENT_TABLE})`;
  sheet.rows(
    ['Low', 'Middle', 'High'],
    [
      input('Gross catastrophe loss', [10_000, 30_000, 100_000], { name: 'catAmount', format: money }),
      calculated('That one event is above it', chanceAbove('occurrence'), {
        publish: 'OccurrenceChance',
        format: probability,
      }),
      calculated('That the year’s events are', chanceAbove('aggregate'), {
        publish: 'AggregateChance',
        format: probability,
      }),
    ],
    'Exact chances',
  );
}
