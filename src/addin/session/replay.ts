import type { ListedValue, Trial } from '../../analysis/explore/replayTrial';
import type { DrawCall } from '../../engine/lower/drawCalls';
import type { FunctionCall } from '../../hosts/excel/registerFunctions';
import type { WorkbookHost } from '../../hosts/excel/workbookHost';
import { formatCell } from '../../workbook/address';
import { groupBy } from '../../workbook/groupBy';
import { cellAt } from '../../workbook/snapshot';
import { isError, type Value } from '../../workbook/value';
import { type CallTraffic, pause } from './callTraffic';
import { agree, elementsOf } from './matchCall';
import type { ModelReader } from './modelReader';
import type { Runner } from './runner';
import { runKeyOf, type Store } from './store';
import { whenFree } from './whenFree';

const READING_MILLISECONDS = 250;
const PATIENCE_MILLISECONDS = 30_000;

/** Has the workbook show one trial, by answering each call of a draw with that trial's value. No cell is written. */
export class Replay {
  private calls = new Map<string, DrawCall[]>();
  /** How often each call has been answered. Calls that cannot be told apart are answered in the formula's order. */
  private readonly uses = new Map<DrawCall, number>();

  constructor(
    private readonly host: WorkbookHost,
    private readonly reader: ModelReader,
    private readonly runner: Runner,
    private readonly store: Store,
    private readonly traffic: CallTraffic,
  ) {}

  /** `undefined` where the call is to be calculated as usual. */
  answer({ name, caller, args }: FunctionCall): Value[][] | undefined {
    const all = (this.store.state.replay && caller && this.calls.get(`${formatCell(caller)} ${name}`)) || [];
    const given = args.flatMap(elementsOf).filter(Boolean);
    const fitting = all.length === 1 ? all : all.filter((call) => agree(call.args.filter(Boolean), given));
    if (fitting.length === 0) return undefined;
    const usesOf = (call: DrawCall): number => this.uses.get(call) ?? 0;
    const next = fitting.reduce((least, call) => (usesOf(call) < usesOf(least) ? call : least));
    this.uses.set(next, usesOf(next) + 1);
    return next.result as Value[][];
  }

  /** Then reads the workbook back, so that the pane can say whether it truly shows the trial. */
  async show(number: number): Promise<void> {
    const runKey = runKeyOf(this.store.state);
    const trial = { ...(await this.runner.query('replayTrial', number)), runKey };
    if (runKey !== runKeyOf(this.store.state)) return;
    this.calls = groupBy(trial.calls, ({ cell, name }) => `${cell} ${name}`);
    this.uses.clear();
    this.store.set({ replay: trial });
    await whenFree(() => this.host.newDraw());
    const differing = await this.compare(trial);
    if (this.store.state.replay === trial) this.store.set({ replay: { ...trial, differing } });
  }

  async leave(): Promise<void> {
    if (!this.store.state.replay) return;
    this.store.set({ replay: undefined });
    await whenFree(() => this.host.newDraw());
  }

  /** Excel's answers come in waves, so this waits until no cell is busy and two readings agree. */
  private async compare(trial: Trial): Promise<ListedValue[]> {
    const deadline = performance.now() + PATIENCE_MILLISECONDS;
    for (let before = -1; ;) {
      await pause(READING_MILLISECONDS);
      await this.traffic.quiet();
      const { snapshot } = await whenFree(() => this.reader.read({ all: true }));
      const shown = ({ address }: ListedValue): Value => cellAt(snapshot, address)?.value ?? null;
      const differing = trial.cells.filter((cell) => !agree([shown(cell)], [cell.value]));
      const isBusy = differing.map(shown).some((value) => isError(value) && value.error === '#BUSY!');
      const isOver = this.store.state.replay !== trial || performance.now() > deadline;
      if (differing.length === 0 || differing.length === before || isOver) return differing;
      before = isBusy ? -1 : differing.length;
    }
  }
}
