import { seenFrom } from '../../formula/expression';
import { TABULAR } from '../../numerics/kernels/elementwise';
import type { Area } from '../../functions/operand';
import { type Box, cellKey, columnOf } from '../../workbook/address';
import { groupBy } from '../../workbook/groupBy';
import type { Book, FormulaCell, Place } from './book';
import { CellSet } from './cellSet';
import { Lists } from './lists';
import type { Read, Survey } from './surveyFormula';

/** What OFFSET, INDIRECT and their kind were seen to make each formula read; `undefined` where that cannot be told. */
export type Traces = ReadonlyMap<FormulaCell, readonly Area[] | undefined>;

/** The first index at which an ascending list of whole numbers reaches `key`. */
const lowerBound = (keys: Float64Array, key: number): number => TABULAR.rank(key - 1, keys);

/** Ascending, for each sheet that has any. */
function keysBySheet(places: readonly Place[]): Float64Array[] {
  const keys: Float64Array[] = [];
  for (const [sheet, each] of groupBy(places, ({ sheetIndex }) => sheetIndex))
    keys[sheet] = Float64Array.from(each, ({ row, column }) => cellKey(row, column)).sort();
  return keys;
}

type RunVisitor = (first: number, end: number, sheet: number) => void;

/** Tells `visit` where each run of a sheet's keys that lie in a box starts and ends. */
function visitRuns(keys: Float64Array, sheet: number, box: Box, visit: RunVisitor): void {
  for (let column = box.left; column <= box.right;) {
    const first = lowerBound(keys, cellKey(box.top, column));
    const end = lowerBound(keys, cellKey(box.bottom, column) + 1);
    if (first < end) visit(first, end, sheet);
    if (end === keys.length) return;
    column = Math.max(column + 1, columnOf(keys[end]));
  }
}

/**
 * Which formulas read which. Each sheet's formulas are the leaves of a binary tree, and a range hangs on the few
 * branches that cover it, so a column of running sums needs n·log n links rather than n².
 */
export class Links {
  /** By node: formulas first, then each sheet's tree, then the ranges that many formulas share. */
  private readonly readers: Lists;
  private readonly from: number[] = [];
  private readonly to: number[] = [];
  private nodes = 0;
  private readonly treeStarts: readonly number[];
  private precedents?: Lists;

  constructor(
    private readonly book: Book,
    readonly surveys: readonly Survey[],
    readonly traces: Traces,
  ) {
    this.addNodes(book.formulas.length);
    this.treeStarts = book.sheets.map(({ keys, owners }) => {
      const start = this.addNodes(2 * keys.length);
      keys.forEach((key, leaf) => this.link(owners.get(key)!.id, start + keys.length + leaf));
      for (let node = 2; node < 2 * keys.length; node++) this.link(start + node, start + (node >> 1));
      return start;
    });
    const fixedRanges = new Map<Read, number>();
    book.formulas.forEach((cell) => {
      const { reads } = surveys[cell.id];
      for (let i = 0; i < reads.length; i++) this.linkRead(reads[i], cell, fixedRanges);
    });
    for (const [cell, areas = []] of traces) for (const area of areas) this.linkBox(area.sheet, area, cell.id);
    this.readers = new Lists(this.nodes, this.from, this.to);
  }

  /** The formulas that name, or were seen to read, any of these cells. */
  readersOf(places: readonly Place[]): FormulaCell[] {
    const keys = keysBySheet(places);
    let isReader = false;
    const note = (): void => void (isReader = true);
    return this.book.formulas.filter((cell) => {
      isReader = false;
      this.visitReads(cell, keys, note);
      return isReader;
    });
  }

  /** For each place, whether any of these formulas names it or was seen to read it. */
  placesReadBy(cells: readonly FormulaCell[], places: readonly Place[]): boolean[] {
    const keys = keysBySheet(places);
    const marks = keys.map(({ length }) => new Uint8Array(length));
    for (const cell of cells) this.visitReads(cell, keys, (first, end, sheet) => marks[sheet].fill(1, first, end));
    return places.map(
      ({ sheetIndex: sheet, row, column }) => marks[sheet][lowerBound(keys[sheet], cellKey(row, column))] === 1,
    );
  }

  /** These formulas and all that follow from them, short of those that `stops` accepts. */
  downstream(sources: readonly FormulaCell[], stops?: (survey: Survey) => boolean): CellSet {
    const { surveys } = this;
    return this.spread(this.readers, sources, stops && ((node) => node < surveys.length && stops(surveys[node])));
  }

  /** These formulas and all that they rest on. */
  upstream(cells: readonly FormulaCell[]): CellSet {
    return this.spread((this.precedents ??= this.readers.reversed()), cells);
  }

  /** Whether any other formula reads this one. A data table, which the simulation replaces, does not count. */
  isRead(cell: FormulaCell): boolean {
    const waiting = [...this.readers.of(cell.id)];
    for (const node of waiting) {
      if (node >= this.surveys.length) for (const reader of this.readers.of(node)) waiting.push(reader);
      else if (!this.surveys[node].isDataTable) return true;
    }
    return false;
  }

  private visitReads(cell: FormulaCell, keys: readonly (Float64Array | undefined)[], visit: RunVisitor): void {
    const { reads, reachesOut } = this.surveys[cell.id];
    for (let i = 0; i < reads.length; i++) {
      const { sheet } = reads[i];
      if (keys[sheet]) visitRuns(keys[sheet], sheet, seenFrom(reads[i], cell), visit);
    }
    if (!reachesOut) return;
    for (const area of this.traces.get(cell) ?? [])
      if (keys[area.sheet]) visitRuns(keys[area.sheet]!, area.sheet, area, visit);
  }

  private spread(lists: Lists, from: readonly FormulaCell[], stops?: (node: number) => boolean): CellSet {
    const { formulas } = this.book;
    const nodes = from.map(({ id }) => id).filter((id) => id >= 0);
    return new CellSet(formulas, lists.spread(nodes, stops).subarray(0, formulas.length));
  }

  private addNodes(count: number): number {
    return (this.nodes += count) - count;
  }

  private link(from: number, to: number): void {
    this.from.push(from);
    this.to.push(to);
  }

  private linkRead(read: Read, cell: FormulaCell, fixedRanges: Map<Read, number>): void {
    const { sheet, relative } = read;
    if (this.book.sheets[sheet].keys.length === 0) return;
    const box = seenFrom(read, cell);
    if (box.top === box.bottom && box.left === box.right) {
      const owner = this.book.ownerAt(sheet, box.top, box.left);
      if (owner) this.link(owner.id, cell.id);
    } else if (relative.includes(true)) this.linkBox(sheet, box, cell.id);
    else {
      if (!fixedRanges.has(read)) {
        fixedRanges.set(read, this.addNodes(1));
        this.linkBox(sheet, box, fixedRanges.get(read)!);
      }
      this.link(fixedRanges.get(read)!, cell.id);
    }
  }

  private linkBox(sheet: number, box: Box, reader: number): void {
    const { keys } = this.book.sheets[sheet];
    const start = this.treeStarts[sheet];
    visitRuns(keys, sheet, box, (first, end) => {
      for (let low = first + keys.length, high = end + keys.length; low < high; low >>= 1, high >>= 1) {
        if (low & 1) this.link(start + low++, reader);
        if (high & 1) this.link(start + --high, reader);
      }
    });
  }
}
