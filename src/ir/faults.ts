import { type CellError, ERROR_CODES } from '../workbook/value';
import { ancestorsOf, type Bounds, type Column } from './column';
import type { Columns } from './columns';

/** 1 for `#NULL!`, and so on, as ERROR.TYPE counts. */
export const errorKindOf = (error: CellError): number => ERROR_CODES.indexOf(error.error) + 1;

/** The errors that a column's own operation can raise, and which of them it does. */
function ownFault(columns: Columns, column: Column, encode: (error: CellError) => number): Column {
  const { recipe, args, cell } = column;
  if (recipe.kind === 'fault') return columns.of(encode(recipe.error));
  if (recipe.kind === 'result') {
    const kind = resultOf(columns, args[0], recipe.index + 2, {
      low: 0,
      high: ERROR_CODES.length,
      whole: true,
      mayFail: false,
    });
    return columns.pick(kind, [0, ...ERROR_CODES.map((error) => encode({ error, cell }))]);
  }
  const outOfRange = encode({ error: '#NUM!', cell });
  if (recipe.kind !== 'elementwise' || recipe.operation !== 'divide') return columns.of(outOfRange);
  const isZero = columns.ifFailed(columns.same(args[1], 0), 0);
  return columns.select(isZero, encode({ error: '#DIV/0!', cell }), outOfRange);
}

export function resultOf(columns: Columns, call: Column, index: number, bounds: Bounds): Column {
  return columns.share(`result ${call.id} ${index}`, () => columns.create({ kind: 'result', index }, [call], bounds));
}

/**
 * A trial carries only the fact that it failed. When the reason is wanted, this derives a second column that follows
 * the failure back to its first cause and gives that cause's code. Trials that did not fail get an arbitrary code.
 */
function deriveCodes(
  columns: Columns,
  root: Column,
  codes: Map<Column, Column>,
  encode: (error: CellError) => number,
): Column {
  const codeOf = (column: Column): Column => codes.get(column) ?? columns.of(0);
  const isSettled = (column: Column): boolean =>
    !column.mayFail || codes.has(column) || column.recipe.kind === 'call' || (column.perClaim && !root.perClaim);
  for (const column of ancestorsOf([root], isSettled)) {
    const { recipe, args } = column;
    const isSelect = recipe.kind === 'elementwise' && recipe.operation === 'select';
    let code = isSelect
      ? columns.select(columns.ifFailed(args[0], 0), codeOf(args[1]), codeOf(args[2]))
      : ownFault(columns, column, encode);
    const causes = isSelect || recipe.kind === 'compound' ? [args[0]] : recipe.kind === 'result' ? [] : args;
    for (const cause of causes.toReversed()) code = columns.select(columns.failed(cause), codeOf(cause), code);
    codes.set(column, columns.ifFailed(code, 0));
  }
  return codeOf(root);
}

const knownKinds = new WeakMap<Columns, Map<Column, Column>>();

/** Each trial's ERROR.TYPE, or 0 where it did not fail. */
export function errorKindColumn(columns: Columns, column: Column): Column {
  if (column === columns.unknown) return column;
  if (!knownKinds.has(columns)) knownKinds.set(columns, new Map());
  return columns.select(columns.failed(column), deriveCodes(columns, column, knownKinds.get(columns)!, errorKindOf), 0);
}

/** For each column, an index into `causes`: where and why its failed trials first went wrong. */
export function causeColumns(columns: Columns, failing: readonly Column[]): { indices: Column[]; causes: CellError[] } {
  const causes: CellError[] = [];
  const codes = new Map<Column, Column>();
  return {
    causes,
    indices: failing.map((column) => deriveCodes(columns, column, codes, (error) => causes.push(error) - 1)),
  };
}
