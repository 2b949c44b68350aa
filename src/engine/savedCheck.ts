import { isVarying } from '../ir/varying';
import { contains, formatCell, positionsIn } from '../workbook/address';
import { toText } from '../workbook/coercion';
import { Matrix } from '../workbook/matrix';
import type { Problem } from '../workbook/problem';
import { isError, type Value } from '../workbook/value';
import { Calculator } from './lower/calculator';
import type { Outcome } from './lower/outcome';
import { areasReadBy } from './survey/areasReadBy';
import type { Book, FormulaCell } from './survey/book';
import { isUnanswered } from './survey/isUnanswered';

export interface Mismatch {
  readonly cell: string;
  readonly formula: string;
  /** What the workbook shows. */
  readonly saved: Value;
  readonly calculated: Value;
}

export interface CheckResult {
  /** The formulas that were compared. Those with a draw, a statistic or no saved value cannot be. */
  readonly checked: number;
  readonly matched: number;
  readonly mismatches: readonly Mismatch[];
  readonly unsupported: readonly Problem[];
}

const RELATIVE_TOLERANCE = 1e-9;
/** Some programs save 15 digits, so a difference of large precedents is no surer than this share of them. */
const PRECEDENT_TOLERANCE = 1e-14;

function agree(saved: Value, calculated: Value, outcome: Outcome): boolean {
  if (isError(saved) || isError(calculated)) {
    // A file holds the newer errors as #VALUE!, with the true one elsewhere.
    const isNewer = isError(calculated) && ['#SPILL!', '#CALC!'].includes(calculated.error);
    return (
      isError(saved) &&
      isError(calculated) &&
      (saved.error === calculated.error || (isNewer && saved.error === '#VALUE!'))
    );
  }
  if (typeof saved !== 'number' || typeof calculated !== 'number') return (saved ?? '') === (calculated ?? '');
  const size = Math.max(Math.abs(saved), Math.abs(calculated));
  const tolerance = Math.max(
    RELATIVE_TOLERANCE * size,
    outcome.agreement * Math.max(size, 1),
    PRECEDENT_TOLERANCE * outcome.largestRead,
  );
  return Math.abs(saved - calculated) <= tolerance;
}

function firstMismatch(book: Book, cell: FormulaCell, outcome: Outcome): Mismatch | undefined {
  const { value } = outcome.result;
  if (!cell.array && value === cell.content.value) return undefined;
  const result = value instanceof Matrix ? value : Matrix.row([value]);
  const area = book.areaOf(cell);
  const [bottom, right] = [
    Math.max(area.bottom, cell.row + result.rows - 1),
    Math.max(area.right, cell.column + result.columns - 1),
  ];
  for (const { row, column } of positionsIn({ ...area, bottom, right })) {
    const [down, across] = [row - cell.row, column - cell.column];
    const calculated = down < result.rows && across < result.columns ? result.at(down, across) : null;
    const saved = book.contentAt(cell.sheetIndex, row, column)?.value;
    // Some writers save only the first cell of an array.
    if (saved === undefined || isVarying(calculated) || agree(saved, calculated, outcome)) continue;
    const shown = isError(calculated) ? { error: calculated.error } : calculated;
    return {
      cell: formatCell({ sheet: cell.sheet, row, column }),
      formula: cell.content.formula!,
      saved,
      calculated: shown,
    };
  }
  return undefined;
}

/** What comparing one formula showed. Not every formula can be compared. */
interface Verdict {
  readonly isCompared: boolean;
  readonly mismatch?: Mismatch;
  readonly problem?: Problem;
}

const MATCHED: Verdict = { isCompared: true };

/** Evaluates formulas on the values that their precedents show, and compares with the values that they show. */
export class SavedCheck {
  private readonly calculator: Calculator;
  private readonly verdicts = new Map<FormulaCell, Verdict>();
  private unanswered?: FormulaCell[];

  constructor(readonly book: Book) {
    this.calculator = new Calculator(book);
  }

  compare(cells: Iterable<FormulaCell>): CheckResult {
    const mismatches: Mismatch[] = [];
    const unsupported: Problem[] = [];
    let checked = 0;
    for (const cell of cells) {
      let verdict = this.verdicts.get(cell);
      if (!verdict) this.verdicts.set(cell, (verdict = this.judge(cell)));
      if (verdict.isCompared) checked++;
      if (verdict.mismatch) mismatches.push(verdict.mismatch);
      if (verdict.problem) unsupported.push(verdict.problem);
    }
    return { checked, matched: checked - mismatches.length, mismatches, unsupported };
  }

  private judge(cell: FormulaCell): Verdict {
    const { formula, value: saved } = cell.content;
    const outcome = saved === undefined ? this.calculator.outcomeOf(cell) : this.calculator.evaluate(cell);
    if (saved === undefined || !outcome.isKnown || outcome.agreement === Infinity)
      return { isCompared: false, problem: outcome.isPending ? undefined : outcome.problem };
    const mismatch = firstMismatch(this.book, cell, outcome);
    if (!mismatch) return MATCHED;
    const isExcused = isUnanswered({ formula, value: mismatch.saved }) || this.readsUnanswered(cell);
    return isExcused ? { isCompared: false } : { isCompared: true, mismatch };
  }

  /** A program that opens a workbook and lacks a function may leave the dependents' values as they were. */
  private readsUnanswered(cell: FormulaCell): boolean {
    const gaps = (this.unanswered ??= this.book.formulas.filter(
      ({ content }) => isUnanswered(content) && isError(content.value),
    ));
    const areas = gaps.length > 0 ? (areasReadBy(this.calculator, cell) ?? []) : [];
    return areas.some((area) => gaps.some((gap) => gap.sheetIndex === area.sheet && contains(area, gap)));
  }
}

export function showValue(value: Value): string {
  if (isError(value)) return value.error;
  return typeof value === 'string' ? `"${value}"` : value === null ? 'a blank' : String(toText(value));
}

export function describeMismatch({ saved, calculated }: Mismatch): string {
  return `The workbook shows ${showValue(saved)}, but we calculate ${showValue(calculated)}.`;
}

export const mismatchWarning = (mismatch: Mismatch): string =>
  `${mismatch.cell}: An accepted mismatch. ${describeMismatch(mismatch)}`;

export function mismatchProblem(mismatch: Mismatch): Problem {
  const message = `${describeMismatch(mismatch)} Recalculate and save the workbook, or accept the mismatch to run with our value.`;
  return { kind: 'mismatch', cell: mismatch.cell, formula: mismatch.formula, message };
}
