import { Worker } from 'node:worker_threads';
import type { Thread } from './server.ts';

/** `script` is the path of `node-worker.ts`, bundled. */
export function nodeThread(script: string): Thread {
  const worker = new Worker(script);
  return {
    post(message) {
      worker.postMessage(message);
    },
    listen(onMessage, onFailure) {
      worker.on('message', onMessage);
      worker.on('error', (error) => {
        onFailure(error.message);
      });
    },
    terminate() {
      void worker.terminate();
    },
  };
}
