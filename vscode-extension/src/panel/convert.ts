/** Copies an automaton into Nerode's own language, where it can be drawn on. */
import { commands, type TextDocument, Uri, window, workspace, WorkspaceEdit } from 'vscode';
import { stemOf } from '../file-names.ts';
import { inert } from '../notifications.ts';
import type { Kind } from '../protocol.ts';
import type { Target } from './changes.ts';

export async function convert({ server, document, automaton, text }: Target, kind: Kind): Promise<void> {
  const written = await server.ask('export', document.uri, { automaton, format: 'edges' });
  if (!written) throw new Error('The file has changed meanwhile, so nothing was converted.');
  const copy = document.isUntitled
    ? await workspace.openTextDocument({ language: kind, content: written.text })
    : await createBeside(document.uri, kind, written.text);
  await text.show(copy, true);
  await commands.executeCommand('nerode.showDiagram', copy.uri);
  if (written.notes.length > 0) void window.showWarningMessage(inert(written.notes.join(' ')));
}

/** Under a name that no file has. */
async function createBeside(original: Uri, ending: string, text: string): Promise<TextDocument> {
  const name = stemOf(original);
  const siblings = await workspace.fs.readDirectory(Uri.joinPath(original, '..'));
  const taken = new Set(siblings.map(([sibling]) => sibling.toLowerCase()));
  let free = `${name}.${ending}`;
  for (let number = 2; taken.has(free.toLowerCase()); number++) free = `${name}-${number}.${ending}`;
  const uri = Uri.joinPath(original, '..', free);
  const edit = new WorkspaceEdit();
  edit.createFile(uri, { contents: new TextEncoder().encode(text) });
  if (!(await workspace.applyEdit(edit))) throw new Error(`${free} could not be created.`);
  return workspace.openTextDocument(uri);
}
