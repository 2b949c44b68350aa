import { PARAMETER_TABLE } from '../../functions/dfa/economy/generator';
import { comparison } from '../../sheets/comparison';
import { FORMATS } from '../../sheets/houseStyle';
import { calculated, data, errorsOf, input, output, published, type Series } from '../../sheets/series';
import { type Chart, plansOf, SheetBuilder } from '../../sheets/sheetBuilder';
import { withNotes } from '../../sheets/withNotes';
import type { Exemplar } from '../exemplar';
import { OPENING_CURVE, TABLE_1, TABLE_2 } from './scenarioFigures';

const { percent, share, factor, year } = FORMATS;
const YEARS = Array.from({ length: 50 }, (_, i) => i + 1);
const FAN_YEARS = [1, 2, 3, 5, 7, 10, 15, 20, 30, 40, 50];
const TERMS = { '1 month': 1 / 12, '1 year': 1, '10 years': 10 };
const OWN_PATHS = ['inflation', 'nominal rate', 'large stocks', 'small stocks'];

const titled = (name: string): string => name[0].toUpperCase() + name.slice(1);

/** What the generator is asked for. The paper's tables have the first fourteen. */
const SERIES: readonly { label: string; name: string; term: number | null }[] = [
  ...Object.entries(TERMS).flatMap(([length, term]) =>
    ['expected inflation', 'nominal rate', 'real rate'].map((name) => ({
      label: `${titled(name)}, ${length}`,
      name,
      term,
    })),
  ),
  ...['large stocks', 'small stocks', 'dividend yield', 'unemployment', 'property', 'inflation', 'cash'].map(
    (name) => ({
      label: titled(name),
      name,
      term: null,
    }),
  ),
  { label: 'Nominal rate, 3 months', name: 'nominal rate', term: 0.25 },
];
const TABLED = SERIES.slice(0, TABLE_1.length).map(({ label }) => label);
const COMPOUNDED = ['Large stocks', 'Small stocks', 'Property'];
const NUMBERS = TABLED.map((_, i) => String(i + 1));
const NUMBERED = TABLED.map((label, i) => `${i + 1}  ${label}`);

const inYear = (label: string, when: number): string =>
  `INDEX(Paths!Path,${when},${SERIES.findIndex((each) => each.label === label) + 1})`;
const averageTo = (label: string, when: number): string =>
  `INDEX(Paths!Average,${when},${COMPOUNDED.indexOf(label) + 1})`;
/** The paper reports a return as its compound average from today. */
const reported = (label: string, when: number): string =>
  (COMPOUNDED.includes(label) ? averageTo : inYear)(label, when);
const belowDiagonal = (formula: (row: number, column: number) => string): (string | null)[][] =>
  TABLED.map((_, row) => TABLED.map((_, column) => (column < row ? formula(row, column) : null)));

function inputSheet(): SheetBuilder {
  const sheet = new SheetBuilder('Economy', {
    title: 'The economy’s inputs',
    subtitle:
      'These describe mid-2004. “Inferred” is fitted to the paper’s tables; “assumed” is one of several values that fit them.',
    columns: 5,
    labelWidth: 32,
  });
  const formatOf = (name: string): string => (/speed|with|sensitivity/.test(name) ? factor : share);
  sheet.section('Parameters');
  sheet.note(
    'Speeds and volatilities are annual. The regimes of large and small stocks are monthly, in excess of the short rate; “leaving” is the chance of a switch. Property’s start and mean are a quarter’s return. “With” is a correlation of shocks. A floor is a rate, or none.',
  );
  sheet.columns([
    data(
      '',
      PARAMETER_TABLE.map(([name, value]) => [name, { value, look: 'input', format: formatOf(name) } as const]),
      {
        publish: 'Parameters',
        parts: ['Parameter', 'Value'],
      },
    ),
    data(
      'Source',
      PARAMETER_TABLE.map(([, , source]) => source),
      { look: 'note' },
    ),
  ]);
  sheet.section('Series to generate');
  sheet.columns([
    data(
      '',
      SERIES.map(({ name, term }) => [name, { value: term, format: factor }]),
      { publish: 'Wanted', parts: ['Series', 'Term in years'] },
    ),
  ]);
  sheet.section('Your own paths');
  sheet.note(
    'A figure here replaces that year’s draw, and the other series follow it. The nominal rate is the short one. A blank is simulated.',
  );
  sheet.columns([
    data('Year', YEARS, { format: year }),
    input('', {}, { publish: 'OwnPaths', parts: OWN_PATHS.map(titled), format: share }),
  ]);
  return sheet;
}

