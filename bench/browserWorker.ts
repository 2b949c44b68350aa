// As in the add-in, the engine runs in a worker and starts its helpers from there.
import { browserPool } from '../src/addin/worker/browserPool';
import { simulate } from '../src/engine/run/simulate';
import { mean, standardDeviation } from '../src/statistics/moments';
import { measureOurs } from './measureOurs';

onmessage = async ({ data: { snapshot, job } }) => {
  // The add-in reads no file: each run is sent a copy of the workbook.
  const engine = { load: () => structuredClone(snapshot), simulate, mean, standardDeviation };
  postMessage({ runs: await measureOurs(engine, job, browserPool) });
};
