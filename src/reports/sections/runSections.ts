import { describeChecked } from '../../engine/run/checkRun';
import type { Simulation } from '../../engine/run/simulation';
import type { Sampling } from '../../numerics/streams';
import { PRODUCT_VERSION } from '../../persistence/productVersion';
import { FORMATS } from '../../sheets/houseStyle';
import { data } from '../../sheets/series';
import type { SheetBuilder } from '../../sheets/sheetBuilder';
import { formatCell } from '../../workbook/address';
import type { Input } from '../../workbook/inputs';
import { formatCount } from '../../workbook/limits';

const MOST_LISTED = 500;
export const SAMPLING_NAMES: Record<Sampling, string> = {
  montecarlo: 'Monte Carlo',
  latin: 'Latin hypercube',
  sobol: 'Sobol',
};

function noteTheRest(sheet: SheetBuilder, count: number, things: string): void {
  if (count > MOST_LISTED) sheet.note(`${formatCount(count - MOST_LISTED)} more ${things} are not listed.`);
}

type Stamped = Pick<Simulation, 'trials' | 'seed' | 'sampling' | 'simulation' | 'simulations' | 'checked'>;

export function stampSection(sheet: SheetBuilder, simulation: Stamped, fingerprint: string): void {
  const { trials, seed, sampling, simulations } = simulation;
  sheet.section('This run');
  const stamp = [
    data('Trials', trials, { format: FORMATS.count }),
    data('Seed', seed, { format: FORMATS.year }),
    data('Sampling', SAMPLING_NAMES[sampling]),
    ...(simulations > 1 ? [data('Simulation', `${simulation.simulation} of ${simulations}`)] : []),
    data('Checked by plain calculation', describeChecked(simulation.checked)),
    data('DFA for Excel version', PRODUCT_VERSION),
    data('Model fingerprint', fingerprint),
  ];
  sheet.list(stamp.map((series) => ({ ...series, align: 'left' })));
}

/** Accepted mismatches are among the warnings, and come first. */
export function warningsSection(sheet: SheetBuilder, { warnings }: { readonly warnings: readonly string[] }): void {
  if (warnings.length === 0) return;
  sheet.section('Warnings, for the whole workbook');
  for (const warning of warnings.slice(0, MOST_LISTED)) sheet.note(warning, 'warning');
  noteTheRest(sheet, warnings.length, 'warnings');
}

export function inputsSection(sheet: SheetBuilder, inputs: readonly Input[], changed: ReadonlySet<string>): void {
  if (inputs.length === 0) return;
  const rows = inputs.slice(0, MOST_LISTED).map(({ label, value, format, address }) => {
    const cell = formatCell(address);
    return data(label, [value], { format, note: changed.has(cell) ? `${cell}, set for this run` : cell });
  });
  sheet.section('Inputs');
  sheet.list(rows);
  noteTheRest(sheet, inputs.length, 'inputs');
}
