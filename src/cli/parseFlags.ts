import { locateCells } from '../engine/locateCells';
import { type CallEnvironment, looksNumeric, parseNumberText } from '../workbook/coercion';
import { isMistypedNumber } from '../workbook/mistypedNumber';
import { UsageError } from '../workbook/problem';
import { cellAt, type Snapshot } from '../workbook/snapshot';

type Constant = number | string | boolean;

/** A comma that does not part thousands, or two numbers that could be a day and a month in either order. */
const AMBIGUOUS = /^\D*0,|\.\d*,|,(?!\d{3}(\D|$))|^\d{1,2}[/-]\d+([/-]\d+)?$/;

/** What `parse` makes of a flag, if it was given. */
export const ifGiven = <T>(text: string | undefined, parse: (text: string) => T): T | undefined =>
  text === undefined ? undefined : parse(text);

/** `1000000`, `1,000,000`, `1_000_000` or `1e6`. The engine says whether it is in range. */
export function parseWholeNumber(text: string, flag: string): number {
  const isNumber = /^[+-]?(\d{1,3}([,_]\d{3})+|\d+(\.\d+)?(e\+?\d+)?)$/i.test(text.trim());
  const number = isNumber ? Number(text.replace(/[,_]/g, '')) : NaN;
  if (!Number.isSafeInteger(number)) throw new UsageError(`${flag} must be a whole number, but is "${text}".`);
  return number;
}

export const wholeNumberIfGiven = (text: string | undefined, flag: string): number | undefined =>
  ifGiven(text, (given) => parseWholeNumber(given, flag));

/** `0.5%` or `0.005`. */
export function parseShare(text: string, flag: string): number {
  const [, digits, percent] = /^±?(\d*\.?\d+(?:e-?\d+)?) ?(%?)$/i.exec(text.trim()) ?? [];
  if (digits === undefined) throw new UsageError(`${flag} must be a share such as 0.5%, but is "${text}".`);
  return Number(digits) / (percent ? 100 : 1);
}

/** A number as it is typed into a cell: `-1,234.5` or `0.5%`. What could be misread is refused. */
export function parseAmount(typed: string, flag: string, environment: CallEnvironment): number {
  const number = AMBIGUOUS.test(typed.trim()) ? undefined : parseNumberText(typed.trim(), environment);
  if (number === undefined) throw new UsageError(`${flag} must be a number such as 1234.5 or 0.5%, but is "${typed}".`);
  return number;
}

/** The two sides of `Sheet!B2=1.5`. */
export function splitAssignment(assignment: string): [cell: string, typed: string] | undefined {
  const [, cell, typed] = /^((?:'(?:[^']|'')*')?[^=]+)=(.*)$/s.exec(assignment) ?? [];
  return cell === undefined ? undefined : [cell.trim(), typed];
}

/** What a cell would hold if this were typed into it. What could be misread is refused. */
function parseTyped(cell: string, typed: string, environment: CallEnvironment, snapshot?: Snapshot): Constant {
  const text = typed.trim();
  if (typed.startsWith("'")) return typed.slice(1);
  if (/^(TRUE|FALSE)$/i.test(text)) return text.toUpperCase() === 'TRUE';
  if (text === '') throw new UsageError(`--set ${cell} has no value. Write it as ${cell}=1.5.`);
  if (text.startsWith('='))
    throw new UsageError(`--set ${cell} takes a value, not a formula. Put ' before it for text.`);
  const number = parseNumberText(text, environment);
  const isMistyped =
    snapshot && locateCells(snapshot, cell).some((at) => isMistypedNumber(text, cellAt(snapshot, at)?.value));
  if (number === undefined && !looksNumeric(text) && !isMistyped) return typed;
  if (number !== undefined && !AMBIGUOUS.test(text)) return number;
  throw new UsageError(
    `--set ${cell}: "${text}" could be read in several ways. Write a number as 1234.5 or 1,234.5, a date as 2024-12-31, or put ' before it for text.`,
  );
}

/** The values of `--set Sheet!B2=1.5`, by cell or name. With the workbook, text such as `1m` is refused for a cell that holds a number. */
export function parseAssignments(
  assignments: readonly string[],
  environment: CallEnvironment,
  snapshot?: Snapshot,
): Record<string, Constant> {
  return Object.fromEntries(
    assignments.map((assignment) => {
      const [cell, typed = ''] = splitAssignment(assignment) ?? [];
      if (cell === undefined) throw new UsageError(`--set "${assignment}" must be written as Sheet!B2=1.5.`);
      return [cell, parseTyped(cell, typed, environment, snapshot)];
    }),
  );
}
