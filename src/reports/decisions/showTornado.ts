import type { TornadoResult } from '../../analysis/decisions/tornado';
import { percentLabel } from '../../numerics/percentLabel';
import { formatCount } from '../../workbook/limits';
import {
  cellOf,
  type DecisionReport,
  faultNotes,
  formatOf,
  formatOfInput,
  inputCell,
  PAIRED,
  pointsOf,
  said,
  wordCell,
} from './report';

const MOST_CHARTED = 10;
const CELLS_NAMED = 8;

function listed(what: string, cells: readonly string[]): string[] {
  const more = cells.length > CELLS_NAMED ? ` and ${formatCount(cells.length - CELLS_NAMED)} more` : '';
  return cells.length === 0 ? [] : [`${what}: ${cells.slice(0, CELLS_NAMED).join(', ')}${more}.`];
}

export function showTornado({ figure, today, change, bars, withoutEffect, notMoved }: TornadoResult): DecisionReport {
  const format = formatOf(
    figure,
    bars.slice(0, 1).flatMap(({ differences }) => differences),
  );
  const sides = ['lower', 'higher'].map((side) => `Input ${percentLabel(change)} ${side}`);
  const charted = bars.slice(0, MOST_CHARTED);
  const labels = charted.map(({ input: { name, source } }) =>
    charted.filter(({ input }) => input.name === name).length > 1 ? `${source} ${name}` : name,
  );
  const chart = {
    kind: 'tornado',
    title: `Change in ${figure.name}${bars.length > charted.length ? `, the ${charted.length} widest` : ''}`,
    along: { title: 'Input', format: '@' },
    values: { title: `Change in ${figure.name}`, format },
    series: sides.map((name, side) => ({
      name,
      // Both series have every input, so that their bars stay in step.
      points: pointsOf(
        labels,
        charted.map(({ differences }) => ({ ...differences[side], value: differences[side].value ?? 0 })),
      ),
    })),
    notes: [],
  } as const;
  const rows = bars.map(({ input, differences }) => ({
    label: input.name,
    figures: [
      ...differences.map((each) => cellOf(each, format)),
      inputCell(input.today, formatOfInput(input, [input.today])),
      wordCell(input.source),
    ],
  }));
  const notes = [PAIRED, ...faultNotes(bars.map(({ input, differences }) => [input.name, differences]))];
  return {
    title: 'Tornado',
    summary: [
      `Today, ${figure.name} (${figure.source}) is ${said(figure, today)}. Each input was moved alone by ${percentLabel(change)} of its value, and ${bars.length > 0 ? `${bars[0].input.name} matters most` : 'none moves it'}.`,
      ...listed('Without effect on these draws', withoutEffect),
      ...listed('Not moved, being 0, a word or a date', notMoved),
    ],
    charts: bars.length > 0 ? [chart] : [],
    tables: [{ title: `Change in ${figure.name}`, headings: [...sides, 'Input today', 'Cell'], rows, notes }],
  };
}
