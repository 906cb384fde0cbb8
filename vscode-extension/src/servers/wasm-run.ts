/** Joins the language client to the server's worker. */
import { Disposable, type LogOutputChannel } from 'vscode';
import { AbstractMessageReader, AbstractMessageWriter, type DataCallback, type Message } from 'vscode-languageclient';
import { type Thread, WasmServer } from '../../wasm/server.ts';
import type { Run } from './program.ts';

export class WasmRun implements Run {
  readonly editorProcessId = null;
  readonly reader = new Reader();
  readonly writer: Writer;
  readonly #server: WasmServer;
  #cause: string | undefined;

  constructor(thread: Thread, module: Uint8Array<ArrayBuffer>, maxMebibytes: number, log: LogOutputChannel) {
    const listener = {
      message: (json: string): void => {
        this.reader.deliver(JSON.parse(json) as Message);
      },
      log: (line: string): void => {
        log.error(line);
      },
      stopped: (cause: string | undefined): void => {
        this.#cause = cause;
        this.reader.close();
      },
    };
    this.#server = new WasmServer(thread, module, listener, maxMebibytes);
    this.writer = new Writer(this.#server);
  }

  end(): Promise<string | undefined> {
    this.#server.stop();
    return Promise.resolve(this.#cause);
  }
}

class Reader extends AbstractMessageReader {
  #callback: DataCallback | undefined;

  listen(callback: DataCallback): Disposable {
    this.#callback = callback;
    return new Disposable(() => (this.#callback = undefined));
  }

  deliver(message: Message): void {
    this.#callback?.(message);
  }

  close(): void {
    this.fireClose();
  }
}

class Writer extends AbstractMessageWriter {
  constructor(private readonly server: WasmServer) {
    super();
  }

  write(message: Message): Promise<void> {
    this.server.send(JSON.stringify(message));
    return Promise.resolve();
  }

  end(): void {
    this.server.stop();
  }
}
