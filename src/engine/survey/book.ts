import type { Expression } from '../../formula/expression';
import { FormulaSyntaxError, parseFormula } from '../../formula/parseFormula';
import type { Area } from '../../functions/operand';
import {
  boxAt,
  type CellAddress,
  cellKey,
  columnOf,
  formatCell,
  heightOf,
  MAX_COLUMNS,
  MAX_ROWS,
  positionsIn,
  rowOf,
  widthOf,
} from '../../workbook/address';
import { formatCount, LIMITS } from '../../workbook/limits';
import { WorkbookError } from '../../workbook/problem';
import { isRiskBookkeeping } from '../../workbook/riskSettings';
import type { ArrayExtent, Cell, DefinedName, Snapshot } from '../../workbook/snapshot';
import type { Value } from '../../workbook/value';

/** A cell that is calculated: a formula, or an input that the caller has changed. */
export interface FormulaCell extends CellAddress {
  readonly id: number;
  readonly sheetIndex: number;
  /** `Sheet!A1` */
  readonly label: string;
  readonly content: Cell;
  /** Absent for an old-style formula. */
  readonly array?: ArrayExtent;
}

interface SheetIndex {
  /** The formula behind each calculated cell, those that it spills into included. */
  readonly owners: Map<number, FormulaCell>;
  /** The keys of `owners`, ascending. */
  readonly keys: Float64Array;
}

export type Parsed = Expression | FormulaSyntaxError;

const ONE_CELL: ArrayExtent = { rows: 1, columns: 1, dynamic: true };

/** A range such as `A2:A1048576`, which is how Google Sheets saves `A2:A`, is as good as a whole column. */
const NEARLY_WHOLE = 0.99;

/** A snapshot, indexed for the compiler. */
export class Book {
  readonly formulas: FormulaCell[] = [];
  readonly sheets: readonly SheetIndex[];
  /** The last row and column in use on any sheet. */
  readonly end = { row: 0, column: 0 };
  private readonly sheetIndices = new Map<string, number>();
  private readonly names = new Map<string, DefinedName>();
  private cellNames?: Map<string, string>;

  /** `changed` lists constants, as `Sheet!A1`, whose dependents' saved values are out of date. */
  constructor(
    readonly snapshot: Snapshot,
    readonly changed: ReadonlySet<string> = new Set(),
    /** Formulas already parsed, by their text. */
    readonly parsed = new Map<string, Parsed>(),
  ) {
    snapshot.sheets.forEach(({ name }, index) => this.sheetIndices.set(name.toUpperCase(), index));
    for (const name of snapshot.names) this.names.set(`${name.sheet ?? ''}!${name.name}`.toUpperCase(), name);
    this.sheets = snapshot.sheets.map((_, index) => this.indexSheet(index));
  }

