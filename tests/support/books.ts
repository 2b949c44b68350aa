import { simulate } from '../../src/engine/run/simulate';
import { cellKey, parseRange } from '../../src/workbook/address';
import { isError } from '../../src/workbook/value';

/**
 * A snapshot from `{ A1: 2, 'Other!B2': '=A1*2' }`. A text that starts with `=` is a formula of today's Excel with no
 * saved value, an array fills a block, and any other object is the cell itself.
 */
export function book(cells, extras: any = {}) {
  const sheets = new Map([['Sheet1', new Map()]]);
  const toCell = (content) => {
    if (typeof content === 'string' && content.startsWith('=')) {
      return { formula: content.slice(1), array: { rows: 1, columns: 1, dynamic: true } };
    }
    return typeof content === 'object' && content !== null && !isError(content) ? content : { value: content };
  };
  for (const [address, content] of Object.entries(cells)) {
    const { sheet = 'Sheet1', top, left } = parseRange(address)!;
    if (!sheets.has(sheet)) sheets.set(sheet, new Map());
    (Array.isArray(content) ? content : [[content]]).forEach((row, down) =>
      row.forEach(
        (each, across) => each !== null && sheets.get(sheet)!.set(cellKey(top + down, left + across), toCell(each)),
      ),
    );
  }
  const names = Array.isArray(extras.names)
    ? extras.names
    : Object.entries(extras.names ?? {}).map(([name, formula]) => ({ name, formula }));
  return { ...extras, names, sheets: [...sheets].map(([name, content]) => ({ name, cells: content })) };
}

/** Errors as their codes, which is how tests write them. */
export const plain = (shown) => (Array.isArray(shown) ? shown.map(plain) : isError(shown) ? shown.error : shown);

/** Simulates some cells; `figure('B2')` is a statistic's value, and `shown('B2', 7)` any formula's in one trial. */
export async function run(cells, options: any = {}, extras = {}) {
  const simulation = await simulate(book(cells, extras), { trials: 1000, ...options });
  const label = (cell) => (cell.includes('!') ? cell : `Sheet1!${cell}`);
  const trials = new Map();
  return Object.assign(simulation, {
    figure: (cell) => plain(simulation.statistics.get(label(cell))),
    errorOf: (cell) => plain(simulation.standardErrors().get(label(cell))),
    valuesOf: (cell) => simulation.outputs.find((output) => output.cell === label(cell))!.sample.values,
    shown(cell, trial = 1) {
      const { sheet, top, left } = parseRange(label(cell))!;
      if (!trials.has(trial)) trials.set(trial, simulation.trial(trial));
      return plain(
        trials
          .get(trial)
          .find(({ address }) => address.sheet === sheet && address.row === top && address.column === left).shown,
      );
    },
  });
}

/** The problems that stop a run. */
export const problemsOf = (cells, options = {}, extras = {}) =>
  run(cells, options, extras).then(
    () => [],
    (error) => error.problems ?? Promise.reject(error),
  );
