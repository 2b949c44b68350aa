import type { Simulation, TrialCell } from '../../engine/run/simulation';
import { findFunction } from '../../functions/catalogue';
import { type CellAddress, formatCell } from '../../workbook/address';
import { cellAt } from '../../workbook/snapshot';
import type { Value } from '../../workbook/value';

export interface CellValue {
  readonly address: CellAddress;
  readonly value: Value;
}

/** A spill becomes its cells. Formulas that cannot be calculated are left out. */
export const cellValues = (cells: readonly TrialCell[]): CellValue[] =>
  cells.flatMap(({ address, shown }) =>
    (Array.isArray(shown) ? shown : shown === undefined ? [] : [[shown]]).flatMap((values, down) =>
      values.map((value, across) => ({
        address: { ...address, row: address.row + down, column: address.column + across },
        value,
      })),
    ),
  );

/** The cells that a modeller thinks of as the draws: a distribution fed by a copula counts, and the copula does not. */
export function drawnCells(simulation: Simulation, trial: readonly TrialCell[]): CellValue[] {
  const draws = new Set(simulation.drawCells.map(formatCell));
  return cellValues(
    trial.filter(({ address }) => {
      const calls = [
        ...cellAt(simulation.snapshot, address)!
          .formula!.toUpperCase()
          .matchAll(/DFA[._]([A-Z]+)\(/g),
      ].map(([, name]) => `DFA.${name}`);
      const hasDistribution = calls.some(
        (name) => name === 'DFA.QUANTILE' || findFunction(name)?.parameters.some(({ kind }) => kind === 'uniform'),
      );
      return hasDistribution || (draws.has(formatCell(address)) && !calls.includes('DFA.COPULA'));
    }),
  );
}
