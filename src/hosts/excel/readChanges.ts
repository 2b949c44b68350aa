import { type Box, contains, formatBox, MAX_COLUMNS, MAX_ROWS } from '../../workbook/address';
import type { Cell, SheetSnapshot, Snapshot } from '../../workbook/snapshot';
import { spilledCells } from '../../workbook/spilledCells';
import { findFixedArrays, isBlocked, markSpill, maySpill, neighboursOf, spillQuestion } from './findArrays';
import { HostError } from './hostError';
import { areaOf, enclose, extentOf, keysIn, overlaps, positionOf } from './ranges';
import { newReading, readPieces, type SheetReading } from './readCells';
import { fillQuestion } from './readFills';
import { seesHiddenRows } from './readHiddenRows';
import { type Outline, outlineQuestion } from './readOutline';
import { allOf, ask, type Question } from './runInExcel';
import type { ChangedSnapshot, Changes, SheetRange } from './workbookHost';

const isFilled = (cell: Cell | undefined): boolean => (cell?.formula ?? cell?.value) !== undefined;
const isInside = (inner: Box, outer: Box): boolean => formatBox(enclose(inner, outer)) === formatBox(outer);

/** A formula that has begun to spill shows it in the next row or column. */
const withMargin = ({ top, left, bottom, right }: Box): Box => ({
  top,
  left,
  bottom: Math.min(bottom + 1, MAX_ROWS - 1),
  right: Math.min(right + 1, MAX_COLUMNS - 1),
});

/** Some boxes of one sheet, read over what was known of it. */
class SheetUpdate {
  readonly reading: SheetReading;
  readonly boxes: Box[];
  /** By the key of each formula that Excel was asked about. */
  private readonly spills = new Map<number, Box | undefined>();
  private readonly anchors: number[] = [];

  constructor(
    id: string,
    readonly known: SheetSnapshot,
    private readonly edits: readonly Box[],
    followers: readonly Box[],
  ) {
    this.reading = newReading(id, new Map(known.cells));
    const wanted = [...edits, ...followers].map(withMargin);
    this.boxes = [...wanted];
    for (const [key, cell] of known.cells) {
      if (!cell.array) continue;
      const extent = extentOf(key, cell);
      // An edit may have cleared the way for a spill that was blocked.
      const mayChange = isBlocked(cell.value)
        ? edits.length > 0
        : areaOf(extent) > 1 && wanted.some((box) => overlaps(box, extent));
      if (!mayChange) continue;
      if (!wanted.some((box) => isInside(extent, box))) this.boxes.push(extent);
      if (cell.array.dynamic) this.anchors.push(key);
    }
  }

  get firstQuestions(): Question<unknown>[] {
    return [
      ...this.edits.flatMap(keysIn).map((key) => fillQuestion(this.reading, key)),
      ...this.anchors.map((key) => this.noteSpill(key, false)),
    ];
  }

  /** For the spills that are new, or that reach beyond what was read. */
  get secondQuestions(): Question<unknown>[] {
    const { cells, hasSpills } = this.reading;
    const spills = [...this.spills];
    const grown = spills.flatMap(([key, spill]) =>
      spill && !this.boxes.some((box) => isInside(spill, box)) ? key : [],
    );
    const wasSpilled = spilledCells(this.known);
    const isNew = (key: number): boolean =>
      cells.get(key)?.value !== undefined &&
      (wasSpilled.has(key) || !isFilled(this.known.cells.get(key)) || this.reading.unclaimed.has(key)) &&
      !spills.some(([, spill]) => spill && contains(spill, positionOf(key)));
    const begun = [...(hasSpills ? cells.keys() : [])].filter(
      (key) => !this.spills.has(key) && maySpill(cells, key) && this.wasRead(key) && neighboursOf(key).some(isNew),
    );
    return [...grown, ...begun].map((key) => this.noteSpill(key, true));
  }

