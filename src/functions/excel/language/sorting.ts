import type { Term } from '../../../ir/varying';
import { type CallEnvironment, toLogical, toNumber } from '../../../workbook/coercion';
import { Matrix } from '../../../workbook/matrix';
import { cellError, fail, isError, type Value } from '../../../workbook/value';
import { defineFunction, type FunctionDefinition } from '../../define';
import { array, elements, logical, optional, repeated } from '../../parameters';
import { turned } from './grid';
import { lineOf } from './pickAt';
import { compareSorted, folded } from './search';

/** The functions that order or choose rows by their values. Where those are random, they run trial by trial. */

const EMPTY = cellError('#CALC!', 'No row is left, so the array would be empty.');

interface SortKey {
  readonly values: readonly Value[];
  readonly direction: number;
}

function wholeNumbersIn(given: Matrix<Value> | undefined, environment: CallEnvironment): number[] {
  return (given?.values ?? [1]).map((value) => {
    const x = toNumber(value, environment);
    return isError(x) ? fail(x) : Math.trunc(x);
  });
}

const rowsAt = (source: Matrix<Term>, rows: readonly number[]): Matrix<Term> =>
  Matrix.build(rows.length, source.columns, (row, column) => source.at(rows[row], column));

const rowNumbers = (source: Matrix<unknown>): number[] => Array.from({ length: source.rows }, (_, row) => row);

/** Stable, with blanks last in either direction. */
function sortRows(source: Matrix<Term>, keys: readonly SortKey[]): Matrix<Term> {
  if (keys.some(({ direction }) => Math.abs(direction) !== 1)) fail('#VALUE!', 'The order of a sort must be 1 or -1.');
  const compare = (a: number, b: number): number => {
    for (const { values, direction } of keys) {
      const order = compareSorted(values[a], values[b]);
      if (order !== 0) return values[a] === null || values[b] === null ? order : direction * order;
    }
    return 0;
  };
  return rowsAt(source, rowNumbers(source).sort(compare));
}

/** Whether a row or column runs along the source's columns rather than its rows. */
function runsAcross(line: Matrix<unknown>, source: Matrix<unknown>): boolean {
  if (line.columns === 1 && line.rows === source.rows) return false;
  return (line.rows === 1 && line.columns === source.columns) || fail('#VALUE!', 'The two ranges differ in length.');
}

export const sorting: FunctionDefinition[] = [
  defineFunction({
    name: 'SORT',
    parameters: [
      array('array'),
      optional(array('sort_index')),
      optional(array('sort_order')),
      optional(logical('by_col'), false),
    ],
    spills: true,
    returns: 'element',
    call(given, indices, orders, isByColumn) {
      const source = turned(given, isByColumn);
      const [columns, directions] = [wholeNumbersIn(indices, this), wholeNumbersIn(orders, this)];
      const keys = columns.map((column, i) => ({
        values: column >= 1 && column <= source.columns ? lineOf(source, 'column', column - 1) : fail('#VALUE!'),
        direction: directions[directions.length === 1 ? 0 : i],
      }));
      return turned(sortRows(source, keys), isByColumn);
    },
  }),
  defineFunction({
    name: 'SORTBY',
    parameters: [elements('array'), repeated(array('by_array_or_order'))],
    spills: true,
    returns: 'element',
    call(source, rest) {
      const isAcross = runsAcross(rest[0], source);
      const keys = rest.flatMap((by, i): SortKey[] => {
        if (i % 2 === 1) return [];
        if (runsAcross(by, source) !== isAcross) fail('#VALUE!');
        const order = rest[i + 1]?.origin === 'scalar' && rest[i + 1].values[0] === null ? undefined : rest[i + 1];
        return [{ values: by.values, direction: wholeNumbersIn(order, this)[0] }];
      });
      return turned(sortRows(turned(source, isAcross), keys), isAcross);
    },
  }),
  defineFunction({
    name: 'FILTER',
    parameters: [elements('array'), array('include'), optional(elements('if_empty'))],
    spills: true,
    shrinks: true,
    returns: 'element',
    call(given, include, ifEmpty) {
      const isAcross = runsAcross(include, given);
      const truths = include.values.map((value) => {
        const truth = toLogical(value);
        return isError(truth) ? fail(truth) : truth;
      });
      const source = turned(given, isAcross);
      const kept = rowNumbers(source).filter((row) => truths[row]);
      return kept.length > 0 ? turned(rowsAt(source, kept), isAcross) : (ifEmpty ?? EMPTY);
    },
  }),
  defineFunction({
    name: 'UNIQUE',
    parameters: [array('array'), optional(logical('by_col'), false), optional(logical('exactly_once'), false)],
    spills: true,
    shrinks: true,
    returns: 'element',
    call(given, isByColumn, exactlyOnce) {
      const source = turned(given, isByColumn);
      const groups = new Map<string, number[]>();
      source.toRows().forEach((values, row) => {
        const key = JSON.stringify(values.map((value) => (isError(value) ? [value.error] : folded(value))));
        if (groups.has(key)) groups.get(key)!.push(row);
        else groups.set(key, [row]);
      });
      const kept = [...groups.values()].filter((rows) => !exactlyOnce || rows.length === 1).map(([first]) => first);
      return kept.length > 0 ? turned(rowsAt(source, kept), isByColumn) : EMPTY;
    },
  }),
];
