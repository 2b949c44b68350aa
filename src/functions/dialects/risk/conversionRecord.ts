import {
  boxAt,
  type CellAddress,
  cellKey,
  formatAbsolute,
  formatBox,
  formatCell,
  heightOf,
  parseRange,
  type RangeAddress,
} from '../../../workbook/address';
import { WorkbookError } from '../../../workbook/problem';
import type { PlannedCell, SheetPlan } from '../../../workbook/sheetPlan';
import { cellAt, type SheetSnapshot, type Snapshot } from '../../../workbook/snapshot';
import { isCall, readText, type Text, withoutSpaces } from './formulaText';

export interface FormulaEdit {
  readonly address: CellAddress;
  /** Without the `=`. */
  readonly formula: string;
}

export interface KeptCell {
  readonly address: CellAddress;
  readonly reason: string;
}

export interface RiskEdits {
  readonly edits: readonly FormulaEdit[];
  /** The cells that stay as they are. */
  readonly kept: readonly KeptCell[];
}

const TITLE = 'Risk formulas before conversion, format ';
const FORMAT_VERSION = 1;
const FIRST_ROW = 3;
const COPULA_COLUMN = 5;

export const referenceTo = (cell: CellAddress): string => formatAbsolute(cell.sheet, boxAt(cell));

/** The sheet that keeps the old formulas, and holds a copula for each group of correlated inputs. */
export class ConversionRecord {
  private readonly groups = new Map<string, { matrix: Required<RangeAddress>; instance: string; row: number }>();

  constructor(readonly name: string) {}

  /** The range of a group's dependent uniforms. */
  copulaOf(matrix: Required<RangeAddress>, instance: string): string {
    const key = `${formatAbsolute(matrix.sheet, matrix)}|${instance.toUpperCase()}`;
    if (!this.groups.has(key)) this.groups.set(key, { matrix, instance, row: FIRST_ROW + this.groups.size });
    const { row } = this.groups.get(key)!;
    return formatAbsolute(this.name, {
      top: row,
      bottom: row,
      left: COPULA_COLUMN,
      right: COPULA_COLUMN + heightOf(matrix) - 1,
    });
  }

  plan(snapshot: Snapshot, edits: readonly FormulaEdit[]): SheetPlan {
    const texts = (row: number, values: readonly string[], bold = false): PlannedCell[] =>
      values.flatMap((value, column) => (value ? [{ row, column, value, style: { bold } }] : []));
    const used = [...this.groups.values()].filter(({ matrix, instance }) => {
      const range = this.copulaOf(matrix, instance);
      return edits.some(({ formula }) => formula.includes(range));
    });
    const copulas = used.flatMap(({ matrix, instance, row }): PlannedCell[] => [
      { row, column: COPULA_COLUMN - 1, value: `${matrix.sheet}!${formatBox(matrix)} ${instance}`.trim() },
      {
        row,
        column: COPULA_COLUMN,
        formula: `DFA.COPULA(${formatAbsolute(matrix.sheet, matrix)},"gaussian",,"rank")`,
        array: { rows: 1, columns: heightOf(matrix), dynamic: true },
      },
    ]);
    const headings = ['Cell', 'Old formula', 'New formula', ...(used.length > 0 ? ['', 'Correlations', 'Copula'] : [])];
    const cells = [
      ...texts(0, [TITLE + FORMAT_VERSION], true),
      ...texts(1, [
        used.length > 0
          ? 'Keep this sheet: the correlated inputs read its copulas.'
          : 'Keep this sheet to be able to go back.',
      ]),
      ...texts(FIRST_ROW - 1, headings, true),
      ...edits.flatMap(({ address, formula }, i) =>
        texts(FIRST_ROW + i, [formatCell(address), cellAt(snapshot, address)!.formula!, formula]),
      ),
      ...copulas,
    ];
    return { name: this.name, cells, columnWidths: [22, 60, 60, 3, 24] };
  }
}

/** Excel and its files respell a formula: in case, spaces, prefixes, quotes and `@`. */
const spelling = (text: Text): string =>
  withoutSpaces(text)
    .map((part) => {
      if (isCall(part)) return `${part.name}(${part.args.map(spelling)})`;
      if (part.type === 'number') return Number(part.value);
      return part.type === 'string' ? part.value : part.value.toUpperCase().replace(/['@]|_XLPM\./g, '');
    })
    .join('');

function* recordedEdits({
  name,
  cells,
}: SheetSnapshot): Generator<{ address: CellAddress; old: string; converted: string }> {
  const textAt = (row: number, column: number): string => String(cells.get(cellKey(row, column))?.value ?? '');
  if (!textAt(0, 0).startsWith(TITLE)) return;
  if (textAt(0, 0) !== TITLE + FORMAT_VERSION) {
    throw new WorkbookError([
      { kind: 'input', cell: `${name}!A1`, message: 'A newer version made this conversion. Update to undo it.' },
    ]);
  }
  for (let row = FIRST_ROW; ; row++) {
    const range = parseRange(textAt(row, 0));
    if (range?.sheet === undefined) return;
    yield {
      address: { sheet: range.sheet, row: range.top, column: range.left },
      old: textAt(row, 1),
      converted: textAt(row, 2),
    };
  }
}

/** The edits that undo every conversion. A cell that has been changed or moved since is left alone. */
export function restoreRiskFormulas(snapshot: Snapshot): RiskEdits {
  const recorded = new Map(
    snapshot.sheets.flatMap((sheet) => [...recordedEdits(sheet)]).map((each) => [formatCell(each.address), each]),
  );
  const edits: FormulaEdit[] = [];
  const changed: KeptCell[] = [];
  const correlated = new Set<CellAddress>();
  for (const { address, old, converted } of recorded.values()) {
    const [now, before, after] = [cellAt(snapshot, address)?.formula ?? '', old, converted].map((each) =>
      spelling(readText(each)),
    );
    if (before.includes('RISKCORRMAT(')) correlated.add(address);
    if (now === after) edits.push({ address, formula: old });
    else if (now !== before)
      changed.push({
        address,
        reason: 'It has been changed or moved since the conversion. Its old formula is on record.',
      });
  }
  if (!changed.some(({ address }) => correlated.has(address))) return { edits, kept: changed };
  const reason = 'Another correlated input cannot be restored, and the two would no longer be correlated.';
  return {
    edits: edits.filter(({ address }) => !correlated.has(address)),
    kept: [
      ...changed,
      ...edits.filter(({ address }) => correlated.has(address)).map(({ address }) => ({ address, reason })),
    ],
  };
}
