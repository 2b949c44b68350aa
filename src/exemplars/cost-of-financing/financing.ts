import { comparison } from '../../sheets/comparison';
import { FORMATS } from '../../sheets/houseStyle';
import { calculated, data, errorsOf, input, output, published, type Series } from '../../sheets/series';
import { plansOf, SheetBuilder } from '../../sheets/sheetBuilder';
import { withNotes } from '../../sheets/withNotes';
import type { Exemplar } from '../exemplar';
import { BY_SD, BY_TVAR, LINES, LOSS_RATIOS, type PrintedStandard, SEGMENTS } from './financingFigures';

const { money, percent, share, factor, count } = FORMATS;
const MEYERS = 'Meyers (2001)';
const NAMES = SEGMENTS.map(([line, year]) => `${line} ${year}`);
const PARTS = [...NAMES, 'Cat'];
const PROGRAMMES = ['Gross', 'Net'] as const;
const CATASTROPHES = { Gross: 'Catastrophe', Net: 'MIN(Catastrophe,Retention)' };

interface Standard {
  readonly sheet: string;
  readonly measure: 'xtvar' | 'sd';
  readonly parameter: Series;
  readonly printed: PrintedStandard;
}

/** A line's cells of a series by part, newest accident year first. */
function runOff(series: string, line: string): string {
  const own = PARTS.filter((part) => part.split(' ')[0] === line);
  return own.length > 1 ? `[${series}:${own[0]}]:[${series}:${own.at(-1)}]` : `[${series}:${own[0]}]`;
}

const model = ({ measure }: Standard, catastrophe: string): string =>
  `Unpaid,UnpaidSd,Mixing,${catastrophe},CatProbability,"${measure}",Standard`;

function assumptions(sheet: SheetBuilder, { parameter }: Standard): void {
  sheet.section('Assumptions');
  sheet.list([
    { ...parameter, publish: 'Standard' },
    input('Variance of the common multiplier, b', 0.03, { publish: 'Mixing', format: factor }),
    input('Catastrophe loss', 250_000_000, { publish: 'Catastrophe', format: money }),
    input('Its probability', 0.02, { publish: 'CatProbability', format: percent }),
    input('Retention, if reinsured', 50_000_000, { publish: 'Retention', format: money }),
    input('Reinsurer’s loss ratio', 0.5, {
      publish: 'ReinsurerRatio',
      format: percent,
      note: 'Inferred from Table 9.7.',
    }),
    input('Return on investments', 0.06, { publish: 'Interest', format: percent }),
    input('Return that investors want', 0.12, { publish: 'Target', format: percent }),
    input('Tax rate', 0.35, { publish: 'TaxRate', format: percent }),
    calculated('Expected recovery', 'CatProbability*MAX(0,Catastrophe-Retention)', {
      publish: 'Recovery',
      format: money,
    }),
  ]);
  const paid = SEGMENTS.map(([line], i) => (SEGMENTS[i + 1]?.[0] === line ? '[Unpaid]-[Unpaid+1]' : '[Unpaid]'));
  sheet.columns([
    data('Segment', PARTS),
    input(
      'Mean unpaid loss',
      SEGMENTS.map((segment) => segment[2]),
      { publish: 'Unpaid', format: money },
    ),
    input(
      'CV',
      SEGMENTS.map((segment) => segment[3]),
      { publish: 'Variation', format: percent },
    ),
    calculated(
      'Standard deviation',
      NAMES.map(() => '[Unpaid]*[Variation]'),
      { publish: 'UnpaidSd', format: money },
    ),
    data('Age', [...SEGMENTS.map(([, year]) => SEGMENTS[0][1] - year), 0], { publish: 'Age', format: count }),
    calculated('Paid in the year', [...paid, 'Catastrophe*CatProbability'], { publish: 'Paid', format: money }),
    calculated('Its present value', '[Paid]/(1+Interest)^([Age]+0.5)', { publish: 'PresentPaid', format: money }),
    calculated('Cost of a unit of capital', '(Target-Interest)/(1+Target)^([Age]+1)', {
      publish: 'UnitCost',
      format: share,
    }),
  ]);
}

