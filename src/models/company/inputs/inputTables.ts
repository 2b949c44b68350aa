import { calculated, type Content, input, type Series, type SeriesOptions } from '../../../sheets/series';
import type { SheetBuilder } from '../../../sheets/sheetBuilder';
import { type Field, type Fields, RANGES } from '../fields';
import type { CompanySpec } from '../spec';

/** Something that the inputs must meet. */
export interface Rule {
  readonly text: string;
  readonly test: string;
  /** A user's own paths may be random, so their rules are kept from the opening balance sheet. */
  readonly isOfPath?: boolean;
}

/** Lays out blue inputs with their sources, and gathers the rules that they must meet. */
export class InputTables {
  readonly rules: Rule[] = [];

  /** `moved` gives the sheet of each input that an exemplar has put on one of its own. */
  constructor(
    private readonly spec: CompanySpec,
    private readonly moved: ReadonlyMap<string, string>,
  ) {}

  /** The input itself; or if it has moved, a cell that shows it. */
  placed(series: Series): Series {
    const { label, publish: name, format } = series;
    const home = this.moved.get(name!);
    return home ? calculated(label, `[${name}]`, { format, note: `Set on the sheet “${home}”.` }) : series;
  }

  sourceOf(name: string): string {
    return this.spec.sources[name] ?? this.spec.sources.usual;
  }

  /** A section of single cells. */
  list(sheet: SheetBuilder, title: string, fields: Fields): void {
    sheet.section(title);
    sheet.list(this.rows(sheet, fields, [this.spec.settings]));
  }

  /** A section with a column for each of `owners`. */
  table(sheet: SheetBuilder, title: string, fields: Fields, owners: readonly { readonly name: string }[]): void {
    const names = owners.map(({ name }) => name);
    sheet.section(title);
    sheet.rows(names, this.rows(sheet, fields, owners));
  }

  rows(sheet: SheetBuilder, fields: Fields, owners: readonly object[]): Series[] {
    return Object.entries(fields).map(([name, field]) => {
      const values = owners.map((owner) => (owner as Record<string, Content>)[name] ?? field.value);
      const note = [`${this.sourceOf(name)}.`, field.note].join(' ').trim();
      return this.series(sheet, name, field, values, { note });
    });
  }

  /** An input of any shape. `{}` is a cell that may stay empty. */
  series(
    sheet: SheetBuilder,
    name: string,
    { label, format, range }: Omit<Field, 'value'>,
    values: readonly (Content | readonly Content[])[],
    options: SeriesOptions & { readonly mayBeEmpty?: boolean; readonly isOfPath?: boolean } = {},
  ): Series {
    const cells = `[${name}:all]`;
    const subject = `${this.moved.get(name) ?? sheet.name}!${name}`;
    if (typeof range === 'string') {
      const [words, test] = RANGES[range];
      const isInRange = `AND(${test(`MIN(${cells})`, `MAX(${cells})`, cells)})`;
      const isAllNumbers = `COUNT(${cells})=${options.mayBeEmpty ? `COUNTA(${cells})` : values.flat().length}`;
      this.rules.push({
        text: `${subject} must be ${words}${options.mayBeEmpty ? ', or empty' : ''}`,
        test: `IF(${isAllNumbers},${options.mayBeEmpty ? `OR(COUNT(${cells})=0,${isInRange})` : isInRange},FALSE)`,
        isOfPath: options.isOfPath,
      });
    } else {
      this.rules.push({
        text: `${subject} must be one of: ${range.join(', ')}`,
        test: `OR(${range.map((each) => `[${name}]="${each}"`).join()})`,
      });
    }
    return this.placed(input(label, values, { publish: name, format, ...options }));
  }

  require(text: string, test: string): void {
    this.rules.push({ text, test });
  }
}
