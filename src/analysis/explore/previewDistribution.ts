import type { Distribution } from '../../actuarial/distributions/distribution';
import { findFamily } from '../../actuarial/distributions/families';
import type { ParameterValue } from '../../actuarial/distributions/family';
import { meanOf, varianceOf } from '../../actuarial/distributions/moments';
import { callFunction } from '../../engine/callFunction';
import { resolving } from '../../sheets/numberFormats';
import { UsageError } from '../../workbook/problem';
import { isError } from '../../workbook/value';
import type { ChartData, ChartPoint } from '../summaries/chartData';
import { whereDefined } from '../summaries/figure';

const POINTS = 120;
const ENDS = [0.001, 0.995];

export interface Preview {
  readonly chart: ChartData;
  /** A moment that is infinite has no value. */
  readonly figures: readonly { readonly label: string; readonly value?: number }[];
}

function shapeOf(distribution: Distribution): { isDiscrete: boolean; points: ChartPoint[] } {
  const [low, high] = ENDS.map((p) => distribution.quantile(p));
  const grid = Array.from({ length: POINTS + 1 }, (_, i) => low + ((high - low) * i) / POINTS);
  const { points } = distribution.law;
  const isDiscrete = points !== undefined || low === high;
  const places = !isDiscrete ? grid : points?.listed ? [...points.listed] : points ? grid.map(Math.round) : [low];
  const heights = [...new Set(places)].map((at) => ({
    at,
    value: low === high && !points ? 1 : distribution.density(at),
    error: 0,
  }));
  return { isDiscrete, points: heights.filter(({ value }) => Number.isFinite(value)) };
}

/** Throws the message that a cell with these parameters would give. */
export function previewDistribution(name: string, values: readonly ParameterValue[]): Preview {
  const family = findFamily(name)!;
  const [[drawn]] = callFunction(
    `DFA.${name}`,
    values.map((value) => (typeof value === 'number' ? value : [[...value]])),
  );
  if (isError(drawn)) throw new UsageError(drawn.message ?? `These parameters give ${drawn.error}.`);
  const distribution = family.create(
    ...values.map((value, i) => (family.parameters[i].whole ? Math.trunc(value as number) : value)),
  );
  const { isDiscrete, points } = shapeOf(distribution);
  const format = resolving('#,##0', distribution.quantile(0.75) - distribution.quantile(0.25) || 1, 3);
  return {
    chart: {
      kind: isDiscrete ? 'histogram' : 'density',
      title: `${family.title}: ${isDiscrete ? 'probabilities' : 'density'}`,
      along: { title: 'Value', format },
      values: isDiscrete ? { title: 'Probability', format: '0.0%' } : { title: 'Density', format: '0.00E+00' },
      series: [{ name: family.title, points }],
      notes: [],
    },
    figures: [
      { label: 'Mean', value: whereDefined(() => meanOf(distribution)) },
      { label: 'Std deviation', value: whereDefined(() => Math.sqrt(varianceOf(distribution))) },
      { label: 'Median', value: distribution.quantile(0.5) },
      { label: '1 in 200', value: distribution.quantile(0.995) },
    ],
  };
}
