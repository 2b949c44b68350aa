import { type Box, boxAt, type Position } from '../workbook/address';
import type { CellStyle, ChartPlan, PlannedCell, SheetPlan } from '../workbook/sheetPlan';
import { expandReferences, type Place, type Placement } from './expandReferences';
import { CHART_COLORS, type Look, LOOKS } from './houseStyle';
import { referenceCheck } from './referenceCheck';
import { withStatusLine } from './reportStatus';
import { type Content, derivedName, type Entry, entryOf, isList, nameOf, type Naming, type Series } from './series';

export interface SheetOptions {
  readonly title: string;
  readonly subtitle?: string;
  /** How many columns of figures follow the column of labels; 8 by default. Notes and charts span them all. */
  readonly columns?: number;
  /** In characters; 38 and 14 by default. */
  readonly labelWidth?: number;
  readonly columnWidth?: number;
  readonly isReport?: boolean;
  /** Sheets that its formulas read and that are not built with it, such as the user's own. */
  readonly readsSheets?: readonly string[];
}

/** A chart of named series, which may come later on the sheet. */
export interface Chart extends Omit<ChartPlan, 'box' | 'series'> {
  readonly series: readonly {
    readonly name: string;
    readonly x: string;
    readonly y: string;
    readonly color?: string;
  }[];
}

const CHART_ROWS = 15;
const LINE_HEIGHT = 15;
/** Small prose runs narrower than the digits by which columns are measured. */
const NOTE_DENSITY = 1.1;
const TALLEST_ROW = 409;
/** What Excel would take for a cell's address or a logical. */
const ILLEGAL_NAME = /^([A-Z]{1,3}\d+|R\d*(C\d*)?|C\d*|TRUE|FALSE)$/i;

/** Lays out a sheet from top to bottom, in the house style. */
export class SheetBuilder {
  private readonly cells: (PlannedCell & { place?: Place })[] = [];
  private readonly placements = new Map<string, Placement>();
  /** In capitals, as Excel ignores their case. */
  private readonly published = new Set<string>();
  private readonly placedCharts: (Chart & { box: Box })[] = [];
  private readonly merges: Box[] = [];
  private readonly rowHeights: Record<number, number> = { 0: 28 };
  private readonly lastColumn: number;
  private readonly labelWidth: number;
  private readonly columnWidth: number;
  private row = 0;
  private printedRows?: number;

  constructor(
    readonly name: string,
    private readonly options: SheetOptions,
  ) {
    ({ columns: this.lastColumn = 8, labelWidth: this.labelWidth = 38, columnWidth: this.columnWidth = 14 } = options);
    this.put({ row: this.row++, column: 0 }, options.title, LOOKS.title);
    if (options.subtitle) this.note(options.subtitle);
  }

  section(title: string): void {
    this.gap();
    for (let column = 0; column <= this.lastColumn; column++) {
      this.put({ row: this.row, column }, column === 0 ? title : undefined, LOOKS.section);
    }
    this.rowHeights[this.row++] = 20;
  }

  /** A paragraph across the sheet. */
  note(text: string, look: Look = 'note'): void {
    const position = { row: this.row++, column: 0 };
    this.put(position, text, { ...LOOKS[look], wrap: true });
    this.merges.push(boxAt(position, 1, this.lastColumn + 1));
    this.fit(position.row, text, NOTE_DENSITY * (this.labelWidth + this.lastColumn * this.columnWidth));
  }

  /** Labelled single cells, one below another. */
  list(rows: readonly Series[]): void {
    this.rows([], rows);
  }

  /** A table whose series run across, under a heading for each item. */
  rows(items: readonly (string | number)[], rows: readonly Series[], corner = ''): void {
    const totals = rows.some((series) => series.total !== undefined) ? ['Total'] : [];
    this.startTable();
    if (items.length > 0) this.headings([corner, ...items, ...totals]);
    const count = Math.max(1, items.length);
    for (const series of rows) {
      const { label, parts, look = 'plain', total, note } = series;
      const { row } = this;
      for (const text of parts?.map((part) => [label, part].filter(Boolean).join(', ')) ?? [label]) {
        const wrap = this.fit(this.row, text, this.labelWidth);
        this.put({ row: this.row++, column: 0 }, text, { ...LOOKS[look === 'input' ? 'plain' : look], wrap });
      }
      this.place(series, { row, column: 1 }, true, items.map(String), count);
      if (total !== undefined) {
        const entry = entryOf(total);
        const naming = nameOf(entry) ? {} : derivedName(series, (name) => `Total${name}`);
        this.putEntry({ row, column: count + 1 }, { ...entry, ...naming }, series, { item: count, part: 0 });
      }
      if (note) this.put({ row, column: count + totals.length + 1 }, `  ${note}`, LOOKS.note);
    }
  }

