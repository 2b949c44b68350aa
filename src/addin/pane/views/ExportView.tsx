import { Button } from '@fluentui/react-components';
import type { ReactNode } from 'react';
import { UsageError } from '../../../workbook/problem';
import { currentRunOf } from '../../session/store';
import { WhenCurrent } from '../controls/Answered';
import { Section } from '../controls/Section';
import { copyText } from '../copyText';
import { usePane } from '../hooks';

/** The browser needs the file only until it has begun to save it. */
const DOWNLOAD_MILLISECONDS = 60_000;
const MOST_COPIED_BYTES = 200_000_000;

function download(file: Blob, name: string): void {
  const link = Object.assign(document.createElement('a'), { href: URL.createObjectURL(file), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_MILLISECONDS);
}

export function ExportView(): ReactNode {
  const { session, numbers } = usePane();
  const { store, runner, reader, host } = session;
  const act = (label: string, work: () => Promise<void>) => () => store.attempt(() => store.during(label, work));
  const toSheet = act('Writing the trials…', async () => {
    const { plan, rows } = await runner.query('trialsSheet');
    const { trials } = currentRunOf(store.state)!;
    const [sheet] = await reader.write([plan]);
    await host.goTo({ sheet, row: 0, column: 0 });
    const which =
      rows < trials ? `The first ${numbers.count(rows)} of ${numbers.count(trials)}` : `All ${numbers.count(trials)}`;
    store.set({
      message: { intent: rows < trials ? 'warning' : 'success', text: `${which} trials are on the sheet “${sheet}”.` },
    });
  });
  const toFile = act('Preparing the file…', async () => {
    const file = await runner.query('trialsCsvFile');
    const { seed, fingerprint } = currentRunOf(store.state)!;
    download(file, `trials ${fingerprint} seed ${seed}.csv`);
  });
  const toClipboard = act('Preparing the text…', async () => {
    const file = await runner.query('trialsCsvFile');
    if (file.size > MOST_COPIED_BYTES)
      throw new UsageError('The trials are too many to copy. Run fewer, or save the workbook and use dfa run --csv.');
    const csv = await file.text();
    // Copying needs a click of its own, as the first is too long ago.
    const run = async (): Promise<void> => {
      copyText(csv);
      store.set({ message: { intent: 'success', text: 'Copied. Paste it into a text editor, and save it as .csv.' } });
    };
    store.set({ message: { intent: 'info', text: 'The trials are ready.', action: { label: 'Copy', run } } });
  });
  return (
    <WhenCurrent>
      <div className="sections">
        <Section title="Trials as a CSV file">
          <p className="muted">Every trial of every output, in full precision, for R, Python or another model.</p>
          {!host.canDownload && <p className="muted">Excel for Mac cannot save a file from this pane.</p>}
          <div className="buttons">
            {host.canDownload && <Button onClick={toFile}>Download CSV</Button>}
            <Button onClick={toClipboard}>Copy CSV</Button>
          </div>
        </Section>
        <Section title="Trials on a sheet">
          <p className="muted">
            A row a trial, for as many of the first trials as a workbook carries with ease. It replaces the last such
            sheet.
          </p>
          <div>
            <Button onClick={toSheet}>Write the sheet</Button>
          </div>
        </Section>
      </div>
    </WhenCurrent>
  );
}
