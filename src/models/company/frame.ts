import { FORMATS } from '../../sheets/houseStyle';
import { calculated, type Name, naming, type Series, type SeriesOptions } from '../../sheets/series';
import { SheetBuilder } from '../../sheets/sheetBuilder';
import type { CompanySpec } from './spec';

/** Whatever is unpaid is paid at this age. */
export const LAST_AGE = 20;
export const LONGEST_TERM = 30;

/** Ratios with nothing to divide by show this, as the IRIS ratios do. */
export const WORST_RATIO = 9.99;

/** A formula, or one for each year. */
export type Yearly = string | ((year: number) => string | null);

export const sequence = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, i) => first + i);

export const sum = (terms: readonly string[]): string => terms.join('+') || '0';
export const sumOver = (sheets: readonly string[], name: string): string =>
  sum(sheets.map((sheet) => `[${sheet}!${name}]`));
export const rise = (name: string): string => `([${name}]-[${name}-1])`;
export const quotient = (part: string, whole: string, otherwise = 0): string =>
  `IF(${whole}>0,${part}/${whole},${otherwise})`;

/**
 * The shape of a company's workbook. Every table by year has the opening year first, so a series of any sheet
 * lines up with those of the others.
 */
export class Frame {
  readonly opening: number;
  readonly projected: readonly number[];
  readonly years: readonly number[];
  readonly last: number;
  readonly lines: readonly string[];
  readonly bonds: readonly string[];
  readonly stocks: readonly string[];
  readonly classes: readonly string[];

  constructor(readonly spec: CompanySpec) {
    this.opening = spec.openingYear;
    this.last = this.opening + spec.years;
    this.years = sequence(this.opening, this.last);
    this.projected = this.years.slice(1);
    [this.lines, this.bonds, this.stocks] = [spec.lines, spec.bonds, spec.stocks].map((all) =>
      all.map(({ name }) => name),
    );
    this.classes = [...this.bonds, ...this.stocks];
  }

  sheet(name: string, title: string, subtitle: string, columns = this.years.length): SheetBuilder {
    return new SheetBuilder(name, {
      title,
      subtitle: `${subtitle} Amounts are in ${this.spec.units}.`,
      columns: Math.max(6, columns),
      labelWidth: 52,
      columnWidth: 16,
    });
  }

  /** A section of one table by year. */
  table(sheet: SheetBuilder, title: string, rows: readonly Series[], note?: string): void {
    sheet.section(title);
    if (note) sheet.note(note);
    sheet.rows(this.years, rows);
  }

  /** What stands at each year's end. An `opening` of `true` takes the formula of the other years. */
  balance(label: string, name: Name, opening: string | true | null, formula: Yearly, options?: SeriesOptions): Series {
    const at = (year: number): string | null => (typeof formula === 'string' ? formula : formula(year));
    // An empty entry carries a total's rule across the opening column.
    const formulas = [
      opening === true ? at(this.opening) : (opening ?? (options?.look ? {} : null)),
      ...this.projected.map(at),
    ];
    return calculated(label, formulas, { ...naming(name), format: FORMATS.money, ...options });
  }

  /** What happens during each projected year. */
  flow(label: string, name: Name, formula: Yearly, options?: SeriesOptions): Series {
    return this.balance(label, name, null, formula, options);
  }

  /** A table by year with a row for each part. */
  block(
    sheet: SheetBuilder,
    heading: string,
    options: SeriesOptions & { readonly parts: readonly string[] },
    formula: (year: number, part: number) => string | null,
    below: readonly Series[] = [],
  ): void {
    const formulas = this.years.map((year) => options.parts.map((_, part) => formula(year, part)));
    sheet.rows(this.years, [calculated('', formulas, { format: FORMATS.money, ...options }), ...below], heading);
  }
}

export const TOTAL: SeriesOptions = { look: 'total' };
export const PERCENT: SeriesOptions = { format: FORMATS.percent };
export const RATE: SeriesOptions = { format: FORMATS.share };
export const INDEX: SeriesOptions = { format: FORMATS.factor };
export const COUNT: SeriesOptions = { format: FORMATS.count };
