import { amount, type Field, multiple, rate, ratio, whole, word } from '../fields';

export const BALANCES = {
  OpeningCash: amount('Cash and short-term investments', 0),
  OpeningReceivable: amount('Agents’ balances', 0, 'They keep their ratio to written premium.'),
  OtherAssets: amount('Other admitted assets', 0, 'They stay as they are, and earn nothing.'),
  OpeningTaxPayable: amount('Tax payable', 0, undefined, 'any'),
  OpeningDividendsPayable: amount('Dividends declared and unpaid', 0),
  OtherLiabilities: amount('Other liabilities', 0, 'They stay as they are.'),
  NonAdmitted: amount('Assets not admitted', 0, 'GAAP and economic statements restore them.'),
  ExtraCapital: amount('Capital added at the opening', 0, 'In cash. Negative to release some.', 'any'),
  OtherIncome: amount('Other income, less policyholder dividends', 0, 'It follows net earned premium.', 'any'),
};

export const RATES = {
  OpeningRate: rate('Short rate at the opening', 0.04, undefined, 'share'),
  LongRunRate: rate('Its long-run mean', 0.04, undefined, 'share'),
  RateSpeed: ratio('Share of the gap closed each year', 0.25),
  RateVolatility: ratio('Volatility, times the root of the rate', 0.05, undefined, 'positive'),
  TermPremium: rate('Term premium', 0.01, 'Added to the long-run mean in bond prices.'),
  SpreadSpeed: ratio('Reversion of credit spreads', 0.4),
  SpreadVolatility: ratio('Volatility of their logarithm', 0.25),
  DefaultCv: multiple('Coefficient of variation of defaults', 1),
};

export const INFLATION = {
  ExpectedInflation: rate('Expected inflation', 0.025, 'Reserves and payout patterns allow for this much.'),
  InflationSlope: multiple('Rise for each point of short rate', 0.725, 'Above the rate expected for that year.', 'any'),
  InflationVolatility: rate('Volatility apart from that', 0.01, undefined, 'share'),
  InflationPersistence: ratio('Share of a surprise left a year later', 0.6),
};

export const EQUITIES = {
  EquityModel: word('Model', ['linear', 'regime switching']),
  EquityPremium: rate('Linear: premium over the short rate', 0.05),
  RateSensitivity: multiple('Linear: return for each point of rise in it', -4, undefined, 'any'),
  EquityVolatility: ratio('Linear: volatility', 0.15),
};

export const CATASTROPHES = {
  CatastropheCount: multiple('Events a year', 2, 'Poisson.'),
  CatastropheMean: amount('Mean loss of one', 1000, 'Lognormal, at last year’s volume and prices.', 'positive'),
  CatastropheSd: amount('Its standard deviation', 3000, undefined, 'positive'),
  LargestEvent: amount('Largest possible loss', 200_000, undefined, 'positive'),
};

export const SWITCHES = {
  ExcessOn: whole('Excess of loss', 1),
  CatastropheOn: whole('Catastrophe cover', 1),
  QuotaShareOn: whole('Quota share', 0),
  StopLossOn: whole('Stop loss', 0),
  ReinsurancePrice: multiple('Price of reinsurance', 1, 'Multiplies every premium but the quota share’s.'),
};

export const CATASTROPHE_COVER = {
  CatastrophePlaced: ratio('Share placed', 0.9),
  CatastropheRetention: amount('Retention, each event', 5000, undefined, 'positive'),
  CatastropheLimit: amount('Limit, each event', 15_000, undefined, 'positive'),
  Reinstatements: whole('Reinstatements', 1, undefined, 'upToThree'),
  ReinstatementRate: ratio('Their price, of the premium', 1, undefined, 'notNegative'),
  CatastropheLoad: multiple('Premium to expected recoveries', 2.5, 'Reinstatement premiums included.'),
};

export const STOP_LOSS = {
  StopLossPlaced: ratio('Share placed', 0.75),
  StopLossRetention: ratio(
    'Retention, as a loss ratio',
    0.8,
    'Of the accident year, after the other treaties.',
    'notNegative',
  ),
  StopLossLimit: ratio('Limit, in points of loss ratio', 0.2, undefined, 'notNegative'),
  StopLossSd: ratio('Deviation of the loss ratio, for pricing', 0.05, 'The reinsurer takes it as normal.', 'positive'),
  StopLossLoad: multiple('Premium to expected recoveries', 2),
};

export const MIX = {
  StockShare: ratio('Share in stocks', 0.15, 'Of invested assets, at market value.'),
  CashShare: ratio('Share in cash', 0.1, 'Bonds take the rest.'),
  InvestmentExpense: rate('Investment expenses, of assets', 0.002, undefined, 'share'),
  ForcedDiscount: rate('Discount on a forced sale', 0.02, undefined, 'share'),
};

