import type { Simulation } from '../../engine/run/simulation';
import { readSettings, type Settings } from '../../persistence/settings';
import { storedRunOf, storedStatePlan } from '../../persistence/storedState';
import type { SheetPlan } from '../../workbook/sheetPlan';
import { cellAt } from '../../workbook/snapshot';
import type { XlsxPatch } from './patchXlsx';

/**
 * All that a run leaves in its workbook: the changed inputs, the statistics, the first trial in the random cells, the
 * reports, and the hidden sheet from which the add-in shows the same figures.
 */
export function patchOfSimulation(
  simulation: Simulation,
  reports: readonly SheetPlan[] = [],
  settings: Settings = readSettings(simulation.snapshot),
): XlsxPatch {
  const { snapshot, changed, trials, seed, sampling } = simulation;
  const used = { ...settings, trials: settings.until ? settings.trials : trials, seed, sampling };
  return {
    inputs: changed.map((address) => ({ address, value: cellAt(snapshot, address)?.value ?? null })),
    results: simulation.trial(1),
    sheets: [...reports, storedStatePlan(snapshot, used, storedRunOf(simulation))],
  };
}
