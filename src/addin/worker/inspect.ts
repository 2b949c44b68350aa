import { restoreRiskFormulas } from '../../functions/dialects/risk/conversionRecord';
import { modelFingerprint } from '../../persistence/modelFingerprint';
import { BLANK_SETTINGS, readSettings, type SavedSettings } from '../../persistence/settings';
import { readStoredRun, type StoredRun } from '../../persistence/storedState';
import { statusCell } from '../../sheets/reportStatus';
import { cellKey } from '../../workbook/address';
import { findInputs, type Input, type InputOverrides } from '../../workbook/inputs';
import { WorkbookError } from '../../workbook/problem';
import { isReportSheet } from '../../workbook/reportMarker';
import type { Snapshot } from '../../workbook/snapshot';
import { isError } from '../../workbook/value';
import type { HeldModel } from './heldModel';
import { type ModelSurvey, surveyModel } from './surveyModel';

export interface ReportState {
  readonly sheet: string;
  /** Whether it is stamped with the model's present fingerprint. */
  readonly isCurrent: boolean;
  readonly saysCurrent: boolean;
}

/** All that the pane and the cell functions need to know of the workbook as it stands. */
export interface Inspection extends ModelSurvey {
  readonly fingerprint: string;
  readonly inputs: readonly Input[];
  readonly reports: readonly ReportState[];
  /** How many cells call a `Risk*` function that Excel does not know, and how many of ours could be turned back. */
  readonly risk: { readonly unknown: number; readonly converted: number };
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
  const [current, outOfDate] = [statusCell(false), statusCell(true)];
  return sheets.flatMap(({ name, cells }) => {
    const status = cells.get(cellKey(current.row, current.column))?.value;
    if (!isReportSheet(names, name) || (status !== current.value && status !== outOfDate.value)) return [];
    const isCurrent = [...cells.values()].some(({ value }) => typeof value === 'string' && value.includes(fingerprint));
    return { sheet: name, isCurrent, saysCurrent: status === current.value };
  });
}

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
export function inspector(model: HeldModel): (snapshot: Snapshot, options?: InspectOptions) => Inspection {
  let last: (ModelSurvey & { fingerprint: string }) | undefined;
  return (snapshot, { recompile, inputs } = {}) => {
    const fingerprint = modelFingerprint(snapshot);
    if (recompile || last?.fingerprint !== fingerprint)
      last = { ...surveyModel(() => model.of(snapshot)), fingerprint };
    const store = readStore(snapshot);
    return {
      ...last,
      ...store,
      risk: countRiskCells(snapshot),
      inputs: findInputs(snapshot, inputs ?? store.settings.inputs),
      reports: reportStates(snapshot, fingerprint),
    };
  };
}
