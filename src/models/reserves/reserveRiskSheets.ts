import { type ComparedFigure, comparison } from '../../sheets/comparison';
import { CHART_COLORS, FORMATS, LOOKS } from '../../sheets/houseStyle';
import { calculated, data, type Entry, errorsOf, input, output, type Series } from '../../sheets/series';
import { type Chart, SheetBuilder } from '../../sheets/sheetBuilder';
import { MOST_PERIODS } from '../../tables/triangle/knownAmounts';
import { type Box, boxAt, formatBox, formatPosition, positionsIn } from '../../workbook/address';
import type { SheetPlan } from '../../workbook/sheetPlan';
import type { Value } from '../../workbook/value';

const { money, percent, decimal, year, factor } = FORMATS;
const YEARS = Array.from({ length: 10 }, (_, i) => i + 1);
const PASTE_CORNER = { row: 3, column: 0 };
/** Room for the largest triangle, with a title, labels and totals. */
const PASTE_SIZE = MOST_PERIODS + 5;
const LEAST_BLUE = 16;
const FORMATTED_ROWS = 60;
/** As many as a series of a chart may have. */
const CHARTED_RESIDUALS = 32_000;

export interface ReserveRiskSource {
  /** The triangle, laid out in any way that the functions read. */
  readonly rows: readonly (readonly Value[])[];
  readonly layout?: string;
  readonly agesInYear?: number;
  /** Figures to show beside ours, by the name of our cell, with a note of where they are printed. */
  readonly printed?: Readonly<Record<string, readonly [number, string]>>;
}

/** Just the cells in use: Excel on the web passes no more than 10,000 to a function. */
const pastedIn = (area: Box, home = ''): string =>
  `Triangle!${formatPosition(PASTE_CORNER)}:INDEX(Triangle!${formatBox(area)},${home}LastRow-${area.top},${home}LastColumn)`;

/** One formula that spills as far as the triangle needs, over cells formatted for it. `name` is the formula's cell. */
function growing(label: string, formula: string, options: Partial<Series>, name?: string): Series {
  const width = options.parts?.length ?? 1;
  const cell = (index: number): Entry => (index === 0 ? { formula, name, onArrays: true } : {});
  const rows = Array.from({ length: FORMATTED_ROWS }, (_, row) =>
    Array.from({ length: width }, (_, i) => cell(row + i)),
  );
  return data(label, options.parts ? rows : rows.flat(), options);
}

function triangleSheet({ rows }: ReserveRiskSource): SheetPlan {
  const sheet = new SheetBuilder('Triangle', {
    title: 'Paid triangle',
    subtitle: `Clear the amounts below, and paste your own at A4, with or without labels and totals. It may run past the blue cells, to ${MOST_PERIODS} origins and ages.`,
    columns: 10,
    labelWidth: 12,
    columnWidth: 12,
  }).plan();
  const blue = boxAt(PASTE_CORNER, Math.max(LEAST_BLUE, rows.length), Math.max(LEAST_BLUE, rows[0].length));
  const cells = [...positionsIn(blue)].map(({ row, column }) => {
    const value = rows[row - blue.top]?.[column] ?? undefined;
    return { row, column, value, style: { ...LOOKS.input, format: '[>9999]#,##0;General', align: 'right' as const } };
  });
  return { ...sheet, cells: [...sheet.cells, ...cells], columnWidths: Array(blue.right + 1).fill(12) };
}

function oneTrial(sheet: SheetBuilder, triangle: string): void {
  const paid = '[payments]#';
  const years = `SEQUENCE(1,COLUMNS(${paid}))`;
  const figure = (label: string, name: string, formula: string, note?: string): Series =>
    calculated(label, output(formula, label, 'upper'), { publish: name, format: money, onArrays: true, note });
  sheet.section('One random run-off (F9 draws another)');
  const payments = { formula: `DFA.BOOTSTRAP(${triangle},,,,Periods)`, onArrays: true, name: 'payments' };
  sheet.rows(
    YEARS,
    [data('Paid in each future year', [payments, ...Array<Entry>(YEARS.length - 1).fill({})], { format: money })],
    'Year',
  );
  sheet.list([
    figure('Unpaid claims', 'Unpaid', `SUM(${paid})`),
    figure(
      'Present value',
      'PresentValue',
      `SUM(${paid}*((1+Inflation)/(1+Interest))^(${years}-0.5))`,
      'Paid at mid-year.',
    ),
    figure(
      'One-year loss',
      'OneYearLoss',
      `INDEX(DFA.RERESERVE(${triangle},,,Periods),3)`,
      'A year’s payments and a new reserve, less today’s. It is a draw of its own.',
    ),
  ]);
  sheet.rows(
    YEARS,
    [
      calculated(
        'Paid, first ten years',
        YEARS.map((each) => `IF(COLUMNS(${paid})<${each},0,SUM(INDEX(${paid},0,${each})))`),
        { publish: 'Paid', format: money, onArrays: true },
      ),
    ],
    'Year',
  );
}

