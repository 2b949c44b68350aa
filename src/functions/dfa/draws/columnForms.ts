import { pertShapes } from '../../../actuarial/distributions/boundedFamilies';
import { findFamily } from '../../../actuarial/distributions/families';
import { type Column, constantOf } from '../../../ir/column';
import type { Columns } from '../../../ir/columns';
import type { Numeric } from '../../../ir/graph';
import { cellError } from '../../../workbook/value';
import { keyOf } from './createDistribution';
import { fixedQuantile } from './fixedQuantile';

/** A family's quantile at `u` on columns, for parameters that are within their limits but may be random. */
type ColumnForm = (c: Columns, parameters: readonly Column[], u: Column) => Column | undefined;

/** From a table, if the parameters are fixed. */
export function tabulated(c: Columns, name: string, parameters: readonly Numeric[], u: Column): Column | undefined {
  const values = parameters.map((parameter) => constantOf(c.of(parameter)));
  if (!values.every((value) => value !== undefined)) return undefined;
  const family = findFamily(name)!;
  return fixedQuantile(c, { key: keyOf(family, values), distribution: family.create(...values) }, u);
}

/** For a family whose last parameter is its scale: one table serves every scale, a random one too. */
const scaled =
  (name: string, withRandomShapes?: ColumnForm): ColumnForm =>
  (c, parameters, u) => {
    const shapes = parameters.slice(0, -1);
    const unit = tabulated(c, name, [...shapes, 1], u) ?? withRandomShapes?.(c, shapes, u);
    return unit && c.multiply(unit, parameters.at(-1)!);
  };

const located = (c: Columns, unit: Column | undefined, location: Numeric, scale: Numeric): Column | undefined =>
  unit && c.add(c.multiply(unit, scale), location);

/** −log(1 − u) */
const hazard = (c: Columns, u: Column): Column => c.negate(c.log1p(c.negate(u)));
const root = (c: Columns, x: Column, degree: Column): Column => c.power(x, c.divide(1, degree));
const odds = (c: Columns, u: Column): Column => c.divide(u, c.subtract(1, u));
const atMost = (c: Columns, a: Numeric, b: Numeric): Column => c.not(c.below(b, a));

/** e^x − 1, by its series where the subtraction would cancel. */
export function expm1(c: Columns, x: Column): Column {
  const series = c.multiply(x, c.add(c.multiply(x, c.add(c.multiply(x, 1 / 6), 0.5)), 1));
  return c.select(c.below(c.abs(x), 2e-4), series, c.subtract(c.exp(x), 1));
}

export function logVarianceOf(c: Columns, mean: Column, sd: Column): Column {
  const ratio = c.divide(sd, mean);
  return c.log1p(c.multiply(ratio, ratio));
}

function inRange(c: Columns, min: Column, max: Column, x: Column | undefined): Column | undefined {
  return x && c.require(atMost(c, min, max), x, cellError('#NUM!', 'The min must not be above the max.'));
}

function stretched(c: Columns, unit: Column | undefined, min: Column, max: Column): Column | undefined {
  const x = located(c, unit, min, c.subtract(max, min));
  return inRange(c, min, max, x && (x.high > max.low ? c.min(x, max) : x));
}

function triangular(c: Columns, [min, mode, max]: readonly Column[], u: Column): Column {
  const [width, rise, fall] = [c.subtract(max, min), c.subtract(mode, min), c.subtract(max, mode)];
  const isRising = c.below(c.multiply(u, width), rise);
  const area = c.select(isRising, c.multiply(u, rise), c.multiply(c.subtract(1, u), fall));
  const distance = c.sqrt(c.multiply(area, width));
  const x = c.select(isRising, c.add(min, distance), c.subtract(max, distance));
  const isValid = c.and(atMost(c, min, mode), atMost(c, mode, max));
  return c.require(
    isValid,
    c.min(c.max(x, min), max),
    cellError('#NUM!', 'The mode must lie from the min to the max.'),
  );
}

