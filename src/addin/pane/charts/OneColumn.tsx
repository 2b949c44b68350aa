import { type ReactNode, useState } from 'react';
import type { PlainFigure, PlainTable } from '../../../analysis/capital/plainCapital';
import { WithLinks } from '../controls/CellLink';
import { Choice } from '../controls/Choice';
import { type FigureLine, FigureTable } from './FigureTable';

export const lineOf = (label: string, { value, standardError, format, isDoubtful, text }: PlainFigure): FigureLine => ({
  label: isDoubtful ? `${label} (doubtful)` : label,
  value: value ?? undefined,
  error: standardError ?? undefined,
  format,
  text,
});

/** The pane is narrow, so it shows one column of a table at a time. */
export function OneColumn({ table: { title, headings, rows, notes } }: { table: PlainTable }): ReactNode {
  const [column, setColumn] = useState(0);
  return (
    <>
      <Choice
        label="Column"
        value={column}
        options={headings.map((label, value) => ({ value, label }))}
        onChange={setColumn}
      />
      <FigureTable
        title={headings[column] ?? title}
        lines={rows.map(({ label, figures }) => lineOf(label, figures[column]))}
      />
      {notes.map((note) => (
        <p key={note} className="muted">
          <WithLinks text={note} />
        </p>
      ))}
    </>
  );
}
