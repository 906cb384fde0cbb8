/** The two servers behind one small client. */
import { buildSync } from 'esbuild';
import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { StreamMessageReader, StreamMessageWriter } from 'vscode-jsonrpc/node';
import { nodeThread } from '../../vscode-extension/wasm/node-thread.ts';
import { WasmServer } from '../../vscode-extension/wasm/server.ts';

export const root = path.resolve(import.meta.dirname, '../..');
const modulePath = process.env.NERODE_WASM ?? path.join(root, 'target/wasm32-unknown-unknown/wasm/nerode_wasm.wasm');
const nativePath = process.env.NERODE_NATIVE ?? path.join(root, 'target/debug/nerode');

const workerPath = path.join(path.dirname(modulePath), 'worker.cjs');
const entryPoints = [path.join(root, 'vscode-extension/wasm/node-worker.ts')];
buildSync({ entryPoints, outfile: workerPath, bundle: true, platform: 'node' });

const CAPABILITIES = {
  textDocument: {
    publishDiagnostics: { versionSupport: true, relatedInformation: true, dataSupport: true },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } },
  },
  experimental: { readFile: true },
};

interface Message {
  id?: number;
  method?: string;
  params?: { uri: string; version?: number; diagnostics: Diagnostic[]; path: string; textDocument: { uri: string } };
  result?: unknown;
  error?: { code: number; message: string };
}

export interface Diagnostic {
  code: string;
  message: string;
}

export class Client {
  /** The versions whose diagnostics have come. */
  readonly published: number[] = [];
  readonly #events = new EventEmitter();
  /** Resolves with the cause. */
  readonly stopped = once(this.#events, 'stopped');
  #lastId = 0;
  #send: (message: object) => void = () => undefined;
  stop: () => void = () => undefined;

  static async native(capabilities: object = CAPABILITIES): Promise<Client> {
    const client = new Client();
    const child = spawn(nativePath, ['lsp'], { stdio: ['pipe', 'pipe', 'inherit'] });
    const writer = new StreamMessageWriter(child.stdin);
    new StreamMessageReader(child.stdout).listen((message) => {
      client.#receive(message as Message);
    });
    client.#send = (message) => void writer.write({ jsonrpc: '2.0', ...message });
    client.stop = () => {
      client.notify('exit');
    };
    await client.request('initialize', { capabilities });
    return client;
  }

  static async wasm(maxMebibytes?: number): Promise<Client> {
    const client = new Client();
    const listener = {
      message(json: string) {
        client.#receive(JSON.parse(json) as Message);
      },
      log: console.error,
      stopped(cause?: string) {
        client.#events.emit('stopped', cause);
        // This fails whatever still waits for an answer.
        if (client.#events.listenerCount('error') > 0) client.#events.emit('error', new Error(`it stopped: ${String(cause)}`));
      },
    };
    const server = new WasmServer(nodeThread(workerPath), fs.readFileSync(modulePath), listener, maxMebibytes);
    client.#send = (message) => {
      server.send(JSON.stringify({ jsonrpc: '2.0', ...message }));
    };
    client.stop = () => {
      server.stop();
    };
    await client.request('initialize', { capabilities: CAPABILITIES });
    return client;
  }

  /** The whole reply but for its id, so that refusals can be compared too. */
  async request(method: string, params?: object): Promise<Message> {
    const id = ++this.#lastId;
    this.#send({ id, method, params });
    const [{ result, error }] = (await once(this.#events, `reply ${id}`)) as [Message];
    return { result, error };
  }

  notify(method: string, params?: object): void {
    this.#send({ method, params });
  }

  open(uri: string, text: string): Promise<Diagnostic[]> {
    this.notify('textDocument/didOpen', { textDocument: { uri, languageId: '', version: 1, text } });
    return this.diagnostics(uri, 1);
  }

  async diagnostics(uri: string, version: number): Promise<Diagnostic[]> {
    const [diagnostics] = (await once(this.#events, `diagnostics ${uri} ${version}`)) as [Diagnostic[]];
    return diagnostics;
  }

  #receive({ id, method, params, ...reply }: Message): void {
    if (method === undefined) {
      this.#events.emit(`reply ${String(id)}`, reply);
    } else if (method === 'textDocument/publishDiagnostics' && params?.version !== undefined) {
      this.published.push(params.version);
      this.#events.emit(`diagnostics ${params.uri} ${params.version}`, params.diagnostics);
    } else if (method === 'nerode/readFile' && params) {
      this.#send({ id, ...readFile(new URL(params.path, params.textDocument.uri)) });
    }
  }
}

function readFile(uri: URL): Pick<Message, 'result' | 'error'> {
  if (!fs.existsSync(uri)) return { error: { code: -32803, message: 'no such file or directory' } };
  return { result: { uri: uri.href, stamp: '', base64: fs.readFileSync(uri, 'base64') } };
}
