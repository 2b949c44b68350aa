import { simulate } from '../../../src/engine/run/simulate';
import { companySheets } from '../../../src/models/company/companySheets';
import { starterCompany } from '../../../src/models/company/starterCompany';
import { formatCell } from '../../../src/workbook/address';
import { snapshotOfPlans } from '../../../src/workbook/snapshotOfPlans';
import { valuesInTrial } from '../../support/frozenDraws';

/** A small company, with some settings and some inputs of its lines changed. */
export function small(request, settings = {}, line = {}) {
  const spec = starterCompany({ lines: 1, openingYear: 2000, exemptBonds: [], ...request });
  return {
    ...spec,
    lines: spec.lines.map((each) => ({ ...each, ...line })),
    settings: { ...spec.settings, ...settings },
  };
}

/** The addresses of a defined name, or of the figures beside the nth label of its kind, as in `Tax|Regular tax|2`. */
function addressesOf(plans, wanted) {
  const [sheet, label, nth = 1] = wanted.split('|');
  const plan = plans.find(({ name, names }) => (label ? name === sheet : names.some((each) => each.name === wanted)));
  const box = label ? undefined : plan.names.find(({ name }) => name === wanted).box;
  const labels = plan.cells.filter(
    ({ column, value, style }) => column === 0 && String(value) === label && !style.fill,
  );
  const isInside = ({ row, column, formula, style }) =>
    box
      ? row >= box.top &&
        row <= box.bottom &&
        column >= box.left &&
        column <= box.right &&
        (formula || style.fill || !style.bold)
      : row === labels[nth - 1].row && formula;
  return plan.cells.filter(isInside).map(({ row, column }) => formatCell({ sheet: plan.name, row, column }));
}

/**
 * Runs a company's model without the reports, which cost the most. Cells are named by a defined name, or as
 * `Sheet|Label`. `edits` puts numbers or formulas in them, one for all or one for each; `null` leaves one alone.
 */
export async function runCompany(spec, { edits = {}, record = [], trials = 1, extras = [] }: any = {}) {
  const built = companySheets(spec, extras);
  const changes = new Map(
    Object.entries(edits).flatMap(([wanted, contents]) =>
      addressesOf(built, wanted).map((cell, i) => [cell, Array.isArray(contents) ? contents[i] : contents]),
    ),
  );
  const plans = built
    .filter(({ name }) => !['Summary', 'Mean statements'].includes(name))
    .map((plan) => ({
      ...plan,
      cells: plan.cells.map((cell) => {
        const change: any = changes.get(formatCell({ sheet: plan.name, ...cell }));
        if (plan.name === 'Capital' && cell.formula) return { ...cell, formula: undefined };
        if (change === undefined || change === null) return cell;
        const isFormula = String(change).startsWith('=');
        const formula = isFormula ? change.slice(1).replace('{old}', cell.formula) : undefined;
        return { ...cell, formula, value: isFormula ? undefined : change };
      }),
    }));
  const outputs = ['LargestGap', ...record].flatMap((wanted) => addressesOf(plans, wanted));
  const simulation = await simulate(snapshotOfPlans(plans), { trials, outputs });
  const samples = (wanted) =>
    addressesOf(plans, wanted).map((cell) => simulation.outputs.find((output) => output.cell === cell)!.sample);
  let values;
  return {
    simulation,
    samples,
    gap: samples('LargestGap')[0].summary,
    /** In the first trial. */
    shown: (wanted): any[] =>
      addressesOf(plans, wanted).map((cell) => (values ??= valuesInTrial(simulation, 1)).get(cell)),
  };
}

export const expectNear = (actual, expected, tolerance) =>
  expect(actual.map((x, i) => (Math.abs(x - expected[i]) <= tolerance ? expected[i] : x))).toEqual(expected);
