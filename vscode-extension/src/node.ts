/** The entry for the Node.js extension host. Only this file and `servers/native*.ts` may use Node.js. */
import { lstat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { type ExtensionContext, FileSystemError, Uri } from 'vscode';
import { nodeThread } from '../wasm/node-thread.ts';
import { activateIn, createLog, type Exports } from './extension.ts';
import { isReportedAsLink } from './references/reach.ts';
import { findNative } from './servers/native.ts';
import { wasmProgram } from './servers/wasm.ts';

export { deactivate } from './extension.ts';

export function activate(context: ExtensionContext): Exports {
  const log = createLog();
  // `scripts/package.ts` notes which servers it has packed.
  const { servers } = context.extension.packageJSON as { servers: readonly string[] };
  const startThread = () => Promise.resolve(nodeThread(context.asAbsolutePath('dist/node-worker.cjs')));
  return activateIn(context, log, {
    homeFolder: Uri.file(homedir()),
    wasm: servers.includes('wasm') ? wasmProgram(context, log, 'Node.js', startThread) : undefined,
    findNative: () => findNative(context.extensionPath, servers.includes('native'), log),
    loadLibrary: () => import('vscode-languageclient/node'),
    isLink,
  });
}

/** VS Code's own `stat` also looks at a link's target, which may lie on another machine. */
async function isLink(uri: Uri): Promise<boolean> {
  if (uri.scheme !== 'file') return isReportedAsLink(uri);
  try {
    return (await lstat(uri.fsPath)).isSymbolicLink();
  } catch (error) {
    const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT';
    throw isMissing ? FileSystemError.FileNotFound(uri) : FileSystemError.Unavailable(uri);
  }
}
