import type { FakeExcel } from '../fake-excel/fakeExcel';
import { Refusal } from '../fake-excel/refusal';

/** Does what the user did in the preview's grid. Gives the reason if Excel would refuse. */
export function act(excel: FakeExcel, { kind, address, text }: any): string {
  try {
    if (kind === 'select') excel.select(address);
    if (kind === 'edit') excel.beginCellEdit();
    if (kind === 'enter' || kind === 'escape') excel.endCellEdit();
    if (kind === 'enter') excel.type(address, text);
    if (kind === 'calculate') excel.pressF9();
    if (kind === 'button') void excel.pressButton(text);
    return '';
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return error.message;
  }
}
