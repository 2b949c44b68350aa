import type { Distributions, StrategiesResult } from '../../analysis/decisions/strategies';
import type { ChartData } from '../../analysis/summaries/chartData';
import { FORMATS } from '../../sheets/houseStyle';
import { DOMINANCE_MARGINS } from '../../statistics/dominance';
import type { Tail } from '../../statistics/ranking';
import {
  type DecisionReport,
  figureRows,
  inputRows,
  MOST_SERIES,
  PAIRED,
  type ReportTable,
  sourcesNote,
  wordCell,
} from './report';

const SENSES: Record<Tail, string> = { upper: 'less is better', lower: 'more is better' };
const ORDERS = ['–', 'First order', 'Second order'];
const { better, worse } = DOMINANCE_MARGINS;
const DOMINANCE_NOTE = `At the first order it is better at every percentile tested, from 0.5% to 99.5%, so anyone would prefer it. At the second it is better in the mean and in every bad tail, so anyone averse to risk would. Better means by over ${better} paired standard errors somewhere, and nowhere worse by over ${worse}.`;

function overlay({ name, format = FORMATS.decimal, curves }: Distributions, names: readonly string[]): ChartData {
  const which = names.length > MOST_SERIES ? `, the first ${MOST_SERIES} strategies` : '';
  return {
    kind: 'curve',
    title: `${name}: cumulative probability${which}`,
    along: { title: name, format },
    values: { title: 'Probability', format: FORMATS.percent },
    series: curves
      .slice(0, MOST_SERIES)
      .map((curve, i) => ({ name: names[i], points: curve.map(({ x, p }) => ({ at: x, value: p, error: 0 })) }))
      .filter(({ points }) => points.length > 0),
    notes: [],
  };
}

function dominanceTables({ name, dominance }: Distributions, names: readonly string[]): ReportTable[] {
  return Object.entries(dominance).map(([tail, orders], i, all) => ({
    title: `Dominance, if ${SENSES[tail as Tail]}`,
    headings: names,
    rows: orders.map((row, ours) => ({ label: names[ours], figures: row.map((order) => wordCell(ORDERS[order])) })),
    notes:
      i === all.length - 1
        ? [`Whether the strategy of each row dominates that of each column, in ${name}. ${DOMINANCE_NOTE}`]
        : [],
  }));
}

function verdicts({ name, dominance }: Distributions, names: readonly string[]): string[] {
  return Object.entries(dominance).map(([tail, orders]) => {
    const winners = names.filter((_, ours) => orders[ours][0] > 0);
    const verdict = winners.length > 0 ? `today is dominated by ${winners.join(', ')}` : 'no strategy dominates today';
    return `In ${name}, if ${SENSES[tail as Tail]}, ${verdict}.`;
  });
}

export function showStrategies({ inputs, figures, strategies, distribution }: StrategiesResult): DecisionReport {
  const names = strategies.map(({ name }) => name);
  const [, ...others] = strategies;
  const values = figureRows(
    figures,
    strategies.map((each) => [each.name, each.figures]),
  );
  const gaps = figureRows(
    figures,
    others.map((each) => [each.name, each.differences]),
    2,
  );
  const settings = inputRows(
    inputs,
    strategies.map((each) => [each.name, each.inputs]),
  );
  return {
    title: 'Strategies',
    summary: [
      `${others.length === 1 ? 'One strategy' : `${others.length} strategies`} beside today’s inputs, all on the same draws.`,
      ...(distribution ? verdicts(distribution, names) : []),
    ],
    charts: distribution ? [overlay(distribution, names)] : [],
    tables: [
      { ...values, title: 'Figures', isSideBySide: true },
      { ...gaps, title: 'Differences from today', isSideBySide: true, notes: [PAIRED] },
      ...(distribution ? dominanceTables(distribution, names) : []),
      { ...settings, title: 'Inputs', isSideBySide: true, notes: [sourcesNote(inputs)] },
    ],
  };
}
