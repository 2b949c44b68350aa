import { type ComparedFigure, comparison } from '../../sheets/comparison';
import { decisionRow } from '../../sheets/decisionRow';
import { FORMATS } from '../../sheets/houseStyle';
import {
  calculated,
  data,
  errorsOf,
  input,
  type Name,
  naming,
  output,
  published,
  type Series,
} from '../../sheets/series';
import { plansOf, SheetBuilder } from '../../sheets/sheetBuilder';
import { withNotes } from '../../sheets/withNotes';
import { OPTIMISER_HEADINGS, TABLE_NAMES, TODAY } from '../../workbook/decisionTables';
import type { Exemplar } from '../exemplar';
import { assetAssumptions, BEST_MIX } from '../reserve-sufficiency/scheelAssets';
import { ASSETS, PRINTED } from '../reserve-sufficiency/scheelFigures';
import { CLAIMS, PRINTED_MIXES, PRINTED_RELEASES } from './publishedFigures';

const { money, percent, share, probability, factor, year } = FORMATS;
const SCHEEL = 'Scheel (2001)';
const YEARS = PRINTED.levels.map((_, i) => i + 1);
const PERCENTILES = [5, 10, 25, 50, 75, 90, 95];
const PERCENTILE_NAMES = PERCENTILES.map((each) => `${each}th percentile`);

const amount = (label: string, name: Name, formulas: string | string[]): Series =>
  calculated(label, formulas, { ...naming(name), format: money });

function assumptions(sheet: SheetBuilder): void {
  sheet.section('Assumptions');
  sheet.list([
    input('Market value of assets', 5_534_719, { publish: 'MarketValue', format: money }),
    input('Losses of lines not modelled', 2565, { publish: 'Unmodelled', format: money }),
    input('Other liabilities', 0, {
      publish: 'OtherLiabilities',
      format: money,
      note: 'The paper has none. The case holds 985,422 of unearned premium alone.',
    }),
    input('Discount rate', 0.05, { publish: 'Interest', format: percent }),
    input('Chance that assets reach the target', 0.8, { publish: 'AssetLevel', format: percent }),
  ]);
  sheet.rows(
    YEARS,
    [
      input('Target assets, at the end', PRINTED.targets, { name: 'target', format: money }),
      input('His sufficiency level, at the start', PRINTED.levels, { publish: 'PrintedLevel', format: money }),
      input('Mean claims paid (inferred)', CLAIMS.mean, { name: 'meanClaims', format: money }),
      input('Their deviation (inferred)', CLAIMS.sd, { name: 'claimsDeviation', format: money }),
    ],
    'Year',
  );
}

function value(sheet: SheetBuilder, title: string, kind: 'Printed' | 'Best', printed: readonly number[] = []): void {
  const figure = (label: string, name: string, formula: string): ComparedFigure => ({
    label,
    name: kind + name,
    formula,
    format: money,
  });
  sheet.section(title);
  comparison(sheet, SCHEEL, [
    {
      ...figure(
        'What could be paid out today',
        'Excess',
        `MarketValue-INDEX(${kind}Level,1)-Unmodelled-OtherLiabilities`,
      ),
      isExact: kind === 'Printed',
      published: printed[0],
    },
    { ...figure('Present value of mean releases', 'Releases', `NPV(Interest,${kind}Mean)`), published: printed[1] },
    figure('Value in run-off', 'Value', `${kind}Excess+${kind}Releases`),
    figure('  its 5th percentile', 'Low', `DFA.VAR(${kind}Outcome,0.05)`),
  ]);
}

function levels(sheet: SheetBuilder): void {
  const best = {
    ...amount('Level with the best mix', { publish: 'BestLevel' }, '[target]/DFA.VAR([bestGrowth],1-AssetLevel)'),
    look: 'key' as const,
  };
  const own = amount(
    'Level with his mix, recalculated',
    { publish: 'OwnLevel' },
    '[target]/DFA.VAR([PrintedGrowth],1-AssetLevel)',
  );
  sheet.section('What assets does each year need at its start?');
  sheet.rows(
    YEARS,
    [
      own,
      errorsOf(own),
      best,
      errorsOf(best),
      amount('Saved against his level', 'saved', '[PrintedLevel]-[BestLevel]'),
    ],
    'Year',
  );
}

