import type { Box, CellAddress } from '../../workbook/address';
import type { CellStyle, SheetPlan } from '../../workbook/sheetPlan';
import type { Snapshot } from '../../workbook/snapshot';
import type { Value } from '../../workbook/value';

export interface SheetRange extends Box {
  readonly sheet: string;
}

/** Text stays text and `null` clears the cell. A formula is English, without the `=`. What `style` omits is left alone. */
export type CellEdit = { readonly address: CellAddress; readonly style?: CellStyle } & (
  { readonly value: Value } | { readonly formula: string }
);

export type WorkbookEvent =
  /** Cells were edited, by the user or by `setCells`, or were formatted. No `box` means that rows, columns or cells moved. */
  | { readonly kind: 'cells' | 'formats'; readonly sheet: string; readonly box?: Box }
  /** A sheet may have been added or deleted. Excel announces no renaming. */
  | { readonly kind: 'sheets' }
  /** The `areas` are absent where Excel does not say. */
  | { readonly kind: 'selection'; readonly areas?: readonly SheetRange[] };

export interface Locale {
  /** Such as `de-DE`. */
  readonly name: string;
  readonly decimalSeparator: string;
  readonly groupSeparator: string;
}

export interface ReadOptions {
  /** An earlier reading. The cells of its reports are not read again, unless they are among `changed`. */
  readonly known?: Snapshot;
  /** The sheets in which cells may have moved or been formatted since then. */
  readonly changed?: readonly string[];
  /** No other sheet is read again, unless a sheet, name or table of the user's has changed. */
  readonly onlyChanged?: boolean;
  /** Avoids the requests that office.js flags as writes, which clear the undo history of older builds. It needs `known`. */
  readonly isQuiet?: boolean;
}

export interface Changes {
  /** Cells that were edited or formatted. */
  readonly edits: readonly SheetRange[];
  /** Cells whose values may have changed. */
  readonly followers: readonly SheetRange[];
}

export interface ChangedSnapshot {
  readonly snapshot: Snapshot;
  /** The spills that grew or shrank, at their larger size. */
  readonly resized: readonly SheetRange[];
}

export interface ScratchSheet {
  readonly id: string;
  readonly name: string;
  /** Whether Excel has told of an edit to it. */
  wasEdited(): boolean;
}

export interface WrittenSheet {
  readonly id: string;
  readonly name: string;
  /** It is a report that holds just what its plan does. */
  readonly isAsPlanned: boolean;
  /** What Excel refused, such as `the chart “Total”`. The figures are written all the same. */
  readonly omitted: readonly string[];
  /** The copy that holds the earlier report, because the user had changed it. */
  readonly keptAs?: string;
}

/**
 * The open workbook. Reads and writes take turns in the order of their calls, so a read never sees half a write.
 * Whatever Excel refuses, or does not answer in time, rejects with a `HostError`.
 */
export interface WorkbookHost {
  readSnapshot(options?: ReadOptions): Promise<Snapshot>;
  /**
   * Brings the last reading up to date in one sync, or two if a spill has grown, and flags nothing as a write.
   * Gives `undefined` if more than these cells may have changed, as when a name or a sheet has.
   */
  readChanges(known: Snapshot, changes: Changes): Promise<ChangedSnapshot | undefined>;
  /** Whether calculation was manual at the last reading. */
  readonly isManual: boolean;
  /**
   * A report replaces our report of that name in place, so references to
   * it keep working. Any other clash renames the new sheet, and the plans' references to it. Raises no events.
   */
  writeSheets(plans: readonly SheetPlan[]): Promise<WrittenSheet[]>;
  /** Throws if this Excel lacks a function that the plans use. `writeSheets` does so too. */
  requireFunctions(plans: readonly SheetPlan[]): Promise<void>;
  /** Lends a hidden sheet for the self-test. Nothing else is read or written meanwhile. */
  withScratchSheet<T>(work: (sheet: ScratchSheet) => Promise<T>): Promise<T>;
  /** Writes nothing if one of the cells is protected or its sheet is gone. */
  setCells(edits: readonly CellEdit[]): Promise<void>;
  /** The selected areas; none while a chart or shape is selected. */
  getSelection(): Promise<SheetRange[]>;
  /** Shows the sheet and selects the cell. */
  goTo(address: CellAddress): Promise<void>;
  /**
   * Makes Excel call every function on these sheets again, in manual mode too. If Excel refuses that, or no sheets
   * are given, it calculates everything in full. It does not wait for the custom functions to answer.
   */
  recalculate(sheets?: readonly string[]): Promise<void>;
  /** What F9 does: the volatile cells, and so every draw, and all that follows from them. */
  newDraw(): Promise<void>;
  /** In one sync: whether Excel is still calculating, and which of some cells show an error or an empty text. */
  peek(cells: readonly CellAddress[]): Promise<{ isCalculating: boolean; showsNothing: boolean[] }>;
  setManual(isManual: boolean): Promise<void>;
  getLocale(): Promise<Locale>;
  /** Office's theme where Excel tells it, and otherwise the system's. */
  getTheme(): 'light' | 'dark';
  /** Resolves, once Excel is listening, to a function that ends the subscription. Recalculation and changes to defined names raise no event. */
  subscribe(listener: (event: WorkbookEvent) => void): Promise<() => void>;
  showPane(): Promise<void>;
  /** Whether a link can save a file. In the Mac's web view it does nothing. */
  readonly canDownload: boolean;
}
