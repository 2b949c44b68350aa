import { type Column, constantOf } from '../../../ir/column';
import type { Columns } from '../../../ir/columns';
import type { Argument } from '../../../ir/trialByTrial';
import { hasTag, isNumeric, isVarying, numericOf, selectTerm, Tag, type Term } from '../../../ir/varying';
import { memo } from '../../../numerics/memo';
import { widthOf } from '../../../workbook/address';
import type { Comparable } from '../../../workbook/coercion';
import { Matrix } from '../../../workbook/matrix';
import { cellError, fail, isError, type Value } from '../../../workbook/value';
import type { FormulaContext } from '../../context';
import { defineFunction, type FunctionDefinition, type PlainFunction } from '../../define';
import { type Area, firstOf, type Operand, Reference } from '../../operand';
import { array, logical, number, optional, range, scalar } from '../../parameters';
import { partOf, selectFrom, sizeOf } from './grid';
import { lineOf, pickAt, requirePosition, vectorOf } from './pickAt';
import { findPosition, type Search } from './search';
import { positionColumn } from './searchColumns';

export const NOT_FOUND = cellError(
  '#N/A',
  'The value that it looks up is not in the table, or lies below its first key.',
);
const EXACT: Search = { match: 'wildcard', order: 'first' };
const SORTED: Search = { match: 'smaller', order: 'sorted' };
const FALLING: Search = { match: 'larger', order: 'falling' };

const isLine = (keys: Matrix<unknown>): boolean => keys.rows === 1 || keys.columns === 1;

const position = (key: Comparable, keys: readonly Value[], search: Search): number =>
  findPosition(key, keys, search) || fail(NOT_FOUND);

const foundColumn = (c: Columns, key: Term, keys: readonly Term[], search: Search): Column =>
  requirePosition(c, positionColumn(c, key, keys, search), keys.length, NOT_FOUND);

/** The lookups that came before XMATCH take a blank key for 0. */
const blankAsZero = (c: Columns, key: Term): Term => selectTerm(c, hasTag(c, key, Tag.blank), 0, key);

/** A single value in place of a table is a number, a logical or an error of the whole call. */
function requireTable({ origin, values: [only] }: Matrix<Term>): void {
  if (origin === 'scalar' && (typeof only === 'string' || isError(only))) fail(isError(only) ? only : '#VALUE!');
}

const isOneValue = (table: Matrix<Term>): boolean => table.origin === 'scalar';

const keyLines = memo<Matrix<Term>>();

/** The keys of an approximate search for a number, which passes over any that is held as text. */
export function keysPassedOver(
  key: Argument,
  table: Argument,
  direction: 'column' | 'row',
  isApproximate: boolean,
): Matrix<Term>[] {
  const isNumber = typeof key === 'number' || (isVarying(key) && key.isAlways(Tag.number));
  if (!isApproximate || !isNumber || !(table instanceof Matrix)) return [];
  if (isLine(table)) return [table];
  const [rows, columns] = direction === 'column' ? [table.rows, 1] : [1, table.columns];
  return [
    keyLines(
      table,
      direction,
      () => new Matrix(rows, columns, lineOf(table, direction, 0), table.origin, 0, table.corner),
    ),
  ];
}

/** A block of cells, where it may be read in part. */
function areaToSpare(context: FormulaContext, table: Operand | undefined): Area | undefined {
  return !context.readsAhead && table instanceof Reference && table.areas.length === 1 ? table.areas[0] : undefined;
}

/** One column or row of a block of cells, counted from 1. */
function lineAt(area: Area, direction: 'column' | 'row', line: number): Area {
  const [rows, columns] = sizeOf(area);
  const part =
    direction === 'column' ? partOf(area, [1, rows], [line, line]) : partOf(area, [line, line], [1, columns]);
  return (part as Reference).areas[0];
}

