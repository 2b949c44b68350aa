import { describeProblem } from '../workbook/problem';
import type { Snapshot } from '../workbook/snapshot';
import { compile } from './model';
import { DEFAULT_SETTINGS, type SimulateOptions } from './run/options';
import { Run } from './run/run';
import type { CheckResult } from './savedCheck';

export interface CheckOptions extends Pick<SimulateOptions, 'outputs' | 'selection'> {
  /** Check every formula, not only those between the draws and the outputs. */
  readonly all?: boolean;
}

/** Compares our values with the workbook's saved ones, and lists what cannot be compiled. It runs no trials. */
export function check(snapshot: Snapshot, options: CheckOptions = {}): CheckResult {
  const model = compile(snapshot);
  const run = new Run(model, options, DEFAULT_SETTINGS);
  const pass = run.compile();
  const result = options.all ? model.origin.saved.compare(model.book.formulas) : run.check(pass.cone);
  const problems = [...pass.problems.filter((problem) => problem.kind !== 'input'), ...result.unsupported];
  return {
    ...result,
    unsupported: [...new Map(problems.map((problem) => [describeProblem(problem), problem])).values()],
  };
}
