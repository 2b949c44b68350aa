import { data } from '../../../sheets/series';
import { SheetBuilder } from '../../../sheets/sheetBuilder';
import type { Frame } from '../frame';

type Contents = Readonly<Record<string, string>>;

/** Every sheet whose name is fixed, and what it holds. */
const REPORTS: Contents = {
  Summary: 'The range of surplus and ratios, and the chances of impairment and ruin.',
  'Mean statements': 'Statutory, GAAP and economic statements, averaged over the trials.',
  Capital: 'The capital needed, and its allocation to lines and assets.',
  'Run-off and new': 'Returns on run-off and on new business, and free surplus, under each named scenario.',
};
const INPUTS: Contents = {
  Opening: 'Cash and the other opening balances.',
  Lines: 'Premium, expenses, losses, catastrophes, pricing and correlations.',
  Reserves: 'Reserves by accident year, payout patterns and deficiency.',
  Treaties: 'The reinsurance programme and its price.',
  Assets: 'The mix, the asset classes and the bonds held.',
  Economy: 'Interest, inflation, stocks and the cycle; or your own paths.',
  Rules: 'Tax, dividends, ruin and capital charges.',
  Scenarios: 'Named shocks, and the switch that turns the draws off.',
};
const STATEMENTS: Contents = {
  Statutory: 'Balance sheet, income statement and cash flow.',
  GAAP: 'The same under GAAP.',
  Economic: 'The same at market value.',
  Solvency: 'Risk-based capital, dividends, and what follows a ruin.',
  Ratios: 'Combined, leverage and IRIS-style ratios.',
  Sources: 'The change in surplus, by line and asset class.',
};
const WORKING: Contents = {
  'All lines': 'The lines’ totals.',
  Reinsurance: 'Each treaty’s account; the catastrophe cover and the stop loss.',
  Investments: 'The cash account, rebalancing and forced sales.',
  Tax: 'Regular and minimum tax, and carry-overs.',
  Markets: 'This trial’s rates, prices, returns and cycle.',
  Curves: 'Its yield curves.',
  Expected: 'Expected loss ratios, gross and net.',
  'Run-off': 'Expected payments by line and accident year.',
  Draws: 'The random economy, attritional losses and reserve errors.',
  'Claim draws': 'The random large claims and catastrophes.',
  Checks: 'That the balance sheets balance, surplus rolls forward and cash reconciles.',
  'Input checks': 'That every input is in range. Look here if the surplus shows #N/A.',
};

export const FIXED_SHEETS = ['Guide', ...[REPORTS, INPUTS, STATEMENTS, WORKING].flatMap(Object.keys)];

/** `extras` are an exemplar's own sheets, and what each holds. */
export function guideSheet({ spec, lines, bonds, stocks, opening, last }: Frame, extras: Contents): SheetBuilder {
  const sheet = new SheetBuilder('Guide', {
    title: spec.name,
    subtitle: `A model of the whole company from ${opening + 1} to ${last}, in ${spec.units}. Change any blue cell, then run it with the add-in or with “dfa run”. Beside each input is its source.`,
    labelWidth: 32,
    columns: 6,
  });
  const each = (names: readonly string[], text: string): Contents =>
    Object.fromEntries(names.map((name) => [name, text]));
  const groups: Record<string, Contents> = {
    Results: { ...extras, ...REPORTS },
    'Inputs, in blue': INPUTS,
    'Statements of one trial': STATEMENTS,
    'Lines and asset classes, in one trial': {
      ...each(lines, 'Exposure, rates, losses, cessions, and reserves by accident year.'),
      ...each(bonds, 'Bond cohorts at book and market value.'),
      ...each(stocks, 'Stocks at cost and market value.'),
    },
    'Other working': WORKING,
  };
  for (const [title, contents] of Object.entries(groups)) {
    sheet.section(title);
    sheet.list(Object.entries(contents).map(([name, text]) => data(name, text, { align: 'left' })));
  }
  sheet.section('A year in the model');
  for (const step of [
    '1. Last year’s tax and dividends are paid, and the portfolio is brought to its mix.',
    '2. The economy moves. Rates are set from last year’s losses, the cycle and the regulator’s limits, and policies are written.',
    '3. Losses occur and go through the treaties. Claims are paid, and part of any deficiency is booked.',
    '4. Bonds pay, mature or default, and all assets are revalued. If cash has run out, assets are sold.',
    '5. Tax and risk-based capital are worked out, ruin is tested, and a dividend is declared.',
  ])
    sheet.note(step, 'plain');
  return sheet;
}
