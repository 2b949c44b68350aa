import { comparison } from '../../sheets/comparison';
import { FORMATS } from '../../sheets/houseStyle';
import { calculated, data, errorsOf, input, output, published } from '../../sheets/series';
import { plansOf, SheetBuilder } from '../../sheets/sheetBuilder';
import { withNotes } from '../../sheets/withNotes';
import type { Exemplar } from '../exemplar';
import { LINES } from './dfaicTriangles';
import { assetAssumptions, BEST_MIX } from './scheelAssets';
import { ASSETS, PRINTED } from './scheelFigures';

const { money, percent, share, factor, decimal, year } = FORMATS;
const SCHEEL = 'Scheel (2001)';
const TRIANGLES = 'Schedule P';
const YEARS = Array.from({ length: 10 }, (_, i) => i + 1);
const AGES = YEARS.map((each) => String(12 * each));
const ORIGINS = YEARS.map((each) => 1989 + each);
const NAMES = LINES.map(({ name }) => name);

const nameOf = (kind: 'Incurred' | 'Paid', line: string): string =>
  kind + line.replace(/ (.)/g, (_, first) => first.toUpperCase());
const rangeOf = (kind: 'Incurred' | 'Paid', line: string): string => `'${TRIANGLES}'!${nameOf(kind, line)}`;

function triangleSheet(): SheetBuilder {
  const sheet = new SheetBuilder(TRIANGLES, {
    title: 'DFAIC: Schedule P',
    subtitle:
      'Net loss and allocated expense, in $000, from the 2001 CAS call. Some digits of the scanned source were restored from its totals.',
    columns: 10,
    labelWidth: 14,
    columnWidth: 11,
  });
  for (const { name, incurred, paid } of LINES) {
    sheet.section(name);
    for (const [kind, rows] of [
      ['Incurred', incurred],
      ['Paid', paid],
    ] as const) {
      sheet.columns([
        data('Accident year', ORIGINS),
        input(`${kind}, by age in months`, rows, { publish: nameOf(kind, name), parts: AGES, format: money }),
      ]);
    }
  }
  return sheet;
}

function assumptions(sheet: SheetBuilder): void {
  sheet.section('Assumptions');
  sheet.list([
    input('Resample the lines in step', true, { publish: 'InStep', note: 'FALSE gives each line draws of its own.' }),
    input('Spread of a link', 'single', {
      publish: 'Spread',
      note: '"single" draws one year’s link; "average" the mean of a resample.',
    }),
    input('Discount rate', 0.05, { publish: 'Interest', format: percent }),
    input('Percentile of claims', 0.8, { publish: 'ClaimsLevel', format: percent }),
    input('Confidence in that percentile', 0.9, { publish: 'Confidence', format: percent }),
    input('Trials behind that confidence', 3000, {
      publish: 'SampleSize',
      format: FORMATS.count,
      note: 'The paper’s run.',
    }),
    input('Chance that assets reach the target', 0.8, { publish: 'AssetLevel', format: percent }),
  ]);
}

