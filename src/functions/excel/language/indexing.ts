import { numberColumn } from '../../../ir/coerceColumns';
import type { Column } from '../../../ir/column';
import { isVarying, numberTerm, type Term } from '../../../ir/varying';
import { boxAt, heightOf, MAX_COLUMNS, MAX_ROWS, widthOf } from '../../../workbook/address';
import { toLogical, toText } from '../../../workbook/coercion';
import { Matrix } from '../../../workbook/matrix';
import { cellError, fail, isError } from '../../../workbook/value';
import type { FormulaContext } from '../../context';
import { defineForm, type FunctionDefinition } from '../../define';
import { eachOperand, isGiven, referenceOf, valuesOf, wholeOr } from '../../forms';
import { warnOfSkippedText } from '../../numbersAsText';
import { type Area, type Operand, Reference } from '../../operand';
import { array, logical, number, optional, range, text, value } from '../../parameters';
import { branchOn } from './branching';
import { type Grid, gridOf, selectFrom, sizeOf } from './grid';
import { keysPassedOver, NOT_FOUND, searchOfModes } from './lookups';
import { requirePosition, vectorOf } from './pickAt';
import { positionColumn } from './searchColumns';

const NEGATIVE = cellError('#VALUE!', 'The row or column of INDEX is negative.');
const OUTSIDE = cellError('#REF!', 'The row or column of INDEX lies outside its range.');
const OFF_THE_SHEET = cellError('#REF!', 'The range of OFFSET is empty, or lies off the sheet.');

const wholeColumn = (context: FormulaContext, term: Term): Column =>
  context.columns.truncate(numberColumn(context.columns, term, context));

function index(context: FormulaContext, grid: Grid, terms: Term[]): Operand {
  const c = context.columns;
  const size = sizeOf(grid);
  let given = terms.map((term) => wholeColumn(context, term));
  if (given.length === 1) {
    // Of a block of cells, one index is not enough; of an array, it is a row.
    const isBlock = size[0] > 1 && size[1] > 1 && !(grid instanceof Matrix);
    given = size[0] === 1 ? [c.of(1), given[0]] : [given[0], c.of(isBlock ? size[1] + 1 : 0)];
  }
  const mayBeBad =
    given.some((each) => each.low < 0) ||
    given.every((each) => each.mayFail) ||
    given.some((each) => each.low <= 0 && each.high >= 0);
  const isNegative = mayBeBad ? c.or(c.below(given[0], 0), c.below(given[1], 0)) : 0;
  const checked = given.map((each) => c.select(isNegative, c.fault(NEGATIVE), each));
  const [row, column] = checked.map((each, side) => {
    if (size[side] === 1) return requirePosition(c, c.max(each, 1), 1, OUTSIDE);
    const isZero = each.low <= 0 && !each.perClaim && context.decide(c.ifFailed(c.same(each, 0), 0)) === 1;
    return isZero ? undefined : requirePosition(c, each, size[side], OUTSIDE);
  });
  return selectFrom(grid, [row, column]);
}

/** Past this many places, a cell that OFFSET moves at random is picked from them all rather than case by case. */
const MOST_OFFSET_CASES = 64;

function offset(context: FormulaContext, base: Area, [down, across, height, width]: Term[]): Operand {
  const c = context.columns;
  const [row, column] = [
    c.add(wholeColumn(context, down), base.top + 1),
    c.add(wholeColumn(context, across), base.left + 1),
  ];
  // A size between 0 and 1 counts as 1, and a negative one reaches up or to the left.
  const [rows, columns] = [height, width].map((term) => {
    const x = numberColumn(c, term, context);
    return context.decide(
      x.whole ? x : c.select(c.truncate(x), c.truncate(x), c.subtract(c.below(0, x), c.below(x, 0))),
    );
  });
  const places = (row.high - row.low + 1) * (column.high - column.low + 1);
  const isKnown = row !== c.unknown && column !== c.unknown;
  if (isKnown && rows === 1 && columns === 1 && (places > MOST_OFFSET_CASES || row.perClaim || column.perClaim)) {
    const sheet = { ...boxAt({ row: 0, column: 0 }, MAX_ROWS, MAX_COLUMNS), sheet: base.sheet };
    return selectFrom(sheet, [
      requirePosition(c, row, MAX_ROWS, OFF_THE_SHEET),
      requirePosition(c, column, MAX_COLUMNS, OFF_THE_SHEET),
    ]);
  }
  const top = context.decide(row) - 1 + Math.min(0, rows + 1);
  const left = context.decide(column) - 1 + Math.min(0, columns + 1);
  const box = boxAt({ row: top, column: left }, Math.abs(rows), Math.abs(columns));
  const isInside =
    rows !== 0 && columns !== 0 && top >= 0 && left >= 0 && box.bottom < MAX_ROWS && box.right < MAX_COLUMNS;
  return isInside ? new Reference([{ ...box, sheet: base.sheet }]) : OFF_THE_SHEET;
}

