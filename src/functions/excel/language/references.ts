import { toCol } from '@borgar/fx/xlsx';
import type { Expression } from '../../../formula/expression';
import { hasTag, isVarying, selectTerm, Tag } from '../../../ir/varying';
import { cellKey, MAX_COLUMNS, MAX_ROWS, quoteSheet } from '../../../workbook/address';
import { Matrix } from '../../../workbook/matrix';
import type { Cell } from '../../../workbook/snapshot';
import { cellError, fail, isError, type Value } from '../../../workbook/value';
import type { FormulaContext } from '../../context';
import { defineForm, defineFunction, type FormFunction, type FunctionDefinition } from '../../define';
import { referenceOf, termOf } from '../../forms';
import { type Area, firstOf, type Operand, Reference } from '../../operand';
import { array, logical, number, optional, range, scalar, text, value } from '../../parameters';
import { gridOf, partOf, sizeOf } from './grid';

/** The functions that tell of a reference itself. */

const areaOf = (context: FormulaContext, expression: Expression | undefined): Area =>
  (expression ? referenceOf(context, expression) : context.caller).areas[0];

function place(name: string, isRow: boolean): FormFunction {
  return defineForm({
    name,
    parameters: [optional(range('reference'))],
    spills: true,
    ignoresContents: true,
    evaluate(context, [reference]) {
      const area = areaOf(context, reference);
      const first = (isRow ? area.top : area.left) + 1;
      const length = context.isArray ? context.extentOf(area)[isRow ? 'rows' : 'columns'] : 1;
      const numbers = Array.from({ length }, (_, i) => first + i);
      return length === 1 ? first : isRow ? Matrix.column(numbers) : Matrix.row(numbers);
    },
  });
}

function size(name: string, side: number): FormFunction {
  return defineForm({
    name,
    parameters: [array('array')],
    ignoresContents: true,
    evaluate(context, [source]) {
      const operand = context.fixed(context.evaluate(source, 'array'));
      if (operand instanceof Reference && operand.areas.length > 1) fail('#REF!');
      const count = sizeOf(gridOf(context, operand))[side];
      return isVarying(operand) ? selectTerm(context.columns, operand.number, count, count) : count;
    },
  });
}

function ofFormula(name: string, describe: (cell: Cell | undefined) => Value): FormFunction {
  return defineForm({
    name,
    parameters: [range('reference')],
    spills: true,
    ignoresContents: true,
    looksAround: true,
    evaluate(context, [reference]) {
      const area = areaOf(context, reference);
      const { rows, columns } = context.isArray ? context.extentOf(area) : { rows: 1, columns: 1 };
      const { cells } = context.snapshot.sheets[area.sheet];
      return Matrix.build(rows, columns, (row, column) =>
        describe(cells.get(cellKey(area.top + row, area.left + column))),
      );
    },
  });
}

