import type { Area } from '../../functions/operand';
import type { Column } from '../../ir/column';
import type { Term } from '../../ir/varying';
import type { Tail } from '../../statistics/ranking';
import type { Matrix } from '../../workbook/matrix';
import type { Problem } from '../../workbook/problem';
import type { Value } from '../../workbook/value';
import type { FormulaCell } from '../survey/book';
import type { StatisticCall } from './statisticCall';
import { NO_USES } from './uses';

/** A formula's result. A spill whose size is random is padded with blanks, and has its size beside it. */
export interface Result {
  readonly value: Term | Matrix<Term>;
  readonly size?: { readonly rows: Column; readonly columns: Column };
}

const NO_RESULT: Result = { value: null };

/** All that evaluating one formula, or reading one range, brought to light. */
export class Outcome {
  result = NO_RESULT;
  /** What it read, and the sources that it drew from, in the order met. */
  readonly trail: (Outcome | string)[] = [];
  /** How many draws or statistics each call in its formula made. */
  uses = NO_USES;
  /** It rests on a statistic. */
  isEstimated = false;
  /** It rests on a standard error. */
  readsErrors = false;
  /** Its formula takes cells from other trials. */
  resamples = false;
  /** It may not hold for another run: it rests on the clock, on another simulation, or on where a cycle was entered. */
  isFleeting = false;
  /** It rests on a statistic that has not been simulated yet. */
  isPending = false;
  /** The reason why this formula itself cannot be compiled. */
  problem?: Problem;
  /** The precedents that cannot be compiled, or that rest on such. */
  blockers?: Set<Outcome>;
  /** Present if the formula marks its cell as an output. */
  outputName?: Value;
  /** The bad side of that output, if the formula says. */
  outputTail?: Tail;
  /** How many simulations a table of them in the formula offers. */
  simulations = 1;
  warnings?: Set<string>;
  calls?: Map<string, StatisticCall>;
  /** Its evaluation was given up halfway. */
  isAbandoned = false;
  /** It spills further than the snapshot says. */
  hasGrown = false;
  /** For the check against saved values: the areas read, the largest number in them, and the tolerance. */
  areasRead?: Area[];
  largestRead = 0;
  agreement = 0;

  constructor(readonly cell?: FormulaCell) {}

  get isBlocked(): boolean {
    return this.problem !== undefined || this.blockers !== undefined;
  }

  get isKnown(): boolean {
    return !this.isPending && !this.isBlocked;
  }

  /** Whether the model can keep it for later runs. */
  get isLasting(): boolean {
    return this.isKnown && !this.isEstimated && !this.isFleeting;
  }

  restOn(precedent: Outcome): void {
    this.trail.push(precedent);
    this.isEstimated ||= precedent.isEstimated;
    this.readsErrors ||= precedent.readsErrors;
    this.isFleeting ||= precedent.isFleeting;
    this.isPending ||= precedent.isPending;
    if (precedent.isBlocked) (this.blockers ??= new Set()).add(precedent);
  }

  warn(message: string): void {
    (this.warnings ??= new Set()).add(message);
  }
}

/** Every problem that the outcomes rest on. */
export function problemsBehind(outcomes: readonly Outcome[]): Problem[] {
  const seen = new Set(outcomes);
  for (const outcome of seen) for (const blocker of outcome.blockers ?? []) seen.add(blocker);
  return [...seen].flatMap((outcome) => outcome.problem ?? []);
}

/** Ends the evaluation of a formula, whose outcome already says why. */
export const ABANDON = Symbol('abandon');

export const isPending = (outcome: Outcome): boolean => outcome.isPending;
