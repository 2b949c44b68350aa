import { comparison } from '../../sheets/comparison';
import { FORMATS } from '../../sheets/houseStyle';
import { calculated, data, errorsOf, input, output, published } from '../../sheets/series';
import { plansOf, SheetBuilder } from '../../sheets/sheetBuilder';
import { withNotes } from '../../sheets/withNotes';
import type { SheetPlan } from '../../workbook/sheetPlan';
import type { Exemplar } from '../exemplar';
import { BY_LINE, CURRENT, LEVELS, LINES, UNREINSURED } from './underwritingFigures';

const { money, percent, share } = FORMATS;
const MEYERS = 'Meyers (2001)';
const YEARS = ['2000', '2001', '2002', '2003', '2004', '2005', '2006'];
const DASHED = '#,##0_);(#,##0);"–"_)';
const PROGRAMMES = [
  { name: 'Current', title: 'Current reinsurance', printed: CURRENT },
  { name: 'Bare', title: 'No reinsurance', printed: UNREINSURED },
];
const lines = data('Line', LINES);

function summary(sheet: SheetBuilder): void {
  const exact = { format: money, isExact: true };
  const held = YEARS.map((_, year) => `SUM(INDEX(BareCapital,0,${year + 1}))`);
  sheet.section('Results');
  comparison(sheet, MEYERS, [
    {
      ...exact,
      label: 'Cost of financing, current reinsurance',
      name: 'CurrentFinancing',
      formula: 'SUM(CurrentCost)+SUM(CoverCost)',
      published: CURRENT.financing,
    },
    {
      ...exact,
      label: 'Cost of financing, no reinsurance',
      name: 'BareFinancing',
      formula: 'SUM(BareCost)',
      published: UNREINSURED.financing,
    },
    {
      label: 'Break-even return with no reinsurance',
      name: 'BreakEven',
      formula: 'DFA.BREAKEVENRETURN(BareHeld,Interest,CurrentFinancing)',
      format: share,
      isExact: true,
      published: 0.1659,
    },
  ]);
  sheet.rows(YEARS, [calculated('Capital held with no reinsurance', held, { publish: 'BareHeld', format: money })]);
}

function assumptions(sheet: SheetBuilder): void {
  sheet.section('Assumptions');
  sheet.list([
    input('Return on investments', 0.07, { publish: 'Interest', format: percent }),
    input('Return that investors want', 0.15, { publish: 'Target', format: percent }),
    input('Tax rate', 0.35, { publish: 'TaxRate', format: percent }),
  ]);
  const recoveries = LINES.map(
    (_, i) => BY_LINE.reinsuranceCost[i] / (1 / BY_LINE.statedLossRatio[i] - 1) / (1 - 0.35),
  );
  sheet.columns([
    lines,
    input('Expected loss', BY_LINE.loss, { publish: 'ExpectedLoss', format: money }),
    input('Its present value', BY_LINE.presentLoss, { publish: 'PresentLoss', format: money }),
    input('Adjustment expense, of loss', BY_LINE.adjustment, { publish: 'Adjustment', format: share }),
    input('Other expense, of premium', BY_LINE.expense, { publish: 'Expense', format: share }),
    input('Expected recovery (inferred)', recoveries, { publish: 'Recovery', format: DASHED }),
    input('Reinsurer’s loss ratio', BY_LINE.statedLossRatio, { publish: 'StatedRatio', format: percent }),
    input('The same in pricing (inferred)', BY_LINE.inferredLossRatio, { publish: 'PricingRatio', format: percent }),
  ]);
}

function runOff(sheet: SheetBuilder): void {
  for (const { name, title, printed } of PROGRAMMES) {
    const held = printed.allocated.map((schedule) => YEARS.map((_, year) => schedule[year] ?? 0));
    sheet.section(`${title}: the run-off of accident year 2000`);
    sheet.columns([
      lines,
      input('Capital at the start of the year, as printed', held, {
        publish: `${name}Capital`,
        parts: YEARS,
        format: DASHED,
      }),
    ]);
    sheet.columns([
      lines,
      calculated('Released at the end of the year', `DFA.RELEASES([${name}Capital:parts],Interest)`, {
        publish: `${name}Released`,
        parts: YEARS,
        spills: 'parts',
        format: DASHED,
      }),
    ]);
  }
}