function exactCapital(sheet: SheetBuilder, standard: Standard): void {
  const columns = ['Mean', 'VAR', standard.measure === 'sd' ? 'SD' : 'TVAR', 'Marginal', 'Share', 'Capital'];
  const formats = columns.map((column) => (column === 'Share' ? FORMATS.probability : money));
  for (const programme of PROGRAMMES) {
    const { allocated, capital } = standard.printed[programme];
    const formula = `DFA.MIXTURECAPITAL(${model(standard, CATASTROPHES[programme])})`;
    sheet.section(`${programme} of reinsurance, exactly: the company without each part, and that part’s capital`);
    sheet.columns([
      data('Part', [...PARTS, 'Whole company']),
      data(
        'This model',
        [...PARTS, ''].map(() => formats.map((format) => ({ formula, format }))),
        {
          publish: `${programme}Table`,
          parts: columns,
          spills: 'whole',
        },
      ),
      published('Capital', [...allocated, capital], { format: money, group: MEYERS }),
    ]);
  }
}

function simulatedCapital(sheet: SheetBuilder, { measure }: Standard): void {
  sheet.section('The same by simulation (F9 draws another year)');
  sheet.list([
    calculated('Common multiplier', '1+SQRT(3*Mixing)*DFA.DISCRETE({-1,0,1},{1,4,1})', {
      publish: 'Multiplier',
      format: factor,
    }),
  ]);
  const losses = {
    Gross: [
      ...NAMES.map(() => 'Multiplier*DFA.NORMAL([Unpaid],[UnpaidSd])'),
      'Catastrophe*DFA.BERNOULLI(CatProbability)',
    ],
    Net: [...NAMES.map(() => '[GrossLoss]'), 'MIN([GrossLoss],Retention)'],
  };
  sheet.columns([
    data('Part', PARTS),
    ...PROGRAMMES.flatMap((programme) => {
      const options = { format: money, group: programme };
      const formula = `DFA.CONTRIBUTIONS(${programme}Loss,"${measure}",Standard,"upper","marginal")`;
      const simulated = calculated('Simulated', formula, {
        ...options,
        publish: `${programme}Simulated`,
        spills: 'whole',
      });
      return [
        calculated('Loss this year', losses[programme], { ...options, publish: `${programme}Loss` }),
        calculated('Exact capital', `[${programme}Table:Capital]`, { ...options, publish: `${programme}Capital` }),
        simulated,
        errorsOf(simulated, { group: programme }),
      ];
    }),
  ]);
  sheet.list(
    PROGRAMMES.map((programme) =>
      calculated(`${programme} loss`, output(`SUM(${programme}Loss)`, `${programme} loss`, 'upper'), { format: money }),
    ),
  );
}

function costs(sheet: SheetBuilder, { printed }: Standard): void {
  sheet.section('The cost of financing a new accident year');
  const byLine = (programme: string): string[] =>
    LINES.map((line) => `DFA.COSTOFCAPITAL(${runOff(`${programme}Capital`, line)},Interest,Target)`);
  const reinsurance = LINES.map((line) =>
    line === 'Cat' ? 'DFA.COSTOFREINSURANCE(Recovery,ReinsurerRatio,TaxRate)' : 0,
  );
  sheet.rows(LINES, [
    ...PROGRAMMES.flatMap((programme) => [
      calculated(`${programme} cost of capital`, byLine(programme), {
        publish: `${programme}Cost`,
        total: `SUM(${programme}Cost)`,
        format: money,
      }),
      published(`  ${MEYERS}`, printed[programme].costs, { format: money }),
    ]),
    calculated('Net cost of reinsurance', reinsurance, {
      publish: 'CoverCost',
      total: 'SUM(CoverCost)',
      format: money,
    }),
    calculated('Cost of financing, reinsured', '[NetCost]+[CoverCost]', {
      publish: 'Financing',
      total: 'SUM(Financing)',
      format: money,
      look: 'key',
    }),
  ]);
}

function pricing(sheet: SheetBuilder, { printed: { pricing: printed } }: Standard): void {
  const terms = '[PresentLoss],[Adjustment],[Expense],[Financing]';
  const beside = (figures: readonly number[] | undefined, format: string): Series[] =>
    figures ? [published(`  ${MEYERS}`, figures, { format })] : [];
  sheet.section('Target combined ratios, reinsured');
  sheet.rows(LINES, [
    input('Adjustment expense, of loss', [0.1, 0.1, 0.07, 0.07, 0.07], {
      publish: 'Adjustment',
      format: percent,
    }),
    input('Other expense, of premium', 0.3, { publish: 'Expense', format: percent }),
    calculated(
      'Expected loss',
      LINES.map((line) => `SUM(${runOff('Paid', line)})`),
      { publish: 'ExpectedLoss', format: money },
    ),
    calculated(
      'Its present value',
      LINES.map((line) => `SUM(${runOff('PresentPaid', line)})`),
      { publish: 'PresentLoss', format: money },
    ),
    calculated('Target premium', `DFA.TARGETPREMIUM(${terms})`, {
      publish: 'Premium',
      total: 'SUM(Premium)',
      format: money,
    }),
    ...beside(printed?.premiums, money),
    calculated('Target combined ratio', `DFA.TARGETRATIO([ExpectedLoss],${terms})`, {
      publish: 'Ratio',
      total: 'SUMPRODUCT(Ratio,Premium)/TotalPremium',
      format: share,
      look: 'key',
    }),
    ...beside(printed?.ratios, share),
  ]);
}

