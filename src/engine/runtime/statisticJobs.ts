import { caughtError } from '../../functions/callPlain';
import { findFunction } from '../../functions/catalogue';
import type { Figure, StatisticEnvironment, StatisticFunction } from '../../functions/defineStatistic';
import { groupArguments } from '../../functions/parameters';
import { DomainError } from '../../statistics/domainError';
import { Estimate } from '../../statistics/estimate';
import { knownTotalOf, offerTotal, Sample } from '../../statistics/sample';
import { Matrix, type MatrixOrigin } from '../../workbook/matrix';

/** A statistic of a run's samples, with its arguments read. */
export interface Question {
  readonly name: string;
  readonly args: readonly unknown[];
}

export interface Answer {
  readonly figures: Matrix<Figure>;
  readonly warnings: readonly string[];
}

/** An argument or a figure as plain data. A sample is given by its place in the job's list. */
type Packed =
  | { readonly sample: number }
  | { readonly value: unknown; readonly deviations?: Float64Array }
  | {
      readonly rows: number;
      readonly columns: number;
      readonly origin: MatrixOrigin;
      readonly elements: readonly Packed[];
      readonly total?: number;
    };

/** All the questions about one total, which share its ranking, as a worker is sent them. The samples' memory is shared. */
export interface StatisticJob {
  readonly samples: readonly Pick<Sample, 'values' | 'groups' | 'summary'>[];
  readonly questions: readonly { readonly name: string; readonly args: readonly Packed[] }[];
}

export type PackedAnswer = { readonly figures: Packed; readonly warnings: readonly string[] } | undefined;

/** `placeOf` numbers the samples. */
export function pack(thing: unknown, placeOf: (sample: Sample) => number = () => 0): Packed {
  if (thing instanceof Sample) return { sample: placeOf(thing) };
  if (thing instanceof Estimate) return { value: thing.value, deviations: thing.deviations };
  if (!(thing instanceof Matrix)) return { value: thing };
  const { rows, columns, origin, values } = thing;
  const total = values[0] instanceof Sample ? knownTotalOf(values) : undefined;
  return { rows, columns, origin, elements: values.map((each) => pack(each, placeOf)), total: total && placeOf(total) };
}

function unpack(packed: Packed, samples: readonly Sample[] = []): unknown {
  if ('sample' in packed) return samples[packed.sample];
  if ('value' in packed)
    return packed.deviations ? new Estimate(packed.value as number, () => packed.deviations!) : packed.value;
  const values = packed.elements.map((each) => unpack(each, samples));
  if (packed.total !== undefined) offerTotal(values as Sample[], samples[packed.total]);
  return new Matrix(packed.rows, packed.columns, values, packed.origin);
}

/** Throws what the statistic does. */
export function figuresOf({ name, args }: Question, environment: StatisticEnvironment): Matrix<Figure> {
  const { parameters, estimate } = findFunction(name) as StatisticFunction;
  const figures = estimate.apply(environment, groupArguments(parameters, [...args]));
  return figures instanceof Matrix ? figures : Matrix.row([figures]);
}

export function jobOf(questions: readonly Question[]): StatisticJob {
  const samples: Sample[] = [];
  const placeOf = (sample: Sample): number =>
    samples.includes(sample) ? samples.indexOf(sample) : samples.push(sample) - 1;
  return {
    questions: questions.map(({ name, args }) => ({ name, args: args.map((arg) => pack(arg, placeOf)) })),
    samples: samples.map(({ values, groups, summary }) => ({ values, groups, summary })),
  };
}

/** With their sampling errors worked out. A question that fails has no answer: the formula meets the failure itself. */
export function answersTo(questions: Iterable<Question>): PackedAnswer[] {
  return Array.from(questions, (question) => {
    try {
      const warnings: string[] = [];
      const figures = figuresOf(question, { warn: (message) => message && warnings.push(message) });
      return { figures: pack(figures), warnings };
    } catch (thrown) {
      caughtError(thrown);
      return undefined;
    }
  });
}

/** A worker has no graph, so a question about values that may be tied goes back unanswered. */
function leaveToCaller(): never {
  throw new DomainError('Only the run can tell how much rounding a trial holds.');
}

/** Each is unpacked in its turn, so that its parts have the total that they had. */
export function* questionsOf(job: StatisticJob): Generator<Question> {
  const samples = job.samples.map(
    ({ values, groups, summary }) => new Sample(values, groups, { finish: () => summary }, leaveToCaller),
  );
  for (const { name, args } of job.questions) yield { name, args: args.map((arg) => unpack(arg, samples)) };
}

export const unpackAnswer = (packed: PackedAnswer): Answer | undefined =>
  packed && { figures: unpack(packed.figures) as Matrix<Figure>, warnings: packed.warnings };
