import type { Finding, Measurement } from '../../engine/study/measureBatch';
import { Estimate } from '../../statistics/estimate';
import { describeProblem, type Problem, WorkbookError } from '../../workbook/problem';

/** A figure as plain data. Where it has no value, `fault` says why. */
export interface Measured {
  readonly value: number | null;
  /** `null` where it cannot be told. */
  readonly standardError: number | null;
  readonly fault?: string;
}

export const isFound = (finding: Finding): finding is Estimate => finding instanceof Estimate;

export function measured(finding: Finding): Measured {
  if (!isFound(finding))
    return { value: null, standardError: null, fault: describeProblem({ ...finding, formula: undefined }) };
  const { value, standardError } = finding;
  if (!Number.isFinite(value)) return { value: null, standardError: null };
  return { value, standardError: Number.isFinite(standardError) ? standardError : null };
}

/** Each figure less its counterpart on the same draws, and so with the paired error. */
export const differences = (findings: readonly Finding[], from: readonly Estimate[]): Measured[] =>
  findings.map((finding, i) => measured(isFound(finding) ? finding.minus(from[i]) : finding));

/** Throws a `WorkbookError` unless every figure has a value. `where` starts each message. */
export function requireAll({ findings }: Measurement<unknown>, where = ''): Estimate[] {
  const problems = findings.filter((finding): finding is Problem => !isFound(finding));
  if (problems.length === 0) return findings as Estimate[];
  const distinct = new Map(problems.map((problem) => [describeProblem(problem), problem]));
  throw new WorkbookError([...distinct.values()].map((problem) => ({ ...problem, message: where + problem.message })));
}
