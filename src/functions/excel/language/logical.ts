import { truthColumn } from '../../../ir/coerceColumns';
import type { Column } from '../../../ir/column';
import type { Columns } from '../../../ir/columns';
import { asVarying, hasTag, Tag } from '../../../ir/varying';
import { toLogical } from '../../../workbook/coercion';
import type { Matrix } from '../../../workbook/matrix';
import { cellError, fail, isError, type Value } from '../../../workbook/value';
import { defineFunction, type FunctionDefinition, type PlainFunction } from '../../define';
import { logical, range, repeated } from '../../parameters';

/** Text is skipped, except that an argument may spell TRUE or FALSE. A blank cell is skipped too. */
function truthsIn(ranges: readonly Matrix<Value>[]): boolean[] {
  const truths: boolean[] = [];
  for (const { values, origin } of ranges) {
    for (const value of values) {
      if (isError(value)) fail(value);
      const isSkipped = origin !== 'scalar' && (value === null || typeof value === 'string');
      const truth = isSkipped ? undefined : toLogical(value);
      if (typeof truth === 'boolean') truths.push(truth);
    }
  }
  return truths.length > 0 ? truths : fail('#VALUE!');
}

function connective(
  name: string,
  neutral: boolean,
  combine: (a: boolean, b: boolean) => boolean,
  combineColumns: (columns: Columns, a: Column, b: Column) => Column,
): PlainFunction {
  return defineFunction({
    name,
    parameters: [repeated(range('logical'))],
    returns: 'logical',
    call: (ranges) => truthsIn(ranges).reduce(combine),
    columns(c, ranges) {
      const truths: Column[] = [];
      let hasAny = c.of(0);
      for (const { values, origin } of ranges) {
        for (const term of values) {
          const varying = asVarying(c, term);
          if (origin === 'scalar' && !varying.isAlways(Tag.number, Tag.logical)) return undefined;
          const isSkipped = c.or(hasTag(c, term, Tag.text), hasTag(c, term, Tag.blank));
          const truth = varying.can(Tag.text) ? c.not(c.not(varying.number)) : truthColumn(c, term);
          truths.push(c.select(isSkipped, Number(neutral), truth));
          hasAny = c.or(hasAny, c.not(isSkipped));
        }
      }
      return c.require(
        hasAny,
        truths.reduce((a, b) => combineColumns(c, a, b)),
        cellError('#VALUE!'),
      );
    },
  });
}

export const logicalFunctions: FunctionDefinition[] = [
  connective(
    'AND',
    true,
    (a, b) => a && b,
    (c, a, b) => c.and(a, b),
  ),
  connective(
    'OR',
    false,
    (a, b) => a || b,
    (c, a, b) => c.or(a, b),
  ),
  connective(
    'XOR',
    false,
    (a, b) => a !== b,
    (c, a, b) => c.not(c.same(a, b)),
  ),
  defineFunction({
    name: 'NOT',
    parameters: [logical('logical')],
    returns: 'logical',
    call: (truth) => !truth,
    columns: (c, truth) => c.not(truth),
  }),
  defineFunction({ name: 'TRUE', parameters: [], returns: 'logical', call: () => true }),
  defineFunction({ name: 'FALSE', parameters: [], returns: 'logical', call: () => false }),
];
