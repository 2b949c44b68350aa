import type { Area } from '../../functions/operand';
import { cellKey, columnOf } from '../../workbook/address';
import type { Book, FormulaCell } from './book';
import { isUnanswered } from './isUnanswered';
import { type Survey, surveyFormula } from './surveyFormula';

/** The first index at which an ascending list reaches `key`. */
function lowerBound(keys: Float64Array, key: number): number {
  let [low, high] = [0, keys.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (keys[middle] < key) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * Which formulas follow from which. Each sheet's formulas are the leaves of a binary tree, and a range hangs on the few
 * branches that cover it, so a column of running sums needs n·log n links rather than n².
 */
export class Dependencies {
  readonly surveys: readonly Survey[];
  /** Those that differ from trial to trial. A statistic does not pass that on, nor a data table. */
  readonly random: ReadonlySet<FormulaCell>;
  /** Those that hold a figure of the run, or follow from one. */
  readonly followers: ReadonlySet<FormulaCell>;
  /** Those that hold a statistic, or follow from one. */
  readonly estimated: ReadonlySet<FormulaCell>;
  /** Those whose saved value is of no use to a run. All others are constants. */
  readonly live: ReadonlySet<FormulaCell>;
  /** By node: formulas first, then each sheet's tree. */
  private readonly readers: (number[] | undefined)[];
  private readonly treeStarts: number[] = [];

  /** A `tracer` gives what a formula reads on the values saved in all but the `stale` cells, or `undefined` if that cannot be told. */
  constructor(
    private readonly book: Book,
    tracer: (stale?: ReadonlySet<FormulaCell>) => (cell: FormulaCell) => readonly Area[] | undefined,
  ) {
    let nodes = book.formulas.length;
    for (const { keys } of book.sheets) {
      this.treeStarts.push(nodes);
      nodes += 2 * keys.length;
    }
    this.readers = new Array(nodes);
    this.plantTrees();
    this.surveys = book.formulas.map((cell) => surveyFormula(book, cell));
    const areasRead = tracer();
    const untraced = new Set<FormulaCell>();
    for (const cell of book.formulas) {
      const { areas, reachesOut } = this.surveys[cell.id];
      const reached = reachesOut ? areasRead(cell) : [];
      if (!reached) untraced.add(cell);
      for (const area of areas.splice(0).concat(reached ?? [])) this.linkArea(area, cell.id);
    }
    const stale = this.downstream(
      (cell, { draws, foreignFunction }) =>
        book.changed.has(cell.label) || (!draws && !foreignFunction && isUnanswered(cell.content)),
    );
    // A changed input can point OFFSET or INDIRECT at other cells.
    const areasReadNow = tracer(stale);
    for (const cell of stale) {
      if (this.surveys[cell.id].reachesOut) for (const area of areasReadNow(cell) ?? []) this.linkArea(area, cell.id);
    }
    this.random = this.downstream(
      (_, survey) => survey.draws,
      (cell) => this.surveys[cell.id].summarises || this.surveys[cell.id].isDataTable,
    );
    this.followers = this.downstream((_, survey) => survey.holdsFigure);
    this.estimated = this.downstream((_, survey) => survey.summarises);
    this.live = this.downstream(
      (cell, { draws, holdsFigure, marksOutput }) =>
        draws || holdsFigure || marksOutput || stale.has(cell) || untraced.has(cell),
    );
  }

  /** The formulas for which a test of the survey holds, sheet by sheet in reading order. */
  where(test: (survey: Survey, cell: FormulaCell) => boolean): FormulaCell[] {
    return this.book.formulas
      .filter((cell) => test(this.surveys[cell.id], cell))
      .sort((a, b) => a.sheetIndex - b.sheetIndex || a.row - b.row || a.column - b.column);
  }

  /** Whether any other formula reads this one. A data table, which the simulation replaces, does not count. */
  isRead(cell: FormulaCell): boolean {
    const waiting = [...(this.readers[cell.id] ?? [])];
    for (const node of waiting) {
      if (node >= this.book.formulas.length) for (const reader of this.readers[node] ?? []) waiting.push(reader);
      else if (!this.surveys[node].isDataTable) return true;
    }
    return false;
  }

  /** The formulas that these rest on, however indirectly. */
  upstreamOf(cells: readonly FormulaCell[]): FormulaCell[] {
    const precedents = new Array<number[] | undefined>(this.readers.length);
    this.readers.forEach((readers, node) => readers?.forEach((reader) => (precedents[reader] ??= []).push(node)));
    const found = new Set(cells.map((cell) => cell.id));
    for (const node of found) for (const precedent of precedents[node] ?? []) found.add(precedent);
    return this.book.formulas.filter((cell) => found.has(cell.id));
  }

  private link(from: number, to: number): void {
    (this.readers[from] ??= []).push(to);
  }

  private plantTrees(): void {
    this.book.sheets.forEach(({ keys, owners }, sheet) => {
      const start = this.treeStarts[sheet];
      keys.forEach((key, leaf) => this.link(owners.get(key)!.id, start + keys.length + leaf));
      for (let node = 2; node < 2 * keys.length; node++) this.link(start + node, start + (node >> 1));
    });
  }

  private linkArea({ sheet, top, left, bottom, right }: Area, reader: number): void {
    const { keys } = this.book.sheets[sheet];
    const start = this.treeStarts[sheet];
    for (let column = left; column <= right;) {
      const [first, end] = [lowerBound(keys, cellKey(top, column)), lowerBound(keys, cellKey(bottom, column) + 1)];
      for (let low = first + keys.length, high = end + keys.length; low < high; low >>= 1, high >>= 1) {
        if (low & 1) this.link(start + low++, reader);
        if (high & 1) this.link(start + --high, reader);
      }
      column = end < keys.length ? Math.max(column + 1, columnOf(keys[end])) : Infinity;
    }
  }

  /** The formulas that pass a test, and all that follow from them. */
  downstream(
    isSource: (cell: FormulaCell, survey: Survey) => boolean,
    stops: (cell: FormulaCell) => boolean = () => false,
  ): Set<FormulaCell> {
    const { formulas } = this.book;
    const found = new Set<FormulaCell>();
    const seen = new Uint8Array(this.readers.length);
    const waiting = formulas.filter((cell) => isSource(cell, this.surveys[cell.id])).map((cell) => cell.id);
    for (let node = waiting.pop(); node !== undefined; node = waiting.pop()) {
      const cell = formulas[node] as FormulaCell | undefined;
      if (seen[node] || (cell && stops(cell))) continue;
      seen[node] = 1;
      if (cell) found.add(cell);
      for (const reader of this.readers[node] ?? []) waiting.push(reader);
    }
    return found;
  }
}
