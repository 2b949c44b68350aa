import { simulate } from '../../src/engine/run/simulate';
import { cellKey, formatCell, positionsIn, widthOf } from '../../src/workbook/address';
import { cellAt } from '../../src/workbook/snapshot';
import { snapshotOfPlans } from '../../src/workbook/snapshotOfPlans';
import { isError } from '../../src/workbook/value';
import { plain } from './books';
import { expectClose } from './formulas';
import { readerOfStatistics } from './miniDfa';

/** Where a name lies: `Sheet!Name`, or a bare name on the first sheet that has it. */
function rangeOf(plans, label: string) {
  const [name, sheet] = label.split('!').reverse();
  for (const plan of plans.filter((each) => sheet === undefined || each.name === sheet)) {
    const found = plan.names?.find((each) => each.name === name);
    if (found) return { sheet: plan.name, box: found.box };
  }
  throw new Error(`No sheet has the name ${label}.`);
}

/** Clears a named range and types into it, as a user would: a value, a list, or the rows of a block. */
function paste(snapshot, { sheet, box }, contents) {
  const { cells } = snapshot.sheets.find(({ name }) => name === sheet);
  const padded = (row) => Array.from({ length: widthOf(box) }, (_, i) => row[i]);
  const values = [contents].flat().flatMap((each) => (Array.isArray(each) ? padded(each) : [each]));
  const positions = [...positionsIn(box)];
  expect(values.length).toBeLessThanOrEqual(positions.length);
  positions.forEach(({ row, column }, i) => {
    const key = cellKey(row, column);
    cells.set(key, { fill: cells.get(key)?.fill, value: values[i] ?? undefined });
  });
}

/**
 * Runs an exemplar's sheets, with `pasted` typed over its named ranges. No cell may be an error unless `mayFail`.
 * Gives a reader of a name's cells, row by row, in the first trial; `.filled` leaves out the empty ones.
 */
export async function runExemplar(plans, { pasted = {}, mayFail = false, ...options }: any = {}) {
  const snapshot = snapshotOfPlans(plans);
  for (const [name, contents] of Object.entries(pasted)) paste(snapshot, rangeOf(plans, name), contents);
  const simulation = await simulate(snapshot, options);
  const shown = new Map(simulation.trial(1).map(({ address, shown }) => [formatCell(address), shown]));
  const isFailed = (value) => value === undefined || isError(value);
  if (!mayFail) expect([...shown].filter(([, value]) => [value].flat(2).some(isFailed))).toEqual([]);
  const read = readerOfStatistics(shown);
  const named = (name): any[] => {
    const { sheet, box } = rangeOf(plans, name);
    return [...positionsIn(box)]
      .map((position) => ({ sheet, ...position }))
      .map((address) => plain(read(formatCell(address)) ?? cellAt(snapshot, address)?.value ?? null));
  };
  const filled = (name) => named(name).filter((value) => value !== '' && value !== null);
  return Object.assign(named, { filled, warnings: simulation.warnings });
}

const numbersIn = (figures) =>
  typeof figures === 'object' && figures ? Object.values(figures).flatMap(numbersIn) : [figures];

/**
 * Holds every published figure of every case of a paper to the case's own tolerance. `ours` gives, by case and figure,
 * a name for `read` or the numbers themselves. A published null is illegible.
 */
export function expectCases(cases, read, ours) {
  expect(Object.keys(ours)).toEqual(Object.keys(cases));
  for (const [name, { published, check, abs_tol }] of Object.entries<any>(cases)) {
    for (const [key, figures] of Object.entries(published)) {
      const given = ours[name][key];
      const expected = numbersIn(figures);
      const actual = numbersIn(typeof given === 'string' ? read(given) : given);
      const { abs = 0, rel = 0 } = check?.[key] ?? { abs: abs_tol?.[key] ?? abs_tol?.['*'] };
      expectClose(
        [name, key, actual.map((each, i) => (expected[i] === null ? null : each))],
        [name, key, expected],
        rel,
        abs,
      );
    }
  }
}
