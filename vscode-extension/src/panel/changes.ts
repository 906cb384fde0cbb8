/** Carries out what the page asks of the document. */
import { commands, type TextDocument, workspace, WorkspaceEdit } from 'vscode';
import type * as protocol from '../protocol.ts';
import type { Server } from '../server.ts';
import type { Change, Changed } from './messages.ts';
import { type TextBeside, toRange } from './text-beside.ts';

const STALE = 'The text has changed since this picture was drawn.';

export interface Target {
  readonly server: Server;
  readonly document: TextDocument;
  readonly automaton: number;
  readonly text: TextBeside;
}

/** Throws the reason for a refusal. */
export async function carryOut(change: Change, target: Target): Promise<Changed> {
  const { document, text } = target;
  switch (change.type) {
    case 'gesture':
      return draw(change, target);
    case 'fix':
      await commands.executeCommand('nerode.applyAction', change.ticket);
      break;
    case 'undo':
    case 'redo':
      await text.execute(document, change.type);
      break;
    case 'save':
      // Only the command puts the new file in the place of an untitled one.
      if (document.isUntitled) await text.execute(document, 'workbench.action.files.save');
      else if (!(await document.save()) && document.isDirty) throw new Error('The file was not saved.');
  }
  return { outcome: 'done', state: null, version: document.version };
}

async function draw({ version, gesture }: protocol.GestureParams, { server, document, automaton }: Target): Promise<Changed> {
  const drawn = await server.ask('gesture', document.uri, { automaton, version, gesture });
  if (!drawn || document.version !== version) throw new Error(STALE);
  if (drawn.outcome !== 'edit') return drawn;
  const edit = new WorkspaceEdit();
  for (const { range, newText } of textEditsOf(drawn.edit)) edit.replace(document.uri, toRange(range), newText);
  // VS Code itself refuses it if the text changes on the way.
  if (edit.size > 0 && !(await workspace.applyEdit(edit))) {
    throw new Error(document.version === version ? 'The editor did not take the edit. Is the file read-only?' : STALE);
  }
  return { outcome: 'done', state: drawn.state, version: Math.min(document.version, version + 1) };
}

function textEditsOf({
  changes = {},
  documentChanges = [],
}: (protocol.Drawn & { outcome: 'edit' })['edit']): { range: protocol.Range; newText: string }[] {
  const versioned = documentChanges.flatMap((change) => ('edits' in change ? change.edits : []));
  return [...Object.values(changes).flat(), ...versioned].flatMap((edit) => ('newText' in edit ? [edit] : []));
}