function sufficiency(sheet: SheetBuilder): void {
  const mean = calculated('Mean value of claims left', 'DFA.MEAN([Value])', { publish: 'MeanValue', format: money });
  const level = calculated('Minimum sufficiency level', '[Target]/LowGrowth', {
    publish: 'Sufficiency',
    format: money,
    look: 'key',
  });
  sheet.section('What assets, at the start of each year, will fund the run-off?');
  sheet.list([
    calculated(
      'Percentile, with its margin',
      'ClaimsLevel+NORM.S.INV(Confidence)*SQRT(ClaimsLevel*(1-ClaimsLevel)/SampleSize)',
      { publish: 'TargetLevel', format: share },
    ),
    calculated('Growth of assets in a poor year', 'DFA.VAR(AssetGrowth,1-AssetLevel)', {
      publish: 'LowGrowth',
      format: '0.0000_)',
    }),
  ]);
  sheet.rows(
    YEARS,
    [
      mean,
      calculated('Its standard deviation', 'DFA.STDEV([Value])', { publish: 'ValueDeviation', format: money }),
      calculated('Target at the end of the year', 'DFA.VAR([Value],TargetLevel)', { publish: 'Target', format: money }),
      level,
      errorsOf(level),
      published(`${SCHEEL}, 11 lines: mean`, PRINTED.mean, { format: money }),
      published('  standard deviation', PRINTED.sd, { format: money }),
      published('  target', PRINTED.targets, { name: 'printedTarget', format: money }),
      published('  minimum sufficiency level', PRINTED.levels, { publish: 'PrintedLevel', format: money }),
      calculated(
        'Our level for his target',
        PRINTED.targets.map(() => '[printedTarget]/LowGrowth'),
        { publish: 'LevelForPrinted', format: money },
      ),
    ],
    'Year',
  );
  sheet.charts({
    type: 'column',
    title: 'Claims left, and the assets that fund them ($000)',
    series: [
      { name: 'Mean value at the end of the year', x: 'years', y: 'MeanValue' },
      { name: 'Minimum sufficiency level at its start', x: 'years', y: 'Sufficiency' },
    ],
    yAxis: { format: '#,##0' },
  });
}

function byLine(sheet: SheetBuilder): void {
  const shares = calculated('Share of XTVAR', 'DFA.ALLOCATE(LineValue,"xtvar",ClaimsLevel)', {
    publish: 'Share',
    spills: 'whole',
    format: percent,
    look: 'key',
  });
  const each = (formula: (line: string) => string): string[] => NAMES.map(formula);
  sheet.section('Which lines make the risk?');
  sheet.rows(NAMES, [
    calculated(
      'Held reserve',
      each(
        (line) =>
          `INDEX(DFA.CHAINLADDER(${rangeOf('Incurred', line)},"cumulative"),11,1)-INDEX(DFA.CHAINLADDER(${rangeOf('Paid', line)}),11,1)`,
      ),
      { publish: 'Held', total: 'SUM(Held)', format: money },
    ),
    calculated('Mean value in year 1', 'DFA.MEAN([LineValue])', {
      publish: 'LineMean',
      total: 'SUM(LineMean)',
      format: money,
    }),
    calculated('Standard deviation', 'DFA.STDEV([LineValue])', {
      publish: 'LineDeviation',
      total: 'DFA.STDEV(TotalLineValue)',
      format: money,
    }),
    shares,
    errorsOf(shares),
    calculated(
      'First link, all years',
      each((line) => `INDEX(DFA.LINKFACTORS(${rangeOf('Incurred', line)},"cumulative","simple"),1)`),
      { publish: 'FirstLink', format: '0.0000_)' },
    ),
    published(
      `  ${SCHEEL}`,
      LINES.map(({ firstLink }) => firstLink),
      { format: '0.0000_)' },
    ),
  ]);
  comparison(sheet, SCHEEL, [
    {
      label: 'Deviation over that if independent',
      name: 'Dependence',
      formula: 'TotalLineDeviation/SQRT(SUMSQ(LineDeviation))',
      format: decimal,
    },
  ]);
}