function results(sheet: SheetBuilder, triangle: string, { printed = {} }: ReserveRiskSource): void {
  const row = (label: string, name: string, formula: string, isExact = false): ComparedFigure => {
    const [published, note] = printed[name] ?? [];
    return { label, name, formula, format: money, isExact, published, note };
  };
  const total = (table: string, column: number): string => `INDEX(TAKE(${table},-1),${column})`;
  sheet.section('How large is the reserve, and how uncertain?');
  comparison(sheet, 'Published', [
    row('Chain-ladder reserve', 'Reserve', total('[mack]#', 3), true),
    row('Mack’s standard error', 'MackDeviation', total('[mack]#', 4), true),
    row('Over-dispersed Poisson error', 'PoissonDeviation', total('[analytic]#', 1), true),
    row('One-year error, Merz–Wüthrich', 'MerzDeviation', total('[oneYear]#', 1), true),
  ]);
  comparison(sheet, 'Published', [
    row('Bootstrap mean', 'Mean', 'DFA.MEAN(Unpaid)'),
    row('Bootstrap standard deviation', 'Deviation', 'DFA.STDEV(Unpaid)'),
    ...[75, 95, 99].map((level) =>
      row(`Bootstrap ${level}th percentile`, `Percentile${level}th`, `DFA.VAR(Unpaid,${level}%)`),
    ),
    row('Mean present value', 'MeanValue', 'DFA.MEAN(PresentValue)'),
    row('Capital for the whole run-off', 'RunOffCapital', 'DFA.VAR(PresentValue,Level)-MeanValue'),
    row('One-year deviation, re-reserving', 'OneYearDeviation', 'DFA.STDEV(OneYearLoss)'),
    row('Capital for one year', 'OneYearCapital', 'DFA.VAR(OneYearLoss,Level)'),
  ]);
  const mean = calculated('Mean payment', 'DFA.MEAN([Paid])', { publish: 'MeanPaid', format: money, look: 'key' });
  sheet.rows(YEARS, [
    data('Future year', YEARS, { name: 'years', format: year }),
    mean,
    errorsOf(mean),
    calculated('Payment at the capital level', 'DFA.VAR([Paid],Level)', { publish: 'HighPaid', format: money }),
  ]);
  sheet.charts({
    type: 'column',
    title: 'Payments by future year',
    series: [
      { name: 'Mean', x: 'years', y: 'MeanPaid' },
      { name: 'At the capital level', x: 'years', y: 'HighPaid' },
    ],
    yAxis: { format: '#,##0' },
  });
}

