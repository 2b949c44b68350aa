import { numberColumn, truthColumn } from '../ir/coerceColumns';
import type { Column } from '../ir/column';
import type { Columns } from '../ir/columns';
import { type Argument, callTrialByTrial, elementsOf } from '../ir/trialByTrial';
import { isVarying, logicalTerm, numberTerm, Tag, type Term, type Varying } from '../ir/varying';
import { anyElement, Matrix } from '../workbook/matrix';
import { type CellError, cellError, type Value } from '../workbook/value';
import { callPlain, caughtError, coerceType, describeLimits, withinLimits } from './callPlain';
import type { FormulaContext } from './context';
import type { PlainFunction } from './define';
import { groupArguments, type Parameter, parameterAt } from './parameters';

export const varies = (arg: Argument): boolean => (arg instanceof Matrix ? anyElement(arg, isVarying) : isVarying(arg));

const isUnknownTerm = (term: Argument): boolean => isVarying(term) && term.number.recipe.kind === 'unknown';

/** Whether any of it stands in for what cannot be known yet. */
export const isUnknown = (arg: Argument): boolean =>
  arg instanceof Matrix ? anyElement(arg, isUnknownTerm) : isUnknownTerm(arg);

const isColumn = (x: unknown): x is Column =>
  typeof x === 'object' && x !== null && (x as Partial<Column>).recipe !== undefined;

export const termOfResult = (columns: Columns, { returns }: PlainFunction, x: Column | Term): Term =>
  !isColumn(x) ? x : returns === 'logical' ? logicalTerm(columns, x) : numberTerm(columns, x);

/** A column that always fails: as the first of `args` does in the trials where one does, and else with `error`. */
function failureAfter(columns: Columns, args: readonly unknown[], error: CellError): Column {
  return args
    .map((arg) => (isVarying(arg) ? arg.number : arg))
    .filter(isColumn)
    .reduceRight((rest, column) => columns.unlessFailed(column, rest), columns.fault(error));
}

export function columnWithinLimits(
  columns: Columns,
  name: string,
  parameter: Parameter,
  given: Column,
  later: readonly unknown[],
): Column {
  const x = parameter.whole ? columns.truncate(given) : given;
  const { min, above, max, below } = parameter;
  if ((min ?? above ?? max ?? below) === undefined) return x;
  const conditions = [
    min !== undefined && columns.not(columns.below(x, min)),
    above !== undefined && columns.below(above, x),
    max !== undefined && columns.not(columns.below(max, x)),
    below !== undefined && columns.below(x, below),
  ].filter((condition) => condition !== false);
  return columns.select(
    conditions.reduce(columns.and),
    x,
    failureAfter(columns, later, cellError('#NUM!', `${describeLimits(name, parameter)}.`)),
  );
}

/** Stands for an argument that only the plain form can coerce. */
const NO_COLUMN_FORM = Symbol('no column form');

const takesNumber = ({ kind }: Parameter): boolean => kind === 'number' || kind === 'uniform';

function coerceVarying(context: FormulaContext, parameter: Parameter, arg: Varying): unknown {
  if (parameter.kind === 'logical') return truthColumn(context.columns, arg);
  if (parameter.kind === 'word' || (parameter.refusesLogicals && arg.can(Tag.logical))) return NO_COLUMN_FORM;
  return takesNumber(parameter) ? numberColumn(context.columns, arg, context) : arg;
}

/** The arguments as a column form takes them, or the failure of the call if a fixed one will not do. */
function columnArguments(
  context: FormulaContext,
  { name, parameters }: PlainFunction,
  args: readonly Argument[],
): unknown[] | Term {
  const { columns } = context;
  const at = (i: number): Parameter => parameterAt(parameters, i)!;
  const coerced: unknown[] = [];
  const passingErrorsOn = (first: number): unknown[] => coerced.filter((_, i) => i >= first && at(i).kind !== 'value');
  try {
    for (let i = 0; i < args.length; i++) {
      const arg = args[i];
      coerced.push(
        isVarying(arg) ? coerceVarying(context, at(i), arg) : coerceType(name, at(i), arg as Argument<Value>, context),
      );
    }
    return coerced.map((arg, i) => {
      if (isColumn(arg))
        return takesNumber(at(i)) ? columnWithinLimits(columns, name, at(i), arg, passingErrorsOn(i + 1)) : arg;
      if (isVarying(args[i]) || arg === undefined) return arg;
      const fixed = withinLimits(name, at(i), arg, args[i] as Argument<Value>);
      return takesNumber(at(i)) || at(i).kind === 'logical' ? columns.of(Number(fixed)) : fixed;
    });
  } catch (thrown) {
    const error = caughtError(thrown);
    const failure = failureAfter(columns, passingErrorsOn(0), error);
    return failure.recipe.kind === 'fault' ? error : numberTerm(columns, failure);
  }
}

