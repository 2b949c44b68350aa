import {
  addLocale,
  format,
  getLocale,
  isDateFormat,
  isPercentFormat,
  isValidFormat,
  parseDate,
  parseNumber,
} from 'numfmt';
import type { Locale } from '../../hosts/excel/workbookHost';
import { resolving } from '../../sheets/numberFormats';
import { DATE_1904_OFFSET } from '../../workbook/coercion';
import { isError, type Value } from '../../workbook/value';

const ISO_DATE = 'yyyy-mm-dd';

/** Shows and reads numbers as the user's Excel does. */
export class Numbers {
  private readonly options: { locale: string };

  constructor(private readonly locale: Locale) {
    this.options = { locale: locale.name };
    addLocale(
      { ...getLocale(locale.name), decimal: locale.decimalSeparator, group: locale.groupSeparator },
      locale.name,
    );
  }

  show(value: Value, pattern = 'General'): string {
    if (isError(value)) return value.error;
    if (typeof value !== 'number') return typeof value === 'boolean' ? String(value).toUpperCase() : (value ?? '');
    return format(isValidFormat(pattern) ? pattern : 'General', value, this.options).trim();
  }

  count(value: number): string {
    return this.show(value, '#,##0');
  }

  /** With the decimals that it needs not to read as 0. Nothing for an exact figure. */
  error(error: number, pattern: string): string {
    return error > 0 ? `± ${this.show(error, resolving(pattern, error, 1))}` : '';
  }

  /** For editing: in the cell's format, unless that would hide some of the number. */
  editable(value: Value, pattern = 'General', date1904 = false): string {
    if (typeof value !== 'number') return this.show(value);
    if (isDateFormat(pattern) && Number.isInteger(value))
      return this.show(value + (date1904 ? DATE_1904_OFFSET : 0), ISO_DATE);
    const shown = this.show(value, pattern);
    if (this.parse(shown, pattern) === value) return shown;
    const inFull = (x: number): string => String(Number(x.toPrecision(15))).replace('.', this.locale.decimalSeparator);
    return isPercentFormat(pattern) ? `${inFull(value * 100)}%` : inFull(value);
  }

  /** `5%`, `1,000,000`, `(250)`, `$3`. As in Excel, a bare number typed for a percentage is one. */
  parse(text: string, pattern = 'General', date1904 = false): number | undefined {
    const { groupSeparator } = this.locale;
    const spaced = text
      .trim()
      .replace('−', '-')
      .replace(/(\d)\s(?=\d{3}(\D|$))/g, `$1${groupSeparator}`);
    const value = parseNumber(spaced, this.options)?.value;
    if (value === undefined || !Number.isFinite(value)) {
      const date = isDateFormat(pattern) ? parseDate(spaced, this.options)?.value : undefined;
      return date === undefined ? undefined : date - (date1904 ? DATE_1904_OFFSET : 0);
    }
    const isPercent = text.includes('%') || isPercentFormat(pattern);
    return isPercent ? Number((text.includes('%') ? value : value / 100).toPrecision(15)) : value;
  }
}
