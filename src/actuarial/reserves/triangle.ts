import { DomainError } from '../../statistics/domainError';

export type Rows<T = number> = readonly (readonly T[])[];

/** Cumulative amounts, oldest origin first. Each row ends at the latest diagonal, and the first has every age. */
export interface Triangle {
  readonly rows: Rows;
  /** How many ages pass from one origin to the next: 1, or 4 for accident years valued each quarter. */
  readonly step: number;
}

/** A fault of one amount. The message is the rest of a sentence that starts with its cell. */
export class AmountError extends DomainError {
  constructor(
    readonly origin: number,
    readonly age: number,
    message: string,
  ) {
    super(message);
  }
}

export const agesOf = ({ rows }: Triangle): number => rows[0].length;

export const latestOf = ({ rows }: Triangle): number[] => rows.map((row) => row.at(-1)!);

/** The calendar period of an amount, from 0. */
export const calendarOf = ({ step }: Triangle, origin: number, age: number): number => origin * step + age;

export const increments = (row: readonly number[]): number[] => row.map((amount, age) => amount - (row[age - 1] ?? 0));

export function cumulate(row: readonly number[]): number[] {
  let total = 0;
  return row.map((amount) => (total += amount));
}

/** One origin's development from an age to the next. */
export interface Link {
  readonly origin: number;
  readonly from: number;
  readonly to: number;
}

/** For each age but the last, the links that are known, oldest first. */
export function linksOf({ rows }: Triangle): Link[][] {
  return rows[0]
    .slice(1)
    .map((_, age) =>
      rows.flatMap((row, origin) => (row.length > age + 1 ? [{ origin, from: row[age], to: row[age + 1] }] : [])),
    );
}

export function ratioOf({ origin, from, to }: Link, age: number): number {
  if (from === 0) throw new AmountError(origin, age, 'is 0, so it has no link ratio. Leave that link or origin out.');
  return to / from;
}

/** In the money of the latest calendar period: each increment is restated by a price index (Hodes and others, 1999). */
export function restate(triangle: Triangle, index: readonly number[]): Triangle {
  const { rows, step } = triangle;
  const periods = calendarOf(triangle, rows.length - 1, rows.at(-1)!.length);
  if (index.length !== periods || index.some((level) => level <= 0)) {
    throw new DomainError(
      `The index needs a positive level for each of the ${periods} calendar periods, oldest first.`,
    );
  }
  const restated = rows.map((row, origin) =>
    increments(row).map((paid, age) => (paid * index[periods - 1]) / index[calendarOf(triangle, origin, age)]),
  );
  return { rows: restated.map(cumulate), step };
}
