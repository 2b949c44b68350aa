import { Button } from '@fluentui/react-components';
import type { ReactNode } from 'react';
import type { Overview } from '../../../analysis/explore/overview';
import type { ListedValue } from '../../../analysis/explore/replayTrial';
import { formatCell } from '../../../workbook/address';
import { groupBy } from '../../../workbook/groupBy';
import { currentRunOf, type ReplayState } from '../../session/store';
import { Answered, WhenCurrent } from '../controls/Answered';
import { CellLink } from '../controls/CellLink';
import { NumberEntry } from '../controls/Entry';
import { LongList } from '../controls/LongList';
import { Notice } from '../controls/Notice';
import { useOutputPick } from '../controls/OutputChoice';
import { Fold, Section } from '../controls/Section';
import { usePane, useQuery, useSessionState } from '../hooks';

const ONE_IN = 200;

function Values({ values }: { values: readonly ListedValue[] }): ReactNode {
  const { numbers } = usePane();
  return (
    <LongList items={values}>
      {(shown) =>
        [...groupBy(shown, ({ address }) => address.sheet)].map(([sheet, members]) => (
          <table key={sheet}>
            <thead>
              <tr>
                <th scope="col">{sheet}</th>
                <th scope="col">In this trial</th>
              </tr>
            </thead>
            <tbody>
              {members.map(({ address, label, value, format }) => (
                <tr key={formatCell(address)}>
                  <th scope="row">
                    <CellLink to={address}>{label}</CellLink>
                  </th>
                  <td className={typeof value === 'string' ? 'text' : undefined}>{numbers.show(value, format)}</td>
                </tr>
              ))}
            </tbody>
          </table>
        ))
      }
    </LongList>
  );
}

function Replayed({ replay: { trial, outputs, draws, differing } }: { replay: ReplayState }): ReactNode {
  const { numbers } = usePane();
  const cannot = `${numbers.count(differing?.length ?? 0)} of the workbook’s cells do not show this trial, so read its values here. Only DFA draws can be replayed in cells; RAND() and Risk functions cannot.`;
  return (
    <Section title={`Trial ${numbers.count(trial)}`}>
      {!differing && <p className="muted">Comparing the workbook with this trial…</p>}
      {differing && (
        <Notice
          intent={differing.length > 0 ? 'warning' : 'success'}
          text={differing.length > 0 ? cannot : 'The workbook shows this trial. No formula has changed.'}
        />
      )}
      <Fold title="Draws" isOpen>
        <Values values={draws} />
      </Fold>
      <Fold title="Outputs" isOpen>
        <Values values={outputs} />
      </Fold>
      {differing && differing.length > 0 && (
        <Fold title="Cells that show something else">
          <Values values={differing} />
        </Fold>
      )}
    </Section>
  );
}

export function ReplayView(): ReactNode {
  const { session, numbers } = usePane();
  const { runner, store } = session;
  const pick = useOutputPick();
  const answer = useQuery('overview', []);
  const replay = useSessionState((state) => state.replay);
  const trials = useSessionState((state) => currentRunOf(state)?.trials ?? 0);
  const show = (find: () => number | Promise<number>): void =>
    void store.attempt(async () => session.replay.show(await find()));
  function form({ outputs }: Overview): ReactNode {
    const picked = pick(outputs);
    const showAt = (oneIn?: number): void =>
      show(() => runner.query('findTrial', picked!.output.cell, picked!.tail, oneIn));
    return (
      <div className="sections">
        <Section title="Follow one trial through your formulas">
          {picked && (
            <>
              <div className="pair">
                {picked.outputChoice}
                {picked.tailChoice}
              </div>
              <div className="pair">
                <Button onClick={() => showAt()}>Worst trial</Button>
                <Button onClick={() => showAt(ONE_IN)}>1 in {ONE_IN}</Button>
              </div>
            </>
          )}
          <NumberEntry
            label="Or a trial by its number"
            value={replay?.trial}
            format="#,##0"
            wanted={`a whole number from 1 to ${numbers.count(trials)}`}
            accepts={(trial) => Number.isInteger(trial) && trial >= 1 && trial <= trials}
            onCommit={(trial) => show(() => trial)}
          />
        </Section>
        {replay && <Replayed replay={replay} />}
      </div>
    );
  }
  return (
    <WhenCurrent>
      <Answered answer={answer}>{form}</Answered>
    </WhenCurrent>
  );
}