  private indexSheet(sheetIndex: number): SheetIndex {
    const { name: sheet, cells } = this.snapshot.sheets[sheetIndex];
    const owners = new Map<number, FormulaCell>();
    if (isRiskBookkeeping(sheet)) return { owners, keys: new Float64Array(0) };
    for (const [key, content] of cells) {
      const [row, column] = [rowOf(key), columnOf(key)];
      if (content.formula === undefined && content.value === undefined && this.changed.size === 0) continue;
      this.end.row = Math.max(this.end.row, row + (content.array?.rows ?? 1) - 1);
      this.end.column = Math.max(this.end.column, column + (content.array?.columns ?? 1) - 1);
      if (content.formula === undefined && this.changed.size === 0) continue;
      const label = formatCell({ sheet, row, column });
      if (content.formula === undefined && !this.changed.has(label)) continue;
      // Excel stores every call of a custom function as a dynamic array; other writers do not know to.
      const array = content.array ?? (/DFA[._][A-Z]+\(/i.test(content.formula ?? '') ? ONE_CELL : undefined);
      const cell = { id: this.formulas.length, sheet, sheetIndex, row, column, label, content, array };
      this.formulas.push(cell);
      this.refuseIfTooLarge(cell);
      owners.set(key, cell);
      if (!array || array.rows * array.columns === 1) continue;
      for (const each of positionsIn(this.areaOf(cell))) {
        const spilled = cellKey(each.row, each.column);
        if (!owners.has(spilled)) owners.set(spilled, cell);
      }
    }
    return { owners, keys: Float64Array.from(owners.keys()).sort() };
  }

  private refuseIfTooLarge({ label, array = ONE_CELL }: FormulaCell): void {
    if (this.formulas.length > LIMITS.formulas) {
      const message = `The workbook has more than ${formatCount(LIMITS.formulas)} formulas. Paste those that the model does not need as values.`;
      throw new WorkbookError([{ kind: 'limit', message }]);
    }
    if (array.rows * array.columns > LIMITS.arrayElements) {
      const message = `Its array has more than ${formatCount(LIMITS.arrayElements)} cells. Make it smaller.`;
      throw new WorkbookError([{ kind: 'limit', cell: label, message }]);
    }
  }

  /** Whether a name's qualifier is another workbook, as in `Rates.xlsx!rate`, rather than a sheet of this one. */
  isElsewhere(qualifier: string | undefined): boolean {
    return qualifier !== undefined && this.sheetIndex(qualifier) === undefined;
  }

  sheetIndex(name: string): number | undefined {
    return this.sheetIndices.get(name.toUpperCase());
  }

  /** The cells that a formula fills. */
  areaOf(cell: FormulaCell): Area {
    return { ...boxAt(cell, cell.array?.rows, cell.array?.columns), sheet: cell.sheetIndex };
  }

  /** A whole column or row is cut just past the last cell in use on any sheet, so that such ranges stay one size. */
  extentOf(area: Area): { rows: number; columns: number } {
    const cut = (size: number, whole: number, last: number): number =>
      size > NEARLY_WHOLE * whole ? Math.min(size, last + 2) : size;
    return {
      rows: cut(heightOf(area), MAX_ROWS, this.end.row),
      columns: cut(widthOf(area), MAX_COLUMNS, this.end.column),
    };
  }

  ownerAt(sheet: number, row: number, column: number): FormulaCell | undefined {
    return this.sheets[sheet].owners.get(cellKey(row, column));
  }

  contentAt(sheet: number, row: number, column: number): Cell | undefined {
    return this.snapshot.sheets[sheet].cells.get(cellKey(row, column));
  }

  /** The same book, with other values in some cells that hold constants. Its snapshot keeps the old ones. */
  withValues(settings: readonly { readonly address: CellAddress; readonly value: Value }[]): Book {
    const changed = this.sheets.map(() => new Map<number, Cell>());
    for (const { address, value } of settings)
      changed[this.sheetIndex(address.sheet)!].set(cellKey(address.row, address.column), { value });
    const contentAt: Book['contentAt'] = (sheet, row, column) =>
      changed[sheet].get(cellKey(row, column)) ?? this.contentAt(sheet, row, column);
    return Object.assign(Object.create(this), { contentAt });
  }

  /** The name local to the sheet, or else the workbook's. Inside another name, that name's own scope comes first. */
  findName(name: string, sheet: string, within?: DefinedName): DefinedName | undefined {
    const find = (scope = ''): DefinedName | undefined => this.names.get(`${scope}!${name}`.toUpperCase());
    return within ? (find(within.sheet) ?? find() ?? find(sheet)) : (find(sheet) ?? find());
  }

  parse(formula: string): Parsed {
    let parsed = this.parsed.get(formula);
    if (parsed) return parsed;
    try {
      parsed = parseFormula(formula);
    } catch (error) {
      if (!(error instanceof FormulaSyntaxError)) throw error;
      parsed = error;
    }
    this.parsed.set(formula, parsed);
    return parsed;
  }

  expressionOf({ content }: FormulaCell): Parsed {
    return content.formula === undefined
      ? { kind: 'value', value: content.value ?? null }
      : this.parse(content.formula);
  }

  /** The first, alphabetically, of the visible names that stand for just this cell; `Sheet!Name` if it is local. */
  nameOfCell(label: string): string | undefined {
    if (!this.cellNames) {
      this.cellNames = new Map();
      for (const { name, sheet, formula, hidden } of this.snapshot.names.toSorted((a, b) =>
        a.name < b.name ? 1 : -1,
      )) {
        const target = this.parse(formula);
        if (hidden || /^_xlnm\./i.test(name) || target instanceof FormulaSyntaxError || target.kind !== 'range')
          continue;
        const { top, left, bottom, right } = target.box;
        const targetSheet = this.snapshot.sheets[this.sheetIndex(target.sheet ?? '') ?? -1]?.name;
        if (top !== bottom || left !== right || target.relative.includes(true) || !targetSheet) continue;
        this.cellNames.set(
          formatCell({ sheet: targetSheet, row: top, column: left }),
          sheet ? `${sheet}!${name}` : name,
        );
      }
    }
    return this.cellNames.get(label);
  }
}
