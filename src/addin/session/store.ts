import type { ListedValue, Trial } from '../../analysis/explore/replayTrial';
import type { SavedSettings } from '../../persistence/settings';
import type { StoredRun } from '../../persistence/storedState';
import { type Problem, WorkbookError } from '../../workbook/problem';
import { isCancelled } from '../worker/engineClient';
import type { Decided } from '../worker/heldRun';
import type { Inspection } from '../worker/inspect';

export interface Action {
  readonly label: string;
  run(): Promise<unknown>;
}

export interface Message {
  readonly intent: 'error' | 'warning' | 'success' | 'info';
  readonly text: string;
  readonly problems?: readonly Problem[];
  readonly action?: Action;
}

export interface Activity {
  readonly label: string;
  /** From 0 to 1. */
  readonly progress?: number;
  readonly canCancel?: boolean;
  /** Nobody asked for it, so it gives way to whatever they do ask for. */
  readonly isAutomatic?: boolean;
}

export interface ReplayState extends Trial {
  readonly runKey?: string;
  /** The cells in which Excel shows something else; absent until that is known. */
  readonly differing?: readonly ListedValue[];
}

/** What the self-test found of one assumption about Excel. */
export interface Finding {
  readonly title: string;
  readonly holds: boolean;
  readonly meaning: string;
  readonly detail?: string;
}

export interface State {
  /** Absent until the workbook has been read. */
  readonly model?: Inspection;
  /** The workbook has been edited since `model` was read. */
  readonly isChecking: boolean;
  /** Why the workbook could not be read last time. */
  readonly readFault?: string;
  readonly isManual: boolean;
  /** Settings that the workbook does not hold yet, or would not take. */
  readonly unsaved?: SavedSettings;
  /** The latest run since the workbook was opened. */
  readonly lastRun?: StoredRun;
  /** The run in progress. */
  readonly activity?: Activity;
  /** Anything else that the user is waiting for. */
  readonly chore?: string;
  readonly message?: Message;
  /** What the user should know of the sheets that were written, until they dismiss it. */
  readonly notes: readonly string[];
  readonly replay?: ReplayState;
  readonly decided?: Decided;
  readonly findings?: readonly Finding[];
}

export const settingsOf = ({ unsaved, model }: State): SavedSettings => unsaved ?? model!.settings;

export function runOf({ lastRun, model }: State): StoredRun | undefined {
  return (
    [lastRun, model?.storedRun].find((run) => run && run.fingerprint === model?.fingerprint) ??
    lastRun ??
    model?.storedRun
  );
}

/** The run whose figures may be shown: one of the model as it was last read. */
export function currentRunOf(state: State): StoredRun | undefined {
  const run = runOf(state);
  return !state.readFault && run?.fingerprint === state.model?.fingerprint ? run : undefined;
}

/** Whether something that the user asked for is under way. */
export const isOccupied = ({ activity, chore }: State): boolean =>
  chore !== undefined || (activity !== undefined && !activity.isAutomatic);

/** It changes whenever the figures to be shown do. */
export function runKeyOf(state: State): string | undefined {
  const run = currentRunOf(state);
  return run && [run.fingerprint, run.trials, run.seed, run.sampling, run.simulation, run.milliseconds].join();
}

export type Freshness = 'current' | 'outOfDate' | 'notRun';

export const freshnessOf = (state: State): Freshness =>
  currentRunOf(state) ? 'current' : runOf(state) ? 'outOfDate' : 'notRun';

/** The one state that the pane shows and the cell functions answer from. */
export class Store {
  state: State = { isChecking: true, isManual: false, notes: [] };
  private readonly listeners = new Set<() => void>();

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  set(changes: Partial<State>): void {
    this.state = { ...this.state, ...changes };
    for (const listener of [...this.listeners]) listener();
  }

  /** Resolves once the test holds, or after `milliseconds` at the latest. */
  async until(test: (state: State) => boolean, milliseconds?: number): Promise<void> {
    if (test(this.state)) return;
    await new Promise<void>((resolve) => {
      const finish = (): void => {
        clearTimeout(timer);
        stop();
        resolve();
      };
      const stop = this.subscribe(() => test(this.state) && finish());
      const timer = milliseconds === undefined ? undefined : setTimeout(finish, milliseconds);
    });
  }

  fail(error: unknown, action?: Action): void {
    if (isCancelled(error)) return;
    if (!(error instanceof WorkbookError))
      return this.set({ message: { intent: 'error', text: (error as Error).message, action } });
    const { problems } = error;
    const text = `${problems.length === 1 ? 'One problem stops' : `${problems.length} problems stop`} the run.`;
    this.set({ message: { intent: 'error', text, problems, action } });
  }

  /** Does something that the user asked for, and shows any failure. */
  async attempt(work: () => Promise<unknown>): Promise<void> {
    try {
      await work();
    } catch (error) {
      this.fail(error, (error as Error).name === 'HostError' ? { label: 'Try again', run: work } : undefined);
    }
  }

  /** Shows what is going on for as long as it takes. */
  async during<T>(label: string, work: () => Promise<T>): Promise<T> {
    this.set({ chore: label, message: undefined });
    try {
      return await work();
    } finally {
      if (this.state.chore === label) this.set({ chore: undefined });
    }
  }
}
