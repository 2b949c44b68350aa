import { percentLabel } from '../../numerics/percentLabel';
import type { Tail } from '../../statistics/ranking';
import { tailShare } from '../../statistics/tailMeasures';
import { UsageError } from '../../workbook/problem';
import { type ChartData, measured } from '../summaries/chartData';
import { tailAllocation } from '../summaries/tailFigures';
import type { Explored } from './explored';
import { portfolioName, portfoliosOf } from './portfolios';

const TAIL_SIZES = [0.1, 0.05, 0.02, 0.01, 0.005, 0.001];

/** Each part's share of the total's TVAR, further and further into the tail. */
export function allocationChart(explored: Explored, index: number, tail: Tail): ChartData {
  const portfolio = portfoliosOf(explored)[index];
  if (!portfolio) throw new UsageError('Mark the parts of a total in Build.');
  const { total, parts } = portfolio.samples;
  const levels = TAIL_SIZES.map((size) => ({
    at: percentLabel(tailShare(size, tail)),
    ...tailAllocation(total, parts, size, tail),
  }));
  const missing = levels.filter(({ shares }) => !shares).map(({ at }) => at);
  return {
    kind: 'columns',
    title: `${portfolioName(portfolio)}: shares of TVAR`,
    along: { title: `TVAR level, ${tail} tail`, format: '@' },
    values: { title: 'Share of TVAR', format: '0.00%' },
    series: portfolio.parts.map(({ name }, i) => ({
      name,
      points: levels.flatMap(({ at, shares }) => (shares ? [{ at, ...measured(shares[i].estimate!) }] : [])),
    })),
    notes: [
      ...(missing.length > 0
        ? [`At ${missing.join(', ')} the TVAR is too near zero for shares of it to mean anything.`]
        : []),
      ...levels.flatMap(({ tailValueAtRisk }) => tailValueAtRisk.warning ?? []).slice(-1),
    ],
  };
}
