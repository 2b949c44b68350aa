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

/** The columns that `roots` rest on, arguments first. The walk does not enter what `stop` accepts. */
export function ancestorsOf(roots: readonly Column[], stop: (column: Column) => boolean = () => false): Column[] {
  const seen = new Set<Column>();
  const waiting = [...roots];
  for (let column = waiting.pop(); column; column = waiting.pop()) {
    if (seen.has(column) || stop(column)) continue;
    seen.add(column);
    for (const arg of column.args) waiting.push(arg);
  }
  return [...seen].sort((a, b) => a.id - b.id);
}

export const constantOf = (column: Column): number | undefined =>
  column.recipe.kind === 'constant' ? column.recipe.value : undefined;
