import { MAX_COLUMNS, MAX_ROWS, type Position } from '../../../workbook/address';
import { damaged } from '../package/fileFault';
import type { XmlElement } from '../package/parseXml';

/** By hand, as this runs for every cell of a workbook. */
function parsePosition(reference: string): Position {
  let column = 0;
  let i = 0;
  for (; reference.charCodeAt(i) > 64; i++) column = 26 * column + (reference.charCodeAt(i) & 31);
  return { row: Number(reference.slice(i)) - 1, column: column - 1 };
}

/** Follows a sheet's rows and cells in order. One that does not state its place comes next after the last. */
export class CellPositions {
  private row = -1;
  private column = -1;

  constructor(private readonly sheet: string) {}

  ofRow({ attributes: { r } }: XmlElement): number {
    this.column = -1;
    return (this.row = r === undefined ? this.row + 1 : Number(r) - 1);
  }

  ofCell({ attributes: { r } }: XmlElement): Position {
    const position = r === undefined ? { row: this.row, column: this.column + 1 } : parsePosition(r);
    const { row, column } = position;
    if (!(Number.isInteger(row) && row >= 0 && row < MAX_ROWS && column >= 0 && column < MAX_COLUMNS)) {
      throw damaged(`the sheet "${this.sheet}" has a cell outside the grid`);
    }
    this.row = row;
    this.column = column;
    return position;
  }
}
