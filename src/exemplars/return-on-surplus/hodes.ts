import { type ComparedFigure, comparison } from '../../sheets/comparison';
import { FORMATS } from '../../sheets/houseStyle';
import { calculated, data, input, output, type Series } from '../../sheets/series';
import { plansOf, SheetBuilder } from '../../sheets/sheetBuilder';
import { withNotes } from '../../sheets/withNotes';
import type { Exemplar } from '../exemplar';
import { withPrinted } from '../withPrinted';
import { cashFlowSheet } from './cashFlowSheet';
import { INCREMENTAL_PAID, LINK_RATIOS, LOGNORMALS, TO_1994_DOLLARS } from './reserveFigures';
import { returnSheet } from './returnSheet';

const { money, percent, share, factor, decimal, year } = FORMATS;
const counting = (count: number): number[] => Array.from({ length: count }, (_, i) => i + 1);

function inflationSheet(): SheetBuilder {
  const ages = counting(INCREMENTAL_PAID[0].length);
  const later = ages.slice(0, -1);
  const sheet = new SheetBuilder('Inflation', {
    title: 'What inflation does the chain ladder assume? (Appendix G)',
    subtitle:
      'Payments are restated in 1994 dollars, projected, and inflated again at a chosen rate. The ordinary reserve turns out to assume about 8%. In $ millions.',
    columns: ages.length + 1,
    labelWidth: 30,
    columnWidth: 9,
  });
  const nominal = 'DFA.TRIANGLE(Paid,"incremental bare")';
  const real = 'DFA.RESTATE(Paid,1/ToToday,"incremental bare")';
  const row = (label: string, name: string, formula: string, format: string): Series =>
    calculated(label, formula, { publish: name, format, spills: 'whole' });
  const linksOf = (triangle: string): string => `DFA.LINKFACTORS(${triangle},"bare","simple",Latest)`;
  const paymentsOf = (triangle: string, links: string): string =>
    `DFA.FUTUREPAYMENTS(${triangle},"bare","calendar",${links})`;
  sheet.section('Reserves');
  sheet.list([
    input('Links averaged', 5, { publish: 'Latest', format: year }),
    ...withPrinted(
      calculated('Ordinary chain ladder', `SUM(${paymentsOf(nominal, 'NominalLinks')})`, {
        publish: 'Ordinary',
        format: money,
        look: 'key',
        onArrays: true,
      }),
      3086,
    ),
  ]);
  const rates = [0, 0.04, 0.08, 0.1];
  sheet.rows(
    [],
    [
      input('Future inflation', rates, { name: 'rate', format: percent }),
      ...withPrinted(
        calculated(
          'Reserve at that rate',
          rates.map(() => 'SUMPRODUCT(RealPayments*(1+[rate])^FutureYear)'),
          { publish: 'Reinflated', format: money, look: 'key' },
        ),
        [2704, 2890, 3085, 3187],
      ),
    ],
  );
  sheet.section('Development');
  sheet.rows(
    later,
    [
      ...withPrinted(
        row('Link, as paid', 'NominalLinks', linksOf(nominal), factor),
        [1.429, 1.129, 1.049, 1.02, 1.009],
      ),
      ...withPrinted(
        row('Link, in 1994 dollars', 'RealLinks', linksOf(real), factor),
        [1.4, 1.114, 1.041, 1.016, 1.006],
      ),
    ],
    'From age',
  );
  sheet.rows(
    [],
    [
      data('Future year', later, { publish: 'FutureYear', format: year, look: 'heading' }),
      ...withPrinted(
        {
          ...row('Payments in 1994 dollars', 'RealPayments', '', money),
          contents: later.map(() => ({ formula: paymentsOf(real, 'RealLinks') })),
        },
        [1623, 649, 260, 104, 42, 17, 7, 3, 1],
      ),
    ],
  );
  sheet.columns([
    data(
      'Year',
      INCREMENTAL_PAID.map((_, i) => 1976 + i),
      { format: year },
    ),
    input('To 1994 dollars', TO_1994_DOLLARS, { publish: 'ToToday', format: factor }),
    input('Paid for that accident year, at each age', INCREMENTAL_PAID, {
      publish: 'Paid',
      parts: ages.map(String),
      format: money,
    }),
  ]);
  withNotes(sheet, [
    'The paper’s triangle is synthetic, and printed in whole millions, which accounts for the small differences. Payments are inflated by whole years.',
  ]);
  return sheet;
}

/** Each figure is per 100 of the mean undiscounted reserve. */
function reserveFigures(name: string, printed: readonly number[]): ComparedFigure[] {
  const figures = [
    ['mean', 'Mean', `DFA.MEAN(${name})`],
    ['standard deviation', 'Deviation', `DFA.STDEV(${name})`],
    ['5th percentile', 'Low', `DFA.VAR(${name},0.05)`],
    ['95th percentile', 'High', `DFA.VAR(${name},0.95)`],
    ['capital', 'Capital', `DFA.RISKMEASURE(${name},"deficitcapital",DeficitRatio)`],
  ];
  return figures.map(([label, suffix, formula], i) => ({
    label: `${name}, ${label}`,
    name: name + suffix,
    formula: `100*${formula}/DFA.MEAN(Undiscounted)`,
    format: decimal,
    published: printed[i],
  }));
}