function pathSheet(): SheetBuilder {
  const sheet = new SheetBuilder('Paths', {
    title: 'One random economy',
    subtitle:
      'F9 draws another. Refer to these cells from a model of your own. Yields are continuously compounded, at the year’s end; stock returns leave out dividends.',
    columns: SERIES.length + COMPOUNDED.length,
    labelWidth: 32,
    columnWidth: 17,
  });
  const own = `HSTACK({"${OWN_PATHS.join('";"')}"},TRANSPOSE(IF(Economy!OwnPaths="","",Economy!OwnPaths)))`;
  sheet.columns([
    data('Year', YEARS, { name: 'years', format: year }),
    calculated('', `TRANSPOSE(DFA.ECONOMY(${YEARS.length},Economy!Wanted,Economy!Parameters,${own}))`, {
      publish: 'Path',
      parts: SERIES.map(({ label }) => label),
      spills: 'whole',
      format: share,
    }),
    calculated(
      'Compound average from today',
      YEARS.map((each) =>
        COMPOUNDED.map((label) =>
          each === 1 ? `[Path:${label}]` : `((1+[Average-1])^[years-1]*(1+[Path:${label}]))^(1/[years])-1`,
        ),
      ),
      { publish: 'Average', parts: COMPOUNDED, format: share },
    ),
  ]);
  sheet.section('The first year, for the report and the correlations');
  sheet.columns([
    data('Series', NUMBERED),
    calculated(
      'Year 1',
      TABLED.map((label) =>
        output(inYear(label, 1), `${label}, year 1`, COMPOUNDED.includes(label) ? 'lower' : 'upper'),
      ),
      { name: 'first', format: share },
    ),
    calculated('Its square', '[first]^2', { name: 'square', format: '0.00000_)' }),
    calculated(
      'Its product with series',
      belowDiagonal(() => '[first]*[first:part]'),
      { name: 'product', parts: NUMBERS, format: '0.00000_)' },
    ),
  ]);
  return sheet;
}

function tableOne(sheet: SheetBuilder): void {
  const statistics: [string, string, (label: string) => string][] = [
    ['Mean, year 1', 'FirstMean', (label) => `DFA.MEAN(${reported(label, 1)})`],
    ['Mean, year 50', 'LastMean', (label) => `DFA.MEAN(${reported(label, 50)})`],
    ...(
      [
        ['1st', 'Low', 0.01],
        ['99th', 'High', 0.99],
      ] as const
    ).map(([place, name, p]): [string, string, (label: string) => string] => [
      `${place} percentile, year 10`,
      name,
      (label) => `DFA.VAR(${(label === 'Property' ? inYear : reported)(label, 10)},${p})`,
    ]),
  ];
  sheet.section('Where does each series go? (Table 1)');
  sheet.columns([
    data('Series', TABLED),
    ...statistics.flatMap(([group, name, formula], i) => {
      const ours = calculated('Model', TABLED.map(formula), { publish: name, group, format: percent, look: 'key' });
      return [
        ours,
        errorsOf(ours, { group, label: 'Std error' }),
        published(
          'Paper',
          TABLE_1.map((row) => row[i]),
          { group, format: percent },
        ),
      ];
    }),
  ]);
  sheet.note('Stocks and property are compound averages from today, but property’s percentiles are of year 10 alone.');
  comparison(sheet, 'Paper', [
    ...Object.entries(TERMS).map(([length], i) => ({
      label: `Nominal yield today, ${length}`,
      name: `Opening${['Month', 'Year', 'Decade'][i]}`,
      formula: `INDEX(DFA.ECONOMY(0,Economy!Wanted,Economy!Parameters),${SERIES.findIndex(({ label }) => label === `Nominal rate, ${length}`) + 1},1)`,
      format: percent,
      isExact: true,
      published: OPENING_CURVE[i],
    })),
    {
      label: '3-month rate at 0 after a year',
      name: 'AtZero',
      formula: `DFA.PROB(${inYear('Nominal rate, 3 months', 1)},0)`,
      format: percent,
      published: 'almost 20%',
    },
  ]);
}

const FANS = [
  { label: 'Nominal rate, 1 month', name: 'short' },
  { label: 'Nominal rate, 10 years', name: 'long' },
  { label: 'Expected inflation, 1 month', name: 'prices' },
  { label: 'Large stocks', name: 'stocks' },
];
const BANDS = [
  { label: '99%', p: 0.99, color: '#56B4E9' },
  { label: '75%', p: 0.75, color: '#0072B2' },
  { label: 'Mean', color: '#D55E00' },
  { label: '25%', p: 0.25, color: '#0072B2' },
  { label: '1%', p: 0.01, color: '#56B4E9' },
];

function fanCharts(sheet: SheetBuilder): void {
  const [a, b, c, d] = FANS.map(({ label, name }): Chart => ({
    type: 'line',
    title: COMPOUNDED.includes(label) ? `${label}, compound average` : label,
    series: BANDS.map((band, i) => ({ name: band.label, x: 'fanYears', y: `${name}${i}`, color: band.color })),
    xAxis: { title: 'Year', min: 0, max: YEARS.length },
    yAxis: { format: '0%' },
  }));
  sheet.charts(a, b);
  sheet.charts(c, d);
}

