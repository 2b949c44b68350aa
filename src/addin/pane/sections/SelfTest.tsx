import { Button, Spinner } from '@fluentui/react-components';
import { type ReactNode, useState } from 'react';
import { runSelfTest, selfTestText } from '../../session/selfTest';
import { type Finding, isOccupied } from '../../session/store';
import { Fold, Section } from '../controls/Section';
import { copyText } from '../copyText';
import { usePane, useSessionState } from '../hooks';

const List = ({ findings }: { findings: readonly Finding[] }): ReactNode => (
  <ul className="stack">
    {findings.map(({ title, holds, meaning }) => (
      <li key={title} className={holds ? undefined : 'notice warning'}>
        <h3>
          {holds ? 'Pass' : 'Fail'}: {title}
        </h3>
        <p className={holds ? 'muted' : undefined}>{meaning}</p>
      </li>
    ))}
  </ul>
);

function Findings({ findings }: { findings: readonly Finding[] }): ReactNode {
  const { store } = usePane().session;
  const [passed, failed] = [true, false].map((wanted) => findings.filter(({ holds }) => holds === wanted));
  const text = selfTestText(findings);
  const copy = async (): Promise<void> => {
    copyText(text);
    store.set({ message: { intent: 'success', text: 'The results are copied. They hold nothing of your workbook.' } });
  };
  return (
    <>
      <div className="line">
        <p role="status">
          {passed.length} of {findings.length} pass.
        </p>
        <Button size="small" onClick={() => store.attempt(copy)}>
          Copy the results
        </Button>
      </div>
      {failed.length > 0 && <List findings={failed} />}
      <Fold title={`Passed (${passed.length})`} isMinor>
        <List findings={passed} />
      </Fold>
      <Fold title="As text" isMinor>
        <code style={{ whiteSpace: 'pre-wrap' }}>{text}</code>
      </Fold>
    </>
  );
}

export function SelfTest(): ReactNode {
  const { session } = usePane();
  const [findings, isBusy] = [useSessionState((state) => state.findings), useSessionState(isOccupied)];
  const [isTesting, setTesting] = useState(false);
  function start(): void {
    setTesting(true);
    void session.store.attempt(() => runSelfTest(session)).then(() => setTesting(false));
  }
  return (
    <Section title="Self-test">
      <p className="muted">
        Tries what the add-in takes for granted about this Excel, on hidden sheets that it then deletes. That clears the
        undo history.
      </p>
      <div className="buttons">
        <Button size="small" disabledFocusable={isBusy} onClick={start}>
          Test this Excel
        </Button>
        {isTesting && <Spinner size="tiny" label="Testing…" />}
      </div>
      {findings && <Findings findings={findings} />}
    </Section>
  );
}
