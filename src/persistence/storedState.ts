import type { StatisticCall } from '../engine/lower/statisticCall';
import type { Simulation } from '../engine/run/simulation';
import type { Sampling } from '../numerics/streams';
import { formatBox, heightOf, parseRange, quoteSheet } from '../workbook/address';
import { UsageError } from '../workbook/problem';
import { reportSheetName } from '../workbook/reportMarker';
import type { PlannedCell, SheetPlan } from '../workbook/sheetPlan';
import type { Snapshot } from '../workbook/snapshot';
import { modelFingerprint } from './modelFingerprint';
import { mapReferences, type Settings } from './settings';
import { damagedStore, findStoredSheet, readColumn, STORED, toChunks } from './storedSheet';

/** What a workbook keeps of its last run: enough to answer its cells, and to run the same trials again. */
export interface StoredRun {
  readonly fingerprint: string;
  readonly trials: number;
  readonly seed: number;
  readonly sampling: Sampling;
  readonly simulation: number;
  /** How long the engine took. */
  readonly milliseconds: number;
  readonly calls: readonly StatisticCall[];
  readonly warnings: readonly string[];
}

export function storedRunOf(run: Simulation): StoredRun {
  const { trials, seed, sampling, simulation, calls, warnings, timings } = run;
  const milliseconds = Math.round(timings.compile + timings.simulate + timings.statistics);
  return {
    fingerprint: modelFingerprint(run.snapshot),
    trials,
    seed,
    sampling,
    simulation,
    milliseconds,
    calls,
    warnings,
  };
}

function referenceCell(reference: string, index: number): PlannedCell {
  const range = parseRange(reference);
  if (range?.sheet === undefined) throw new UsageError(`"${reference}" cannot be saved. Write it as Sheet!A1.`);
  const formula = `ROWS(${quoteSheet(range.sheet)}!${formatBox(range)})`;
  return { row: STORED.firstRow + index, column: STORED.columns.references, formula, value: heightOf(range) };
}

const chunkCells = (data: unknown, column: number): PlannedCell[] =>
  toChunks(data).map((value, i) => ({ row: STORED.firstRow + i, column, value }));

/** The hidden sheet of settings and results. It replaces what is there, so call `readSettings` first, which may object. */
export function storedStatePlan(snapshot: Snapshot, settings: Settings, run?: StoredRun): SheetPlan {
  const references: PlannedCell[] = [];
  const saved = mapReferences(settings, (reference) => {
    references.push(referenceCell(reference, references.length));
    return reference;
  });
  return {
    name: reportSheetName(snapshot, STORED.sheet),
    isReport: true,
    hidden: true,
    cells: [
      { row: 0, column: 0, value: STORED.title },
      { row: STORED.formatRow, column: 0, value: STORED.format },
      ...chunkCells(saved, STORED.columns.settings),
      ...references,
      ...(run ? chunkCells(run, STORED.columns.run) : []),
    ],
  };
}

function isStoredRun(data: unknown): data is StoredRun {
  const { fingerprint, trials, seed, simulation, milliseconds, calls, warnings } = Object(data) as StoredRun;
  const isCall = (call: StatisticCall): boolean =>
    typeof call?.cell === 'string' && Array.isArray(call.args) && Array.isArray(call.result?.[0]);
  return (
    typeof fingerprint === 'string' &&
    [trials, seed, simulation, milliseconds].every(Number.isFinite) &&
    Array.isArray(warnings) &&
    Array.isArray(calls) &&
    calls.every(isCall)
  );
}

/** The last run saved in a workbook. It is current only if its fingerprint is the workbook's. Throws as `readSettings` does. */
export function readStoredRun(snapshot: Snapshot): StoredRun | undefined {
  const sheet = findStoredSheet(snapshot);
  const data = sheet && readColumn(sheet, STORED.columns.run);
  if (data === undefined || isStoredRun(data)) return data;
  throw damagedStore();
}
