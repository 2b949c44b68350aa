import type { PlainTable } from '../../analysis/capital/plainCapital';
import type { Measured } from '../../analysis/decisions/findings';
import type { SeekResult } from '../../analysis/decisions/goalSeek';
import type { Value } from '../../workbook/value';
import {
  cellOf,
  type DecisionReport,
  exactly,
  formatOf,
  formatOfInput,
  inputCell,
  inputInWords,
  pointsOf,
  said,
  sourcesNote,
} from './report';

function verdict({ input, figure, target, outcome, answer, nearest, tries }: SeekResult): string {
  const [goal, at] = [inputInWords(figure, target), inputInWords(input, nearest.input)];
  if (outcome === 'found') return `${figure.name} is ${goal} when ${input.name} is ${said(input, answer!, 4)}.`;
  const [least, most] = [tries[0], tries.at(-1)!].map((each) => inputInWords(input, each.input));
  return outcome === 'jumps'
    ? `There is no answer: ${figure.name} jumps over ${goal} where ${input.name} is about ${at}.`
    : `No answer was found: ${figure.name} does not reach ${goal} with ${input.name} from ${least} to ${most}. The nearest is ${said(figure, nearest.figure)}, at ${at}.`;
}

export function showSeek(result: SeekResult): DecisionReport {
  const { input, figure, target, today, answer, nearest, fresh, tries } = result;
  const inputFormat = formatOfInput(input, [nearest.input]);
  const format = formatOf(figure, [exactly(target || nearest.figure.value!)]);
  const row = (label: string, value: Value, found: Measured, error = 0): PlainTable['rows'][number] => ({
    label,
    figures: [{ ...inputCell(value, inputFormat), standardError: error }, cellOf(found, format)],
  });
  const rows = [
    row('Today', input.today, today),
    row(answer ? 'The answer' : 'The nearest', nearest.input, nearest.figure, answer?.standardError ?? 0),
    ...(fresh ? [row(`On fresh draws, seed ${fresh.seed}`, nearest.input, fresh.figure)] : []),
  ];
  const places = tries.map((each) => each.input);
  const ends = [places[0], places.at(-1)!];
  return {
    title: 'Goal seek',
    summary: [verdict(result), 'The workbook’s input is as it was.'],
    charts: [
      {
        kind: 'lines',
        title: `${figure.name}, at each value tried`,
        along: { title: input.name, format: inputFormat },
        values: { title: figure.name, format },
        series: [
          {
            name: figure.name,
            points: pointsOf(
              places,
              tries.map((each) => each.figure),
            ),
          },
          {
            name: 'Target',
            points: pointsOf(
              ends,
              ends.map(() => exactly(target)),
            ),
          },
        ],
        notes: [],
      },
    ],
    tables: [
      {
        title: 'Results',
        headings: [input.name, figure.name],
        rows,
        notes: [
          sourcesNote([input, figure]),
          ...(fresh ? ['The answer’s standard error is the figure’s own, over its slope in the input.'] : []),
        ],
      },
    ],
  };
}
