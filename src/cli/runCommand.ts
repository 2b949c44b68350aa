import { extname } from 'node:path';
import { PERCENTILES } from '../analysis/summaries/outputFigures';
import { compile } from '../engine/model';
import type { SimulateOptions } from '../engine/run/options';
import { run } from '../engine/run/simulate';
import type { Simulation } from '../engine/run/simulation';
import { patchOfSimulation } from '../hosts/xlsx/patchOfSimulation';
import { patchXlsx } from '../hosts/xlsx/patchXlsx';
import { simulationReports } from '../reports/simulationReports';
import { csvHeading, csvRows } from '../reports/trialsCsv';
import { formatCount } from '../workbook/limits';
import { UsageError } from '../workbook/problem';
import type { SheetPlan } from '../workbook/sheetPlan';
import type { Snapshot } from '../workbook/snapshot';
import { type AddinFlags, addinOfFlags } from './addinOfFlags';
import { parseAssignments } from './parseFlags';
import { runAsJson } from './runAsJson';
import { runAsText, SHOWN_PERCENTILES } from './runAsText';
import { runSettings, type SettingFlags } from './runSettings';
import { destinationOf, type StagedFile, withStagedFiles } from './stagedFiles';
import { startThreads } from './startThreads';
import type { Terminal } from './terminal';
import { readWorkbookFile } from './workbookFile';

export interface RunFlags extends SettingFlags, AddinFlags {
  readonly workers?: string;
  readonly set?: readonly string[];
  readonly acceptMismatches?: boolean;
  readonly out?: string;
  readonly csv?: string;
  readonly json?: boolean;
}

const PROGRESS_MILLISECONDS = 200;
const WORKBOOK_ENDING = /\.(xl[sta][xmb]?|ods)[. ]*$/i;

/** Refused before the run, so that no long one is wasted. */
function destinationsOf(input: string, flags: RunFlags): { out?: StagedFile; csv?: StagedFile } {
  if (flags.csv !== undefined && WORKBOOK_ENDING.test(flags.csv))
    throw new UsageError(
      `--csv writes text, but ${flags.csv} has a workbook's ending. End its name with .csv, or use --out for a workbook.`,
    );
  const [out, csv] = [flags.out, flags.csv].map((path) => destinationOf(input, path));
  if (out && out.target === csv?.target) throw new UsageError('--out and --csv name the same file. Give two names.');
  return { out, csv };
}

/** The simulation asked for, or else each one that the workbook has. */
async function* eachSimulation(
  snapshot: Snapshot,
  options: SimulateOptions,
  workers: string | undefined,
  terminal: Terminal,
): AsyncGenerator<Simulation> {
  const { pool, watch } = await startThreads(workers, snapshot, options.trials);
  let shownAt = performance.now();
  const onProgress: SimulateOptions['onProgress'] = (progress) => {
    watch(progress);
    if (performance.now() - shownAt < PROGRESS_MILLISECONDS) return;
    shownAt = performance.now();
    terminal.showProgress(
      `Pass ${progress.pass}: ${formatCount(progress.done)} of ${formatCount(progress.trials)} trials`,
    );
  };
  try {
    const model = compile(snapshot);
    for (let number = options.simulation ?? 1, last = number; number <= last; number++) {
      const simulation = await run(model, { ...options, simulation: number, pool, onProgress });
      if (options.simulation === undefined) last = Math.max(last, simulation.simulations);
      terminal.showProgress('');
      yield simulation;
    }
  } finally {
    pool.close();
    terminal.showProgress('');
  }
}

function extensionWarnings(input: string, out: string | undefined): string[] {
  const extension = extname(input).toLowerCase();
  const differs = out !== undefined && /^\.xl[st][xm]$/.test(extension) && extname(out).toLowerCase() !== extension;
  return differs ? [`${out} is a copy of a ${extension} file. Give it that ending, or Excel may not open it.`] : [];
}

export async function runCommand(path: string, flags: RunFlags, terminal: Terminal): Promise<void> {
  const { out, csv } = destinationsOf(path, flags);
  const addin = addinOfFlags(flags);
  const { bytes, snapshot } = readWorkbookFile(path);
  const settings = runSettings(snapshot, flags);
  const options: SimulateOptions = {
    ...settings,
    outputs: [...settings.outputs, ...settings.parts],
    set: parseAssignments(flags.set ?? [], { date1904: snapshot.date1904 ?? false }, snapshot),
    acceptMismatches: flags.acceptMismatches,
    percentiles: flags.json || out ? PERCENTILES : SHOWN_PERCENTILES,
  };
  const warnings = new Set(extensionWarnings(path, flags.out));
  const asJson: object[] = [];
  const asText: string[] = [];
  const files = [out, csv].filter((file) => file !== undefined);

  await withStagedFiles(files, async () => {
    const reports: SheetPlan[] = [];
    let first: Simulation | undefined;
    // Each is summed up before the next runs, so that their samples are never all in memory.
    for await (const simulation of eachSimulation(snapshot, options, flags.workers, terminal)) {
      simulation.warnings.unshift(...settings.warnings);
      for (const warning of simulation.warnings) warnings.add(warning);
      if (flags.json) asJson.push(runAsJson(simulation));
      else asText.push(...runAsText(simulation));
      if (out) reports.push(...simulationReports(simulation, settings));
      if (csv) {
        const numbered = settings.simulation === undefined && simulation.simulations > 1;
        if (!first) await csv.append(csvHeading(simulation, numbered));
        for (const rows of csvRows(simulation, numbered)) await csv.append(rows);
      }
      first ??= simulation;
    }
    await out?.writeWorkbook(patchXlsx(bytes, { ...patchOfSimulation(first!, reports, settings), addin }, path));
  });

  if (flags.json) terminal.printJson({ ...asJson[0], ...(asJson.length > 1 && { simulations: asJson }) });
  else terminal.print(asText.slice(0, -1));
  for (const warning of warnings) terminal.tell(`Warning: ${warning}`);
  for (const file of files) terminal.tell(file.notice);
}
