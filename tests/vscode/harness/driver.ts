/** A second extension, installed beside ours, that runs the tests' functions in the extension host. */
import net from 'node:net';
import { runInThisContext } from 'node:vm';
import * as vscode from 'vscode';
import { createMessageConnection } from 'vscode-jsonrpc/node';
import { mirror } from './mirror.ts';
import { COPY_SCHEME, VIRTUAL_SCHEME } from './schemes.ts';

export function activate(): void {
  const folder = process.env.NERODE_DRIVER_WORKSPACE ?? '';
  vscode.workspace.registerFileSystemProvider(VIRTUAL_SCHEME, mirror(folder), { isCaseSensitive: true });
  vscode.workspace.registerFileSystemProvider(COPY_SCHEME, mirror(folder), { isCaseSensitive: true, isReadonly: true });

  const socket = net.connect(process.env.NERODE_DRIVER_SOCKET ?? '');
  const connection = createMessageConnection(socket, socket);
  connection.onRequest('evaluate', async ({ source, argument }: { source: string; argument: unknown }) => {
    // tsx compiles named functions into calls of `__name`, which lives in the module that they came from.
    const compiled = `((__name) => (${source}))((value) => value)`;
    const action = runInThisContext(compiled) as (api: typeof vscode, argument: unknown) => unknown;
    return { value: await action(vscode, argument) };
  });
  connection.listen();
}
