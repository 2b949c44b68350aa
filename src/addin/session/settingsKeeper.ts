import { BLANK_SETTINGS, type Settings } from '../../persistence/settings';
import { type StoredRun, storedStatePlan } from '../../persistence/storedState';
import { UsageError } from '../../workbook/problem';
import type { SheetPlan } from '../../workbook/sheetPlan';
import type { ModelReader } from './modelReader';
import { settingsOf, type Store } from './store';

/** The only writer of the hidden sheet. Changes take turns, each on the settings as the workbook then has them. */
export class SettingsKeeper {
  private lastTurn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly reader: ModelReader,
    private readonly store: Store,
  ) {}

  /** Resolves when the changes asked for so far are made. */
  get settled(): Promise<unknown> {
    return this.lastTurn;
  }

  /** If the workbook will not take the change, it holds until the workbook is closed. */
  update(change: (settings: Settings) => Partial<Settings>): Promise<void> {
    return this.save(change);
  }

  /** Saves a run, and its reports in the same write. */
  saveRun(run: StoredRun, reports: readonly SheetPlan[], newOutputs: readonly string[]): Promise<void> {
    return this.save(({ outputs }) => ({ outputs: [...new Set([...outputs, ...newOutputs])] }), run, reports);
  }

  /** Replaces settings that cannot be read. */
  async reset(): Promise<void> {
    await this.reader.write([storedStatePlan((await this.reader.read()).snapshot, BLANK_SETTINGS)]);
  }

  private save(
    change: (settings: Settings) => Partial<Settings>,
    run?: StoredRun,
    reports: readonly SheetPlan[] = [],
  ): Promise<void> {
    const { reader, store } = this;
    const turn = this.lastTurn.then(async () => {
      const { snapshot, model } = await reader.read();
      if (model.storeFault) throw new UsageError(model.storeFault);
      const before = settingsOf(store.state);
      const unsaved = { ...before, ...change(before), warnings: [] };
      store.set({ unsaved });
      await reader.write([...reports, storedStatePlan(snapshot, unsaved, run ?? model.storedRun)]);
      store.set({ unsaved: undefined });
    });
    this.lastTurn = turn.catch(() => undefined);
    return turn;
  }
}
