import type { Distribution } from '../../../actuarial/distributions/distribution';
import { FAMILIES } from '../../../actuarial/distributions/families';
import {
  excessKurtosisOf,
  limitedMoment,
  meanOf,
  skewnessOf,
  varianceOf,
} from '../../../actuarial/distributions/moments';
import { numberColumn } from '../../../ir/coerceColumns';
import type { Column } from '../../../ir/column';
import { isVarying, numberTerm, Tag, type Term } from '../../../ir/varying';
import type { CallEnvironment } from '../../../workbook/coercion';
import { Matrix } from '../../../workbook/matrix';
import { fail, type Value } from '../../../workbook/value';
import { varies } from '../../callOnColumns';
import type { FormulaContext } from '../../context';
import { defineForm, defineFunction, type FunctionDefinition } from '../../define';
import { isGiven, matrixOf, termOf } from '../../forms';
import { warnOfBlank } from '../../numbersAsText';
import { array, number, probability, repeated, text, word } from '../../parameters';
import { drawNameOf } from './createDistribution';
import { warnOfInfiniteMean } from './draws';
import { fixedQuantile } from './fixedQuantile';
import { familyNamed, readVariable, type Resolved, resolveVariable, type Variable } from './readVariable';
import { NORMAL_FAMILIES, truncatedNormal } from './truncatedNormals';

/** The functions that take a family by its name, since Excel shows a function only the value of a nested draw. */

export const FAMILY = text('family', { help: 'The name of a draw without "DFA.", such as "gamma".' });
export const PARAMETERS = repeated(
  array('parameters', {
    help: 'The parameters of that draw, singly or in one range; then, if wanted, "min", "max" or "shift", each with a number, or "splice" with a threshold, a probability and another family.',
  }),
);
const X = number('x', { help: 'A value of the variable.' });
const LIMIT = number('limit', { help: 'The most that counts of the variable.' });

const resolve = (environment: CallEnvironment, name: string, args: readonly Matrix<Value>[]): Resolved =>
  resolveVariable(readVariable(name, args), environment);

/** x − shift, or the point of a discrete variable that the subtraction's rounding just missed. */
function unshifted({ distribution, shift }: Resolved, x: number): number {
  if (shift === 0 || !(distribution.law.points ?? distribution.law.breaks)) return x - shift;
  const rounding = 2 * Number.EPSILON * (Math.abs(x) + Math.abs(shift));
  const { lower, upper } = distribution.tails(x - shift + rounding);
  const point = distribution.quantile(lower, upper);
  return Math.abs(point - (x - shift)) <= rounding ? point : x - shift;
}

function defineAtValue(
  about: { name: string; help: string },
  at: (distribution: Distribution, x: number) => number,
): FunctionDefinition {
  return defineFunction({
    ...about,
    example: `${about.name}(30,"gamma",2,10)`,
    parameters: [X, FAMILY, PARAMETERS],
    call(x, name, args) {
      const variable = resolve(this, name, args);
      return at(variable.distribution, unshifted(variable, x));
    },
  });
}

function unshiftedOnColumns(context: FormulaContext, variable: Variable, u: Column): Column | undefined {
  const { columns: c } = context;
  const { family, args, splices } = variable;
  const columnOf = (term: unknown): Column => numberColumn(c, term as Term, context);
  const drawAt = (p: Column): Column => columnOf(context.call(drawNameOf(family), ...args, numberTerm(c, p)));
  const bounds = [variable.min, variable.max];
  if (splices.length === 0 && bounds.every((bound) => bound === undefined)) return drawAt(u);
  const spliceTerms = splices.flatMap((each) => [each.threshold, each.probability, ...each.args]);
  if (![...args, ...spliceTerms, ...bounds].some(varies)) {
    const { distribution, key } = resolveVariable({ ...variable, shift: 0 } as Variable<Value>, context);
    warnOfInfiniteMean(context, (splices.at(-1) ?? variable).family, distribution);
    return fixedQuantile(c, { key: key(), distribution }, u);
  }
  const standardise = NORMAL_FAMILIES[family.name];
  // A bound that is blank in some trials is no bound in those.
  const isNumeric = bounds.every((bound) => !isVarying(bound) || bound.isAlways(Tag.number));
  if (!standardise || splices.length > 0 || !isNumeric) return undefined;
  const [min, max] = bounds.map((bound) => (bound === undefined ? undefined : columnOf(bound)));
  return truncatedNormal(c, { standardise, parameters: args.map(columnOf), min, max, drawAt }, u);
}

/** A blank within a range is an error, so a blank parameter is the first blank cell that stands alone. */
function warnOfBlankParameter(
  context: FormulaContext,
  { family, args }: Variable,
  given: readonly (Matrix<Term> | undefined)[],
): void {
  const parameter = family.parameters[args.indexOf(null)];
  const blank = parameter && given.find((arg) => arg?.values.length === 1 && arg.values[0] === null)?.corner;
  if (blank) warnOfBlank(context, blank, parameter.name, drawNameOf(family));
}

