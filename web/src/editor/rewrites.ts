/** The edits that the server makes on request: quick fixes, renaming and formatting. */
import type * as lsp from 'vscode-languageserver-protocol';
import { say } from '../notices.ts';
import { type Span, toPosition, toRange, toSpan } from '../server/positions.ts';
import { askForText, pick } from '../ui/questions.tsx';
import type { Editor } from './editor.ts';
import type { Problems } from './problems.tsx';

const STALE = 'The text has changed meanwhile, so nothing was done.';

export async function offerFixes(editor: Editor, problems: Problems, span: Span): Promise<void> {
  const { checker, view } = editor;
  const { doc, version } = checker.served;
  const context = { diagnostics: problems.touching(span).map(({ original }) => original) };
  const actions = await checker.aboutText<lsp.CodeAction[]>('codeAction', { range: toRange(doc, span), context });
  if (version !== checker.served.version) return;
  if (!actions?.length) {
    say('news', 'There is no quick fix here.');
    return;
  }
  const choices = actions.map((action) => ({ label: action.title, action }));
  const choice = await pick({ title: 'Quick fix', near: view.coordsAtPos(span.from) }, choices);
  if (!choice) return;
  if (version !== checker.served.version) throw new Error(STALE);
  const resolved = await checker.request<lsp.CodeAction>('codeAction/resolve', choice.action);
  if (!resolved?.edit || !editor.applyWorkspaceEdit(resolved.edit)) throw new Error(STALE);
}

export async function rename(editor: Editor): Promise<void> {
  const { checker, view } = editor;
  const { doc, version } = checker.served;
  const { head } = view.state.selection.main;
  const position = toPosition(doc, head);
  const found = await checker.aboutText<lsp.Range | { placeholder: string }>('prepareRename', { position });
  if (!found) {
    say('news', 'To rename, put the cursor on a state or a symbol in a table or an edge list.');
    return;
  }
  const spelled = ({ from, to }: Span): string => doc.sliceString(from, to);
  const old = 'placeholder' in found ? found.placeholder : spelled(toSpan(doc, found));
  await askForText({ title: 'Rename', near: view.coordsAtPos(head) }, old, async (newName) => {
    if (version !== checker.served.version) throw new Error(STALE);
    const edit = await checker.aboutText<lsp.WorkspaceEdit>('rename', { position, newName });
    if (!edit || !editor.applyWorkspaceEdit(edit)) throw new Error(STALE);
  });
}

export async function format(editor: Editor): Promise<void> {
  const { version } = editor.checker.served;
  const edits = await editor.checker.aboutText<lsp.TextEdit[]>('formatting', { options: { tabSize: 4, insertSpaces: true } });
  if (!editor.apply(edits ?? [], version)) throw new Error(STALE);
  if (!edits?.length) say('news', 'Nothing to align. Only tables and edge lists are formatted.');
}
