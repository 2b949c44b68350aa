import type { DecisionRequest, Tool } from '../../../analysis/decisions/decide';
import type { SweepRequest } from '../../../analysis/decisions/sweep';
import type { Tail } from '../../../statistics/ranking';
import { UsageError } from '../../../workbook/problem';
import { RANGE_SEPARATOR } from './CellEntry';

export const USUAL_COUNT = 9;

export interface SweptDraft {
  readonly cell?: string;
  readonly from?: number;
  readonly to?: number;
  readonly count?: number;
}

/** What has been entered for one tool. */
export interface Draft {
  readonly table?: string;
  readonly figures?: string;
  readonly inputs?: string;
  readonly distribution?: string;
  readonly tail?: Tail;
  readonly first?: SweptDraft;
  readonly second?: SweptDraft;
  readonly change?: number;
  readonly target?: number;
  readonly min?: number;
  readonly max?: number;
  readonly points?: number;
}

const given = (text: string | undefined): string | undefined => text?.trim() || undefined;

/** A formula is one entry, whatever it holds. */
const listOf = (text = ''): string[] =>
  (text.trim().startsWith('=') ? [text] : text.split(RANGE_SEPARATOR)).flatMap((each) => given(each) ?? []);

function needed<T>(value: T | undefined, what: string): T {
  if (value === undefined) throw new UsageError(`Enter ${what} first.`);
  return value;
}

const swept = ({ cell, from, to, count = USUAL_COUNT }: SweptDraft = {}): SweepRequest['inputs'][number] => ({
  cell: needed(given(cell), 'the input'),
  values: { from: needed(from, 'where each input runs from'), to: needed(to, 'where each input runs to'), count },
});

/** Throws a `UsageError` that says what is missing. */
export function requestOf(tool: Tool, draft: Draft): DecisionRequest {
  const { tail, first, second, change, target, min, max, points } = draft;
  const [table, figures] = [given(draft.table), listOf(draft.figures)];
  const figure = (): string => needed(given(draft.figures), 'the figure');
  switch (tool) {
    case 'strategies':
      return { tool, table, figures, distribution: given(draft.distribution), tail };
    case 'sweep':
      return { tool, figures, inputs: (given(second?.cell) ? [first, second] : [first]).map(swept) };
    case 'tornado':
      return { tool, figure: figure(), inputs: listOf(draft.inputs), change };
    case 'seek':
      return {
        tool,
        figure: figure(),
        target: needed(target, 'the target'),
        input: needed(given(draft.inputs), 'the input'),
        min,
        max,
      };
    case 'optimise':
      return { tool, table, points };
    case 'shapley':
      return { tool, table, figures };
  }
}
