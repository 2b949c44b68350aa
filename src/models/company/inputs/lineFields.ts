import { amount, multiple, rate, ratio, whole } from '../fields';

export const BUSINESS = {
  Premium: amount('Gross written premium, last year', 100_000, undefined, 'positive'),
  Unearned: amount('Unearned premium at the opening', 0, 'Its share of premium sets the earning.'),
  Volume: multiple('Volume of future business', 1, '0 puts the line into run-off.'),
  LineRisk: whole('Risk on (1) or off (0)', 1, 'Off, its losses are their means.'),
  Commission: ratio('Variable expenses, of written premium', 0.2),
  FixedExpenses: amount('Fixed expenses', 0, 'They rise with prices.'),
  FixedKept: ratio('Share of them kept in each year of run-off', 0.5, 'Of the year before’s.'),
};

export const LOSSES = {
  Attritional: ratio('Attritional loss ratio', 0.6, 'At opening rates and costs.', 'notNegative'),
  AttritionalCv: ratio('Its coefficient of variation', 0.08, undefined, 'notNegative'),
  Trend: rate('Trend in cost beyond inflation', 0),
  LargeCount: multiple('Large claims a year', 0, 'At last year’s volume.'),
  LargeThreshold: amount('Least large claim', 500, undefined, 'positive'),
  LargeShape: multiple('Pareto shape', 1.5, undefined, 'aboveOne'),
  PolicyLimit: amount('Largest claim', 10_000, undefined, 'positive'),
  CatastropheShare: ratio('Share of each catastrophe', 0),
};

export const AGEING = {
  Renewal: ratio('Share of policies that renew', 0.85),
  NewRelativity: multiple('Losses of new policies, to older ones', 1.2, undefined, 'positive'),
  FirstRelativity: multiple('Losses of first renewals, to older ones', 1.1, undefined, 'positive'),
};

export const PRICING = {
  TargetRatio: ratio('Target loss ratio', 0.7, 'Gross, with catastrophes.', 'positive'),
  Credibility: ratio('Credibility of last year’s losses', 0.5),
  Response: ratio('Share of the indication that is filed', 0.5),
  RateCap: ratio('Largest rise allowed', 0.1),
  RateFloor: ratio('Largest cut allowed', 0.1),
  RateLag: ratio('Lag of approval, as a share of a year', 0.25),
  CycleExposure: multiple('Sensitivity to the cycle', 1),
};

export const RESERVING = {
  Deficiency: rate('Expected deficiency of opening reserves', 0, 'Negative for a redundancy.'),
  ReserveCv: ratio('Coefficient of variation, opening reserves', 0.06, undefined, 'notNegative'),
  NewReserveCv: ratio('The same, for each new accident year', 0.08, undefined, 'notNegative'),
  Recognition: ratio('Deficiency recognised each year', 0.3, 'Of what is still unpaid and unbooked.'),
  Indexed: ratio('Share of payments that follow inflation', 0.75),
  TailRate: ratio('Paid each year beyond the pattern', 0.3, 'Of what is left.'),
  OpeningCeded: amount('Ceded reserves at the opening', 0, 'Shown gross under GAAP.'),
};

export const LINE_CAPITAL = {
  ReserveCharge: ratio('Risk-based capital, of reserves', 0.15),
  PremiumCharge: ratio('Risk-based capital, of net premium', 0.14),
  ReserveLeverage: multiple('Discounted reserves to surplus', 4, 'For the surplus that run-off ties up.', 'positive'),
  PremiumLeverage: multiple('Premium to surplus', 3, 'For the surplus that a new year ties up.', 'positive'),
};

export const EXCESS = {
  ExcessShare: ratio('Share placed', 1),
  ExcessRetention: amount('Retention, each claim', 1000, 'No less than the least large claim.'),
  ExcessLimit: amount('Limit, each claim', 9000, undefined, 'positive'),
  ExcessLoad: multiple('Premium to expected recoveries', 1.5),
};

export const QUOTA_SHARE = {
  QuotaShare: ratio('Share ceded', 0.2),
  CedingCommission: ratio('Ceding commission', 0.25),
};

export type LineField = keyof (typeof BUSINESS &
  typeof LOSSES &
  typeof AGEING &
  typeof PRICING &
  typeof RESERVING &
  typeof LINE_CAPITAL &
  typeof EXCESS &
  typeof QUOTA_SHARE);