function retentions(sheet: SheetBuilder, standard: Standard): void {
  const parts = ['Retention', 'Cost of financing'];
  const formula = `DFA.MIXTURERETENTION(${model(standard, 'Catastrophe')},UnitCost,DFA.COSTOFREINSURANCE(1,[Quoted],TaxRate))`;
  sheet.section('The best retention at each price of reinsurance');
  sheet.columns([
    input('Reinsurer’s loss ratio', LOSS_RATIOS, { publish: 'Quoted', format: percent }),
    calculated('This model', formula, { publish: 'Best', parts, spills: 'parts', format: money }),
    published(MEYERS, standard.printed.retentions, { parts, format: money }),
  ]);
}

function summary(sheet: SheetBuilder, { printed }: Standard): void {
  sheet.section('Results');
  comparison(sheet, MEYERS, [
    ...PROGRAMMES.flatMap((programme) => {
      const [format, figure] = [money, printed[programme].capital];
      return [
        {
          label: `${programme} capital`,
          name: `Exact${programme}`,
          formula: `SUM(${programme}Capital)`,
          format,
          isExact: true,
          published: figure,
        },
        {
          label: '  by simulation',
          name: `Simulated${programme}`,
          formula: `SUM(${programme}Simulated)`,
          format,
          published: figure,
        },
      ];
    }),
    {
      label: 'Cost of financing, gross',
      name: 'GrossFinancing',
      formula: 'TotalGrossCost',
      format: money,
      isExact: true,
      published: printed.Gross.financing,
    },
    {
      label: 'Cost of financing, reinsured',
      name: 'NetFinancing',
      formula: 'TotalFinancing',
      format: money,
      isExact: true,
      published: printed.Net.financing,
    },
    {
      label: 'Target combined ratio',
      name: 'TargetRatio',
      formula: 'TotalRatio',
      format: share,
      isExact: true,
      published: printed.pricing?.overall,
    },
  ]);
}

function financingSheet(standard: Standard): SheetBuilder {
  const sheet = new SheetBuilder(standard.sheet, {
    title: `The cost of financing insurance: ${standard.sheet}`,
    subtitle: `What must each line charge for its capital, and does catastrophe cover pay? Change any blue cell. Cream cells are the figures that ${MEYERS} prints for the original inputs.`,
    columnWidth: 15,
  });
  for (const section of [summary, assumptions, exactCapital, simulatedCapital, costs, pricing, retentions])
    section(sheet, standard);
  return withNotes(sheet, [
    'The model is that of Glenn Meyers, “The Cost of Financing Insurance” (2001). Segments are independent normals, scaled by one multiplier. The catastrophe is apart from it.',
    'Capital is allocated in proportion to what each part adds when it comes in last. Writings are level, so a new year will hold what the older years hold today.',
    'The paper does not state its payment pattern. The falls in mean unpaid loss from age to age, paid at mid-year, give its present values. Losses are priced gross, and tax touches only the cost of reinsurance.',
    'The printed VARs are up to about 1,000 from exact, and so the printed capitals up to about 20. A best retention equal to the catastrophe means no cover.',
  ]);
}

export const meyersFinancing: Exemplar = {
  name: 'cost-of-financing',
  group: 'reinsurance',
  title: 'The cost of financing insurance',
  paper: 'Meyers (2001), The Cost of Financing Insurance',
  question: 'What must each line charge for its capital, and how much catastrophe cover should we buy?',
  build: () =>
    plansOf([
      financingSheet({
        sheet: 'capital by TVAR',
        measure: 'xtvar',
        parameter: input('Level of TVAR', 0.99, { format: percent }),
        printed: BY_TVAR,
      }),
      financingSheet({
        sheet: 'capital by SD',
        measure: 'sd',
        parameter: input('Multiple of the standard deviation', 2.18489045, {
          format: '0.00000000_)',
          note: 'Inferred: the paper rounds it to 2.185.',
        }),
        printed: BY_SD,
      }),
    ]),
};
