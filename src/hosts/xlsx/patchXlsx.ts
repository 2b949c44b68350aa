import type { TrialCell } from '../../engine/run/simulation';
import type { SheetPlan } from '../../workbook/sheetPlan';
import { namingFile } from './package/fileFault';
import { XlsxPackage } from './package/xlsxPackage';
import type { CellInput } from './write/cellChanges';
import { PackageEditor } from './write/packageEditor';
import { type AddinReference, referToAddin } from './write/referToAddin';
import { writeCells } from './write/writeCells';
import { writeSheets } from './write/writeSheets';

export interface XlsxPatch {
  /** Sheets to add. A report replaces our earlier report of the same name, and never a sheet of the user's. */
  readonly sheets?: readonly SheetPlan[];
  /** Constants to write. */
  readonly inputs?: readonly CellInput[];
  /** Results to save beside formulas, as `Simulation.trial` gives them. */
  readonly results?: readonly TrialCell[];
  /** The add-in for Excel to load with the workbook. Any that it names already are kept. */
  readonly addin?: AddinReference;
}

/** A changed copy of a workbook. Every part that the patch does not need to change keeps its bytes. */
export function patchXlsx(bytes: Uint8Array, patch: XlsxPatch, fileName?: string): Uint8Array {
  return namingFile(fileName, () => {
    const parts = new PackageEditor(new XlsxPackage(bytes));
    writeCells(parts, patch.inputs ?? [], patch.results ?? []);
    writeSheets(parts, patch.sheets ?? []);
    if (patch.addin) referToAddin(parts, patch.addin);
    return parts.file.toBytes();
  });
}
