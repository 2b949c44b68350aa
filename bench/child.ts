// Each side is measured in a process of its own, so that none inherits another's heap or compiled code.
import { libraryAt, ROOTS } from './baseline';
import type { Grid } from './case';
import { measureEngine } from './measureEngines';
import type { Measurement } from './measurement';
import { type Job, measureOurs } from './measureOurs';

export type ChildTask = (Job & { readonly root?: string }) | { readonly engine: string; readonly grid: Grid };

async function measureLibrary(job: Job, root = ROOTS.ours): Promise<Measurement> {
  const library = libraryAt(root);
  return { runs: await measureOurs({ ...library, load: () => library.readXlsx(job.file) }, job, library.nodePool) };
}

process.once('message', async (task: ChildTask) => {
  const measurement =
    'engine' in task ? await measureEngine(task.engine, task.grid) : await measureLibrary(task, task.root);
  process.send!({ ...measurement, peakBytes: 1024 * process.resourceUsage().maxRSS }, () => process.exit(0));
});