function indirect(context: FormulaContext, address: Term, style: Term): Operand {
  if (isVarying(address) || isVarying(style)) {
    // A text that is not known yet, as it waits for a statistic, may still prove to be fixed.
    for (const term of [address, style]) if (isVarying(term) && term.number === context.columns.unknown) return term;
    context.refuse('The target of INDIRECT differs from trial to trial. Use INDEX, OFFSET or CHOOSE in its place.');
  }
  const [written, isA1] = [toText(address), toLogical(style)];
  if (isError(written)) return written;
  return isError(isA1) ? isA1 : context.resolve(written, isA1);
}

function oneReference(
  context: FormulaContext,
  sources: readonly (Term | Matrix<Term>)[],
  make: (...terms: Term[]) => Operand,
): Operand {
  if (!sources.some((source) => source instanceof Matrix)) return make(...(sources as Term[]));
  return context.refuse(
    'OFFSET or INDIRECT is given an array, and so makes an array of references. Give each reference a cell of its own, or use INDEX.',
  );
}

export const indexing: FunctionDefinition[] = [
  defineForm({
    name: 'INDEX',
    parameters: [array('array'), number('row_num'), optional(number('column_num')), optional(number('area_num'))],
    spills: true,
    evaluate(context, [source, row, column, area]) {
      const operand = context.fixed(context.evaluate(source, 'array'));
      if (isError(operand)) return operand;
      const indices = (column ? [row, column] : [row]).map((each) => valuesOf(context, each));
      const which = wholeOr(context, area, 1);
      const grids = operand instanceof Reference ? operand.areas : [gridOf(context, operand)];
      const grid = grids[which - 1] ?? fail(which < 1 ? '#VALUE!' : '#REF!');
      return eachOperand(context, indices, (...terms) => index(context, grid, terms));
    },
  }),
  defineForm({
    name: 'OFFSET',
    parameters: [
      range('reference'),
      number('rows'),
      number('cols'),
      optional(number('height')),
      optional(number('width')),
    ],
    spills: true,
    reachesOut: true,
    evaluate(context, [reference, rows, columns, height, width]) {
      const { areas } = referenceOf(context, reference);
      const base = areas.length === 1 ? areas[0] : fail('#VALUE!');
      const size = [
        isGiven(height) ? valuesOf(context, height) : heightOf(base),
        isGiven(width) ? valuesOf(context, width) : widthOf(base),
      ];
      const sources = [valuesOf(context, rows), valuesOf(context, columns), ...size];
      return oneReference(context, sources, (...terms) => offset(context, base, terms));
    },
  }),
  defineForm({
    name: 'INDIRECT',
    parameters: [text('ref_text'), optional(logical('a1'))],
    spills: true,
    reachesOut: true,
    evaluate: (context, [address, style]) =>
      oneReference(context, [valuesOf(context, address), style ? valuesOf(context, style) : true], (each, isA1) =>
        indirect(context, each, isA1),
      ),
  }),
  defineForm({
    name: 'XLOOKUP',
    parameters: [
      value('lookup_value'),
      array('lookup_array'),
      array('return_array'),
      optional(value('if_not_found')),
      optional(number('match_mode')),
      optional(number('search_mode')),
    ],
    spills: true,
    evaluate(context, [key, lookupArray, returnArray, ifNotFound, matchMode, searchMode]) {
      const c = context.columns;
      const source = context.fixed(context.evaluate(lookupArray, 'array'));
      const [rows, columns] = sizeOf(gridOf(context, source));
      const keys = context.matrix(source);
      const results = gridOf(context, context.evaluate(returnArray, 'array'));
      const [match, order] = [wholeOr(context, matchMode, 0), wholeOr(context, searchMode, 1)];
      const search = searchOfModes(keys, match, order);
      const isDown = columns === 1 && sizeOf(results)[0] === rows;
      if (!isDown && (rows > 1 || sizeOf(results)[1] !== columns))
        fail('#VALUE!', 'The two ranges of XLOOKUP differ in length.');
      return eachOperand(context, [valuesOf(context, key)], (each) => {
        for (const line of keysPassedOver(each, keys, 'column', Math.abs(match) === 1))
          warnOfSkippedText(context, line);
        const position = positionColumn(c, each, vectorOf(keys), search);
        const at = requirePosition(c, position, keys.values.length, NOT_FOUND);
        const found = (): Operand => selectFrom(results, isDown ? [at, undefined] : [undefined, at]);
        if (!isGiven(ifNotFound) || position.low > 0) return found();
        return branchOn(context, numberTerm(c, position), found, () => context.evaluate(ifNotFound));
      });
    },
  }),
];
