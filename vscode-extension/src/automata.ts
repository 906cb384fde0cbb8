/** Starts the server for the first file that may need it, and learns which foreign files hold an automaton. */
import { commands, Disposable, type TextDocument, workspace } from 'vscode';
import { isInOwnLanguage, isServed } from './documents.ts';
import type { Server } from './server.ts';

/** The paths of those files, for the `when` clause of the title bar's button. */
const CONTEXT_KEY = 'nerode.automata';

export function watchDocuments(server: Server): Disposable {
  const automata = new Set<TextDocument>();
  const record = (document: TextDocument, isAutomaton: boolean): void => {
    if (isAutomaton === automata.has(document)) return;
    if (isAutomaton) automata.add(document);
    else automata.delete(document);
    // The window spells a local path in one way and a remote one in the other.
    void commands.executeCommand(
      'setContext',
      CONTEXT_KEY,
      [...automata].flatMap(({ uri }) => [uri.fsPath, uri.path]),
    );
  };
  const examine = async (document: TextDocument): Promise<void> => {
    if (!isServed(document)) return;
    await server.startOnce();
    if (isInOwnLanguage(document)) return;
    const status = await server.ask('status', document.uri, {}).catch(() => undefined);
    if (status !== undefined) record(document, status !== null && !document.isClosed);
  };
  const examineAll = (): void => {
    for (const document of workspace.textDocuments) void examine(document);
  };
  examineAll();
  return Disposable.from(
    server.onDidStart(examineAll),
    workspace.onDidOpenTextDocument(examine),
    workspace.onDidChangeTextDocument(({ document }) => examine(document)),
    workspace.onDidCloseTextDocument((document) => {
      record(document, false);
    }),
  );
}