function capitalSheet(): SheetBuilder {
  const fitted = counting(LOGNORMALS.mu.length);
  const sheet = new SheetBuilder('Reserve capital', {
    title: 'How much capital does a reserve need? (Appendix H)',
    subtitle:
      'The paper’s method on illustrative paid amounts, since its own are not printed. The results, per 100 of the mean undiscounted reserve, are not a reproduction.',
    columns: LINK_RATIOS[0].length,
    labelWidth: 36,
    columnWidth: 9,
  });
  sheet.list([
    input('Expected deficit, over the mean', 0.01, { publish: 'DeficitRatio', format: percent }),
    input('Discount rate', 0.0675, { publish: 'Interest', format: share }),
    input('Earliest age at which payments end', 30, { publish: 'Shortest', format: year }),
    input('Latest such age', 70, { publish: 'Longest', format: year }),
    input('First link in the tail’s fit', 1, { publish: 'FirstFitted', format: year, note: 'Assumed.' }),
  ]);
  comparison(sheet, 'Paper', [
    ...reserveFigures('Undiscounted', [100, 19.5, 74, 135.3, 31]),
    ...reserveFigures('Discounted', [52.7, 3.4, 47.9, 58.7, 2.4]),
  ]);
  sheet.section('A lognormal for each link');
  const lognormals = { parts: ['mean', 'deviation'], format: factor };
  sheet.rows(
    fitted,
    [
      calculated('Fitted ln(link − 1)', `DFA.LINKLOGNORMALS(TAKE(Links,,${fitted.length}))`, {
        ...lognormals,
        publish: 'Fitted',
        spills: 'whole',
      }),
      input(
        'Printed and used',
        fitted.map((_, i) => [LOGNORMALS.mu[i], LOGNORMALS.sigma[i]]),
        { ...lognormals, publish: 'Lognormals' },
      ),
    ],
    'From age',
  );
  const ages = counting(fitted.length + 1);
  sheet.rows(
    ages,
    [
      calculated(
        'Paid by that age (illustrative)',
        ages.map((age) =>
          age === 1 ? { value: 100, look: 'input' } : `[PaidBy-1]*(1+EXP(INDEX(Lognormals,1,${age - 1})))`,
        ),
        { publish: 'PaidBy', format: money },
      ),
    ],
    'Age',
  );
  const triangle = `IF(SEQUENCE(${ages.length})+SEQUENCE(1,${ages.length})<=${ages.length + 1},PaidBy,"")`;
  sheet.section('One random run-off (F9 draws another)');
  const payments = `DFA.LOGNORMALRUNOFF(${triangle},"bare",Shortest,Longest,Lognormals,FirstFitted)`;
  const bases = ['Undiscounted', 'Discounted'];
  sheet.columns([
    data('Basis', bases),
    calculated('Drawn', `LET(paid,${payments},VSTACK(SUM(paid),NPV(Interest,paid)*SQRT(1+Interest)))`, {
      name: 'drawn',
      spills: 'whole',
      format: money,
    }),
    data(
      'Output',
      bases.map((name) => ({ publish: name, formula: output('[drawn]', `${name} reserve`, 'upper') })),
      { format: money },
    ),
  ]);
  sheet.section('Link ratios of workers compensation indemnity');
  sheet.columns([
    data(
      'Accident year',
      LINK_RATIOS.map((_, i) => 1970 + i),
      { format: year },
    ),
    input('From age', LINK_RATIOS, {
      publish: 'Links',
      parts: counting(LINK_RATIOS[0].length).map(String),
      format: factor,
    }),
  ]);
  withNotes(sheet, [
    'The paper’s reserve includes medical losses, whose links it does not print. Here every accident year has paid the same, along the median links.',
    'Beyond age 12, links printed to three decimals no longer give the printed parameters, so those are the ones used. The deviation at age 17 comes from one link of 1.001.',
    'The paper leaves these unstated. One draw of a link serves every accident year. Each final age is as likely. Payments fall at mid-year.',
  ]);
  return sheet;
}

export const hodes: Exemplar = {
  name: 'return-on-surplus',
  group: 'company',
  title: 'Return on surplus by line',
  paper: 'Hodes and others (1999), The Financial Modeling of Property/Casualty Insurance Companies',
  question:
    'What do the run-off and new business each earn on the surplus that they tie up, and what does inflation do to that?',
  build: () => plansOf([returnSheet(), cashFlowSheet(), inflationSheet(), capitalSheet()]),
};
