import type { Column } from '../../ir/column';
import type { Columns } from '../../ir/columns';
import { errorKindColumn } from '../../ir/faults';
import { isVarying, type Term, type Varying } from '../../ir/varying';
import type { Value } from '../../workbook/value';
import { decodeTerm } from '../runtime/callRunner';
import type { Machine } from '../runtime/machine';

/** What a run's program makes of some columns in one trial. */
export class TrialReading {
  readonly errorKinds = new Map<Column, number>();

  constructor(
    /** From 0. */
    readonly trial: number,
    private readonly places: ReadonlyMap<Column, number>,
    private readonly numbers: readonly number[],
    readonly texts: readonly string[],
  ) {}

  has(term: Term): boolean {
    return !isVarying(term) || (this.places.has(term.number) && this.places.has(term.tag));
  }

  numberOf(column: Column): number {
    return this.numbers[this.places.get(column)!];
  }

  valueOf(term: Term): Value {
    if (!isVarying(term)) return term;
    const { number, tag } = term;
    return decodeTerm(this.numberOf(number), this.numberOf(tag), this.errorKinds.get(number) ?? 0, this.texts);
  }
}

/** Some terms, and some `more` columns, in each of some trials. Why a term failed is traced only where one did. */
export function readTrials(
  { columns, machineOf }: { readonly columns: Columns; machineOf(roots: readonly Column[]): Machine },
  trials: readonly number[],
  terms: readonly Varying[],
  more: readonly Column[] = [],
): TrialReading[] {
  const roots = [...new Set([...terms.flatMap(({ number, tag }) => [number, tag]), ...more])];
  const places = new Map(roots.map((root, i) => [root, i]));
  const machine = machineOf(roots);
  const readings = machine.runSome(
    trials,
    (numbers, i) => new TrialReading(trials[i], places, numbers, [...machine.texts]),
  );
  const failed = [...new Set(terms.map(({ number }) => number))].filter((column) =>
    readings.some((reading) => !Number.isFinite(reading.numberOf(column))),
  );
  if (failed.length > 0)
    machineOf(failed.map((column) => errorKindColumn(columns, column))).runSome(trials, (kinds, i) =>
      failed.forEach((column, k) => readings[i].errorKinds.set(column, kinds[k])),
    );
  return readings;
}
