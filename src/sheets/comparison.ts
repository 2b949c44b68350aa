import { errorFormat } from './houseStyle';
import { data, type Entry, entryOf } from './series';
import type { SheetBuilder } from './sheetBuilder';

export interface ComparedFigure {
  readonly label: string;
  /** The defined name of our figure. Its neighbours are `<name>Error` and `<name>Published`. */
  readonly name: string;
  readonly formula: string;
  readonly format: string;
  /** Set this where the figure is not simulated, and so has no standard error. */
  readonly isExact?: boolean;
  readonly published?: number | string | Entry;
  readonly note?: string;
}

/** Single figures, each with its standard error and with what `source` prints. */
export function comparison(sheet: SheetBuilder, source: string, figures: readonly ComparedFigure[]): void {
  const hasPublished = figures.some((figure) => figure.published !== undefined);
  const rows = figures.map(({ label, name, formula, format, isExact, published, note }) => {
    const error: Entry = isExact ? { value: 'exact' } : { formula: `DFA.STDERR(${name})`, publish: `${name}Error` };
    const printed: Entry = {
      ...entryOf(published ?? null),
      publish: published === undefined ? undefined : `${name}Published`,
    };
    const cells: Entry[] = [
      { formula, publish: name, look: 'key' },
      { ...error, look: 'error', format: errorFormat(format) },
      { ...printed, look: 'published' },
    ];
    return data(label, cells.slice(0, hasPublished ? 3 : 2), { format, note });
  });
  sheet.rows(['This model', 'Standard error', ...(hasPublished ? [source] : [])], rows);
}

export type ExactFigure = readonly [label: string, name: string, formula: string, format: string, published?: number];

/** Single figures that are not simulated, each with what `source` prints. */
export function exactFigures(sheet: SheetBuilder, source: string, figures: readonly ExactFigure[]): void {
  const rows = figures.map(([label, name, formula, format, published]) => {
    const printed: Entry | null = published === undefined ? null : { value: published, look: 'published' };
    return data(label, [{ formula, publish: name, look: 'key', onArrays: true }, printed], { format });
  });
  sheet.rows(['This model', source], rows);
}