function costs(sheet: SheetBuilder): void {
  sheet.section('The cost of capital and of reinsurance');
  sheet.columns([
    lines,
    ...PROGRAMMES.flatMap(({ name, title: group, printed }) => [
      calculated('Cost of capital', `DFA.COSTOFCAPITAL([${name}Capital:parts],Interest,Target)`, {
        publish: `${name}Cost`,
        format: money,
        group,
      }),
      published(MEYERS, printed.capitalCosts, { format: money, group }),
    ]),
    calculated('Net cost of reinsurance', 'DFA.COSTOFREINSURANCE([Recovery],[StatedRatio],TaxRate)', {
      publish: 'CoverCost',
      format: DASHED,
    }),
    calculated(
      'Financing in pricing',
      'DFA.COSTOFFINANCING([CurrentCapital:parts],Interest,Target,[Recovery],[PricingRatio],TaxRate)',
      { publish: 'PricedCost', format: money },
    ),
  ]);
  sheet.section('Target combined ratios');
  sheet.columns([
    lines,
    ...PROGRAMMES.flatMap(({ name, title: group, printed }) => {
      const terms = `[PresentLoss],[Adjustment],[Expense],[${name === 'Current' ? 'Priced' : name}Cost]`;
      return [
        calculated('Premium', `DFA.TARGETPREMIUM(${terms})`, { publish: `${name}Premium`, format: money, group }),
        calculated('Combined ratio', `DFA.TARGETRATIO([ExpectedLoss],${terms})`, {
          publish: `${name}Ratio`,
          format: share,
          look: 'key',
          group,
        }),
        published(MEYERS, printed.ratios, { format: share, group }),
      ];
    }),
  ]);
}

function standIn(sheet: SheetBuilder): void {
  const titles = PROGRAMMES.map(({ title }) => title);
  sheet.section('Total capital, approximately: a lognormal stands in for the paper’s model');
  sheet.rows(titles, [
    input(
      'Mean loss',
      PROGRAMMES.map(({ printed }) => printed.mean),
      { publish: 'MeanLoss', format: money },
    ),
    input(
      'Standard deviation',
      PROGRAMMES.map(({ printed }) => printed.sd),
      { publish: 'LossSd', format: money },
    ),
    calculated(
      'Loss this year',
      titles.map((title) => output('DFA.LOGNORMAL([MeanLoss],[LossSd])', title, 'upper')),
      { publish: 'Loss', format: money },
    ),
  ]);
  sheet.columns([
    input('Level of TVAR', LEVELS, { publish: 'Level', format: percent }),
    ...PROGRAMMES.flatMap(({ name, title: group, printed }) => {
      const ours = calculated('Capital', `DFA.XTVAR([Loss:${group}],[Level])`, {
        publish: `${name}Ladder`,
        format: money,
        group,
      });
      return [ours, errorsOf(ours, { group }), published(MEYERS, printed.capitals, { format: money, group })];
    }),
  ]);
}

function build(): SheetPlan[] {
  const sheet = new SheetBuilder('underwriting risk', {
    title: 'The underwriting risk of DFA Insurance Company',
    subtitle: `Is the reinsurance worth its cost, and what should each line charge? Change any blue cell. Cream cells are the figures that ${MEYERS} prints for the original inputs.`,
    columns: 7,
    labelWidth: 42,
    columnWidth: 16,
  });
  for (const section of [summary, assumptions, runOff, costs, standIn]) section(sheet);
  return plansOf([
    withNotes(sheet, [
      'The method is that of Glenn Meyers, “An Analysis of the Underwriting Risk for DFA Insurance Company” (2001). Its claim counts, severities and correlations are not published, so its allocations are inputs here. Changing a recovery does not change them.',
      'The expected recoveries are worked back from the printed net costs of reinsurance.',
      'Table 6.1 does not use the costs of Table 5.4. It follows from other reinsurer’s loss ratios for five lines, which are shown as inferred. Make the two columns equal to price consistently.',
      'The lognormal has the printed mean and standard deviation, and gives the printed capital to about 2.5%. Printed ratios are shown for the first six lines only.',
    ]),
  ]);
}

export const meyersUnderwriting: Exemplar = {
  name: 'underwriting-risk',
  group: 'reinsurance',
  title: 'Underwriting risk',
  paper: 'Meyers (2001), An Analysis of the Underwriting Risk for DFA Insurance Company',
  question: 'Is our reinsurance cheaper than the capital it saves, and what combined ratio should each line aim for?',
  build,
};
