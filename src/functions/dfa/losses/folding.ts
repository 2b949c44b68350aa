import type { Arithmetic } from '../../../actuarial/reinsurance/arithmetic';
import { constantOf } from '../../../ir/column';
import type { Columns } from '../../../ir/columns';
import type { Numeric } from '../../../ir/graph';
import { ELEMENTWISE, TABULAR } from '../../../numerics/kernels/elementwise';

export interface Folding extends Arithmetic<Numeric> {
  read(operation: 'rank' | 'gather', x: Numeric, table: Float64Array): Numeric;
}

export const folded = (x: Numeric): Numeric => (typeof x === 'number' ? x : (constantOf(x) ?? x));

/** Column arithmetic that leaves plain numbers plain, so that a single draw of many claims adds nothing to the graph. */
export function folding(c: Columns): Folding {
  const binary =
    (operation: 'add' | 'subtract' | 'multiply' | 'divide' | 'min' | 'max' | 'below') =>
    (a: Numeric, b: Numeric): Numeric =>
      typeof a === 'number' && typeof b === 'number' ? ELEMENTWISE[operation](a, b) : folded(c.apply(operation, a, b));
  return {
    of: (x) => x,
    add: binary('add'),
    subtract: binary('subtract'),
    multiply: binary('multiply'),
    divide: binary('divide'),
    min: binary('min'),
    max: binary('max'),
    below: binary('below'),
    select: (condition, a, b) => (Number.isFinite(condition) ? (condition ? a : b) : folded(c.select(condition, a, b))),
    read: (operation, x, table) => (typeof x === 'number' ? TABULAR[operation](x, table) : c.read(operation, x, table)),
  };
}

/** `value`, failing where any of `terms` does. A failure inside a loop of claims keeps no reason, and this one does. */
export const guarded = (c: Columns, value: Numeric, terms: readonly (Numeric | undefined)[]): Numeric =>
  terms.reduce<Numeric>((rest, term) => (typeof term === 'object' ? folded(c.unlessFailed(term, rest)) : rest), value);
