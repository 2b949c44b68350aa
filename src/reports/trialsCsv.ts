import type { Simulation } from '../engine/run/simulation';
import { printable } from '../sheets/printable';

const VALUES_A_CHUNK = 50_000;
/** Tells Excel that the file is UTF-8. Plain ASCII goes without, as some readers take it for part of the first heading. */
const BYTE_ORDER_MARK = '\uFEFF';

/** A spreadsheet would run a heading that starts as a formula does, so that one gets a `'` before it. */
function heading(label: string): string {
  const text = printable(label).replace(/^\s*[=+\-@]/, "'$&");
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** A sample holds an error as Infinity, and text or a logical as NaN. */
const field = (value: number): string | number => (Number.isFinite(value) ? value : value === Infinity ? '#N/A' : '');

/** `numbered` adds a column for the simulation, where a file holds several. */
export function csvHeading({ outputs }: Simulation, numbered: boolean): string {
  const isShared = (name: string): boolean => outputs.filter((output) => output.name === name).length > 1;
  const labels = outputs.map(({ name, cell }) => (isShared(name) ? `${name} (${cell})` : name));
  const line = [...(numbered ? ['Simulation'] : []), 'Trial', ...labels].map(heading).join(',');
  return `${/[^ -~]/.test(line) ? BYTE_ORDER_MARK : ''}${line}\n`;
}

/** A row a trial, some thousands at a time. */
export function* csvRows({ outputs, trials, simulation }: Simulation, numbered: boolean): Generator<string> {
  const columns = outputs.map(({ sample }) => sample.values);
  const rowsAChunk = Math.ceil(VALUES_A_CHUNK / (columns.length + 1));
  for (let first = 0; first < trials; first += rowsAChunk) {
    let text = '';
    for (let trial = first; trial < Math.min(trials, first + rowsAChunk); trial++) {
      text += numbered ? `${simulation},${trial + 1}` : trial + 1;
      for (const values of columns) text += `,${field(values[trial])}`;
      text += '\n';
    }
    yield text;
  }
}