/** Reads the keys, and then only the results that the search can come to. */
function lookUpIn(
  context: FormulaContext,
  key: Operand,
  keys: Area,
  results: Area,
  isSorted: boolean,
): Term | undefined {
  const { columns: c } = context;
  const at = context.call('MATCH', key, new Reference([keys]), Number(isSorted));
  if (!isNumeric(at)) return isError(at) ? at : undefined;
  const position = c.of(numericOf(at));
  if (position === c.unknown) return undefined;
  const found = selectFrom(results, widthOf(results) === 1 ? [position, c.one] : [c.one, position]);
  return firstOf(context.values(found));
}

function tableLookup(name: string, direction: 'column' | 'row'): PlainFunction {
  const countOf = (table: Matrix<unknown>): number => (direction === 'column' ? table.columns : table.rows);
  const [belowFirst, pastLast] = [
    cellError('#VALUE!', `The ${direction} that ${name} returns is counted from 1.`),
    cellError('#REF!', `The table has fewer ${direction}s than ${name} asks for.`),
  ];
  return defineFunction({
    name,
    parameters: [
      scalar('lookup_value'),
      array('table_array'),
      number('index_num', { whole: true }),
      optional(logical('range_lookup', { emptyIsBlank: true }), true),
    ],
    returns: 'element',
    skipsTextIn: ([key, table, , isSorted]) =>
      keysPassedOver(key, table, direction, isSorted === undefined || Boolean(isSorted)),
    lazily(context, operands) {
      const [key, table, line, order] = operands;
      const area = areaToSpare(context, table);
      if (!area || key === undefined || line === undefined) return undefined;
      const [index, isSorted] = [context.values(line), operands.length < 4 || context.values(order ?? false)];
      const count = sizeOf(area)[direction === 'column' ? 1 : 0];
      if (typeof index !== 'number' || index < 1 || index >= count + 1) return undefined;
      if (typeof isSorted !== 'boolean' && typeof isSorted !== 'number') return undefined;
      const [keys, results] = [1, Math.trunc(index)].map((each) => lineAt(area, direction, each));
      return lookUpIn(context, key, keys, results, Boolean(isSorted));
    },
    call(key, table, index, isSorted) {
      requireTable(table);
      const at = position(key ?? 0, lineOf(table, direction, 0), isSorted ? SORTED : EXACT);
      if (index < 1 || index > countOf(table)) fail(index < 1 ? belowFirst : pastLast);
      return lineOf(table, direction, index - 1)[at - 1];
    },
    columns(c, key, table, index, isSorted) {
      if (constantOf(isSorted) === undefined || isOneValue(table)) return undefined;
      const at = positionColumn(
        c,
        blankAsZero(c, key),
        lineOf(table, direction, 0),
        constantOf(isSorted) ? SORTED : EXACT,
      );
      const fixed = constantOf(index);
      const pickFrom = (line: number): Term => pickAt(c, at, lineOf(table, direction, line), NOT_FOUND);
      if (fixed !== undefined && fixed >= 1 && fixed <= countOf(table)) return pickFrom(fixed - 1);
      const lines = Array.from({ length: countOf(table) }, (_, line) => pickFrom(line));
      const found = selectTerm(c, c.below(index, 1), belowFirst, pickAt(c, index, lines, pastLast));
      return selectTerm(c, c.unlessFailed(at, c.unlessFailed(index, at)), found, NOT_FOUND);
    },
  });
}

/** LOOKUP searches the longer side of a table, and by default returns from the opposite edge. */
function vectorsOf<T>(table: Matrix<T>, results: Matrix<T> | undefined): [readonly T[], readonly T[]] {
  const [direction, count] =
    table.columns > table.rows ? (['row', table.rows] as const) : (['column', table.columns] as const);
  if (results && !isLine(results)) fail('#N/A');
  return [lineOf(table, direction, 0), results ? vectorOf(results) : lineOf(table, direction, count - 1)];
}

const searchOfType = (type: number): Search => (type === 0 ? EXACT : type > 0 ? SORTED : FALLING);

const MATCH_MODES: Record<number, Search['match'] | undefined> = {
  0: 'exact',
  [-1]: 'smaller',
  1: 'larger',
  2: 'wildcard',
  3: 'regex',
};
const SEARCH_MODES: Record<number, Search['order'] | undefined> = {
  1: 'first',
  [-1]: 'last',
  2: 'ascending',
  [-2]: 'descending',
};

