import type { Argument } from '../ir/trialByTrial';
import { isVarying, type Term } from '../ir/varying';
import { memo } from '../numerics/memo';
import { type CellAddress, formatCell } from '../workbook/address';
import { looksNumeric } from '../workbook/coercion';
import { findTextInputs } from '../workbook/inputs';
import { anyElement, Matrix } from '../workbook/matrix';
import { cellAt, type Snapshot } from '../workbook/snapshot';
import type { FormulaContext } from './context';

/** Warnings for text, or a blank, that stands where a person probably meant a number. */

const MOST_NAMED_IN_A_RANGE = 3;

const textInputs = memo<Map<string, string[]>>();

/** The blue input that a cell's text was typed in: the cell itself or, for a formula, one with the same text. */
function inputBehind(snapshot: Snapshot, text: string, address: CellAddress): string | undefined {
  const byText = textInputs(snapshot, '', () => {
    const found = new Map<string, string[]>();
    for (const { value, address } of findTextInputs(snapshot))
      found.set(value, [...(found.get(value) ?? []), formatCell(address)]);
    return found;
  });
  const inputs = byText.get(text);
  if (!inputs) return undefined;
  return cellAt(snapshot, address)?.formula === undefined
    ? inputs.find((cell) => cell === formatCell(address))
    : inputs[0];
}

/** Says where a text is, if it looks like a number or was typed in an input. */
export function describeDoubtfulText(snapshot: Snapshot, text: string, address?: CellAddress): string | undefined {
  const input = address && inputBehind(snapshot, text, address);
  if (input) return `the text "${text}" of the input ${input}`;
  return looksNumeric(text) ? `the text "${text}"${address ? ` in ${formatCell(address)}` : ''}` : undefined;
}

const CURE = 'If a number is meant, enter it as one.';

const doubts = memo<string[]>();

/** The same of a term, which may be text in some trials only. */
export function doubtAbout(snapshot: Snapshot, term: Term, address?: CellAddress): string | undefined {
  const text = isVarying(term) ? term.texts?.find(looksNumeric) : term;
  return typeof text === 'string' ? describeDoubtfulText(snapshot, text, address) : undefined;
}

function doubtsIn(snapshot: Snapshot, { values, corner, columns }: Matrix<Term>): string[] {
  const found: string[] = [];
  for (let i = 0; i < values.length && found.length < MOST_NAMED_IN_A_RANGE; i++) {
    if (!mayBeText(values[i])) continue;
    const address = corner && {
      ...corner,
      row: corner.row + Math.floor(i / columns),
      column: corner.column + (i % columns),
    };
    const doubt = doubtAbout(snapshot, values[i], address);
    if (doubt) found.push(doubt);
  }
  return found;
}

const mayBeText = (term: Argument): boolean =>
  typeof term === 'string' || (isVarying(term) && Boolean(term.texts?.length));

export const mayHoldText = (arg: Argument): boolean =>
  arg instanceof Matrix ? anyElement(arg, mayBeText) : mayBeText(arg);

export function warnOfSkippedText(context: FormulaContext, range: Matrix<Term>): void {
  if (!mayHoldText(range)) return;
  for (const doubt of doubts(range, '', () => doubtsIn(context.snapshot, range)))
    context.warn(`It skips ${doubt}, as Excel does. ${CURE}`);
}

export function warnOfBlank(context: FormulaContext, blank: CellAddress, parameter: string, of: string): void {
  context.warn(`It is blank, and is read as 0 for the argument ${parameter} of ${of}. Enter a number.`, blank);
}

export function warnOfUnreadNumber(context: FormulaContext, text: string, address?: CellAddress): void {
  const doubt = describeDoubtfulText(context.snapshot, text, address);
  if (doubt) context.warn(`It does not read ${doubt} as a number, and nor does Excel. ${CURE}`);
}
