import type { Value } from '../../workbook/value';

/** An argument of a statistic: a value, a block of values, cells (`Sheet!A1:B2`, unquoted), or a random expression. */
export type CallArgument =
  | { readonly kind: 'omitted' | 'expression' }
  | { readonly kind: 'value'; readonly value: Value }
  | { readonly kind: 'array'; readonly rows: readonly (readonly Value[])[] }
  | { readonly kind: 'cells'; readonly address: string };

/** One call of a statistic and its answer. In Excel, a cell function looks itself up among these. */
export interface StatisticCall {
  /** The calling cell, as `Sheet!A1`. */
  readonly cell: string;
  readonly name: string;
  readonly args: readonly CallArgument[];
  /** How many trials it rests on, if some were left out. */
  readonly count?: number;
  readonly result: readonly (readonly Value[])[];
}
