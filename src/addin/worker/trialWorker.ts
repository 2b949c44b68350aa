import { serveTrials } from '../../engine/runtime/workerProtocol';

const serve = serveTrials((reply, transfer) => self.postMessage(reply, { transfer }));
self.onmessage = ({ data }) => serve(data);
