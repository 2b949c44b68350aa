import type { Column } from '../../../ir/column';
import type { Columns } from '../../../ir/columns';
import { errorKindColumn, errorKindOf } from '../../../ir/faults';
import { asVarying, hasTag, numberTerm, Tag, type Term } from '../../../ir/varying';
import { Matrix } from '../../../workbook/matrix';
import { cellError, fail, isError, type Value } from '../../../workbook/value';
import { defineForm, defineFunction, type FunctionDefinition, type PlainFunction } from '../../define';
import { firstOf, Lambda, Reference, unwrap } from '../../operand';
import { number, value } from '../../parameters';

const NOT_AVAILABLE = cellError('#N/A');

const failed = (c: Columns, term: Term): Column => c.failed(asVarying(c, term).number);
const kindOf = (c: Columns, term: Term): Column => errorKindColumn(c, asVarying(c, term).number);
const isNotAvailable = (c: Columns, term: Term): Column => c.same(kindOf(c, term), errorKindOf(NOT_AVAILABLE));

function test(name: string, call: (x: Value) => boolean, columns: (c: Columns, x: Term) => Column): PlainFunction {
  return defineFunction({ name, parameters: [value('value')], returns: 'logical', call, columns });
}

function parity(name: string, remainder: number): PlainFunction {
  return defineFunction({
    name,
    parameters: [number('number', { whole: true, refusesLogicals: true })],
    returns: 'logical',
    call: (x) => Math.abs(x % 2) === remainder,
    columns: (c, x) => c.same(c.subtract(x, c.multiply(2, c.floor(c.divide(x, 2)))), remainder),
  });
}

const TYPE = { number: 1, text: 2, logical: 4, error: 16, array: 64, lambda: 128 };

export const information: FunctionDefinition[] = [
  test(
    'ISBLANK',
    (x) => x === null,
    (c, x) => hasTag(c, x, Tag.blank),
  ),
  test(
    'ISNUMBER',
    (x) => typeof x === 'number',
    (c, x) => hasTag(c, x, Tag.number),
  ),
  test(
    'ISLOGICAL',
    (x) => typeof x === 'boolean',
    (c, x) => hasTag(c, x, Tag.logical),
  ),
  test(
    'ISTEXT',
    (x) => typeof x === 'string',
    (c, x) => hasTag(c, x, Tag.text),
  ),
  test(
    'ISNONTEXT',
    (x) => typeof x !== 'string',
    (c, x) => c.not(hasTag(c, x, Tag.text)),
  ),
  test('ISERROR', isError, failed),
  test('ISNA', (x) => isError(x) && x.error === '#N/A', isNotAvailable),
  test(
    'ISERR',
    (x) => isError(x) && x.error !== '#N/A',
    (c, x) => c.and(failed(c, x), c.not(isNotAvailable(c, x))),
  ),
  parity('ISEVEN', 0),
  parity('ISODD', 1),
  defineFunction({ name: 'NA', parameters: [], call: () => NOT_AVAILABLE }),
  defineFunction({
    name: 'ERROR.TYPE',
    parameters: [value('error_val')],
    call: (x) => (isError(x) ? errorKindOf(x) : fail(NOT_AVAILABLE)),
    columns: (c, x) => c.require(failed(c, x), kindOf(c, x), NOT_AVAILABLE),
  }),
  defineForm({
    name: 'N',
    parameters: [value('value')],
    evaluate(context, [arg]) {
      const c = context.columns;
      const operand = context.evaluate(arg);
      const asNumber = (term: Term): Term =>
        numberTerm(c, c.select(hasTag(c, term, Tag.text), 0, asVarying(c, term).number));
      // Of a range it takes the first cell only.
      if (operand instanceof Reference) return asNumber(firstOf(context.matrix(operand)));
      const terms = context.values(operand);
      if (!(terms instanceof Matrix)) return asNumber(terms);
      return terms.origin === 'array' ? terms.map(asNumber) : asNumber(firstOf(terms));
    },
  }),
  defineForm({
    name: 'TYPE',
    parameters: [value('value')],
    evaluate(context, [arg]) {
      const c = context.columns;
      const operand = context.evaluate(arg);
      if (operand instanceof Lambda) return TYPE.lambda;
      const given = context.values(operand);
      const term = unwrap(given);
      if (term instanceof Matrix) return TYPE.array;
      const ofValue = c.pick(asVarying(c, term).tag, [TYPE.number, TYPE.text, TYPE.logical, TYPE.number]);
      return numberTerm(c, c.select(failed(c, term), TYPE.error, ofValue));
    },
  }),
];
