import { Estimate } from '../../../statistics/estimate';
import { shape } from '../../../statistics/moments';
import { valueAtRisk } from '../../../statistics/quantiles';
import type { Sample } from '../../../statistics/sample';
import { heavyTailWarning, thinTailWarning } from '../../../statistics/tailWarning';
import { fail } from '../../../workbook/value';
import type { FunctionDefinition } from '../../define';
import { defineStatistic } from '../../defineStatistic';
import { number, sample } from '../../parameters';

/** The figures that @RISK's statistics need and no `DFA.*` function gives. No formula can spell their names. */
export const SampleFigure = {
  percentile: 'sample percentile',
  skewness: 'sample skewness',
  kurtosis: 'sample kurtosis',
  mode: 'sample mode',
} as const;

const x = sample('source');

function mostFrequent({ values }: Sample): number | undefined {
  const sorted = values.filter(Number.isFinite).sort();
  let [best, longest] = [sorted[0], 1];
  for (let start = 0, end = 1; start < sorted.length; start = end++) {
    while (sorted[end] === sorted[start]) end++;
    if (end - start > longest) [best, longest] = [sorted[start], end - start];
  }
  // A continuous variable repeats a value now and then by chance.
  return longest > 2 + sorted.length * 1e-6 ? best : undefined;
}

export const sampleFigures: readonly FunctionDefinition[] = [
  defineStatistic({
    name: SampleFigure.percentile,
    parameters: [x, number('p', { min: 0, max: 1 })],
    estimate(of, p) {
      if (p % 1 !== 0) this.warn(thinTailWarning(of, p));
      const quantile = valueAtRisk(of, p);
      // The least and greatest trials estimate nothing, and so have no standard error.
      return p % 1 === 0 && of.groups > 1
        ? new Estimate(quantile.value, () => quantile.deviations.map(() => NaN))
        : quantile;
    },
  }),
  defineStatistic({
    name: SampleFigure.skewness,
    parameters: [x],
    estimate(of) {
      this.warn(heavyTailWarning(of, 'spread'));
      return shape(of).skewness;
    },
  }),
  defineStatistic({
    name: SampleFigure.kurtosis,
    parameters: [x],
    estimate(of) {
      this.warn(heavyTailWarning(of, 'spread'));
      return Estimate.sum([shape(of).excessKurtosis, new Estimate(3)]);
    },
  }),
  defineStatistic({
    name: SampleFigure.mode,
    parameters: [x],
    estimate(of) {
      const mode = mostFrequent(of);
      if (mode !== undefined) return mode;
      const message = 'RiskMode is the most frequent value, and this cell repeats none. Use a percentile instead.';
      this.warn(message);
      return fail('#N/A', message);
    },
  }),
];
