import { parentPort } from 'node:worker_threads';
import type { ToWorker } from './messages.ts';
import { Pump } from './pump.ts';

const pump = new Pump((message) => parentPort?.postMessage(message), setImmediate);
parentPort?.on('message', (message: ToWorker) => {
  pump.receive(message);
});
