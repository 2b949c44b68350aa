import type { Numeric } from '../../../ir/graph';
import { isVarying, numberTerm, type Term } from '../../../ir/varying';
import { Matrix } from '../../../workbook/matrix';
import { varies } from '../../callOnColumns';
import { caughtError } from '../../callPlain';
import type { FormulaContext } from '../../context';
import { defineForm, type FormFunction } from '../../define';
import { isGiven, matrixOf } from '../../forms';
import type { Range } from './cells';

interface Declaration extends Omit<FormFunction, 'kind' | 'evaluate' | 'spills'> {
  /** The rows and columns of the result, as well as they can be told from arguments that may be at fault. */
  size(ranges: Range[]): [number, number];
}

const EMPTY: Range = new Matrix(1, 1, [null]);

/**
 * A function of whole ranges, any cell of which may be random, that spills a table of numbers. An error fills the
 * whole table: if it stood in the first cell alone, the formulas that read the others would take them for 0.
 */
export function defineOnRanges(
  { size, ...declaration }: Declaration,
  calculate: (context: FormulaContext, ranges: Range[]) => Numeric[][] | undefined,
): FormFunction {
  return defineForm({
    ...declaration,
    spills: true,
    evaluate(context, args) {
      const { columns: c } = context;
      const ranges = args.map((arg) => (isGiven(arg) ? matrixOf(context, arg) : EMPTY));
      const filledWith = (term: Term): Range => Matrix.build(...size(ranges), () => term);
      const isPending = (range: Range): boolean =>
        varies(range) && range.values.some((term) => isVarying(term) && term.number === c.unknown);
      try {
        const rows = ranges.some(isPending) ? undefined : calculate(context, ranges);
        return rows ? Matrix.fromRows(rows).map((x) => numberTerm(c, x)) : filledWith(numberTerm(c, c.unknown));
      } catch (thrown) {
        return filledWith(caughtError(thrown));
      }
    },
  });
}
