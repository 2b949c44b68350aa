import type { Quirks } from './profiles';

/** Of the calls that Microsoft lists as clearing the history, those that the fake implements. */
const CLEARING = {
  everywhere: ['Worksheet.delete', 'Worksheet.copy', 'WorksheetProtection.protect', 'WorksheetProtection.unprotect'],
  onDesktop: ['Worksheet.name', 'Worksheet.visibility'],
};

/** The user's own edits, as far back as the add-in has left them. */
export class UndoHistory {
  private steps: (() => void)[] = [];

  constructor(private readonly quirks: Quirks) {}

  get length() {
    return this.steps.length;
  }

  push(undo: () => void) {
    this.steps.push(undo);
  }

  undo() {
    this.steps.pop()?.();
  }

  noteCall(call: string) {
    const isDesktop = this.quirks.platform !== 'OfficeOnline';
    if (CLEARING.everywhere.includes(call) || (isDesktop && CLEARING.onDesktop.includes(call))) this.steps = [];
  }

  noteWrite() {
    const [, minor] = (this.quirks.api ?? '1.12').split('.');
    if (Number(minor) < 20) this.steps = [];
  }
}
