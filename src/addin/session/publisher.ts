import type { WorkbookHost } from '../../hosts/excel/workbookHost';
import { statusCell } from '../../sheets/reportStatus';
import { freshnessOf, runKeyOf, type Store } from './store';
import { isEditMode } from './whenFree';

/** Makes the workbook say what the store knows: the cells of statistics, and the status line of each report. */
export class Publisher {
  private answered?: string;
  private marked?: string;

  constructor(
    private readonly host: WorkbookHost,
    private readonly store: Store,
    private readonly onMarked: (sheet: string) => void,
  ) {}

  /** The next `publish` does its work even if nothing has changed. */
  invalidate(): void {
    this.answered = this.marked = undefined;
  }

  /** It asks nothing of Excel unless something has changed, so the calls and events that it causes end here. */
  async publish(): Promise<void> {
    await Promise.all([this.refreshCells(), this.markReports()]);
  }

  private async refreshCells(): Promise<void> {
    const { state } = this.store;
    const { fingerprint, statisticSheets } = state.model!;
    // In manual mode an edit is no reason to calculate, unless it changes what the figures are worth.
    const answers = JSON.stringify([
      freshnessOf(state),
      runKeyOf(state),
      state.readFault,
      !state.isManual && fingerprint,
    ]);
    if (answers === this.answered) return;
    this.answered = answers;
    try {
      if (statisticSheets.length > 0) await this.host.recalculate(statisticSheets);
    } catch (error) {
      this.answered = undefined;
      throw error;
    }
  }

  private async markReports(): Promise<void> {
    const { fingerprint, reports } = this.store.state.model!;
    const wrong = reports.filter(({ isCurrent, saysCurrent }) => isCurrent !== saysCurrent);
    const marks = JSON.stringify([fingerprint, wrong]);
    if (marks === this.marked) return;
    this.marked = marks;
    const faults: unknown[] = [];
    // One at a time, so that a protected report does not keep the others from being marked.
    for (const { sheet, isCurrent } of wrong) {
      const { row, column, value = null, style } = statusCell(!isCurrent);
      await this.host.setCells([{ address: { sheet, row, column }, value, style }]).then(
        () => this.onMarked(sheet),
        (error) => faults.push(error),
      );
    }
    if (faults.length === 0) return;
    // A protected report would refuse again at every click.
    if (faults.some(isEditMode)) this.marked = undefined;
    throw faults[0];
  }
}