function fanFigures(sheet: SheetBuilder): void {
  sheet.section('Figures behind the charts');
  sheet.rows([], [data('Year', FAN_YEARS, { name: 'fanYears', format: year, look: 'key' })]);
  for (const { label, name } of FANS) {
    const rows = BANDS.flatMap(({ label: band, p }, i): Series[] => {
      const formulas = FAN_YEARS.map((each) =>
        p ? `DFA.VAR(${reported(label, each)},${p})` : `DFA.MEAN(${reported(label, each)})`,
      );
      const series = calculated(band, formulas, { name: `${name}${i}`, format: percent });
      return [series, errorsOf(series)];
    });
    sheet.rows(FAN_YEARS, rows, label);
  }
}

function correlationSheet(): SheetBuilder {
  const sheet = new SheetBuilder('Correlations', {
    title: 'How do the series move together? (Table 2)',
    subtitle: `After one year. These are results, not the correlations of the shocks. Cream cells are what the paper prints.`,
    columns: TABLED.length + 1,
    labelWidth: 32,
    columnWidth: 9,
  });
  const formulas = belowDiagonal(
    () => 'IF([sd]*[sd:part]>0,(DFA.MEAN([Paths!product])-[mean]*[mean:part])/([sd]*[sd:part]),"fixed")',
  ).map((row) => row.slice(0, -1));
  const ours = calculated('This model', formulas, {
    publish: 'Correlation',
    parts: NUMBERS.slice(0, -1),
    format: factor,
  });
  const labels = data('Series', NUMBERED);
  sheet.columns([labels, ours]);
  sheet.columns([
    labels,
    published(
      'As printed',
      TABLE_2.map((row) => row.slice(0, -1)),
      { parts: ours.parts, format: factor },
    ),
  ]);
  const errors = formulas.map((row) =>
    row.map((formula) => formula && 'IF(ISNUMBER([Correlation]),DFA.STDERR([Correlation]),"")'),
  );
  sheet.columns([labels, { ...errorsOf(ours), contents: calculated('', errors).contents }]);
  const moments = [
    calculated('Mean', 'DFA.MEAN([Paths!first])', { name: 'mean', format: share }),
    // With the divisor n, as the covariances have.
    calculated('Deviation', 'IF(DFA.STDEV([Paths!first])>0,SQRT(DFA.MEAN([Paths!square])-[mean]^2),0)', {
      name: 'sd',
      format: share,
    }),
  ];
  sheet.columns([labels, ...moments.flatMap((series) => [series, errorsOf(series, { label: 'Std error' })])]);
  return sheet;
}

function resultSheet(): SheetBuilder {
  const sheet = new SheetBuilder('Scenarios', {
    title: 'The CAS/SOA economic scenario generator',
    subtitle: `Fifty years of inflation, yield curves, stocks, property and unemployment, month by month. Change any blue cell on Economy, then Simulate. Cream cells are what the paper prints, from 5,000 paths.`,
    columns: 12,
    labelWidth: 32,
    columnWidth: 11,
  });
  tableOne(sheet);
  fanCharts(sheet);
  withNotes(sheet, [
    'The model is from “Modeling Financial Scenarios”, by Ahlgrim, D’Arcy and Gorvett. It is an equilibrium model: today’s curve is a result, and is not fitted to the market.',
    'The paper leaves these unstated, and they are inferred from its tables: which of two inflation volatilities it used; the long real rate’s start; the correlations of shocks; the starts of dividends, property and unemployment. Agreement with those tables is thus partly by construction. Today’s curve was not used in the fit.',
    'Negative nominal yields are raised to 0 at each term, by raising the real yield; the process beneath is untouched. Stocks earn the short rate before that floor, compound as simple monthly returns, and start in each regime with its long-run chance.',
    'The printed unemployment equation, with a sensitivity of −0.72 and a volatility of 0.76%, gives a range of about −2% to 12% in year 10, against the 3.5% to 8.7% printed. The inputs here are refitted to the table.',
    'The links between large stocks, small stocks and dividends cannot be told apart from the tables. Those assumed here give the printed correlations of large stocks with small, and of dividends with inflation and large stocks, but not that of dividends with small stocks.',
  ]);
  sheet.endPrintArea();
  fanFigures(sheet);
  return sheet;
}

export const economicScenarios: Exemplar = {
  name: 'economic-scenarios',
  group: 'economy',
  title: 'Economic scenario generator',
  paper: 'Ahlgrim, D’Arcy and Gorvett (2005), Modeling Financial Scenarios',
  question: 'How far could inflation, yields, stocks and unemployment move, and how much together?',
  build: () => plansOf([resultSheet(), correlationSheet(), inputSheet(), pathSheet()]),
};
