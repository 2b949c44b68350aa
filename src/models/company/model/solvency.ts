import { data, type Series } from '../../../sheets/series';
import type { SheetBuilder } from '../../../sheets/sheetBuilder';
import { ratio } from '../fields';
import { COUNT, type Frame, PERCENT, quotient, rise, sum, TOTAL, WORST_RATIO } from '../frame';
import type { InputTables } from '../inputs/inputTables';

/** Each has a flag by year, and another, `Ever…`, that stays set. */
export const EVENTS = [
  { name: 'Impaired', label: 'Impaired', test: '[beforeOwners]<[Impairment]*[OpeningSurplus]' },
  { name: 'BelowRbc', label: 'Below risk-based capital', test: '[beforeOwners]<[RiskBasedCapital]' },
  { name: 'Ruined', label: 'Ruined', test: '[beforeOwners]<0' },
];

export function solvencySheet(frame: Frame): SheetBuilder {
  const { lines, bonds, stocks } = frame;
  const sheet = frame.sheet(
    'Solvency',
    'Capital, dividends and ruin',
    'What the regulator asks, what the owners get, and what follows a ruin.',
  );
  const charged = (sheets: readonly string[], charge: string, base: string): string =>
    sum(sheets.map((name) => `[${charge}:${name}]*MAX(0,[${name}!${base}])`));
  frame.table(
    sheet,
    'Risk-based capital',
    [
      frame.balance(
        'R1, bonds and cash',
        'fixedIncome',
        true,
        `${charged(bonds, 'BondCharge', 'book')}+[CashCharge]*MAX(0,[Cash])`,
      ),
      frame.balance('R2, stocks', 'equity', true, charged(stocks, 'StockCharge', 'market')),
      frame.balance(
        'R3, credit',
        'credit',
        true,
        '[CededCharge]*[All lines!cededReserves]+[ReceivableCharge]*[All lines!receivable]',
      ),
      frame.balance('R4, reserves', 'reserves', true, charged(lines, 'ReserveCharge', 'reserves')),
      frame.balance('R5, premium', 'premium', true, charged(lines, 'PremiumCharge', 'netWritten')),
      frame.balance(
        'Risk-based capital',
        { publish: 'RiskBasedCapital' },
        true,
        '[FixedCharge]+SQRT([fixedIncome]^2+[equity]^2+([credit]/2)^2+([credit]/2+[reserves])^2+[premium]^2)',
        TOTAL,
      ),
    ],
    'The charges are combined as Philbrick and Painter describe, with half of the credit charge added to that for reserves.',
  );
  frame.table(
    sheet,
    'Impairment and ruin',
    [
      frame.flow(
        'Surplus before this year’s dividend or capital',
        'beforeOwners',
        '[Surplus-1]+[NetIncome]+[UnrealisedGains]',
      ),
      ...EVENTS.flatMap(({ name, label, test }) => [
        frame.flow(label, { publish: name }, `IF(${test},1,0)`, COUNT),
        frame.balance(
          `${label}, now or before`,
          { publish: `Ever${name}` },
          '0',
          `MAX([Ever${name}-1],[${name}])`,
          COUNT,
        ),
      ]),
      frame.balance('Still writing', { publish: 'Writing' }, true, 'IF([AfterRuin]="run off",1-[EverRuined],1)', COUNT),
    ],
    '1 is yes, and 0 no.',
  );
  frame.table(sheet, 'The owners', [
    frame.flow(
      'Floor for dividends',
      'floor',
      'MAX([FloorToRbc]*[RiskBasedCapital],[FloorToPremium]*[All lines!netWritten])',
    ),
    frame.flow('Surplus above the floor', 'above', '[Writing]*MAX(0,[beforeOwners]-[floor])'),
    frame.flow('Dividend from income', 'fromIncome', 'MIN([above],[IncomePayout]*MAX(0,[NetIncome]))'),
    frame.flow(
      'Dividends declared',
      { publish: 'Dividends' },
      'IF([IncomePayout]+[ExcessPayout]=0,0,[fromIncome]+[ExcessPayout]*([above]-[fromIncome]))',
      TOTAL,
    ),
    frame.flow(
      'Capital called',
      { publish: 'CapitalCalled' },
      'IF([AfterRuin]="recapitalise",[Ruined]*([RestoreToRbc]*[RiskBasedCapital]-[beforeOwners]),0)',
    ),
  ]);
  return sheet;
}

