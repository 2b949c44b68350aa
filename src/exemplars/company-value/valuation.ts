import { FORMATS } from '../../sheets/houseStyle';
import { calculated, data, type Name, naming, output, published, type Series } from '../../sheets/series';
import type { SheetBuilder } from '../../sheets/sheetBuilder';
import { PRINTED_VALUES } from './publishedFigures';
import { balance, flow, FORECAST_YEARS } from './years';

/**
 * The three valuations of one projection. The sheet defines `Booked`, `Hurdle`, `TerminalGrowth` and `CapitalYield`,
 * and gives the rows `Capital` and `Income`.
 */

const LAST = FORECAST_YEARS.length;
const last = (row: string): string => `INDEX(${row},${LAST + 1})`;
const present = (row: string): string => `SUMPRODUCT(${row},Discount)`;

export interface ValuationOptions {
  readonly format: string;
  /** The name under which the value is an output of the run. */
  readonly outputName?: string;
  readonly showsPrinted?: boolean;
}

export function valueSummary(sheet: SheetBuilder, { format, outputName, showsPrinted }: ValuationOptions): void {
  const method = (label: string, name: string, start: string, row: string, marked?: string): Series =>
    calculated(label, [`${start}+${present(row)}`, `Next${row}*Perpetuity`], {
      publish: name,
      format,
      total: { formula: marked ? output(`SUM(${name})`, marked, 'lower') : `SUM(${name})`, look: 'key' },
    });
  const printed = (figures: readonly number[]): Series[] =>
    showsPrinted ? [published('  printed', figures.slice(0, 2), { total: figures[2], format })] : [];
  sheet.section('What is the company worth?');
  sheet.rows(
    ['Forecast years', 'Terminal value'],
    [
      method('Discounted cash flow (DCF)', 'Dcf', 'Booked-INDEX(Capital,1)', 'FreeCash', outputName),
      ...printed(PRINTED_VALUES.dcf),
      method('Economic value added, EVA (a)', 'EvaA', 'Booked', 'Excess'),
      method('EVA (b), without the yield on capital', 'EvaB', 'Booked', 'OperatingExcess'),
      ...printed(PRINTED_VALUES.eva),
    ],
  );
  sheet.list([
    calculated('Capital released at once', 'Booked-INDEX(Capital,1)', {
      publish: 'FreeCapital',
      format,
      note: 'Below zero, the owners pay in.',
    }),
    calculated('Value over booked surplus', 'TotalDcf/Booked', { format: FORMATS.decimal }),
  ]);
}

export function valueWorkings(
  sheet: SheetBuilder,
  years: readonly number[],
  projection: readonly Series[],
  format: string,
): void {
  const row = (label: string, name: Name, formula: string): Series => flow(label, formula, { ...naming(name), format });
  const next = (label: string, name: string, formula: string): Series =>
    calculated(label, formula, { publish: `Next${name}`, format });
  const parts = (label: string, name: string): Series =>
    calculated(label, [present(name), `Next${name}*Perpetuity`], {
      publish: `${name}Value`,
      total: `SUM(${name}Value)`,
      format,
    });
  sheet.section('Year by year');
  sheet.rows(
    years,
    [
      ...projection,
      row('Reinvested in capital', { publish: 'Reinvested' }, '[Capital]-[Capital-1]'),
      { ...row('Free cash flow', { publish: 'FreeCash' }, '[Income]-[Reinvested]'), look: 'total' },
      row('Cost of starting capital', { publish: 'StartingCost' }, 'Hurdle*INDEX(Capital,1)'),
      row('Cost of growth capital', { publish: 'GrowthCost' }, 'Hurdle*([Capital-1]-INDEX(Capital,1))'),
      {
        ...row('Excess return, for EVA (a)', { publish: 'Excess' }, '[Income]-[StartingCost]-[GrowthCost]'),
        look: 'total',
      },
      row('Income without the yield on capital', 'operating', '[Income]-CapitalYield*[Capital-1]'),
      row('Cost of capital beyond its yield', 'drag', '(Hurdle-CapitalYield)*[Capital-1]'),
      { ...row('Excess return, for EVA (b)', { publish: 'OperatingExcess' }, '[operating]-[drag]'), look: 'total' },
      balance('Discount factor', 1, '[Discount-1]/(1+Hurdle)', { publish: 'Discount', format: FORMATS.fine }),
      data('Year', years, { name: 'years', format: FORMATS.year, look: 'error' }),
    ],
    'At or to the end of',
  );
  sheet.section('The first year after the forecast');
  sheet.list([
    next('Income', 'Income', `${last('Income')}*(1+TerminalGrowth)`),
    next('Reinvested in capital', 'Reinvested', `TerminalGrowth*${last('Capital')}`),
    next('Free cash flow', 'FreeCash', 'NextIncome-NextReinvested'),
    next('Excess return, for EVA (a)', 'Excess', `NextIncome-Hurdle*${last('Capital')}`),
    next(
      'Excess return, for EVA (b)',
      'OperatingExcess',
      `(NextIncome-CapitalYield*${last('Capital')})-(Hurdle-CapitalYield)*${last('Capital')}`,
    ),
    calculated(
      'Value today of 1 then, growing for ever',
      `IF(TerminalGrowth<Hurdle,${last('Discount')}/(Hurdle-TerminalGrowth),"Set terminal growth below the hurdle rate.")`,
      { publish: 'Perpetuity', format: FORMATS.fine },
    ),
  ]);
  sheet.section('Present values');
  sheet.rows(
    ['Forecast years', 'Terminal value'],
    [
      parts('Income', 'Income'),
      parts('Reinvested in capital', 'Reinvested'),
      calculated('Cost of starting capital', [present('StartingCost'), `INDEX(Capital,1)*${last('Discount')}`], {
        publish: 'StartingCostValue',
        total: 'SUM(StartingCostValue)',
        format,
      }),
      calculated(
        'Cost of growth capital',
        [present('GrowthCost'), `Hurdle*${last('Capital')}*Perpetuity-[StartingCostValue]`],
        { publish: 'GrowthCostValue', total: 'SUM(GrowthCostValue)', format },
      ),
    ],
  );
  sheet.charts({
    type: 'column',
    title: 'One value from two flows',
    series: [
      { name: 'Free cash flow (DCF)', x: 'years', y: 'FreeCash' },
      { name: 'Excess return (EVA)', x: 'years', y: 'Excess' },
    ],
    yAxis: { format: '#,##0' },
  });
}
