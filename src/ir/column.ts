import type { ElementwiseOperation, TabularOperation } from '../numerics/kernels/elementwise';
import type { MatrixOrigin } from '../workbook/matrix';
import type { CellError, Value } from '../workbook/value';

/** What is known of a column before any trial runs. The limits hold for the trials that do not fail. */
export interface Bounds {
  readonly low: number;
  readonly high: number;
  readonly whole: boolean;
  readonly mayFail: boolean;
}

export const UNBOUNDED: Bounds = { low: -Infinity, high: Infinity, whole: false, mayFail: true };

/** One number a trial, as a node in a `ColumnGraph`. A failed trial is NaN or infinite. */
export interface Column extends Bounds {
  /** Greater than that of every argument. */
  readonly id: number;
  readonly recipe: Recipe;
  readonly args: readonly Column[];
  /** The cell whose formula first made it. */
  readonly cell: string;
  /** Whether it varies from claim to claim inside a compound sum. */
  readonly perClaim: boolean;
  /** The graph's own note of the first operation that has this as its latest argument. */
  firstUse?: Column;
}

export type Recipe =
  | { readonly kind: 'constant'; readonly value: number }
  | { readonly kind: 'fault'; readonly error: CellError }
  | { readonly kind: 'elementwise'; readonly operation: ElementwiseOperation }
  | { readonly kind: 'tabular'; readonly operation: TabularOperation; readonly table: Float64Array }
  | { readonly kind: 'uniform' | 'claimUniform'; readonly source: string }
  /** The trial's number, from 1. */
  | { readonly kind: 'trial' }
  | { readonly kind: 'given'; readonly values: Float64Array }
  /** Arguments: the count of claims, and one claim's amount. Those of one `loop` are made together, and run together. */
  | { readonly kind: 'compound'; readonly loop: number; readonly combine: 'sum' | 'largest' }
  /** The sum of its argument over the claims before this one. */
  | { readonly kind: 'earlier' }
  /** A function run trial by trial. Its arguments are the number, tag and error kind of each varying term. */
  | { readonly kind: 'call'; readonly plan: CallPlan }
  /** One output of a call: the number, tag and error kind of each element in turn, then the rows and columns. */
  | { readonly kind: 'result'; readonly index: number }
  /** Stands in for what cannot be known yet, so that the rest of a formula can still be read. */
  | { readonly kind: 'unknown' };

export interface CallPlan {
  readonly name: string;
  readonly args: readonly ArgumentPlan[];
  /** The size of the result, or its greatest size if it may shrink. */
  readonly rows: number;
  readonly columns: number;
}

export interface ArgumentPlan {
  /** Absent for a single value. */
  readonly shape?: { rows: number; columns: number; origin: MatrixOrigin; trailingBlanks: number };
  readonly values: readonly (Value | undefined)[];
  /** Which of `values` each trial fills in. */
  readonly varying: readonly number[];
}

const endOf = (columns: readonly Column[]): number => columns.reduce((most, { id }) => Math.max(most, id + 1), 0);

/** By a column's id, the number of the latest walk that met it. */
let metBy = new Float64Array(0);
let walks = 0;

/** The columns that `roots` rest on, arguments first. The walk does not enter what `stop` accepts. */
export function ancestorsOf(roots: readonly Column[], stop?: (column: Column) => boolean): Column[] {
  const end = endOf(roots);
  if (metBy.length < end) metBy = new Float64Array(2 * end);
  const walk = ++walks;
  const found: Column[] = [];
  const meet = (column: Column): void => {
    if (metBy[column.id] === walk) return;
    metBy[column.id] = walk;
    if (!stop?.(column)) found.push(column);
  };
  roots.forEach(meet);
  for (let i = 0; i < found.length; i++) found[i].args.forEach(meet);
  if (32 * found.length < end) return found.sort((a, b) => a.id - b.id);
  // Where they are many, dealing them out by id is quicker than sorting.
  const places = new Int32Array(end);
  for (let i = 0; i < found.length; i++) places[found[i].id] = i + 1;
  const sorted: Column[] = [];
  for (let id = 0; id < end; id++) if (places[id] > 0) sorted.push(found[places[id] - 1]);
  return sorted;
}

/** A whole number for each of some columns and of all that they rest on, by its id. */
export const numbersFor = (columns: readonly Column[]): Int32Array => new Int32Array(endOf(columns));

export const constantOf = (column: Column): number | undefined =>
  column.low === column.high && column.recipe.kind === 'constant' ? column.low : undefined;
