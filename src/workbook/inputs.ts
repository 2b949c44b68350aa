import { type CellAddress, cellKey, columnOf, formatCell, type Position, rowOf } from './address';
import { ACROSS, cellBeside, DOWN, isFilled, labelOf, wordsOf } from './labels';
import { isReportSheet } from './reportMarker';
import type { Cell, SheetSnapshot, Snapshot } from './snapshot';
import { spilledCells } from './spilledCells';
import type { Value } from './value';

const LONGEST_ROW_OF_INPUTS = 60;

export interface Input {
  readonly address: CellAddress;
  readonly label: string;
  readonly value: Value;
  readonly format?: string;
}

/** Blue by hue, from cyan to periwinkle and from the palest tint to navy. Greys with a cold cast are not. */
export function isBlue(fill: string | undefined): boolean {
  if (!fill) return false;
  const [red, green, blue] = [1, 3, 5].map((start) => parseInt(fill.slice(start, start + 2), 16));
  const chroma = blue - Math.min(red, green);
  if (blue < Math.max(red, green) || chroma < 10) return false;
  const hue = 240 + (60 * (red - green)) / chroma;
  return hue <= 255;
}

/** Cells to count as inputs, or not, whatever their fill; each as `Sheet!A1`. */
export interface InputOverrides {
  readonly include?: readonly string[];
  readonly exclude?: readonly string[];
}

const positionOf = (key: number): Position => ({ row: rowOf(key), column: columnOf(key) });
const isPlainLabel = (cell: Cell | undefined): boolean => wordsOf(cell) !== undefined && !isBlue(cell!.fill);

/** The blue years or periods, three or more, that run along the edge of a table with no plain label before them. */
function numberedHeadings(sheet: SheetSnapshot): Set<number> {
  const headings = new Set<number>();
  for (const [key, { value, fill }] of sheet.cells) {
    if (!Number.isInteger(value) || !isBlue(fill)) continue;
    const start = positionOf(key);
    for (const [along, inwards] of [
      [ACROSS, DOWN],
      [DOWN, ACROSS],
    ]) {
      const counts = (steps: number): boolean => {
        const cell = cellBeside(sheet, start, along, steps);
        return cell?.fill === fill && cell?.value === (value as number) + steps;
      };
      const [outer, inner] = [-1, 1].map((steps) => cellBeside(sheet, start, inwards, steps));
      const isEdge = !isPlainLabel(outer) && isFilled(inner) && inner!.fill !== fill && !wordsOf(inner);
      if (!isEdge || counts(-1) || !counts(1) || !counts(2) || isPlainLabel(cellBeside(sheet, start, along, -1)))
        continue;
      for (let i = 0; counts(i); i++) headings.add(cellKey(start.row + i * along.row, start.column + i * along.column));
    }
  }
  return headings;
}

/** Blue words are an input only in a row with a plain label, and not where several head columns of figures. */
function isTextHeading(sheet: SheetSnapshot, position: Position): boolean {
  const across = (steps: number): Cell | undefined => cellBeside(sheet, position, ACROSS, steps);
  const { fill } = across(0)!;
  let steps = -1;
  while (across(steps)?.fill === fill && steps > -LONGEST_ROW_OF_INPUTS) steps--;
  if (!isPlainLabel(across(steps)) && (isFilled(across(steps)) || !isPlainLabel(across(steps - 1)))) return true;
  const below = cellBeside(sheet, position, DOWN, 1);
  const hasTwin = [across(-1), across(1)].some((cell) => cell?.fill === fill && wordsOf(cell));
  return hasTwin && isFilled(below) && below!.fill !== fill && !wordsOf(below);
}

/** The blue cells that hold a constant and are not headings, in reading order. */
export function findInputs(snapshot: Snapshot, overrides: InputOverrides = {}): Input[] {
  const [included, excluded] = [new Set(overrides.include), new Set(overrides.exclude)];
  return snapshot.sheets.flatMap((sheet) => {
    if (isReportSheet(snapshot.names, sheet.name)) return [];
    const [headings, spilled] = [numberedHeadings(sheet), spilledCells(sheet)];
    const inputs: Input[] = [];
    for (const [key, content] of sheet.cells) {
      const { value = null, formula, fill, format } = content;
      if (formula !== undefined || (included.size === 0 && !isBlue(fill))) continue;
      const address = { sheet: sheet.name, ...positionOf(key) };
      const cell = formatCell(address);
      const isFound =
        isBlue(fill) && value !== null && !headings.has(key) && !(wordsOf(content) && isTextHeading(sheet, address));
      if (excluded.has(cell) || !(included.has(cell) || (isFound && !spilled.has(key)))) continue;
      inputs.push({ address, label: labelOf(sheet, address) ?? cell, value, format });
    }
    return inputs.sort((a, b) => a.address.row - b.address.row || a.address.column - b.address.column);
  });
}

/** Those of the inputs that hold a text. */
export function findTextInputs(snapshot: Snapshot): { readonly address: CellAddress; readonly value: string }[] {
  const isBlueText = ({ value, formula, fill }: Cell): boolean =>
    typeof value === 'string' && value !== '' && formula === undefined && isBlue(fill);
  const sheets = snapshot.sheets.filter(({ cells }) => [...cells.values()].some(isBlueText));
  return findInputs({ ...snapshot, sheets }).flatMap(({ address, value }) =>
    typeof value === 'string' && value !== '' ? { address, value } : [],
  );
}
