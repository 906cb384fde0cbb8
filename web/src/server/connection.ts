/** The protocol, over one run of the WebAssembly server. */
import {
  AbstractMessageReader,
  AbstractMessageWriter,
  createMessageConnection,
  type DataCallback,
  Disposable,
  type Message,
  type MessageConnection,
} from 'vscode-jsonrpc/browser';
import type { ClientCapabilities } from 'vscode-languageserver-protocol';
import { browserThread } from '../../../vscode-extension/wasm/browser-thread.ts';
import { DEFAULT_MAX_MEBIBYTES, WasmServer } from '../../../vscode-extension/wasm/server.ts';
import { addressOf } from '../addresses.ts';

export const CAPABILITIES: ClientCapabilities = {
  workspace: { applyEdit: true, workspaceEdit: { documentChanges: true } },
  textDocument: {
    publishDiagnostics: { versionSupport: true, dataSupport: true, tagSupport: { valueSet: [1] } },
    hover: { contentFormat: ['markdown'] },
    rename: { prepareSupport: true },
    codeAction: {
      codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix', 'refactor.rewrite'] } },
      resolveSupport: { properties: ['edit'] },
      dataSupport: true,
    },
    semanticTokens: {
      requests: { range: true },
      formats: ['relative'],
      tokenTypes: 'type variable number regexp macro keyword function enumMember string comment property'.split(' '),
      tokenModifiers: [],
    },
  },
  experimental: { witnessLinks: true, readFile: true },
};

export async function loadProgram(): Promise<WebAssembly.Module> {
  const response = await fetch(addressOf('nerode.wasm'));
  if (!response.ok) throw new Error(`the site answers ${response.status}`);
  // Streaming would need the host to know this file's type.
  return WebAssembly.compile(await response.arrayBuffer());
}

/** The connection does not listen yet. After `onStop` it is disposed, and its requests have failed. */
export function connect(program: WebAssembly.Module, onStop: (cause: string) => void): MessageConnection {
  const reader = new Reader();
  const server = new WasmServer(
    browserThread(addressOf('worker.js')),
    program,
    {
      message(json) {
        reader.deliver?.(JSON.parse(json) as Message);
      },
      log: console.info,
      stopped(cause) {
        connection.dispose();
        onStop(cause ?? 'it ended');
      },
    },
    Number(new URLSearchParams(location.search).get('memory')) || DEFAULT_MAX_MEBIBYTES,
  );
  const connection = createMessageConnection(reader, new Writer(server));
  return connection;
}

class Reader extends AbstractMessageReader {
  deliver: DataCallback | undefined;

  listen(callback: DataCallback): Disposable {
    this.deliver = callback;
    return Disposable.create(() => (this.deliver = undefined));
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
