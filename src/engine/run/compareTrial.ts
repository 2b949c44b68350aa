import { varies } from '../../functions/callOnColumns';
import type { Column } from '../../ir/column';
import { elementsOf } from '../../ir/trialByTrial';
import { decode, isVarying, type Term } from '../../ir/varying';
import { Matrix } from '../../workbook/matrix';
import { cellError, isError, type Value } from '../../workbook/value';
import type { Outcome } from '../lower/outcome';
import { METHOD, type Rounded } from '../runtime/doubt';
import { PlainTrial } from '../runtime/plainTrial';
import { precedentsOf, type Subject, termsOf } from './checkPlan';
import type { TrialCalculator } from './trialCalculator';
import type { TrialReading } from './trialReading';

const TOLERANCE = 1e-9;
/** Below this, a kernel may give 0. */
const TINY = 1e-300;

/** Where a formula has several faults, the two paths may report different ones, so all errors are alike. */
export function areAlike(a: Value, b: Value, slack = 0): boolean {
  if (typeof a !== 'number' || typeof b !== 'number') return isError(a) ? isError(b) : a === b;
  return Math.abs(a - b) <= TOLERANCE * Math.max(Math.abs(a), Math.abs(b)) + slack + TINY;
}

const asMatrix = <T>(value: T | Matrix<T>): Matrix<T> => (value instanceof Matrix ? value : Matrix.row([value]));

/** A result on the plain kernels, and how far each element is in doubt. */
class OnKernels {
  private readonly at: (column: Column) => Rounded;

  constructor(
    private readonly trial: PlainTrial,
    result: Term | Matrix<Term>,
  ) {
    this.at = trial.read(elementsOf(result).flatMap((term) => (isVarying(term) ? [term.number, term.tag] : [])));
  }

  readonly valueOf = (term: Term): Value => {
    if (!isVarying(term)) return term;
    const { value } = this.at(term.number);
    return Number.isFinite(value) ? decode(value, this.at(term.tag).value, this.trial.texts) : cellError('#NUM!');
  };

  /** Whether rounding, or a step that lies within it, could turn one value into the other. */
  excuses(term: Term, a: Value, b: Value): boolean {
    if (!isVarying(term)) return false;
    const { doubt } = this.at(term.number);
    if (doubt === Infinity || this.at(term.tag).doubt > 0) return true;
    return typeof a === 'number' && typeof b === 'number'
      ? areAlike(a, b, 2 * doubt)
      : doubt > 0 && typeof a === typeof b;
  }
}

/** The run's own columns for a formula, worked out from its precedents' values. */
function ownColumns({ calculator, outcome }: Subject, reading: TrialReading): OnKernels {
  const given = precedentsOf(outcome)
    .flatMap(termsOf)
    .flatMap(({ number, tag }) => [number, tag].map((column) => [column, reading.numberOf(column)] as const));
  const settings = { ...calculator.run.samples.programSettings, texts: reading.texts };
  return new OnKernels(new PlainTrial(settings, reading.trial, METHOD, new Map(given)), outcome.result.value);
}

/**
 * Whether the plain evaluator has done the run's calculation. It has not if it read the clock or other trials; nor if it passed over some
 * uses of a call in a branch not taken, as its later uses then have other draws; nor where a random range meets a cycle.
 */
function isComparable(plain: Outcome, inRun: Outcome, simulated: Matrix<Value>): boolean {
  const meetsCycle = inRun.isFleeting && simulated.values.some((value) => isError(value) && value.error === '#REF!');
  const hasSameDraws = [...plain.uses].every(([call, count]) => inRun.uses.get(call) === count);
  return plain.isKnown && !plain.isFleeting && !inRun.resamples && !meetsCycle && hasSameDraws;
}

export interface Difference {
  readonly down: number;
  readonly across: number;
  readonly simulated: Value;
  readonly calculated: Value;
}

/** A spill of random size is padded with blanks; and where a whole array fails, any of its cells may show that. */
function differencesOf(simulated: Matrix<Value>, calculated: Matrix<Value>): Difference[] {
  if (calculated.values.every(isError) && simulated.values.some(isError)) return [];
  const at = (matrix: Matrix<Value>, row: number, column: number): Value =>
    row < matrix.rows && column < matrix.columns ? matrix.at(row, column) : null;
  const found: Difference[] = [];
  for (let down = 0; down < Math.max(simulated.rows, calculated.rows); down++) {
    for (let across = 0; across < Math.max(simulated.columns, calculated.columns); across++) {
      const [a, b] = [at(simulated, down, across), at(calculated, down, across)];
      // The run fills a failed array with IFERROR's value, and Excel leaves all but one cell blank.
      const isFiller = b === null && (a === 0 || a === '') && calculated.values.length === 1;
      if (!areAlike(a, b) && !isFiller) found.push({ down, across, simulated: a, calculated: b });
    }
  }
  return found;
}

/** The first cell of a formula whose value in one trial is not what the plain evaluator gives, or else the plain kernels. */
export function differenceIn(
  subject: Subject,
  evaluator: TrialCalculator,
  reading: TrialReading,
): Difference | undefined {
  const { calculator, cell, outcome } = subject;
  const terms = asMatrix(outcome.result.value);
  const simulated = terms.map((term) => reading.valueOf(term));
  const plain = evaluator.evaluate(cell);
  let calculated = asMatrix(plain.result.value);
  if (plain.isKnown && varies(calculated)) {
    const settings = { ...calculator.run.samples.programSettings, texts: evaluator.columns.texts };
    calculated = calculated.map(new OnKernels(new PlainTrial(settings, reading.trial), calculated).valueOf);
  }
  let differences = plain.isKnown ? differencesOf(simulated, calculated as Matrix<Value>) : undefined;
  if (differences?.length === 0) return undefined;

  const own = ownColumns(subject, reading);
  if (!differences || !isComparable(plain, outcome, simulated))
    differences = differencesOf(simulated, terms.map(own.valueOf));
  // Where Excel iterates, so do we, and the last digits of the inputs decide where that stops.
  const slack = (value: Value): number =>
    plain.agreement < Infinity ? plain.agreement * Math.max(1, Math.abs(Number(value))) : 0;
  return differences.find(({ down, across, simulated: a, calculated: b }) => {
    const term = terms.at(Math.min(down, terms.rows - 1), Math.min(across, terms.columns - 1));
    return !areAlike(a, b, slack(a)) && !own.excuses(term, a, b);
  });
}
