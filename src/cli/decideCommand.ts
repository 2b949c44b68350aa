import {
  decide,
  type Decision,
  type DecisionOptions,
  type DecisionRequest,
  type Tool,
} from '../analysis/decisions/decide';
import { patchXlsx } from '../hosts/xlsx/patchXlsx';
import { decisionReport } from '../reports/decisions/decisionReport';
import { decisionSheet } from '../reports/decisions/decisionSheet';
import { onAPage } from '../reports/decisions/report';
import { formatCount } from '../workbook/limits';
import type { Snapshot } from '../workbook/snapshot';
import { decisionRequest, type ToolFlags } from './decisionRequest';
import { parseAssignments } from './parseFlags';
import type { RunFlags } from './runCommand';
import { runSettings } from './runSettings';
import { destinationOf, withStagedFiles } from './stagedFiles';
import { startThreads } from './startThreads';
import { tableAsText } from './tableAsText';
import type { Terminal } from './terminal';
import { readWorkbookFile } from './workbookFile';

async function decideWithThreads(
  snapshot: Snapshot,
  request: DecisionRequest,
  options: DecisionOptions,
  workers: string | undefined,
  terminal: Terminal,
): Promise<Decision> {
  const { pool, watch } = await startThreads(workers);
  const onProgress: DecisionOptions['onProgress'] = (progress) => {
    watch(progress);
    terminal.showProgress(`${progress.stage}: ${Math.floor(100 * (progress.share ?? 0))}%`);
  };
  try {
    return await decide(snapshot, request, { ...options, pool, onProgress });
  } finally {
    pool.close();
    terminal.showProgress('');
  }
}

function asText(decision: Decision): string[] {
  const { summary, tables } = decisionReport(decision);
  return [
    `${formatCount(decision.trials)} trials a run, seed ${decision.seed}. ± is one standard error.`,
    ...summary,
    ...tables.map(onAPage).flatMap(tableAsText),
  ];
}

export async function decideCommand(
  tool: Tool,
  path: string,
  flags: RunFlags & ToolFlags,
  terminal: Terminal,
): Promise<void> {
  const out = destinationOf(path, flags.out);
  const { bytes, snapshot } = readWorkbookFile(path);
  const environment = { date1904: snapshot.date1904 ?? false };
  const request = decisionRequest(tool, flags, environment);
  const settings = runSettings(snapshot, flags);
  const options = {
    ...settings,
    set: parseAssignments(flags.set ?? [], environment, snapshot),
    acceptMismatches: flags.acceptMismatches,
  };
  const decision = await withStagedFiles(out ? [out] : [], async () => {
    const found = await decideWithThreads(snapshot, request, options, flags.workers, terminal);
    const warned = { ...found, warnings: [...settings.warnings, ...found.warnings] };
    await out?.writeWorkbook(patchXlsx(bytes, { sheets: [decisionSheet(snapshot, warned)] }, path));
    return warned;
  });
  if (flags.json) terminal.printJson(decision);
  else terminal.print(asText(decision));
  for (const warning of decision.warnings) terminal.tell(`Warning: ${warning}`);
  if (out) terminal.tell(out.notice);
}
