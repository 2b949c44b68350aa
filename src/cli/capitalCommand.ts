import type { MeasureName } from '../actuarial/capital/measures';
import { type CapitalFigures, capitalFigures } from '../analysis/capital/capitalFigures';
import type { CapitalRequest } from '../analysis/capital/capitalRequest';
import { cellsOf, isPasted } from '../analysis/capital/pastedTrials';
import { plainCapital } from '../analysis/capital/plainCapital';
import { figureAsText } from '../analysis/summaries/figureAsText';
import { simulate } from '../engine/run/simulate';
import { Simulation } from '../engine/run/simulation';
import { patchOfSimulation } from '../hosts/xlsx/patchOfSimulation';
import { patchXlsx } from '../hosts/xlsx/patchXlsx';
import type { SavedSettings } from '../persistence/settings';
import { capitalSheet } from '../reports/capitalSheet';
import { simulationReports } from '../reports/simulationReports';
import type { Tail } from '../statistics/ranking';
import { formatCount } from '../workbook/limits';
import { UsageError } from '../workbook/problem';
import type { Snapshot } from '../workbook/snapshot';
import { parseAssignments, parseShare } from './parseFlags';
import type { RunFlags } from './runCommand';
import { runSettings } from './runSettings';
import { destinationOf, withStagedFiles } from './stagedFiles';
import { startThreads } from './startThreads';
import { tableAsText } from './tableAsText';
import type { Terminal } from './terminal';
import { readWorkbookFile } from './workbookFile';

export interface CapitalFlags
  extends RunFlags, Partial<Pick<CapitalRequest, 'parts' | 'total' | 'groups' | 'premiums' | 'probabilities'>> {
  readonly tail?: Tail;
  readonly measure?: string;
  readonly parameter?: readonly string[];
  readonly multiple?: string;
  readonly costOfCapital?: string;
}

const parseNumber = (text: string, flag: string): number =>
  text.trim().startsWith('-') ? -parseShare(text.trim().slice(1), flag) : parseShare(text, flag);

function requestOf(flags: CapitalFlags, { parts: marked }: SavedSettings): CapitalRequest {
  const parts = flags.parts ?? (marked.length === 1 ? marked[0] : undefined);
  if (parts === undefined) throw new UsageError('Name the parts, as in --parts Sheet!B5:D5.');
  return {
    ...flags,
    parts,
    measure: flags.measure?.trim().toLowerCase() as MeasureName | undefined,
    parameters: flags.parameter?.map((text) => parseNumber(text, '--parameter')),
    multiple: flags.multiple === undefined ? undefined : parseNumber(flags.multiple, '--multiple'),
    costOfCapital: flags.costOfCapital === undefined ? undefined : parseShare(flags.costOfCapital, '--cost-of-capital'),
  };
}

async function calculate(
  snapshot: Snapshot,
  settings: SavedSettings,
  flags: CapitalFlags,
): Promise<[Simulation | Snapshot, CapitalFigures]> {
  const request = requestOf(flags, settings);
  if (isPasted(cellsOf(snapshot, request.parts))) {
    if (flags.set) throw new UsageError('--set has no effect on pasted trials. Leave it out.');
    return [snapshot, await capitalFigures(snapshot, request)];
  }
  const set = parseAssignments(flags.set ?? [], { date1904: snapshot.date1904 ?? false }, snapshot);
  const { pool, watch } = await startThreads(flags.workers);
  try {
    const controls = { pool, onProgress: watch };
    const outputs = [...settings.outputs, ...settings.parts, request.parts];
    const simulation = await simulate(snapshot, {
      ...settings,
      ...controls,
      outputs,
      set,
      acceptMismatches: flags.acceptMismatches,
    });
    simulation.warnings.unshift(...settings.warnings);
    return [simulation, await capitalFigures(simulation, request, controls)];
  } finally {
    pool.close();
  }
}

export async function capitalCommand(path: string, flags: CapitalFlags, terminal: Terminal): Promise<void> {
  const out = destinationOf(path, flags.out);
  const { bytes, snapshot } = readWorkbookFile(path);
  const settings = runSettings(snapshot, flags);
  const [from, figures] = await withStagedFiles(out ? [out] : [], async () => {
    const [source, found] = await calculate(snapshot, settings, flags);
    if (out) {
      const sheet = capitalSheet(source, found);
      // The Sim sheets are renewed too, so that no report in the copy is of an earlier run.
      const patch =
        source instanceof Simulation
          ? patchOfSimulation(source, [...simulationReports(source, settings), sheet], settings)
          : { sheets: [sheet] };
      await out.writeWorkbook(patchXlsx(bytes, patch, path));
    }
    return [source, found] as const;
  });
  const run = from instanceof Simulation ? from : undefined;
  const plain = plainCapital(figures);
  const warnings = [...(run?.warnings ?? []), ...plain.warnings];
  const trials = run?.trials ?? figures.subject.portfolio.risk.total.count;
  if (flags.json)
    terminal.printJson({
      trials,
      seed: run?.seed ?? null,
      tail: figures.subject.portfolio.risk.tail,
      ...plain,
      warnings,
    });
  else {
    const { density, ...tables } = plain.tables;
    terminal.print([
      run
        ? `${formatCount(trials)} trials, seed ${run.seed}. ± is one standard error, and * marks a doubtful figure.`
        : `${formatCount(trials)} pasted trials.`,
      plain.basis,
      `Capital: ${figureAsText(plain.capital)}`,
      ...Object.values(tables).flatMap(tableAsText),
      '',
      `${density.title.split(':')[0]} is in --json and --out.`,
    ]);
  }
  for (const warning of warnings) terminal.tell(`Warning: ${warning}`);
  if (out) terminal.tell(out.notice);
}