/** A value that the term could take, different for each `index`, by which to learn the size of a result. */
function standIn(term: Varying, index: number): Value {
  if (!term.can(Tag.number)) return term.can(Tag.text) ? (term.texts?.[0] ?? '1') : true;
  const fraction = 0.1 + 0.8 * (Math.abs(Math.sin(index + 1) * 1e4) % 1);
  const { low, high } = term.number;
  return low < fraction && fraction < high
    ? fraction
    : low > 0
      ? low + fraction * Math.min(1, high - low)
      : high - fraction;
}

function sizeOfResult(
  context: FormulaContext,
  definition: PlainFunction,
  args: readonly Argument[],
): { rows: number; columns: number } {
  if (definition.shrinks) return args[0] as Matrix<Term>;
  let count = 0;
  const fix = (term: Term): Value => (isVarying(term) ? standIn(term, count++) : term);
  const probe = callPlain(
    definition,
    args.map((arg) => (arg instanceof Matrix ? arg.map(fix) : arg === undefined ? arg : fix(arg))),
    context,
  );
  return probe instanceof Matrix ? probe : { rows: 1, columns: 1 };
}

function callArrayTrialByTrial(
  context: FormulaContext,
  definition: PlainFunction,
  args: readonly Argument[],
): Term | Matrix<Term> {
  const { rows, columns } = sizeOfResult(context, definition, args);
  const { name, returns = 'number' } = definition;
  const call = callTrialByTrial(context.columns, { name, args, returns, rows, columns });
  if (!definition.shrinks) return call.result;
  const height = context.decide(call.rows);
  if (height === 0) return call.result.values[0];
  return Matrix.build(height, context.decide(context.columns.max(call.columns, 1)), (row, column) =>
    call.result.at(row, column),
  );
}

/** The size of an array must be known to compile it, so random counts and switches are fixed, case by case. */
function decideSizes(context: FormulaContext, definition: PlainFunction, args: readonly Argument[]): Argument[] {
  return args.map((arg, i) => {
    const parameter = parameterAt(definition.parameters, i)!;
    if (!isVarying(arg)) return arg;
    if (parameter.kind === 'logical') return context.decide(truthColumn(context.columns, arg)) !== 0;
    return parameter.whole
      ? context.decide(context.columns.truncate(numberColumn(context.columns, arg, context)))
      : arg;
  });
}

/** These take a quantile of the numbers in their first argument, which one random cell is easily mistaken for. */
const OF_A_SAMPLE = /^(DFA\.EMPIRICAL|PERCENTILE|QUARTILE)(\.|$)/;

function warnOfOneCell(context: FormulaContext, name: string, [sample]: readonly Argument[]): void {
  if (elementsOf(sample).length > 1 || !varies(sample) || !OF_A_SAMPLE.test(name)) return;
  context.warn(
    `${name} of one random cell is only that cell's value in the same trial, so its level has no effect. For the cell's value in the trial that ranks there, use DFA.RESAMPLE.`,
  );
}

/** Compiles a call that has a varying argument: to its column form if it has one, or else trial by trial. */
export function callOnColumns(
  context: FormulaContext,
  definition: PlainFunction,
  given: readonly Argument[],
): Term | Matrix<Term> {
  const { name, parameters, returns = 'number' } = definition;
  const { columns } = context;
  if (given.some(isUnknown)) return numberTerm(columns, columns.unknown);
  warnOfOneCell(context, name, given);
  const args = definition.spills ? decideSizes(context, definition, given) : given;
  if (args.every((arg, i) => parameterAt(parameters, i)!.kind === 'elements' || !varies(arg))) {
    return callPlain(definition, args as Argument<Value>[], context);
  }
  const flat = columnArguments(context, definition, args);
  if (!Array.isArray(flat)) return flat;
  const grouped = flat.includes(NO_COLUMN_FORM) ? undefined : groupArguments(parameters, flat);
  const result = grouped && definition.columns?.call(context, columns, ...grouped);
  if (result !== undefined) {
    const toTerm = (x: Column | Term): Term => termOfResult(columns, definition, x);
    return result instanceof Matrix ? result.map(toTerm) : toTerm(result);
  }
  if (definition.spills) return callArrayTrialByTrial(context, definition, args);
  const bounds = grouped && definition.bounds?.(...grouped);
  return callTrialByTrial(columns, { name, args, returns, bounds }).result.values[0];
}
