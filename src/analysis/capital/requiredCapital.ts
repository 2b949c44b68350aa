import { carryingFeeds, sizeOf, type Standard, warningOf } from '../../actuarial/capital/measure';
import { type MeasureName, MEASURES } from '../../actuarial/capital/measures';
import type { Risk } from '../../actuarial/capital/risk';
import { normalQuantile } from '../../numerics/normal';
import { percentLabel } from '../../numerics/percentLabel';
import { Estimate } from '../../statistics/estimate';
import { feeding } from '../../statistics/withFeeds';
import { type CapitalTable, orNoted } from './capitalTable';

const DEFICIT_RATIO = 0.01;

/** `XTVAR (p 99%)` */
export function describeStandard({ measure, parameters }: Standard): string {
  if (measure.isTable) return `${measure.title} (${parameters.join(', ')})`;
  const terms = parameters.map((value, i) => {
    const { name } = measure.parameters[i];
    return `${name} ${['p', 'ratio', 'rate'].includes(name) ? percentLabel(value) : value}`;
  });
  return terms.length > 0 ? `${measure.title} (${terms.join(', ')})` : measure.title;
}

/** The usual measures side by side, at the level `p` where they have one. */
export function requiredCapital(risk: Risk, p: number, costOfCapital: number, format: string): CapitalTable {
  const multiple = Number(Math.abs(normalQuantile(p)).toFixed(2));
  const hasMeanLoss = risk.tail === 'upper' && risk.total.summary.min >= 0;
  const choices: [MeasureName, ...number[]][] = [
    ['var', p],
    ['tvar', p],
    ['sd', multiple],
    ['semivarianceload', 1],
    ['meandownside', 1],
    ['downside', 2],
    ['management', 1, 1],
    hasMeanLoss ? ['deficitcapital', DEFICIT_RATIO] : ['regulator', 0.5],
    ['wang', 0.5],
    ['hazard', 0.8],
    ['dual', 2],
    ['ccoc', costOfCapital, p],
  ];
  const mean = feeding((part) => risk.mean(part))(risk.total);
  const notes = ['Every figure is a loss: a negative one is a gain. The distortions, which come last, are prices.'];
  const rows = choices.map(([name, ...parameters]) => {
    const standard = carryingFeeds({ measure: MEASURES[name], parameters });
    const label = describeStandard(standard);
    const size = orNoted(notes, label, () => sizeOf(standard, risk));
    if (!size) return { label, format, figures: [{}, {}] };
    const both = standard.measure.from === 'mean' ? [size, Estimate.sum([size, mean])] : [size.minus(mean), size];
    const warning = warningOf(standard, risk);
    return { label, format, figures: both.map((estimate) => ({ estimate, warning })) };
  });
  return {
    title: 'Required capital by measure',
    headings: ['Above the mean', 'With the mean'],
    rows: [{ label: 'Mean loss', format, figures: [{}, { estimate: mean }] }, ...rows],
    notes,
  };
}
