/** Starts the server for the first file that may need it, and learns which foreign files hold an automaton. */
import { commands, Disposable, type TextDocument, workspace } from 'vscode';
import { isInOwnLanguage, selectorOf } from './documents.ts';
import type { Server } from './server.ts';
import { linkFailedAssertions } from './witness-links.ts';

/** The paths of those files, for the `when` clause of the title bar's button. */
const CONTEXT_KEY = 'nerode.automata';

export function watchDocuments(server: Server): Disposable {
  /** With what is offered in each only while it holds one. */
  const automata = new Map<TextDocument, Disposable>();
  const offer = (document: TextDocument): Disposable =>
    Disposable.from(server.offerFeatures(document), linkFailedAssertions(server, selectorOf(document)));
  const record = (document: TextDocument, isAutomaton: boolean): void => {
    if (isAutomaton === automata.has(document)) return;
    automata.get(document)?.dispose();
    if (isAutomaton) automata.set(document, offer(document));
    else automata.delete(document);
    // The window spells a local path in one way and a remote one in the other.
    void commands.executeCommand(
      'setContext',
      CONTEXT_KEY,
      [...automata.keys()].flatMap(({ uri }) => [uri.fsPath, uri.path]),
    );
  };
  const examine = async (document: TextDocument): Promise<void> => {
    if (!server.serves(document)) return;
    await server.startOnce();
    if (isInOwnLanguage(document)) return;
    const status = await server.askIfSent('status', document.uri, {}).catch(() => undefined);
    const isStillForeign = !document.isClosed && server.serves(document) && !isInOwnLanguage(document);
    if (status !== undefined) record(document, status !== null && isStillForeign);
  };
  const examineAll = (): void => {
    // What was offered went with the last server.
    for (const document of [...automata.keys()]) record(document, false);
    for (const document of workspace.textDocuments) void examine(document);
  };
  examineAll();
  return Disposable.from(
    server.onDidStart(examineAll),
    server.guests.onDidAdmit(examine),
    server.withheld.onDidRelease(examine),
    workspace.onDidOpenTextDocument(examine),
    workspace.onDidChangeTextDocument(({ document }) => examine(document)),
    workspace.onDidCloseTextDocument((document) => {
      record(document, false);
    }),
  );
}
