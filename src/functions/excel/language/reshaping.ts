import { numberColumn, truthColumn } from '../../../ir/coerceColumns';
import { asVarying, hasTag, isVarying, logicalTerm, numberTerm, Tag, type Term } from '../../../ir/varying';
import { Matrix } from '../../../workbook/matrix';
import { cellError, fail } from '../../../workbook/value';
import type { FormulaContext } from '../../context';
import {
  defineForm,
  defineFunction,
  type FormFunction,
  type FunctionDefinition,
  type PlainFunction,
} from '../../define';
import { buildArray, isGiven, matrixOf, termOf, wholeOr } from '../../forms';
import { type Operand } from '../../operand';
import { array, elements, logical, number, optional, repeated, value } from '../../parameters';
import { type Grid, gridOf, partOf, sizeOf, type Span, turned } from './grid';
import { lineOf, pickAt, requirePosition } from './pickAt';

/** The functions that move elements about without looking at them, so that random ones stay on columns. */

const NOT_AVAILABLE = cellError('#N/A');
const EMPTY = cellError('#CALC!', 'The array would be empty.');

const elementOr = (source: Matrix<Term>, row: number, column: number, padding: Term): Term =>
  row < source.rows && column < source.columns ? source.at(row, column) : padding;

function cut(name: string, takesAllByDefault: boolean, kept: (count: number, size: number) => Span): FormFunction {
  return defineForm({
    name,
    parameters: [array('array'), number('rows'), optional(number('columns'))],
    spills: true,
    evaluate(context, [source, ...counts]) {
      const grid = gridOf(context, context.evaluate(source, 'array'));
      const c = context.columns;
      const [rows, columns] = sizeOf(grid).map((size, side) => {
        const count = isGiven(counts[side]) ? termOf(context, counts[side]) : takesAllByDefault ? size : 0;
        return kept(context.decide(c.min(c.max(c.truncate(numberColumn(c, count, context)), -size), size)), size);
      });
      return rows[0] > rows[1] || columns[0] > columns[1] ? EMPTY : partOf(grid, rows, columns);
    },
  });
}

/** In `trims`, for rows and for columns, 1 cuts the leading blanks, 2 the trailing ones and 3 both. */
function trim(context: FormulaContext, grid: Grid, trims: readonly number[]): Operand {
  if (trims.some((each) => each < 0 || each > 3)) fail('#VALUE!');
  const size = sizeOf(grid);
  const cells = context.matrix(partOf(grid, [1, size[0]], [1, size[1]]));
  const used = [
    [Infinity, 0],
    [Infinity, 0],
  ];
  cells.values.forEach((term, i) => {
    if (isVarying(term) ? context.decide(hasTag(context.columns, term, Tag.blank)) : term === null) return;
    [Math.floor(i / cells.columns) + 1, (i % cells.columns) + 1].forEach((at, side) => {
      used[side] = [Math.min(used[side][0], at), Math.max(used[side][1], at)];
    });
  });
  const [rows, columns] = used.map(([first, last], side): Span => [
    trims[side] & 1 ? first : 1,
    trims[side] & 2 ? last : size[side],
  ]);
  return rows[0] > rows[1] || columns[0] > columns[1] ? cellError('#REF!') : partOf(grid, rows, columns);
}

function trimOperator(name: string, trims: number): FormFunction {
  return defineForm({
    name,
    parameters: [array('range')],
    spills: true,
    evaluate: (context, [source]) => trim(context, gridOf(context, context.evaluate(source, 'array')), [trims, trims]),
  });
}

function flatten(name: string, isRow: boolean): FormFunction {
  return defineForm({
    name,
    parameters: [array('array'), optional(number('ignore')), optional(logical('scan_by_column'))],
    spills: true,
    evaluate(context, [source, ignore, byColumn]) {
      const c = context.columns;
      const skips = wholeOr(context, ignore, 0);
      if (skips < 0 || skips > 3) fail('#VALUE!');
      const isByColumn = isGiven(byColumn) && context.decide(truthColumn(c, termOf(context, byColumn))) !== 0;
      const all = turned(Matrix.column(turned(matrixOf(context, source), isByColumn).values), isRow);
      if (skips === 0) return all;
      const isKept = all.map((term) => {
        const isBlank = skips & 1 ? hasTag(c, term, Tag.blank) : 0;
        const hasFailed = skips & 2 ? c.failed(asVarying(c, term).number) : 0;
        return logicalTerm(c, c.not(c.or(isBlank, hasFailed)));
      });
      return context.call('FILTER', all, isKept);
    },
  });
}

