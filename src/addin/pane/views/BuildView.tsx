import { Button, Field, Input } from '@fluentui/react-components';
import { type ReactNode, useState } from 'react';
import { FAMILIES, findFamily } from '../../../actuarial/distributions/families';
import type { Family } from '../../../actuarial/distributions/family';
import type { Preview } from '../../../analysis/explore/previewDistribution';
import { type CellAddress, formatPosition } from '../../../workbook/address';
import { cellAt } from '../../../workbook/snapshot';
import { insertFormula } from '../../session/editWorkbook';
import { cornerOf } from '../../sheetRanges';
import { Chart } from '../charts/Chart';
import { Choice } from '../controls/Choice';
import { Section } from '../controls/Section';
import { useAnswer, usePane, useSelection, useSessionState } from '../hooks';
import { readParameter, type ReadParameter } from '../readParameter';
import { Outputs } from '../sections/Outputs';

const PREVIEW_HEIGHT = 130;
const FAMILY_OPTIONS = FAMILIES.map(({ name, title }) => ({ value: name, label: title })).sort((a, b) =>
  a.label.localeCompare(b.label),
);

function Shape({ preview: { chart, figures } }: { preview: Preview }): ReactNode {
  const { numbers } = usePane();
  return (
    <>
      <Chart chart={chart} height={PREVIEW_HEIGHT} />
      <table aria-label="Figures of the distribution">
        <tbody>
          {figures.map(({ label, value }) => (
            <tr key={label}>
              <th scope="row">{label}</th>
              <td>{value === undefined ? 'infinite' : numbers.show(value, chart.along.format)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}

export function Insert({ target, formula }: { target?: CellAddress; formula?: string }): ReactNode {
  const { session, numbers } = usePane();
  const before = target && cellAt(session.reader.snapshot!, target);
  const held =
    before?.formula === undefined ? numbers.show(before?.value ?? null, before?.format) : `=${before.formula}`;
  const insert = (): Promise<void> => session.store.attempt(() => insertFormula(session, target!, before, formula!));
  return (
    <>
      {formula && <code>={formula}</code>}
      <div>
        <Button appearance="primary" disabledFocusable={!target || !formula} onClick={insert}>
          {target ? `${held ? 'Replace' : 'Insert in'} ${formatPosition(target)}` : 'Select a cell'}
        </Button>
      </div>
      {held && <p className="muted">It now holds {held}</p>}
    </>
  );
}

function DistributionForm({ family }: { family: Family }): ReactNode {
  const { session, numbers } = usePane();
  // A parameter may be a cell, so the form follows the workbook.
  useSessionState(({ model }) => model);
  const snapshot = session.reader.snapshot!;
  const [selected] = useSelection();
  const target = selected && cornerOf(selected);
  const [texts, setTexts] = useState(
    family.parameters.map(({ example }) =>
      [example]
        .flat()
        .map((each) => numbers.editable(each))
        .join('; '),
    ),
  );
  const read = family.parameters.map((parameter, i): Partial<ReadParameter> & { fault?: string } => {
    try {
      return readParameter(texts[i], parameter, numbers, snapshot, target?.sheet ?? snapshot.sheets[0].name);
    } catch (error) {
      return { fault: (error as Error).message };
    }
  });
  const values = read.some(({ fault }) => fault) ? undefined : read.map(({ value }) => value!);
  const { data, fault } = useAnswer(values && JSON.stringify(values), () =>
    session.engine.call('previewDistribution', family.name, values!),
  );
  return (
    <>
      <p className="muted">A draw from {family.description}. Give numbers or cells.</p>
      <div className="pair">
        {family.parameters.map(({ name, help }, i) => (
          <Field key={name} label={name} size="small" validationMessage={read[i].fault}>
            <Input
              title={help}
              value={texts[i]}
              onChange={(_, { value }) => setTexts(texts.map((text, at) => (at === i ? value : text)))}
            />
          </Field>
        ))}
      </div>
      <div className="stack" style={{ minHeight: PREVIEW_HEIGHT + 108, alignContent: 'start' }}>
        {data && <Shape preview={data} />}
        {fault && (
          <p className="fault" role="alert">
            {fault}
          </p>
        )}
      </div>
      <Insert
        target={target}
        formula={data && `DFA.${family.name.toUpperCase()}(${read.map(({ formula }) => formula).join(',')})`}
      />
    </>
  );
}

export function BuildView(): ReactNode {
  const [name, setName] = useState('lognormal');
  return (
    <div className="sections">
      <Section title="Make a cell random">
        <Choice label="Distribution" value={name} options={FAMILY_OPTIONS} onChange={setName} />
        <DistributionForm key={name} family={findFamily(name)!} />
      </Section>
      <Outputs />
    </div>
  );
}
