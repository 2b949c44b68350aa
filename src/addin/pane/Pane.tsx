import { FluentProvider, Spinner, Tab, TabList } from '@fluentui/react-components';
import { type ReactNode, useEffect, useMemo, useState } from 'react';
import type { Session } from '../session/session';
import { runOf } from '../session/store';
import { PaneContext, usePane, useSessionState } from './hooks';
import { Notices } from './Notices';
import type { Numbers } from './numbers';
import { RunBar } from './RunBar';
import { SelfTest } from './sections/SelfTest';
import { STYLESHEET } from './stylesheet';
import { THEMES } from './themes';
import { VIEWS } from './views';
import { Welcome } from './views/Welcome';

function useTheme({ host }: Session): 'light' | 'dark' {
  const [theme, setTheme] = useState(host.getTheme());
  useEffect(() => {
    // Excel announces no change of theme, but one cannot be made without leaving the pane.
    const update = (): void => setTheme(host.getTheme());
    const system = matchMedia('(prefers-color-scheme: dark)');
    const aborter = new AbortController();
    system.addEventListener('change', update, aborter);
    addEventListener('focus', update, aborter);
    return () => aborter.abort();
  }, [host]);
  return theme;
}

function Workspace({ view }: { view?: string }): ReactNode {
  const { showView } = usePane();
  const isRead = useSessionState(({ model }) => model !== undefined);
  const hasModel = useSessionState((state) =>
    Boolean(state.model?.isRandom || state.model?.statisticCells.size || runOf(state)),
  );
  const hasFault = useSessionState(({ readFault }) => readFault !== undefined);
  const isWelcome = isRead && !hasModel && view === undefined;
  const name = view ?? 'Model';
  const View = VIEWS[name];
  return (
    <>
      {isRead && !isWelcome && (
        <header>
          <h1 className="unseen">DFA for Excel</h1>
          <RunBar />
          <TabList
            size="small"
            aria-label="Views"
            selectedValue={name}
            onTabSelect={(_, { value }) => showView(value as string)}
          >
            {Object.keys(VIEWS).map((each) => (
              <Tab key={each} value={each}>
                {each}
              </Tab>
            ))}
          </TabList>
        </header>
      )}
      <Notices />
      <main key={name} aria-label={isWelcome ? 'Welcome' : name} tabIndex={0}>
        {isWelcome ? (
          <Welcome />
        ) : isRead ? (
          <View />
        ) : hasFault ? (
          <SelfTest />
        ) : (
          <Spinner size="small" label="Reading the workbook…" />
        )}
      </main>
    </>
  );
}

export function Pane({ session, numbers }: { session: Session; numbers: Numbers }): ReactNode {
  const [view, showView] = useState<string>();
  const theme = useTheme(session);
  const pane = useMemo(() => ({ session, numbers, showView }), [session, numbers]);
  return (
    <PaneContext value={pane}>
      <style>{STYLESHEET}</style>
      <FluentProvider theme={THEMES[theme]} style={{ colorScheme: theme }}>
        <div className="pane">
          <Workspace view={view} />
        </div>
      </FluentProvider>
    </PaneContext>
  );
}