function releases(sheet: SheetBuilder): void {
  const mean = amount('Mean, with his mixes', { publish: 'PrintedMean' }, 'DFA.MEAN([PrintedRelease])');
  const best = amount('Mean, with the best mix', { publish: 'BestMean' }, 'DFA.MEAN([BestRelease])');
  const deviation = amount('Deviation, with his mixes', { publish: 'Deviation' }, 'DFA.STDEV([PrintedRelease])');
  const percentiles = calculated(
    '',
    YEARS.map(() => PERCENTILES.map((each) => `DFA.VAR([PrintedRelease],${each / 100})`)),
    { publish: 'Percentiles', parts: PERCENTILE_NAMES, format: money },
  );
  const printed = (figures: readonly number[], name?: string): Series =>
    published(`  ${SCHEEL}`, figures, { publish: name, format: money });
  const charted = [90, 50, 10].map((each) => ({ name: `${each}th percentile`, x: 'years', y: `at${each}` }));
  sheet.section('How much capital comes free each year?');
  sheet.charts({
    type: 'line',
    title: 'Capital released, with his mixes ($000)',
    series: charted,
    xAxis: { title: 'Year', min: 1, max: YEARS.length },
    yAxis: { format: '#,##0' },
  });
  sheet.rows(
    YEARS,
    [
      best,
      errorsOf(best),
      mean,
      errorsOf(mean),
      printed(PRINTED_RELEASES.mean, 'HisMean'),
      deviation,
      errorsOf(deviation),
      printed(PRINTED_RELEASES.sd),
      percentiles,
      errorsOf(percentiles),
      published(SCHEEL, PRINTED_RELEASES.percentiles, { parts: PERCENTILE_NAMES, format: money }),
      ...charted.map(({ name, y }) => ({
        ...amount(`Charted, ${name}`, y, `[Percentiles:${name}]`),
        look: 'error' as const,
      })),
    ],
    'Year',
  );
}

function oneTrial(sheet: SheetBuilder): void {
  const release = (label: string, kind: string, growth: string): Series => ({
    ...amount(
      label,
      { publish: `${kind}Release` },
      YEARS.map((each) => `[${kind}Level]*[${growth}]-[Claims]${each < YEARS.length ? `-[${kind}Level+1]` : ''}`),
    ),
    look: 'key',
  });
  const outcome = (kind: string, label: string): Series =>
    amount(label, { publish: `${kind}Outcome` }, output(`${kind}Excess+NPV(Interest,${kind}Release)`, label, 'lower'));
  sheet.section('One random run-off (F9 draws another)');
  sheet.rows(
    YEARS,
    [
      data('Year', YEARS, { name: 'years', format: year }),
      amount('Claims paid, at the end', { publish: 'Claims' }, 'DFA.NORMAL([meanClaims],[claimsDeviation])'),
      calculated('Growth of his mix', 'SUMPRODUCT([Assets!mix:parts],[Assets!grown:parts])/SUM([Assets!mix:parts])', {
        publish: 'PrintedGrowth',
        format: factor,
      }),
      release('Release', 'Printed', 'PrintedGrowth'),
      calculated('Growth of the best mix', 'SUM(MMULT(Assets!Weight,[Assets!grown:parts]))/SUM(Assets!Weight)', {
        name: 'bestGrowth',
        format: factor,
        onArrays: true,
      }),
      release('Release', 'Best', 'bestGrowth'),
    ],
    'Year',
  );
  sheet.list([outcome('Printed', 'Value with his mixes'), outcome('Best', 'Value with the best mix')]);
}

function valueSheet(): SheetBuilder {
  const sheet = new SheetBuilder('Enterprise', {
    title: 'Valuing an insurer in run-off',
    subtitle: `What DFAIC could pay out today, and the capital that comes free as its claims settle, in $000. Change any blue cell, then Simulate. Cream cells are what ${SCHEEL} prints.`,
    columns: YEARS.length,
    columnWidth: 14,
  });
  assumptions(sheet);
  value(sheet, 'What is it worth, with his mixes and levels?', 'Printed', [3_940_605, 297_109]);
  sheet.list([amount('Present value of his printed means', { publish: 'HisReleases' }, 'NPV(Interest,HisMean)')]);
  value(sheet, 'And with the mix that needs least?', 'Best');
  for (const section of [levels, releases, oneTrial]) section(sheet);
  withNotes(sheet, [
    'This is not a purchase price. It leaves out unearned premium, expenses, tax and new business. Risky returns are discounted at a fixed rate, so a riskier mix seems to add value: that is why the mix that needs least capital is worth less here.',
    'The paper leaves these unstated. Each year starts again at its sufficiency level. A negative release stays in, as capital that the owners pay in. Discounting is from the end of each year. His text gives an asset level of 90%, but his tables fit 80%.',
    'His claim payments are not printed. They are normal here, with the means and deviations that his releases imply, so only the shape of a release is a test of the model. The exemplar “Reserve sufficiency” finds targets and payments from triangles.',
  ]);
  return sheet;
}

