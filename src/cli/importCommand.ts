import { createXlsx } from '../hosts/xlsx/createXlsx';
import { patchXlsx } from '../hosts/xlsx/patchXlsx';
import { importCsv, type ImportOptions } from '../models/imports/importCsv';
import { type AddinFlags, addinOfFlags } from './addinOfFlags';
import { destinationOf, withStagedFiles } from './stagedFiles';
import type { Terminal } from './terminal';
import { readNamedFile } from './workbookFile';

export interface ImportFlags extends Omit<ImportOptions, 'kind' | 'date1904'>, AddinFlags {
  readonly claims?: boolean;
  readonly scenarios?: boolean;
  readonly out?: string;
  readonly json?: boolean;
}

/** Reads a CSV file, says what it holds, and with `--out` writes it as a workbook. */
export async function importCommand(path: string, flags: ImportFlags, terminal: Terminal): Promise<void> {
  const file = destinationOf(path, flags.out);
  const addin = addinOfFlags(flags);
  const { plans, rows, summary, warnings } = importCsv(readNamedFile(path), {
    ...flags,
    kind: flags.claims ? 'claims' : flags.scenarios ? 'scenarios' : 'triangle',
  });
  if (file) {
    const bytes = createXlsx(plans);
    await withStagedFiles([file], () => file.writeWorkbook(addin ? patchXlsx(bytes, { addin }) : bytes));
  }
  for (const warning of warnings) terminal.tell(warning);
  if (flags.json) terminal.printJson({ rows, warnings });
  else terminal.print([summary]);
  if (file) terminal.tell(file.notice);
}
