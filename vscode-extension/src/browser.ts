/** The entry for the web worker extension host, as on vscode.dev. */
import { type ExtensionContext, Uri, workspace } from 'vscode';
import { browserThread } from '../wasm/browser-thread.ts';
import type { Thread } from '../wasm/server.ts';
import { activateIn, createLog, type Exports } from './extension.ts';
import { isReportedAsLink } from './references/reach.ts';
import { wasmProgram } from './servers/wasm.ts';

export { deactivate } from './extension.ts';

export function activate(context: ExtensionContext): Exports {
  const log = createLog();
  let script: string | undefined;
  const startThread = async (): Promise<Thread> => {
    script ??= await copyScript(Uri.joinPath(context.extensionUri, 'dist', 'browser-worker.js'));
    return browserThread(script);
  };
  return activateIn(context, log, {
    homeFolder: undefined,
    wasm: wasmProgram(context, log, 'the browser', startThread),
    findNative: () => undefined,
    loadLibrary: () => import('vscode-languageclient/browser'),
    isLink: isReportedAsLink,
  });
}

/**
 * Gives an address of our own origin. The extension's files may be on another, or on a remote machine, from which
 * VS Code starts no worker.
 */
async function copyScript(uri: Uri): Promise<string> {
  const text = new TextDecoder().decode(await workspace.fs.readFile(uri));
  return URL.createObjectURL(new Blob([text], { type: 'text/javascript' }));
}
