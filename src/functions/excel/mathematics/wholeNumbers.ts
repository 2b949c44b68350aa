import { gamma } from '../../../numerics/special/logGamma';
import { fail } from '../../../workbook/value';
import { defineFunction, type FunctionDefinition, type PlainFunction } from '../../define';
import { number, range, repeated } from '../../parameters';
import { toolPakNumbersIn } from './numbersIn';

function combinations(n: number, k: number): number {
  if (k > n) return NaN;
  const fewer = Math.min(k, n - k);
  let count = 1;
  for (let i = 1; i <= fewer && count < Infinity; i++) {
    const product = count * (n - fewer + i);
    count = product < Infinity ? product / i : (count / i) * (n - fewer + i);
  }
  return Math.round(count);
}

/** n (n − step) (n − 2 step) …, to `terms` factors. */
function fallingProduct(n: number, terms: number, step: number): number {
  let product = 1;
  for (let i = 0; i < terms && product < Infinity; i++) product *= n - i * step;
  return product;
}

const greatestDivisor = (a: number, b: number): number => (b === 0 ? a : greatestDivisor(b, a % b));

function ofChoice(name: string, count: (n: number, k: number) => number): PlainFunction {
  return defineFunction({
    name,
    parameters: [number('number', { min: 0 }), number('number_chosen', { min: 0 })],
    call: (n, k) => count(Math.floor(n), Math.floor(k)),
  });
}

function ofWholeNumbers(name: string, combine: (numbers: number[]) => number): PlainFunction {
  return defineFunction({
    name,
    parameters: [repeated(range('number'))],
    call(ranges) {
      if (ranges[0].origin === 'scalar' && ranges[0].values[0] === null) fail('#N/A');
      const numbers = toolPakNumbersIn(ranges, this);
      if (numbers.length === 0) fail('#VALUE!');
      return numbers.some((x) => x < 0 || x > 2 ** 53) ? NaN : combine(numbers.map(Math.floor));
    },
  });
}

function leastMultiple(a: number, b: number): number {
  if (a === 0 || b === 0) return 0;
  const multiple = (a / greatestDivisor(a, b)) * b;
  return multiple < 2 ** 53 ? multiple : fail('#NUM!');
}

export const wholeNumbers: FunctionDefinition[] = [
  defineFunction({ name: 'FACT', parameters: [number('number', { min: 0 })], call: (n) => gamma(Math.floor(n) + 1) }),
  defineFunction({
    name: 'FACTDOUBLE',
    parameters: [number('number', { min: -1, whole: true, refusesLogicals: true })],
    call: (n) => fallingProduct(n, n / 2, 2),
  }),
  ofChoice('COMBIN', combinations),
  ofChoice('COMBINA', (n, k) => (k === 0 ? 1 : combinations(n + k - 1, k))),
  ofChoice('PERMUT', (n, k) => (k > n ? NaN : fallingProduct(n, k, 1))),
  ofChoice('PERMUTATIONA', (n, k) => n ** k),
  ofWholeNumbers('GCD', (numbers) => numbers.reduce(greatestDivisor)),
  ofWholeNumbers('LCM', (numbers) => numbers.reduce(leastMultiple)),
  ofWholeNumbers('MULTINOMIAL', (numbers) => {
    let sum = 0;
    return numbers.reduce((product, k) => product * combinations((sum += k), k), 1);
  }),
];
