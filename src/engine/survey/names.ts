import { FormulaSyntaxError } from '../../formula/parseFormula';
import type { Shape, Shapes } from '../../formula/shapes';
import { formatCell } from '../../workbook/address';
import type { DefinedName, Snapshot } from '../../workbook/snapshot';

const WHOLE_WORKBOOK = -1;

/** Finds a snapshot's sheets and defined names as Excel does, whatever their case. */
export class Names {
  private readonly sheets = new Map<string, number>();
  /** By name in capitals, then by the sheet to which it is local. */
  private readonly defined = new Map<string, Map<number | undefined, DefinedName>>();
  private readonly parsed = new Map<DefinedName, Shape>();
  private ofCells?: Map<string, string>;

  constructor(
    private readonly snapshot: Snapshot,
    private readonly shapes: Shapes,
  ) {
    snapshot.sheets.forEach(({ name }, index) => this.sheets.set(name.toUpperCase(), index).set(name, index));
    for (const name of snapshot.names) {
      const key = name.name.toUpperCase();
      if (!this.defined.has(key)) this.defined.set(key, new Map());
      const scope = this.scopeOf(name);
      if (scope !== undefined) this.defined.get(key)!.set(scope, name);
    }
  }

  sheetIndex(name: string): number | undefined {
    return this.sheets.get(name) ?? this.sheets.get(name.toUpperCase());
  }

  /** Whether a name's qualifier is another workbook, as in `Rates.xlsx!rate`, rather than a sheet of this one. */
  isElsewhere(qualifier: string | undefined): boolean {
    return qualifier !== undefined && this.sheetIndex(qualifier) === undefined;
  }

  /**
   * The name local to the sheet, or else the workbook's. Inside another name, that name's own scope comes first.
   * `name` is in capitals.
   */
  find(name: string, sheet: string, within?: DefinedName): DefinedName | undefined {
    const scopes = this.defined.get(name);
    if (!scopes) return undefined;
    const local = scopes.get(this.sheetIndex(sheet));
    const global = scopes.get(WHOLE_WORKBOOK);
    return within ? (scopes.get(this.scopeOf(within)) ?? global ?? local) : (local ?? global);
  }

  shapeOf(name: DefinedName): Shape {
    let shape = this.parsed.get(name);
    if (!shape) this.parsed.set(name, (shape = this.shapes.of(name.formula)));
    return shape;
  }

  /** The first, alphabetically, of the visible names that stand for just this cell; `Sheet!Name` if it is local. */
  ofCell(label: string): string | undefined {
    return (this.ofCells ??= this.namesOfCells()).get(label);
  }

  private scopeOf({ sheet }: DefinedName): number | undefined {
    return sheet ? this.sheetIndex(sheet) : WHOLE_WORKBOOK;
  }

  private namesOfCells(): Map<string, string> {
    const found = new Map<string, string>();
    for (const defined of this.snapshot.names.toSorted((a, b) => (a.name < b.name ? 1 : -1))) {
      const { name, sheet, hidden } = defined;
      const target = this.shapeOf(defined);
      if (hidden || /^_xlnm\./i.test(name) || target instanceof FormulaSyntaxError || target.kind !== 'range') continue;
      const { top, left, bottom, right } = target.box;
      const targetSheet = this.snapshot.sheets[this.sheetIndex(target.sheet ?? '') ?? -1]?.name;
      if (top !== bottom || left !== right || target.relative.includes(true) || !targetSheet) continue;
      found.set(formatCell({ sheet: targetSheet, row: top, column: left }), sheet ? `${sheet}!${name}` : name);
    }
    return found;
  }
}
