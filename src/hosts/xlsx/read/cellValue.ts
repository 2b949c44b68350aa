import { DATE_1904_OFFSET } from '../../../workbook/coercion';
import { cellError, type CellError, parseError, type Value } from '../../../workbook/value';
import { child, isTrue, unescapeText, type XmlElement } from '../package/parseXml';

export interface ValueTables {
  readonly strings: readonly string[];
  readonly richErrors: readonly (CellError | undefined)[];
  readonly date1904: boolean;
}

const DAY_MILLISECONDS = 86_400_000;
const SERIAL_OF_1970 = 25_569;
/** Excel counts a 29 February 1900, so its earlier dates are a day behind the calendar. */
const SERIAL_OF_MARCH_1900 = 61;

/** Plain or rich text, without its phonetic guides. */
export function textOf({ children }: XmlElement): string {
  const runs = children.map((each) => (each.name === 'r' ? child(each, 't') : each.name === 't' ? each : undefined));
  return runs.map((run) => unescapeText(run?.text ?? '')).join('');
}

function serialOf(iso: string, date1904: boolean): number {
  const [, date, time = '00:00'] = /^(\d{4}-\d\d-\d\d)?T?(\d\d:[\d:.]+)?(Z|[+-][\d:]+)?$/.exec(iso) ?? [];
  if (!date) return Date.parse(`1970-01-01T${iso.replace(/^T|Z$/g, '')}Z`) / DAY_MILLISECONDS;
  const serial = (Date.parse(`${date}T${time}Z`) + SERIAL_OF_1970 * DAY_MILLISECONDS) / DAY_MILLISECONDS;
  if (date1904) return serial - DATE_1904_OFFSET;
  return serial >= 1 && serial < SERIAL_OF_MARCH_1900 ? serial - 1 : serial;
}

function finite(number: number, stored: string): Value {
  if (Number.isFinite(number)) return number;
  return parseError(stored) ?? cellError('#NUM!', `The file holds "${stored}" as a number. Enter it again.`);
}

/** `undefined` for a blank, and for a formula that was saved without its result. */
export function cellValue(cell: XmlElement, tables: ValueTables): Value | undefined {
  const { t: type, vm } = cell.attributes;
  const inline = type === 'inlineStr' ? child(cell, 'is') : undefined;
  if (inline) return textOf(inline);
  const text = child(cell, 'v')?.text;
  if (type === 'str' || type === 'inlineStr') return text && unescapeText(text);
  const stored = text?.trim();
  if (!stored) return undefined;
  switch (type) {
    case 's':
      return (
        tables.strings[Number(stored)] ?? cellError('#VALUE!', 'Its text is missing from the file. Enter it again.')
      );
    case 'b':
      return isTrue(stored.toLowerCase());
    case 'e':
      return tables.richErrors[Number(vm)] ?? parseError(stored) ?? cellError('#VALUE!');
    case 'd':
      return finite(serialOf(stored, tables.date1904), stored);
    default:
      // Adding 0 turns -0 into 0.
      return finite(Number(stored) + 0, stored);
  }
}
