import { varies } from '../../functions/callOnColumns';
import { caughtError, coerceArgument } from '../../functions/callPlain';
import type { Figure, StatisticFunction } from '../../functions/defineStatistic';
import { parameterAt } from '../../functions/parameters';
import type { Argument } from '../../ir/trialByTrial';
import { isVarying, Tag, type Term } from '../../ir/varying';
import { Estimate } from '../../statistics/estimate';
import { totalAmongParts } from '../../statistics/findSums';
import { offerTotal, Sample } from '../../statistics/sample';
import { type CellAddress, formatCell } from '../../workbook/address';
import { type CallEnvironment, looksNumeric } from '../../workbook/coercion';
import { formatCount } from '../../workbook/limits';
import { Matrix } from '../../workbook/matrix';
import { cellError, fail, isError, type Value } from '../../workbook/value';
import { type Answer, figuresOf, type Question } from '../runtime/statisticJobs';

export interface SampleSource extends CallEnvironment {
  /** A term over the trials, or `undefined` until it has been recorded. `subject` is its cell, if it has one. */
  simulated(term: Term, subject: CellAddress | undefined, isPart?: boolean): Sample | undefined;
  /** The sum of some terms over the trials, where the source can record it with them. */
  simulatedSum?(terms: readonly Term[]): Sample | undefined;
  /** The answer, where it has been worked out ahead. */
  answered?(question: Question): Answer | undefined;
  warn(message: string | undefined): void;
}

const addressIn = ({ corner, columns }: Matrix<Term>, index: number): CellAddress | undefined =>
  corner && {
    sheet: corner.sheet,
    row: corner.row + Math.floor(index / columns),
    column: corner.column + (index % columns),
  };

export const nameOfSubject = (subject: CellAddress | undefined): string =>
  subject ? formatCell(subject) : 'The sample';

const nameOf = (range: Matrix<Term>, index: number): string => nameOfSubject(addressIn(range, index));

/** Headers, blanks and logicals keep their places as trials left out, so that ranges side by side stay in step. */
function pastedNumbers(range: Matrix<Term>): Float64Array {
  if (varies(range)) {
    fail(
      '#VALUE!',
      'A range is read as pasted numbers, but this one holds random cells. Refer to one cell, such as their sum.',
    );
  }
  return Float64Array.from(range.values, (value, i) => {
    if (isError(value)) fail(value);
    if (typeof value === 'string' && looksNumeric(value)) {
      fail(
        '#VALUE!',
        `${nameOf(range, i)} holds "${value}" as text, so the sample would be short of it. Enter it as a number.`,
      );
    }
    return typeof value === 'number' ? value : NaN;
  });
}

export function readSample(range: Matrix<Term>, source: SampleSource): Sample | undefined {
  if (range.values.length > 1) return new Sample(pastedNumbers(range));
  const [[term], name] = [range.values, nameOf(range, 0)];
  if (term === null) fail('#NUM!', `${name} is blank. Refer to the cell that is simulated.`);
  const sample = source.simulated(term, addressIn(range, 0));
  if (sample?.summary.count === 0) {
    const cure = isVarying(term) && term.isAlways(Tag.logical) ? ' For a probability, use IF(condition,1,0).' : '';
    fail('#NUM!', `${name} is not a number in any trial.${cure}`);
  }
  return sample;
}

/** A pasted trial that is left out of one sample is left out of all beside it. Only of a total is that likely to be meant. */
function warnOfGaps(
  { parameters }: StatisticFunction,
  args: readonly Argument[],
  read: readonly unknown[],
  source: SampleSource,
): void {
  const samples = read.flatMap((each, i) =>
    (each instanceof Matrix ? each.values : [each]).flatMap((sample, index) =>
      sample instanceof Sample
        ? { sample, index, range: args[i] as Matrix<Term>, role: parameterAt(parameters, i)!.name }
        : [],
    ),
  );
  if (samples.length < 2 || samples[0].sample.groups > 1) return;
  const countOf = ({ sample }: { sample: Sample }): number => sample.summary.count;
  const usual =
    samples.find(({ role }) => role === 'total') ?? samples.reduce((a, b) => (countOf(b) > countOf(a) ? b : a));
  const short = samples.find((each) => countOf(each) < countOf(usual));
  if (!short) return;
  const { length } = short.sample.values;
  source.warn(
    `${nameOf(short.range, short.index)} is not a number in ${formatCount(length - countOf(short))} of ${formatCount(length)} trials, which are left out of the other samples too. If 0 is meant there, make it 0.`,
  );
}

