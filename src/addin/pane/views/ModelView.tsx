import { Button } from '@fluentui/react-components';
import type { ReactNode } from 'react';
import { mismatchProblem } from '../../../engine/savedCheck';
import type { Session } from '../../session/session';
import { currentRunOf, settingsOf } from '../../session/store';
import { CellLink, WithLinks } from '../controls/CellLink';
import { LongList } from '../controls/LongList';
import { Notice } from '../controls/Notice';
import { Fold, Section } from '../controls/Section';
import { usePane, useSessionState } from '../hooks';
import { CalculationNotices } from '../sections/CalculationNotices';
import { Inputs } from '../sections/Inputs';
import { Outputs } from '../sections/Outputs';
import { RiskOffer } from '../sections/RiskOffer';
import { RunSettings } from '../sections/RunSettings';
import { SelfTest } from '../sections/SelfTest';

function checkModel({ store, reader, engine }: Session): Promise<void> {
  return store.during('Checking against Excel…', async () => {
    const { snapshot } = await reader.read({ all: true, isCommanded: true });
    const { outputs, parts } = settingsOf(store.state);
    const { checked, matched, mismatches, unsupported } = await engine.call('check', snapshot, {
      outputs: [...outputs, ...parts],
    });
    const problems = [...unsupported, ...mismatches.map(mismatchProblem)];
    const text = `${matched} of ${checked} formulas agree with Excel’s values.${unsupported.length > 0 ? ` ${unsupported.length} cannot be simulated.` : ''}`;
    store.set({ message: { intent: problems.length > 0 ? 'warning' : 'success', text, problems } });
  });
}

function Warnings({ warnings }: { warnings: readonly string[] }): ReactNode {
  return (
    <Fold title={`Warnings (${warnings.length})`} isOpen={warnings.length < 3}>
      <LongList items={warnings}>
        {(shown) => shown.map((text) => <Notice key={text} intent="warning" text={<WithLinks text={text} />} />)}
      </LongList>
    </Fold>
  );
}

function Reports(): ReactNode {
  const reports = useSessionState(({ model }) => model!.reports);
  if (reports.length === 0) return null;
  return (
    <Section title="Report sheets">
      <ul>
        {reports.map(({ sheet, isCurrent }) => (
          <li key={sheet}>
            <CellLink to={{ sheet, row: 0, column: 0 }}>{sheet}</CellLink>{' '}
            {!isCurrent && <span className="muted">out of date</span>}
          </li>
        ))}
      </ul>
    </Section>
  );
}

export function ModelView(): ReactNode {
  const { session } = usePane();
  const run = useSessionState(currentRunOf);
  const lost = useSessionState(({ model }) => model!.settings.warnings);
  const warnings = [...new Set([...lost, ...(run?.warnings ?? [])])];
  return (
    <div className="sections">
      <CalculationNotices />
      <RiskOffer />
      <RunSettings />
      {warnings.length > 0 && <Warnings warnings={warnings} />}
      <Inputs />
      <Outputs />
      <Reports />
      <Section title="Trust">
        <p className="muted">Every run first compares its own arithmetic with the values that Excel shows.</p>
        <div>
          <Button size="small" onClick={() => session.store.attempt(() => checkModel(session))}>
            Check the formulas
          </Button>
        </div>
      </Section>
      <SelfTest />
    </div>
  );
}
