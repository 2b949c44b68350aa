import type { CompanySpec, Holding, LineSpec } from '../../models/company/spec';
import { usualScenarios } from '../../models/company/starterCompany';
import { CASE_BALANCES as BALANCES, CASE_BONDS, CASE_INCOME, CASE_LINES } from './caseFigures';

const PROPERTY_COVER = { ExcessRetention: 1000, ExcessLimit: 19_000, PolicyLimit: 5000 };
const CASUALTY_COVER = { ExcessRetention: 500, ExcessLimit: 50_000, PolicyLimit: 15_000 };

/** Christofides and Smith count claims above 250; only those above 500 can reach a treaty. */
const largeClaims = (above250: number, LargeShape: number): Partial<LineSpec> => ({
  LargeShape,
  LargeCount: Math.round(10 * above250 * 0.5 ** LargeShape) / 10,
});

/** What the case does not give, in the order of its lines. */
// prettier-ignore
const ASSUMED: readonly Partial<LineSpec>[] = [
  { Attritional: 0.674, AttritionalCv: 0.075, ...largeClaims(38, 1.6), ...PROPERTY_COVER, CatastropheShare: 0.8,
    Commission: 0.157, FixedExpenses: 35_700, TargetRatio: 0.74, ReserveCv: 0.08, Indexed: 0.5, ReserveCharge: 0.15, PremiumCharge: 0.2 },
  { Attritional: 0.755, AttritionalCv: 0.05, ...largeClaims(60, 1.5), ...CASUALTY_COVER,
    Commission: 0.15, FixedExpenses: 49_800, TargetRatio: 0.77, ReserveCv: 0.06, ReserveCharge: 0.12, PremiumCharge: 0.14 },
  { Attritional: 0.759, AttritionalCv: 0.05, ...largeClaims(23, 1.5), ...CASUALTY_COVER,
    Commission: 0.146, FixedExpenses: 19_300, TargetRatio: 0.73, ReserveCv: 0.07, ReserveCharge: 0.14, PremiumCharge: 0.15 },
  { Attritional: 0.627, AttritionalCv: 0.075, ...largeClaims(51, 1.5), ...CASUALTY_COVER, TailRate: 0.15,
    Commission: 0.096, FixedExpenses: 27_200, TargetRatio: 0.72, ReserveCv: 0.1, NewReserveCv: 0.12, ReserveCharge: 0.12, PremiumCharge: 0.14 },
  { Attritional: 0.699, AttritionalCv: 0.075, ...largeClaims(46, 1.4), ...PROPERTY_COVER, CatastropheShare: 0.2,
    Commission: 0.204, FixedExpenses: 45_400, TargetRatio: 0.69, ReserveCv: 0.08, ReserveCharge: 0.18, PremiumCharge: 0.16 },
  { Attritional: 0.722, AttritionalCv: 0.05, ...PROPERTY_COVER,
    Commission: 0.198, FixedExpenses: 87_700, TargetRatio: 0.68, ReserveCv: 0.1, Indexed: 0.5, ReserveCharge: 0.1, PremiumCharge: 0.1 },
  { Attritional: 0.474, AttritionalCv: 0.1, ...largeClaims(38, 1.5), ...CASUALTY_COVER, TailRate: 0.15,
    Commission: 0.161, FixedExpenses: 6500, TargetRatio: 0.66, ReserveCv: 0.15, NewReserveCv: 0.15, ReserveCharge: 0.25, PremiumCharge: 0.2 },
];

const MIDDLE_OF_BAND = [1, 3, 8, 15, 25];

/** Spreads a class over the bands, in whole thousands that add up. */
function holdingsOf({ statement, par, byMaturity, coupon }: (typeof CASE_BONDS)['government']): Holding[] {
  const upTo = (band: number): number => byMaturity.slice(0, band).reduce((total, each) => total + each, 0);
  const partOf = (whole: number, band: number): number =>
    Math.round((whole * upTo(band + 1)) / upTo(byMaturity.length)) -
    Math.round((whole * upTo(band)) / upTo(byMaturity.length));
  return MIDDLE_OF_BAND.map((term, band) => ({ term, par: partOf(par, band), book: partOf(statement, band), coupon }));
}

const labelled = (source: string, names: string): [string, string][] => names.split(' ').map((name) => [name, source]);