function assetSheet(): SheetBuilder {
  const sheet = new SheetBuilder('Assets', {
    title: 'Assets and mixes',
    subtitle:
      'Yearly returns are lognormal, with the printed moments. The correlations are taken as those of their logs.',
    columns: ASSETS.names.length,
    columnWidth: 12,
  });
  const row = (label: string, name: string, formula: string, more = {}): Series =>
    calculated(label, formula, { publish: name, format: share, ...more });
  sheet.section('The mix that needs least');
  sheet.rows(ASSETS.names, [
    input('Weight', BEST_MIX, { publish: 'Weight', format: percent }),
    row('Covariance with the mix', 'Covariance', 'Volatility*MMULT(Weight*Volatility,Correlations)/SUM(Weight)', {
      spills: 'whole',
      format: '0.00000_)',
    }),
    row(
      'What it adds in a poor year',
      'Marginal',
      '[MeanReturn]-NORM.S.INV(Enterprise!AssetLevel)*[Covariance]/MixDeviation',
      {
        look: 'key',
      },
    ),
  ]);
  sheet.list([
    row('All the weights', 'TotalWeight', 'SUM(Weight)'),
    row('Deviation of the mix', 'MixDeviation', 'SQRT(SUMPRODUCT(Weight,Covariance)/SUM(Weight))'),
    row('Its return in a poor year', 'PoorReturn', 'SUMPRODUCT(Weight,Marginal)/SUM(Weight)'),
    row('The most that another mix could add', 'Headroom', 'MAX(Marginal)-PoorReturn'),
  ]);
  sheet.note(
    'Under a normal approximation, a mix is best when every asset in it adds the same in a poor year and no other adds more. The weights are inputs: after changing an assumption, find them again with the optimiser. One mix serves every year, as the years have the same returns.',
  );
  sheet.section('For the optimiser');
  sheet.namedRows(
    TABLE_NAMES.optimise,
    [TODAY, ...OPTIMISER_HEADINGS],
    [
      ...ASSETS.names.map((name) => decisionRow(name, `Weight:${name}`, percent, ['vary', 0, 1, null])),
      decisionRow('All the weights', 'TotalWeight', percent, ['keep', 1, 1, null]),
      decisionRow('Return in a poor year', 'PoorReturn', probability, ['maximise', null, null, null]),
    ],
  );
  sheet.section('Returns');
  sheet.rows(ASSETS.names, assetAssumptions());
  sheet.section('His mixes, which are local optima');
  sheet.rows(YEARS, [input('', PRINTED_MIXES, { name: 'mix', parts: ASSETS.names, format: percent })], 'Year');
  sheet.note('Assumed, being illegible: LBMBS in year 8, and USTB, HIYLD, LBGVT and LBMBS in year 9.');
  sheet.section('One random path (F9 draws another)');
  sheet.rows(
    YEARS,
    [
      calculated('Percentile drawn', 'TRANSPOSE(DFA.COPULA(Correlations))', {
        name: 'draws',
        parts: ASSETS.names,
        spills: 'parts',
        format: factor,
      }),
      calculated('Growth of 1', 'DFA.LOGNORMAL(1+[MeanReturn:part],[Volatility:part],[draws])', {
        name: 'grown',
        parts: ASSETS.names,
        format: factor,
      }),
    ],
    'Year',
  );
  return sheet;
}

export const enterpriseValue: Exemplar = {
  name: 'run-off-value',
  group: 'valuation',
  title: 'Value in run-off',
  paper: 'Scheel (2001), Valuing an Insurance Enterprise',
  question: 'What could an insurer in run-off pay out today, and what comes free as its claims settle?',
  build: () => plansOf([valueSheet(), assetSheet()]),
};
