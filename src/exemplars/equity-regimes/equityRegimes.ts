import { companySheets, type ExtraSheet } from '../../models/company/companySheets';
import type { Frame } from '../../models/company/frame';
import type { CompanySpec } from '../../models/company/spec';
import { CHART_COLORS, FORMATS } from '../../sheets/houseStyle';
import { calculated, data, errorsOf, input, published, type Series } from '../../sheets/series';
import { type Chart, SheetBuilder } from '../../sheets/sheetBuilder';
import { withNotes } from '../../sheets/withNotes';
import type { Exemplar } from '../exemplar';
import { withPrinted } from '../withPrinted';
import { COMPANY, MARKETS } from './regimeFigures';

const { money, percent } = FORMATS;
const [BLUE, ORANGE, , , LIGHT_BLUE, RED] = CHART_COLORS;
const STATED = 'Ahlgrim, D’Arcy and Gorvett';
const INFERRED = 'Inferred from their tables';

/** The paper's economy, and an invented company of its size. */
const INSURER: CompanySpec = {
  name: 'An insurer with surplus of 40,000',
  units: 'thousands',
  openingYear: 2002,
  years: 5,
  lines: [
    {
      name: 'All business',
      payout: [0.45, 0.7, 0.83, 0.9, 0.94],
      reserves: [21_000, 11_000, 7000, 4000, 5000],
      Premium: 56_000,
      Unearned: 22_000,
      Growth: 0.04,
      FixedExpenses: 3500,
      Attritional: 0.65,
      AttritionalCv: 0.06,
      CatastropheShare: 1,
      TargetRatio: 0.72,
    },
  ],
  correlation: 0,
  bonds: [
    {
      name: 'Bonds',
      holdings: [2, 5, 8].map((term) => ({ term, par: 27_000, book: 27_000, coupon: 0.04 })),
      Spread: 0.01,
    },
  ],
  stocks: [{ name: 'Stocks', StockValue: 14_000, StockCost: 14_000 }],
  settings: {
    OpeningCash: 5000,
    OpeningReceivable: 10_000,
    StockShare: 0.14,
    CashShare: 0.05,
    OpeningRate: 0.0112,
    LongRunRate: 0.05,
    RateSpeed: 0.25,
    RateVolatility: 0.05,
    TermPremium: 0,
    EquityPremium: 0.085,
    RateSensitivity: -4,
    EquityVolatility: 0.15,
    CatastropheMean: 700,
    CatastropheSd: 3000,
    LargestEvent: 60_000,
    IncomePayout: 0,
    Impairment: 0.9,
    AfterRuin: 'carry on',
  },
  scenarios: [{ name: 'Stock crash', StockShock: -0.4 }],
  sources: {
    usual: 'Illustrative',
    ...Object.fromEntries(
      ['StockShare', 'OpeningRate', 'LongRunRate', 'EquityPremium', 'Impairment'].map((name) => [name, STATED]),
    ),
    ...Object.fromEntries(
      ['RateSpeed', 'RateVolatility', 'RateSensitivity', 'EquityVolatility'].map((name) => [name, INFERRED]),
    ),
  },
};

const RUNS = [
  { name: 'LowLinear', label: 'Few stocks, linear', share: 0.14, model: 'linear', color: LIGHT_BLUE },
  { name: 'LowRegimes', label: 'Few stocks, regimes', share: 0.14, model: 'regime switching', color: ORANGE },
  { name: 'HighLinear', label: 'Many stocks, linear', share: 0.45, model: 'linear', color: BLUE },
  { name: 'HighRegimes', label: 'Many stocks, regimes', share: 0.45, model: 'regime switching', color: RED },
];

const FIGURES: readonly { key: keyof typeof COMPANY; label: string; format: string; formula(year: number): string }[] =
  [
    {
      key: 'Impaired',
      label: 'Chance of impairment',
      format: percent,
      formula: (year) => `DFA.MEAN([Impaired:${year}])`,
    },
    {
      key: 'Scrutiny',
      label: 'Chance of premium above three times surplus',
      format: percent,
      formula: (year) => `1-DFA.PROB([NetLeverage:${year}],3)`,
    },
    { key: 'Mean', label: 'Mean surplus', format: money, formula: (year) => `DFA.MEAN([Surplus:${year}])` },
    {
      key: 'Deviation',
      label: 'Standard deviation of surplus',
      format: money,
      formula: (year) => `DFA.STDEV([Surplus:${year}])`,
    },
    {
      key: 'Low',
      label: '5th percentile of surplus',
      format: money,
      formula: (year) => `DFA.VAR([Surplus:${year}],0.05)`,
    },
  ];

const besidePaper = (ours: Series, printed: readonly number[]): Series[] =>
  withPrinted(ours, printed).toSpliced(1, 0, errorsOf(ours));

function runs(sheet: SheetBuilder): void {
  const heading = (value: string) => ({ value, look: 'heading' }) as const;
  sheet.section('The four runs');
  sheet.list([
    input(
      '',
      [
        [heading('Today'), { formula: '[StockShare]', look: 'plain' }, { formula: '[EquityModel]', look: 'plain' }],
        ...RUNS.map(({ label, share, model }) => [heading(label), share, model]),
      ],
      { publish: 'Runs', parts: ['', 'Share in stocks', 'Model of the market'], format: percent },
    ),
  ]);
}

