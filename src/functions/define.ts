import type { CallExpression, Expression } from '../formula/expression';
import type { Bounds, Column } from '../ir/column';
import type { Columns } from '../ir/columns';
import type { Argument, ResultType } from '../ir/trialByTrial';
import type { Term } from '../ir/varying';
import type { CallEnvironment } from '../workbook/coercion';
import type { Matrix } from '../workbook/matrix';
import type { FormulaContext } from './context';
import type { Declaration, ParameterList, PlainArguments } from './declaration';
import type { StatisticFunction } from './defineStatistic';
import type { Operand } from './operand';
import type { Parameter } from './parameters';

type ColumnArguments<P extends ParameterList> = { -readonly [K in keyof P]: NonNullable<P[K]['types']>[1] };

/** A function of its arguments' values. */
export interface PlainFunction<P extends ParameterList = ParameterList> extends Declaration<P> {
  readonly kind: 'plain';
  /** The type of the result, or of its elements; `number` by default. */
  readonly returns?: ResultType;
  /** Its result is at most the size of its first argument, and may differ in size from trial to trial. */
  readonly shrinks?: boolean;
  /** The arguments in which it passes over text; by default, every range of a function that gives a number. */
  skipsTextIn?(args: readonly Argument[]): readonly Argument[];
  /** Arguments arrive coerced and within their limits. A number that is not finite becomes `#NUM!`. */
  call(this: CallEnvironment, ...args: PlainArguments<P>): Term | Matrix<Term>;
  /**
   * The same function on whole columns of trials. It must fail in every trial in which `call` would, a failed argument
   * included. Without it, or where it gives `undefined`, `call` runs trial by trial.
   */
  columns?(
    this: CallEnvironment,
    columns: Columns,
    ...args: ColumnArguments<P>
  ): Column | Term | Matrix<Column | Term> | undefined;
  /** What is known of a result that is calculated trial by trial; a count needs this before it can size a range. */
  bounds?(...args: ColumnArguments<P>): Bounds | undefined;
  /** The same result with fewer cells read, where the operands allow that; otherwise `undefined`. */
  lazily?(context: FormulaContext, operands: readonly (Operand | undefined)[]): Term | undefined;
  /** It takes one number or two, as they are. Most calls in a model are such, so they have a short path. */
  readonly takesAnyNumbers: boolean;
}

/** A function that evaluates its own arguments: it chooses among them, binds names, or works on references. */
export interface FormFunction extends Declaration<ParameterList> {
  readonly kind: 'form';
  /** It makes draws, or in some other way differs between trials. */
  readonly draws?: boolean;
  /** It gives a figure of the run rather than of one trial. */
  readonly summarises?: boolean;
  /** It lists its cell among the outputs. */
  readonly marksOutput?: boolean;
  /** It can refer to cells that its arguments do not name. */
  readonly reachesOut?: boolean;
  /** What it gives can change though no value that its arguments name does. */
  readonly looksAround?: boolean;
  /** It looks at where its arguments are, not at what they hold. */
  readonly ignoresContents?: boolean;
  evaluate(context: FormulaContext, args: readonly Expression[], call: CallExpression): Operand;
}

export type FunctionDefinition = PlainFunction | FormFunction | StatisticFunction;

const takesAnyNumber = ({ kind, repeats, whole, min, above, max, below }: Parameter): boolean =>
  (kind === 'number' || kind === 'scalar') && !repeats && !whole && (min ?? above ?? max ?? below) === undefined;

export function defineFunction<const P extends ParameterList>(
  definition: Omit<PlainFunction<P>, 'kind' | 'takesAnyNumbers'>,
): PlainFunction {
  const { parameters, spills } = definition;
  const takesAnyNumbers = !spills && parameters.length <= 2 && parameters.every(takesAnyNumber);
  return { kind: 'plain', ...definition, takesAnyNumbers } as unknown as PlainFunction;
}

export function defineForm(definition: Omit<FormFunction, 'kind'>): FormFunction {
  return { kind: 'form', ...definition };
}
