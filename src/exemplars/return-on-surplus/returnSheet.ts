import { FORMATS } from '../../sheets/houseStyle';
import { calculated, data, input, nameOf, type Series } from '../../sheets/series';
import { type Chart, SheetBuilder } from '../../sheets/sheetBuilder';
import { withNotes } from '../../sheets/withNotes';
import { withPrinted } from '../withPrinted';

const { money, percent, probability } = FORMATS;
const LINES = [
  'Workers compensation',
  'General liability',
  'Commercial multi-peril',
  'Commercial auto',
  'Other commercial',
  'Personal auto',
  'Home and other',
];

/** Appendix D, in $000. The lists of returns end with all lines. */
const SCENARIOS = {
  Base: {
    title: 'What does each line earn on the surplus that it ties up? (base case)',
    change: [0, 0, 0, 0, 0, 0, 0],
    newYear: [218418, -1050, -2098, 30436, -10182, 144259, -4288],
    runOffReturns: [0.066, 0.063, 0.06, 0.067, 0.062, 0.072, 0.065, 0.066],
    newReturns: [0.428, 0.052, 0.031, 0.284, -0.682, 0.369, 0.031, 0.284],
    company: 0.127,
  },
  Shock: {
    title: 'And if inflation and interest jump by two points?',
    change: [97000, -17000, -7300, 4900, -400, -38000, -24000],
    newYear: [245885, -461, -3217, 35870, -10807, 140949, -6063],
    runOffReturns: [-0.073, -0.129, -0.091, -0.13, -0.159, -0.363, -0.176, -0.134],
    newReturns: [0.426, 0.006, -0.031, 0.276, -0.776, 0.313, -0.028, 0.252],
    company: 0.007,
  },
};

const summed = (series: Series): Series => ({
  ...series,
  format: money,
  total: { formula: `SUM(${nameOf(series)})`, look: 'key' },
});

function opening(sheet: SheetBuilder): void {
  sheet.section('At the start of 1995');
  sheet.list([
    input('Return on assets after tax, base case', 0.0567322, {
      publish: 'BaseEarning',
      format: probability,
      note: 'Inferred from the exhibit’s amounts; printed as 5.7%.',
    }),
    input('The same, with the shock', 0.008213, {
      publish: 'ShockEarning',
      format: probability,
      note: 'Inferred; printed as 0.8%.',
    }),
    calculated('Discount rate after tax', "'Cash flows'!BaseDiscount", { publish: 'Discount', format: probability }),
    input('Free surplus', 1162973, { publish: 'Free', format: money }),
  ]);
  sheet.rows(LINES, [
    summed(
      input('Net liability (four lines inferred)', [4429000, 1116000, 166000, 637000, 8500, 1745000, 1191500], {
        publish: 'Liability',
      }),
    ),
    summed(
      input('Surplus behind the run-off', [1299488, 493855, 150610, 174893, 4832, 317159, 426389], {
        publish: 'RunOff',
      }),
    ),
    summed(
      input('Surplus behind the new policy year', [588698, 203021, 82935, 133752, 13776, 461749, 166654], {
        publish: 'NewYear',
      }),
    ),
  ]);
}

function scenario(sheet: SheetBuilder, name: keyof typeof SCENARIOS): void {
  const { title, change, newYear, runOffReturns, newReturns, company } = SCENARIOS[name];
  const growth = `(1+${name}Earning)`;
  const returnOn = (label: string, part: string, printed: number[]): Series[] =>
    withPrinted(
      calculated(label, `[${name}${part}]/[${part}]-1`, {
        publish: `${name}${part}Return`,
        total: `Total${name}${part}/Total${part}-1`,
        format: percent,
        look: 'key',
      }),
      printed.slice(0, -1),
      printed.at(-1),
    );
  sheet.section(title);
  sheet.rows(LINES, [
    summed(
      input(`Gain on the run-off${name === 'Shock' ? ' (four lines inferred)' : ''}`, change, {
        publish: `${name}Change`,
      }),
    ),
    summed(input('Value of the new year at its end', newYear, { publish: `${name}Value` })),
    summed(
      calculated(
        'Run-off surplus at the end',
        `([RunOff]+[Liability])*${growth}-[Liability]*(1+Discount)+[${name}Change]`,
        { publish: `${name}RunOff` },
      ),
    ),
    summed(
      calculated('New year’s surplus at the end', `[NewYear]*${growth}+[${name}Value]`, { publish: `${name}NewYear` }),
    ),
    ...returnOn('Return on the run-off', 'RunOff', runOffReturns),
    ...returnOn('Return on the new year', 'NewYear', newReturns),
  ]);
  sheet.list([
    calculated('All surplus at the end', `Total${name}RunOff+Total${name}NewYear+Free*${growth}`, {
      publish: `${name}Surplus`,
      format: money,
    }),
    ...withPrinted(
      calculated('Return on all surplus', `${name}Surplus/(TotalRunOff+TotalNewYear+Free)-1`, {
        publish: `${name}Return`,
        format: percent,
        look: 'key',
      }),
      company,
    ),
  ]);
}

