import type { Column } from '../../../ir/column';
import type { Columns } from '../../../ir/columns';
import { isVarying, Tag, type Term } from '../../../ir/varying';
import { eliminate } from '../../../numerics/elimination';
import { Matrix } from '../../../workbook/matrix';
import { cellError, fail, isError, type Value } from '../../../workbook/value';
import { defineFunction, type FunctionDefinition } from '../../define';
import { array, number, optional } from '../../parameters';
import { checkArraySize } from './checkArraySize';
import { onlyNumbers } from './numbersIn';

function eliminated(matrix: Matrix<Value>): ReturnType<typeof eliminate> {
  const numbers = onlyNumbers(matrix);
  return numbers.rows === numbers.columns ? eliminate(numbers.toRows()) : fail('#VALUE!', 'The array must be square.');
}

function product<T>(left: Matrix<T>, right: Matrix<T>, zero: T, addProduct: (sum: T, a: T, b: T) => T): Matrix<T> {
  if (left.columns !== right.rows) {
    fail('#VALUE!', 'The first array of MMULT needs as many columns as the second has rows.');
  }
  checkArraySize(left.rows, right.columns);
  return Matrix.build(left.rows, right.columns, (row, column) => {
    let sum = zero;
    for (let k = 0; k < left.columns; k++) sum = addProduct(sum, left.at(row, k), right.at(k, column));
    return sum;
  });
}

function numberOnly(c: Columns, term: Term): Column {
  const notNumber = cellError('#VALUE!');
  if (!isVarying(term)) return typeof term === 'number' ? c.of(term) : c.fault(isError(term) ? term : notNumber);
  return c.require(c.unlessFailed(term.number, c.same(term.tag, Tag.number)), term.number, notNumber);
}

/** One failed element fails all of the product. */
function productColumns(c: Columns, ...factors: [Matrix<Term>, Matrix<Term>]): Matrix<Column> {
  if (factors.some((factor) => factor.trailingBlanks > 0)) fail('#VALUE!');
  const [left, right] = factors.map((factor) =>
    factor.map((term) => (isVarying(term) && term.isAlways(Tag.number) ? term.number : numberOnly(c, term))),
  );
  const failing = [...left.values, ...right.values].filter((column) => column.mayFail);
  const firstFailure = failing.reduceRight((rest, column) => c.unlessFailed(column, rest), c.of(0));
  return product(left, right, firstFailure, (sum, a, b) => {
    const isZero = [a, b].some((column) => column.low === 0 && column.high === 0);
    return isZero ? sum : c.add(sum, c.multiply(a, b));
  });
}

const size = (name: string): ReturnType<typeof number> => number(name, { whole: true });

function sequence<T>(rows: number, columns: number, element: (index: number) => T): Matrix<T> {
  checkArraySize(rows, columns);
  return Matrix.build(rows, columns, (row, column) => element(row * columns + column));
}

export const matrices: FunctionDefinition[] = [
  defineFunction({
    name: 'MMULT',
    parameters: [array('array1'), array('array2')],
    spills: true,
    call: (left, right) => product(onlyNumbers(left), onlyNumbers(right), 0, (sum, a, b) => sum + a * b),
    columns: productColumns,
  }),
  defineFunction({ name: 'MDETERM', parameters: [array('array')], call: (matrix) => eliminated(matrix).determinant }),
  defineFunction({
    name: 'MINVERSE',
    parameters: [array('array')],
    spills: true,
    call: (matrix) => Matrix.fromRows(eliminated(matrix).inverse ?? fail('#NUM!', 'The matrix has no inverse.')),
  }),
  defineFunction({
    name: 'MUNIT',
    parameters: [size('dimension')],
    spills: true,
    call: (n) => (n < 1 ? fail('#VALUE!') : sequence(n, n, (index) => Number(index % (n + 1) === 0))),
  }),
  defineFunction({
    name: 'SEQUENCE',
    parameters: [
      optional(size('rows'), 1),
      optional(size('columns'), 1),
      optional(number('start'), 1),
      optional(number('step'), 1),
    ],
    spills: true,
    call: (rows, columns, start, step) => sequence(rows, columns, (index) => start + index * step),
    columns: (c, rows, columns, start, step) =>
      sequence(rows.low, columns.low, (index) => c.add(start, c.multiply(step, index))),
  }),
];
