import { locateCells } from '../engine/locateCells';
import type { Precision } from '../engine/run/options';
import type { Sampling } from '../numerics/streams';
import { readSettings, type SavedSettings } from '../persistence/settings';
import { formatCell, formatPosition } from '../workbook/address';
import { UsageError } from '../workbook/problem';
import type { Snapshot } from '../workbook/snapshot';
import { parseShare, wholeNumberIfGiven } from './parseFlags';

/** As they were typed. */
export interface SettingFlags {
  readonly trials?: string;
  readonly seed?: string;
  readonly sampling?: Sampling;
  readonly simulation?: string;
  readonly until?: string;
  readonly within?: string;
  readonly maxTrials?: string;
  readonly output?: readonly string[];
}

const DEFAULT_PRECISION = { tolerance: 0.01, maxTrials: 10_000_000 };

/** A cell, range or name as `Sheet!A1:B2`, which is how settings are saved. */
function referenceTo(snapshot: Snapshot, text: string): string {
  const cells = locateCells(snapshot, text);
  return formatCell(cells[0]) + (cells.length > 1 ? `:${formatPosition(cells.at(-1)!)}` : '');
}

function precisionOf(snapshot: Snapshot, flags: SettingFlags, saved: Precision | undefined): Precision | undefined {
  const isAdjusted = flags.within !== undefined || flags.maxTrials !== undefined;
  // --trials alone asks for just that many.
  if (flags.until === undefined && flags.trials !== undefined && !isAdjusted) return undefined;
  const cell = flags.until === undefined ? saved?.cell : referenceTo(snapshot, flags.until);
  if (cell === undefined) {
    if (isAdjusted) throw new UsageError('--within and --max-trials need --until, to name the cell.');
    return undefined;
  }
  const { tolerance, maxTrials } = saved ?? DEFAULT_PRECISION;
  return {
    cell,
    tolerance: flags.within === undefined ? tolerance : parseShare(flags.within, '--within'),
    maxTrials: wholeNumberIfGiven(flags.maxTrials, '--max-trials') ?? maxTrials,
  };
}

/** The flags, over the settings saved in the workbook. */
export function runSettings(snapshot: Snapshot, flags: SettingFlags): SavedSettings {
  const saved = readSettings(snapshot);
  return {
    ...saved,
    trials: wholeNumberIfGiven(flags.trials, '--trials') ?? saved.trials,
    seed: wholeNumberIfGiven(flags.seed, '--seed') ?? saved.seed,
    sampling: flags.sampling ?? saved.sampling,
    simulation: wholeNumberIfGiven(flags.simulation, '--simulation') ?? saved.simulation,
    until: precisionOf(snapshot, flags, saved.until),
    outputs: flags.output?.map((text) => referenceTo(snapshot, text)) ?? saved.outputs,
  };
}
