import type { WorkbookHost } from '../../hosts/excel/workbookHost';
import { columnOf, formatCell, rowOf } from '../../workbook/address';
import { STATUS_KEY } from '../../workbook/reportMarker';
import { addressOf } from '../sheetRanges';
import type { CallTraffic } from './callTraffic';
import { currentRunOf, runKeyOf, settingsOf, type State, type Store } from './store';

const CALCULATING_MILLISECONDS = { first: 1000, mostChecks: 4 };
const MOST_PEEKED_CELLS = 1000;
const [SIMULATING, NO_RUN, UNREAD] = ['simulating', 'no run', 'unread'];

/** What a statistic's answer rests on. */
export const basisOf = (state: State): string =>
  runKeyOf(state) ?? (state.readFault ? UNREAD : state.activity ? SIMULATING : NO_RUN);

/**
 * Sees that no cell is left showing an answer that no longer holds. After an edit Excel asks again by itself, so this
 * has it calculate only the sheets where it did not: that request is flagged as a write.
 */
export class Publisher {
  /** By cell, what its last answer rested on. */
  private readonly bases = new Map<string, string>();
  /** By cell, the version of its precedents at its last answer, where it follows from no draw. */
  private readonly versions = new Map<string, number | undefined>();
  private readonly takenForPasted = new Set<string>();
  private readonly waiting = new Map<string, number>();
  /** Cells of plain functions that were answered without knowing their blanks. */
  private readonly owed = new Set<string>();
  private lastRun?: unknown;
  private turn?: Promise<void>;

  constructor(
    private readonly host: WorkbookHost,
    private readonly store: Store,
    private readonly traffic: CallTraffic,
    private readonly onCalculate: () => void,
  ) {}

  /** Notes a call's answer, with what `basis` then says that it rests on. */
  async track<T>(cell: string, answer: Promise<T>, basis: () => string): Promise<T> {
    const count = (step: number): unknown => this.waiting.set(cell, (this.waiting.get(cell) ?? 0) + step);
    count(1);
    try {
      return await answer;
    } finally {
      count(-1);
      this.bases.set(cell, basis());
      if (this.store.state.model?.statisticCells.get(cell) === 'pasted') this.takenForPasted.add(cell);
      else this.takenForPasted.delete(cell);
      this.versions.set(cell, this.store.state.model?.steadyStatistics.get(cell));
    }
  }

  get isPublishing(): boolean {
    return this.turn !== undefined;
  }

  owe(cell: string): void {
    this.owed.add(cell);
  }

  repay(cell: string): void {
    this.owed.delete(cell);
  }

  /** Has Excel ask again for the plain functions that were answered in the dark, and says whether there were any. */
  async refreshOwed(): Promise<boolean> {
    if (this.owed.size === 0 || this.store.state.readFault) return false;
    await this.calculate(new Map());
    return true;
  }

  /** It asks nothing of Excel unless a cell is wrong, so the calls and events that it causes end here. */
  publish(): Promise<void> {
    return (this.turn ??= this.refresh());
  }

  private async refresh(): Promise<void> {
    try {
      await this.untilExcelHasAsked();
    } finally {
      this.turn = undefined;
    }
    if (this.hasWrongCells) await this.calculate(this.wrongCells());
  }

  private get hasWrongCells(): boolean {
    const { isChecking, readFault } = this.store.state;
    return this.wrongCells().size > 0 || (this.owed.size > 0 && !isChecking && !readFault);
  }

  private async calculate(wrong: ReadonlyMap<string, string>): Promise<void> {
    const [before, owed] = [new Map(this.bases), this.store.state.readFault ? [] : [...this.owed]];
    for (const [cell, basis] of wrong) this.bases.set(cell, basis);
    for (const cell of owed) this.owed.delete(cell);
    this.onCalculate();
    await this.host.recalculate([...wrong.keys(), ...owed].map((cell) => addressOf(cell).sheet)).catch((error) => {
      for (const cell of wrong.keys()) this.bases.set(cell, before.get(cell) ?? UNREAD);
      for (const cell of owed) this.owed.add(cell);
      throw error;
    });
  }

  private async untilExcelHasAsked(): Promise<void> {
    const { first, mostChecks } = CALCULATING_MILLISECONDS;
    for (let checks = 0; checks < mostChecks; checks++) {
      await this.traffic.quiet();
      if (this.needsNoPatience()) return;
      await this.traffic.quiet(undefined, first * 2 ** checks);
      if (this.needsNoPatience()) return;
      // Excel does not ask for a statistic in a branch that it no longer takes.
      const called = new Set(currentRunOf(this.store.state)?.calls.map(({ cell }) => cell));
      const unasked = [...this.wrongCells()].filter(([cell]) => !called.has(cell)).slice(0, MOST_PEEKED_CELLS);
      const { isCalculating, showsNothing } = await this.host.peek(unasked.map(([cell]) => addressOf(cell)));
      if (isCalculating) continue;
      return unasked.forEach(
        ([cell, basis], i) => showsNothing[i] && this.bases.get(cell) !== SIMULATING && this.bases.set(cell, basis),
      );
    }
  }

  /** Excel will not ask by itself for the figures of a new run. */
  private needsNoPatience(): boolean {
    const { lastRun } = this.store.state;
    const isNew = lastRun !== this.lastRun;
    this.lastRun = lastRun;
    return isNew || !this.hasWrongCells;
  }

  /** Each with what its answer should rest on. */
  private wrongCells(): Map<string, string> {
    const { state } = this.store;
    const wrong = new Map<string, string>();
    const [basis, hasRun] = [basisOf(state), runKeyOf(state) !== undefined];
    // Whoever turns off both reruns and calculation expects cells to stand until F9.
    if (state.isChecking || (!hasRun && state.isManual && !settingsOf(state).autoRerun)) return wrong;
    const expect = (cell: string, wanted: string): void => {
      if (this.bases.get(cell) !== wanted && !this.waiting.get(cell)) wrong.set(cell, wanted);
    };
    for (const [cell, kind] of state.model!.statisticCells) {
      if (kind === 'simulated' && this.takenForPasted.delete(cell)) this.bases.delete(cell);
      const last = this.bases.get(cell);
      const version = state.model!.steadyStatistics.get(cell);
      // Writing a report renumbers them all.
      if (hasRun && last === basis) this.versions.set(cell, version);
      const hasFigure = last !== undefined && ![SIMULATING, NO_RUN, UNREAD].includes(last);
      // Its figure holds for as long as no edit reaches it.
      if (!hasRun && hasFigure && version !== undefined && version === this.versions.get(cell)) continue;
      const isAsGood = kind === 'pasted' ? !hasRun && last !== UNREAD : basis === SIMULATING && last === NO_RUN;
      if (!isAsGood) expect(cell, basis);
    }
    for (const { sheet, isCurrent, saysSo } of state.model!.reports) {
      const cell = formatCell({ sheet, row: rowOf(STATUS_KEY), column: columnOf(STATUS_KEY) });
      if (saysSo) expect(cell, String(isCurrent && !state.readFault));
    }
    return wrong;
  }
}
