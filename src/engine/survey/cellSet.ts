import type { FormulaCell } from './book';

/** Some of a book's formulas. */
export class CellSet {
  constructor(
    private readonly formulas: readonly FormulaCell[],
    /** 1 for each member, by its `id`. */
    private readonly marks: Uint8Array,
  ) {}

  get isEmpty(): boolean {
    return !this.marks.includes(1);
  }

  has(cell: FormulaCell | undefined): boolean {
    return cell !== undefined && this.marks[cell.id] === 1;
  }

  list(): FormulaCell[] {
    return this.formulas.filter(({ id }) => this.marks[id] === 1);
  }

  plus({ marks }: CellSet): CellSet {
    const both = marks.slice();
    for (let id = 0; id < both.length; id++) both[id] |= this.marks[id];
    return new CellSet(this.formulas, both);
  }
}
