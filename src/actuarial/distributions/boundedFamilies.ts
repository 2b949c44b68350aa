import { betaDensity } from '../../numerics/special/densities';
import { betaTails } from '../../numerics/special/incompleteBeta';
import { DomainError } from '../../statistics/domainError';
import { constant, totalWeight, weightedValues } from './discrete';
import { Distribution } from './distribution';
import { defineFamily, type Family, list, MAX, MIN, positive, real, requireRange, requireThat } from './family';
import { unitOdds } from './powerLaws';
import { ofSegments, trapezium } from './segments';

/** The families that lie between two ends, and those given point by point. */

function betaOf(a: number, b: number, min: number, max: number): Distribution {
  requireRange(min, max);
  if (min === max) return constant(min);
  const width = max - min;
  return new Distribution({
    low: min,
    high: max,
    density: (x) => betaDensity((x - min) / width, a, b, (max - x) / width) / width,
    tails: (x) => betaTails((x - min) / width, a, b, (max - x) / width),
    quantile: (p, q) => min + width / (1 + 1 / unitOdds(a, b).quantile(p, q)),
    mean: () => min + (width * a) / (a + b),
    variance: () => ((width / (a + b)) ** 2 * a * b) / (a + b + 1),
  });
}

function requireMode(min: number, mode: number, max: number): void {
  requireRange(min, max);
  if (mode < min || mode > max) throw new DomainError(`The mode, ${mode}, must lie from the min to the max.`);
}

/** The two shapes of the beta distribution that a PERT is. */
export function pertShapes(min: number, mode: number, max: number): [number, number] {
  requireMode(min, mode, max);
  const share = min === max ? 0.5 : (mode - min) / (max - min);
  return [1 + 4 * share, 5 - 4 * share];
}

function requireAscending(values: readonly number[], message: string): void {
  const fall = values.findIndex((value, i) => i > 0 && value < values[i - 1]);
  if (fall >= 0) throw new DomainError(`${message}, but ${values[fall]} comes after ${values[fall - 1]}.`);
}

function edgesOf(min: number, max: number, values: readonly number[]): number[] {
  const edges = [min, ...values, max];
  requireAscending(edges, 'The values must ascend from the min to the max');
  return edges;
}

const ofFlatSegments = (edges: readonly number[], masses: readonly number[]): Distribution =>
  ofSegments(masses.map((mass, i) => ({ left: edges[i], right: edges[i + 1], mass, tilt: 1 })));

function piecewiseDensity(min: number, max: number, values: readonly number[], given: readonly number[]): Distribution {
  const edges = edgesOf(min, max, values);
  totalWeight(given);
  if (min === max) return constant(min);
  const heights = [0, ...given, 0];
  return ofSegments(edges.slice(1).map((right, i) => trapezium(edges[i], right, heights[i], heights[i + 1])));
}

const ALPHA = positive('alpha', 2, 'The first shape, which draws the variable towards its greatest value.');
const BETA = positive('beta', 5, 'The second shape, which draws it towards its least.');
const MODE = real('mode', 30, 'The most likely value.');
const VALUES = list('values', [20, 50], 'Ascending values from the min to the max.');

export const boundedFamilies: readonly Family[] = [
  defineFamily({
    name: 'uniform',
    title: 'Uniform',
    description: 'a continuous uniform distribution',
    parameters: [MIN, MAX],
    create(min, max) {
      requireRange(min, max);
      return min === max ? constant(min) : ofFlatSegments([min, max], [1]);
    },
    fromMeanAndCv: (mean, cv) => [mean * (1 - Math.sqrt(3) * cv), mean * (1 + Math.sqrt(3) * cv)],
  }),
  defineFamily({
    name: 'triangular',
    title: 'Triangular',
    description: 'a triangular distribution',
    parameters: [MIN, MODE, MAX],
    create(min, mode, max) {
      requireMode(min, mode, max);
      return piecewiseDensity(min, max, [mode], [1]);
    },
  }),
  defineFamily({
    name: 'pert',
    title: 'PERT',
    description: 'a PERT distribution: a beta whose mean is (min + 4 × mode + max) / 6',
    parameters: [MIN, MODE, MAX],
    create: (min, mode, max) => betaOf(...pertShapes(min, mode, max), min, max),
  }),
  defineFamily({
    name: 'beta',
    title: 'Beta',
    description: 'a beta distribution from 0 to 1',
    parameters: [ALPHA, BETA],
    create: (a, b) => betaOf(a, b, 0, 1),
    fromMeanAndCv(mean, cv) {
      const sum = (1 - mean) / (mean * cv * cv) - 1;
      requireThat(sum > 0, 'A beta distribution has a mean below 1 and a variance below mean × (1 − mean).');
      return [mean * sum, (1 - mean) * sum];
    },
  }),
  defineFamily({
    name: 'scaledbeta',
    title: 'Beta with bounds',
    description: 'a beta distribution from a min to a max',
    parameters: [ALPHA, BETA, MIN, MAX],
    create: betaOf,
  }),
  defineFamily({
    name: 'discrete',
    title: 'Discrete',
    description: 'a list of values with weights',
    parameters: [
      list('values', [0, 50, 100], 'The values, in any order.'),
      list('weights', [0.7, 0.2, 0.1], 'The relative weight of each value.'),
    ],
    create: weightedValues,
  }),
  defineFamily({
    name: 'empirical',
    title: 'Empirical',
    description: 'a sample, each of whose values is equally likely',
    parameters: [list('values', [10, 20, 20, 70], 'The sample, in any order.')],
    create: (values) => weightedValues(values, new Array(values.length).fill(1)),
  }),
  defineFamily({
    name: 'piecewisecdf',
    title: 'Piecewise-linear CDF',
    description: 'a distribution whose CDF runs in straight lines from (min, 0) through some points to (max, 1)',
    parameters: [MIN, MAX, VALUES, list('probabilities', [0.3, 0.9], 'The cumulative probability at each value.')],
    create(min, max, values, probabilities) {
      const levels = [0, ...probabilities, 1];
      requireAscending(levels, 'The cumulative probabilities must ascend from 0 to 1');
      const masses = levels.slice(1).map((level, i) => level - levels[i]);
      return ofFlatSegments(edgesOf(min, max, values), masses);
    },
  }),
  defineFamily({
    name: 'piecewisedensity',
    title: 'Piecewise-linear density',
    description: 'a distribution whose density runs in straight lines from (min, 0) through some points to (max, 0)',
    parameters: [MIN, MAX, VALUES, list('heights', [3, 1], 'The relative height of the density at each value.')],
    create: piecewiseDensity,
  }),
  defineFamily({
    name: 'binned',
    title: 'Histogram',
    description: 'a histogram of bins of equal width, uniform within each',
    parameters: [MIN, MAX, list('weights', [2, 5, 3], 'The relative weight of each bin.')],
    create(min, max, weights) {
      requireRange(min, max);
      const lefts = weights.map((_, i) => min + ((max - min) * i) / weights.length);
      return ofFlatSegments([...lefts, max], weights);
    },
  }),
];
