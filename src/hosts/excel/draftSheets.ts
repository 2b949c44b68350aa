import type { Box } from '../../workbook/address';
import type { SheetPlan } from '../../workbook/sheetPlan';
import { runInExcel } from './runInExcel';

export interface Placement {
  /** Under the name that the sheet will have. */
  readonly plan: SheetPlan;
  readonly draftName: string;
  /** The id of our earlier report, which stays the same sheet so that references to it hold. */
  readonly replaces?: string;
}

export interface Draft extends Placement {
  readonly draftId: string;
  /** What to overwrite, where the user has cells of their own on the earlier report's sheet. */
  readonly overwrites?: readonly Box[];
}

/** A sheet is built hidden under such a name, and takes its place only when whole. One that is left over is debris. */
export function newDraftName(): string {
  const digits = Math.floor(Math.random() * 16 ** 10).toString(16);
  return `~DFA draft ${digits.padStart(10, '0')}`;
}

export const isDraft = (sheet: string): boolean => /^~DFA draft [0-9a-f]{10}$/.test(sheet);

/** Deletes every draft, and the given sheets. */
export function clearDrafts(ids: readonly string[] = []): Promise<void> {
  return runInExcel(async (context) => {
    const { worksheets } = context.workbook;
    worksheets.load('items/id,items/name');
    await context.sync();
    for (const sheet of worksheets.items.filter(({ id, name }) => isDraft(name) || ids.includes(id))) {
      // Excel will not delete a sheet that is very hidden.
      sheet.visibility = 'Hidden';
      sheet.delete();
    }
  });
}

/** Lends a hidden sheet that no snapshot holds, and deletes it afterwards. */
export async function withScratchSheet<T>(work: (id: string, name: string) => Promise<T>): Promise<T> {
  const name = newDraftName();
  try {
    const id = await runInExcel(async (context) => {
      const sheet = context.workbook.worksheets.add(name).load('id');
      sheet.visibility = 'Hidden';
      await context.sync();
      return sheet.id;
    });
    return await work(id, name);
  } finally {
    // What cannot be cleared now stays hidden until the next write.
    await clearDrafts().catch(() => undefined);
  }
}
