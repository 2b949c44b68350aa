import type { DrawCall } from '../../engine/lower/drawCalls';
import { valueAtRisk } from '../../statistics/quantiles';
import type { Tail } from '../../statistics/ranking';
import { tailShare } from '../../statistics/tailMeasures';
import { type CellAddress, formatCell } from '../../workbook/address';
import { labelOf } from '../../workbook/labels';
import { cellAt, findSheet } from '../../workbook/snapshot';
import type { Value } from '../../workbook/value';
import { type CellValue, cellValues, drawnCells } from './drawnCells';
import { type Explored, outputAt } from './explored';

export interface ListedValue extends CellValue {
  readonly label: string;
  readonly format?: string;
}

export interface Trial {
  readonly trial: number;
  /** What Excel's calls of the draws are to be answered with. */
  readonly calls: readonly DrawCall[];
  readonly outputs: readonly ListedValue[];
  readonly draws: readonly ListedValue[];
  /** Every formula that the run calculates, to compare the workbook with. */
  readonly cells: readonly ListedValue[];
}

/** The trial, from 1, at which a cell is at its worst, or at its value at risk for a tail of 1 in `oneIn`. */
export async function findTrial(explored: Explored, cell: string, tail: Tail, oneIn?: number): Promise<number> {
  const { sample } = await outputAt(explored, cell);
  const worst = tail === 'upper' ? sample.summary.max : sample.summary.min;
  return sample.values.indexOf(oneIn ? valueAtRisk(sample, tailShare(1 / oneIn, tail)).value : worst) + 1;
}

export function replayTrial({ simulation }: Explored, trial: number): Trial {
  const { snapshot } = simulation;
  const formulas = simulation.trial(trial);
  const listed = ({ address, value }: CellValue): ListedValue => ({
    address,
    value,
    label: labelOf(findSheet(snapshot, address.sheet)!, address) ?? formatCell(address),
    format: cellAt(snapshot, address)?.format,
  });
  const cells = cellValues(formulas).map(listed);
  const values = new Map(cells.map(({ address, value }) => [formatCell(address), value]));
  const valueAt = (address: CellAddress): Value =>
    values.get(formatCell(address)) ?? cellAt(snapshot, address)?.value ?? null;
  return {
    trial,
    calls: simulation.drawCalls(trial),
    outputs: simulation.outputs.map(({ address, name, format }) => ({
      address,
      label: name,
      format,
      value: valueAt(address),
    })),
    draws: drawnCells(simulation, formulas).map(listed),
    cells,
  };
}
