import type { Layer } from './arithmetic';

export const TREATY_TYPES = ['quota share', 'per risk', 'per occurrence', 'stop loss'] as const;
export type TreatyType = (typeof TREATY_TYPES)[number];

export const PRICINGS = ['rate on line', 'rate on premium', 'loss ratio', 'sd load'] as const;

/** Every type of treaty is a layer of each loss, then a layer of the year's total of those, then a share. */
export interface Treaty<T> {
  readonly type: TreatyType;
  /** In lower case. Without them, it covers every line. */
  readonly lines?: readonly string[];
  /** Treaties of one order see the same losses, which are net of every lower order. */
  readonly order: number;
  readonly each: Layer<T>;
  readonly annual: Layer<T>;
  readonly share: T;
  /** For each reinstatement in turn, its price as a share of the premium. */
  readonly reinstatementRates: readonly T[];
  readonly commission: Commission<T>;
}

/** All are shares of the premium, but `profitShare`. */
export interface Commission<T> {
  readonly rate: T;
  /** The rate holds at this loss ratio, and moves by `slope` points for each point of difference. */
  readonly slide?: { readonly lossRatio: T; readonly slope: T; readonly min: T; readonly max: T };
  readonly profitShare: T;
  /** What the reinsurer keeps before any profit is shared. */
  readonly margin: T;
}

export const covers = ({ lines }: Treaty<unknown>, line: string): boolean => lines?.includes(line) ?? true;

export const shareALine = (a: Treaty<unknown>, b: Treaty<unknown>): boolean =>
  a.lines?.some((line) => covers(b, line)) ?? true;

export const isExcess = ({ type }: Treaty<unknown>): boolean => type === 'per risk' || type === 'per occurrence';

export const inOrder = <T extends Treaty<unknown>>(treaties: readonly T[]): T[] =>
  treaties.toSorted((a, b) => a.order - b.order);

/** The stop losses, and whatever they inure to: none of these is known until the year is over. */
export function settledAtYearEnd<T extends Treaty<unknown>>(treaties: readonly T[]): T[] {
  const late: T[] = [];
  for (const treaty of inOrder(treaties)) {
    const waits = late.some((other) => other.order < treaty.order && shareALine(other, treaty));
    if (waits || treaty.type === 'stop loss') late.push(treaty);
  }
  return late;
}
