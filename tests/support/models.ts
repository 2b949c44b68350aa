import { BLANK_SETTINGS } from '../../src/persistence/settings';
import { storedStatePlan } from '../../src/persistence/storedState';
import { snapshotOfPlans } from '../../src/workbook/snapshotOfPlans';
import { book } from './books';

export const blue = (value, format?) => ({ value, fill: '#DDEBF7', format });

/** Two lines of business, their total, and its mean. */
export const SMALL = {
  A1: [
    ['Mean loss', blue(1000, '#,##0')],
    ['Spread', blue(0.1, '0.0%')],
    ['Motor', '=DFA.OUTPUT(DFA.NORMAL(B1,B1*B2),"Motor")'],
    ['Property', '=DFA.OUTPUT(DFA.NORMAL(500,200),"Property")'],
    ['Total', '=DFA.OUTPUT(B3+B4,"Total")'],
    ['Mean', '=DFA.MEAN(B5)'],
    ['Status', '=DFA.STATUS()'],
  ],
};

/** A workbook whose settings, and perhaps a run, have been saved. */
export function saved(cells, settings = {}, run?) {
  const own = cells.sheets ? cells : book(cells);
  const stored = snapshotOfPlans([storedStatePlan(own, { ...BLANK_SETTINGS, trials: 4000, ...settings }, run)]);
  return { sheets: [...own.sheets, ...stored.sheets], names: [...own.names, ...stored.names] };
}
