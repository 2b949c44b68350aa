import { boxAt } from '../../workbook/address';
import type { SheetPlan } from '../../workbook/sheetPlan';
import type { DefinedName } from '../../workbook/snapshot';
import { namesOfPlan } from '../../workbook/snapshotOfPlans';
import type { Draft } from './draftSheets';
import { isRefusal, missingSheet, protectedSheet } from './hostError';
import { boxOf, enclose, EXTENT, rangeAt } from './ranges';
import { runInExcel } from './runInExcel';

const ATTEMPTS = 3;

/** Excel does not roll back a batch that fails halfway, so `work` must bear repeating. Once begun, it waits for an edit to end. */
export async function insist(work: (context: Excel.RequestContext) => Promise<void>, isBegun: boolean): Promise<void> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await runInExcel(work, { delayForCellEdit: isBegun || attempt > 1 });
    } catch (error) {
      if (attempt === ATTEMPTS || !isRefusal(error)) throw error;
    }
  }
}

export function addName(sheet: Excel.Worksheet, { name, formula, hidden }: DefinedName): void {
  const added = sheet.names.add(name, `=${formula}`);
  if (hidden) added.visible = false;
}

/** A name that is kept is pointed anew, so that the user's formulas which use it hold. */
function replaceNames(sheet: Excel.Worksheet, plan: SheetPlan): void {
  const wanted = new Map(namesOfPlan(plan).map((name) => [name.name.toUpperCase(), name]));
  for (const item of sheet.names.items) {
    const key = item.name.toUpperCase();
    if (wanted.has(key)) item.formula = `=${wanted.get(key)!.formula}`;
    else if (item.visible) item.delete();
    wanted.delete(key);
  }
  for (const name of wanted.values()) addName(sheet, name);
}

/** Loads what a replacement needs, and gives the function that queues it after the sync. */
function prepareReplacement(
  { worksheets }: Excel.Workbook,
  { plan, draftId, replaces, overwrites }: Draft,
): () => void {
  const [sheet, draft] = [worksheets.getItem(replaces!), worksheets.getItem(draftId)];
  sheet.load('name');
  sheet.protection.load('protected');
  sheet.charts.load('items/id');
  sheet.names.load('items/name,items/visible');
  const used = [sheet, draft].map((each) => each.getUsedRangeOrNullObject().load(EXTENT));
  return () => {
    if (sheet.name !== plan.name) throw missingSheet(plan.name);
    if (sheet.protection.protected) throw protectedSheet(plan.name);
    const inUse = used.flatMap((range) => (range.isNullObject ? [] : [boxOf(range)]));
    const boxes = overwrites ?? [inUse.reduce(enclose, boxAt({ row: 0, column: 0 }))];
    for (const chart of sheet.charts.items) chart.delete();
    for (const box of boxes) rangeAt(sheet, box).unmerge();
    // Where the user has no cells to spare, one action changes them all, so old and new figures never stand side by side.
    for (const box of boxes) rangeAt(sheet, box).copyFrom(rangeAt(draft, box), 'All');
    replaceNames(sheet, plan);
  };
}

/** In one batch, new sheets get their names, and earlier reports their new cells in place of their old cells and charts. */
export function publishDrafts(drafts: readonly Draft[]): Promise<void> {
  return insist(async (context) => {
    const replacements = drafts.flatMap((draft) =>
      draft.replaces ? [prepareReplacement(context.workbook, draft)] : [],
    );
    await context.sync();
    for (const { plan, draftId } of drafts.filter(({ replaces }) => !replaces)) {
      const sheet = context.workbook.worksheets.getItem(draftId);
      sheet.name = plan.name;
      sheet.visibility = plan.hidden ? 'VeryHidden' : 'Visible';
    }
    for (const queue of replacements) queue();
  }, false);
}
