import type { DecisionRequest, Tool } from '../analysis/decisions/decide';
import type { SweepRequest } from '../analysis/decisions/sweep';
import type { Tail } from '../statistics/ranking';
import type { CallEnvironment } from '../workbook/coercion';
import { UsageError } from '../workbook/problem';
import { ifGiven, parseAmount, parseShare, parseWholeNumber, splitAssignment, wholeNumberIfGiven } from './parseFlags';

/** As they were typed. A tool that takes one figure or input is given a text, and the others a list. */
export interface ToolFlags {
  readonly table?: string;
  readonly figure?: string | string[];
  readonly input?: string | string[];
  readonly distribution?: string | false;
  readonly tail?: Tail;
  readonly vary?: readonly string[];
  readonly change?: string;
  readonly target?: string;
  readonly min?: string;
  readonly max?: string;
  readonly points?: string;
  readonly maxRuns?: string;
}

function sweptInput(text: string, environment: CallEnvironment): SweepRequest['inputs'][number] {
  const [cell, typed = ''] = splitAssignment(text) ?? [];
  const amount = (each: string): number => parseAmount(each, '--vary', environment);
  const [from, to, count, ...rest] = typed.split(':');
  if (cell === undefined || rest.length > 0 || (to !== undefined && count === undefined))
    throw new UsageError(`--vary "${text}" must be written as Sheet!B2=from:to:count, or as Sheet!B2=1;2;5.`);
  if (to === undefined) return { cell, values: typed.split(';').map(amount) };
  return {
    cell,
    values: { from: amount(from), to: amount(to), count: parseWholeNumber(count, 'The count of --vary') },
  };
}

export function decisionRequest(tool: Tool, flags: ToolFlags, environment: CallEnvironment): DecisionRequest {
  const { table, distribution, tail, vary = [] } = flags;
  const [figures, inputs] = [flags.figure, flags.input].map((given) => [given ?? []].flat());
  const amount = (flag: 'target' | 'min' | 'max'): number | undefined =>
    ifGiven(flags[flag], (text) => parseAmount(text, `--${flag}`, environment));
  switch (tool) {
    case 'strategies':
      return { tool, table, figures, distribution, tail };
    case 'sweep':
      return { tool, figures, inputs: vary.map((text) => sweptInput(text, environment)) };
    case 'tornado':
      return {
        tool,
        figure: figures[0],
        inputs,
        change: ifGiven(flags.change, (text) => parseShare(text, '--change')),
      };
    case 'seek':
      return {
        tool,
        figure: figures[0],
        input: inputs[0],
        target: amount('target')!,
        min: amount('min'),
        max: amount('max'),
      };
    case 'optimise':
      return {
        tool,
        table,
        points: wholeNumberIfGiven(flags.points, '--points'),
        maxRuns: wholeNumberIfGiven(flags.maxRuns, '--max-runs'),
      };
    case 'shapley':
      return { tool, table, figures };
  }
}
