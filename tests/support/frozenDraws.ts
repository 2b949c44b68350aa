import type { Simulation } from '../../src/engine/run/simulation';
import { type CellAddress, formatCell } from '../../src/workbook/address';
import type { PlannedCell, SheetPlan } from '../../src/workbook/sheetPlan';
import type { Value } from '../../src/workbook/value';

/** What each formula shows in one trial, and each cell that it spills into, by `Sheet!A1`. */
export function valuesInTrial(simulation: Simulation, trial: number): Map<string, Value> {
  const values = new Map<string, Value>();
  for (const { address, shown } of simulation.trial(trial)) {
    (Array.isArray(shown) ? shown : [[shown!]]).forEach((row, down) =>
      row.forEach((value, across) =>
        values.set(formatCell({ ...address, row: address.row + down, column: address.column + across }), value),
      ),
    );
  }
  return values;
}

/** The sheets with each `DFA.*` formula, and what it spills, replaced by its value. Other formulas stay, but for those of the sheets `also`. */
export function frozen(
  plans: readonly SheetPlan[],
  values: ReadonlyMap<string, Value>,
  also: readonly string[] = [],
): SheetPlan[] {
  return plans.map((plan) => ({
    ...plan,
    cells: plan.cells.map((cell): PlannedCell => {
      const { row, column, formula, value } = cell;
      const address: CellAddress = { sheet: plan.name, row, column };
      const isKept =
        formula === undefined ? value !== undefined : !formula.includes('DFA.') && !also.includes(plan.name);
      return isKept ? cell : { row, column, value: values.get(formatCell(address)) };
    }),
  }));
}
