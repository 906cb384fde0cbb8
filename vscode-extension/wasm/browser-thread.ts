import type { FromWorker } from './messages.ts';
import type { Thread } from './server.ts';

/** `script` is the address of `browser-worker.ts`, bundled as a classic script. */
export function browserThread(script: string | URL): Thread {
  const worker = new Worker(script);
  return {
    post(message) {
      worker.postMessage(message);
    },
    listen(onMessage, onFailure) {
      worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
        onMessage(data);
      };
      worker.onerror = (event) => {
        // A script that cannot be loaded gives a bare event.
        onFailure(event.message || 'its script cannot be loaded');
      };
    },
    terminate() {
      worker.terminate();
    },
  };
}
