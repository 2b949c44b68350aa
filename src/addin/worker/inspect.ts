import { restoreRiskFormulas } from '../../functions/dialects/risk/conversionRecord';
import { modelFingerprint } from '../../persistence/modelFingerprint';
import { BLANK_SETTINGS, readSettings, type SavedSettings } from '../../persistence/settings';
import { readStoredRun, type StoredRun } from '../../persistence/storedState';
import { CURRENT_STATUS, OUT_OF_DATE_STATUS, stampOf } from '../../sheets/reportStatus';
import { type CellAddress, formatCell } from '../../workbook/address';
import { findInputs, type Input, type InputOverrides } from '../../workbook/inputs';
import { WorkbookError } from '../../workbook/problem';
import { isReportSheet, STATUS_KEY } from '../../workbook/reportMarker';
import { type Cell, cellAt, type Snapshot } from '../../workbook/snapshot';
import { spilledCells } from '../../workbook/spilledCells';
import { type ErrorCode, isError } from '../../workbook/value';
import type { BlankArguments } from './blankArguments';
import type { HeldModel } from './heldModel';
import { type ModelSurvey, surveyModel } from './surveyModel';

export interface ReportState {
  readonly sheet: string;
  readonly stamp: string;
  /** Whether that is the model's present fingerprint. */
  readonly isCurrent: boolean;
  /** Whether its status line is a formula. Earlier versions wrote a text. */
  readonly saysSo: boolean;
}

/** All that the pane and the cell functions need to know of the workbook as it stands. */
export interface Inspection extends ModelSurvey {
  readonly fingerprint: string;
  readonly inputs: readonly Input[];
  readonly reports: readonly ReportState[];
  /** How many cells call a `Risk*` function that Excel does not know, and how many of ours could be turned back. */
  readonly risk: { readonly unknown: number; readonly converted: number };
  /** The cells that show `#CALC!` for a range too large to pass. */
  readonly tooLarge: readonly string[];
  /** The cells whose last answer took a blank for 0, or 0 for a blank. */
  readonly misread: readonly string[];
  /** Whether some cell was waiting for a function when it was read. */
  readonly wasBusy: boolean;
  readonly settings: SavedSettings;
  readonly storedRun?: StoredRun;
  /** Why the saved settings cannot be read. Nothing may be saved over them until the user agrees. */
  readonly storeFault?: string;
}

export interface InspectOptions {
  /** Compile again even if no formula or constant has changed, because calculated values may have. */
  readonly recompile?: boolean;
  /** In place of the saved ones. */
  readonly inputs?: InputOverrides;
}

function readStore(snapshot: Snapshot): Pick<Inspection, 'settings' | 'storedRun' | 'storeFault'> {
  try {
    return { settings: readSettings(snapshot), storedRun: readStoredRun(snapshot) };
  } catch (error) {
    if (!(error instanceof WorkbookError)) throw error;
    return { settings: { ...BLANK_SETTINGS, warnings: [] }, storeFault: error.message };
  }
}

function reportStates({ sheets, names }: Snapshot, fingerprint: string): ReportState[] {
  return sheets.flatMap(({ name, cells }) => {
    const stamp = isReportSheet(names, name) ? stampOf(cells.values()) : undefined;
    const { formula, value } = cells.get(STATUS_KEY) ?? {};
    const saysSo = stamp !== undefined && (formula?.includes(stamp) ?? false);
    if (!stamp || !(saysSo || value === CURRENT_STATUS || value === OUT_OF_DATE_STATUS)) return [];
    return { sheet: name, stamp, isCurrent: stamp === fingerprint, saysSo };
  });
}

function shows(snapshot: Snapshot, address: CellAddress, code: ErrorCode): boolean {
  const value = cellAt(snapshot, address)?.value;
  return isError(value) && value.error === code;
}

const isBusy = ({ value }: Cell): boolean => isError(value) && value.error === '#BUSY!';

function countRiskCells(snapshot: Snapshot): Inspection['risk'] {
  let unknown = 0;
  for (const { cells } of snapshot.sheets) {
    for (const { formula, value } of cells.values()) {
      if (isError(value) && value.error === '#NAME?' && /Risk\w+\(/i.test(formula ?? '')) unknown++;
    }
  }
  return { unknown, converted: restoreRiskFormulas(snapshot).edits.length };
}

/** The function remembers its last survey, which is the costly part. */
export function inspector(
  model: HeldModel,
  blanks: BlankArguments,
): (snapshot: Snapshot, options?: InspectOptions) => Inspection {
  let last: (ModelSurvey & { fingerprint: string }) | undefined;
  let lastKey: string | undefined;
  return (snapshot, { recompile, inputs } = {}) => {
    const fingerprint = modelFingerprint(snapshot);
    // The sheets and names of reports, and the sizes of spills, are no part of the fingerprint.
    const sheets = snapshot.sheets.map((sheet) => [sheet.name, spilledCells(sheet).size]);
    const key = JSON.stringify([fingerprint, sheets, snapshot.names]);
    if (!last || recompile || key !== lastKey) last = { ...surveyModel(() => model.of(snapshot)), fingerprint };
    lastKey = key;
    const store = readStore(snapshot);
    return {
      ...last,
      ...store,
      tooLarge: last.withLargeRanges.filter((address) => shows(snapshot, address, '#CALC!')).map(formatCell),
      misread: blanks.follow(snapshot),
      wasBusy: snapshot.sheets.some(({ cells }) => [...cells.values()].some(isBusy)),
      risk: countRiskCells(snapshot),
      inputs: findInputs(snapshot, inputs ?? store.settings.inputs),
      reports: reportStates(snapshot, fingerprint),
    };
  };
}
