import { commands, type ExtensionContext, window, workspace } from 'vscode';
import { Server } from './server.ts';
import { SERVER_PATH_SETTING } from './server-program.ts';

let server: Server | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const log = window.createOutputChannel('Nerode', { log: true });
  const started = new Server(context.extensionPath, log);
  server = started;
  context.subscriptions.push(
    log,
    commands.registerCommand('nerode.restartServer', () => started.restart()),
    commands.registerCommand('nerode.showLog', () => {
      log.show();
    }),
    workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration(SERVER_PATH_SETTING)) await started.restart();
    }),
    workspace.onDidGrantWorkspaceTrust(() => started.restart()),
  );
  await started.restart();
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
