import { UsageError } from '../../workbook/problem';
import { requireLineCount } from './checkSpec';
import { sequence } from './frame';
import type { BondSpec, CompanySpec, Holding, LineSpec, ScenarioSpec, StockSpec } from './spec';

/** What "New company model" asks. */
export interface CompanyRequest {
  readonly name?: string;
  /** Their names, or how many; three by default. */
  readonly lines?: readonly string[] | number;
  /** Five by default. */
  readonly years?: number;
  /** The last actual year; by default, the one before this. */
  readonly openingYear?: number;
  /** The names of the asset classes of each kind. Cash is always held. */
  readonly taxableBonds?: readonly string[];
  readonly exemptBonds?: readonly string[];
  readonly stocks?: readonly string[];
}

export const USUAL_REQUEST = {
  name: 'New company',
  lines: ['Property', 'Motor', 'Liability'],
  years: 5,
  taxableBonds: ['Taxable bonds'],
  exemptBonds: ['Tax-exempt bonds'],
  stocks: ['Stocks'],
} as const satisfies CompanyRequest;

export const lastYear = (): number => new Date().getFullYear() - 1;

/** Names as they are typed, with commas between. */
export const namesIn = (text: string): string[] =>
  text
    .split(',')
    .map((name) => name.trim())
    .filter(Boolean);
export const linesIn = (text: string): string[] | number =>
  /^\s*-?[\d.]+\s*$/.test(text) ? Number(text) : namesIn(text);

/** Short, middling and long of tail. The lines take them in turn. */
const KINDS: readonly Omit<LineSpec, 'name'>[] = [
  {
    payout: [0.7, 0.92, 0.98, 1],
    reserves: [19_000, 5000, 1000],
    Attritional: 0.55,
    LargeCount: 3,
    CatastropheShare: 1,
    TargetRatio: 0.65,
    Indexed: 0.5,
  },
  {
    payout: [0.35, 0.67, 0.82, 0.91, 0.96],
    reserves: [45_000, 22_000, 12_000, 6000, 5000],
    Attritional: 0.65,
    AttritionalCv: 0.06,
    LargeCount: 3,
    TargetRatio: 0.69,
  },
  {
    payout: [0.15, 0.33, 0.5, 0.65, 0.77, 0.85],
    reserves: [60_000, 46_000, 33_000, 22_000, 14_000, 25_000],
    Attritional: 0.63,
    AttritionalCv: 0.12,
    LargeCount: 6,
    TargetRatio: 0.71,
    ReserveCv: 0.1,
    NewReserveCv: 0.15,
  },
];

const PREMIUM = 100_000;
const UNEARNED = 40_000;
const SURPLUS_TO_PREMIUM = 0.6;

/** Hodes's alternative, and other shocks in its manner. */
export const usualScenarios = (catastrophe: number): ScenarioSpec[] => [
  { name: 'Inflation', InflationShock: 0.02, RateShock: 0.02, StockShock: -0.1 },
  {
    name: 'Recession',
    InflationShock: -0.01,
    RateShock: -0.015,
    StockShock: -0.2,
    LossShock: -0.01,
    ReserveShock: 0.02,
  },
  { name: 'Stock crash', StockShock: -0.4 },
  { name: 'Weak reserves', ReserveShock: 0.1, LossShock: 0.03 },
  { name: 'Catastrophe', EventShock: catastrophe },
];

function linesOf(asked: readonly string[] | number): LineSpec[] {
  requireLineCount(typeof asked === 'number' ? asked : asked.length);
  const names = typeof asked === 'number' ? sequence(1, asked).map((n) => `Line ${n}`) : asked;
  const exposed = Math.ceil(names.length / KINDS.length);
  return names.map((name, i) => {
    const kind = KINDS[i % KINDS.length];
    const CatastropheShare = (kind.CatastropheShare ?? 0) / exposed;
    return { ...kind, name, Premium: PREMIUM, Unearned: UNEARNED, FixedExpenses: 8000, Growth: 0.02, CatastropheShare };
  });
}

/** A company of the shape asked for, whose illustrative inputs are in proportion and are there to be replaced. */
export function starterCompany(request: CompanyRequest = {}): CompanySpec {
  const {
    name = USUAL_REQUEST.name,
    years = USUAL_REQUEST.years,
    openingYear = lastYear(),
    taxableBonds = USUAL_REQUEST.taxableBonds,
    exemptBonds = USUAL_REQUEST.exemptBonds,
    stocks: stockNames = USUAL_REQUEST.stocks,
  } = request;
  if (name.trim() === '') throw new UsageError('The company needs a name.');
  const lines = linesOf(request.lines ?? USUAL_REQUEST.lines);
  const premium = PREMIUM * lines.length;
  const exposed = Math.ceil(lines.length / KINDS.length);
  const OpeningReceivable = 0.15 * premium;
  const owed = lines.flatMap(({ reserves }) => [UNEARNED, ...reserves]).reduce((total, each) => total + each);
  const funds = owed + SURPLUS_TO_PREMIUM * premium - OpeningReceivable;
  const bondCount = taxableBonds.length + exemptBonds.length;
  const StockShare = stockNames.length > 0 ? 0.15 : 0;
  const CashShare = bondCount > 0 ? 0.1 : 1 - StockShare;
  const terms = [1, 3, 5, 8];
  const par = Math.round((funds * (1 - StockShare - CashShare)) / Math.max(1, bondCount) / terms.length);
  const holdings = (coupon: number): Holding[] => terms.map((term) => ({ term, par, book: par, coupon }));
  const bonds: BondSpec[] = [
    ...taxableBonds.map((each) => ({
      name: each,
      holdings: holdings(0.05),
      Spread: 0.008,
      DefaultRate: 0.002,
      BondCharge: 0.01,
    })),
    ...exemptBonds.map((each) => ({ name: each, holdings: holdings(0.035), Exempt: 1, YieldRatio: 0.8, NewTerm: 8 })),
  ];
  const StockValue = Math.round((funds * StockShare) / Math.max(1, stockNames.length));
  const stocks: StockSpec[] = stockNames.map((each) => ({ name: each, StockValue, StockCost: StockValue }));
  return {
    name,
    units: 'thousands',
    openingYear,
    years,
    lines,
    correlation: 0.25,
    bonds,
    stocks,
    settings: {
      OpeningCash: funds - par * terms.length * bondCount - StockValue * stocks.length,
      OpeningReceivable,
      StockShare,
      CashShare,
      CatastropheMean: 3000 * exposed,
      CatastropheSd: 7000 * exposed,
      LargestEvent: 300_000 * exposed,
      CatastropheRetention: 10_000 * exposed,
      CatastropheLimit: 50_000 * exposed,
    },
    scenarios: usualScenarios(80_000 * exposed),
    sources: { usual: 'Illustrative' },
  };
}
