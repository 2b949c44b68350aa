import type { Expression } from '../../../formula/expression';
import { isVarying, selectTerm, type Term } from '../../../ir/varying';
import { cellKey } from '../../../workbook/address';
import { Matrix } from '../../../workbook/matrix';
import { fail, isError } from '../../../workbook/value';
import { varies } from '../../callOnColumns';
import type { FormulaContext } from '../../context';
import { defineForm, type FunctionDefinition } from '../../define';
import { elementwise, isGiven, referenceOf, termOf, valuesOf, wholeNumber } from '../../forms';
import { firstOf, type Operand, Reference } from '../../operand';
import { array, number, range, repeated } from '../../parameters';

/** By function_num, from 1. */
const OF_SUBTOTAL = ['AVERAGE', 'COUNT', 'COUNTA', 'MAX', 'MIN', 'PRODUCT', 'STDEV', 'STDEVP', 'SUM', 'VAR', 'VARP'];
const OF_RANGES = [...OF_SUBTOTAL, 'MEDIAN', 'MODE'];
const OF_AGGREGATE = [...OF_RANGES, 'LARGE', 'SMALL', 'PERCENTILE', 'QUARTILE', 'PERCENTILE.EXC', 'QUARTILE.EXC'];

type LeftOut = Record<'subtotals' | 'errors' | 'hiddenRows' | 'filteredRows', boolean>;

const ROWS_UNKNOWN =
  'SUBTOTAL and AGGREGATE count hidden and filtered rows in this run. Show every row that they read.';

const holdsSubtotal = (formula = ''): boolean =>
  /(^|[^\w.]|_xlfn\.)(SUBTOTAL|AGGREGATE)\(/i.test(formula.replace(/"[^"]*"|'[^']*'/g, ''));

function withoutError({ columns }: FormulaContext, term: Term): Term {
  if (isVarying(term)) return selectTerm(columns, columns.failed(term.number), null, term);
  return isError(term) ? null : term;
}

/** Each area of an operand, with blanks in place of what is left out. */
function keptIn(context: FormulaContext, operand: Operand, leftOut: LeftOut): Matrix<Term>[] {
  const clean = (matrix: Matrix<Term>): Matrix<Term> =>
    leftOut.errors && matrix.origin !== 'scalar' ? matrix.map((term) => withoutError(context, term)) : matrix;
  if (!(operand instanceof Reference)) return [clean(context.matrix(operand))];
  if (operand.areas.some((area) => area.sheet !== operand.areas[0].sheet)) fail('#VALUE!');
  return operand.areas.map((area) => {
    const matrix = context.matrix(new Reference([area]));
    const { cells, hiddenRows, filtered } = context.snapshot.sheets[area.sheet];
    if (!hiddenRows && (leftOut.hiddenRows || leftOut.filteredRows) && varies(matrix)) context.warn(ROWS_UNKNOWN);
    const skippedRows = leftOut.hiddenRows || (leftOut.filteredRows && filtered) ? hiddenRows : undefined;
    const isLeftOut = (i: number): boolean => {
      const [row, column] = [area.top + Math.floor(i / matrix.columns), area.left + (i % matrix.columns)];
      return skippedRows?.has(row) || (leftOut.subtotals && holdsSubtotal(cells.get(cellKey(row, column))?.formula));
    };
    return clean(matrix.map((term, i) => (isLeftOut(i) ? null : term)));
  });
}

const keptInAll = (context: FormulaContext, refs: readonly Expression[], leftOut: LeftOut): Matrix<Term>[] =>
  refs.flatMap((ref) => keptIn(context, referenceOf(context, ref), leftOut));

export const subtotals: FunctionDefinition[] = [
  defineForm({
    name: 'SUBTOTAL',
    parameters: [number('function_num'), repeated(range('ref'))],
    evaluate: (context, [which, ...refs]) =>
      elementwise(context, [valuesOf(context, which)], (term) => {
        const code = wholeNumber(context, term);
        const name = OF_SUBTOTAL[(code > 100 ? code - 100 : code) - 1] ?? fail('#VALUE!');
        const kept = keptInAll(context, refs, {
          subtotals: true,
          errors: false,
          hiddenRows: code > 100,
          filteredRows: true,
        });
        return firstOf(context.values(context.call(name, ...kept)));
      }),
  }),
  defineForm({
    name: 'AGGREGATE',
    parameters: [number('function_num'), number('options'), repeated(array('ref'))],
    evaluate(context, [which, options, ...refs]) {
      const name = OF_AGGREGATE[wholeNumber(context, termOf(context, which)) - 1] ?? fail('#VALUE!');
      const option = isGiven(options) ? wholeNumber(context, termOf(context, options)) : 0;
      if (option < 0 || option > 7) fail('#VALUE!');
      const leftOut = {
        subtotals: option < 4,
        errors: option % 4 >= 2,
        hiddenRows: option % 2 === 1,
        filteredRows: false,
      };
      if (OF_RANGES.includes(name)) return context.call(name, ...keptInAll(context, refs, leftOut));
      if (refs.length !== 2) fail('#VALUE!');
      const areas = keptIn(context, context.evaluate(refs[0], 'array'), leftOut);
      const all = areas.length === 1 ? areas[0] : Matrix.column(areas.flatMap((area) => area.values));
      return context.call(name, all, valuesOf(context, refs[1]));
    },
  }),
];
