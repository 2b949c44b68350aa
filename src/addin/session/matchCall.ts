import type { CallArgument, StatisticCall } from '../../engine/lower/statisticCall';
import type { FunctionArgument, FunctionCall } from '../../hosts/excel/registerFunctions';
import type { SheetRange } from '../../hosts/excel/workbookHost';
import { parseRange } from '../../workbook/address';
import { cellError, isError, type Value } from '../../workbook/value';

/** Excel's arithmetic and ours may differ in the last digits. */
const TOLERANCE = 1e-9;

const AMBIGUOUS = cellError(
  '#N/A',
  'Excel does not say which of the statistics in this formula it is asking for. Give each a cell of its own.',
);

function areSame(a: Value, b: Value): boolean {
  if (isError(a) || isError(b)) return isError(a) && isError(b);
  // Some builds of Excel send a blank as 0.
  const [x, y] = [a || 0, b || 0];
  if (typeof x !== 'number' || typeof y !== 'number') return x === y;
  return Math.abs(x - y) <= TOLERANCE * Math.max(Math.abs(x), Math.abs(y));
}

export const agree = (a: readonly Value[], b: readonly Value[]): boolean =>
  a.length === b.length && a.every((value, i) => areSame(value, b[i]));

export const elementsOf = (arg: FunctionArgument): Value[] => (Array.isArray(arg) ? arg.flat() : [arg ?? null]);

function fits(known: CallArgument | undefined, given: FunctionArgument, reference?: SheetRange): boolean {
  switch (known?.kind) {
    case 'expression':
      return true;
    case 'cells': {
      // Excel may give no address for a name. A whole column is cut short in the run, so only the corner counts.
      const { sheet, top, left } = parseRange(known.address)!;
      return (
        !reference ||
        (reference.sheet.toUpperCase() === sheet!.toUpperCase() && reference.top === top && reference.left === left)
      );
    }
    case 'value':
      return agree([known.value], elementsOf(given));
    case 'array':
      return agree(known.rows.flat(), elementsOf(given));
    default:
      return given === undefined;
  }
}

function lookUp(
  candidates: readonly StatisticCall[],
  args: readonly FunctionArgument[],
  references: FunctionCall['references'],
): Value[][] | undefined {
  const fitting = candidates.filter((known) =>
    Array.from({ length: Math.max(known.args.length, args.length) }).every((_, i) =>
      fits(known.args[i], args[i], references[i]),
    ),
  );
  if (fitting.length === 0) return undefined;
  const isOneAnswer = new Set(fitting.map(({ result }) => JSON.stringify(result))).size === 1;
  return isOneAnswer ? (fitting[0].result as Value[][]) : [[AMBIGUOUS]];
}

/**
 * The run's answer to a call from Excel, among the calls that the same cell made; `undefined` if none fits. Where
 * several fit and disagree, the answer is an error rather than a guess.
 */
export function matchCall(
  ofCell: readonly StatisticCall[],
  { name, args, references }: Pick<FunctionCall, 'name' | 'args' | 'references'>,
): Value[][] | undefined {
  const candidates = ofCell.filter((known) => known.name === name);
  // The engine calls a statistic once for each element of an array of levels, where Excel passes the array.
  const isLifted = args.map(
    (arg, i) => Array.isArray(arg) && candidates.some((known) => known.args[i]?.kind === 'value'),
  );
  const lifted = args.filter((_, i) => isLifted[i]) as Value[][][];
  if (lifted.length === 0) return lookUp(candidates, args, references);
  const [rows, columns] = [
    Math.max(...lifted.map((arg) => arg.length)),
    Math.max(...lifted.map((arg) => arg[0].length)),
  ];
  const at = (arg: Value[][], row: number, column: number): Value | undefined =>
    arg[arg.length === 1 ? 0 : row]?.[arg[0].length === 1 ? 0 : column];
  const results = Array.from({ length: rows }, (_, row) =>
    Array.from({ length: columns }, (_, column) => {
      const each = args.map((arg, i) => (isLifted[i] ? at(arg as Value[][], row, column) : arg));
      return lookUp(candidates, each, references)?.[0][0];
    }),
  );
  return results.flat().includes(undefined) ? undefined : (results as Value[][]);
}
