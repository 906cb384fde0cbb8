/** Carries out what the page asks of the document. */
import { commands, type TextDocument, workspace, WorkspaceEdit } from 'vscode';
import type * as protocol from '../protocol.ts';
import type { Server } from '../server.ts';
import { applyDrawn } from './gesture.ts';
import type { Change, Changed } from './messages.ts';
import { type TextBeside, toRange } from './text-beside.ts';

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
  return applyDrawn(drawn, version, {
    version: () => document.version,
    apply(edits) {
      const edit = new WorkspaceEdit();
      for (const { range, newText } of edits) edit.replace(document.uri, toRange(range), newText);
      // VS Code itself refuses it if the text changes on the way.
      return workspace.applyEdit(edit);
    },
  });
}
