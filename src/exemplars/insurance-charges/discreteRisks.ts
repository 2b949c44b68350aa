import { FORMATS } from '../../sheets/houseStyle';
import { calculated, data, errorsOf, input, output, published, type Series } from '../../sheets/series';
import { SheetBuilder } from '../../sheets/sheetBuilder';
import { DISCRETE, JOINT_PROBABILITIES, ROBBIN } from './publishedFigures';

const { count, decimal, percent, share } = FORMATS;
const outcomes = (length: number, word = 'Outcome'): string[] => Array.from({ length }, (_, i) => `${word} ${i + 1}`);

/** One risk's table, whose names all start with `name`. A sum's also has the charges of the simulated `cell`. */
function chargeTable(
  sheet: SheetBuilder,
  name: string,
  risk: readonly Series[],
  printed: typeof DISCRETE.even,
  cell?: string,
): void {
  const family = `"discrete",${name}Loss,${name}Chance`;
  const simulated = calculated('Charge', `DFA.INSURANCECHARGE(${cell},[${name}Ratio])`, {
    publish: `${name}Simulated`,
    format: percent,
    group: 'Simulated',
  });
  sheet.columns([
    data('', outcomes(printed.charge.length)),
    { ...risk[0], publish: `${name}Loss`, format: count },
    { ...risk[1], publish: `${name}Chance`, format: share },
    calculated('Entry ratio', `[${name}Loss]/${name}Mean`, { publish: `${name}Ratio`, format: decimal }),
    ...['Saving', 'Charge'].map((side) =>
      calculated(side, `DFA.FAMILY${side.toUpperCase()}([${name}Ratio],${family})`, {
        publish: name + side,
        format: percent,
        group: 'Exact',
        look: 'key',
      }),
    ),
    published('Saving', printed.saving, { publish: `${name}SavingPublished`, format: percent, group: ROBBIN }),
    published('Charge', printed.charge, { publish: `${name}ChargePublished`, format: percent, group: ROBBIN }),
    ...(cell ? [simulated, errorsOf(simulated, { group: 'Simulated' })] : []),
  ]);
  sheet.list(
    Object.entries({ Mean: 'Mean', Variance: 'Variance', Cv: 'Coefficient of variation' }).map(([moment, label]) =>
      calculated(label, `DFA.MOMENT("${moment.toLowerCase()}",${family})`, { publish: name + moment, format: decimal }),
    ),
  );
}

function sumOfTwo(
  sheet: SheetBuilder,
  name: string,
  joint: Series,
  total: string,
  printed: typeof DISCRETE.even,
): void {
  const [first, second] = ['SingleLoss', 'TRANSPOSE(SingleLoss)'];
  sheet.columns([
    data('Joint probabilities', outcomes(5, 'First risk, outcome')),
    { ...joint, publish: `${name}Joint`, parts: outcomes(5), format: share },
  ]);
  const sums = `SUMPRODUCT(${name}Joint*(ABS(${first}+${second}-[${name}Loss])<Step/2))`;
  const losses = calculated(
    'Total loss',
    outcomes(9).map((_, i) => `${i}*Step`),
  );
  chargeTable(sheet, name, [losses, calculated('Probability', sums, { onArrays: true })], printed, `${name}Total`);
  sheet.list([
    calculated('Covariance', `SUMPRODUCT(${name}Joint*(${first}-SingleMean)*(${second}-SingleMean))`, {
      publish: `${name}Covariance`,
      format: decimal,
      onArrays: true,
    }),
    calculated('One random total', output(total, `${name} total`, 'upper'), { publish: `${name}Total`, format: count }),
  ]);
}

export function discreteRisks(): SheetBuilder {
  const sheet = new SheetBuilder('two risks', {
    title: 'Insurance charges: one risk, and the sum of two',
    subtitle:
      'The charge is the share of expected loss that lies above an entry ratio, and the saving is the expected shortfall below it. Change any blue cell, then Simulate. Cream cells are the figures that Robbin prints for the original inputs.',
    columns: 9,
    labelWidth: 28,
  });
  sheet.section('Exhibit 1: five equally likely losses');
  chargeTable(sheet, 'Even', [input('Loss', [0, 2, 4, 6, 8]), input('Probability', 0.2)], DISCRETE.even);
  sheet.section('Exhibit 2: one risk');
  sheet.list([input('Step between losses', 8, { publish: 'Step', format: count })]);
  const losses = calculated(
    'Loss',
    outcomes(5).map((_, i) => `${i}*Step`),
  );
  chargeTable(sheet, 'Single', [losses, input('Probability', [0.2, 0.5, 0.2, 0.05, 0.05])], DISCRETE.single);
  sheet.section('Exhibit 2: two such risks, independent');
  sumOfTwo(
    sheet,
    'Independent',
    calculated('Second risk', '[SingleChance]*[SingleChance:part]'),
    'DFA.DISCRETE(SingleLoss,SingleChance)+DFA.DISCRETE(SingleLoss,SingleChance)',
    DISCRETE.independent,
  );
  sheet.section('Exhibit 2: two such risks, correlated');
  sumOfTwo(
    sheet,
    'Correlated',
    input('Second risk', JOINT_PROBABILITIES),
    'DFA.DISCRETE(CorrelatedLoss,CorrelatedChance)',
    DISCRETE.correlated,
  );
  sheet.section('Pooling lowers the charge, and correlation gives some of that back');
  sheet.charts({
    type: 'line',
    title: 'Insurance charge by entry ratio',
    xAxis: { title: 'Entry ratio', format: '0.0' },
    yAxis: { title: 'Charge', format: '0%', min: 0, max: 1 },
    series: Object.entries({ Single: 'One risk', Correlated: 'Two, correlated', Independent: 'Two, independent' }).map(
      ([key, name]) => ({ name, x: `${key}Ratio`, y: `${key}Charge` }),
    ),
  });
  sheet.section('Notes');
  sheet.note(
    'The exhibits are those of Ira Robbin, “Why Larger Risks Have Smaller Insurance Charges”. The second risk of Exhibit 1 is left out, because its distribution could not be read in the copy used.',
  );
  sheet.note(
    'The correlated table stands alone: if you change one risk’s probabilities, change it to match. A simulated charge divides by the simulated mean, so it is exactly 100% at an entry ratio of 0.',
  );
  return sheet;
}
