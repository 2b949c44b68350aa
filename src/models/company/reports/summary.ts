import { type ComparedFigure, comparison } from '../../../sheets/comparison';
import { CHART_COLORS, FORMATS } from '../../../sheets/houseStyle';
import { calculated, data, output, type Series, withErrors } from '../../../sheets/series';
import type { Chart, SheetBuilder } from '../../../sheets/sheetBuilder';
import type { Tail } from '../../../statistics/ranking';
import { type Frame, RATE } from '../frame';
import { EVENTS } from '../model/solvency';

const { money, percent, share } = FORMATS;
const [DARK, , , , LIGHT] = CHART_COLORS;

const PERCENTILES = [
  { label: '99%', p: 0.99, color: LIGHT },
  { label: '90%', p: 0.9, color: DARK },
  { label: 'Median', p: 0.5, color: '#000000' },
  { label: '10%', p: 0.1, color: DARK },
  { label: '1%', p: 0.01, color: LIGHT },
];

const FANS = [
  { title: 'Statutory surplus', name: 'Surplus', format: money, axis: '#,##0', hasOpening: true },
  { title: 'Combined ratio', name: 'CombinedRatio', format: percent, axis: '0%', min: 0.7 },
  { title: 'Net premium to surplus', name: 'NetLeverage', format: percent, axis: '0%' },
  { title: 'Surplus to risk-based capital', name: 'RbcRatio', format: percent, axis: '0%', hasOpening: true },
];

function headlines({ opening, last }: Frame, sheet: SheetBuilder): void {
  const mean = (label: string, name: string, cell: string, format: string = money): ComparedFigure => ({
    label,
    name,
    formula: `DFA.MEAN([${cell}])`,
    format,
  });
  sheet.section('In brief');
  comparison(sheet, '', [
    {
      label: `Statutory surplus, ${opening}`,
      name: 'SurplusToday',
      formula: '[OpeningSurplus]',
      format: money,
      isExact: true,
    },
    mean(`Mean statutory surplus, ${last}`, 'MeanSurplus', 'FinalSurplus'),
    { label: 'Its standard deviation', name: 'SurplusSd', formula: 'DFA.STDEV([FinalSurplus])', format: money },
    mean('Mean of all dividends', 'MeanDividends', 'AllDividends'),
    mean(`Mean economic surplus, ${last}, with dividends added back`, 'MeanValue', 'FinalValue'),
    { label: 'Its standard deviation', name: 'ValueSd', formula: 'DFA.STDEV([FinalValue])', format: money },
    ...EVENTS.map(({ name, label }) => mean(`${label} by ${last}`, `${name}Chance`, `Ever${name}:${last}`, share)),
  ]);
}

function charts(frame: Frame, sheet: SheetBuilder): void {
  const xAxis = { format: '0', min: frame.opening, max: frame.last };
  const fans = FANS.map(({ title, name, axis, min, hasOpening }): Chart => ({
    type: 'line',
    title,
    xAxis,
    yAxis: { format: axis, min },
    series: PERCENTILES.map(({ label, color }, i) => ({
      name: label,
      x: hasOpening ? 'year' : 'projectedYear',
      y: `fan${name}${i}`,
      color,
    })),
  }));
  const chances = (title: string, prefix: string): Chart => ({
    type: 'column',
    title,
    yAxis: { format: '0.0%' },
    series: EVENTS.map(({ name, label }) => ({ name: label, x: 'projectedYear', y: `ChanceOf${prefix}${name}` })),
  });
  sheet.section('The range of outcomes');
  sheet.charts(fans[0], fans[1]);
  sheet.charts(fans[2], fans[3]);
  sheet.charts(chances('Chance at each year’s end', ''), chances('Chance by then', 'Ever'));
}

function tables(frame: Frame, sheet: SheetBuilder): void {
  const { opening, years, projected } = frame;
  sheet.section('Chance of impairment and ruin');
  for (const [heading, prefix] of [
    ['At the end of', ''],
    ['At any year’s end up to', 'Ever'],
  ]) {
    const rows = EVENTS.map(({ name, label }) =>
      calculated(
        label,
        projected.map((year) => `DFA.MEAN([${prefix}${name}:${year}])`),
        { publish: `ChanceOf${prefix}${name}`, ...RATE },
      ),
    );
    sheet.rows(projected, withErrors(...rows), heading);
  }
  for (const { title, name, format, hasOpening } of FANS) {
    const shown = hasOpening ? years : projected;
    const rows = PERCENTILES.map(({ label, p }, i) =>
      calculated(
        label,
        shown.map((year) => (year === opening ? `[${name}:${year}]` : `DFA.VAR([${name}:${year}],${p})`)),
        { name: `fan${name}${i}`, format },
      ),
    );
    sheet.section(title);
    sheet.rows(shown, withErrors(...rows), 'Percentile');
  }
}

function outputs({ opening, last, spec }: Frame, sheet: SheetBuilder): void {
  const marked = (label: string, name: string, formula: string, format: string = money, tail: Tail = 'lower'): Series =>
    calculated(label, output(formula, label, tail), { publish: name, format });
  sheet.section('The outputs, in this trial');
  sheet.list([
    marked('Balance check', 'BalanceCheck', '[LargestGap]', '0.000000_)', 'upper'),
    marked(`Net income, ${opening + 1}`, 'FirstIncome', `[NetIncome:${opening + 1}]`),
    marked(`Combined ratio, ${opening + 1}`, 'FirstCombinedRatio', `[CombinedRatio:${opening + 1}]`, percent, 'upper'),
    marked('Lowest surplus', 'LowestSurplus', `MIN([Solvency!beforeOwners:${opening + 1} to ${last}])`),
    spec.settings?.IncomePayout === 0 && !spec.settings.ExcessPayout
      ? calculated('All dividends', 'SUM([Dividends:all])', { publish: 'AllDividends', format: money })
      : marked('All dividends', 'AllDividends', 'SUM([Dividends:all])'),
    marked(`GAAP equity, ${last}`, 'FinalEquity', `[GaapEquity:${last}]`),
    marked(
      `Economic surplus, ${last}, with dividends added back`,
      'FinalValue',
      `[EconomicSurplus:${last}]+[AllDividends]-SUM([CapitalCalled:all])`,
    ),
    marked(`Surplus, ${last}`, 'FinalSurplus', `[Surplus:${last}]`),
  ]);
}

export function summarySheet(frame: Frame): SheetBuilder {
  const sheet = frame.sheet(
    'Summary',
    `${frame.spec.name}: the outlook`,
    'These figures are over all the trials of the last run.',
    Math.max(7, frame.years.length),
  );
  for (const section of [headlines, charts, tables, outputs]) section(frame, sheet);
  sheet.endPrintArea();
  sheet.section('For the charts');
  sheet.rows(
    [],
    [data('Year', frame.years, { name: 'year' }), data('Projected year', frame.projected, { name: 'projectedYear' })],
  );
  return sheet;
}
