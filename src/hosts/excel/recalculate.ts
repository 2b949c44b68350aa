import { type HostError, isRefusal } from './hostError';
import { runInExcel } from './runInExcel';

const calculateInFull = (): Promise<void> => runInExcel((context) => context.application.calculate('Full'));

/** Sheet by sheet where it can, because a full calculation touches every open workbook. */
export async function recalculate(names?: readonly string[]): Promise<void> {
  if (!names) return calculateInFull();
  try {
    await runInExcel(({ workbook }) => {
      for (const name of new Set(names)) workbook.worksheets.getItem(name).calculate(true);
    });
  } catch (error) {
    if (!isRefusal(error) && (error as HostError).kind !== 'missingSheet') throw error;
    await calculateInFull();
  }
}
