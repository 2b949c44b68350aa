import { caughtError } from '../../functions/callPlain';
import { type CsvOptions, type CsvTable, readCsv } from '../../tables/csv/readCsv';
import { readTriangle } from '../../tables/triangle/readTriangle';
import { formatCount } from '../../workbook/limits';
import { Matrix } from '../../workbook/matrix';
import { UsageError } from '../../workbook/problem';
import type { SheetPlan } from '../../workbook/sheetPlan';
import { reserveRiskSheets } from '../reserves/reserveRiskSheets';
import { claimsSheet } from './claimsSheet';
import { scenarioSheets } from './scenarioSheets';

export interface ImportOptions extends CsvOptions {
  readonly kind: 'triangle' | 'claims' | 'scenarios';
  /** Of a triangle, as its functions take it. */
  readonly layout?: string;
  readonly date1904?: boolean;
}

export interface Imported {
  readonly plans: SheetPlan[];
  /** As read: a triangle's cumulative amounts, or every row of a list. */
  readonly rows: readonly (readonly (number | string | null)[])[];
  readonly summary: string;
  readonly warnings: readonly string[];
}

/** Reads a file's rows as a cell function would read a range, with its errors in the file's terms. */
function readAsRange<T>({ rows }: CsvTable, read: (rows: CsvTable['rows']) => T): T {
  // Left as text, "1,5" would be read again by Excel's rules, and "1.234" with the wrong mark.
  const unread = rows.flat().find((value) => typeof value === 'string' && /^-?\d*[.,][\d.,]*\d$/.test(value));
  if (unread)
    throw new UsageError(`"${unread}" is not a number with the file's decimal mark. Correct it, or choose the mark.`);
  try {
    return read(rows);
  } catch (thrown) {
    const { error, message = error } = caughtError(thrown);
    throw new UsageError(message.replace(/^row/, 'Row'));
  }
}

/** The sheets for a CSV file: a list of claims as it is, a scenario set, or a triangle with a reserve-risk model on it. */
export function importCsv(bytes: Uint8Array, options: ImportOptions): Imported {
  const table = readCsv(bytes, options);
  if (options.kind === 'claims') {
    const { plan, count, warnings } = claimsSheet(table.rows, options.date1904);
    return {
      plans: [plan],
      rows: table.rows,
      summary: `Read ${formatCount(count)} claims.`,
      warnings: [...table.warnings, ...warnings],
    };
  }
  if (options.kind === 'scenarios')
    return { ...readAsRange(table, scenarioSheets), rows: table.rows, warnings: table.warnings };
  const warnings = [...table.warnings];
  const warn = (message: string): void => void warnings.push(message.replace(/^row/, 'Row'));
  const { rows, step } = readAsRange(table, (cells) =>
    readTriangle(Matrix.fromRows(cells), options.layout, { date1904: false, warn }),
  );
  const latest = rows.reduce((total, row) => total + row.at(-1)!, 0);
  return {
    plans: reserveRiskSheets({ rows: table.rows, layout: options.layout, agesInYear: step }),
    rows,
    summary: `Read ${rows.length} origins and ${rows[0].length} ages. The latest diagonal adds up to ${formatCount(latest)}.`,
    warnings,
  };
}