function riskSheet(source: ReserveRiskSource, area: Box): SheetPlan {
  const sheet = new SheetBuilder('Reserve risk', {
    readsSheets: ['Triangle'],
    title: 'Reserve risk',
    subtitle: `Paste a paid triangle on its sheet, then Simulate: everything here follows from it.${source.printed ? ' Cream cells are published for the triangle of Taylor and Ashe (1983) alone.' : ''}`,
    columns: 10,
  });
  const [room, triangle] = [`Triangle!${formatBox(area)}`, `${pastedIn(area)},Layout`];
  const beyond = `Triangle!${formatBox(boxAt({ row: area.bottom + 1, column: 0 }, 10, 5))}`;
  const lastUsed = (label: string, name: string, axis: string, first: number): Series =>
    calculated(label, `MAX(${first + 1},NOT(ISBLANK(${room}))*${axis}(${room}))`, {
      publish: name,
      format: year,
      onArrays: true,
    });
  sheet.section('Assumptions');
  sheet.list([
    input(
      'Layout',
      { value: source.layout },
      { publish: 'Layout', note: 'Leave it empty, unless the triangle is "incremental" or a message asks.' },
    ),
    input('Ages in a year', source.agesInYear ?? 1, {
      publish: 'Periods',
      format: year,
      note: '4 if the ages are quarters.',
    }),
    input('Interest', 0.03, { publish: 'Interest', format: percent, note: 'Illustrative.' }),
    input('Inflation beyond that in the triangle', 0, { publish: 'Inflation', format: percent }),
    input('Level of capital', 0.995, { publish: 'Level', format: percent }),
    calculated(
      'Rows pasted',
      `IF(COUNTA(${beyond})=0,"All are read","Too many: lay the triangle out wide, or use dfa import")`,
      { align: 'left' },
    ),
    lastUsed('Last row of the triangle', 'LastRow', 'ROW', area.top),
    lastUsed('Last column', 'LastColumn', 'COLUMN', area.left),
  ]);
  results(sheet, triangle, source);
  oneTrial(sheet, triangle);
  sheet.section('Notes');
  sheet.note('No tail is added: development ends at the last age. Mack’s error takes his own rule for the last sigma.');
  sheet.note(
    'The bootstrap is England and Verrall’s (1999), with England’s (2002) gamma process error. It draws from all the residuals, the two zero corners included, scaled for degrees of freedom. Its mean lies a little above the chain ladder’s. It and the re-reserving assume the over-dispersed Poisson model, so they differ from Mack and Merz–Wüthrich.',
  );
  sheet.section('By origin');
  sheet.columns([
    growing('Origin', `VSTACK(DFA.TRIANGLE(${triangle},"origins"),"Total")`, {}),
    growing(
      '',
      `DFA.MACK(${triangle})`,
      { parts: ['Latest', 'Ultimate', 'Reserve', 'Mack error'], format: money },
      'mack',
    ),
    growing('One-year error', `TAKE(DFA.MERZWUTHRICH(${triangle},,Periods),,-1)`, { format: money }, 'oneYear'),
    growing('Poisson error', `TAKE(DFA.OVERDISPERSED(${triangle}),,-1)`, { format: money }, 'analytic'),
    growing('Age', `SEQUENCE(COLUMNS(DFA.LINKFACTORS(${triangle})))`, { group: 'Factors to the next age' }),
    growing('Factor', `TRANSPOSE(DFA.LINKFACTORS(${triangle}))`, { group: 'Factors to the next age', format: factor }),
  ]);
  return sheet.plan();
}

function residualSheet(residuals: string): SheetPlan {
  const sheet = new SheetBuilder('Residuals', {
    readsSheets: ['Triangle', 'Reserve risk'],
    title: 'Residuals',
    subtitle:
      'Each increment less its fitted value, in standard deviations. They should scatter evenly about 0. A drift by calendar period is inflation or a change of practice, which the chain ladder cannot follow.',
    labelWidth: 14,
  });
  const against = (x: string, title: string): Chart => ({
    type: 'points',
    title: `By ${title}`,
    series: [{ name: 'Residual', x, y: 'residual', color: CHART_COLORS[0] }],
    xAxis: { format: '#,##0' },
    yAxis: { format: '0.0' },
  });
  sheet.charts(against('origin', 'origin'), against('age', 'age'));
  sheet.charts(against('calendar', 'calendar period'), against('fitted', 'fitted value'));
  const spilled = Array<Entry>(FORMATTED_ROWS).fill({});
  sheet.columns([
    growing('Origin', residuals, { name: 'origin', align: 'right' }),
    data('Age', spilled, { name: 'age' }),
    data('Calendar period', spilled, { name: 'calendar' }),
    data('Fitted', spilled, { name: 'fitted', format: money }),
    data('Residual', spilled, { name: 'residual', format: decimal }),
  ]);
  const plan = sheet.plan();
  const charts = plan.charts!.map((chart) => ({
    ...chart,
    series: chart.series.map(({ x, y, ...rest }) => {
      const bottom = x.top + CHARTED_RESIDUALS - 1;
      return { ...rest, x: { ...x, bottom }, y: { ...y, bottom } };
    }),
  }));
  return { ...plan, charts };
}

/** A reserve-risk model that follows from whatever triangle is on its second sheet. */
export function reserveRiskSheets(source: ReserveRiskSource): SheetPlan[] {
  const area = boxAt(PASTE_CORNER, Math.max(PASTE_SIZE, source.rows.length), PASTE_SIZE);
  return [
    riskSheet(source, area),
    triangleSheet(source),
    residualSheet(`DFA.RESIDUALS(${pastedIn(area, "'Reserve risk'!")},'Reserve risk'!Layout)`),
  ];
}
