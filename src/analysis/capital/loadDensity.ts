import { format as formatNumber } from 'numfmt';
import { exceeding, powerLeverage, stepLeverage } from '../../actuarial/capital/leverage';
import type { Standard } from '../../actuarial/capital/measure';
import { MEASURES, rowsOfTable } from '../../actuarial/capital/measures';
import type { Risk } from '../../actuarial/capital/risk';
import { tailMean } from '../../actuarial/capital/tails';
import { percentLabel } from '../../numerics/percentLabel';
import { FORMATS } from '../../sheets/houseStyle';
import { Estimate } from '../../statistics/estimate';
import { Sample } from '../../statistics/sample';
import { settled } from '../../statistics/settled';
import { sharesOf } from '../../statistics/shares';
import type { CoMeasure } from '../../statistics/tailMeasures';
import { chartRange, roundGrid } from '../summaries/chartRange';
import { whereDefined } from '../summaries/figure';
import type { CapitalTable } from './capitalTable';

const BANDS = 20;

function leveragesOf(risk: Risk, { measure, parameters }: Standard, p: number): Record<string, CoMeasure> {
  return {
    [`XTVAR ${percentLabel(p)}`]: tailMean(risk, p),
    Semivariance: powerLeverage(risk, 1).weighted,
    'Mean downside': exceeding(risk).weighted,
    ...(measure.title === MEASURES.steps.title && {
      'Your steps': stepLeverage(risk, rowsOfTable(parameters)).weighted,
    }),
  };
}

/** The total within a band and 0 outside it, and the same for a constant loss of 1. */
function within({ total, sign }: Risk, from: number, to: number): [Sample, Sample] {
  const [amounts, ones] = [total.values.slice(), new Float64Array(total.values.length)];
  for (let i = 0; i < amounts.length; i++) {
    const isInside = +(amounts[i] >= from && amounts[i] < to);
    amounts[i] *= isInside;
    ones[i] = sign * isInside;
  }
  return [new Sample(amounts, total.groups), new Sample(ones, total.groups)];
}

/** Kreps's risk load density f(x)(x − μ)L(x), summed over bands of the total. `middles` are the bands' own. */
export function loadDensity(
  risk: Risk,
  standard: Standard,
  p: number,
  format: string,
): CapitalTable & { middles: number[] } {
  const edges = roundGrid(...chartRange(risk.total), BANDS);
  const leverages = Object.entries(leveragesOf(risk, standard, p));
  const [mean, weights] = [risk.mean(), risk.tabulate(() => 1)];
  const last = edges.length - 2;
  const bands = edges.slice(0, -1).map((from, i) => {
    const [amounts, ones] = within(risk, i === 0 ? -Infinity : from, i === last ? Infinity : edges[i + 1]);
    const loads = leverages.map(([, weigh]) => {
      const [whole, weight] = [weigh(amounts), weigh(ones)];
      return settled(
        Estimate.derived(whole.value - mean.value * weight.value, [
          [1, whole],
          [-mean.value, weight],
          [-weight.value, mean],
        ]),
      );
    });
    const [low, high] = [from, edges[i + 1]].map((edge) => formatNumber(format, edge).trim());
    const label = i === 0 ? `Below ${high}` : i === last ? `${low} and above` : `${low} to ${high}`;
    return { label, chance: settled(risk.expect(weights, ones)), loads };
  });
  const shares = leverages.map((_, i) => whereDefined(() => sharesOf(bands.map(({ loads }) => loads[i]))));
  return {
    title: 'Risk load density: which outcomes drive the load',
    headings: ['Probability', ...leverages.map(([name]) => name)],
    rows: bands.map(({ label, chance }, band) => ({
      label,
      format: FORMATS.share,
      figures: [chance, ...shares.map((each) => each?.[band])].map((estimate) => ({ estimate })),
    })),
    notes: ['Each band of the total: its probability, and its share of the load under each leverage.'],
    middles: bands.map((_, i) => (edges[i] + edges[i + 1]) / 2),
  };
}
