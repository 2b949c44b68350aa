import { type Box, cellKey } from '../../workbook/address';
import type { ArrayExtent, Cell } from '../../workbook/snapshot';
import { cellError, parseError, type Value } from '../../workbook/value';
import { HostError } from './hostError';
import { areaOf, boxOf, EXTENT, halve, inBatches, rangeAt } from './ranges';
import { allOf, ask, type Question, runInExcel } from './runInExcel';

/** At about 200 bytes a cell, or 80 without its fill, these keep an answer under the 5 MB that Excel on the web allows. */
const CELLS_IN_A_READ = 15_000;
const PLAIN_CELLS_IN_A_READ = 40_000;
/** A larger box may be mostly empty, so it is trimmed before it is read. */
const LARGEST_UNTRIMMED = 4 * CELLS_IN_A_READ;
const BOXES_IN_A_TRIM = 500;

export const CONTENTS = 'values,valueTypes,formulas,numberFormat,hasSpill';

/** Excel shows every formula as today's language has it, with an `@` where an old one intersects. */
const ONE_CELL: ArrayExtent = { rows: 1, columns: 1, dynamic: true };

/** A sheet as it is being read. */
export interface SheetReading {
  readonly id: string;
  readonly cells: Map<number, Cell>;
  /** The cells that showed a value with nothing entered in them, and that no formula has yet claimed for its spill. */
  readonly unclaimed: Set<number>;
  hasSpills?: boolean;
}

export const newReading = (id: string, cells = new Map<number, Cell>()): SheetReading => ({
  id,
  cells,
  unclaimed: new Set(),
});

interface Piece {
  readonly sheet: SheetReading;
  /** The whole sheet when absent. */
  readonly box?: Box;
}
export type BoundedPiece = Required<Piece>;

export interface CellOptions {
  /** office.js flags the request for fills as a write, which clears the undo history of older builds. */
  readonly withFills?: boolean;
  /** More to ask in the first sync. */
  readonly alongside?: Question<unknown>;
}

function trim(pieces: readonly Piece[]): Promise<BoundedPiece[]> {
  return runInExcel(async (context) => {
    const used = pieces.map(({ sheet, box }) => {
      const worksheet = context.workbook.worksheets.getItem(sheet.id);
      return (box ? rangeAt(worksheet, box) : worksheet).getUsedRangeOrNullObject(true).load(EXTENT);
    });
    await context.sync();
    return pieces.flatMap(({ sheet }, i) => (used[i].isNullObject ? [] : [{ sheet, box: boxOf(used[i]) }]));
  });
}

const halves = ({ sheet, box }: BoundedPiece): BoundedPiece[] => halve(box).map((half) => ({ sheet, box: half }));

const cutToSize = (piece: BoundedPiece, most: number): BoundedPiece[] =>
  areaOf(piece.box) > most ? halves(piece).flatMap((half) => cutToSize(half, most)) : [piece];

/** Boxes that hold every value of the pieces, and leave out the wide gaps that a stray far cell makes. */
async function findContents(pieces: readonly Piece[]): Promise<BoundedPiece[]> {
  const found: BoundedPiece[] = [];
  for (const batch of inBatches(pieces, BOXES_IN_A_TRIM)) {
    for (const piece of await trim(batch)) {
      found.push(...(areaOf(piece.box) > LARGEST_UNTRIMMED ? await findContents(halves(piece)) : [piece]));
    }
  }
  return found;
}

function valueOf(shown: Value, type: string): Value | undefined {
  if (type === 'Empty') return undefined;
  return type === 'Error' || type === 'RichValue' ? (parseError(String(shown)) ?? cellError('#VALUE!')) : shown;
}

/** A text that looks like a formula is its own value; a formula is not. */
function formulaOf(entered: unknown, shown: unknown): string | undefined {
  if (typeof entered !== 'string' || entered === shown) return undefined;
  const match = /^=(.+)$|^\{=(.+)\}$/s.exec(entered);
  return match?.[1] ?? match?.[2];
}

/** No fill reads as white. */
export function fillOf({ color = '', pattern }: Excel.CellPropertiesFill = {}): string | undefined {
  if (pattern === 'None' || !/^#[0-9A-F]{6}$/i.test(color)) return undefined;
  return pattern === 'Solid' || !/^#F{6}$/i.test(color) ? color.toUpperCase() : undefined;
}

/** Takes in a range whose `CONTENTS` are loaded. Without `properties`, each cell keeps the fill that it had. */
export function store({ sheet, box }: BoundedPiece, range: Excel.Range, properties?: Excel.CellProperties[][]): void {
  const { values, valueTypes, formulas, numberFormat, hasSpill } = range;
  sheet.hasSpills ||= hasSpill !== false;
  values.forEach((row, down) =>
    row.forEach((shown, across) => {
      const key = cellKey(box.top + down, box.left + across);
      const value = valueOf(shown, valueTypes[down][across]);
      const formula = formulaOf(formulas[down][across], shown);
      const fill = properties ? fillOf(properties[down][across].format?.fill) : sheet.cells.get(key)?.fill;
      const format: string = numberFormat[down][across];
      if (hasSpill !== false && shown !== '' && formulas[down][across] === '') sheet.unclaimed.add(key);
      if (value === undefined && formula === undefined && !fill && format === 'General')
        return void sheet.cells.delete(key);
      sheet.cells.set(key, {
        ...(value !== undefined && { value }),
        ...(formula !== undefined && { formula, array: ONE_CELL }),
        ...(fill && { fill }),
        ...(format !== 'General' && { format }),
      });
    }),
  );
}

const contentsQuestion =
  (piece: BoundedPiece, withFills?: boolean): Question<void> =>
  ({ workbook }) => {
    const range = rangeAt(workbook.worksheets.getItem(piece.sheet.id), piece.box).load(CONTENTS);
    const fills = withFills ? range.getCellProperties({ format: { fill: { color: true, pattern: true } } }) : undefined;
    return () => store(piece, range, fills?.value);
  };

async function read(pieces: readonly BoundedPiece[], { withFills, alongside }: CellOptions): Promise<void> {
  try {
    await ask(allOf([...pieces.map((piece) => contentsQuestion(piece, withFills)), ...(alongside ? [alongside] : [])]));
  } catch (error) {
    const isDivisible = pieces.length > 1 || (pieces.length === 1 && areaOf(pieces[0].box) > 1);
    if (!(error instanceof HostError && error.kind === 'tooLarge' && isDivisible)) throw error;
    for (const piece of pieces.length > 1 ? pieces : halves(pieces[0])) await read([piece], { withFills });
    if (alongside) await ask(alongside);
  }
}

/** Small pieces share one request, so their values are of one calculation. */
export async function readPieces(pieces: readonly BoundedPiece[], options: CellOptions): Promise<void> {
  const most = options.withFills ? CELLS_IN_A_READ : PLAIN_CELLS_IN_A_READ;
  const sized = pieces.flatMap((piece) => cutToSize(piece, most));
  const [first = [], ...rest] = inBatches(sized, most, ({ box }) => areaOf(box));
  if (first.length > 0 || options.alongside) await read(first, options);
  for (const batch of rest) await read(batch, { ...options, alongside: undefined });
}

/** Fills in each sheet's cells. */
export async function readCells(sheets: readonly SheetReading[], options: CellOptions = {}): Promise<void> {
  await readPieces(await findContents(sheets.map((sheet) => ({ sheet }))), options);
}
