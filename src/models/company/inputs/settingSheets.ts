import { decisionRow } from '../../../sheets/decisionRow';
import { FORMATS } from '../../../sheets/houseStyle';
import { calculated, data, input } from '../../../sheets/series';
import type { SheetBuilder } from '../../../sheets/sheetBuilder';
import { TODAY } from '../../../workbook/decisionTables';
import { amount, multiple, rate, ratio, whole } from '../fields';
import type { Frame } from '../frame';
import type { InputTables } from './inputTables';
import { NOTE_COLUMNS } from './lineSheets';
import * as FIELDS from './settingFields';

const PHASES = ['1 Mature hard', '2 Immature soft', '3 Mature soft', '4 Immature hard'];
const TRANSITIONS = [
  [0.5, 0.5, 0, 0],
  [0, 0.5, 0.5, 0],
  [0, 0, 0.5, 0.5],
  [0.5, 0, 0, 0.5],
];
/** Monthly, as Ahlgrim, D'Arcy and Gorvett print them. */
const REGIMES = [
  [0.008, 0.039, 0.011],
  [-0.011, 0.113, 0.059],
];

export function openingSheet(frame: Frame, inputs: InputTables): SheetBuilder {
  const sheet = frame.sheet(
    'Opening',
    `The company at the end of ${frame.opening}`,
    'Premiums, reserves and investments are on their own sheets. Surplus is what is left of the assets.',
  );
  inputs.list(sheet, 'Other balances', FIELDS.BALANCES);
  sheet.section('The statutory balance sheet that follows');
  const options = { format: FORMATS.money };
  sheet.list([
    calculated('Assets', `[Assets:${frame.opening}]`, { ...options, publish: 'OpeningAssets' }),
    calculated('Liabilities', `[Liabilities:${frame.opening}]`, { ...options, publish: 'OpeningLiabilities' }),
    calculated('Surplus', '[OpeningAssets]-[OpeningLiabilities]', {
      ...options,
      publish: 'OpeningSurplus',
      look: 'total',
    }),
  ]);
  return sheet;
}

export function assetsSheet(frame: Frame, inputs: InputTables): SheetBuilder {
  const { bonds, stocks } = frame.spec;
  const sheet = frame.sheet(
    'Assets',
    'Investments',
    'The portfolio is brought to this mix at the start of every year, the first too.',
    Math.max(4, bonds.length, stocks.length) + NOTE_COLUMNS,
  );
  inputs.list(sheet, 'The mix', FIELDS.MIX);
  inputs.require(
    'Assets!StockShare and Assets!CashShare must add up to no more than 100%',
    '[StockShare]+[CashShare]<=1.000001',
  );
  if (stocks.length > 0) {
    inputs.table(sheet, 'Stocks', FIELDS.STOCK_CLASS, stocks);
    inputs.require('Assets!StockWeight must not all be 0', 'SUM([StockWeight:all])>0');
  } else inputs.require('Assets!StockShare must be 0, since the model has no stocks', '[StockShare]=0');
  if (bonds.length === 0) return sheet;
  inputs.table(sheet, 'Bonds', FIELDS.BOND_CLASS, bonds);
  inputs.require('Assets!BondWeight must not all be 0', 'SUM([BondWeight:all])>0');
  sheet.section('Bonds held at the opening');
  sheet.note(`${inputs.sourceOf('Holdings')}. Market values follow from the opening yield curve.`);
  const columns = [
    ['term', 'Terms', whole('Years to run', 0, undefined, 'term')],
    ['par', 'Pars', amount('Par', 0)],
    ['book', 'Books', amount('Book value', 0)],
    ['coupon', 'Coupons', rate('Coupon', 0, undefined, 'share')],
  ] as const;
  bonds.forEach(({ name, holdings }, i) =>
    sheet.columns([
      data(
        name,
        holdings.map((_, n) => `Holding ${n + 1}`),
      ),
      ...columns.map(([key, named, field]) =>
        inputs.series(
          sheet,
          `${named}${i + 1}`,
          field,
          holdings.map((holding) => holding[key]),
        ),
      ),
    ]),
  );
  bonds.forEach(({ name }, i) =>
    inputs.require(
      `Assets!Pars${i + 1} must be above 0 for each holding of ${name} that has a book value`,
      `SUMPRODUCT(([Pars${i + 1}:all]=0)*([Books${i + 1}:all]>0))=0`,
    ),
  );
  return sheet;
}

function cycle(sheet: SheetBuilder, inputs: InputTables): void {
  const note = `${inputs.sourceOf('Transitions')}.`;
  const byColumn = PHASES.map((_, to) => TRANSITIONS.map((row) => row[to]));
  sheet.section('The underwriting cycle');
  sheet.list([
    inputs.series(sheet, 'OpeningPhase', whole('Phase at the opening', 3, undefined, 'phase'), [3], { note }),
  ]);
  sheet.rows(PHASES, [
    inputs.series(sheet, 'PhasePrice', rate('Added to rate changes', 0), [0.01, -0.025, -0.01, 0.025], { note }),
    inputs.series(sheet, 'PhaseGrowth', rate('Added to growth', 0), [0.02, 0, -0.02, 0], { note }),
    inputs.series(sheet, 'Transitions', ratio('Chance of moving there', 0), byColumn, {
      parts: PHASES.map((phase) => `from ${phase}`),
      note,
    }),
  ]);
}

