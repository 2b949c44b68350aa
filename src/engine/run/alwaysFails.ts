import { firstOf } from '../../functions/operand';
import { type CellAddress, formatBox, formatCell, parseRange } from '../../workbook/address';
import { labelOf } from '../../workbook/labels';
import { describeProblem, type Problem } from '../../workbook/problem';
import { type CellError, isError } from '../../workbook/value';
import { Calculator } from '../lower/calculator';
import type { Book } from '../survey/book';

/** The problems that a workbook's own rules found. */
const brokenRules = new WeakSet<Problem>();

const DELETED = 'that has been deleted, with its sheet or its row. Undo that, or enter the reference again.';

function addressOf(cell: string | undefined): CellAddress | undefined {
  const range = cell === undefined ? undefined : parseRange(cell);
  return range?.sheet === undefined ? undefined : { sheet: range.sheet, row: range.top, column: range.left };
}

/** A saved error names only the cell that was read. This follows it back to the formula in which it arose. */
function firstCause(book: Book, error: CellError): CellError {
  const [calculator, seen] = [new Calculator(book), new Set<string | undefined>()];
  let cause = error;
  while (!cause.message && !seen.has(cause.cell) && seen.add(cause.cell)) {
    const address = addressOf(cause.cell);
    const cell = address && book.ownerOf(address);
    if (!cell) break;
    const { problem, result } = calculator.evaluate(cell);
    const found = firstOf(result.value);
    if (problem?.kind === 'unsupported' && cause.error === '#NAME?') cause = { ...cause, message: problem.message };
    else if (isError(found) && found.error === cause.error) cause = found;
  }
  return cause;
}

function deletedReference(book: Book, address: CellAddress): string | undefined {
  const formula = book.ownerOf(address)?.content.formula ?? '';
  if (formula.includes('#REF!')) return `It refers to a cell ${DELETED}`;
  const words = new Set(formula.toUpperCase().match(/[\p{L}_\\][\p{L}\d_.]*/gu));
  const broken = book.outline.names.find(
    (each) => each.formula.includes('#REF!') && words.has(each.name.toUpperCase()),
  );
  return broken && `Its name ${broken.name} refers to a cell ${DELETED}`;
}

/** A label such as `Lines!Premium must be above 0`, beside a formula that fails on purpose, names the input to change. */
function brokenRule({ outline }: Book, label: string): Problem | undefined {
  const [, sheet, name] = /^(?:([^!]+)!)?(\S+)(?: and \S+)? must /.exec(label) ?? [];
  const named = outline.names.filter((each) => each.name === name);
  const range = parseRange((named.find((each) => each.sheet === sheet) ?? named[0])?.formula ?? '');
  if (range?.sheet === undefined) return undefined;
  const isOneCell = range.top === range.bottom && range.left === range.right;
  const cell = formatCell({ sheet: range.sheet, row: range.top, column: range.left });
  const problem: Problem = {
    kind: 'input',
    cell,
    message: `${label}.${isOneCell ? '' : ` Its cells are ${formatBox(range)}.`}`,
  };
  brokenRules.add(problem);
  return problem;
}

/** `subject` is an error in every trial, so there is nothing to report. The problem names the first cell at fault. */
export function alwaysFails(subject: string, error: CellError, book: Book): Problem {
  const cause = firstCause(book, error);
  const address = cause.message ? undefined : addressOf(cause.cell);
  // Where a formula fails on purpose, as with NA(), its label is the only reason given.
  const label = address && labelOf(book.outline.sheets[book.sheetIndex(address.sheet)!], address);
  const rule = label && cause.error === '#N/A' ? brokenRule(book, label) : undefined;
  if (rule) return rule;
  const reason =
    cause.message ??
    (address && cause.error === '#REF!' ? deletedReference(book, address) : undefined) ??
    `It gives ${cause.error}${label ? `, beside "${label}"` : ''}. Mend it, or its inputs.`;
  const effect = cause.cell === subject ? '' : ` That makes ${subject} ${cause.error} in every trial.`;
  return { kind: 'input', cell: cause.cell ?? subject, message: reason + effect };
}

/** Each cause once. Where an input breaks a rule, the formulas that fail on it are not at fault. */
export function causesOnce(problems: readonly Problem[]): Problem[] {
  const hasRule = problems.some((problem) => brokenRules.has(problem));
  const kept = problems.filter((problem) => !hasRule || problem.kind !== 'input' || brokenRules.has(problem));
  return [...new Map(kept.map((each) => [each.kind === 'input' ? each.cell : describeProblem(each), each])).values()];
}
