import type { LineField } from './inputs/lineFields';
import type { BOND_CLASS, Settings, SHOCKS, STOCK_CLASS, ValuesOf } from './inputs/settingFields';

/** A key with a capital is the defined name of a blue input, and has a default. */
export interface LineSpec extends Partial<Record<LineField, number>> {
  readonly name: string;
  /** The share of an accident year's losses paid by the end of its first year, its second, and so on. */
  readonly payout: readonly number[];
  /** Net reserves at the opening, from the latest accident year back. */
  readonly reserves: readonly number[];
  /** Planned growth in exposure, each year. */
  readonly Growth?: number;
}

export interface Holding {
  /** Whole years to maturity. */
  readonly term: number;
  readonly par: number;
  readonly book: number;
  readonly coupon: number;
}

export interface BondSpec extends ValuesOf<typeof BOND_CLASS> {
  readonly name: string;
  /** At least one, which may be of nothing. */
  readonly holdings: readonly Holding[];
}

export interface StockSpec extends ValuesOf<typeof STOCK_CLASS> {
  readonly name: string;
}

export interface ScenarioSpec extends ValuesOf<typeof SHOCKS> {
  readonly name: string;
}

/** A company, as plain data. */
export interface CompanySpec {
  readonly name: string;
  /** Completes "Amounts are in …". */
  readonly units: string;
  /** The last actual year, at whose end the model opens. */
  readonly openingYear: number;
  readonly years: number;
  readonly lines: readonly LineSpec[];
  /** Between every two lines, or as a matrix. */
  readonly correlation: number | readonly (readonly number[])[];
  readonly bonds: readonly BondSpec[];
  readonly stocks: readonly StockSpec[];
  readonly settings: Settings;
  /** Besides the base. */
  readonly scenarios: readonly ScenarioSpec[];
  /** Where an input comes from, by its defined name. Every other is labelled with `usual`. */
  readonly sources: { readonly usual: string } & Readonly<Record<string, string>>;
}