  /** As `rows`, with one published name for the whole table, its headings and labels included. */
  namedRows(name: string, items: readonly string[], rows: readonly Series[]): void {
    const corner = { row: this.row + 1, column: 0 };
    this.rows(items, rows);
    this.defineTable(name, boxAt(corner, this.row - corner.row, 1 + items.length));
  }

  /** A table whose series run down. The first lists the items, in the column of labels. */
  columns(columns: readonly Series[]): void {
    const { contents } = columns[0];
    const items = (isList(contents) ? contents : [contents]).map((item) => String(entryOf(item as Content).value));
    const count = items.length;
    this.startTable();
    this.groupHeadings(columns.flatMap(({ group, label, parts }) => parts?.map(() => group ?? label) ?? [group]));
    this.headings(columns.flatMap(({ label, parts }) => parts ?? [label]));
    let column = 0;
    for (const series of columns) {
      this.place(series, { row: this.row, column }, false, items, count);
      column += series.parts?.length ?? 1;
    }
    this.row += count;
  }

  /** As `columns`, with one published name for the whole table, its headings included. */
  namedColumns(name: string, columns: readonly Series[]): void {
    const corner = { row: this.row + (columns.some(({ group }) => group) ? 2 : 1), column: 0 };
    this.columns(columns);
    this.defineTable(name, boxAt(corner, this.row - corner.row, columns.length));
  }

  /** One chart across the sheet, or two side by side. */
  charts(first: Chart, second?: Chart): void {
    this.gap();
    const half = Math.round((this.lastColumn - this.labelWidth / this.columnWidth) / 2) + 1;
    const box = boxAt({ row: this.row, column: 0 }, CHART_ROWS, this.lastColumn + 1);
    this.placedCharts.push({ ...first, box: second ? { ...box, right: half - 1 } : box });
    if (second) this.placedCharts.push({ ...second, box: { ...box, left: half } });
    this.row += CHART_ROWS;
  }

  gap(): void {
    this.row++;
  }

  /** What follows, such as the data behind charts, does not print. */
  endPrintArea(): void {
    this.printedRows = this.row;
  }

  /** `others` are the sheets that its formulas name, as in `[Motor!Loss]`. Throws if a reference points at nothing. */
  plan(others: readonly SheetBuilder[] = []): SheetPlan {
    const placementOf = (name: string, sheet?: string): Placement | undefined => {
      if ((sheet ?? this.name) === this.name && this.placements.has(name)) return this.placements.get(name);
      const owners = others.filter((each) =>
        sheet === undefined ? each.publishes(name) : each.name === sheet && each.placements.has(name),
      );
      if (owners.length > 1) throw new Error(`${name} is on the sheets ${owners.map((each) => each.name).join(', ')}.`);
      return owners[0] && { ...owners[0].placements.get(name)!, sheet: owners[0].name };
    };
    const check = referenceCheck((sheet = this.name) => {
      const found = [this, ...others].find((each) => each.name === sheet);
      return found
        ? (name) => found.published.has(name)
        : this.options.readsSheets?.includes(sheet)
          ? () => true
          : undefined;
    });
    const widest = this.cells.reduce((most, cell) => Math.max(most, cell.column), this.lastColumn);
    return withStatusLine({
      name: this.name,
      isReport: this.options.isReport,
      cells: this.cells.map(({ place, ...cell }) =>
        cell.formula
          ? { ...cell, formula: check(cell.formula, expandReferences(cell.formula, place!, placementOf)) }
          : cell,
      ),
      columnWidths: [this.labelWidth, ...Array<number>(widest).fill(this.columnWidth)],
      rowHeights: this.rowHeights,
      merges: this.merges,
      names: [...this.placements].filter(([name]) => this.publishes(name)).map(([name, { box }]) => ({ name, box })),
      charts: this.placedCharts.map((chart) => ({
        ...chart,
        series: chart.series.map(({ name, x, y, color }, i) => ({
          name,
          x: this.boxOf(x),
          y: this.boxOf(y),
          color: color ?? CHART_COLORS[i % CHART_COLORS.length],
        })),
      })),
      printArea: this.printedRows ? boxAt({ row: 0, column: 0 }, this.printedRows, this.lastColumn + 1) : undefined,
    });
  }

  private publishes(name: string): boolean {
    return this.placements.get(name)?.isPublished ?? false;
  }

  private boxOf(name: string): Box {
    const placement = this.placements.get(name);
    if (!placement) throw new Error(`The sheet ${this.name} has no series ${name}.`);
    return placement.box;
  }

  private put(position: Position, value: PlannedCell['value'], style: CellStyle): void {
    this.cells.push({ ...position, value: value === '' ? undefined : value, style });
  }