const MOMENTS = {
  mean: ({ distribution, shift }) => meanOf(distribution) + shift,
  variance: ({ distribution }) => varianceOf(distribution),
  sd: ({ distribution }) => Math.sqrt(varianceOf(distribution)),
  cv: ({ distribution, shift }) => Math.sqrt(varianceOf(distribution)) / (meanOf(distribution) + shift),
  skewness: ({ distribution }) => skewnessOf(distribution),
  'excess kurtosis': ({ distribution }) => excessKurtosisOf(distribution),
} satisfies Record<string, (variable: Resolved) => number>;

export const familyFunctions: FunctionDefinition[] = [
  defineForm({
    name: 'DFA.DRAW',
    help: 'A draw from a named family, which may be truncated, shifted or spliced. For a given u, use DFA.QUANTILE.',
    example: 'DFA.DRAW("normal",50,20,"min",40,"max",70,"shift",-5)',
    parameters: [FAMILY, PARAMETERS],
    draws: true,
    evaluate: (context, [family, ...args]) =>
      context.call(
        'DFA.QUANTILE',
        numberTerm(context.columns, context.uniform()),
        termOf(context, family),
        ...args.map((arg) => (isGiven(arg) ? matrixOf(context, arg) : undefined)),
      ),
  }),
  defineFunction({
    name: 'DFA.QUANTILE',
    help: 'The least x with F(x) ≥ p, for a named family. With a cell of DFA.COPULA as p, it is a dependent draw.',
    example: 'DFA.QUANTILE(0.99,"gamma",2,10)',
    parameters: [probability('p', 'A cumulative probability.'), FAMILY, PARAMETERS],
    call(p, name, args) {
      const { distribution, shift } = resolve(this, name, args);
      return distribution.quantile(p) + shift;
    },
    columns(c, p, name, args) {
      if (isVarying(name)) return undefined;
      const variable = readVariable(name, args);
      warnOfBlankParameter(this as FormulaContext, variable, args);
      const x = unshiftedOnColumns(this as FormulaContext, variable, p);
      return x && c.add(x, numberColumn(c, variable.shift ?? 0, this));
    },
  }),
  defineAtValue({ name: 'DFA.CDF', help: 'P(X ≤ x) for a named family.' }, (distribution, x) => distribution.cdf(x)),
  defineAtValue(
    { name: 'DFA.SURVIVAL', help: 'P(X > x) for a named family, accurate far into the tail.' },
    (distribution, x) => distribution.tails(x).upper,
  ),
  defineAtValue(
    { name: 'DFA.DENSITY', help: 'The density of a named family; for a discrete one, the probability of exactly x.' },
    (distribution, x) => distribution.density(x),
  ),
  defineFunction({
    name: 'DFA.MOMENT',
    help: 'The exact mean, variance, sd, cv, skewness or excess kurtosis of a named family.',
    example: 'DFA.MOMENT("sd","gamma",2,10)',
    parameters: [
      word(
        'measure',
        Object.keys(MOMENTS) as (keyof typeof MOMENTS)[],
        '"mean", "variance", "sd", "cv", "skewness" or "excess kurtosis".',
      ),
      FAMILY,
      PARAMETERS,
    ],
    call(measure, name, args) {
      return MOMENTS[measure](resolve(this, name, args));
    },
  }),
  defineFunction({
    name: 'DFA.LIMITEDMEAN',
    help: 'The limited expected value of a named family: the mean of the lesser of X and a limit.',
    example: 'DFA.LIMITEDMEAN(5000,"pareto",3,1000)',
    parameters: [LIMIT, FAMILY, PARAMETERS],
    call(limit, name, args) {
      const { distribution, shift } = resolve(this, name, args);
      return limitedMoment(distribution, limit, 1, shift);
    },
  }),
  defineFunction({
    name: 'DFA.LIMITEDMOMENT',
    help: 'The mean of a power of the lesser of X and a limit, for a named family.',
    example: 'DFA.LIMITEDMOMENT(5000,2,"pareto",3,1000)',
    parameters: [
      LIMIT,
      number('order', { min: 1, max: 4, whole: true, help: 'The power, from 1 to 4.' }),
      FAMILY,
      PARAMETERS,
    ],
    call(limit, order, name, args) {
      const { distribution, shift } = resolve(this, name, args);
      return limitedMoment(distribution, limit, order, shift);
    },
  }),
  defineFunction({
    name: 'DFA.PARAMETERS',
    help: 'A row of the parameters that give a named family a mean and a coefficient of variation.',
    example: 'DFA.PARAMETERS("gamma",100,0.5)',
    parameters: [
      FAMILY,
      number('mean', { above: 0, help: 'The mean.' }),
      number('cv', { above: 0, help: 'The standard deviation over the mean.' }),
    ],
    spills: true,
    call(name, mean, cv) {
      const family = familyNamed(name);
      if (family.fromMeanAndCv) return Matrix.row(family.fromMeanAndCv(mean, cv));
      const names = FAMILIES.filter((each) => each.fromMeanAndCv).map((each) => each.name);
      return fail('#VALUE!', `A mean and a cv do not fix "${family.name}". They fix ${names.sort().join(', ')}.`);
    },
  }),
];
