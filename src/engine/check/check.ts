import { describeProblem } from '../../workbook/problem';
import type { Snapshot } from '../../workbook/snapshot';
import { DEFAULT_SETTINGS, type SimulateOptions } from '../options';
import { Passes } from '../passes';
import { Book } from '../survey/book';
import { type CheckResult, compareWithSaved } from './compareWithSaved';

export interface CheckOptions extends Pick<SimulateOptions, 'outputs' | 'selection'> {
  /** Check every formula, not only those between the draws and the outputs. */
  readonly all?: boolean;
}

/** Compares our values with the workbook's saved ones, and lists what cannot be compiled. It runs no trials. */
export function check(snapshot: Snapshot, options: CheckOptions = {}): CheckResult {
  const passes = new Passes(snapshot, options, DEFAULT_SETTINGS);
  const pass = passes.compile();
  const book = options.all ? new Book(snapshot, undefined, passes.model.book.parsed) : undefined;
  const result = book ? compareWithSaved(book, book.formulas) : passes.check(pass);
  const problems = [...pass.problems.filter((problem) => problem.kind !== 'input'), ...result.unsupported];
  return {
    ...result,
    unsupported: [...new Map(problems.map((problem) => [describeProblem(problem), problem])).values()],
  };
}
