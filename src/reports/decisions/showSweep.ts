import type { Measured } from '../../analysis/decisions/findings';
import type { SweepResult } from '../../analysis/decisions/sweep';
import type { ChartData } from '../../analysis/summaries/chartData';
import { figureAsText } from '../../analysis/summaries/figureAsText';
import {
  cellOf,
  type DecisionReport,
  faultNotes,
  figureRows,
  formatOf,
  formatOfInput,
  inputCell,
  inputInWords,
  MOST_SERIES,
  PAIRED,
  pointsOf,
  type ReportTable,
  sourcesNote,
} from './report';

const MOST_CHARTS = 8;

type Kind = 'figures' | 'differences';

const labelsOf = (input: SweepResult['inputs'][number]): string[] =>
  input.values.map((value) => figureAsText(inputCell(value, formatOfInput(input, input.values))));

/** By the first input's value, then the second's. */
function gridOf({ inputs: [first, second], points }: SweepResult, pick: Kind, figure: number): Measured[][] {
  const width = second?.values.length ?? 1;
  return first.values.map((_, row) => points.slice(row * width, (row + 1) * width).map((point) => point[pick][figure]));
}

function chartOf(result: SweepResult, figure: number): ChartData {
  const [[first, second], subject] = [result.inputs, result.figures[figure]];
  const grid = gridOf(result, 'figures', figure);
  const names = result.inputs.length > 1 ? labelsOf(second) : [subject.name];
  const count = Math.min(MOST_SERIES, names.length);
  const columns = Array.from({ length: count }, (_, i) => Math.round((i * (names.length - 1)) / (count - 1 || 1)));
  return {
    kind: 'lines',
    title: result.inputs.length > 1 ? `${subject.name}, a line for each ${second.name}` : subject.name,
    along: { title: first.name, format: formatOfInput(first, first.values) },
    values: { title: subject.name, format: formatOf(subject, grid.flat()) },
    series: columns.map((column) => ({
      name: names[column],
      points: pointsOf(
        first.values,
        grid.map((row) => row[column]),
      ),
    })),
    notes: [],
  };
}

function tablesOfOne({ inputs: [input], figures, points, today }: SweepResult): ReportTable[] {
  const rowsOf = (pick: Kind): [string, readonly Measured[]][] =>
    labelsOf(input).map((label, i) => [label, points[i][pick]]);
  return [
    { ...figureRows(figures, [['Today', today], ...rowsOf('figures')]), title: `Figures, by ${input.name}` },
    { ...figureRows(figures, rowsOf('differences'), 2), title: 'Differences from today', notes: [PAIRED] },
  ];
}

function tablesOfTwo(result: SweepResult): ReportTable[] {
  const [down, across] = result.inputs;
  const [labels, headings] = result.inputs.map(labelsOf);
  return result.figures.flatMap((subject, figure) =>
    (['figures', 'differences'] as const).map((pick) => {
      const grid = gridOf(result, pick, figure);
      const format = formatOf(subject, grid.flat(), pick === 'figures' ? 3 : 2);
      const notes = [
        `Down: ${down.name}. Across: ${across.name}.`,
        ...faultNotes(grid.map((row, i) => [labels[i], row])),
      ];
      return {
        title: pick === 'figures' ? subject.name : `${subject.name}, less today’s`,
        headings,
        rows: grid.map((row, i) => ({ label: labels[i], figures: row.map((each) => cellOf(each, format)) })),
        notes: pick === 'figures' ? notes : [PAIRED],
      };
    }),
  );
}

export function showSweep(result: SweepResult): DecisionReport {
  const { inputs, figures, points } = result;
  const today = inputs.map((input) => `${input.name} is ${inputInWords(input, input.today)}`).join(', and ');
  return {
    title: 'Sweep',
    summary: [`${points.length} runs on the same draws. Today, ${today}.`, sourcesNote(inputs)],
    charts: figures.slice(0, MOST_CHARTS).map((_, figure) => chartOf(result, figure)),
    tables: inputs.length === 1 ? tablesOfOne(result) : tablesOfTwo(result),
  };
}