export function economySheet(frame: Frame, inputs: InputTables): SheetBuilder {
  const { projected } = frame;
  const sheet = frame.sheet(
    'Economy',
    'The economy',
    'The short rate drives the yield curve, inflation and stocks, so that bond prices and claim payments move together.',
    Math.max(7, projected.length),
  );
  inputs.list(sheet, 'Interest (Cox, Ingersoll and Ross) and credit', FIELDS.RATES);
  inputs.list(sheet, 'Inflation', FIELDS.INFLATION);
  inputs.list(sheet, 'The stock market', FIELDS.EQUITIES);
  sheet.rows(
    ['Calm', 'Volatile'],
    [
      inputs.series(sheet, 'Regimes', rate('', 0), REGIMES, {
        parts: ['Mean beyond the short rate', 'Standard deviation', 'Chance of leaving'],
        note: 'Ahlgrim, D’Arcy and Gorvett; read as excess returns.',
      }),
    ],
    'Regime switching, monthly',
  );
  cycle(sheet, inputs);
  sheet.section('Your own paths');
  sheet.note('A number or a formula here, random or not, replaces the simulated figure of that year.');
  const own = {
    OwnRate: rate('Short rate at the year’s end', 0),
    OwnInflation: rate('Inflation', 0),
    OwnReturn: rate('Stock market return, with dividends', 0, undefined, 'any'),
    OwnCredit: multiple('Credit spreads, as a multiple of the opening ones', 0),
    OwnPhase: whole('Phase of the cycle, from 1 to 4', 0, undefined, 'phase'),
  };
  const empty = projected.map(() => ({}));
  sheet.rows(
    projected,
    Object.entries(own).map(([name, field]) =>
      inputs.series(sheet, name, field, empty, { mayBeEmpty: true, isOfPath: true }),
    ),
  );
  return sheet;
}

export function rulesSheet(frame: Frame, inputs: InputTables): SheetBuilder {
  const sheet = frame.sheet(
    'Rules',
    'Tax, dividends and regulation',
    'The tax follows the United States’ rules of the 1990s, as Kirschner and Scheel give them.',
  );
  inputs.list(sheet, 'Tax', FIELDS.TAX);
  inputs.require(
    'Rules!MinimumRate must be no more than Rules!TaxRate; for no tax, set both to 0',
    '[MinimumRate]<=[TaxRate]',
  );
  inputs.list(sheet, 'Dividends', FIELDS.DIVIDENDS);
  inputs.list(sheet, 'Impairment and ruin', FIELDS.DISTRESS);
  sheet.note(
    'Ruin is a statutory surplus below 0 at a year’s end. To run off is to write nothing and pay no dividend ever after, while claims are still paid, on credit if need be. To carry on is to ignore the ruin. To recapitalise is to call on the owners at once. In each case the trial counts as ruined.',
  );
  inputs.list(sheet, 'Risk-based capital charges, besides those of lines and investments', FIELDS.OTHER_CHARGES);
  inputs.list(sheet, 'GAAP', FIELDS.ACCOUNTING);
  return sheet;
}

export const scenariosOf = ({ spec }: Frame): string[] => ['Base', ...spec.scenarios.map(({ name }) => name)];

function sideBySide({ spec, opening, last }: Frame, sheet: SheetBuilder): void {
  const { money, percent } = FORMATS;
  const names = spec.scenarios.map(({ name }) => name);
  sheet.section('The whole model, side by side');
  sheet.note('Run this table of strategies, named ScenarioRuns, from the pane’s Decide view or with “dfa strategies”.');
  sheet.namedRows(
    'ScenarioRuns',
    [TODAY, ...names],
    [
      decisionRow('Scenario', 'Scenario', 'General', names),
      decisionRow(`Combined ratio, ${opening + 1}`, `CombinedRatio:${opening + 1}`, percent),
      decisionRow(`Net income, ${opening + 1}`, `NetIncome:${opening + 1}`, money),
      decisionRow(`Economic income, ${opening + 1}`, `EconomicIncome:${opening + 1}`, money),
      decisionRow(`Surplus, ${last}`, `Surplus:${last}`, money),
      decisionRow(`Economic surplus, ${last}`, `EconomicSurplus:${last}`, money),
      decisionRow(`Surplus to risk-based capital, ${last}`, `RbcRatio:${last}`, percent),
    ],
  );
}

export function scenariosSheet(frame: Frame, inputs: InputTables): SheetBuilder {
  const sheet = frame.sheet(
    'Scenarios',
    'Named scenarios',
    'The sheet “Run-off and new” shows them side by side. Name one here to put it through the whole model.',
  );
  sheet.section('What the model runs');
  sheet.list([
    input('Scenario', 'Base', { publish: 'Scenario', note: 'A name from the table below.' }),
    inputs.series(sheet, 'Random', whole('Random (1) or deterministic (0)', 1), [1], {
      note: 'At 0 every draw is its mean, and there is no cycle.',
    }),
  ]);
  sheet.section('What each adds to the base');
  sheet.note(`${inputs.sourceOf('Scenario')}. A catastrophe is gross, and strikes in the first year.`);
  const base = Object.fromEntries(Object.keys(FIELDS.SHOCKS).map((name) => [name, { value: 0, look: 'plain' }]));
  const shocks = inputs.rows(sheet, FIELDS.SHOCKS, [base, ...frame.spec.scenarios]);
  sheet.columns([data('Scenario', scenariosOf(frame), { publish: 'ScenarioName' }), ...shocks]);
  inputs.require(
    'Scenarios!Scenario must be a name from its table',
    'ISNUMBER(MATCH([Scenario],[ScenarioName:all],0))',
  );
  if (frame.spec.scenarios.length > 0) sideBySide(frame, sheet);
  sheet.section('In force');
  sheet.list(
    shocks.map(({ label, publish: name, format }) =>
      calculated(label, `INDEX([${name}:all],MATCH([Scenario],[ScenarioName:all],0))`, {
        publish: `Chosen${name}`,
        format,
      }),
    ),
  );
  return sheet;
}