export const TAX = {
  TaxRate: ratio('Regular rate', 0.35),
  UnearnedAddBack: ratio('Rise in unearned premium that is taxed', 0.2),
  TaxDiscountRate: rate('Rate at which reserves are discounted', 0.06, undefined, 'share'),
  DividendDeduction: ratio('Dividends-received deduction', 0.7),
  Proration: ratio('Proration of sheltered income', 0.15),
  MinimumRate: ratio('Minimum tax rate', 0.2, '0 for no minimum tax.'),
  MinimumAddBack: ratio('Sheltered income that it reaches', 0.75),
  MinimumLossLimit: ratio('Its income that losses may offset', 0.9),
  CarryBackYears: whole('Years for which a loss is carried back', 3, 'The rest is carried forward.', 'upToThree'),
  PastTax: amount('Regular tax paid in each past year', 0, 'A loss may recover it.'),
  OpeningCarryForward: amount('Losses brought forward', 0),
};

export const DIVIDENDS = {
  IncomePayout: ratio('Share of net income paid out', 0.5),
  ExcessPayout: ratio('Share paid out of what is then above the floor', 0),
  FloorToRbc: multiple(
    'Floor, as a multiple of risk-based capital',
    2,
    'No dividend takes surplus below either floor.',
  ),
  FloorToPremium: ratio('Floor, as a share of net written premium', 0.5, undefined, 'notNegative'),
};

export const DISTRESS = {
  Impairment: ratio('Impaired below this share of opening surplus', 0.9),
  AfterRuin: word('After ruin', ['run off', 'carry on', 'recapitalise']),
  RestoreToRbc: multiple('Recapitalise to this multiple of risk-based capital', 1),
};

export const OTHER_CHARGES = {
  FixedCharge: amount('Affiliates and items off the balance sheet', 0),
  CashCharge: rate('Cash', 0.003, undefined, 'share'),
  CededCharge: ratio('Ceded reserves', 0.1),
  ReceivableCharge: ratio('Agents’ balances', 0.01),
};

export const ACCOUNTING = {
  Deferrable: ratio('Variable expenses that GAAP defers', 1),
  ForSale: ratio('Bonds that GAAP carries at market', 1),
  CarryOverValue: ratio('Tax carry-overs counted as an asset', 1, 'In GAAP and economic statements.'),
};

export const BOND_CLASS = {
  BondWeight: ratio('Weight among the bonds', 1, 'Weights are scaled to add up to 100%.', 'notNegative'),
  NewTerm: whole('Term of new purchases, in years', 5, undefined, 'term'),
  Exempt: whole('Exempt from tax (1) or not (0)', 0),
  YieldRatio: ratio('Yield, as a share of the government’s', 1, undefined, 'notNegative'),
  Spread: rate('Plus a spread of', 0),
  DefaultRate: rate('Defaults a year, of par', 0, undefined, 'share'),
  DefaultRecovery: ratio('Recovered on default, of par', 0.4),
  BondCharge: rate('Risk-based capital, of book value', 0.003, undefined, 'share'),
};

export const STOCK_CLASS = {
  StockWeight: ratio('Weight among the stocks', 1, 'Weights are scaled to add up to 100%.', 'notNegative'),
  StockValue: amount('Market value at the opening', 0),
  StockCost: amount('Cost', 0),
  Beta: multiple('Beta', 1, undefined, 'any'),
  OwnVolatility: ratio('Volatility apart from the market’s', 0),
  DividendYield: rate('Dividend yield', 0.02, 'Part of the return, not beyond it.', 'share'),
  Turnover: ratio('Turnover, which realises gains', 0.15),
  StockCharge: ratio('Risk-based capital, of market value', 0.15),
};

export const SHOCKS = {
  InflationShock: rate('Inflation, every year', 0),
  RateShock: rate('Interest rates, every term', 0),
  StockShock: rate('Stock market, first year', 0),
  LossShock: rate('Cost of new losses', 0),
  ReserveShock: rate('Opening reserves', 0),
  EventShock: amount('One more catastrophe', 0),
};

type SettingFields = typeof BALANCES &
  typeof RATES &
  typeof INFLATION &
  typeof EQUITIES &
  typeof CATASTROPHES &
  typeof SWITCHES &
  typeof CATASTROPHE_COVER &
  typeof STOP_LOSS &
  typeof MIX &
  typeof TAX &
  typeof DIVIDENDS &
  typeof DISTRESS &
  typeof OTHER_CHARGES &
  typeof ACCOUNTING;

/** Values for the inputs of a table of fields, by their defined names. */
export type ValuesOf<T extends Record<keyof T, Field<unknown>>> = { readonly [Name in keyof T]?: T[Name]['value'] };

export type Settings = ValuesOf<SettingFields>;
