import type { CapitalFigures } from './capitalFigures';
import type { CapitalTable } from './capitalTable';

export interface PlainFigure {
  /** `null` where there is no such figure; the table's notes say why. */
  readonly value: number | null;
  readonly standardError: number | null;
  readonly format: string;
  readonly isDoubtful: boolean;
  /** Words in place of a value. */
  readonly text?: string;
}

export interface PlainTable extends Omit<CapitalTable, 'rows'> {
  readonly rows: readonly { readonly label: string; readonly figures: readonly PlainFigure[] }[];
}

/** A capital report as plain data, for JSON and for the pane. */
export interface PlainCapital {
  readonly basis: string;
  readonly capital: PlainFigure;
  readonly tables: Readonly<Record<keyof CapitalFigures['tables'], PlainTable>>;
  readonly warnings: readonly string[];
}

const plainFigure = (
  { estimate, format, warning }: CapitalTable['rows'][number]['figures'][number],
  ofRow: string,
): PlainFigure => ({
  value: estimate?.value ?? null,
  standardError: estimate?.standardError ?? null,
  format: format ?? ofRow,
  isDoubtful: warning !== undefined,
});

function plainTable({ title, headings, rows, notes }: CapitalTable): PlainTable {
  const warnings = rows.flatMap(({ figures }) => figures.flatMap(({ warning }) => warning ?? []));
  return {
    title,
    headings,
    rows: rows.map(({ label, format, figures }) => ({
      label,
      figures: figures.map((each) => plainFigure(each, format)),
    })),
    notes: [...notes, ...new Set(warnings)],
  };
}

export function plainCapital({ subject, basis, capital, tables }: CapitalFigures): PlainCapital {
  const plainTables = Object.entries(tables).map(([key, table]) => [key, plainTable(table)]);
  return {
    basis,
    capital: plainFigure(capital, subject.format),
    tables: Object.fromEntries(plainTables) as PlainCapital['tables'],
    warnings: subject.warnings,
  };
}
