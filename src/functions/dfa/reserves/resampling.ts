import { agesOf, type Triangle } from '../../../actuarial/reserves/triangle';
import type { Bounds, Column } from '../../../ir/column';
import type { Columns } from '../../../ir/columns';
import type { Numeric } from '../../../ir/graph';
import type { Term } from '../../../ir/varying';
import type { Matrix } from '../../../workbook/matrix';
import { cellError, fail } from '../../../workbook/value';
import type { FormulaContext } from '../../context';
import { elements, optional } from '../../parameters';
import { columnAt } from './defineOnColumns';

export const DRAWS = optional(
  elements('draws', {
    help: 'A block of uniforms with a cell for each origin and age, such as RANDARRAY(10,10). Lines that share it are resampled in step.',
  }),
);

/** Picks one of some values, each as likely, by the uniform of one cell of the triangle. */
export type Resampler = (values: Float64Array, origin: number, age: number) => Column;

export function resampler(context: FormulaContext, triangle: Triangle, draws: Matrix<Term> | undefined): Resampler {
  const { columns: c } = context;
  const [origins, ages] = [triangle.rows.length, agesOf(triangle)];
  if (draws && (draws.rows !== origins || draws.columns !== ages)) {
    fail(
      '#VALUE!',
      `The draws must be ${origins} by ${ages}, as the triangle is, but are ${draws.rows} by ${draws.columns}. Lines in step need the same origins and ages.`,
    );
  }
  const outside = cellError('#NUM!', 'Each of the draws must be at least 0 and below 1. Use RANDARRAY.');
  const own: Column[] = [];
  // Found once for each list, since a large triangle reads its list thousands of times.
  const ranges = new Map<Float64Array, Pick<Bounds, 'low' | 'high'>>();
  return (values, origin, age) => {
    const index = origin * ages + age;
    const u = draws ? columnAt(context, draws, index) : (own[index] ??= context.uniform());
    const inside = c.require(c.and(c.not(c.below(u, 0)), c.below(u, 1)), u, outside);
    if (inside.recipe.kind === 'fault') return inside;
    if (!ranges.has(values))
      ranges.set(values, {
        low: values.reduce((a, b) => Math.min(a, b)),
        high: values.reduce((a, b) => Math.max(a, b)),
      });
    const bounds = { ...ranges.get(values)!, whole: false, mayFail: inside.mayFail };
    return c.read('gather', c.multiply(inside, values.length), values, bounds);
  };
}

/** The increments by which an amount grows under each of some factors, given less 1. */
export function develop(c: Columns, latest: Numeric, growths: readonly Numeric[]): Column[] {
  let amount = latest;
  return growths.map((growth) => {
    const increment = c.multiply(amount, growth);
    amount = c.add(amount, increment);
    return increment;
  });
}