function warnOfTotals(args: readonly Argument[], read: readonly unknown[], source: SampleSource): void {
  read.forEach((parts, at) => {
    if (!(parts instanceof Matrix) || !(parts.values[0] instanceof Sample)) return;
    const range = args[at] as Matrix<Term>;
    const name = (i: number): string => (range.corner ? nameOf(range, i) : `Part ${i + 1}`);
    source.warn(totalAmongParts((parts.values as Sample[]).map((sample, i) => ({ name: name(i), sample }))));
  });
}

export function readParts(range: Matrix<Term>, source: SampleSource): Matrix<Sample> | undefined {
  const { rows, columns } = range;
  if (rows === 1 || columns === 1) {
    const label = range.values.findIndex((term) => typeof term === 'string' || typeof term === 'boolean');
    if (label >= 0)
      fail('#VALUE!', `${nameOf(range, label)} is among the parts, but is not a number. Select the parts alone.`);
    const samples = range.map((term, i) => source.simulated(term ?? 0, addressIn(range, i), true));
    const total = source.simulatedSum?.(range.values);
    if (samples.values.includes(undefined)) return undefined;
    if (total?.isComplete) offerTotal(samples.values as Sample[], total);
    return samples as Matrix<Sample>;
  }
  const numbers = pastedNumbers(range);
  for (let row = 0; row < rows; row++) {
    const trial = numbers.subarray(row * columns, (row + 1) * columns);
    const gap = trial.findIndex(Number.isNaN);
    if (gap >= 0 && !trial.every(Number.isNaN)) {
      fail(
        '#VALUE!',
        `${nameOf(range, row * columns + gap)} is not a number, unlike others in its trial. Enter 0 if that is meant.`,
      );
    }
  }
  return Matrix.build(
    1,
    columns,
    (_, part) => new Sample(Float64Array.from({ length: rows }, (_, row) => numbers[row * columns + part])),
  );
}

const NOT_YET = Symbol('not yet');

/** The arguments as the statistic takes them, or `undefined` while a sample is still to be recorded. Throws an Excel error. */
export function readStatistic(
  { name, parameters }: StatisticFunction,
  args: readonly Argument[],
  source: SampleSource,
): Question | undefined {
  const read = args.map((arg, i) => {
    const parameter = parameterAt(parameters, i)!;
    if (arg instanceof Matrix && parameter.kind === 'sample') return readSample(arg, source) ?? NOT_YET;
    if (arg instanceof Matrix && parameter.kind === 'parts') return readParts(arg, source) ?? NOT_YET;
    if (varies(arg)) fail('#VALUE!', `The argument ${parameter.name} of ${name} must not be random.`);
    return coerceArgument(name, parameter, arg as Argument<Value>, source);
  });
  return read.includes(NOT_YET) ? undefined : { name, args: read };
}

/** A statistic's figures, or `undefined` while one of its samples is still to be recorded. */
export function estimateStatistic(
  definition: StatisticFunction,
  args: readonly Argument[],
  source: SampleSource,
): Matrix<Figure> | undefined {
  try {
    const question = readStatistic(definition, args, source);
    if (!question) return undefined;
    const ahead = source.answered?.(question);
    for (const warning of ahead?.warnings ?? []) source.warn(warning);
    const figures = ahead?.figures ?? figuresOf(question, source);
    warnOfGaps(definition, args, question.args, source);
    warnOfTotals(args, question.args, source);
    return figures;
  } catch (thrown) {
    return Matrix.row([caughtError(thrown)]);
  }
}

export function valueOfFigure(figure: Figure): Value {
  const value = figure instanceof Estimate ? figure.value : figure;
  return typeof value !== 'number' ? value : Number.isFinite(value) ? value + 0 : cellError('#NUM!');
}
