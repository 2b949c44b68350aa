import { type Box, boxAt, contains, type Position } from '../../workbook/address';
import { enclose, halve, inBatches, positionOf, rangeAt } from './ranges';
import type { SheetReading } from './readCells';
import { allOf, ask, type Question } from './runInExcel';

const BOXES_IN_A_REQUEST = 1000;

interface Filled extends Position {
  readonly isFormula: boolean;
}

const around = (cells: readonly Filled[]): Box => cells.map((cell) => boxAt(cell)).reduce(enclose);

/**
 * A cell of a protected sheet whose formula Excel may be withholding, so that a draw would pass for a constant. Nothing
 * tells it from a constant that is marked hidden; but if any hidden cell shows its formula, Excel withholds none.
 */
export async function findWithheldFormula({ id, cells }: SheetReading): Promise<Position | undefined> {
  const filled = [...cells]
    .filter(([, { value }]) => value !== undefined)
    .map(([key, { formula }]): Filled => ({ ...positionOf(key), isFormula: formula !== undefined }));
  /** Excel answers null for a mixture. */
  const isHidden =
    (group: readonly Filled[]): Question<boolean | null> =>
    ({ workbook }) => {
      const protection = rangeAt(workbook.worksheets.getItem(id), around(group)).format.protection.load(
        'formulaHidden',
      );
      return () => protection.formulaHidden;
    };
  let suspect: Position | undefined;
  for (let groups = filled.length > 0 ? [filled] : []; groups.length > 0;) {
    const answers: (boolean | null)[] = [];
    for (const batch of inBatches(groups, BOXES_IN_A_REQUEST)) answers.push(...(await ask(allOf(batch.map(isHidden)))));
    const hidden = groups.filter((group, i) => answers[i] || (answers[i] === null && group.length === 1)).flat();
    if (hidden.some(({ isFormula }) => isFormula)) return undefined;
    suspect ??= hidden[0];
    groups = groups
      .filter((group, i) => answers[i] === null && group.length > 1)
      .flatMap((group) => halve(around(group)).map((half) => group.filter((cell) => contains(half, cell))));
  }
  return suspect;
}
