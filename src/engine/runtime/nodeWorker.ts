import { parentPort } from 'node:worker_threads';
import { serveTrials } from './workerProtocol';

parentPort!.on(
  'message',
  serveTrials((reply, transfer) => parentPort!.postMessage(reply, transfer)),
);
