import { normalCdf, normalQuantile } from '../../../numerics/normal';
import { betaOddsTails } from '../../../numerics/special/incompleteBeta';
import { gammaTails } from '../../../numerics/special/incompleteGamma';
import { studentCdf, studentQuantile } from '../../../numerics/special/student';
import { sum } from '../../../numerics/vector';
import { fail } from '../../../workbook/value';
import { defineFunction, type FunctionDefinition, type PlainFunction } from '../../define';
import { array, number, optional, probability, range } from '../../parameters';
import { meanOf } from './aggregates';
import { quotient, varianceOf } from './moments';
import { numbersIn } from './numbersIn';
import { pairsIn } from './pairs';

interface Difference {
  readonly mean: number;
  readonly variance: number;
  readonly degrees: number;
}

function paired(xs: number[], ys: number[]): Difference {
  const differences = xs.map((x, i) => x - ys[i]);
  return { mean: meanOf(differences), variance: varianceOf(differences) / xs.length, degrees: xs.length - 1 };
}

function pooled(xs: number[], ys: number[]): Difference {
  const degrees = xs.length + ys.length - 2;
  const variance = quotient(xs.length * varianceOf(xs, 0) + ys.length * varianceOf(ys, 0), degrees);
  return { mean: meanOf(xs) - meanOf(ys), variance: variance * (1 / xs.length + 1 / ys.length), degrees };
}

/** Welch (1947). */
function unequal(xs: number[], ys: number[]): Difference {
  const [a, b] = [varianceOf(xs) / xs.length, varianceOf(ys) / ys.length];
  const degrees = quotient((a + b) ** 2, (a * a) / (xs.length - 1) + (b * b) / (ys.length - 1));
  return { mean: meanOf(xs) - meanOf(ys), variance: a + b, degrees };
}

function confidence(names: string[], quantile: (p: number, size: number) => number): PlainFunction {
  return defineFunction({
    name: names[0],
    aliases: names.slice(1),
    parameters: [probability('alpha'), number('standard_dev', { above: 0 }), number('size', { min: 1, whole: true })],
    call: (alpha, sd, size) => (-quantile(alpha / 2, size) * sd) / Math.sqrt(size),
  });
}

const twoArrays = [array('array1'), array('array2')] as const;
/** How far from 1 the probabilities given to PROB may add. */
const PROBABILITY_SLACK = 1e-7;

export const inference: FunctionDefinition[] = [
  confidence(['CONFIDENCE.NORM', 'CONFIDENCE'], normalQuantile),
  confidence(['CONFIDENCE.T'], (p, size) => (size === 1 ? fail('#DIV/0!') : studentQuantile(p, size - 1))),
  defineFunction({
    name: 'Z.TEST',
    aliases: ['ZTEST'],
    parameters: [range('array'), number('x'), optional(number('sigma', { above: 0 }))],
    call(sample, x, sigma) {
      const xs = numbersIn([sample], this);
      if (xs.length === 0) fail('#N/A');
      return normalCdf(quotient(x - meanOf(xs), (sigma ?? Math.sqrt(varianceOf(xs))) / Math.sqrt(xs.length)));
    },
  }),
  defineFunction({
    name: 'T.TEST',
    aliases: ['TTEST'],
    parameters: [
      ...twoArrays,
      number('tails', { min: 1, max: 2, whole: true }),
      number('type', { min: 1, max: 3, whole: true }),
    ],
    call(first, second, tails, type) {
      const [xs, ys] = type === 1 ? pairsIn(first, second) : [numbersIn([first], this), numbersIn([second], this)];
      const { mean, variance, degrees } = [paired, pooled, unequal][type - 1](xs, ys);
      return tails * studentCdf(-Math.abs(quotient(mean, Math.sqrt(variance))), degrees);
    },
  }),
  defineFunction({
    name: 'F.TEST',
    aliases: ['FTEST'],
    parameters: twoArrays,
    call(...arrays) {
      const samples = arrays.map((each) => numbersIn([each], this));
      const [a, b] = samples.map((xs) => (xs.length - 1) / 2);
      const [first, second] = samples.map((xs) => varianceOf(xs) || fail('#DIV/0!'));
      const { lower, upper } = betaOddsTails((first * a) / (second * b), a, b);
      return 2 * Math.min(lower, upper);
    },
  }),
  defineFunction({
    name: 'CHISQ.TEST',
    aliases: ['CHITEST'],
    parameters: [array('actual_range'), array('expected_range')],
    call(actual, expected) {
      const [seen, due] = pairsIn(actual, expected);
      const { rows, columns } = actual;
      if (rows * columns === 1) fail('#N/A');
      if (seen.length === 0) fail('#DIV/0!');
      const statistic = sum(seen.map((x, i) => quotient((x - due[i]) ** 2, due[i])));
      return statistic < 0
        ? NaN
        : gammaTails(statistic / 2, (Math.max(rows - 1, 1) * Math.max(columns - 1, 1)) / 2).upper;
    },
  }),
  defineFunction({
    name: 'PROB',
    parameters: [array('x_range'), array('prob_range'), number('lower_limit'), optional(number('upper_limit'))],
    call(outcomes, probabilities, lower, upper = lower) {
      const [xs, ps] = pairsIn(outcomes, probabilities);
      if (xs.length === 0) fail('#DIV/0!');
      if (ps.some((p) => p < 0 || p > 1) || Math.abs(sum(ps) - 1) > PROBABILITY_SLACK) {
        fail('#NUM!', 'The probabilities of PROB must lie from 0 to 1, and add to 1.');
      }
      return sum(ps.filter((_, i) => xs[i] >= lower && xs[i] <= upper));
    },
  }),
];
