import { serialAt, daysInMonth } from '../../functions/excel/business/calendar';
import { LOOKS } from '../../sheets/houseStyle';
import type { CsvTable } from '../../tables/csv/readCsv';
import { UsageError } from '../../workbook/problem';
import type { PlannedCell, SheetPlan } from '../../workbook/sheetPlan';

type Rows = CsvTable['rows'];

/** Only ISO dates are read: 01/02/2024 has two meanings. */
function dateIn(text: string): number | undefined {
  const [year, month, day] = /^(\d{4})-(\d\d)-(\d\d)$/.exec(text)?.slice(1).map(Number) ?? [];
  const exists = year > 1903 && month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
  return exists ? serialAt(year, month, day) : undefined;
}

/** Excel's sums and our fits pass over text, so text among amounts is reported. */
function textAmongNumbers(rows: Rows, first: number): string[] {
  return rows[0].flatMap((_, column) => {
    const values = rows.slice(first).map((row) => row[column]);
    const texts = values.filter((value) => typeof value === 'string');
    if (texts.length === 0 || texts.length > values.filter((value) => typeof value === 'number').length) return [];
    const row = first + values.indexOf(texts[0]) + 1;
    return `Column ${column + 1} holds numbers, but ${texts.length} of its cells stay text, first "${texts[0]}" in row ${row}.`;
  });
}

/** A list of claims, cell for cell as in its file. */
export function claimsSheet(rows: Rows, date1904 = false): { plan: SheetPlan; count: number; warnings: string[] } {
  const first = rows.findIndex((row) => row.some((value) => typeof value === 'number'));
  if (first < 0) throw new UsageError('The file holds no numbers. Choose its separator and decimal mark.');
  const widthOf = (row: Rows[number]): number => row.findLastIndex((value) => value !== null) + 1;
  const headed = rows.slice(0, first).reduce((most, row) => Math.max(most, widthOf(row)), 0);
  const overlong = headed > 1 ? rows.findIndex((row) => widthOf(row) > headed) : -1;
  if (overlong >= 0)
    throw new UsageError(
      `Row ${overlong + 1} has more fields than the headings. Quote any field that holds the separator.`,
    );
  const cells = rows.flatMap((values, row) =>
    values.flatMap((value, column): PlannedCell | [] => {
      if (value === null) return [];
      const date = typeof value === 'string' ? dateIn(value) : undefined;
      if (date === undefined) return { row, column, value, style: row < first ? LOOKS.key : undefined };
      return { row, column, value: date - (date1904 ? serialAt(1904, 1, 1) : 0), style: { format: 'yyyy-mm-dd' } };
    }),
  );
  const totals = rows.findIndex(([label], row) => row > first && /^(grand )?totals?$|^sum$/i.test(String(label)));
  return {
    plan: { name: 'Claims', cells, columnWidths: rows[0].map(() => 16), showGridlines: true },
    count: rows.slice(first).filter((row, i) => widthOf(row) > 0 && first + i !== totals).length,
    warnings: [
      ...textAmongNumbers(rows.slice(0, totals < 0 ? undefined : totals), first),
      ...(totals < 0 ? [] : [`Row ${totals + 1} is a total. Leave it out of any range of claims.`]),
    ],
  };
}
