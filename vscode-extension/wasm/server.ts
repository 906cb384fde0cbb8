/** One run of the language server as WebAssembly, in a worker. To restart it, make another. */
import type { FromWorker, Start, ToWorker } from './messages.ts';

/** Past this the server stops, before a small device ends the whole window. */
export const DEFAULT_MAX_MEBIBYTES = 1024;

/** A worker that runs `browser-worker.ts` or `node-worker.ts`. */
export interface Thread {
  post(message: ToWorker): void;
  listen(onMessage: (message: FromWorker) => void, onFailure: (why: string) => void): void;
  terminate(): void;
}

export interface Listener {
  /** One message of the protocol, as JSON. */
  message(json: string): void;
  log(line: string): void;
  /** Once, and not after `stop`. The `cause` completes "The server stopped:". There is none after `exit`. */
  stopped(cause: string | undefined): void;
}

export class WasmServer {
  #isRunning = true;

  constructor(
    private readonly thread: Thread,
    program: Start['program'],
    private readonly listener: Listener,
    maxMebibytes = DEFAULT_MAX_MEBIBYTES,
  ) {
    thread.listen(
      (message) => {
        this.#receive(message);
      },
      (why) => {
        this.#receive({ kind: 'stopped', cause: `its worker failed (${why})` });
      },
    );
    thread.post({ kind: 'start', program, maxMebibytes });
  }

  /** One message of the protocol, as JSON. It waits in order until the program is loaded. */
  send(json: string): void {
    if (this.#isRunning) this.thread.post(json);
  }

  stop(): void {
    this.#isRunning = false;
    this.thread.terminate();
  }

  #receive(message: FromWorker): void {
    if (!this.#isRunning) return;
    if (typeof message === 'string') {
      this.listener.message(message);
    } else if (message.kind === 'log') {
      this.listener.log(message.line);
    } else {
      this.stop();
      this.listener.stopped(message.cause);
    }
  }
}
