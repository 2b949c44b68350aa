import { type Box, formatBox, parseRange, type Position } from './address';
import type { SheetPlan } from './sheetPlan';
import type { DefinedName } from './snapshot';
import { isError, type Value } from './value';

const RECORD_NAME = '_DFA_Written';
const RECORD_FORMAT_VERSION = 1;

/** What a report held when it was written, by which a later write can tell whether the user has changed it. */
export interface ReportRecord {
  readonly boxes: readonly Box[];
  readonly charts: number;
  readonly digest: number;
}

export type Content = Position & { readonly value?: Value; readonly formula?: string };

/** Spelled so that a trip through Excel, which keeps 15 digits and has its own line breaks, changes nothing. */
function spell({ value = null, formula }: Content): string {
  if (formula !== undefined) return '=';
  if (isError(value) || (typeof value === 'number' && !Number.isFinite(value))) return '#';
  return typeof value === 'number'
    ? Number(value.toPrecision(15)).toPrecision(9)
    : String(value ?? '').replace(/\s/g, '');
}

/** A sum of each cell's FNV-1a hash, so that their order does not matter. */
export function digestOf(contents: readonly Content[]): number {
  let sum = 0;
  for (const content of contents) {
    const spelled = spell(content);
    if (spelled === '') continue;
    const text = `${content.row} ${content.column} ${spelled}`;
    let hash = 0x811c9dc5;
    for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
    sum = (sum + hash) >>> 0;
  }
  return sum;
}

/** Two boxes, one above the other, as small as can be: the data behind a report's charts is far wider than the rest. */
function boxesAround(cells: readonly Position[]): Box[] {
  const rights: number[] = [];
  for (const { row, column } of cells) rights[row] = Math.max(rights[row] ?? 0, column);
  const bottom = Math.max(0, rights.length - 1);
  const right = rights.reduce((most, each) => Math.max(most, each), 0);
  let best = { spared: 0, boxes: [{ top: 0, left: 0, bottom, right }] };
  for (let [row, widest] = [0, 0]; row < bottom; row++) {
    widest = Math.max(widest, rights[row] ?? 0);
    const spared = (row + 1) * (right - widest);
    if (spared <= best.spared) continue;
    const upper = { top: 0, left: 0, bottom: row, right: widest };
    best = { spared, boxes: [upper, { top: row + 1, left: 0, bottom, right }] };
  }
  return best.boxes;
}

export const recordOf = ({ cells, charts = [] }: SheetPlan): ReportRecord => ({
  boxes: boxesAround(cells),
  charts: charts.length,
  digest: digestOf(cells),
});

/** The hidden name that holds a report's record. */
export function recordName(plan: SheetPlan): DefinedName {
  const { boxes, charts, digest } = recordOf(plan);
  const formula = `"${RECORD_FORMAT_VERSION} ${boxes.map(formatBox).join()} ${charts} ${digest}"`;
  return { name: RECORD_NAME, sheet: plan.name, hidden: true, formula };
}

/** `undefined` for a report of a version that kept no record, or one in another format. */
export function readRecord(names: readonly DefinedName[], sheet: string): ReportRecord | undefined {
  const formula = names.find((name) => name.name === RECORD_NAME && name.sheet === sheet)?.formula ?? '';
  const [, format, address, charts, digest] = /^"(\d+) (\S+) (\d+) (\d+)"$/.exec(formula) ?? [];
  if (Number(format) !== RECORD_FORMAT_VERSION) return undefined;
  return {
    boxes: address.split(',').flatMap((each) => parseRange(each) ?? []),
    charts: Number(charts),
    digest: Number(digest),
  };
}
