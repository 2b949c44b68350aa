import { LIMITS, requireCount } from '../../workbook/limits';
import { UsageError } from '../../workbook/problem';
import { LONGEST_SHEET_NAME } from '../../workbook/reportMarker';
import { LAST_AGE } from './frame';
import { FIXED_SHEETS } from './reports/guide';
import type { CompanySpec } from './spec';

/** Headings and words of the formulas, which a line or a class would be taken for; and a name that Excel keeps. */
const RESERVED = ['Cash', 'Other income', 'Catastrophes', 'Total', 'Base', 'all', 'part', 'parts', 'History'];

export const requireLineCount = (count: number): void =>
  requireCount('The number of lines', count, 1, LIMITS.companyLines);

/** Each line and class has a sheet of its name. */
function requireNames(names: readonly string[]): void {
  const taken = new Set([...FIXED_SHEETS, ...RESERVED].map((name) => name.toUpperCase()));
  for (const name of names) {
    if (!/^\p{L}[\p{L}\p{M}\p{N} &().’-]*$/u.test(name) || name.endsWith(' ') || name.length > LONGEST_SHEET_NAME) {
      throw new UsageError(
        `"${name}" cannot name a sheet. Start with a letter, and use up to ${LONGEST_SHEET_NAME} letters, digits, spaces and the marks "&().-".`,
      );
    }
    if (taken.has(name.toUpperCase()) || /^((Year|Holding) \d|DFA )/i.test(name))
      throw new UsageError(`The name "${name}" is taken, by the model or by another line or class. Choose another.`);
    taken.add(name.toUpperCase());
  }
}

/** Refuses what cannot be laid out. The workbook checks its own inputs, since they may change later. */
export function checkSpec({ years, openingYear, lines, bonds, stocks, scenarios }: CompanySpec): void {
  requireCount('The number of years', years, 1, LIMITS.companyYears);
  requireCount('The opening year', openingYear, 1900, 2200);
  requireLineCount(lines.length);
  requireCount('The number of asset classes', bonds.length + stocks.length, 1, LIMITS.companyClasses);
  requireNames([...lines, ...bonds, ...stocks].map(({ name }) => name));
  for (const { name, payout, reserves } of lines) {
    requireCount(`The length of the payout pattern of ${name}`, payout.length, 0, LAST_AGE - 1);
    requireCount(`The number of past accident years of ${name}`, reserves.length, 0, LAST_AGE - 1);
  }
  for (const { name, holdings } of bonds) requireCount(`The number of holdings of ${name}`, holdings.length, 1, 30);
  const names = ['Base', ...scenarios.map(({ name }) => name)].map((name) => name.toUpperCase());
  if (new Set(names).size < names.length)
    throw new UsageError('Each scenario needs a name of its own, other than Base.');
}
