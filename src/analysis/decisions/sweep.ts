import type { Subject } from '../../engine/study/figures';
import type { Study } from '../../engine/study/study';
import { LIMITS } from '../../workbook/limits';
import { UsageError } from '../../workbook/problem';
import { differences, type Measured, measured, requireAll } from './findings';
import { figuresFor, inputIn, type InputSubject, requireAtMost, settingsOf, warnOfIdleInputs } from './subjects';

/** The values themselves, or `count` of them evenly spaced. */
export type SweptValues = readonly number[] | { readonly from: number; readonly to: number; readonly count: number };

export interface SweepRequest {
  readonly tool: 'sweep';
  /** One or two. */
  readonly inputs: readonly { readonly cell: string; readonly values: SweptValues }[];
  /** As for strategies. */
  readonly figures?: readonly string[];
}

export interface SweepResult {
  readonly tool: 'sweep';
  readonly inputs: readonly (InputSubject & { readonly values: readonly number[] })[];
  readonly figures: readonly Subject[];
  readonly today: readonly Measured[];
  /** The second input changes fastest. */
  readonly points: readonly {
    readonly inputs: readonly number[];
    readonly figures: readonly Measured[];
    readonly differences: readonly Measured[];
  }[];
}

function spaced(from: number, to: number, count: number): number[] {
  requireAtMost(count, LIMITS.sweepPoints, 'points');
  if (!Number.isInteger(count) || count < 2) throw new UsageError('A sweep needs a whole number of values, from 2.');
  const at = (i: number): number => (from * (count - 1 - i) + to * i) / (count - 1);
  return Array.from({ length: count }, (_, i) => Number(at(i).toPrecision(14)));
}

function valuesOf({ cell, values }: SweepRequest['inputs'][number]): number[] {
  const list = 'count' in values ? spaced(values.from, values.to, values.count) : values;
  if (list.length === 0 || !list.every(Number.isFinite)) throw new UsageError(`The values of ${cell} must be numbers.`);
  return [...new Set(list)].sort((a, b) => a - b);
}

export async function sweep(study: Study, request: SweepRequest): Promise<SweepResult> {
  if (request.inputs.length < 1 || request.inputs.length > 2) throw new UsageError('A sweep takes one or two inputs.');
  const inputs = request.inputs.map(({ cell }) => inputIn(study, cell));
  if (inputs[0].subject.source === inputs[1]?.subject.source)
    throw new UsageError('The two inputs are the same cell. Choose another for one of them.');
  const lists = request.inputs.map(valuesOf);
  const [first, second] = lists as [number[], number[]?];
  requireAtMost(first.length * (second?.length ?? 1), LIMITS.sweepPoints, 'points');
  const grid = first.flatMap((a) => second?.map((b) => [a, b]) ?? [[a]]);
  const figures = figuresFor(study, request.figures);
  warnOfIdleInputs(study, inputs, figures);
  const variants = [[], ...grid.map((values) => settingsOf(inputs, values))];
  const [now, ...found] = await study.measure(variants, { figures }, 'Sweep');
  const today = requireAll(now);
  return {
    tool: 'sweep',
    inputs: inputs.map(({ subject }, i) => ({ ...subject, values: lists[i] })),
    figures: figures.map(({ subject }) => subject),
    today: today.map(measured),
    points: found.map(({ findings }, i) => ({
      inputs: grid[i],
      figures: findings.map(measured),
      differences: differences(findings, today),
    })),
  };
}
