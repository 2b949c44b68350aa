import type { Distribution } from '../../../actuarial/distributions/distribution';
import { FAMILIES, findFamily } from '../../../actuarial/distributions/families';
import { type Family, isList } from '../../../actuarial/distributions/family';
import { spliced } from '../../../actuarial/distributions/spliced';
import { truncated } from '../../../actuarial/distributions/truncated';
import type { Term } from '../../../ir/varying';
import type { CallEnvironment } from '../../../workbook/coercion';
import type { Matrix } from '../../../workbook/matrix';
import { failAt, isBlank, placeOf } from '../../../workbook/numberAt';
import { fail, isError, type Value } from '../../../workbook/value';
import { coerceArgument } from '../../callPlain';
import { number, type Parameter } from '../../parameters';
import { createDistribution, drawNameOf, type Given, keyOf, parametersOf } from './createDistribution';

interface Member<T> {
  readonly family: Family;
  readonly args: readonly (T | Matrix<T>)[];
}

/** What follows a family's name in DFA.CDF and its kind: parameters, any splices, a truncation and a shift. */
export interface Variable<T = Term> extends Member<T> {
  readonly splices: readonly (Member<T> & { readonly threshold: T; readonly probability: T })[];
  readonly min?: T;
  readonly max?: T;
  readonly shift?: T;
}

export function familyNamed(name: unknown): Family {
  if (isError(name)) fail(name);
  const family = typeof name === 'string' ? findFamily(name) : undefined;
  if (family) return family;
  const names = FAMILIES.map((each) => each.name).sort();
  return fail(
    '#VALUE!',
    `The family must be one of ${names.join(', ')}${typeof name === 'string' ? `, but is "${name}"` : ''}.`,
  );
}

const WORDS = ['min', 'max', 'shift', 'splice'] as const;
const wordOf = (term: unknown): (typeof WORDS)[number] | undefined =>
  typeof term === 'string' ? WORDS.find((word) => word === term.trim().toLowerCase()) : undefined;

const signatureOf = ({ name, parameters }: Family): string =>
  `"${name}" takes ${parameters.map((parameter) => parameter.name).join(', ')}`;

/** Single values may come one to an argument or several to a range. A list is a whole argument. */
export function readVariable<T extends Term>(name: unknown, args: readonly (Matrix<T> | undefined)[]): Variable<T> {
  let [arg, element] = [0, 0];
  function next(): T {
    const values = args[arg]?.values ?? [];
    const value = values[element++] ?? (null as T);
    if (element >= values.length) [arg, element] = [arg + 1, 0];
    return value;
  }
  function required(missing: () => string): T {
    const [source, index] = [args[arg], element];
    const value = next();
    if (isError(value)) fail(value);
    if (!source || wordOf(value)) fail('#VALUE!', `An argument is missing: ${missing()}.`);
    if (isBlank(value) && source.values.length > 1) {
      failAt(source, index, '#VALUE!', `A parameter is blank at ${placeOf(source, index)}: ${missing()}.`);
    }
    return value;
  }
  function member(family: Family): Member<T> {
    const wholeArgument = (): Matrix<T> =>
      (element === 0 && args[arg++]) ||
      fail('#VALUE!', `Each list must be an argument of its own: ${signatureOf(family)}.`);
    return {
      family,
      args: family.parameters.map((each) => (isList(each) ? wholeArgument() : required(() => signatureOf(family)))),
    };
  }
  const first = member(familyNamed(name));
  const splices: Variable<T>['splices'][number][] = [];
  const options: { min?: T; max?: T; shift?: T } = {};
  while (arg < args.length) {
    const term = next();
    if (isBlank(term)) continue;
    if (isError(term)) fail(term);
    const word =
      wordOf(term) ??
      fail(
        '#VALUE!',
        `${signatureOf((splices.at(-1) ?? first).family)}, and then only "min", "max", "shift" or "splice".`,
      );
    if (word === 'splice') {
      const part = (): T => required(() => '"splice" takes a threshold, a probability, a family and its parameters');
      splices.push({ threshold: part(), probability: part(), ...member(familyNamed(part())) });
    } else {
      if (word in options || arg >= args.length) fail('#VALUE!', `"${word}" must come once, with a number after it.`);
      const value = next();
      options[word] = isBlank(value) ? undefined : value;
    }
  }
  return { ...first, splices, ...options };
}

/** A variable is its `distribution` plus its `shift`. */
export interface Resolved {
  readonly distribution: Distribution;
  readonly shift: number;
  /** Equal for equal distributions. */
  key(): string;
}

const SPLICE_PROBABILITY = number('probability', { min: 0, max: 1 });

/** Checks the values of a variable that has none that is random, and builds it. */
export function resolveVariable(variable: Variable<Value>, environment: CallEnvironment): Resolved {
  const read = (parameter: Parameter, value: Value): number =>
    coerceArgument('"splice"', parameter, value, environment) as number;
  const [min, max, shift] = (['min', 'max', 'shift'] as const).map((word) =>
    variable[word] === undefined ? undefined : read(number(word), variable[word]),
  );
  const members = [variable, ...variable.splices];
  const given = members.map(({ family, args }) =>
    args.map((arg, i) => coerceArgument(drawNameOf(family), parametersOf(family)[i], arg, environment) as Given),
  );
  const [body, ...tails] = members.map(({ family }, i) => createDistribution(family, given[i], environment));
  const joins = variable.splices.map(({ threshold, probability }): [number, number] => [
    read(number('threshold'), threshold),
    read(SPLICE_PROBABILITY, probability),
  ]);
  const whole = tails.reduce((sofar, tail, i) => spliced(sofar, ...joins[i], tail), body);
  return {
    distribution: truncated(whole, min, max),
    shift: shift ?? 0,
    key: () => `${members.map(({ family }, i) => keyOf(family, given[i]))} ${joins} ${min} ${max}`,
  };
}
