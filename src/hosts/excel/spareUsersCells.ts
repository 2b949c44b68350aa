import { cellKey, contains } from '../../workbook/address';
import { freeSheetName, reportMarker, STATUS_KEY } from '../../workbook/reportMarker';
import { type Content, digestOf, readRecord, recordOf } from '../../workbook/reportRecord';
import type { SheetPlan } from '../../workbook/sheetPlan';
import type { Draft } from './draftSheets';
import { addName } from './publishDrafts';
import { positionOf } from './ranges';
import { newReading, readCells } from './readCells';
import type { Outline } from './readOutline';
import { allOf, ask, type Question, runInExcel } from './runInExcel';

export interface SparingDraft extends Draft {
  readonly keptAs?: string;
}

const chartCount =
  (id: string): Question<number> =>
  ({ workbook }) => {
    const charts = workbook.worksheets.getItem(id).charts.load('items/id');
    return () => charts.items.length;
  };

/** For a report that an earlier version wrote, with no record: the new one has a cell of the same kind for each of its own. */
function hasShapeOf({ cells }: SheetPlan, contents: readonly Content[]): boolean {
  const planned = new Map(cells.map(({ row, column, value }) => [cellKey(row, column), typeof value]));
  return contents.every(({ row, column, value, formula }) => {
    const key = cellKey(row, column);
    return key === STATUS_KEY || (formula === undefined && planned.get(key) === typeof value);
  });
}

/** The copy is marked as a report under its own name, so that it is no part of the model and no run writes to it. */
function keepCopy(id: string, name: string): Promise<void> {
  return runInExcel(async (context) => {
    const copy = context.workbook.worksheets.getItem(id).copy('End');
    copy.name = name;
    const names = copy.names.load('items/name');
    await context.sync();
    const marker = reportMarker(name);
    names.items.find((item) => item.name === marker.name)?.delete();
    addName(copy, marker);
  });
}

/**
 * Settles what each replacement may overwrite. Cells of the user's beside or below a report stay where they are. If
 * they changed the report itself, gave it a chart or stand in the new one's way, the whole sheet is copied first.
 */
export async function spareUsersCells(drafts: readonly Draft[], outline: Outline): Promise<SparingDraft[]> {
  const replacing = drafts.filter(({ plan, replaces }) => replaces && !plan.hidden);
  if (replacing.length === 0) return [...drafts];
  const readings = replacing.map(({ replaces }) => newReading(replaces!));
  await readCells(readings);
  const charts = await ask(allOf(readings.map(({ id }) => chartCount(id))));
  const taken = new Set([...outline.sheets, ...drafts.map(({ plan }) => plan)].map(({ name }) => name.toUpperCase()));
  const settled = new Map<Draft, SparingDraft>();
  for (const [i, draft] of replacing.entries()) {
    const { plan } = draft;
    const contents = [...readings[i].cells]
      .filter(([, { value, formula }]) => (formula ?? value ?? '') !== '')
      .map(([key, cell]) => ({ ...positionOf(key), ...cell }));
    const [earlier, next] = [readRecord(outline.names, plan.name), recordOf(plan)];
    const boxes = [...(earlier?.boxes ?? []), ...next.boxes];
    const inside = contents.filter((cell) => boxes.some((box) => contains(box, cell)));
    const isOurs = earlier ? digestOf(inside) === earlier.digest : hasShapeOf(plan, contents);
    if (isOurs && charts[i] <= (earlier ?? next).charts) {
      settled.set(draft, { ...draft, overwrites: inside.length < contents.length ? boxes : undefined });
      continue;
    }
    const keptAs = freeSheetName(`Kept ${plan.name}`, (name) => !taken.has(name.toUpperCase()));
    taken.add(keptAs.toUpperCase());
    await keepCopy(draft.replaces!, keptAs);
    settled.set(draft, { ...draft, keptAs });
  }
  return drafts.map((draft) => settled.get(draft) ?? draft);
}
