import { check } from '../engine/check';
import { describeChecked, differenceProblem, type RunCheck } from '../engine/run/checkRun';
import { DEFAULT_SETTINGS } from '../engine/run/options';
import { simulate } from '../engine/run/simulate';
import { type CheckResult, describeMismatch } from '../engine/savedCheck';
import { formatCount } from '../workbook/limits';
import { describeProblem } from '../workbook/problem';
import { wholeNumberIfGiven } from './parseFlags';
import { runSettings } from './runSettings';
import { checkedAsJson, mismatchAsJson } from './shownAsJson';
import type { Terminal } from './terminal';
import { readWorkbookFile } from './workbookFile';

export interface CheckFlags {
  readonly all?: boolean;
  readonly output?: readonly string[];
  readonly trials?: string;
  readonly seed?: string;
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

const describeTrials = (run: RunCheck): string =>
  run.difference
    ? `Mismatch     ${describeProblem(differenceProblem(run.difference))}`
    : `Checked by plain calculation: ${describeChecked(run)}.`;

/** Whether every formula is supported and agrees with its saved value, and with `--trials`, with the run. */
export async function checkCommand(path: string, flags: CheckFlags, terminal: Terminal): Promise<boolean> {
  const checkedTrials = wholeNumberIfGiven(flags.trials, '--trials');
  const { snapshot } = readWorkbookFile(path);
  const { trials, seed, sampling, ...marked } = runSettings(snapshot, { seed: flags.seed, output: flags.output });
  const outputs = [...marked.outputs, ...marked.parts];
  const result = check(snapshot, { all: flags.all, outputs });
  // The whole run is made, so that its extremes are among the trials checked.
  const options = {
    trials: Math.max(trials ?? DEFAULT_SETTINGS.trials, checkedTrials ?? 0),
    seed,
    sampling,
    outputs,
    checkedTrials,
  };
  const run =
    checkedTrials === undefined
      ? undefined
      : (await simulate(snapshot, { ...options, acceptMismatches: true })).checked;
  if (flags.json)
    terminal.printJson({
      ...result,
      mismatches: result.mismatches.map(mismatchAsJson),
      run: run && checkedAsJson(run),
    });
  else terminal.print([...describeCheck(result, flags.all), ...(run ? [describeTrials(run)] : [])]);
  return result.mismatches.length === 0 && result.unsupported.length === 0 && !run?.difference;
}