  get hasEmptied(): boolean {
    return this.editedKeys.some((key) => isFilled(this.known.cells.get(key)) && !isFilled(this.reading.cells.get(key)));
  }

  get hasFilled(): boolean {
    return this.editedKeys.some((key) => isFilled(this.reading.cells.get(key)));
  }

  finish(): { sheet: SheetSnapshot; resized: SheetRange[] } {
    const { known, reading } = this;
    const resized: SheetRange[] = [];
    for (const [key, spill] of this.spills) {
      if (spill) markSpill(reading, spill);
      const [before, now] = [extentOf(key, known.cells.get(key) ?? {}), spill ?? extentOf(key, {})];
      if (formatBox(before) !== formatBox(now)) resized.push({ ...enclose(before, now), sheet: known.name });
    }
    // These belong to a spill of random size, which is read when its formula is.
    const wasSpilled = spilledCells(known);
    for (const key of reading.unclaimed) {
      if (wasSpilled.has(key) || !isFilled(known.cells.get(key)))
        reading.cells.set(key, { ...reading.cells.get(key), value: undefined });
    }
    // As a whole reading would have them.
    const inOrder = [...reading.cells].sort(([a], [b]) => (a % MAX_ROWS) - (b % MAX_ROWS) || a - b);
    reading.cells.clear();
    for (const [key, cell] of inOrder) reading.cells.set(key, cell);
    return { sheet: { ...known, cells: reading.cells }, resized };
  }

  private get editedKeys(): number[] {
    return this.edits.flatMap(keysIn);
  }

  private wasRead(key: number): boolean {
    return this.boxes.some((box) => contains(box, positionOf(key)));
  }

  private noteSpill(key: number, withContents: boolean): Question<void> {
    return (context) => {
      const answer = spillQuestion(this.reading, key, withContents)(context);
      return () => void this.spills.set(key, answer());
    };
  }
}

/** See `WorkbookHost.readChanges`. `outline` is that of the reading `known`. */
export async function readChanges(
  known: Snapshot,
  outline: Outline,
  { edits, followers }: Changes,
): Promise<ChangedSnapshot | undefined> {
  const updates = outline.sheets.flatMap(({ id, name }, i) => {
    const [edited, following] = [edits, followers].map((ranges) => ranges.filter(({ sheet }) => sheet === name));
    return edited.length + following.length > 0 ? new SheetUpdate(id, known.sheets[i], edited, following) : [];
  });
  let isSame = false;
  const compareOutline: Question<void> = (context) => {
    const answer = outlineQuestion(outline)(context);
    return () => void (isSame = JSON.stringify(answer()) === JSON.stringify(outline));
  };
  try {
    await readPieces(
      updates.flatMap(({ reading, boxes }) => boxes.map((box) => ({ sheet: reading, box }))),
      { alongside: allOf([compareOutline, ...updates.flatMap((update) => update.firstQuestions)]) },
    );
    // Cells that are cut and pasted change the formulas that refer to them, and no event tells of those.
    if (!isSame || (updates.some((each) => each.hasEmptied) && updates.some((each) => each.hasFilled)))
      return undefined;
    const more = updates.flatMap((update) => update.secondQuestions);
    if (more.length > 0) await ask(allOf(more));
  } catch (error) {
    if (error instanceof HostError && (error.kind === 'missingSheet' || error.kind === 'tooLarge')) return undefined;
    throw error;
  }
  if (updates.length === 0) return { snapshot: known, resized: [] };
  const finished = new Map(updates.map((update) => [update.known, update.finish()]));
  const sheets = known.sheets.map((sheet) => finished.get(sheet)?.sheet ?? sheet);
  if (!sheets[0].hiddenRows && updates.some(({ reading }) => seesHiddenRows(reading))) return undefined;
  const snapshot = { ...known, sheets };
  findFixedArrays(
    snapshot,
    updates.map(({ reading }) => reading),
  );
  return { snapshot, resized: [...finished.values()].flatMap(({ resized }) => resized) };
}
