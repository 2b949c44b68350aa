import { type Column, constantOf } from '../../../ir/column';
import type { Columns } from '../../../ir/columns';
import { compareColumns, type Comparison } from '../../../ir/compareColumns';
import { addCancelling } from '../../../numerics/decimal';
import type { ElementwiseOperation } from '../../../numerics/kernels/elementwise';
import { compareValues } from '../../../workbook/coercion';
import { cellError, fail } from '../../../workbook/value';
import { defineForm, defineFunction, type FunctionDefinition, type PlainFunction } from '../../define';
import { referenceOf } from '../../forms';
import { logical, number, range, scalar, text } from '../../parameters';

const pair = [number('left'), number('right')] as const;

function arithmetic(
  name: string,
  call: (a: number, b: number) => number,
  operation: ElementwiseOperation,
): PlainFunction {
  return defineFunction({ name, parameters: pair, call, columns: (c, a, b) => c.apply(operation, a, b) });
}

const HOLDS: Record<Comparison, (order: number) => boolean> = {
  less: (order) => order < 0,
  atMost: (order) => order <= 0,
  equal: (order) => order === 0,
};

function comparison(name: string, base: Comparison, negated: boolean): PlainFunction {
  return defineFunction({
    name,
    parameters: [scalar('left'), scalar('right')],
    returns: 'logical',
    call: (a, b) => HOLDS[base](compareValues(a, b)) !== negated,
    columns(c, a, b) {
      // Against a constant, `a > b` is `b < a` in one step. Two varying sides keep their order, for the sake of errors.
      const canSwap = negated && base !== 'equal' && (typeof a === 'number' || typeof b === 'number');
      if (canSwap) return compareColumns(c, base === 'less' ? 'atMost' : 'less', b, a);
      const holds = compareColumns(c, base, a, b);
      return holds && negated ? c.not(holds) : holds;
    },
  });
}

/** Excel takes an odd root of a negative number. */
function isOddRoot(exponent: number): boolean {
  const root = 1 / exponent;
  return Math.abs(exponent) < 1 && Math.abs(root - Math.round(root)) < 1e-13 && Math.round(root) % 2 !== 0;
}

function power(base: number, exponent: number): number {
  if (base === 0 && exponent <= 0) fail(exponent === 0 ? '#NUM!' : '#DIV/0!');
  return base < 0 && isOddRoot(exponent) ? -((-base) ** exponent) : base ** exponent;
}

/** Up to this power, repeated multiplication stays within a relative error of 1e-13. */
const MOST_MULTIPLICATIONS = 200;

function wholePower(c: Columns, base: Column, exponent: number): Column {
  if (exponent === 1) return base;
  const half = wholePower(c, base, exponent >> 1);
  return exponent % 2 ? c.multiply(c.multiply(half, half), base) : c.multiply(half, half);
}

function powerColumns(c: Columns, base: Column, exponent: Column): Column | undefined {
  const fixed = constantOf(exponent);
  if (fixed === 0.5) return c.sqrt(base);
  if (fixed !== undefined && fixed !== 0 && exponent.whole && Math.abs(fixed) <= MOST_MULTIPLICATIONS) {
    return wholePower(c, fixed > 0 ? base : c.divide(1, base), Math.abs(fixed));
  }
  if (base.low < 0 && (fixed === undefined ? !exponent.whole : isOddRoot(fixed))) {
    return undefined;
  }
  const atZero = c.select(
    c.below(0, exponent),
    0,
    c.select(exponent, c.fault(cellError('#DIV/0!')), c.fault(cellError('#NUM!'))),
  );
  return c.select(c.same(base, 0), atZero, c.power(base, exponent));
}

export const operators: FunctionDefinition[] = [
  arithmetic('+', (a, b) => a + b, 'add'),
  arithmetic('-', (a, b) => a - b, 'subtract'),
  arithmetic('*', (a, b) => a * b, 'multiply'),
  arithmetic('/', (a, b) => (b === 0 ? fail('#DIV/0!') : a / b), 'divide'),
  arithmetic('final +', addCancelling, 'addCancelling'),
  arithmetic('final -', (a, b) => addCancelling(a, -b), 'subtractCancelling'),
  defineFunction({
    name: 'POWER',
    aliases: ['^'],
    parameters: [number('number'), number('power')],
    call: power,
    columns: powerColumns,
  }),
  defineFunction({ name: 'unary -', parameters: [number('operand')], call: (a) => -a, columns: (c, a) => c.negate(a) }),
  defineFunction({
    name: 'unary %',
    parameters: [number('operand')],
    call: (a) => a / 100,
    columns: (c, a) => c.divide(a, 100),
  }),
  defineFunction({ name: '&', parameters: [text('left'), text('right')], returns: 'text', call: (a, b) => a + b }),
  comparison('=', 'equal', false),
  comparison('<>', 'equal', true),
  comparison('<', 'less', false),
  comparison('>=', 'less', true),
  comparison('<=', 'atMost', false),
  comparison('>', 'atMost', true),
  defineFunction({ name: 'as number', parameters: [number('operand')], call: (a) => a }),
  defineFunction({ name: 'as truth', parameters: [logical('operand')], call: Number }),
  defineForm({
    name: 'SINGLE',
    aliases: ['unary @'],
    parameters: [range('value')],
    evaluate: (context, [value]) => context.intersect(context.evaluate(value, 'array')),
  }),
  defineForm({
    name: 'ANCHORARRAY',
    aliases: ['unary #'],
    parameters: [range('cell')],
    spills: true,
    evaluate: (context, [cell]) => context.spillOf(referenceOf(context, cell)),
  }),
];
