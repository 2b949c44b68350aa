import type { Argument } from '../ir/trialByTrial';
import type { Term } from '../ir/varying';
import { DomainError } from '../statistics/domainError';
import { type CallEnvironment, numberToText, toLogical, toNumber, toText } from '../workbook/coercion';
import { Matrix } from '../workbook/matrix';
import { type CellError, cellError, fail, isError, LONGEST_TEXT, type Value } from '../workbook/value';
import type { PlainFunction } from './define';
import { groupArguments, type Parameter, parameterAt } from './parameters';

/** `sd of DFA.NORMAL must be at least 0` */
export function describeLimits(name: string, parameter: Parameter): string {
  const { min, above, max, below } = parameter;
  const limits = Object.entries({ 'at least': min, above, 'at most': max, below }).filter(
    ([, limit]) => limit !== undefined,
  );
  return `The argument ${parameter.name} of ${name} must be ${limits.map((limit) => limit.join(' ')).join(' and ')}`;
}

function orFail<T>(value: T | CellError): T {
  return isError(value) ? fail(value) : value;
}

function coerceNumber(parameter: Parameter, value: Value, environment: CallEnvironment): number {
  if (parameter.refusesLogicals && typeof value === 'boolean') fail('#VALUE!');
  return typeof value === 'number' ? value : orFail(toNumber(value, environment));
}

/** A coerced argument, truncated if it is to be whole. Throws `#NUM!` if it is a number outside its limits. */
export function withinLimits(name: string, parameter: Parameter, coerced: unknown, given: Argument<Value>): unknown {
  if (typeof coerced !== 'number' || (parameter.kind !== 'number' && parameter.kind !== 'uniform')) return coerced;
  const x = parameter.whole ? Math.trunc(coerced) + 0 : coerced;
  const { min = -Infinity, above = -Infinity, max = Infinity, below = Infinity } = parameter;
  if (x >= min && x > above && x <= max && x < below) return x;
  return fail(
    '#NUM!',
    `${describeLimits(name, parameter)}, but is ${given === null ? 'blank' : numberToText(coerced)}.`,
  );
}

function coerceWord(name: string, { name: parameter, words = [] }: Parameter, value: Value): string {
  const given = orFail(toText(value)).trim().toLowerCase();
  if (words.includes(given)) return given;
  const choices = words.map((each) => `"${each}"`).join(', ');
  return fail('#VALUE!', `The argument ${parameter} of ${name} must be one of ${choices}, but is "${given}".`);
}

/** One argument as the type that its parameter wants. Throws the Excel error if it will not do. */
export function coerceType(
  name: string,
  parameter: Parameter,
  given: Argument<Value>,
  environment: CallEnvironment,
): unknown {
  const value = given === undefined ? parameter.fallback : given;
  if (value === undefined || value instanceof Matrix) return value;
  switch (parameter.kind) {
    case 'number':
    case 'uniform':
      return coerceNumber(parameter, value, environment);
    case 'logical':
      return orFail(toLogical(value));
    case 'text':
      return orFail(toText(value));
    case 'word':
      return coerceWord(name, parameter, value ?? parameter.fallback ?? null);
    case 'scalar':
      return orFail(value);
    default:
      return value;
  }
}

/** The same, and within the parameter's limits. */
export function coerceArgument(
  name: string,
  parameter: Parameter,
  given: Argument<Value>,
  environment: CallEnvironment,
): unknown {
  return withinLimits(name, parameter, coerceType(name, parameter, given, environment), given);
}

/** The Excel error that a function threw. Anything else is thrown on. */
export function caughtError(thrown: unknown): CellError {
  if (thrown instanceof DomainError) return cellError('#NUM!', thrown.message);
  if (isError(thrown)) return thrown;
  throw thrown;
}

function asCellContent(term: Term): Term {
  if (typeof term === 'number') return Number.isFinite(term) ? term + 0 : cellError('#NUM!');
  return typeof term === 'string' && term.length > LONGEST_TEXT ? cellError('#VALUE!') : term;
}

/** Runs a function's plain form on arguments that are each one value or a whole range, as their parameters say. */
export function callPlain(
  definition: PlainFunction,
  args: readonly Argument<Value>[],
  environment: CallEnvironment,
): Term | Matrix<Term> {
  const { name, parameters } = definition;
  try {
    // Excel coerces every argument before it checks the limits of any.
    const coerced = args.map((arg, i) => coerceType(name, parameterAt(parameters, i)!, arg, environment));
    for (let i = 0; i < args.length; i++)
      coerced[i] = withinLimits(name, parameterAt(parameters, i)!, coerced[i], args[i]);
    const result = definition.call.apply(environment, groupArguments(parameters, coerced));
    if (!(result instanceof Matrix)) return asCellContent(result);
    return result.values.length === 0
      ? cellError('#CALC!')
      : new Matrix(result.rows, result.columns, result.values.map(asCellContent));
  } catch (thrown) {
    return caughtError(thrown);
  }
}