function wrap(name: string, isByColumn: boolean): FormFunction {
  return defineForm({
    name,
    parameters: [array('vector'), number('wrap_count'), optional(value('pad_with'))],
    spills: true,
    evaluate(context, [source, wrapCount, padWith]) {
      const { rows, columns, values } = matrixOf(context, source);
      const count = wholeOr(context, wrapCount, 0);
      if (rows > 1 && columns > 1) fail('#VALUE!');
      if (count < 1) fail('#NUM!');
      if (values.length === 1) return values[0];
      const padding = isGiven(padWith) ? termOf(context, padWith) : NOT_AVAILABLE;
      const element = (line: number, i: number): Term =>
        line * count + i < values.length ? values[line * count + i] : padding;
      return turned(buildArray(context, Math.ceil(values.length / count), count, element), isByColumn);
    },
  });
}

function stack(name: string, isSideways: boolean): PlainFunction {
  return defineFunction({
    name,
    parameters: [repeated(elements('array'))],
    spills: true,
    returns: 'element',
    call(given) {
      const parts = given.map((part) => turned(part, isSideways));
      const width = Math.max(...parts.map((part) => part.columns));
      const values = parts.flatMap(
        (part) => Matrix.build(part.rows, width, (row, column) => elementOr(part, row, column, NOT_AVAILABLE)).values,
      );
      return turned(new Matrix(values.length / width, width, values), isSideways);
    },
  });
}

function chooseLines(name: string, isColumns: boolean): FormFunction {
  return defineForm({
    name,
    parameters: [array('array'), repeated(array('number'))],
    spills: true,
    evaluate(context, [source, ...numbers]) {
      const c = context.columns;
      const lines = turned(matrixOf(context, source), isColumns);
      const positions = numbers
        .flatMap((each) => matrixOf(context, each).values)
        .map((term) => {
          const at = c.truncate(numberColumn(c, term, context));
          return requirePosition(
            c,
            c.select(c.below(at, 0), c.add(at, lines.rows + 1), at),
            lines.rows,
            cellError('#VALUE!'),
          );
        });
      // One bad number fails the whole result.
      const total = c.sum(positions);
      if (!total.perClaim && context.decide(c.failed(total))) return numberTerm(c, total);
      const pick = (i: number, across: number): Term =>
        pickAt(c, c.unlessFailed(total, positions[i]), lineOf(lines, 'column', across), null);
      return turned(buildArray(context, positions.length, lines.columns, pick), isColumns);
    },
  });
}

export const reshaping: FunctionDefinition[] = [
  defineFunction({
    name: 'TRANSPOSE',
    parameters: [elements('array')],
    spills: true,
    returns: 'element',
    call: (source) => source.transpose(),
  }),
  cut('TAKE', true, (count, size) => (count >= 0 ? [1, count] : [size + count + 1, size])),
  cut('DROP', false, (count, size) => (count >= 0 ? [count + 1, size] : [1, size + count])),
  flatten('TOCOL', false),
  flatten('TOROW', true),
  wrap('WRAPROWS', false),
  wrap('WRAPCOLS', true),
  stack('VSTACK', false),
  stack('HSTACK', true),
  chooseLines('CHOOSEROWS', false),
  chooseLines('CHOOSECOLS', true),
  trimOperator('_TRO_LEADING', 1),
  trimOperator('_TRO_TRAILING', 2),
  trimOperator('_TRO_ALL', 3),
  defineForm({
    name: 'TRIMRANGE',
    parameters: [array('range'), optional(number('trim_rows')), optional(number('trim_cols'))],
    spills: true,
    evaluate: (context, [source, rows, columns]) =>
      trim(context, gridOf(context, context.evaluate(source, 'array')), [
        wholeOr(context, rows, 3),
        wholeOr(context, columns, 3),
      ]),
  }),
  defineForm({
    name: 'EXPAND',
    parameters: [array('array'), number('rows'), optional(number('columns')), optional(value('pad_with'))],
    spills: true,
    evaluate(context, [source, height, width, padWith]) {
      const given = matrixOf(context, source);
      const [rows, columns] = [wholeOr(context, height, given.rows), wholeOr(context, width, given.columns)];
      if (rows < given.rows || columns < given.columns) fail('#VALUE!');
      const padding = isGiven(padWith) ? termOf(context, padWith) : NOT_AVAILABLE;
      return buildArray(context, rows, columns, (row, column) => elementOr(given, row, column, padding));
    },
  }),
];
