import { varies } from '../../functions/callOnColumns';
import type { Term } from '../../ir/varying';
import { Estimate } from '../../statistics/estimate';
import type { Sample } from '../../statistics/sample';
import { settled } from '../../statistics/settled';
import type { CellAddress } from '../../workbook/address';
import type { Problem } from '../../workbook/problem';
import { isError } from '../../workbook/value';
import type { Setting } from '../changes';
import { type Outcome, problemsBehind } from '../lower/outcome';
import type { Run } from '../run/run';
import type { RunCalculator } from '../run/runCalculator';
import { estimatesOf } from '../run/samplingNoise';
import { readTarget } from '../run/targets';
import type { StudyFigure } from './figures';

/** A figure in one variant, or why it has no value there. */
export type Finding = Estimate | Problem;

export interface Wanted<T> {
  readonly figures: readonly StudyFigure[];
  /** Without standard errors, which a search has no use for. */
  readonly isBare?: boolean;
  /** What to keep of one cell's trials, which are dropped afterwards. */
  readonly trials?: { readonly of: CellAddress; keep(sample: Sample): T };
}

export interface Measurement<T = never> {
  readonly findings: readonly Finding[];
  /** Absent where the cell has no trials that are numbers, or some that are errors. */
  readonly kept?: T;
}

/** One variant whose figures are all known. */
export interface Reading {
  readonly variant: RunCalculator;
  readonly values: readonly (number | Problem)[];
  readonly sample?: Sample;
}

function valueOf({ formula: { label } }: StudyFigure, outcome: Outcome): number | Problem {
  const [problem] = problemsBehind([outcome]);
  const { value } = outcome.result;
  if (problem || typeof value === 'number') return problem ?? (value as number);
  if (isError(value))
    return { kind: 'input', cell: value.cell ?? label, message: value.message ?? `It gives ${value.error}.` };
  const message = varies(value) ? 'It is random. Give a statistic of it, such as DFA.MEAN.' : 'It is not one number.';
  return { kind: 'input', cell: label, message };
}

/** `undefined` until the samples that it has asked for are there. */
export function readVariant<T>(
  run: Run,
  settings: readonly Setting[],
  { figures, trials }: Wanted<T>,
): Reading | undefined {
  return run.readVariant(settings, run.simulation, (variant) => {
    const outcomes = figures.map(({ formula }) => variant.outcomeOf(formula));
    const target = trials && readTarget(variant, trials.of);
    const hasTrials = target?.outcome.isKnown && !isError(target.term);
    const sample = hasTrials ? run.samples.sampleOf(target.term) : undefined;
    const all = target ? [...outcomes, target.outcome] : outcomes;
    if (all.some((outcome) => variant.waitsFor(outcome)) || (hasTrials && !sample)) return undefined;
    return { variant, sample, values: figures.map((figure, i) => valueOf(figure, outcomes[i])) };
  });
}

export function measurementsOf<T>(
  { samples }: Run,
  readings: readonly Reading[],
  { figures, isBare, trials }: Wanted<T>,
): Measurement<T>[] {
  const numbers = readings.flatMap(({ variant, values }) =>
    values.flatMap((value, i) => (typeof value === 'number' ? { variant, value, formula: figures[i].formula } : [])),
  );
  const estimates = isBare
    ? numbers.map(({ value }) => new Estimate(value))
    : estimatesOf(
        samples,
        numbers.map(({ variant, formula }) => variant.noisy.outcomeOf(formula).result.value as Term),
        numbers.map(({ value }) => value),
      );
  let next = 0;
  return readings.map(({ values, sample }) => ({
    findings: values.map((value) => (typeof value === 'number' ? settled(estimates[next++]) : value)),
    kept: sample?.summary.count && !sample.summary.errors ? trials!.keep(sample) : undefined,
  }));
}
