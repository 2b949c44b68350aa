import { lstatSync } from 'node:fs';
import type { SimulateOptions } from '../engine/run/options';
import { simulate } from '../engine/run/simulate';
import { createXlsx } from '../hosts/xlsx/createXlsx';
import { patchOfSimulation } from '../hosts/xlsx/patchOfSimulation';
import { patchXlsx } from '../hosts/xlsx/patchXlsx';
import { readXlsx } from '../hosts/xlsx/readXlsx';
import { UsageError } from '../workbook/problem';
import type { SheetPlan } from '../workbook/sheetPlan';
import { type AddinFlags, addinOfFlags } from './addinOfFlags';
import { StagedFile, withStagedFiles } from './stagedFiles';
import type { Terminal } from './terminal';

export interface ModelFlags extends AddinFlags {
  readonly out?: string;
}

/** Writes a new workbook with the figures of a run, so that it shows them without the add-in. */
export async function writeModel(
  { usualPath, plans, options }: { usualPath: string; plans: readonly SheetPlan[]; options?: SimulateOptions },
  flags: ModelFlags,
  terminal: Terminal,
): Promise<void> {
  const path = flags.out ?? usualPath;
  if (flags.out === undefined && lstatSync(path, { throwIfNoEntry: false })) {
    throw new UsageError(`${path} is there already. Give --out another name, or --out ${path} to replace it.`);
  }
  const addin = addinOfFlags(flags);
  const file = new StagedFile(path);
  await withStagedFiles([file], async () => {
    const bytes = createXlsx(plans);
    await file.writeWorkbook(
      patchXlsx(bytes, { ...patchOfSimulation(await simulate(readXlsx(bytes), options)), addin }),
    );
  });
  terminal.tell(file.notice);
}
