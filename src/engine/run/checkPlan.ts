import { varies } from '../../functions/callOnColumns';
import { ancestorsOf, type Column } from '../../ir/column';
import { elementsOf } from '../../ir/trialByTrial';
import { isVarying, type Varying } from '../../ir/varying';
import { streamKeys, uniformAt } from '../../numerics/streams';
import type { Sample } from '../../statistics/sample';
import type { Outcome } from '../lower/outcome';
import type { FormulaCell } from '../survey/book';
import type { RunCalculator } from './runCalculator';
import type { Samples } from './samples';

/** Which trials and formulas a run checks. The model, the settings and the seed decide that, and never the clock. */

/**
 * The work allowed, in evaluations of a simple formula: enough for all of a small model, and then about a tenth of
 * what compiling each formula, and running each operation in each trial, has cost.
 */
const ALLOWANCE = { least: 1500, perFormula: 0.15, perOperation: 2e-6 };
/** What an element read, or an operation, adds to the work of a formula. */
const WORK_OF_A_PART = 0.1;

/** A formula, as one model of the run has it. */
export interface Subject {
  readonly calculator: RunCalculator;
  readonly cell: FormulaCell;
  readonly outcome: Outcome;
}

export const termsOf = ({ result }: Outcome): Varying[] => elementsOf(result.value).filter(isVarying);

/** The formulas that an outcome read, directly or in ranges. What is among the `seen` is passed over, and joins them. */
export function precedentsOf(outcome: Outcome, seen = new Set<Outcome>()): Outcome[] {
  const found: Outcome[] = [];
  for (const waiting = [outcome]; waiting.length > 0;) {
    for (const step of waiting.pop()!.trail) {
      if (typeof step === 'string' || seen.has(step)) continue;
      seen.add(step);
      (step.cell ? found : waiting).push(step);
    }
  }
  return found;
}

/** The formulas that differ from trial to trial, or would but for what their bounds show, in the order calculated. */
export function randomFormulas(calculators: readonly RunCalculator[]): Subject[] {
  const subjects: Subject[] = [];
  for (const calculator of calculators) {
    // Tracing a variant's links would cost more than its check.
    const random = calculator === calculator.base ? calculator.model.dependencies.random : undefined;
    calculator.outcomes.forEach((outcome, cell) => {
      if (outcome.isKnown && (random?.has(cell) || varies(outcome.result.value)))
        subjects.push({ calculator, cell, outcome });
    });
  }
  return subjects;
}

const chooser = (seed: number, purpose: string): ((index: number) => number) => {
  const key = streamKeys(seed)(purpose);
  return (index) => uniformAt(key, index);
};

/** The trial in which any sample lies furthest out on one side, in its own standard deviations. */
function furthestTrial(samples: readonly Sample[], end: 'min' | 'max'): number[] {
  const reach = ({ summary }: Sample): number =>
    Math.abs(summary[end] - summary.mean) / Math.sqrt(summary.squares) || 0;
  const most = samples.reduce((furthest, sample) => Math.max(furthest, reach(sample)), 0);
  const furthest = most > 0 ? samples.filter((sample) => reach(sample) === most) : [];
  return earliest(furthest.map(({ values, summary }) => values.indexOf(summary[end])));
}

const earliest = (trials: readonly number[]): number[] =>
  trials.length > 0 ? [trials.reduce((a, b) => Math.min(a, b))] : [];

/** From 0: the two most extreme trials, the first that failed, and one of the seed's choice; or `count` in all. */
export function trialsToCheck({ recorded, settings: { seed, trials } }: Samples, count?: number): number[] {
  const samples = [...recorded.values()];
  const failed = samples.filter(({ summary }) => summary.errors > 0).map(({ values }) => values.indexOf(Infinity));
  const notable = [...furthestTrial(samples, 'max'), ...furthestTrial(samples, 'min'), ...earliest(failed)];
  const chosen = new Set(notable.slice(0, count));
  const wanted = Math.min(trials, count ?? Math.max(3, chosen.size + 1));
  for (let next = Math.floor(trials * chooser(seed, 'Checked trials')(0)); chosen.size < wanted; next++)
    chosen.add(next % trials);
  return [...chosen].sort((a, b) => a - b);
}

/** Shuffled, with one copy of every formula before a second of any. */
function inTurnByShape(subjects: readonly Subject[], seed: number): Subject[] {
  const draw = chooser(seed, 'Checked formulas');
  const drawn = subjects.map((subject) => ({ subject, order: draw(subject.cell.id + 1) }));
  const [copies, rounds] = [new Map<unknown, number>(), [] as Subject[][]];
  for (const { subject } of drawn.sort((a, b) => a.order - b.order)) {
    const round = copies.get(subject.cell.shape) ?? 0;
    copies.set(subject.cell.shape, round + 1);
    (rounds[round] ??= []).push(subject);
  }
  return rounds.flat();
}

/** As many of the subjects as the allowance pays for in so many trials, and at least one. They keep their order. */
export function affordable(subjects: readonly Subject[], { recorded, settings }: Samples, trials: number): Subject[] {
  const operations = ancestorsOf([...recorded.keys()]).length * settings.trials;
  let left = (ALLOWANCE.least + ALLOWANCE.perFormula * subjects.length + ALLOWANCE.perOperation * operations) / trials;
  const [chosen, read, paid] = [new Set<Subject>(), new Set<Outcome>(), new Set<Column>()];
  for (const subject of inTurnByShape(subjects, settings.seed)) {
    const before = paid.size;
    for (const precedent of precedentsOf(subject.outcome, read))
      for (const { number } of termsOf(precedent)) paid.add(number);
    const own = new Set(termsOf(subject.outcome).map(({ number }) => number));
    for (const column of own) for (const arg of column.args) if (!paid.has(arg)) own.add(arg);
    left -= 1 + WORK_OF_A_PART * (paid.size - before + own.size);
    if (left < 0 && chosen.size > 0) break;
    for (const column of own) paid.add(column);
    chosen.add(subject);
  }
  return subjects.filter((subject) => chosen.has(subject));
}
