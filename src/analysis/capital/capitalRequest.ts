import type { MeasureName } from '../../actuarial/capital/measures';
import type { Tail } from '../../statistics/ranking';

export const DEFAULT_CAPITAL = { measure: 'xtvar', tailSize: 0.01, multiple: 1, costOfCapital: 0.1 } as const;

/** What a capital report is of. Cells are given as `Sheet!A1:B2`, or by name. */
export interface CapitalRequest {
  /** One row or column of simulated cells, or a block of pasted numbers with a row for each trial. */
  readonly parts: string;
  /** The total, if the parts may not add up to it: one cell, or a column beside pasted trials. */
  readonly total?: string;
  /** The trials' probabilities, in the same way. */
  readonly probabilities?: string;
  /** A label for each part, at one or more levels. */
  readonly groups?: string;
  /** Each part's premium net of expenses, from which its loss leaves its profit. */
  readonly premiums?: string;
  /** By default, the tail that `DFA.OUTPUT` declares or the workbook's statistics take, or else the upper. */
  readonly tail?: Tail;
  /** The capital standard; XTVAR over the worst 1% by default. */
  readonly measure?: MeasureName;
  /** As `DFA.RISKMEASURE` takes them; a table is given row after row. */
  readonly parameters?: readonly number[];
  /** Capital is this multiple of the measure; 1 by default. */
  readonly multiple?: number;
  /** The return that capital must earn; 10% by default. */
  readonly costOfCapital?: number;
}
