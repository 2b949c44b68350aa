import { YEARS } from './publishedFigures';

/** A formula for each year, from one on last year's `row`, for which the first year has `opening`. */
export const rolling = (row: string, opening: string, formula: (before: string) => string): string[] =>
  YEARS.map((_, year) => formula(year === 0 ? opening : `[${row}-1]`));
