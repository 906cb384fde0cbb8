/** The edits that the server makes on request: quick fixes, renaming and formatting. */
import type * as lsp from 'vscode-languageserver-protocol';
import { say } from '../notices.ts';
import { type Span, toPosition, toRange, toSpan } from '../server/positions.ts';
import { askForText, pick } from '../ui/questions.tsx';
import type { Editor } from './editor.ts';
import type { Problem, Problems } from './problems.tsx';

const STALE = 'The text has changed meanwhile, so nothing was done.';

/** All that can be done at a place, whether or not it mends anything. */
export async function offerFixes(editor: Editor, problems: Problems, span: Span): Promise<void> {
  const actions = await actionsAt(editor, span, problems.touching(span));
  if (actions?.length === 0) say('news', 'There is no quick fix here.');
  else if (actions) await chooseAction(editor, span, actions);
}

export async function offerOwnFixes(editor: Editor, problem: Problem, span: Span): Promise<void> {
  const actions = await actionsAt(editor, span, [problem]);
  const own = actions?.filter(({ diagnostics }) => diagnostics?.length);
  if (own?.length === 0) say('news', `The problem on line ${problem.line} has no quick fix.`);
  else if (own) await chooseAction(editor, span, own);
}

/** Each lists those of the problems that it mends. Undefined if the text has changed meanwhile. */
async function actionsAt({ checker }: Editor, span: Span, problems: readonly Problem[]): Promise<lsp.CodeAction[] | undefined> {
  const { doc, version } = checker.served;
  const context = { diagnostics: problems.map(({ original }) => original) };
  const actions = await checker.aboutText<lsp.CodeAction[]>('codeAction', { range: toRange(doc, span), context });
  return version === checker.served.version ? (actions ?? []) : undefined;
}

async function chooseAction(editor: Editor, span: Span, actions: readonly lsp.CodeAction[]): Promise<void> {
  const { checker, view } = editor;
  const { version } = checker.served;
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