function oneTrial(sheet: SheetBuilder): void {
  // Scaled so that the first age never draws its first origin.
  const draws = 'LET(u,RANDARRAY(10,10),IF(SEQUENCE(1,10)=1,(1+8*u)/9,u))';
  const runOff = (line: string): string =>
    `DFA.RESAMPLEDRUNOFF(${rangeOf('Incurred', line)},${rangeOf('Paid', line)},"cumulative",IF(InStep,Draws,${draws}),Spread)`;
  const paid = (line: number): string => `Line${line}Paid`;
  sheet.section('One random run-off (F9 draws another)');
  sheet.rows(YEARS, [
    data('Future year', YEARS, { name: 'years', format: year }),
    ...NAMES.map((line, i) => calculated(line, runOff(line), { publish: paid(i + 1), spills: 'whole', format: money })),
    calculated('Paid, at the end of the year', `SUM([${paid(1)}]:[${paid(NAMES.length)}])`, {
      publish: 'Paid',
      format: money,
      look: 'total',
    }),
    calculated(
      'Value of that and all later payments',
      YEARS.map((each) => (each < YEARS.length ? '[Paid]+[Value+1]/(1+Interest)' : '[Paid]')),
      { publish: 'Value', format: money },
    ),
  ]);
  sheet.rows(NAMES, [
    calculated(
      'Value in year 1',
      NAMES.map((line, i) => output(`NPV(Interest,${paid(i + 1)})*(1+Interest)`, line, 'upper')),
      { publish: 'LineValue', total: output('SUM(LineValue)', 'All lines', 'upper'), format: money },
    ),
  ]);
  sheet.rows(
    AGES,
    [calculated('Draw', draws, { publish: 'Draws', parts: YEARS.map(String), spills: 'whole', format: factor })],
    'Age',
  );
}

function assets(sheet: SheetBuilder): void {
  sheet.section('Assets');
  sheet.rows(ASSETS.names, [
    input('Weight', BEST_MIX, { publish: 'Weight', format: percent }),
    ...assetAssumptions(),
    calculated('Percentile drawn', 'DFA.COPULA(Correlations)', {
      publish: 'AssetDraws',
      spills: 'whole',
      format: factor,
    }),
    calculated('Growth of 1', 'DFA.LOGNORMAL(1+[MeanReturn],[Volatility],[AssetDraws])', {
      publish: 'Grown',
      format: factor,
    }),
  ]);
  sheet.list([
    calculated('Growth of the mix', 'SUMPRODUCT(Weight,Grown)/SUM(Weight)', { publish: 'AssetGrowth', format: factor }),
  ]);
}

function modelSheet(): SheetBuilder {
  const sheet = new SheetBuilder('Sufficiency', {
    title: 'Bootstrapped reserves and sufficiency levels',
    subtitle: `Five of DFAIC’s lines, resampled in step, in $000. Change any blue cell, then Simulate. Cream cells are what ${SCHEEL} prints.`,
    columns: 10,
    labelWidth: 40,
    columnWidth: 17,
  });
  for (const section of [assumptions, sufficiency, byLine, oneTrial, assets]) section(sheet);
  return withNotes(sheet, [
    'The model is William Scheel’s, from “Reserve Estimates Using Bootstrapped Statutory Loss Information”. He runs eleven lines, whose cleaned data are not printed. These are the five whose triangles are complete and free of zeros, so their amounts are smaller than his, and are not a reproduction.',
    'The paper fits a multivariate normal to its resampled links. Here the resamples are used as they are, which keeps the same dependence and cannot give a negative link. Its printed deviations are those of one year’s link, not of a resample’s mean, so "single" is the default.',
    'The paper leaves these unstated. One link serves every accident year at an age. Link and paid share come from the same draw, and a payment may be negative. What is unpaid at 120 months is paid in the year after. Years before 1990 are left out. The last two ages are resampled like the others.',
    'The 1990 incurred amounts at 12 months are faulty in the source, so that link is never drawn. It stays in “First link, all years”, for comparison; for short tail the paper evidently used another figure. Special liability differs by a digit restored in 1996.',
    'Annual returns are lognormal, with the printed moments; the printed correlations are taken as those of their logs. The paper’s text gives an asset level of 90%, but its table fits 80%. Its mixes are local optima. The weights here are the best under a normal approximation, and serve every year.',
  ]);
}

export const scheel: Exemplar = {
  name: 'reserve-sufficiency',
  group: 'reserves',
  title: 'Reserve sufficiency',
  paper: 'Scheel (2001), Reserve Estimates Using Bootstrapped Statutory Loss Information',
  question: 'From Schedule P alone, what assets will fund the run-off of several dependent lines?',
  build: () => plansOf([modelSheet(), triangleSheet()]),
};
