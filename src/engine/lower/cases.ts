import { chooseAmong } from '../../functions/chooseAmong';
import { broadcastShape, type Operand, unwrap } from '../../functions/operand';
import { type Column, constantOf } from '../../ir/column';
import type { Columns } from '../../ir/columns';
import { errorKindColumn } from '../../ir/faults';
import { pickTerm, type Term } from '../../ir/varying';
import { formatCount, LIMITS } from '../../workbook/limits';
import { Matrix } from '../../workbook/matrix';
import type { Problem } from '../../workbook/problem';
import { type CellError, ERROR_CODES, fail, isError } from '../../workbook/value';
import { ABANDON, type Result } from './outcome';
import { type Counts, mostOf, type Uses } from './uses';

/** The values at which random columns are held while one case is compiled. */
export type Decisions = ReadonlyMap<Column, number>;

const NONE: Decisions = new Map();

/** Thrown to ask for the innermost call to be compiled once for each value of a column. */
class Undecided {
  constructor(readonly column: Column) {}
}

type Merge<T> = (column: Column, cases: (T | CellError)[]) => T;

export interface CaseHost {
  readonly columns: Columns;
  /** How many draws each call site has made. Every case starts from the same counts, and so meets the same draws. */
  readonly counts: Counts;
  inCase<T>(work: () => T): T | CellError;
  refuse(message: string, kind?: Problem['kind']): never;
}

/**
 * Compiles a call whose ranges move or change size from trial to trial, such as `SUM(OFFSET(A1,0,0,N))`: once for each
 * value that N can take, with each trial then picking its own case. The cases share their common work.
 */
export class Cases {
  /** The cases opened since the outermost call that is being explored began. */
  private count = 0;

  constructor(
    readonly host: CaseHost,
    public decisions = NONE,
  ) {}

  decide(column: Column): number {
    const { columns } = this.host;
    if (column === columns.unknown) throw ABANDON;
    if (column.recipe.kind === 'fault') fail(column.recipe.error);
    if (column.perClaim) this.host.refuse('The size or place of a range cannot differ from claim to claim.');
    if (column.mayFail && (column.low > column.high || this.decide(columns.failed(column)))) {
      fail(ERROR_CODES[Math.max(1, this.decide(errorKindColumn(columns, column))) - 1]);
    }
    const safe = columns.ifFailed(column, Number.isFinite(column.low) ? column.low : 0);
    const decided = constantOf(safe) ?? this.decisions.get(safe);
    if (decided === undefined) throw new Undecided(safe);
    return decided;
  }

  /** What `attempt` gives, or the merger of what it gives in each case that it asks for. */
  explore<T>(attempt: () => T, merge: Merge<T>): T {
    const before = this.host.counts.uses;
    try {
      return attempt();
    } catch (thrown) {
      return this.branch(thrown, before, attempt, merge);
    }
  }

  /** Goes on where a first `attempt`, begun with the counts `before`, has thrown. */
  branch<T>(thrown: unknown, before: Uses, attempt: () => T, merge: Merge<T>): T {
    if (!(thrown instanceof Undecided)) throw thrown;
    const { host } = this;
    const { column } = thrown;
    this.admit(column);
    let most = host.counts.uses;
    const cases = Array.from({ length: column.high - column.low + 1 }, (_, i) => {
      host.counts.uses = before;
      const decisions = new Map(this.decisions).set(column, column.low + i);
      const result = this.holding(decisions, () => host.inCase(() => this.explore(attempt, merge)));
      most = mostOf(most, host.counts.uses);
      return result;
    });
    host.counts.uses = most;
    return merge(column, cases);
  }

  /** For a statistic, which is of all the trials and cannot be taken case by case. */
  overAllTrials<T>(work: () => T): T {
    const { count } = this;
    try {
      return this.holding(NONE, work);
    } catch (thrown) {
      if (!(thrown instanceof Undecided)) throw thrown;
      return this.host.refuse(
        'A statistic cannot read a range whose size is random. Give the random figure a cell of its own, and refer to that.',
      );
    } finally {
      this.count = count;
    }
  }

  private admit({ low, high }: Column): void {
    this.count = (this.decisions.size === 0 ? 0 : this.count) + high - low;
    if (this.count < LIMITS.cases) return;
    this.host.refuse(
      `A random number sizes or places a range here, and may take more than ${formatCount(LIMITS.cases)} values. Bound it with MIN and MAX, or use DFA.COMPOUND for a sum of claims.`,
      'limit',
    );
  }

  private holding<T>(decisions: Decisions, work: () => T): T {
    const outer = this.decisions;
    this.decisions = decisions;
    try {
      return work();
    } finally {
      this.decisions = outer;
    }
  }
}

/** The cases of one call, as one operand. */
export function choiceOfCases({ host }: Cases, column: Column, options: readonly Operand[]): Operand {
  const { columns } = host;
  return chooseAmong(options, {
    merge: (terms) => pickTerm(columns, columns.subtract(column, column.low), terms),
    take: (reader) => options[reader.decide(column) - column.low],
    guard: (read) => host.inCase(read),
  });
}

/** The cases of a whole formula, as one result. */
export function mergeResults(columns: Columns, column: Column, given: readonly (Result | CellError)[]): Result {
  const index = columns.subtract(column, column.low);
  const cases = given.map((each): Result => (isError(each) ? { value: each } : each));
  const matrices = cases.map(({ value }) => (value instanceof Matrix ? value : Matrix.row([value])));
  const shape = broadcastShape(matrices);
  const merged = Matrix.build<Term>(shape.rows, shape.columns, (row, column) =>
    pickTerm(
      columns,
      index,
      matrices.map((each) => (row < each.rows && column < each.columns ? each.at(row, column) : null)),
    ),
  );
  const sizeOf = (side: 'rows' | 'columns'): Column =>
    columns.pick(
      index,
      cases.map(({ size }, i) => size?.[side] ?? matrices[i][side]),
    );
  return {
    value: unwrap(merged),
    size: merged.values.length > 1 ? { rows: sizeOf('rows'), columns: sizeOf('columns') } : undefined,
  };
}