export function searchOfModes(keys: Matrix<unknown>, matchMode: number, searchMode: number): Search {
  const [match, order] = [MATCH_MODES[matchMode], SEARCH_MODES[searchMode]];
  return match && order && isLine(keys) && (matchMode < 2 || Math.abs(searchMode) === 1)
    ? { match, order }
    : fail('#VALUE!');
}

export const lookups: FunctionDefinition[] = [
  tableLookup('VLOOKUP', 'column'),
  tableLookup('HLOOKUP', 'row'),
  defineFunction({
    name: 'LOOKUP',
    parameters: [scalar('lookup_value'), array('lookup_vector'), optional(array('result_vector'))],
    returns: 'element',
    skipsTextIn: ([key, table]) =>
      keysPassedOver(key, table, table instanceof Matrix && table.columns > table.rows ? 'row' : 'column', true),
    lazily(context, [key, table, given]) {
      const [area, beside] = [areaToSpare(context, table), areaToSpare(context, given ?? table)];
      if (!area || !beside || key === undefined) return undefined;
      const { rows, columns } = context.extentOf(area);
      const [direction, count] = columns > rows ? (['row', rows] as const) : (['column', columns] as const);
      const [keys, results] = [lineAt(area, direction, 1), given ? beside : lineAt(area, direction, count)];
      const isAlike = Math.min(...sizeOf(results)) === 1 && Math.max(...sizeOf(results)) === Math.max(...sizeOf(keys));
      return isAlike ? lookUpIn(context, key, keys, results, true) : undefined;
    },
    call(key, table, given) {
      requireTable(table);
      const [keys, results] = vectorsOf(table, given);
      const at = position(key ?? 0, keys, SORTED);
      return at <= results.length ? results[at - 1] : NOT_FOUND;
    },
    columns(c, key, table, given) {
      if (isOneValue(table) || (given && !isLine(given))) return undefined;
      const [keys, results] = vectorsOf(table, given);
      return pickAt(c, positionColumn(c, blankAsZero(c, key), keys, SORTED), results, NOT_FOUND);
    },
  }),
  defineFunction({
    name: 'MATCH',
    parameters: [
      scalar('lookup_value'),
      range('lookup_array'),
      optional(number('match_type', { emptyIsBlank: true }), 1),
    ],
    call(key, keys, type) {
      requireTable(keys);
      return isLine(keys) ? position(key ?? 0, vectorOf(keys), searchOfType(type)) : fail('#N/A');
    },
    columns(c, key, keys, type) {
      const fixed = constantOf(type);
      if (fixed === undefined || !isLine(keys) || isOneValue(keys)) return undefined;
      return foundColumn(c, blankAsZero(c, key), vectorOf(keys), searchOfType(fixed));
    },
    skipsTextIn: ([key, keys, type]) => keysPassedOver(key, keys, 'column', type !== 0 && type !== null),
    bounds: (_, keys) => ({ low: 1, high: keys.values.length, whole: true, mayFail: true }),
  }),
  defineFunction({
    name: 'XMATCH',
    parameters: [
      scalar('lookup_value'),
      array('lookup_array'),
      optional(number('match_mode', { whole: true }), 0),
      optional(number('search_mode', { whole: true }), 1),
    ],
    call: (key, keys, matchMode, searchMode) =>
      position(key, vectorOf(keys), searchOfModes(keys, matchMode, searchMode)),
    columns(c, key, keys, ...modes) {
      const [matchMode, searchMode] = modes.map(constantOf);
      if (matchMode === undefined || searchMode === undefined || !isLine(keys)) return undefined;
      return foundColumn(c, key, vectorOf(keys), searchOfModes(keys, matchMode, searchMode));
    },
    skipsTextIn: ([key, keys, mode]) => keysPassedOver(key, keys, 'column', mode === 1 || mode === -1),
    bounds: (_, keys) => ({ low: 1, high: keys.values.length, whole: true, mayFail: true }),
  }),
];
