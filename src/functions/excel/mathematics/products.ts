import type { Column } from '../../../ir/column';
import type { Term } from '../../../ir/varying';
import { sum } from '../../../numerics/vector';
import { Matrix } from '../../../workbook/matrix';
import { fail, isError } from '../../../workbook/value';
import { defineFunction, type FunctionDefinition, type PlainFunction } from '../../define';
import { array, number, range, repeated } from '../../parameters';
import { numberColumnsIn, numbersIn, orElse, toolPakNumbersIn } from './numbersIn';
import { pairsIn, sizeOf } from './pairs';

/** The elements of arrays of one shape, place by place. Whole columns may have been cut to different lengths. */
function byPlace<T extends Term>(arrays: readonly Matrix<T>[]): (T | null)[][] {
  const [first] = arrays;
  const [rows, columns] = [Math.max(...arrays.map((a) => a.rows)), Math.max(...arrays.map((a) => a.columns))];
  for (const each of arrays) {
    const [lone] = each.values;
    if (each.values.length === 1 && isError(lone)) fail(lone);
    const fits = sizeOf(each) === sizeOf(first) && (each.rows === first.rows || each.columns === first.columns);
    if (!fits) fail('#VALUE!', 'The arrays of SUMPRODUCT differ in shape. Give them the same rows and columns.');
    if (each.origin === 'scalar' && typeof lone === 'string') fail('#VALUE!');
  }
  return Array.from({ length: rows * columns }, (_, place) => {
    const [row, column] = [Math.floor(place / columns), place % columns];
    return arrays.map((each) => (row < each.rows && column < each.columns ? each.at(row, column) : null));
  });
}

function sumOverPairs(name: string, term: (x: number, y: number) => number): PlainFunction {
  return defineFunction({
    name,
    parameters: [array('array_x'), array('array_y')],
    call(first, second) {
      const [xs, ys] = pairsIn(first, second);
      return xs.length === 0 ? fail('#DIV/0!') : sum(xs.map((x, i) => term(x, ys[i])));
    },
  });
}

const toolPak = { refusesLogicals: true };

export const products: FunctionDefinition[] = [
  defineFunction({
    name: 'SUMPRODUCT',
    parameters: [repeated(array('array'))],
    call(arrays) {
      const factor = (product: number, x: Term): number =>
        isError(x) ? fail(x) : typeof x === 'number' ? product * x : 0;
      return sum(byPlace(arrays).map((factors) => factors.reduce(factor, 1)));
    },
    columns(c, arrays) {
      const factor = (term: Term): Column => orElse(c, numberColumnsIn(c, [Matrix.row([term])], this), 0)[0] ?? c.of(0);
      return c.sum(byPlace(arrays).map((factors) => factors.map(factor).reduce(c.multiply)));
    },
  }),
  sumOverPairs('SUMX2MY2', (x, y) => x * x - y * y),
  sumOverPairs('SUMX2PY2', (x, y) => x * x + y * y),
  sumOverPairs('SUMXMY2', (x, y) => (x - y) ** 2),
  defineFunction({
    name: 'SERIESSUM',
    parameters: [number('x', toolPak), number('n', toolPak), number('m', toolPak), range('coefficients')],
    call(x, first, step, coefficients) {
      const power = (exponent: number): number => (x === 0 && exponent === 0 ? NaN : x ** exponent);
      const weights = toolPakNumbersIn([coefficients.map((value) => value ?? 0)], this);
      return sum(weights.map((weight, i) => weight * power(first + i * step)));
    },
  }),
  defineFunction({
    name: 'PERCENTOF',
    parameters: [range('data_subset'), range('data_all')],
    call(subset, all) {
      const [part, whole] = [subset, all].map((each) => sum(numbersIn([each], this)));
      return whole === 0 ? fail('#DIV/0!') : part / whole;
    },
  }),
];
