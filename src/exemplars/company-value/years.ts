import { FORMATS } from '../../sheets/houseStyle';
import { calculated, type Content, published, type Series, type SeriesOptions } from '../../sheets/series';

export const VALUATION_YEAR = 2001;
export const FORECAST_YEARS = Array.from({ length: 10 }, (_, i) => VALUATION_YEAR + 1 + i);
/** The columns of every table by year: the valuation date, then the forecast. */
export const YEARS = [VALUATION_YEAR, ...FORECAST_YEARS];

/** A row of money with an opening amount, and one formula for the years that follow. */
export const balance = (label: string, opening: Content, formula: string, options: SeriesOptions = {}): Series =>
  calculated(label, [opening, ...FORECAST_YEARS.map(() => formula)], { format: FORMATS.money, ...options });

/** A row of money that has nothing at the valuation date. */
export const flow = (label: string, formula: string, options?: SeriesOptions): Series =>
  balance(label, null, formula, options);

/** A row of money with one formula at every date. */
export const level = (label: string, formula: string, options?: SeriesOptions): Series =>
  balance(label, formula, formula, options);

/** What the paper prints for the row above. */
export const printed = (figures: readonly number[]): Series =>
  published('  printed', figures.length < YEARS.length ? [null, ...figures] : figures, { format: FORMATS.money });
