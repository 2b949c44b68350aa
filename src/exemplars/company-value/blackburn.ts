import { FORMATS } from '../../sheets/houseStyle';
import { data, input, published, type Series } from '../../sheets/series';
import { plansOf, SheetBuilder } from '../../sheets/sheetBuilder';
import { withNotes } from '../../sheets/withNotes';
import type { Exemplar } from '../exemplar';
import { companySheet } from './companySheet';
import { lineSheet } from './lineSheet';
import { BLACKBURN, PRINTED_EXAMPLES, PRINTED_ROWS, PRINTED_SENSITIVITIES } from './publishedFigures';
import { SAMPLE_LINES } from './sampleLines';
import { valueSummary, valueWorkings } from './valuation';
import { balance, flow, level, YEARS } from './years';

const { money, percent, decimal } = FORMATS;

const newSheet = (name: string, title: string, subtitle: string): SheetBuilder =>
  new SheetBuilder(name, { title, subtitle, columns: YEARS.length, labelWidth: 40, columnWidth: 11 });

function assumptions(sheet: SheetBuilder, booked: number, growth: number, more: readonly Series[] = []): void {
  sheet.section('Assumptions');
  sheet.list([
    input('Booked surplus, after adjustments', booked, { publish: 'Booked', format: money }),
    input('Hurdle rate', 0.15, { publish: 'Hurdle', format: percent }),
    input('Terminal growth', growth, { publish: 'TerminalGrowth', format: percent, note: 'Below the hurdle rate.' }),
    input('Yield on capital', 0.04, { publish: 'CapitalYield', format: percent }),
    ...more,
  ]);
}

function valueSheet(): SheetBuilder {
  const sheet = newSheet(
    'Value',
    'Valuing an insurer by DCF and EVA',
    `The sample company of ${BLACKBURN}, in $000, as the Company sheet projects it. Change any blue cell. Cream cells are what the paper prints.`,
  );
  assumptions(sheet, 45_000, 0.02);
  valueSummary(sheet, { format: money, outputName: 'Value of the company', showsPrinted: true });
  valueWorkings(
    sheet,
    YEARS,
    [
      level('Required capital', '[Company!Surplus]', { publish: 'Capital' }),
      flow('Total income', '[Company!Income]', { publish: 'Income' }),
    ],
    money,
  );
  sheet.section('Sensitivities to try');
  sheet.columns([
    data(
      'One change, here or on the Company sheet',
      PRINTED_SENSITIVITIES.map(([change]) => change),
    ),
    published(
      'Printed value',
      PRINTED_SENSITIVITIES.map(([, value]) => value),
      { format: money },
    ),
  ]);
  withNotes(sheet, [
    'Income is after tax and includes unrealised gains. Flows fall at the end of the year. The three totals always agree; DCF and EVA differ only in where they count the closing capital. The yield on capital moves no total here, and 4% is that of the paper’s basic examples.',
    'This sheet values our projection, some of whose inputs are fitted. “Printed rows” values the paper’s own income and capital, and takes those of any other company.',
  ]);
  return sheet;
}

function printedRowsSheet(): SheetBuilder {
  const sheet = newSheet(
    'Printed rows',
    'Valuing given income and capital',
    'The paper’s own projection, in $000. Paste yours over the two blue rows.',
  );
  assumptions(sheet, 45_000, 0.02);
  valueSummary(sheet, { format: money, showsPrinted: true });
  valueWorkings(
    sheet,
    YEARS,
    [
      input('Required capital', PRINTED_ROWS.capital, { publish: 'Capital', format: money }),
      input('Total income', [null, ...PRINTED_ROWS.income], { publish: 'Income', format: money }),
    ],
    money,
  );
  return sheet;
}

function basicSheet(): SheetBuilder {
  const sheet = newSheet(
    'Basic examples',
    'Growth adds value only above the hurdle',
    'A company that earns a margin on its premium and a yield on its capital, and grows at one rate for ever.',
  );
  const printed = (label: string, key: keyof (typeof PRINTED_EXAMPLES)[number], format: string = decimal): Series =>
    published(
      label,
      PRINTED_EXAMPLES.map((example) => example[key]),
      { format },
    );
  assumptions(sheet, 100, 0.03, [
    input('Premium over capital', 2, { publish: 'Leverage', format: decimal }),
    input('Margin on premium', 0.06, { publish: 'Margin', format: percent }),
  ]);
  valueSummary(sheet, { format: decimal });
  sheet.section('The printed examples');
  sheet.rows(
    PRINTED_EXAMPLES.map((_, i) => i + 1),
    [
      printed('Margin on premium', 'margin', percent),
      printed('Growth', 'growth', percent),
      printed('DCF, forecast years', 'dcf'),
      printed('EVA, forecast years', 'eva'),
      printed('Value', 'total'),
    ],
  );
  valueWorkings(
    sheet,
    YEARS.map((_, i) => i),
    [
      balance('Required capital', 'Booked', '[Capital-1]*(1+TerminalGrowth)', { publish: 'Capital', format: decimal }),
      flow('Total income', '(Leverage*Margin+CapitalYield)*[Capital-1]', { publish: 'Income', format: decimal }),
    ],
    decimal,
  );
  return sheet;
}

export const blackburn: Exemplar = {
  name: 'company-value',
  group: 'valuation',
  title: 'Company value by DCF and EVA',
  paper:
    'Blackburn, Jones, Schwartzman and Siegman, The Application of Fundamental Valuation Principles to Property/Casualty Insurance Companies',
  question: 'What is a going concern worth, if it keeps a multiple of risk-based capital and pays out the rest?',
  build: () =>
    plansOf([valueSheet(), printedRowsSheet(), basicSheet(), companySheet(), ...SAMPLE_LINES.map(lineSheet)]),
};