/** As Excel shows a formula: without the prefixes that a file gives newer functions. */
function shownFormula(formula: string, isArray: boolean): string {
  const bare = formula.replace(/("[^"]*")|(_xl(fn|ws|pm|op|eta)\.)+/gi, '$1');
  return isArray ? `{=${bare}}` : `=${bare}`;
}

function address(row: number, column: number, anchors: number, isA1: boolean): string {
  const [isRowFixed, isColumnFixed] = [anchors <= 2, anchors % 2 === 1];
  const fits = (x: number, most: number, isFixed: boolean): boolean =>
    isA1 || isFixed ? x >= 1 && x <= most : Math.abs(x) < most;
  if (anchors < 1 || anchors > 4 || !fits(row, MAX_ROWS, isRowFixed) || !fits(column, MAX_COLUMNS, isColumnFixed))
    fail('#VALUE!');
  if (isA1) return `${isColumnFixed ? '$' : ''}${toCol(column - 1)}${isRowFixed ? '$' : ''}${row}`;
  const part = (x: number, isFixed: boolean): string => (isFixed ? String(x) : x === 0 ? '' : `[${x}]`);
  return `R${part(row, isRowFixed)}C${part(column, isColumnFixed)}`;
}

const ownSheets = ({ snapshot }: FormulaContext): string[] =>
  snapshot.sheets.filter((sheet) => !sheet.linked).map((sheet) => sheet.name.toUpperCase());

const BEYOND_A_SNAPSHOT = new Set(['color', 'filename', 'format', 'parentheses', 'prefix', 'protect', 'width']);

function cell(context: FormulaContext, [info, reference]: readonly Expression[]): Operand {
  const c = context.columns;
  const given = termOf(context, info);
  if (isError(given)) return given;
  if (isVarying(given))
    context.refuse('What CELL is asked for differs from trial to trial. Choose among several calls with IF.');
  const kind = String(given).toLowerCase();
  if (BEYOND_A_SNAPSHOT.has(kind))
    context.refuse(
      `CELL("${kind}") cannot be worked out here. Give it a cell of its own, apart from the random cells.`,
    );
  const area = areaOf(context, reference);
  if (kind === 'row' || kind === 'col') return (kind === 'row' ? area.top : area.left) + 1;
  if (kind === 'address') {
    const prefix =
      area.sheet === context.caller.areas[0].sheet ? '' : `${quoteSheet(context.snapshot.sheets[area.sheet].name)}!`;
    return prefix + address(area.top + 1, area.left + 1, 1, true);
  }
  if (kind !== 'contents' && kind !== 'type') fail('#VALUE!');
  const content = firstOf(context.values(partOf(area, [1, 1], [1, 1])));
  if (kind === 'contents') return content;
  return selectTerm(c, hasTag(c, content, Tag.blank), 'b', selectTerm(c, hasTag(c, content, Tag.text), 'l', 'v'));
}

export const references: FunctionDefinition[] = [
  place('ROW', true),
  place('COLUMN', false),
  size('ROWS', 0),
  size('COLUMNS', 1),
  ofFormula('ISFORMULA', (content) => content?.formula !== undefined),
  ofFormula('FORMULATEXT', (content) =>
    content?.formula === undefined
      ? cellError('#N/A')
      : shownFormula(content.formula, content.array?.dynamic === false),
  ),
  defineForm({
    name: 'ISREF',
    parameters: [value('value')],
    ignoresContents: true,
    evaluate: (context, [arg]) => context.evaluate(arg, 'reference') instanceof Reference,
  }),
  defineForm({
    name: 'AREAS',
    parameters: [range('reference')],
    ignoresContents: true,
    evaluate: (context, [reference]) => referenceOf(context, reference).areas.length,
  }),
  defineForm({
    name: 'SHEET',
    parameters: [optional(value('value'))],
    ignoresContents: true,
    evaluate(context, [arg]) {
      const operand = arg ? context.evaluate(arg, 'reference') : context.caller;
      if (operand instanceof Reference) return operand.areas[0].sheet + 1;
      return context.call('XMATCH', operand, Matrix.row(ownSheets(context)));
    },
  }),
  defineForm({
    name: 'SHEETS',
    parameters: [optional(range('reference'))],
    ignoresContents: true,
    evaluate: (context, [reference]) =>
      reference
        ? new Set(referenceOf(context, reference).areas.map((area) => area.sheet)).size
        : ownSheets(context).length,
  }),
  defineForm({ name: 'CELL', parameters: [text('info_type'), optional(range('reference'))], evaluate: cell }),
  defineFunction({
    name: 'ADDRESS',
    parameters: [
      number('row_num', { whole: true }),
      number('column_num', { whole: true }),
      optional(number('abs_num', { whole: true }), 1),
      optional(logical('a1'), true),
      optional(text('sheet_text')),
    ],
    returns: 'text',
    call(row, column, anchors, isA1, sheet) {
      const isPlain = !sheet || /^\[[\w.]+\]\w+$/.test(sheet);
      return (
        (sheet === undefined ? '' : `${isPlain ? sheet : quoteSheet(sheet)}!`) + address(row, column, anchors, isA1)
      );
    },
  }),
  defineFunction({
    name: 'HYPERLINK',
    parameters: [scalar('link_location'), optional(scalar('friendly_name'))],
    returns: 'element',
    call: (link, name) => (name === undefined ? link : name),
  }),
];
