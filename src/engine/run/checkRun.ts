import type { Column } from '../../ir/column';
import { isVarying } from '../../ir/varying';
import { BLOCK } from '../../numerics/kernels/instructions';
import { formatCell } from '../../workbook/address';
import { formatCount } from '../../workbook/limits';
import type { Problem } from '../../workbook/problem';
import { cellError, type Value } from '../../workbook/value';
import type { Outcome } from '../lower/outcome';
import { showValue } from '../savedCheck';
import { affordable, precedentsOf, randomFormulas, type Subject, termsOf, trialsToCheck } from './checkPlan';
import { areAlike, differenceIn } from './compareTrial';
import type { RunCalculator } from './runCalculator';
import type { Samples } from './samples';
import { TrialCalculator } from './trialCalculator';
import { readTrials, type TrialReading } from './trialReading';

/** A cell whose value in one trial is not what its formula gives. */
export interface TrialDifference {
  readonly cell: string;
  readonly formula?: string;
  /** From 1. */
  readonly trial: number;
  readonly simulated: Value;
  readonly calculated: Value;
}

/** What a run checked of itself. */
export interface RunCheck {
  /** From 1. */
  readonly trials: readonly number[];
  /** How many formulas were put through the plain evaluator in each, `of` all that are random. */
  readonly formulas: number;
  readonly of: number;
  /** The first difference, if there is one. */
  readonly difference?: TrialDifference;
}

/** Each cell that is read takes a block of memory, so a large model is checked in pieces. */
const FORMULAS_AT_ONCE = 20_000;

function* piecesOf<T>(all: readonly T[], size: number): Generator<readonly T[]> {
  for (let start = 0; start < all.length; start += size) yield all.slice(start, start + size);
}

function readingsFor(samples: Samples, subjects: readonly Subject[], trials: readonly number[]): TrialReading[] {
  const seen = new Set<Outcome>();
  const outcomes = subjects.flatMap(({ outcome }) => [outcome, ...precedentsOf(outcome, seen)]);
  const sizes = outcomes.flatMap(({ result: { size } }): Column[] => (size ? [size.rows, size.columns] : []));
  return readTrials(samples, trials, outcomes.flatMap(termsOf), [...sizes, ...samples.recorded.keys()]);
}

function firstFormulaAtFault(
  subjects: readonly Subject[],
  readings: readonly TrialReading[],
): TrialDifference | undefined {
  let first: TrialDifference | undefined;
  let suspects = subjects;
  for (const reading of readings) {
    const evaluators = new Map<RunCalculator, TrialCalculator>();
    for (const [index, subject] of suspects.entries()) {
      const { calculator, cell } = subject;
      if (!evaluators.has(calculator)) evaluators.set(calculator, new TrialCalculator(calculator, reading));
      const found = differenceIn(subject, evaluators.get(calculator)!, reading);
      if (!found) continue;
      const { down, across, ...values } = found;
      const at = cell.id < 0 ? cell.label : formatCell({ ...cell, row: cell.row + down, column: cell.column + across });
      first = { cell: at, formula: cell.content.formula, trial: reading.trial + 1, ...values };
      suspects = suspects.slice(0, index);
      break;
    }
  }
  return first;
}

const recordedValue = (x: number): Value => (Number.isNaN(x) ? null : Number.isFinite(x) ? x : cellError('#NUM!'));

/** The check reads cells that the run fused away, so its program is another one. Both must give the same samples. */
function firstSampleAtFault(
  samples: Samples,
  subjects: readonly Subject[],
  readings: readonly TrialReading[],
): TrialDifference | undefined {
  for (const [column, { values }] of [...samples.recorded].sort(([a], [b]) => a.id - b.id)) {
    for (const reading of readings) {
      const [simulated, calculated] = [values[reading.trial], reading.numberOf(column)].map(recordedValue);
      if (areAlike(simulated, calculated)) continue;
      const owner = subjects.find(
        ({ outcome: { result } }) => isVarying(result.value) && result.value.number === column,
      );
      return {
        cell: owner?.cell.label ?? column.cell,
        formula: owner?.cell.content.formula,
        trial: reading.trial + 1,
        simulated,
        calculated,
      };
    }
  }
  return undefined;
}

/**
 * The trials come from column forms, bounds, fusing and kernels. This puts formulas through the plain evaluator instead,
 * on their precedents' values in a few trials. With `inFull`, it checks every formula in that many trials.
 */
export function checkRun(calculators: readonly RunCalculator[], samples: Samples, inFull?: number): RunCheck {
  const [all, trials] = [randomFormulas(calculators), trialsToCheck(samples, inFull)];
  const subjects = inFull === undefined ? affordable(all, samples, trials.length) : all;
  const checked = { trials: trials.map((trial) => trial + 1), formulas: subjects.length, of: all.length };
  let ofSample: TrialDifference | undefined;
  for (const formulas of piecesOf(subjects, FORMULAS_AT_ONCE)) {
    for (const some of piecesOf(trials, BLOCK)) {
      const readings = readingsFor(samples, formulas, some);
      const difference = firstFormulaAtFault(formulas, readings);
      if (difference && inFull === undefined && subjects.length < all.length)
        return { ...checked, difference: checkRun(calculators, samples, trials.length).difference ?? difference };
      if (difference) return { ...checked, difference };
      ofSample ??= firstSampleAtFault(samples, all, readings);
    }
  }
  return ofSample ? { ...checked, difference: ofSample } : checked;
}

export const NOTHING_CHECKED: RunCheck = { trials: [], formulas: 0, of: 0 };

/** Of two sets of variants. The trials are the first's, as each set has its own extremes. */
export const joinChecks = (first: RunCheck, second: RunCheck): RunCheck => ({
  ...second,
  ...(first.of > 0 && first),
  formulas: first.formulas + second.formulas,
  of: first.of + second.of,
});

const describeDifference = ({ trial, simulated, calculated }: TrialDifference): string =>
  `In trial ${formatCount(trial)} the run gave ${showValue(simulated)}, but the formula gives ${showValue(calculated)} on the same inputs.`;

export function differenceProblem(difference: TrialDifference): Problem {
  const message = `${describeDifference(difference)} The fault is ours and not the workbook's. Please report it, and meanwhile write the formula another way. If an array in it can fail, catch the error in that array's arguments.`;
  return { kind: 'mismatch', cell: difference.cell, formula: difference.formula, message };
}

export const differenceWarning = (difference: TrialDifference): string =>
  `${difference.cell}: An accepted mismatch, so the figures may be wrong. ${describeDifference(difference)}`;

const LISTED_TRIALS = 4;

/** `All 12 random formulas, in trials 7, 512 and 9,001` */
export function describeChecked({ trials, formulas, of }: RunCheck): string {
  if (of === 0) return 'No formula is random';
  const which =
    of === 1
      ? 'The one random formula'
      : formulas === of
        ? `All ${formatCount(of)} random formulas`
        : `${formatCount(formulas)} of ${formatCount(of)} random formulas`;
  if (trials.length > LISTED_TRIALS) return `${which}, in ${formatCount(trials.length)} trials`;
  const listed = new Intl.ListFormat('en-GB').format(trials.map((trial) => formatCount(trial)));
  return `${which}, in ${trials.length > 1 ? 'trials' : 'trial'} ${listed}`;
}
