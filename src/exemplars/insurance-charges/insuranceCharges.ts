import { FORMATS } from '../../sheets/houseStyle';
import { calculated, data, input, nameOf, published, type Series } from '../../sheets/series';
import { plansOf, SheetBuilder } from '../../sheets/sheetBuilder';
import type { Exemplar } from '../exemplar';
import { discreteRisks } from './discreteRisks';
import { CHARGES, LIMITED, ROBBIN } from './publishedFigures';

const { decimal, factor } = FORMATS;
const CREAM = 'Cream cells are the figures that Robbin prints for the original inputs.';

interface Model {
  readonly title: string;
  readonly inputs: readonly Series[];
  /** The family and parameters of a risk with this mean. */
  withMean(mean: string): string;
}

const MODELS: Record<keyof typeof CHARGES, Model> = {
  Poisson: { title: 'Poisson', inputs: [], withMean: (mean) => `"poisson",${mean}` },
  NegativeBinomial: {
    title: 'Negative binomial with a fixed q',
    inputs: [
      input('q', 0.75, {
        publish: 'Failure',
        format: decimal,
        note: 'The probability of a failure. The variance is the mean over 1 − q.',
      }),
    ],
    withMean: (mean) => `"negativebinomial",${mean}*(1-Failure)/Failure,1-Failure`,
  },
  Gamma: {
    title: 'Gamma with a fixed scale',
    inputs: [input('Scale', 1, { publish: 'Scale', format: decimal })],
    withMean: (mean) => `"gamma",${mean}/Scale,Scale`,
  },
  Contagion: {
    title: 'Poisson with contagion',
    inputs: [
      input('Contagion', 0.5, {
        publish: 'Contagion',
        format: decimal,
        note: 'The variance of the gamma multiplier of the mean.',
      }),
    ],
    withMean: (mean) => `"claimcount",${mean},Contagion`,
  },
};

function limitedMeans(): SheetBuilder {
  const sheet = new SheetBuilder('limited means', {
    title: 'Insurance charges: limited means',
    subtitle: `Exhibit 3. As a risk grows, its limited mean rises ever more slowly: the second differences are negative. ${CREAM}`,
    columns: 6,
    labelWidth: 24,
  });
  sheet.list([
    input('Limit', 3, { publish: 'Limit', format: decimal }),
    input('Step in the mean', 0.3, { publish: 'Step', format: decimal }),
  ]);
  for (const name of Object.keys(LIMITED) as (keyof typeof LIMITED)[]) {
    const [{ title, inputs, withMean }, printed] = [MODELS[name], LIMITED[name]];
    const [size, mean, slope] = ['Size', 'Limited', 'Slope'].map((suffix) => name + suffix);
    const difference = (i: number): string =>
      name !== 'Gamma' ? `([${mean}+1]-[${mean}])/Step` : i === 0 ? `[${mean}]/Step` : `([${mean}]-[${mean}-1])/Step`;
    const columns = [
      calculated('Limited mean', `DFA.LIMITEDMEAN(Limit,${withMean(`[${size}]`)})`, { publish: mean }),
      calculated(
        '1st difference',
        printed.slope.map((each, i) => (each === null ? null : difference(i))),
        { publish: slope },
      ),
      calculated(
        '2nd difference',
        printed.bend.map((each) => (each === null ? null : `([${slope}]-[${slope}-1])/Step`)),
        { publish: `${name}Bend` },
      ),
    ];
    sheet.section(title);
    sheet.list(inputs);
    sheet.columns([
      calculated(
        'Mean',
        printed.mean.map((_, i) => `${i + 1}*Step`),
        { publish: size, format: decimal },
      ),
      ...columns.map((column) => ({ ...column, format: factor, group: 'This model' })),
      ...[printed.mean, printed.slope, printed.bend].map((figures, i) =>
        published(columns[i].label, figures, {
          publish: `${nameOf(columns[i])}Published`,
          format: factor,
          group: ROBBIN,
        }),
      ),
    ]);
  }
  sheet.section('Notes');
  sheet.note(
    'The paper does not say which way its first differences look. Its figures look forward for the two counts and backward for the gamma, and so do these.',
  );
  return sheet;
}

function chargeTables(): SheetBuilder {
  const sheet = new SheetBuilder('charges by size', {
    title: 'Insurance charges: larger risks have smaller charges',
    subtitle: `Exhibits 4 and 5. Along each row, the charge falls as the mean grows. ${CREAM}`,
    columns: 12,
    labelWidth: 16,
    columnWidth: 10,
  });
  const sizes = CHARGES.Poisson.map((_, i) => `Size ${i + 1}`);
  const ratios = CHARGES.Poisson[0].map((_, i) => i / 10);
  sheet.rows(sizes, [
    input(
      'Mean',
      sizes.map((_, i) => (i + 1) / 2),
      { publish: 'Mean', format: decimal },
    ),
  ]);
  for (const name of Object.keys(MODELS) as (keyof typeof MODELS)[]) {
    const { title, inputs, withMean } = MODELS[name];
    sheet.section(title);
    sheet.list(inputs);
    sheet.charts({
      type: 'line',
      title: `${title}: charge by entry ratio`,
      xAxis: { title: 'Entry ratio', format: '0.0', min: 0, max: 3 },
      yAxis: { title: 'Charge', format: '0%', min: 0, max: 1 },
      series: sizes.map((size, i) => ({ name: size, x: `${name}Ratio`, y: `${name}Charge${i + 1}` })),
    });
    sheet.columns([
      data('Entry ratio', ratios, { publish: `${name}Ratio`, format: decimal }),
      ...sizes.map((size, i) =>
        calculated(size, `DFA.FAMILYCHARGE([${name}Ratio],${withMean(`[Mean:${size}]`)})`, {
          publish: `${name}Charge${i + 1}`,
          format: factor,
          group: 'This model',
        }),
      ),
      ...sizes.map((size, i) =>
        published(size, CHARGES[name][i], { publish: `${name}Charge${i + 1}Published`, format: factor, group: ROBBIN }),
      ),
    ]);
  }
  sheet.section('Notes');
  sheet.note(
    'The paper’s q is read as the probability of a failure, which gives its figures. The negative binomial’s shape is then a fraction, which Excel’s own NEGBINOM.DIST would cut. With contagion the shape is fixed instead, so the charge stays above that of a certain loss however large the risk.',
  );
  sheet.note(
    'A few charges lie exactly halfway between two printed figures, such as 0.5625, and may round the other way here.',
  );
  return sheet;
}

export const insuranceCharges: Exemplar = {
  name: 'insurance-charges',
  group: 'pricing',
  title: 'Insurance charges',
  paper: 'Robbin, Why Larger Risks Have Smaller Insurance Charges',
  question: 'What does an aggregate limit cost, and how does that fall as a risk grows?',
  build: () => plansOf([discreteRisks(), limitedMeans(), chargeTables()]),
};
