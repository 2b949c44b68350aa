// Each side is measured in a process of its own, so that none inherits another's heap or compiled code.
import { nodePool } from '../src/engine/runtime/nodePool';
import type { Grid } from './case';
import { measureEngine } from './measureEngines';
import { type Job, measureOurs } from './measureOurs';

export type ChildTask = Job | { readonly engine: string; readonly grid: Grid };

process.once('message', async (task: ChildTask) => {
  const measurement =
    'engine' in task ? await measureEngine(task.engine, task.grid) : { runs: await measureOurs(task, nodePool) };
  process.send!({ ...measurement, peakBytes: 1024 * process.resourceUsage().maxRSS }, () => process.exit(0));
});
