import Papa from 'papaparse';
import { MAX_COLUMNS, MAX_ROWS } from '../../workbook/address';
import { formatCount } from '../../workbook/limits';
import { UsageError } from '../../workbook/problem';
import { decodeText } from './decodeText';
import { DECIMAL_MARKS, type DecimalMark, numberIn } from './numberIn';

/** `none` is a character that no text holds. */
export const SEPARATORS = { comma: ',', semicolon: ';', tab: '\t', bar: '|', none: '\0' };
export type Separator = keyof typeof SEPARATORS;

const MOST_BYTES = 50_000_000;
const MOST_CELLS = 2_000_000;
const SAMPLE_ROWS = 200;
/** An identifier, which would lose digits as a number. */
const IDENTIFIER = /^(0\d+|\d{16,})$/;

/** What is left out is read from the file, or asked for where the file allows two readings. */
export interface CsvOptions {
  readonly encoding?: string;
  readonly separator?: Separator;
  readonly decimal?: DecimalMark;
}

export interface CsvTable {
  /** Of equal length, one for each record of the file. */
  readonly rows: (number | string | null)[][];
  readonly warnings: string[];
}

const parse = (text: string, delimiter: string, preview = 0): Papa.ParseResult<string[]> =>
  Papa.parse<string[]>(text, { delimiter, newline: '\n', preview });

const isNumber = (field: string): boolean => DECIMAL_MARKS.some((mark) => numberIn(field, mark) !== undefined);

function findSeparator(text: string): string {
  const sample = (delimiter: string): string[][] =>
    parse(text, delimiter, SAMPLE_ROWS).data.filter((row) => row.join('').trim() !== '');
  for (const delimiter of [SEPARATORS.tab, SEPARATORS.semicolon, SEPARATORS.bar]) {
    const rows = sample(delimiter);
    if (rows.filter((row) => row.length > 1).length >= rows.length / 2) return delimiter;
  }
  const split = sample(SEPARATORS.comma).filter((row) => row.length > 1);
  if (split.length > 0 && split.every((row) => isNumber(row.join().trim()))) {
    throw new UsageError(`"${split[0].join()}" may be one number or several. Choose the separator: comma, or none.`);
  }
  return SEPARATORS.comma;
}

function findDecimalMark(records: readonly string[][], delimiter: string): DecimalMark {
  const seen: Partial<Record<DecimalMark | 'either', string>> = {};
  records.forEach((record, row) => {
    for (const field of record.filter((each) => /[.,]/.test(each))) {
      const marks = DECIMAL_MARKS.filter((mark) => numberIn(field, mark) !== undefined);
      if (marks.length > 0) seen[marks.length === 1 ? marks[0] : 'either'] ??= `"${field}" in row ${row + 1}`;
    }
  });
  const { point, comma, either } = seen;
  const cure = 'Choose the decimal mark: point, or comma.';
  if (point && comma) throw new UsageError(`${point} has a decimal point, but ${comma} has a decimal comma. ${cure}`);
  if (either && !point && !comma && delimiter !== SEPARATORS.comma)
    throw new UsageError(`${either} may have a decimal mark or a mark of thousands. ${cure}`);
  return comma ? 'comma' : 'point';
}

/** Reads delimited text in any common encoding, with any common separator and decimal mark. */
export function readCsv(bytes: Uint8Array, options: CsvOptions = {}): CsvTable {
  if (bytes.length > MOST_BYTES) throw new UsageError(`The file has over ${formatCount(MOST_BYTES)} bytes. Split it.`);
  const { text: decoded, isAssumed } = decodeText(bytes, options.encoding);
  const lines = decoded.replace(/\r\n?/g, '\n').replace(/^\uFEFF+/, '');
  const [declaration = '', declared] = /^"?sep=(.)"?\n/i.exec(lines) ?? [];
  const text = lines.slice(declaration.length);
  if (text.trim() === '') throw new UsageError('The file is empty.');
  const delimiter = options.separator ? SEPARATORS[options.separator] : (declared ?? findSeparator(text));
  const { data, errors } = parse(text, delimiter);
  if (errors.length > 0)
    throw new UsageError(`Row ${(errors[0].row ?? 0) + 1} has a quotation mark out of place. Close it, or double it.`);
  const records = data.map((record) => record.map((field) => field.trim()));
  records.length = records.findLastIndex((record) => record.some(Boolean)) + 1;
  const width = records.reduce((most, record) => Math.max(most, record.findLastIndex(Boolean) + 1), 0);
  if (width * records.length > MOST_CELLS)
    throw new UsageError(`The file has over ${formatCount(MOST_CELLS)} cells. Split it.`);
  if (records.length > MAX_ROWS || width > MAX_COLUMNS)
    throw new UsageError('The file is larger than a sheet. Split it.');
  const mark = options.decimal ?? findDecimalMark(records, delimiter);
  const valueOf = (field = ''): number | string | null =>
    field === '' ? null : IDENTIFIER.test(field) ? field : (numberIn(field, mark) ?? field);
  return {
    rows: records.map((record) => Array.from({ length: width }, (_, column) => valueOf(record[column]))),
    warnings: isAssumed
      ? ['The file is not Unicode, so it was read as Windows-1252. If its letters look wrong, choose its encoding.']
      : [],
  };
}