function answer({ projected }: Frame, sheet: SheetBuilder): void {
  const added = ['Low', 'High'].map((level, i) =>
    calculated(i === 0 ? 'With few stocks' : 'With many stocks', `[${level}RegimesImpaired]-[${level}LinearImpaired]`, {
      publish: `${level}Added`,
      format: percent,
      look: 'key',
    }),
  );
  const chart = (title: string, key: string, format: string): Chart => ({
    type: 'column',
    title,
    series: RUNS.map(({ name, label, color }) => ({ name: label, x: 'years', y: name + key, color })),
    yAxis: { format },
  });
  sheet.section('What do regimes add to the chance of impairment?');
  sheet.rows(
    projected,
    added.flatMap((ours, i) => {
      const [linear, regimes] = COMPANY.Impaired.slice(2 * i);
      const gaps = regimes.map((chance, year) => chance - linear[year]);
      return [ours, errorsOf(ours), published('  from the printed chances', gaps, { format: percent })];
    }),
    'At the end of',
  );
  sheet.charts(chart('Chance of impairment', 'Impaired', '0%'), chart('5th percentile of surplus', 'Low', '#,##0'));
}

const comparedRuns: ExtraSheet = {
  holds: 'Linear against regime-switching stock returns, with few and with many stocks.',
  build(frame) {
    const { projected } = frame;
    const sheet = new SheetBuilder('Equity models', {
      title: 'Does the model of the stock market matter?',
      subtitle:
        'One company, run four ways on the same draws, in thousands. Cream cells are what the paper prints for its own company, which it does not describe: compare the direction, not the level.',
      columns: 5,
      labelWidth: 46,
      columnWidth: 21,
    });
    runs(sheet);
    answer(frame, sheet);
    for (const { key, label, format } of FIGURES) {
      sheet.section(label);
      const rows = RUNS.flatMap((run, i) => {
        const formula = `DFA.STRATEGY([today${key}:all],[Runs:all],INDEX([Runs:all],1,${i + 2}))`;
        return besidePaper(
          calculated(run.label, formula, { publish: run.name + key, spills: 'whole', format }),
          COMPANY[key][i],
        );
      });
      sheet.rows(projected, rows, 'At the end of');
    }
    sheet.section('The same figures on today’s inputs');
    const today = FIGURES.map(({ key, label, format, formula }) =>
      calculated(label, projected.map(formula), { name: `today${key}`, format }),
    );
    sheet.rows(
      [],
      [
        data('At the end of', projected, { name: 'years', look: 'heading' }),
        ...today.flatMap((row) => [row, errorsOf(row)]),
      ],
    );
    withNotes(sheet, [
      'The comparison is from “Asset-Liability Modeling for Insurers”, by Ahlgrim, D’Arcy and Gorvett. Of its company it gives only the surplus. The one here is illustrative, with premium and assets of about the size that the paper’s results imply.',
      'Impairment is surplus below 90% of its opening value, at that year’s end. The paper’s “regulatory scrutiny” is inferred to be premium above three times surplus; no surplus at all counts too.',
      'The two models have about the same mean. The regimes have a wider spread as well as a heavier lower tail, and the comparison includes both. Raise the linear model’s volatility to 22% to see the tail alone.',
    ]);
    return sheet;
  },
};

const marketTables: ExtraSheet = {
  holds: 'The short rate and both models of the stock market, beside the paper’s tables.',
  build({ projected }) {
    const sheet = new SheetBuilder('Market tables', {
      title: 'The markets beside the paper’s',
      subtitle: 'The paper has 1,000 paths, so its means of stock returns have a standard error of 0.5 to 0.7 points.',
      columns: 6,
    });
    const statistics = [
      ['Mean', 'DFA.MEAN(#)'],
      ['Standard deviation', 'DFA.STDEV(#)'],
      ...Object.entries({ '1%': 0.01, '5%': 0.05, Median: 0.5, '95%': 0.95, '99%': 0.99 }).map(([label, p]) => [
        label,
        `DFA.VAR(#,${p})`,
      ]),
    ];
    for (const [key, title, series] of [
      ['Linear', 'Stock returns, linear (Table 1)', 'Markets!linear'],
      ['Regime', 'Stock returns, regime switching (Table 1)', 'Draws!regime'],
      ['Rate', 'The short rate (Table 2)', 'ShortRate'],
    ] as const) {
      const rows = statistics.flatMap(([label, formula], i) => {
        const formulas = projected.map((year) => formula.replace('#', `[${series}:${year}]`));
        return besidePaper(
          calculated(label, formulas, { publish: `Market${key}${i + 1}`, format: percent }),
          MARKETS[key][i],
        );
      });
      sheet.section(title);
      sheet.rows(projected, rows);
    }
    withNotes(sheet, [
      'The paper does not give the short rate’s speed and volatility, or the linear model’s volatility and response to the rate. They are inferred from these tables, so the agreement is partly by construction.',
      'Read as total returns, the printed regimes give a mean of 6.5%, against the table’s 10.6%. They are read here as returns beyond the short rate, as the authors’ paper on scenarios has them, and the first month is volatile with its long-run chance. The table’s two rows of kurtosis are evidently exchanged.',
    ]);
    return sheet;
  },
};

export const equityRegimes: Exemplar = {
  name: 'equity-regimes',
  group: 'economy',
  title: 'Linear or regime-switching stocks',
  paper: 'Ahlgrim, D’Arcy and Gorvett, Asset-Liability Modeling for Insurers',
  question: 'How much does a normal model of stock returns understate the chance of impairment?',
  build: () => companySheets(INSURER, [comparedRuns, marketTables]),
};
