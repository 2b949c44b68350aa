import { Button } from '@fluentui/react-components';
import { type ReactNode, useState } from 'react';
import type { MeasureName } from '../../../actuarial/capital/measures';
import { type CapitalRequest, DEFAULT_CAPITAL } from '../../../analysis/capital/capitalRequest';
import type { Tail } from '../../../statistics/ranking';
import { formatRange } from '../../sheetRanges';
import type { QueryResult } from '../../worker/queries';
import { FigureTable } from '../charts/FigureTable';
import { lineOf, OneColumn } from '../charts/OneColumn';
import { Answered, WhenCurrent } from '../controls/Answered';
import { Choice, optionsOf } from '../controls/Choice';
import { NumberEntry } from '../controls/Entry';
import { Notice } from '../controls/Notice';
import { TAIL_OPTIONS } from '../controls/OutputChoice';
import { Fold, Section } from '../controls/Section';
import { usePane, useQuery, useSelectedRanges } from '../hooks';

/** The standards that the pane offers. Those with a level take the size of the tail instead of a parameter. */
const STANDARDS = {
  xtvar: { label: 'XTVAR' },
  tvar: { label: 'TVAR' },
  xvar: { label: 'VAR less the mean' },
  var: { label: 'VAR' },
  sd: { label: 'Standard deviation', parameter: ['Standard deviations', 2.33] },
  downside: { label: 'Downside power', parameter: ['Power', 1] },
  deficitcapital: { label: 'Deficit ratio', parameter: ['Ratio', 0.01] },
  wang: { label: 'Wang transform', parameter: ['Lambda', 0.5] },
} satisfies Partial<Record<MeasureName, Offered>>;

interface Offered {
  readonly label: string;
  readonly parameter?: readonly [label: string, usual: number];
}

const EXTRAS = { total: 'total', groups: 'group labels', premiums: 'premiums', probabilities: 'probabilities' };

type Draft = Partial<CapitalRequest> & { readonly measure?: keyof typeof STANDARDS };

function Report({
  report: { basis, capital, tables, warnings, plan },
}: {
  report: QueryResult<'capitalReport'>;
}): ReactNode {
  const { store, reader, host } = usePane().session;
  const [shown, setShown] = useState<keyof typeof tables>('methods');
  const write = async (): Promise<void> => {
    const [sheet] = await reader.write([plan]);
    await host.goTo({ sheet, row: 0, column: 0 });
  };
  const titles = Object.entries(tables).map(([value, { title }]) => ({ value: value as typeof shown, label: title }));
  return (
    <Section title="Results">
      <p>{basis}</p>
      {warnings.map((warning) => (
        <Notice key={warning} intent="warning" text={warning} />
      ))}
      <FigureTable title="In all" lines={[lineOf('Capital', capital)]} />
      <div>
        <Button onClick={() => store.attempt(() => store.during('Writing the capital report…', write))}>
          Write the capital report
        </Button>
      </div>
      <Choice label="Table" value={shown} options={titles} onChange={setShown} />
      <OneColumn key={shown} table={tables[shown]} />
    </Section>
  );
}

function Capital({ totals }: { totals: QueryResult<'capitalParts'> }): ReactNode {
  const [draft, setDraft] = useState<Draft>({});
  const withSelection = useSelectedRanges();
  const change = (changes: Draft): void => setDraft((now) => ({ ...now, ...changes }));
  const { parts = totals.at(0)?.value, measure = DEFAULT_CAPITAL.measure, parameters } = draft;
  const { parameter }: Offered = STANDARDS[measure];
  const answer = useQuery(
    'capitalReport',
    parts === undefined ? undefined : [{ ...draft, parts, parameters: parameters ?? (parameter && [parameter[1]]) }],
  );
  const chooseParts = (value: string): void =>
    change({ parts: value, total: undefined, groups: undefined, premiums: undefined, probabilities: undefined });
  const options =
    !parts || totals.some(({ value }) => value === parts) ? totals : [...totals, { value: parts, label: parts }];
  return (
    <div className="sections">
      <div className="stack">
        {parts ? (
          <Choice label="Parts of" value={parts} options={options} onChange={chooseParts} />
        ) : (
          <p className="muted">Select the parts in Excel: one row or column, without their total.</p>
        )}
        <div>
          <Button size="small" onClick={withSelection(([first]) => chooseParts(formatRange(first)))}>
            Use the selected parts
          </Button>
        </div>
        <div className="pair">
          <Choice
            label="Measure"
            value={measure}
            options={Object.entries(STANDARDS).map(([value, { label }]) => ({ value: value as typeof measure, label }))}
            onChange={(value) => change({ measure: value, parameters: undefined })}
          />
          {parameter ? (
            <NumberEntry
              label={parameter[0]}
              value={parameters?.[0] ?? parameter[1]}
              onCommit={(value) => change({ parameters: [value] })}
            />
          ) : (
            <NumberEntry
              label="Level p"
              value={parameters?.[0]}
              format="0.0%"
              wanted="a percentage between 0 and 100"
              accepts={(p) => p > 0 && p < 1}
              onCommit={(p) => change({ parameters: [p] })}
            />
          )}
        </div>
        <Fold title="More" isMinor>
          <Choice<Tail | 'stated'>
            label="Bad side"
            value={draft.tail ?? 'stated'}
            options={[...optionsOf({ stated: 'As the workbook’s formulas say' }), ...TAIL_OPTIONS]}
            onChange={(tail) => change({ tail: tail === 'stated' ? undefined : tail })}
          />
          <div className="pair">
            <NumberEntry
              label="Multiple"
              value={draft.multiple ?? DEFAULT_CAPITAL.multiple}
              onCommit={(multiple) => change({ multiple })}
            />
            <NumberEntry
              label="Cost of capital"
              value={draft.costOfCapital ?? DEFAULT_CAPITAL.costOfCapital}
              format="0.0%"
              onCommit={(costOfCapital) => change({ costOfCapital })}
            />
          </div>
          {Object.entries(EXTRAS).map(([key, name]) => {
            const chosen = draft[key as keyof typeof EXTRAS];
            return (
              <div key={key}>
                <Button
                  size="small"
                  onClick={
                    chosen
                      ? () => change({ [key]: undefined })
                      : withSelection(([first]) => change({ [key]: formatRange(first) }))
                  }
                >
                  {chosen ? `Drop the ${name}, ${chosen}` : `Use the selected ${name}`}
                </Button>
              </div>
            );
          })}
        </Fold>
      </div>
      {parts && <Answered answer={answer}>{(report) => <Report report={report} />}</Answered>}
    </div>
  );
}

export function CapitalView(): ReactNode {
  const answer = useQuery('capitalParts', []);
  return (
    <WhenCurrent>
      <Answered answer={answer}>{(totals) => <Capital totals={totals} />}</Answered>
    </WhenCurrent>
  );
}
