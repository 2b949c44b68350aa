import { type CorrelationKind, toNormalCorrelations } from '../../../actuarial/dependence/correlationKinds';
import { correlationChanges } from '../../../actuarial/dependence/nearestCorrelation';
import { EIGENVALUE_ROUNDING, normalFactor } from '../../../actuarial/dependence/normalFactor';
import type { Column } from '../../../ir/column';
import type { Columns } from '../../../ir/columns';
import { isVarying, type Term } from '../../../ir/varying';
import { symmetricEigen } from '../../../numerics/symmetricEigen';
import type { CallEnvironment } from '../../../workbook/coercion';
import { formatCount } from '../../../workbook/limits';
import type { Matrix } from '../../../workbook/matrix';
import { failAt, numberAt, placeOf } from '../../../workbook/numberAt';
import { type CellError, cellError, fail, isError, type Value } from '../../../workbook/value';
import { varies } from '../../callOnColumns';
import type { FormulaContext } from '../../context';

export const MOST_VARIABLES = 1000;
/** A calculated matrix may miss symmetry, or a diagonal of 1, by this much. */
const ROUNDING = 1e-9;
/** A message waits for the nearest valid matrix only up to this size, and lists only so many of its changes. */
const [LARGEST_EXPLAINED, MOST_CHANGES_SHOWN] = [50, 10];

/** A full symmetric matrix from one of which either triangle, and the diagonal, may be blank. */
export function readCorrelations(matrix: Matrix<Value>, environment: CallEnvironment): number[][] {
  const { rows: size, columns } = matrix;
  if (size === 1 && isError(matrix.values[0])) fail(matrix.values[0]);
  if (size !== columns) {
    fail('#VALUE!', `A correlation matrix must be square, but this is ${size} by ${columns}. Leave out its labels.`);
  }
  if (size > MOST_VARIABLES)
    fail('#NUM!', `A correlation matrix may have at most ${formatCount(MOST_VARIABLES)} rows.`);
  const entries = matrix.values.map((_, i) => numberAt(matrix, i, 'Correlations', environment));
  function entry(row: number, column: number): number {
    const [own, mirror] = [row * size + column, column * size + row];
    const [given, opposite] = [entries[own], entries[mirror]];
    const refuse = (rule: string, more = ''): never =>
      failAt(matrix, own, '#NUM!', `${rule}, but ${placeOf(matrix, own)} is ${given ?? 'blank'}${more}.`);
    if (row === column)
      return Math.abs((given ?? 1) - 1) <= ROUNDING ? 1 : refuse('The diagonal of a correlation matrix must be 1');
    if (given === undefined) {
      return (
        opposite ?? refuse('Each pair needs a correlation', ` and so is ${placeOf(matrix, mirror)}. Enter 0 for none`)
      );
    }
    if (Math.abs(given) > 1 + ROUNDING) refuse('A correlation must lie from -1 to 1');
    if (opposite !== undefined && Math.abs(given - opposite) > ROUNDING) {
      refuse(
        'A correlation matrix must be symmetric',
        ` and ${placeOf(matrix, mirror)} is ${opposite}. Make them equal, or clear one`,
      );
    }
    return (given + (opposite ?? given)) / 2;
  }
  return Array.from({ length: size }, (_, row) => Array.from({ length: size }, (_, column) => entry(row, column)));
}

const shown = (x: number): number => Number(x.toPrecision(4));

function describeChanges(matrix: Matrix<Value>, rows: number[][], kind: CorrelationKind): string {
  if (rows.length > LARGEST_EXPLAINED) return '';
  const changes = correlationChanges(rows, kind);
  const listed = changes.slice(0, MOST_CHANGES_SHOWN).map(({ row, column, given, nearest }) => {
    const lower = row * rows.length + column;
    const place = placeOf(matrix, matrix.values[lower] === null ? column * rows.length + row : lower);
    return `${place} from ${shown(given)} to ${Number(nearest.toFixed(4))}`;
  });
  const more = changes.length > listed.length ? `; and ${changes.length - listed.length} more` : '';
  return ` The nearest valid matrix changes ${listed.join('; ')}${more}.`;
}

function impossible(matrix: Matrix<Value>, rows: number[][], kind: CorrelationKind): CellError {
  const leastOf = (entries: number[][]): number => symmetricEigen(entries)[0].value;
  const least = leastOf(rows);
  const reason =
    least < -EIGENVALUE_ROUNDING || kind === 'normal'
      ? `No variables can have these correlations: the matrix's least eigenvalue is ${shown(least)}, and must not be negative.`
      : `No normals have these ${kind} correlations: as normal correlations, their least eigenvalue is ${shown(leastOf(toNormalCorrelations(rows, kind)))}, and must not be negative.`;
  const args = kind === 'normal' ? '(matrix)' : `(matrix,"${kind}")`;
  const offer = ` DFA.NEARESTCORRELATION${args} gives the nearest valid matrix to use in its place, and DFA.CORRELATIONCHANGES${args} lists each change.`;
  return cellError('#NUM!', reason + describeChanges(matrix, rows, kind) + offer);
}

export type Factor = readonly Float64Array[];

const factors = new WeakMap<Matrix<Value>, Partial<Record<CorrelationKind, Factor | CellError>>>();

/** For each variable, the weights of the independent normals that make it. An impossible matrix is an error. */
export function factorOf(matrix: Matrix<Value>, kind: CorrelationKind, environment: CallEnvironment): Factor {
  const known = factors.get(matrix) ?? {};
  factors.set(matrix, known);
  if (!known[kind]) {
    const rows = readCorrelations(matrix, environment);
    known[kind] = normalFactor(toNormalCorrelations(rows, kind)) ?? impossible(matrix, rows, kind);
  }
  return isError(known[kind]) ? fail(known[kind]) : known[kind];
}

/** Whether some terms wait for a statistic of an earlier pass. They must not be random. */
export function awaitsStatistic(context: FormulaContext, terms: Matrix<Term>): boolean {
  if (!varies(terms)) return false;
  if (terms.values.some((term) => isVarying(term) && term.number === context.columns.unknown)) return true;
  return context.refuse(
    'The correlations and parameters of a copula must not be random. Choose between two copulas with IF instead.',
  );
}

/** As `factorOf`, for a matrix that a formula gave; `undefined` while it waits for a statistic. */
export const correlationFactor = (
  context: FormulaContext,
  matrix: Matrix<Term>,
  kind: CorrelationKind,
): Factor | undefined =>
  awaitsStatistic(context, matrix) ? undefined : factorOf(matrix as Matrix<Value>, kind, context);

/** One row of a factor applied to the group's independent draws, which `uniformAt` gives by their index. */
export function correlatedNormal(c: Columns, weights: Float64Array, uniformAt: (index: number) => Column): Column {
  return weights.reduce<Column>(
    (sum, weight, j) => (weight === 0 ? sum : c.add(sum, c.multiply(c.normalQuantile(uniformAt(j)), weight))),
    c.of(0),
  );
}
