import type { ShapleyResult, SharedFigure } from '../../analysis/decisions/shapley';
import type { ChartData } from '../../analysis/summaries/chartData';
import { FORMATS } from '../../sheets/houseStyle';
import { cellOf, type DecisionReport, formatOf, pointsOf, type ReportTable, said } from './report';

const MOST_CHARTS = 4;
const COLUMNS = {
  shapley: 'Shapley',
  shares: 'Shapley share',
  lastIn: 'Last in',
  lastInShares: 'Last-in share',
  alone: 'Alone',
} as const;
const NOTE =
  'Shapley is what a part adds, averaged over every order of switching the parts on. Last in is what it adds to all the others, and alone what it adds to none.';

function tableOf(figure: SharedFigure, parts: readonly string[]): ReportTable {
  const format = formatOf(figure, figure.shapley);
  const keys = Object.keys(COLUMNS) as (keyof typeof COLUMNS)[];
  return {
    title: figure.name,
    headings: Object.values(COLUMNS),
    rows: parts.map((label, part) => ({
      label,
      figures: keys.map((key) => cellOf(figure[key][part], /shares/i.test(key) ? FORMATS.percent : format)),
    })),
    notes: [
      `${figure.source} is ${said(figure, figure.allOn)} with every part on, and ${said(figure, figure.allOff)} with every part off. The Shapley values share the difference.`,
    ],
  };
}

const chartOf = (figure: SharedFigure, parts: readonly string[]): ChartData => ({
  kind: 'columns',
  title: `${figure.name}, by part`,
  along: { title: 'Part', format: '@' },
  values: { title: figure.name, format: formatOf(figure, figure.shapley) },
  series: (['shapley', 'lastIn', 'alone'] as const).map((key) => ({
    name: COLUMNS[key],
    points: pointsOf(parts, figure[key]),
  })),
  notes: [],
});

export const showShapley = ({ parts, figures }: ShapleyResult): DecisionReport => ({
  title: 'Shapley',
  summary: [`The model was run with each of the ${2 ** parts.length} sets of parts on, all on the same draws.`, NOTE],
  charts: figures.slice(0, MOST_CHARTS).map((figure) => chartOf(figure, parts)),
  tables: figures.map((figure) => tableOf(figure, parts)),
});
