import { Button } from '@fluentui/react-components';
import { type ReactNode, useState } from 'react';
import type { Tool } from '../../../analysis/decisions/decide';
import { isOccupied } from '../../session/store';
import type { Decided } from '../../worker/heldRun';
import { Chart } from '../charts/Chart';
import { OneColumn } from '../charts/OneColumn';
import { CellLink, WithLinks } from '../controls/CellLink';
import { Choice } from '../controls/Choice';
import { Notice } from '../controls/Notice';
import { Fold, Section } from '../controls/Section';
import { type Draft, requestOf } from '../decide/draft';
import { TOOLS } from '../decide/forms';
import { usePane, useSessionState } from '../hooks';

interface Entered {
  readonly tool: Tool;
  readonly drafts: Partial<Record<Tool, Draft>>;
}

/** What was entered outlives a visit to another tab. */
let lastEntered: Entered = { tool: 'strategies', drafts: {} };

const byTitle = (items: readonly { title: string }[]): { value: number; label: string }[] =>
  items.map(({ title }, value) => ({ value, label: title }));

function Results({ decided: { report, warnings, fingerprint, sheet } }: { decided: Decided }): ReactNode {
  const { summary, charts, tables } = report;
  const [[chart, setChart], [table, setTable]] = [useState(0), useState(0)];
  const isCurrent = useSessionState(({ model }) => model?.fingerprint === fingerprint);
  if (!isCurrent) return <p className="card">The model has changed since these results. Run them again.</p>;
  return (
    <Section title="Results">
      {summary.map((sentence) => (
        <p key={sentence}>
          <WithLinks text={sentence} />
        </p>
      ))}
      {sheet && (
        <p className="muted">
          The report is on the sheet <CellLink to={{ sheet, row: 0, column: 0 }}>{sheet}</CellLink>.
        </p>
      )}
      {warnings.length > 0 && (
        <Fold title={`Warnings (${warnings.length})`} isMinor isOpen={warnings.length < 3}>
          {warnings.map((warning) => (
            <Notice key={warning} intent="warning" text={<WithLinks text={warning} />} />
          ))}
        </Fold>
      )}
      {charts.length > 1 && <Choice label="Chart" value={chart} options={byTitle(charts)} onChange={setChart} />}
      {charts.length === 1 && <h3>{charts[0].title}</h3>}
      {charts.length > 0 && <Chart chart={charts[chart]} />}
      {tables.length > 1 && <Choice label="Show" value={table} options={byTitle(tables)} onChange={setTable} />}
      <OneColumn key={table} table={tables[table]} />
    </Section>
  );
}

export function DecideView(): ReactNode {
  const { store, runner } = usePane().session;
  const [{ tool, drafts }, setEntered] = useState(lastEntered);
  const enter = (changes: Partial<Entered>): void => setEntered((lastEntered = { ...lastEntered, ...changes }));
  const change = (changes: Draft): void =>
    enter({ drafts: { ...lastEntered.drafts, [tool]: { ...lastEntered.drafts[tool], ...changes } } });
  const isBusy = useSessionState(isOccupied);
  const decided = useSessionState((state) => state.decided);
  const { about, action, Form } = TOOLS[tool];
  const run = (): Promise<void> => store.attempt(() => runner.decide(requestOf(tool, lastEntered.drafts[tool] ?? {})));
  return (
    <div className="sections">
      <div className="stack">
        <Choice
          label="Tool"
          value={tool}
          options={Object.entries(TOOLS).map(([value, { label }]) => ({ value: value as Tool, label }))}
          onChange={(value) => enter({ tool: value })}
        />
        <p className="muted">{about} Every run has the same draws, and your inputs stay as they are.</p>
        <Form draft={drafts[tool] ?? {}} change={change} />
        <div>
          <Button appearance="primary" disabledFocusable={isBusy} onClick={run}>
            {action}
          </Button>
        </div>
      </div>
      {decided?.tool === tool && <Results decided={decided} />}
    </div>
  );
}