function release(sheet: SheetBuilder): void {
  sheet.section('How much surplus comes free? (base case)');
  sheet.rows(LINES, [
    summed(
      input('Needed for the run-off in 1996', [1292212, 472917, 140488, 190065, 10752, 324266, 344603], {
        publish: 'NextRunOff',
      }),
    ),
    summed(
      input('Needed for the new year of 1996', [623879, 215153, 87892, 141745, 14599, 489343, 176613], {
        publish: 'NextNewYear',
      }),
    ),
    ...withPrinted(
      summed(
        calculated('Released', '[BaseRunOff]+[BaseNewYear]-[NextRunOff]-[NextNewYear]', {
          publish: 'Released',
          look: 'key',
        }),
      ),
      [309956, 50396, 16778, 26553, -15846, 158603, 104498],
      650938,
    ),
  ]);
  sheet.list(
    withPrinted(
      calculated('Free surplus at the end', 'Free*(1+BaseEarning)+TotalReleased', {
        publish: 'ClosingFree',
        format: money,
        look: 'key',
      }),
      1879889,
    ),
  );
}

function leverage(sheet: SheetBuilder): void {
  const byDate = (first: number[], second: number[]): number[][] => first.map((each, i) => [each, second[i]]);
  const dated = { parts: ['1995', '1996'], format: money };
  const needed = (label: string, name: string, formula: string, printed: number[][]): Series[] =>
    withPrinted(calculated(label, formula, { ...dated, publish: name }), printed).map((series) => ({
      ...series,
      ...dated,
    }));
  sheet.section('Where does that surplus come from? (Appendix F)');
  sheet.rows(LINES.slice(0, 3), [
    input('Discounted reserves to surplus', [5.3, 3.1, 2.8], { name: 'reserveLeverage', format: '0.0_)' }),
    input('Premium to surplus', [4.1, 1.7, 2.1], { name: 'premiumLeverage', format: '0.0_)' }),
    input('Discounted reserves', byDate([6898630, 1523676, 417945], [6866738, 1460508, 390241]), {
      ...dated,
      name: 'reserves',
    }),
    input('Planned premium', byDate([2414960, 342930, 170109], [2561790, 363780, 180451]), {
      ...dated,
      name: 'premium',
    }),
    ...needed(
      'Surplus for the run-off',
      'ForRunOff',
      '[reserves]/[reserveLeverage]',
      byDate([1298213, 493371, 150462], [1292212, 472917, 140488]),
    ),
    ...needed(
      'Surplus for the new year',
      'ForNewYear',
      '[premium]/[premiumLeverage]',
      byDate([588121, 202821, 82854], [623879, 215153, 87892]),
    ),
  ]);
}

export function returnSheet(): SheetBuilder {
  const sheet = new SheetBuilder('Returns', {
    title: 'Return on surplus, by line and scenario',
    subtitle:
      'The exhibits of Hodes and others (1999), in $000, with the run-off kept apart from new business. Change any blue cell. Cream cells are what the paper prints.',
    labelWidth: 42,
    columnWidth: 17,
  });
  opening(sheet);
  scenario(sheet, 'Base');
  scenario(sheet, 'Shock');
  const chart = (title: string, part: string): Chart => ({
    type: 'column',
    title,
    series: Object.keys(SCENARIOS).map((name) => ({ name, x: 'lines', y: `${name}${part}Return` })),
    yAxis: { format: '0%' },
  });
  sheet.charts(chart('Return on the run-off', 'RunOff'), chart('Return on the new year', 'NewYear'));
  release(sheet);
  leverage(sheet);
  withNotes(sheet, [
    'The exhibits are from “The Financial Modeling of Property/Casualty Insurance Companies”. Its asset cash flows survive only as charts, so the returns on assets and the values of the new year are inputs here.',
    'The net liability at market value, and the gain on it under the shock, are printed in $ millions for workers compensation, general liability, personal auto and all lines. For the other four lines they are inferred from the printed closing surplus, so only the printed totals, of 9,292 and 16 million, test them.',
    'Surplus is set on loss reserves, but its return is levered on the net liability, after future premium and tax. The leverage ratios are printed to one decimal and for three lines only, so the sections above use the printed amounts. Those of Appendix D are 0.1% above those of Appendix F, which the paper does not explain.',
  ]);
  sheet.endPrintArea();
  sheet.rows(
    [],
    [data('Labels of the charts', ['WC', 'GL', 'CMP', 'CA', 'Other', 'PA', 'Home'], { name: 'lines', look: 'note' })],
  );
  return sheet;
}
