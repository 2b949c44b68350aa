import type { CallExpression, Expression } from '../formula/expression';
import type { Bounds, Column } from '../ir/column';
import type { Columns } from '../ir/columns';
import type { Argument, ResultType } from '../ir/trialByTrial';
import type { Term } from '../ir/varying';
import type { Estimate } from '../statistics/estimate';
import type { CallEnvironment } from '../workbook/coercion';
import type { Matrix } from '../workbook/matrix';
import type { Value } from '../workbook/value';
import type { FormulaContext } from './context';
import type { Operand } from './operand';
import type { Parameter } from './parameters';

type Parameters = readonly Parameter[];
type PlainArguments<P extends Parameters> = { -readonly [K in keyof P]: NonNullable<P[K]['types']>[0] };
type ColumnArguments<P extends Parameters> = { -readonly [K in keyof P]: NonNullable<P[K]['types']>[1] };

interface Declaration<P extends Parameters> {
  /** A name that no formula can spell, such as `as number`, is for the engine's own use. */
  readonly name: string;
  readonly aliases?: readonly string[];
  readonly parameters: P;
  /** Every `DFA.*` function has help and an example; the add-in's metadata and the reference page show them. */
  readonly help?: string;
  /** A formula that needs no other cell, without the `=`. */
  readonly example?: string;
  /** The cells that the example needs after all, by address. A text that starts with `=` is a formula. */
  readonly exampleCells?: Readonly<Record<string, number | string>>;
  /** Whether it can give an array for arguments that are single values or whole ranges. */
  readonly spills?: boolean;
  /** Its value changes with the clock or the machine, so a saved one cannot be checked. */
  readonly unrepeatable?: boolean;
  /** How closely Excel's own result can be expected to agree, relatively, where Excel iterates. */
  readonly agreement?: number;
}

/** A function of its arguments' values. */
export interface PlainFunction<P extends Parameters = Parameters> extends Declaration<P> {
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
}

/** A function that evaluates its own arguments: it chooses among them, binds names, or works on references. */
export interface FormFunction extends Declaration<Parameters> {
  readonly kind: 'form';
  /** It makes draws, or in some other way differs between trials. */
  readonly draws?: boolean;
  /** It gives a figure of the run rather than of one trial. */
  readonly summarises?: boolean;
  /** It lists its cell among the outputs. */
  readonly marksOutput?: boolean;
  /** It can refer to cells that its arguments do not name. */
  readonly reachesOut?: boolean;
  /** It looks at where its arguments are, not at what they hold. */
  readonly ignoresContents?: boolean;
  evaluate(context: FormulaContext, args: readonly Expression[], call: CallExpression): Operand;
}

/** A figure of the run carries its sampling error. */
export type Figure = Estimate | Value;

export interface StatisticEnvironment {
  /** Does nothing without a message. */
  warn(message: string | undefined): void;
}

/** A function of whole samples. */
export interface StatisticFunction<P extends Parameters = Parameters> extends Declaration<P> {
  readonly kind: 'statistic';
  estimate(this: StatisticEnvironment, ...args: PlainArguments<P>): Figure | Matrix<Figure>;
}

export type FunctionDefinition = PlainFunction | FormFunction | StatisticFunction;

export function defineFunction<const P extends Parameters>(definition: Omit<PlainFunction<P>, 'kind'>): PlainFunction {
  return { kind: 'plain', ...definition } as unknown as PlainFunction;
}

export function defineForm(definition: Omit<FormFunction, 'kind'>): FormFunction {
  return { kind: 'form', ...definition };
}

export function defineStatistic<const P extends Parameters>(
  definition: Omit<StatisticFunction<P>, 'kind'>,
): StatisticFunction {
  return { kind: 'statistic', ...definition } as unknown as StatisticFunction;
}
