import type { SheetPlan } from '../../workbook/sheetPlan';
import { withScratchSheet } from './draftSheets';
import { HostError } from './hostError';
import { ask } from './runInExcel';

/** These came together, after Excel 2021. */
const NEWER =
  /\b(BYCOL|BYROW|CHOOSECOLS|CHOOSEROWS|DROP|EXPAND|HSTACK|ISOMITTED|LAMBDA|MAKEARRAY|MAP|REDUCE|SCAN|TAKE|TEXTAFTER|TEXTBEFORE|TEXTSPLIT|TOCOL|TOROW|VSTACK|WRAPCOLS|WRAPROWS)(?=\()/g;

export const newerFunctionsIn = (plans: readonly SheetPlan[]): string[] =>
  [...new Set(plans.flatMap(({ cells }) => cells.flatMap(({ formula }) => formula?.match(NEWER) ?? [])))].sort();

const isError = ({ valueTypes }: Excel.Range): boolean => valueTypes[0][0] === 'Error';

/** No request lists Excel's functions, so one is tried. */
export const hasNewerFunctions = (sheetId: string): Promise<boolean> =>
  ask(({ workbook }) => {
    const cell = workbook.worksheets.getItem(sheetId).getCell(0, 0);
    cell.formulas = [['=SUM(TAKE({1;2},1))']];
    cell.load('valueTypes');
    return () => !isError(cell);
  });

/** Throws if the sheets would be full of `#NAME?` in this Excel. */
export async function requireFunctions(plans: readonly SheetPlan[]): Promise<void> {
  const needed = newerFunctionsIn(plans);
  if (needed.length === 0 || (await withScratchSheet(hasNewerFunctions))) return;
  throw new HostError(
    'unsupported',
    `This model uses ${needed.join(', ')}, which this Excel lacks, so nothing was inserted. It needs Microsoft 365, Excel 2024 or Excel on the web; the dfa command runs it too.`,
  );
}
