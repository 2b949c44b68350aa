import { MOST_DOWNSIDE_POWER } from '../../../actuarial/capital/measures';
import { Risk } from '../../../actuarial/capital/risk';
import { downsideDeviation } from '../../../actuarial/capital/surplus';
import { isVarying } from '../../../ir/varying';
import { mean, standardDeviation } from '../../../statistics/moments';
import { probabilityAtMost, valueAtRisk } from '../../../statistics/quantiles';
import type { Tail } from '../../../statistics/ranking';
import { aligned, type Sample } from '../../../statistics/sample';
import { BAND_WIDTH, excessTailValueAtRisk, tailValueAtRisk, valueAtRiskBand } from '../../../statistics/tailMeasures';
import { heavyTailWarning, tailWarning, thinTailWarning } from '../../../statistics/tailWarning';
import { isBlank } from '../../../workbook/numberAt';
import { fail } from '../../../workbook/value';
import { coerceArgument } from '../../callPlain';
import { defineForm, type FunctionDefinition } from '../../define';
import { defineStatistic, type StatisticEnvironment } from '../../defineStatistic';
import { isGiven, termOf } from '../../forms';
import { number, optional, probability, sample, text, value, word } from '../../parameters';

export const x = sample('x', { help: 'One cell, for that cell over the trials; or a range, for the numbers in it.' });
export const part = sample('part', { help: 'One cell, or a range with one number a trial.' });
const total = sample('total', { help: 'The cell or range whose tail picks the trials.' });
const p = probability('p', 'A cumulative probability between 0 and 1.');
export const tail = optional(
  word('tail', ['upper', 'lower'], '"upper" (default) for losses, or "lower" for incomes.'),
  'upper',
);

const BAD_SIDE = optional(
  word('tail', ['upper', 'lower'], 'Its bad side: "upper" for a loss, or "lower" for an income.'),
);

/** A mean's furthest trial does no harm if it moves only the fifth digit; nor if the mean is a probability, which has no tail. */
function mayMislead({ summary: { min, max, mean: centre, count } }: Sample): boolean {
  return (max - min) / count > 1e-4 * Math.abs(centre) && !(min === 0 && max === 1);
}

function warnOfTail(environment: StatisticEnvironment, of: Sample, level: number, side: Tail): void {
  environment.warn(tailWarning(of, level, side));
}

function warnOfBand(environment: StatisticEnvironment, of: Sample, level: number, width: number): void {
  environment.warn(thinTailWarning(of, level, width * Math.min(level, 1 - level)));
}

