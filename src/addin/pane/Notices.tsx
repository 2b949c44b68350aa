import type { ReactNode } from 'react';
import type { Problem } from '../../workbook/problem';
import { enlivenReports } from '../session/editWorkbook';
import { CellLink, WithLinks } from './controls/CellLink';
import { LongList } from './controls/LongList';
import { Notice } from './controls/Notice';
import { usePane, useSessionState } from './hooks';

function Problems({ problems }: { problems: readonly Problem[] }): ReactNode {
  return (
    <LongList items={problems}>
      {(shown) => (
        <ul className="stack">
          {shown.map(({ cell, message, formula }, i) => (
            <li key={i}>
              {cell && <CellLink to={cell} />} <WithLinks text={message} /> {formula && <code>={formula}</code>}
            </li>
          ))}
        </ul>
      )}
    </LongList>
  );
}

/** What must be seen whichever view is open. */
export function Notices(): ReactNode {
  const { session, numbers } = usePane();
  const { store, reader, settings } = session;
  const [message, readFault, replayed] = [
    useSessionState((state) => state.message),
    useSessionState((state) => state.readFault),
    useSessionState((state) => state.replay?.trial),
  ];
  const storeFault = useSessionState(({ model }) => model?.storeFault);
  const notes = useSessionState((state) => state.notes);
  const hasSilentReport = useSessionState(({ model }) =>
    model?.reports.some((each) => !each.isCurrent && !each.saysSo),
  );
  const isRepeated = [readFault, storeFault].includes(message?.text);
  return (
    <aside className="notices stack" aria-label="Messages" tabIndex={0}>
      {readFault && (
        <Notice
          intent="error"
          text={`The workbook could not be read. ${readFault}`}
          action={{ label: 'Try again', run: () => reader.read({ all: true }) }}
        />
      )}
      {storeFault && (
        <Notice intent="error" text={storeFault} action={{ label: 'Reset settings', run: () => settings.reset() }} />
      )}
      {message && !isRepeated && (
        <Notice
          intent={message.intent}
          text={<WithLinks text={message.text} />}
          action={message.action}
          onDismiss={() => store.set({ message: undefined })}
        >
          {message.problems && <Problems problems={message.problems} />}
        </Notice>
      )}
      {notes.length > 0 && (
        <Notice intent="warning" text={notes.join(' ')} onDismiss={() => store.set({ notes: [] })} />
      )}
      {hasSilentReport && (
        <Notice
          intent="warning"
          text="Some report sheets are out of date, and cannot say so, because an earlier version wrote them."
          action={{ label: 'Mark them', run: () => enlivenReports(session) }}
        />
      )}
      {replayed && (
        <Notice
          intent="info"
          text={`Replaying trial ${numbers.count(replayed)}.`}
          action={{ label: 'Leave replay', run: () => session.replay.leave() }}
        />
      )}
    </aside>
  );
}
