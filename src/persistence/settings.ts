import { type Sampling, SAMPLINGS } from '../numerics/streams';
import { cellKey, formatBox, parseRange } from '../workbook/address';
import { savedRiskSettings } from '../workbook/riskSettings';
import { findSheet, type SheetSnapshot, type Snapshot } from '../workbook/snapshot';
import { damagedStore, findStoredSheet, readColumn, STORED } from './storedSheet';

/** How a workbook is to be run. Cells and ranges are `Sheet!A1:B2`, unquoted. What is absent takes its default. */
export interface Settings {
  readonly trials?: number;
  readonly seed?: number;
  readonly sampling?: Sampling;
  readonly until?: { readonly cell: string; readonly tolerance: number; readonly maxTrials: number };
  /** Which entry of the workbook's tables of simulations to run, from 1. */
  readonly simulation?: number;
  /** Recorded besides the cells that DFA.OUTPUT marks. */
  readonly outputs: readonly string[];
  /** Each range holds the parts of one total. They are to be recorded too. */
  readonly parts: readonly string[];
  /** Cells that count as inputs, or do not, whatever their fill. */
  readonly inputs: { readonly include: readonly string[]; readonly exclude: readonly string[] };
  /** Whether the pane reruns a quick model when it changes. */
  readonly autoRerun: boolean;
}

export interface SavedSettings extends Settings {
  /** One for each setting whose cell has been deleted. Show them: the run is not the one that was saved. */
  readonly warnings: readonly string[];
}

export const BLANK_SETTINGS: Settings = {
  outputs: [],
  parts: [],
  inputs: { include: [], exclude: [] },
  autoRerun: true,
};

/** A copy with every cell and range passed through `change`. Those for which it gives nothing are left out. */
export function mapReferences(
  settings: Settings,
  change: (reference: string, role: string) => string | undefined,
): Settings {
  const { trials, seed, sampling, simulation, until, outputs, parts, inputs, autoRerun } = settings;
  const all = (references: readonly string[], role: string): string[] =>
    references.flatMap((reference) => change(reference, role) ?? []);
  const cell = until && change(until.cell, 'the figure to run until');
  return {
    trials,
    seed,
    sampling,
    simulation,
    until: until && cell !== undefined ? { ...until, cell } : undefined,
    outputs: all(outputs, 'an output'),
    parts: all(parts, 'the parts of a total'),
    inputs: { include: all(inputs.include, 'an input'), exclude: all(inputs.exclude, 'no input') },
    autoRerun,
  };
}

function isSettings(data: unknown): data is Settings {
  const { trials, seed, sampling, simulation, until, outputs, parts, inputs, autoRerun } = Object(data) as Settings;
  const isTexts = (list: unknown): boolean => Array.isArray(list) && list.every((each) => typeof each === 'string');
  return (
    [trials, seed, simulation].every((count) => count === undefined || Number.isSafeInteger(count)) &&
    (sampling === undefined || SAMPLINGS.includes(sampling)) &&
    (until === undefined ||
      (typeof until?.cell === 'string' && [until.tolerance, until.maxTrials].every(Number.isFinite))) &&
    [outputs, parts, inputs?.include, inputs?.exclude].every(isTexts) &&
    typeof autoRerun === 'boolean'
  );
}

/** Where a saved reference is now. Each is also a formula, `ROWS(Sheet!A1)`, which Excel has kept pointing at its cells. */
function follow(snapshot: Snapshot, { cells }: SheetSnapshot, index: number): string | undefined {
  const formula = cells.get(cellKey(STORED.firstRow + index, STORED.columns.references))?.formula;
  const argument = /^@?ROWS\((.*)\)$/is.exec(formula ?? '')?.[1];
  if (argument === undefined) throw damagedStore();
  const range = parseRange(argument);
  const sheet = range?.sheet === undefined ? undefined : findSheet(snapshot, range.sheet);
  return sheet && `${sheet.name}!${formatBox(range!)}`;
}

/** The settings saved in a workbook, or else @RISK's. Throws a `WorkbookError` if they are newer than us, or damaged. */
export function readSettings(snapshot: Snapshot): SavedSettings {
  const sheet = findStoredSheet(snapshot);
  const { trials, seed, sampling } = savedRiskSettings(snapshot);
  if (!sheet) return { ...BLANK_SETTINGS, trials, seed, sampling, warnings: [] };
  const data = readColumn(sheet, STORED.columns.settings);
  if (!isSettings(data)) throw damagedStore();
  const warnings: string[] = [];
  let index = 0;
  const settings = mapReferences(data, (reference, role) => {
    const now = follow(snapshot, sheet, index++);
    if (!now) warnings.push(`What was ${reference}, saved as ${role}, has been deleted. That setting is left out.`);
    return now;
  });
  return { ...settings, warnings };
}
