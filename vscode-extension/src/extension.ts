/** What the extension does in either host. */
import { commands, type ExtensionContext, type LogOutputChannel, Uri, window, workspace } from 'vscode';
import { watchDocuments } from './automata.ts';
import { registerComparisons } from './diff/commands.ts';
import { findDocument } from './documents.ts';
import { LANGUAGES } from './generated/catalog.ts';
import type { Host } from './host.ts';
import { newAutomaton } from './new-automaton.ts';
import { registerDrawingEditor } from './panel/drawing-editor.ts';
import { SHOW_WITNESS, toLink } from './panel/link.ts';
import { Panels } from './panel/panels.ts';
import type { MarkdownIt } from './preview/fences.ts';
import { Preview } from './preview/preview.ts';
import { Server } from './server.ts';
import { MAX_MEMORY_SETTING, SERVER_PATH_SETTING } from './servers/program.ts';
import { linkFailedAssertions } from './witness-links.ts';

let server: Server | undefined;

/** VS Code's Markdown extension calls this. */
export interface Exports {
  extendMarkdownIt(markdown: MarkdownIt): MarkdownIt;
}

export function createLog(): LogOutputChannel {
  return window.createOutputChannel('Nerode', { log: true });
}

export function activateIn(context: ExtensionContext, log: LogOutputChannel, host: Host): Exports {
  const own = new Server(host, log);
  server = own;
  const panels = new Panels(context.extensionUri, own);
  const preview = new Preview(own);
  context.subscriptions.push(
    log,
    own,
    panels,
    registerDrawingEditor(context.extensionUri, own),
    registerComparisons(context.extensionUri, own),
    preview,
    watchDocuments(own),
    linkFailedAssertions(own, LANGUAGES),
    // The title bar's button passes its file, which need not be the active one.
    commands.registerCommand('nerode.showDiagram', (uri: unknown) => {
      const isButton = uri instanceof Uri;
      panels.open(isButton ? findDocument(uri) : window.activeTextEditor?.document, { takeFocus: !isButton });
    }),
    commands.registerCommand(SHOW_WITNESS, (argument: unknown) => {
      const link = toLink(argument);
      if (link) panels.showWitness(link);
    }),
    commands.registerCommand('nerode.newAutomaton', (start: unknown) => newAutomaton(panels, start)),
    commands.registerCommand('nerode.restartServer', () => own.restart()),
    commands.registerCommand('nerode.showLog', () => {
      log.show();
    }),
    workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration(SERVER_PATH_SETTING)) await own.restartIfWanted();
      else if (change.affectsConfiguration(MAX_MEMORY_SETTING)) await own.restartIfWasm();
    }),
    workspace.onDidGrantWorkspaceTrust(() => own.restartIfWanted()),
  );
  return { extendMarkdownIt: (markdown) => preview.extend(markdown) };
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