  /** Makes a row tall enough for a text, which Excel does not do by itself. Returns whether the text must wrap. */
  private fit(row: number, text: string, width: number): true | undefined {
    if (text.length <= width) return undefined;
    const height = Math.min(TALLEST_ROW, Math.ceil(text.length / width) * LINE_HEIGHT);
    this.rowHeights[row] = Math.max(height, this.rowHeights[row] ?? 0);
    return true;
  }

  /** A thin empty row, which also keeps the headings of one table from labelling the cells of the next. */
  private startTable(): void {
    this.rowHeights[this.row++] = 6;
  }

  private headings(texts: readonly (string | number)[]): void {
    // Wrapped text sits at the top of its cell, so all wrap if one does.
    const wrap = texts
      .map((text, column) => this.fit(this.row, String(text), column === 0 ? this.labelWidth : this.columnWidth))
      .find(Boolean);
    texts.forEach((text, column) => {
      this.put({ row: this.row, column }, text, { ...LOOKS.heading, align: column === 0 ? 'left' : 'right', wrap });
    });
    this.row++;
  }

  private groupHeadings(groups: readonly (string | undefined)[]): void {
    if (!groups.some(Boolean)) return;
    groups.forEach((group, column) => {
      if (!group) return;
      const position = { row: this.row, column };
      const isFirst = group !== groups[column - 1];
      this.put(position, isFirst ? group : undefined, LOOKS.group);
      let span = 1;
      while (groups[column + span] === group) span++;
      if (isFirst && span > 1) this.merges.push(boxAt(position, 1, span));
    });
    this.row++;
  }

  private define(naming: Naming, placement: Omit<Placement, 'isPublished'>): void {
    const [name, isPublished] = [nameOf(naming), naming.publish !== undefined];
    if (name === undefined) return;
    if (isPublished && naming.name !== undefined) throw new Error(`${name} has a second name, ${naming.name}.`);
    if (
      this.placements.has(name) ||
      (isPublished && (this.published.has(name.toUpperCase()) || ILLEGAL_NAME.test(name)))
    ) {
      throw new Error(`The name ${name} is taken, or reads as an address.`);
    }
    if (isPublished) this.published.add(name.toUpperCase());
    this.placements.set(name, { ...placement, isPublished });
  }

  private defineTable(publish: string, box: Box): void {
    this.define({ publish }, { box, across: true, items: [], parts: [] });
  }

  private place(series: Series, corner: Position, across: boolean, items: readonly string[], most: number): void {
    const { contents, parts = [], spills } = series;
    const [count, depth] = [isList(contents) ? contents.length : most, Math.max(1, parts.length)];
    const extent = (along: number, deep: number): [number, number] => (across ? [deep, along] : [along, deep]);
    this.define(series, { box: boxAt(corner, ...extent(count, depth)), across, items, parts });
    for (let item = 0; item < count; item++) {
      const ofItem = isList(contents) ? contents[item] : contents;
      for (let part = 0; part < depth; part++) {
        const [down, right] = extent(item, part);
        const position = { row: corner.row + down, column: corner.column + right };
        const entry = entryOf((isList(ofItem) ? ofItem[part] : ofItem) ?? null);
        const isSpilled = spills !== undefined && (part > 0 || (spills === 'whole' && item > 0));
        const spill = spills && extent(spills === 'whole' ? count : 1, depth);
        if (entry.value === null && series.look !== 'published') continue;
        this.putEntry(position, isSpilled ? {} : entry, series, { item, part }, isSpilled ? undefined : spill);
      }
    }
  }

  private putEntry(position: Position, entry: Entry, series: Series, place: Place, spill?: [number, number]): void {
    const { value, formula, look = series.look ?? 'plain', format = series.format } = entry;
    const [rows, columns] = spill ?? [1, 1];
    const isArray = formula !== undefined && (spill || (entry.onArrays ?? series.onArrays));
    const isLabel = position.column === 0;
    const align = series.align ?? (isLabel ? 'left' : 'right');
    const wrap = isLabel && typeof value === 'string' ? this.fit(position.row, value, this.labelWidth) : undefined;
    this.define(entry, { box: boxAt(position), across: true, items: [], parts: [] });
    this.cells.push({
      row: position.row,
      column: position.column,
      place,
      value: value ?? undefined,
      formula,
      array: isArray ? { rows, columns, dynamic: true } : undefined,
      style: { format, align, wrap, ...LOOKS[look] },
    });
  }
}

/** The plans of sheets whose formulas may name each other's series. */
export const plansOf = (sheets: readonly SheetBuilder[]): SheetPlan[] => sheets.map((sheet) => sheet.plan(sheets));
