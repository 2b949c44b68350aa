import { createContext, useContext, useEffect, useState, useSyncExternalStore } from 'react';
import type { SheetRange } from '../../hosts/excel/workbookHost';
import type { Settings } from '../../persistence/settings';
import { UsageError } from '../../workbook/problem';
import type { Session } from '../session/session';
import { runKeyOf, settingsOf, type State } from '../session/store';
import { cellCount, MOST_SELECTED_CELLS } from '../sheetRanges';
import type { Query, QueryArguments, QueryResult } from '../worker/queries';
import type { Numbers } from './numbers';

interface Pane {
  readonly session: Session;
  readonly numbers: Numbers;
  showView(name: string): void;
}

export const PaneContext = createContext<Pane | undefined>(undefined);

export const usePane = (): Pane => useContext(PaneContext)!;

/** A part of the session's state. `select` must give the same object for the same state. */
export function useSessionState<T>(select: (state: State) => T): T {
  const { store } = usePane().session;
  return useSyncExternalStore(store.subscribe, () => select(store.state));
}

export function useSettings(): [Settings, (change: (settings: Settings) => Partial<Settings>) => Promise<void>] {
  const { store, settings } = usePane().session;
  return [useSessionState(settingsOf), (change) => store.attempt(() => settings.update(change))];
}

export interface Answer<T> {
  readonly data?: T;
  readonly fault?: string;
  retry(): void;
}

/** Asks again whenever `key` changes, and never gives the answer to another key. */
export function useAnswer<T>(key: string | undefined, ask: () => Promise<T>, delay = 0): Answer<T> {
  const [attempt, setAttempt] = useState(0);
  const [answer, setAnswer] = useState<{ to: string; data?: T; fault?: string }>();
  const to = `${attempt} ${key}`;
  useEffect(() => {
    if (key === undefined) return;
    let isWanted = true;
    const start = (): unknown =>
      ask().then(
        (data) => isWanted && setAnswer({ to, data }),
        ({ message }: Error) => isWanted && setAnswer({ to, fault: message }),
      );
    const timer = setTimeout(start, delay);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [to]);
  return { ...(answer?.to === to && answer), retry: () => setAttempt(attempt + 1) };
}

/** About the current run. Without arguments it asks nothing. */
export function useQuery<Q extends Query>(
  name: Q,
  args: QueryArguments<Q> | undefined,
  delay = 0,
): Answer<QueryResult<Q>> {
  const { runner } = usePane().session;
  const run = useSessionState(runKeyOf);
  const { outputs, parts } = useSessionState(settingsOf);
  const key = run && args && JSON.stringify([run, outputs, parts, name, args]);
  return useAnswer(key, () => runner.query(name, ...args!), delay);
}

/** Excel's selected areas, as far as it will say. */
export function useSelection(): readonly SheetRange[] {
  const { session } = usePane();
  const [selection, setSelection] = useState<readonly SheetRange[]>([]);
  useEffect(() => {
    let turn = 0;
    function update(areas?: readonly SheetRange[]): void {
      const own = ++turn;
      const show = (found: readonly SheetRange[]): unknown => own === turn && setSelection(found);
      if (areas) show(areas);
      else session.host.getSelection().then(show, () => show([]));
    }
    update();
    return session.onSelection(update);
  }, [session]);
  return selection;
}

/** Makes the handler of a button that acts on the selected cells. */
export function useSelectedRanges(): (work: (ranges: readonly SheetRange[]) => unknown) => () => Promise<void> {
  const { session, numbers } = usePane();
  return (work) => () =>
    session.store.attempt(async () => {
      const ranges = await session.host.getSelection();
      const count = ranges.reduce((sum, range) => sum + cellCount(range), 0);
      if (count === 0 || count > MOST_SELECTED_CELLS)
        throw new UsageError(`Select from 1 to ${numbers.count(MOST_SELECTED_CELLS)} cells in Excel first.`);
      await work(ranges);
    });
}