function pert(c: Columns, [min, mode, max]: readonly Column[], u: Column): Column | undefined {
  const [low, likeliest, high] = [min, mode, max].map(constantOf);
  if (low === undefined || likeliest === undefined || high === undefined) return undefined;
  return stretched(c, tabulated(c, 'beta', pertShapes(low, likeliest, high), u), min, max);
}

function generalisedPareto(c: Columns, [xi, scale, threshold]: readonly Column[], u: Column): Column | undefined {
  const unit =
    tabulated(c, 'generalisedpareto', [xi, 1, 0], u) ??
    c.select(xi, c.divide(expm1(c, c.multiply(xi, hazard(c, u))), xi), hazard(c, u));
  return located(c, unit, threshold, scale);
}

function wholeUniform(c: Columns, [min, max]: readonly Column[], u: Column): Column {
  const [low, high] = [c.negate(c.floor(c.negate(min))), c.floor(max)];
  const count = c.add(c.subtract(high, low), 1);
  // A u that rounding has put just past a step belongs to that step.
  const x = c.add(low, c.floor(c.multiply(c.multiply(u, count), 1 - 2 ** -50)));
  return c.require(
    atMost(c, low, high),
    x,
    cellError('#NUM!', 'There must be a whole number from the min to the max.'),
  );
}

const paretoAt = (c: Columns, exponential: Column, shape: Column): Column => expm1(c, c.divide(exponential, shape));

/** The families that need no table, or can share one. Any other is tabulated if none of its parameters is random. */
export const COLUMN_FORMS: Readonly<Record<string, ColumnForm>> = {
  normal: (c, [mean, sd], u) => located(c, c.normalQuantile(u), mean, sd),
  lognormal(c, [mean, sd], u) {
    const logVariance = logVarianceOf(c, mean, sd);
    const exponent = c.add(c.multiply(c.normalQuantile(u), c.sqrt(logVariance)), c.multiply(logVariance, -0.5));
    return c.multiply(c.exp(exponent), mean);
  },
  lognormalfromlogs: (c, [mu, sigma], u) => c.exp(c.add(c.multiply(c.normalQuantile(u), sigma), mu)),
  student: (c, [degrees, location, scale], u) =>
    located(c, tabulated(c, 'student', [degrees, 0, 1], u), location, scale),
  logistic: (c, [location, scale], u) => located(c, c.log(odds(c, u)), location, scale),
  gumbel: (c, [location, scale], u) => located(c, c.log(c.negate(c.log(u))), location, c.negate(scale)),
  gamma: scaled('gamma'),
  exponential: scaled('exponential'),
  inversegamma: scaled('inversegamma'),
  transformedgamma: scaled('transformedgamma'),
  transformedbeta: scaled('transformedbeta'),
  weibull: scaled('weibull', (c, [shape], u) => root(c, hazard(c, u), shape)),
  inverseweibull: scaled('inverseweibull', (c, [shape], u) => root(c, c.negate(c.log(u)), c.negate(shape))),
  pareto: scaled('pareto', (c, [shape], u) => paretoAt(c, hazard(c, u), shape)),
  loglogistic: scaled('loglogistic', (c, [shape], u) => root(c, odds(c, u), shape)),
  burr: scaled('burr', (c, [shape, power], u) => root(c, paretoAt(c, hazard(c, u), shape), power)),
  inverseburr: scaled('inverseburr', (c, [shape, power], u) =>
    root(c, paretoAt(c, c.negate(c.log(u)), shape), c.negate(power)),
  ),
  singlepareto: (c, [shape, minimum], u) => c.multiply(root(c, c.subtract(1, u), c.negate(shape)), minimum),
  generalisedpareto: generalisedPareto,
  uniform: (c, [min, max], u) => stretched(c, u, min, max),
  triangular,
  pert,
  scaledbeta: (c, [a, b, min, max], u) => stretched(c, tabulated(c, 'beta', [a, b], u), min, max),
  bernoulli: (c, [chance], u) => c.below(c.multiply(c.subtract(1, chance), 1 + 2 ** -50), u),
  wholeuniform: wholeUniform,
};
