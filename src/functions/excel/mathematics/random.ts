import { numberColumn, truthColumn } from '../../../ir/coerceColumns';
import type { Column } from '../../../ir/column';
import { hasTag, numberTerm, Tag, type Term } from '../../../ir/varying';
import { Matrix } from '../../../workbook/matrix';
import { cellError, fail } from '../../../workbook/value';
import type { FormulaContext } from '../../context';
import { defineForm, type FunctionDefinition } from '../../define';
import { elementwise, isGiven, termOf, valuesOf, wholeNumber } from '../../forms';
import { logical, number, optional } from '../../parameters';
import { checkArraySize } from './checkArraySize';

/** Each whole number from `low` to `high` with an equal chance. */
function wholeBetween({ columns: c }: FormulaContext, u: Column, low: Column, high: Column): Column {
  return c.max(c.min(c.add(low, c.floor(c.multiply(u, c.add(c.subtract(high, low), 1)))), high), low);
}

function randomBetween(context: FormulaContext, ...ends: Term[]): Term {
  const { columns: c } = context;
  const [bottom, top] = ends.map((end) =>
    c.require(c.not(hasTag(c, end, Tag.logical)), numberColumn(c, end, context), cellError('#VALUE!')),
  );
  const drawn = wholeBetween(context, context.uniform(), c.negate(c.floor(c.negate(bottom))), c.floor(top));
  const reversed = cellError('#NUM!', 'The bottom of RANDBETWEEN is above its top.');
  return numberTerm(c, c.require(c.same(c.min(bottom, top), bottom), drawn, reversed));
}

const RANDARRAY_DEFAULTS = [1, 1, 0, 1, false];

export const random: FunctionDefinition[] = [
  defineForm({
    name: 'RAND',
    parameters: [],
    draws: true,
    evaluate: (context) => numberTerm(context.columns, context.uniform()),
  }),
  defineForm({
    name: 'RANDBETWEEN',
    parameters: [number('bottom'), number('top')],
    draws: true,
    evaluate(context, args) {
      const ends = args.map((end) => (isGiven(end) ? valuesOf(context, end) : fail('#N/A')));
      return elementwise(context, ends, (bottom, top) => randomBetween(context, bottom, top));
    },
  }),
  defineForm({
    name: 'RANDARRAY',
    parameters: [
      ...['rows', 'columns', 'min', 'max'].map((name) => optional(number(name))),
      optional(logical('whole')),
    ],
    draws: true,
    spills: true,
    evaluate(context, args) {
      const { columns: c } = context;
      const terms = RANDARRAY_DEFAULTS.map((fallback, i) => (isGiven(args[i]) ? termOf(context, args[i]) : fallback));
      const [rows, columns] = terms.slice(0, 2).map((term) => wholeNumber(context, term));
      checkArraySize(rows, columns);
      c.requireRoom(rows * columns);
      const [low, high] = terms.slice(2, 4).map((term) => numberColumn(c, term, context));
      const isWhole = truthColumn(c, terms[4]);
      const hasWholeEnds = c.and(c.same(low, c.floor(low)), c.same(high, c.floor(high)));
      const isValid = c.and(c.same(c.min(low, high), low), c.select(isWhole, hasWholeEnds, 1));
      const invalid = cellError('#VALUE!', 'RANDARRAY needs min at most max, and both whole for whole numbers.');
      return Matrix.build(rows, columns, () => {
        const u = context.uniform();
        const anywhere = c.add(c.multiply(u, c.subtract(high, low)), low);
        return numberTerm(
          c,
          c.require(isValid, c.select(isWhole, wholeBetween(context, u, low, high), anywhere), invalid),
        );
      });
    },
  }),
];
