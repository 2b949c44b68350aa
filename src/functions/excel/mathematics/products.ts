import type { Column } from '../../../ir/column';
import type { Term } from '../../../ir/varying';
import { sum } from '../../../numerics/vector';
import type { Matrix } from '../../../workbook/matrix';
import { fail, isError } from '../../../workbook/value';
import { defineFunction, type FunctionDefinition, type PlainFunction } from '../../define';
import { array, number, range, repeated } from '../../parameters';
import { countedOf, numbersIn, toolPakNumbersIn, valueOr } from './numbersIn';
import { pairsIn, sizeOf } from './pairs';

/** The product at each place of arrays of one shape. Whole columns may have been cut to different lengths. */
function productsOf<P>(arrays: readonly Matrix<Term>[], one: P, times: (product: P, x: Term) => P): P[] {
  const first = arrays[0];
  let { rows, columns } = first;
  for (const each of arrays) {
    const lone = each.values[0];
    rows = Math.max(rows, each.rows);
    columns = Math.max(columns, each.columns);
    if (each.values.length === 1 && isError(lone)) fail(lone);
    const fits = sizeOf(each) === sizeOf(first) && (each.rows === first.rows || each.columns === first.columns);
    if (!fits) fail('#VALUE!', 'The arrays of SUMPRODUCT differ in shape. Give them the same rows and columns.');
    if (each.origin === 'scalar' && typeof lone === 'string') fail('#VALUE!');
  }
  const products: P[] = [];
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      let product = one;
      for (let i = 0; i < arrays.length; i++) {
        const each = arrays[i];
        product = times(product, row < each.rows && column < each.columns ? each.at(row, column) : null);
      }
      products.push(product);
    }
  }
  return products;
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
        typeof x === 'number' ? product * x : isError(x) ? fail(x) : 0;
      return sum(productsOf(arrays, 1, factor));
    },
    columns(c, arrays) {
      const factor = (product: Column, term: Term): Column => {
        const item = countedOf(c, term);
        const x = item ? valueOr(c, item, 0) : c.zero;
        return product === c.one ? x : c.multiply(product, x);
      };
      return c.sum(productsOf(arrays, c.one, factor));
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
