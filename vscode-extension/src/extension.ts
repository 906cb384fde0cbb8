import { commands, type ExtensionContext, Uri, window, workspace } from 'vscode';
import { watchDocuments } from './automata.ts';
import { registerComparisons } from './diff/commands.ts';
import { findDocument, OWN_DOCUMENTS } from './documents.ts';
import { newAutomaton } from './new-automaton.ts';
import { registerDrawingEditor } from './panel/drawing-editor.ts';
import { Panels } from './panel/panels.ts';
import type { MarkdownIt } from './preview/fences.ts';
import { Preview } from './preview/preview.ts';
import { Server } from './server.ts';
import { SERVER_PATH_SETTING } from './server-program.ts';
import { linkFailedAssertions, SHOW_WITNESS, toLink } from './witness-links.ts';

let server: Server | undefined;

/** VS Code's Markdown extension calls what this returns. */
export function activate(context: ExtensionContext): { extendMarkdownIt(markdown: MarkdownIt): MarkdownIt } {
  const log = window.createOutputChannel('Nerode', { log: true });
  const own = new Server(context.extensionPath, log);
  server = own;
  const panels = new Panels(context.extensionUri, own);
  const preview = new Preview(own);
  context.subscriptions.push(
    log,
    own.guests,
    panels,
    registerDrawingEditor(context.extensionUri, own),
    registerComparisons(context.extensionUri, own),
    preview,
    watchDocuments(own),
    linkFailedAssertions(own, OWN_DOCUMENTS),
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
    }),
    workspace.onDidGrantWorkspaceTrust(() => own.restartIfWanted()),
  );
  return { extendMarkdownIt: (markdown) => preview.extend(markdown) };
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
