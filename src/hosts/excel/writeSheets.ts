import { freeSheetName, isReportSheet } from '../../workbook/reportMarker';
import type { SheetPlan } from '../../workbook/sheetPlan';
import { namesOfPlan } from '../../workbook/snapshotOfPlans';
import { clearDrafts, type Draft, newDraftName, type Placement } from './draftSheets';
import { finishSheet } from './finishSheet';
import { protectedSheet, protectedWorkbook } from './hostError';
import { addName, publishDrafts } from './publishDrafts';
import { type Outline, readOutline } from './readOutline';
import { recalculate } from './recalculate';
import { renameSheets } from './renameSheets';
import { requireFunctions } from './requireFunctions';
import { runInExcel } from './runInExcel';
import { spareUsersCells, type SparingDraft } from './spareUsersCells';
import type { WrittenSheet } from './workbookHost';
import { writeCells } from './writeCells';

function place(plans: readonly SheetPlan[], { sheets, names }: Outline): Placement[] {
  const existing = new Map(sheets.map((sheet) => [sheet.name.toUpperCase(), sheet]));
  const taken = new Set(['HISTORY']);
  return plans.map((plan) => {
    const name = freeSheetName(plan.name, (candidate) => {
      const sheet = existing.get(candidate.toUpperCase());
      return !taken.has(candidate.toUpperCase()) && (!sheet || (!!plan.isReport && isReportSheet(names, sheet.name)));
    });
    taken.add(name.toUpperCase());
    const earlier = existing.get(name.toUpperCase());
    return { plan: { ...plan, name: earlier?.name ?? name }, draftName: newDraftName(), replaces: earlier?.id };
  });
}

function refuseIfProtected(placements: readonly Placement[]): Promise<void> {
  return runInExcel(async (context) => {
    const { protection, worksheets } = context.workbook;
    protection.load('protected');
    const locks = placements.map(
      ({ replaces }) => replaces && worksheets.getItem(replaces).protection.load('protected'),
    );
    await context.sync();
    if (protection.protected) throw protectedWorkbook();
    const locked = placements.find((_, i) => locks[i] && locks[i].protected);
    if (locked) throw protectedSheet(locked.plan.name);
  });
}

/** Until they are published, new sheets refer to each other by their drafts' names; Excel follows the renaming. */
async function buildDrafts(
  plans: readonly SheetPlan[],
  placements: readonly Placement[],
  omit: (plan: SheetPlan, part: string) => void,
): Promise<Draft[]> {
  const nameWhileDraft = ({ plan, draftName, replaces }: Placement): string => (replaces ? plan.name : draftName);
  const drafts = await runInExcel(async (context) => {
    const sheets = placements.map(({ plan, draftName, replaces }) => {
      const sheet = context.workbook.worksheets.add(draftName);
      sheet.visibility = 'Hidden';
      const renamed = new Map([[plan.name.toUpperCase(), draftName]]);
      for (const name of replaces ? [] : namesOfPlan(plan)) {
        addName(sheet, { ...name, formula: renameSheets(name.formula, renamed) });
      }
      return sheet.load('id');
    });
    await context.sync();
    return placements.map((placement, i) => ({ ...placement, draftId: sheets[i].id }));
  });
  const renamed = new Map(plans.map(({ name }, i) => [name.toUpperCase(), nameWhileDraft(placements[i])]));
  for (const { plan, draftId } of drafts) {
    const cells = plan.cells.map((cell) =>
      cell.formula ? { ...cell, formula: renameSheets(cell.formula, renamed) } : cell,
    );
    if (!(await writeCells(draftId, cells))) omit(plan, 'some of its formatting');
  }
  return drafts;
}

/** Builds each sheet as a hidden draft, and only then lets it take its place. */
export async function writeSheets(plans: readonly SheetPlan[]): Promise<WrittenSheet[]> {
  const outline = await readOutline();
  const placements = place(plans, outline);
  await refuseIfProtected(placements);
  await requireFunctions(plans);
  const omissions = new Map(placements.map(({ plan }) => [plan, [] as string[]]));
  const omit = (plan: SheetPlan, part: string): void => void omissions.get(plan)!.push(part);
  let unfinished: string[] = [];
  let drafts: SparingDraft[];
  try {
    drafts = await spareUsersCells(await buildDrafts(plans, placements, omit), outline);
    unfinished = drafts.map(({ draftId }) => draftId);
    await publishDrafts(drafts);
    unfinished = [];
    for (const draft of drafts) for (const part of await finishSheet(draft)) omit(draft.plan, part);
  } finally {
    // What cannot be cleared now stays hidden until the next write.
    await clearDrafts(unfinished).catch(() => undefined);
  }
  const live = drafts.filter(({ plan }) => plan.cells.some(({ formula }) => formula?.includes('DFA.')));
  if (live.length > 0) await recalculate(live.map(({ plan }) => plan.name));
  return drafts.map(({ plan, draftId, replaces, keptAs, overwrites }) => ({
    id: replaces ?? draftId,
    name: plan.name,
    isAsPlanned: !!plan.isReport && !overwrites,
    omitted: omissions.get(plan)!,
    keptAs,
  }));
}
