/** The server as WebAssembly, in a worker of either host. */
import { type ExtensionContext, type LogOutputChannel, Uri, workspace } from 'vscode';
import { DEFAULT_MAX_MEBIBYTES, type Thread } from '../../wasm/server.ts';
import { MAX_MEMORY_SETTING, type ServerProgram } from './program.ts';

/** `place` names the host in the log. */
export function wasmProgram(
  context: ExtensionContext,
  log: LogOutputChannel,
  place: string,
  startThread: () => Promise<Thread>,
): ServerProgram {
  const { version } = context.extension.packageJSON as { version: string };
  // Kept, so that a restart needs no network where the extension came over one.
  let module: Uint8Array<ArrayBuffer> | undefined;
  return {
    async launch() {
      const mebibytes = maxMebibytes();
      log.info(`Starting nerode ${version} as WebAssembly in ${place}, with at most ${mebibytes} MiB`);
      module ??= new Uint8Array(await workspace.fs.readFile(Uri.joinPath(context.extensionUri, 'dist', 'nerode.wasm')));
      const { WasmRun } = await import('./wasm-run.ts');
      return new WasmRun(await startThread(), module, mebibytes, log);
    },
  };
}

function maxMebibytes(): number {
  const setting = workspace.getConfiguration().get(MAX_MEMORY_SETTING);
  return typeof setting === 'number' ? setting : DEFAULT_MAX_MEBIBYTES;
}