export const statistics: FunctionDefinition[] = [
  defineForm({
    name: 'DFA.OUTPUT',
    help: 'Returns its value, and marks the cell for the report.',
    example: 'DFA.OUTPUT(2+3,"Total")',
    parameters: [
      value('value', { help: 'The calculation.' }),
      optional(text('name', { help: 'What the report calls it.' })),
      BAD_SIDE,
    ],
    marksOutput: true,
    evaluate(context, [calculation, name, side]) {
      const given = isGiven(name) ? termOf(context, name) : null;
      const word = isGiven(side) ? termOf(context, side) : null;
      if (isVarying(word)) fail('#VALUE!', 'The tail of DFA.OUTPUT must not be random. Write "upper" or "lower".');
      const bad = isBlank(word) ? undefined : (coerceArgument('DFA.OUTPUT', BAD_SIDE, word, context) as Tail);
      context.markOutput(isVarying(given) ? null : given, bad);
      return context.evaluate(calculation);
    },
  }),
  defineStatistic({
    name: 'DFA.MEAN',
    help: 'The mean.',
    example: 'DFA.MEAN({1,2,6})',
    parameters: [x],
    estimate(of) {
      if (mayMislead(of)) this.warn(heavyTailWarning(of, 'mean'));
      return mean(of);
    },
  }),
  defineStatistic({
    name: 'DFA.STDEV',
    help: 'The standard deviation, with the divisor n − 1.',
    example: 'DFA.STDEV({1,2,3})',
    parameters: [x],
    estimate(of) {
      this.warn(heavyTailWarning(of, 'spread'));
      return standardDeviation(of);
    },
  }),
  defineStatistic({
    name: 'DFA.PROB',
    help: 'The probability of being at or below a limit.',
    example: 'DFA.PROB({1,2,3,4},3)',
    parameters: [x, number('limit', { help: 'The value to compare with.' })],
    estimate(of, limit) {
      const chance = probabilityAtMost(of, limit);
      if (of.groups > 1 && of.summary.min < of.summary.max && chance.value % 1 === 0) {
        this.warn(
          'No trial lies on one side of the limit. That side may still have a probability of up to 3 over the number of trials.',
        );
      }
      return chance;
    },
  }),
  defineStatistic({
    name: 'DFA.VAR',
    help: 'Value at risk: the least value with a cumulative probability of p or more.',
    example: 'DFA.VAR({0,1,2,3,4},0.75)',
    parameters: [x, p],
    estimate(of, level) {
      this.warn(thinTailWarning(of, level));
      return valueAtRisk(of, level);
    },
  }),
  defineStatistic({
    name: 'DFA.TVAR',
    help: 'Tail value at risk: the mean of the quantiles beyond p.',
    example: 'DFA.TVAR({0,1,2,3,4},0.75)',
    parameters: [x, p, tail],
    estimate(of, level, side) {
      warnOfTail(this, of, level, side);
      return tailValueAtRisk(of, level, side)(of);
    },
  }),
  defineStatistic({
    name: 'DFA.XTVAR',
    help: 'Excess tail value at risk: TVAR less the mean.',
    example: 'DFA.XTVAR({0,1,2,3,4},0.75)',
    parameters: [x, p, tail],
    estimate(of, level, side) {
      warnOfTail(this, of, level, side);
      return excessTailValueAtRisk(of, level, side)(of);
    },
  }),
  defineStatistic({
    name: 'DFA.COTVAR',
    help: "A part's mean over the total's tail. Trials tied at the boundary share its weight equally.",
    example: 'DFA.COTVAR({1,0,2,1},{1,2,3,4},0.5)',
    parameters: [part, total, p, tail],
    estimate(ofPart, ofTotal, level, side) {
      const [each, all] = aligned([ofPart, ofTotal]);
      warnOfTail(this, all, level, side);
      return tailValueAtRisk(all, level, side)(each);
    },
  }),
  defineStatistic({
    name: 'DFA.VARBAND',
    help: "A part's mean over the trials in which the total is near its value at risk.",
    example: 'DFA.VARBAND({1,0,2,1},{1,2,3,4},0.625)',
    parameters: [
      part,
      total,
      p,
      optional(
        number('width', {
          min: 0.001,
          max: 1,
          help: "The band's probability as a share of that beyond p; 0.2 by default.",
        }),
        BAND_WIDTH,
      ),
    ],
    estimate(ofPart, ofTotal, level, width) {
      const [each, all] = aligned([ofPart, ofTotal]);
      warnOfBand(this, all, level, width);
      return valueAtRiskBand(all, level, width)(each);
    },
  }),
  defineStatistic({
    name: 'DFA.DOWNSIDE',
    help: 'The downside deviation of power N: the (N+1)th root of the mean of excess^(N+1), over the trials worse than the mean.',
    example: 'DFA.DOWNSIDE({0,1,2,3,4},0)',
    parameters: [
      x,
      number('power', {
        min: 0,
        max: MOST_DOWNSIDE_POWER,
        help: '0 for the mean downside deviation, 1 for the semideviation, and so on.',
      }),
      tail,
    ],
    estimate(of, power, side) {
      this.warn(heavyTailWarning(of, power > 0 ? 'spread' : 'mean', side));
      return downsideDeviation(new Risk(of, side), power);
    },
  }),
  defineForm({
    name: 'DFA.STDERR',
    help: 'The standard error of a simulated statistic, or of any figure calculated from statistics.',
    example: 'DFA.STDERR(DFA.MEAN({1,2,6}))',
    parameters: [value('figure', { help: 'A cell that holds a statistic, or follows from some.' })],
    summarises: true,
    unrepeatable: true,
    evaluate: (context, [figure]) => context.standardError(figure),
  }),
];