export const DFAIC: CompanySpec = {
  name: 'DFA Insurance Company',
  units: 'thousands of dollars',
  openingYear: 1999,
  years: 5,
  lines: CASE_LINES.map(({ name, Premium, Unearned, reserves, payout }, i) => ({
    ...{ name, Premium, Unearned, reserves, payout },
    ExcessLoad: 2,
    Response: 0.3,
    Deficiency: -0.02,
    ...ASSUMED[i],
  })),
  correlation: 0.25,
  bonds: [
    { name: 'Government bonds', holdings: holdingsOf(CASE_BONDS.government), BondWeight: 0.089, BondCharge: 0 },
    {
      name: 'Municipal bonds',
      holdings: holdingsOf(CASE_BONDS.municipal),
      BondWeight: 0.791,
      NewTerm: 10,
      Exempt: 1,
      YieldRatio: 0.86,
      DefaultRate: 0.0005,
      BondCharge: 0.005,
    },
    {
      name: 'Corporate bonds',
      holdings: holdingsOf(CASE_BONDS.corporate),
      BondWeight: 0.12,
      Spread: 0.009,
      DefaultRate: 0.002,
      BondCharge: 0.01,
    },
  ],
  stocks: [
    {
      name: 'Common stock',
      StockWeight: 0.419,
      StockValue: BALANCES.common,
      StockCost: BALANCES.commonCost,
      DividendYield: 0.015,
    },
    {
      name: 'Preferred stock',
      StockWeight: 0.581,
      StockValue: BALANCES.preferred,
      StockCost: BALANCES.preferredCost,
      Beta: 0.45,
      OwnVolatility: 0.085,
      DividendYield: 0.07,
      StockCharge: 0.02,
    },
  ],
  settings: {
    OpeningCash: BALANCES.cash,
    OpeningReceivable: BALANCES.agentsBalances,
    OtherAssets:
      BALANCES.assets - BALANCES.bonds - BALANCES.preferred - BALANCES.common - BALANCES.cash - BALANCES.agentsBalances,
    OpeningTaxPayable: BALANCES.taxPayable,
    OpeningDividendsPayable: BALANCES.dividendsPayable,
    OtherLiabilities:
      BALANCES.liabilities - BALANCES.reserves - BALANCES.unearned - BALANCES.taxPayable - BALANCES.dividendsPayable,
    OtherIncome: CASE_INCOME.otherIncome,
    OpeningRate: 0.0553,
    LongRunRate: 0.0553,
    EquityVolatility: 0.195,
    CatastropheCount: 4,
    CatastropheMean: 12_000,
    CatastropheSd: 40_000,
    LargestEvent: 2_000_000,
    CatastropheRetention: 50_000,
    CatastropheLimit: 150_000,
    CatastropheLoad: 2.66,
    StopLossSd: 0.035,
    StopLossLoad: 1.25,
    StockShare: 0.115,
    CashShare: 0.177,
    InvestmentExpense: 0.0024,
    FloorToPremium: 0.6,
  },
  scenarios: usualScenarios(295_000),
  sources: {
    usual: 'Assumption',
    ...Object.fromEntries([
      ...labelled(
        'The case',
        'Premium Unearned Held OpeningCash OpeningReceivable OtherAssets OpeningTaxPayable OpeningDividendsPayable OtherLiabilities OtherIncome',
      ),
      ...labelled(
        'The case',
        'ExcessOn CatastropheOn QuotaShareOn StopLossOn CatastrophePlaced CatastropheRetention CatastropheLimit StockValue StockCost Exempt',
      ),
      ...labelled('The case, with multi-peril assumed to be property', 'ExcessRetention ExcessLimit'),
      ...labelled('Derived from the case', 'Payout StockShare CashShare BondWeight StockWeight InvestmentExpense'),
      ...labelled(
        'The case gives values by band of maturity, and two yields; terms and coupons are assumed from those',
        'Holdings',
      ),
      ...labelled('Assumption, fitted to the net ratios of 1997–99', 'Attritional'),
      ...labelled('Assumption, fitted to the net 1-in-100 loss', 'CatastropheCount CatastropheMean CatastropheSd'),
      ...labelled('Assumption, fitted to the bonds’ market value', 'YieldRatio'),
      ...labelled('Assumption, fitted to the total expenses', 'FixedExpenses'),
      ...labelled('Assumption, fitted to the simulated recoveries', 'StopLossSd'),
      ...labelled(
        'Assumption, after Christofides and Smith',
        'Commission AttritionalCv LargeCount LargeShape PolicyLimit CatastropheShare ExcessLoad CatastropheLoad',
      ),
      ...labelled(
        'Assumption, after Burkett and others',
        'OpeningRate LongRunRate ExpectedInflation StopLossPlaced StopLossRetention StopLossLimit StopLossLoad',
      ),
      ...labelled('Assumption, after Bohra and Weist', 'Correlation'),
    ]),
  },
};
