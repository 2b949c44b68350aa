import { toCol } from '@borgar/fx';
import { boxAt } from '../../src/workbook/address';
import type { SheetPlan } from '../../src/workbook/sheetPlan';
import { NORMAL, sheetOf, times } from '../case';

const FILLED = { sheets: 4, rows: 500, columns: 60 };

/** A projection as people build one: each cell a long formula on its left neighbour, filled along the rows. */
export function filledRows(): SheetPlan[] {
  const inputs = sheetOf(
    'Inputs',
    times(FILLED.rows, (row) => [
      100 + row,
      0.01 + (row % 7) / 200,
      (row % 11) / 50 - 0.08,
      row < 2 ? 0.02 + row : null,
    ]),
  );
  const names = [
    ...['Opening', 'Growth', 'Shocks'].map((name, column) => ({ name, box: boxAt({ row: 0, column }, FILLED.rows) })),
    ...['Charge', 'Floor'].map((name, row) => ({ name, box: boxAt({ row, column: 3 }) })),
  ];
  const next = (last: string): string =>
    `=IF(${last}<=Inputs!Floor,Inputs!Floor,MAX(Inputs!Floor,${last}*(1+INDEX(Inputs!Growth,ROW())` +
    `+INDEX(Inputs!Shocks,RANDBETWEEN(1,${FILLED.rows})))-MIN(${last}*Inputs!Charge,INDEX(Inputs!Opening,ROW())/10)))`;
  const grid = times(FILLED.rows, (row) => [
    '=INDEX(Inputs!Opening,ROW())',
    ...times(FILLED.columns - 1, (column) => next(`${toCol(column)}${row + 1}`)),
  ]);
  return [{ ...inputs, names }, ...times(FILLED.sheets, (i) => sheetOf(`Fund${i + 1}`, grid))];
}

/** A column of draws, a formula beside each, and one output that reads them all. */
function besideDraws(count: number, formula: (row: number) => string): SheetPlan[] {
  const output = `=DFA.OUTPUT(SUMPRODUCT(A1:A${count},B1:B${count}))`;
  return [
    sheetOf(
      'Model',
      times(count, (i) => [`=${NORMAL}`, formula(i + 1), i === 0 ? output : null]),
    ),
  ];
}

export const runningSums = (count: number): SheetPlan[] => besideDraws(count, (row) => `=SUM(A$1:A${row})`);

export const ranks = (count: number): SheetPlan[] => besideDraws(count, (row) => `=RANK(A${row},A$1:A$${count})`);

export const manyOutputs = (count: number): SheetPlan[] => [
  sheetOf(
    'Model',
    times(count, (i) => [`=DFA.OUTPUT(${i}+${NORMAL})`]),
  ),
];
