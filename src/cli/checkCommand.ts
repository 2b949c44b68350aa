import { check } from '../engine/check';
import { type CheckResult, describeMismatch } from '../engine/savedCheck';
import { formatCount } from '../workbook/limits';
import { describeProblem } from '../workbook/problem';
import { runSettings } from './runSettings';
import { mismatchAsJson } from './shownAsJson';
import type { Terminal } from './terminal';
import { readWorkbookFile } from './workbookFile';

export interface CheckFlags {
  readonly all?: boolean;
  readonly output?: readonly string[];
  readonly json?: boolean;
}

function describeCheck({ checked, matched, mismatches, unsupported }: CheckResult, all = false): string[] {
  const hint = all ? '' : ' Only those between the draws and the outputs count; --all checks every one.';
  return [
    ...mismatches.map(
      (mismatch) =>
        `Mismatch     ${describeProblem({ ...mismatch, kind: 'mismatch', message: describeMismatch(mismatch) })}`,
    ),
    ...unsupported.map((problem) => `Unsupported  ${describeProblem(problem)}`),
    `Formulas checked: ${formatCount(checked)}. Matched: ${formatCount(matched)}. ` +
      `Mismatches: ${formatCount(mismatches.length)}. Unsupported: ${formatCount(unsupported.length)}.`,
    ...(checked === 0 ? [`No formula had a saved value to compare with.${hint}`] : []),
  ];
}

/** Whether every formula is supported and agrees with its saved value. */
export function checkCommand(path: string, flags: CheckFlags, terminal: Terminal): boolean {
  const { snapshot } = readWorkbookFile(path);
  const { outputs, parts } = runSettings(snapshot, flags);
  const result = check(snapshot, { all: flags.all, outputs: [...outputs, ...parts] });
  if (flags.json) {
    terminal.printJson({ ...result, mismatches: result.mismatches.map(mismatchAsJson) });
  } else {
    terminal.print(describeCheck(result, flags.all));
  }
  return result.mismatches.length === 0 && result.unsupported.length === 0;
}
