import { Button, Field, Input } from '@fluentui/react-components';
import { type ReactNode, useRef, useState } from 'react';
import { importCsv, type ImportOptions } from '../../../models/imports/importCsv';
import { Choice, optionsOf } from '../controls/Choice';
import { Fold, Section } from '../controls/Section';
import { usePane } from '../hooks';

const KINDS = optionsOf({ triangle: 'A paid triangle', claims: 'A list of claims', scenarios: 'Economic scenarios' });
const SEPARATORS = optionsOf({
  '': 'As found',
  comma: 'Comma',
  semicolon: 'Semicolon',
  tab: 'Tab',
  bar: 'Bar',
  none: 'None',
});
const MARKS = optionsOf({ '': 'As found', point: 'Point', comma: 'Comma' });

export function ImportView(): ReactNode {
  const { store, reader, host } = usePane().session;
  const picker = useRef<HTMLInputElement>(null);
  const [file, setFile] = useState<File>();
  const [options, setOptions] = useState<ImportOptions>({ kind: 'triangle' });
  const set = (change: Partial<ImportOptions>): void => setOptions({ ...options, ...change });
  const text = (name: 'layout' | 'encoding', label: string, hint: string): ReactNode => (
    <Field label={label} hint={hint} size="small">
      <Input value={options[name] ?? ''} onChange={(_, { value }) => set({ [name]: value || undefined })} />
    </Field>
  );
  async function write(chosen: File): Promise<void> {
    const { date1904 } = (await reader.read()).snapshot;
    const { plans, summary, warnings } = importCsv(new Uint8Array(await chosen.arrayBuffer()), {
      ...options,
      date1904,
    });
    const [sheet] = await reader.write(plans);
    await host.goTo({ sheet, row: 0, column: 0 });
    store.set({
      message: { intent: warnings.length > 0 ? 'warning' : 'success', text: [summary, ...warnings].join(' ') },
    });
  }
  return (
    <Section title="Import a CSV file">
      <p className="muted">It goes on new sheets. A triangle comes with a model of its reserve risk.</p>
      <input
        ref={picker}
        type="file"
        accept=".csv,.tsv,.txt"
        hidden
        onChange={({ target }) => setFile(target.files?.[0])}
      />
      <div>
        <Button onClick={() => picker.current!.click()}>Choose a file</Button> {file?.name}
      </div>
      <Choice label="It holds" value={options.kind} options={KINDS} onChange={(kind) => set({ kind })} />
      {options.kind === 'triangle' && text('layout', 'Layout', 'Empty, unless it is incremental or a message asks.')}
      <Fold title="File format" isMinor>
        <Choice
          label="Separator"
          value={options.separator ?? ''}
          options={SEPARATORS}
          onChange={(separator) => set({ separator: separator || undefined })}
        />
        <Choice
          label="Decimal mark"
          value={options.decimal ?? ''}
          options={MARKS}
          onChange={(decimal) => set({ decimal: decimal || undefined })}
        />
        {text('encoding', 'Encoding', 'Such as windows-1250. Unicode needs none.')}
      </Fold>
      <div>
        <Button
          disabledFocusable={!file}
          onClick={() => store.attempt(() => store.during('Importing…', () => write(file!)))}
        >
          Import
        </Button>
      </div>
    </Section>
  );
}
