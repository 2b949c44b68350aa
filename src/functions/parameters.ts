import type { NumberLimits } from '../actuarial/numberLimits';
import type { Column } from '../ir/column';
import type { Term } from '../ir/varying';
import type { Sample } from '../statistics/sample';
import type { Comparable } from '../workbook/coercion';
import type { Matrix } from '../workbook/matrix';
import type { Value } from '../workbook/value';

/** The kinds before `range` take one value; given an array, the function is applied to each element. */
export type ParameterKind =
  | 'number'
  | 'uniform'
  | 'logical'
  | 'text'
  | 'word'
  | 'scalar'
  | 'value'
  | 'range'
  | 'array'
  | 'elements'
  | 'sample'
  | 'parts';

/** A number outside its limits gives `#NUM!`. */
export interface ParameterOptions extends NumberLimits {
  readonly help?: string;
  /** The number is truncated first. Where it sizes an array and is random, each size is compiled in turn. */
  readonly whole?: boolean;
  /** A logical is `#VALUE!`, as in the functions that came from the Analysis ToolPak. */
  readonly refusesLogicals?: boolean;
  /** An empty argument, as in `VLOOKUP(a,b,2,)`, is a blank rather than the default. */
  readonly emptyIsBlank?: boolean;
  /** The range takes the size of the argument at this index, as in SUMIF. */
  readonly sizedLike?: number;
}

/** `Plain` is what `call` receives for it, and `Columnar` what `columns` does. */
export interface Parameter<Plain = unknown, Columnar = unknown> extends ParameterOptions {
  readonly name: string;
  readonly kind: ParameterKind;
  readonly optional?: boolean;
  readonly fallback?: Value;
  readonly words?: readonly string[];
  /** The parameters that repeat to the end of the call. */
  readonly repeats?: readonly Parameter[];
  /** Never set; it carries the types. */
  readonly types?: [Plain, Columnar];
}

type Declare<Plain, Columnar> = (name: string, options?: ParameterOptions) => Parameter<Plain, Columnar>;

const declare =
  <Plain, Columnar>(kind: ParameterKind): Declare<Plain, Columnar> =>
  (name, options) => ({ name, kind, ...options });

export const number = declare<number, Column>('number');
export const logical = declare<boolean, Column>('logical');
export const text = declare<string, Term>('text');
/** One value of any type, uncoerced. An error is the function's result. */
export const scalar = declare<Comparable, Term>('scalar');
/** One value of any type, errors too. */
export const value = declare<Value, Term>('value');
/** A range, an array or one value. */
export const range = declare<Matrix<Value>, Matrix<Term>>('range');
/** The same, but calculated as an array even in an old-style formula, as SUMPRODUCT's arguments are. */
export const array = declare<Matrix<Value>, Matrix<Term>>('array');
/** An array whose elements are only moved about, so that random ones need no column form. */
export const elements = declare<Matrix<Term>, Matrix<Term>>('elements');
/** One cell over the trials, or the numbers of a range. */
export const sample = declare<Sample, never>('sample');
/** A row or column of simulated cells, or a block of trials by parts. */
export const parts = declare<Matrix<Sample>, never>('parts');

export const probability = (name: string, help?: string): Parameter<number, Column> =>
  number(name, { above: 0, below: 1, help });

/** Makes the function a draw: left out, this is a fresh uniform in each trial. */
export const uniform = (name = 'u'): Parameter<number, Column> => ({
  ...probability(name, 'A cumulative probability, such as a cell of DFA.COPULA. Leave it out for an independent draw.'),
  kind: 'uniform',
  optional: true,
});

/** One of some lower-case words. Case and outer spaces are ignored. */
export function word<const Word extends string>(
  name: string,
  words: readonly Word[],
  help?: string,
): Parameter<Word, Word> {
  return { name, kind: 'word', words, help };
}

export function optional<P, C>(parameter: Parameter<P, C>): Parameter<P | undefined, C | undefined>;
export function optional<P, C>(parameter: Parameter<P, C>, fallback: Value): Parameter<P, C>;
export function optional(parameter: Parameter, fallback?: Value): Parameter {
  return { ...parameter, optional: true, fallback };
}

/** One or more, received as a list. Must come last. */
export function repeated<P, C>(parameter: Parameter<P, C>): Parameter<P[], C[]> {
  return { name: parameter.name, kind: parameter.kind, help: parameter.help, repeats: [parameter] };
}

/** One or more pairs, received as a list. Must come last. */
export function repeatedPairs<P, C, Q, D>(
  first: Parameter<P, C>,
  second: Parameter<Q, D>,
): Parameter<[P, Q][], [C, D][]> {
  return { name: first.name, kind: first.kind, repeats: [first, second] };
}

const WHOLE_KINDS: ReadonlySet<ParameterKind> = new Set(['range', 'array', 'elements', 'sample', 'parts']);

export const takesOneValue = (parameter: Parameter): boolean => !WHOLE_KINDS.has(parameter.kind);

/** The parameter that the argument at `index` is for. */
export function parameterAt(parameters: readonly Parameter[], index: number): Parameter | undefined {
  const last = parameters.length - 1;
  const repeats = last < 0 ? undefined : parameters[last].repeats;
  return repeats && index >= last ? repeats[(index - last) % repeats.length] : parameters[index];
}

export function acceptsCount(parameters: readonly Parameter[], count: number): boolean {
  let least = 0;
  for (let i = 0; i < parameters.length; i++) if (!parameters[i].optional) least += parameters[i].repeats?.length ?? 1;
  const repeats = parameters.at(-1)?.repeats;
  if (count < least) return false;
  return repeats ? Math.max(0, count - parameters.length + 1) % repeats.length === 0 : count <= parameters.length;
}

/** Gathers the repeated arguments of a flat list. */
export function groupArguments(parameters: readonly Parameter[], flat: unknown[]): unknown[] {
  const last = parameters.length - 1;
  const repeats = parameters[last]?.repeats;
  if (!repeats) return flat;
  if (last === 0 && repeats.length === 1) return [flat];
  const rest = flat.slice(last);
  const grouped = repeats.length === 1 ? rest : rest.flatMap((item, i) => (i % 2 ? [] : [[item, rest[i + 1]]]));
  return [...flat.slice(0, last), grouped];
}

/** `DFA.TVAR(x, p, [tail])` */
export function signatureOf(name: string, parameters: readonly Parameter[]): string {
  const names = parameters.map((parameter) => {
    const written = parameter.repeats ? `${parameter.repeats.map((each) => each.name).join(', ')}, …` : parameter.name;
    return parameter.optional ? `[${written}]` : written;
  });
  return `${name}(${names.join(', ')})`;
}
