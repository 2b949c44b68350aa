import type { Column } from '../ir/column';
import { isVarying, Tag, type Term } from '../ir/varying';
import { Matrix, type MatrixOrigin } from '../workbook/matrix';
import { isError } from '../workbook/value';
import { Choice, Lambda, type Operand, type Reader, Reference, unwrap } from './operand';

/** `undefined` where it cannot be read for all trials at once. */
type Content = Term | Matrix<Term> | undefined;

/** How each trial comes by one of several options. */
export interface Chooser {
  /** One term from a term of each option. */
  merge(terms: Term[]): Term;
  /** The option of the case being compiled. */
  take(reader: Reader): Operand;
  readonly selectors?: readonly Column[];
  /** Wraps the reading of each option, where the options are the cases of a call. */
  guard?(read: () => Content): Content;
}

const isTerm = (operand: Operand): operand is Term =>
  !(
    operand instanceof Matrix ||
    operand instanceof Reference ||
    operand instanceof Lambda ||
    operand instanceof Choice
  );

const isNumberOrError = (term: Term): boolean =>
  isVarying(term) ? term.isAlways(Tag.number) : typeof term === 'number' || isError(term);

/** SUM skips text in a cell but not in a value, so the two merge only where that cannot matter. */
function commonOrigin(matrices: readonly Matrix<Term>[]): MatrixOrigin | undefined {
  const origins = new Set(matrices.filter(({ values }) => !values.every(isNumberOrError)).map(({ origin }) => origin));
  return origins.size > 1 ? undefined : ([...origins][0] ?? matrices[0].origin);
}

/** A case must be fixed before any choice inside it is, or the cases of them all would multiply. */
function readCase(reader: Reader, as: 'values' | 'matrix', option: Operand): Content {
  if (!(option instanceof Choice)) return reader[as](option);
  return as === 'matrix' && option.selectors.some((selector) => selector.mayFail) ? undefined : option.read(reader, as);
}

function readAll(
  reader: Reader,
  as: 'values' | 'matrix',
  options: readonly Operand[],
  chooser: Chooser,
): Term | Matrix<Term> | undefined {
  const matrices: Matrix<Term>[] = [];
  for (const option of options) {
    const content = chooser.guard ? chooser.guard(() => readCase(reader, as, option)) : reader[as](option);
    if (content === undefined) return undefined;
    const matrix = content instanceof Matrix ? content : new Matrix(1, 1, [content], 'scalar');
    const [first = matrix] = matrices;
    if (
      matrix.rows !== first.rows ||
      matrix.columns !== first.columns ||
      matrix.trailingBlanks !== first.trailingBlanks
    )
      return undefined;
    matrices.push(matrix);
  }
  const origin = as === 'values' ? 'array' : commonOrigin(matrices);
  if (!origin) return undefined;
  const [{ rows, columns, values, trailingBlanks }] = matrices;
  const merged = new Matrix(
    rows,
    columns,
    values.map((_, i) => chooser.merge(matrices.map((each) => each.values[i]))),
    origin,
    trailingBlanks,
  );
  return as === 'values' ? unwrap(merged) : merged;
}

/** One of several operands, differing from trial to trial. */
export function chooseAmong(options: readonly Operand[], chooser: Chooser): Operand {
  if (options.every(isTerm)) return chooser.merge([...options]);
  return new Choice((reader, as) => readAll(reader, as, options, chooser), chooser.take, chooser.selectors);
}
