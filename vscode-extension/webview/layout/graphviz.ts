/** Graphviz in a worker, which can be stopped in the middle of a layout. */

/** A page may start a worker only from its own origin, so the build puts the worker's code here. */
declare const WORKER_SOURCE: string;

const WORKER_URL = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: 'text/javascript' }));

export class Graphviz {
  #worker: Worker | undefined;

  /** Graphviz's JSON for a graph, or null if it fails or takes too long. One call at a time. */
  async lay(dot: string, patienceMs: number): Promise<string | null> {
    const isNew = !this.#worker;
    const worker = (this.#worker ??= new Worker(WORKER_URL));
    if (isNew) await reply(worker);
    worker.postMessage(dot);
    const json = await reply(worker, patienceMs);
    // After a failure its memory cannot be trusted.
    if (json === null) this.stop();
    return json;
  }

  stop(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
  }
}

function reply(worker: Worker, patienceMs?: number): Promise<string | null> {
  return new Promise((resolve) => {
    const settle = (json: string | null): void => {
      clearTimeout(timer);
      resolve(json);
    };
    const timer = patienceMs === undefined ? undefined : setTimeout(settle, patienceMs, null);
    worker.onmessage = ({ data }: MessageEvent<string | null>) => {
      settle(data);
    };
    worker.onerror = () => {
      settle(null);
    };
  });
}
