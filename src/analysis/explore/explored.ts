import { locateCells } from '../../engine/locateCells';
import type { SimulateOptions } from '../../engine/run/options';
import type { Output, Simulation } from '../../engine/run/simulation';
import { UsageError } from '../../workbook/problem';

/** A run as the pane's queries get it. */
export interface Explored {
  readonly simulation: Simulation;
  readonly fingerprint: string;
  /** The ranges that the user has marked as the parts of a total. */
  readonly parts: readonly string[];
  /** For any further trials. */
  readonly controls: SimulateOptions;
}

/** Any cell over the trials. One that was not recorded is recorded now, on the same draws. */
export async function outputAt({ simulation, controls }: Explored, cell: string): Promise<Output> {
  const output =
    simulation.outputs.find((each) => each.cell === cell) ??
    (await simulation.record(locateCells(simulation.snapshot, cell), controls))[0];
  if (output.sample.summary.count === 0) throw new UsageError(`${cell} is not a number in any trial.`);
  return output;
}