const over = (part: string, whole: string): string => `MIN(${WORST_RATIO},${quotient(part, whole, WORST_RATIO)})`;
const liquid = (shift: string): string => `[Statutory!bonds${shift}]+[Statutory!stocks${shift}]+[Cash${shift}]`;

/** Each with the least and the greatest of its usual values. */
const IRIS: readonly [label: string, name: string, formula: string, least: number | null, most: number | null][] = [
  ['Gross premium to surplus', 'GrossLeverage', over('[All lines!written]', '[Surplus]'), null, 9],
  ['Net premium to surplus', 'NetLeverage', over('[All lines!netWritten]', '[Surplus]'), null, 3],
  [
    'Change in net premium',
    'PremiumChange',
    quotient(rise('All lines!netWritten'), '[All lines!netWritten-1]'),
    -0.33,
    0.33,
  ],
  ['Operating ratio', 'OperatingRatio', `[CombinedRatio]-${quotient('[InvestmentIncome]', '[NetEarned]')}`, null, 1],
  [
    'Investment yield',
    'InvestmentYield',
    quotient('2*[InvestmentIncome]', `(${liquid('-1')}+${liquid('')})`),
    0.03,
    0.1,
  ],
  ['Change in surplus', 'SurplusGrowth', quotient('[SurplusChange]', '[Surplus-1]', -0.99), -0.1, 0.5],
  ['Liabilities to liquid assets', 'Liquidity', over('[Liabilities]', `(${liquid('')})`), null, 1.05],
  ['Agents’ balances to surplus', 'ReceivableLeverage', over('[All lines!receivable]', '[Surplus]'), null, 0.4],
  ['Reserve development to last year’s surplus', 'DevelopmentRatio', over('[Development]', '[Surplus-1]'), null, 0.2],
];

export function ratiosSheet(frame: Frame, inputs: InputTables): SheetBuilder {
  const sheet = frame.sheet(
    'Ratios',
    'Ratios of one trial',
    'With no premium or no surplus to divide by, a ratio shows 999%.',
  );
  frame.table(sheet, 'Underwriting and leverage', [
    frame.flow(
      'Loss ratio, to earned premium',
      { publish: 'LossRatio' },
      over('([Statutory!current]+[Development])', '[NetEarned]'),
      PERCENT,
    ),
    frame.flow(
      'Expense ratio, to written premium',
      'expenseRatio',
      over('[Statutory!expenses]', '[All lines!netWritten]'),
      PERCENT,
    ),
    frame.flow('Combined ratio', { publish: 'CombinedRatio' }, `MIN(${WORST_RATIO},[LossRatio]+[expenseRatio])`, {
      ...PERCENT,
      ...TOTAL,
    }),
    frame.balance(
      'Reserves to surplus',
      { publish: 'ReservesToSurplus' },
      true,
      over('[LossReserves]', '[Surplus]'),
      PERCENT,
    ),
    frame.balance(
      'Surplus to risk-based capital',
      { publish: 'RbcRatio' },
      true,
      quotient('[Surplus]', '[RiskBasedCapital]', WORST_RATIO),
      PERCENT,
    ),
  ]);
  const isUnusual = IRIS.flatMap(([label, name, , least, most]) => [
    ...(least === null ? [] : [`([${name}]<[UsualLeast:${label}])`]),
    ...(most === null ? [] : [`([${name}]>[UsualMost:${label}])`]),
  ]);
  frame.table(sheet, 'Ratios in the style of IRIS', [
    ...IRIS.map(([label, name, formula]) => frame.flow(label, { publish: name }, formula, PERCENT)),
    frame.flow('Number outside their usual range', { publish: 'UnusualRatios' }, sum(isUnusual), {
      ...COUNT,
      ...TOTAL,
    }),
  ]);
  const limits = (name: string, label: string, column: 3 | 4): Series =>
    inputs.series(
      sheet,
      name,
      ratio(label, 0, undefined, 'any'),
      IRIS.map((each) => each[column]),
      { mayBeEmpty: true },
    );
  sheet.section('Usual ranges');
  sheet.note('Assumptions, modelled on those of the NAIC’s Insurance Regulatory Information System.');
  sheet.columns([
    data(
      'Ratio',
      IRIS.map(([label]) => label),
    ),
    limits('UsualLeast', 'Least', 3),
    limits('UsualMost', 'Greatest', 4),
  ]);
  return sheet;
}
