import { simulate } from '../../src/engine/run/simulate';
import { dfaic as exemplar } from '../../src/exemplars/dfaic/dfaic';
import { DFAIC } from '../../src/exemplars/dfaic/dfaicSpec';
import { companySheets } from '../../src/models/company/companySheets';
import { DRAW_SHEETS } from '../../src/models/company/model/draws';
import { formatBox } from '../../src/workbook/address';
import type { SheetPlan } from '../../src/workbook/sheetPlan';
import { snapshotOfPlans } from '../../src/workbook/snapshotOfPlans';
import { frozen, valuesInTrial } from '../../tests/support/frozenDraws';
import type { Case, Grid } from '../case';

/** The engines are spared the reports and the checks of the inputs, though our time includes them. */
const NOT_IN_A_TRIAL = ['Summary', 'Mean statements', 'Capital', 'Run-off and new', 'Input checks'];

const REFERENCE = /"[^"]*"|(?:'([^']+)'!|(\w+)!)?(\$?[A-Z]{1,2}\$?\d+(?::\$?[A-Z]{1,2}\$?\d+)?\b|(?<=!)\w+)/g;

/** The sheets one below another, with names as addresses, and with `total` in A1. */
function onOneSheet(plans: readonly SheetPlan[], total: string): Grid {
  const tops = new Map<string, number>();
  let top = 1;
  for (const { name, cells } of plans) {
    tops.set(name, top);
    top += Math.max(...cells.map(({ row }) => row)) + 1;
  }
  const moved = (formula: string, own: string): string =>
    formula.replace(REFERENCE, (text, quoted?: string, plain?: string, cells?: string) => {
      if (cells === undefined) return text;
      const sheet = quoted ?? plain ?? own;
      const named = plans.find(({ name }) => name === sheet)!.names!.find(({ name }) => name === cells);
      return (named ? formatBox(named.box) : cells).replace(/\d+/g, (row) => `${Number(row) + tops.get(sheet)!}`);
    });
  const grid: Grid = Array.from({ length: top }, () => []);
  grid[0][0] = `=${moved(total, '')}`;
  for (const { name, cells } of plans) {
    for (const { row, column, formula, value } of cells) {
      // A frozen draw is made volatile, so that each recalculation does the work of a trial.
      const isDraw = DRAW_SHEETS.includes(name) && typeof value === 'number';
      // HyperFormula knows TRUE and FALSE only as functions.
      const content = formula
        ? `=${moved(formula, name).replace(/\b(TRUE|FALSE)\b/g, '$1()')}`
        : isDraw
          ? `=${value}+0*RAND()`
          : value;
      grid[row + tops.get(name)!][column] = content as number | string;
    }
  }
  return grid.map((row) => Array.from(row, (content) => content ?? null));
}

export const dfaic: Case = {
  name: 'dfaic',
  title: 'DFAIC: seven lines over five years, with all its reports',
  trials: 100_000,
  workbook: exemplar.build,
  async frozenFormulas() {
    const plans = companySheets(DFAIC);
    const simulation = await simulate(snapshotOfPlans(plans), { trials: 200 });
    const last = plans.find(({ name }) => name === 'Summary')!.cells.findLast((cell) => cell.formula)!;
    const surplus = /^DFA\.OUTPUT\((.*?),"/.exec(last.formula!)![1];
    const model = frozen(plans, valuesInTrial(simulation, 1), NOT_IN_A_TRIAL);
    return { grid: onOneSheet(model, surplus), total: simulation.outputs.at(-1)!.sample.values[0] };
  },
  targets: { engines: 200 },
};
