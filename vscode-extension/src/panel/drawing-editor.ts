/** A JFLAP file opens as its drawing: the panel's page, as the editor of that one document. */
import {
  commands,
  Disposable,
  TabInputCustom,
  TabInputText,
  type TextDocument,
  type Uri,
  type WebviewPanel,
  window,
} from 'vscode';
import type { Server } from '../server.ts';
import { Panel } from './panel.ts';

const VIEW_TYPE = 'nerode.drawing';
/** As in the manifest's pattern, which cannot say "all but Git's". In others VS Code knows no editor to switch to. */
const SCHEMES = ['file', 'vscode-remote', 'vscode-vfs'];

export function registerDrawingEditor(extension: Uri, server: Server): Disposable {
  /** Whoever asks for the drawing is told why there is none, and not sent back to the text. */
  let askedFor: TextDocument | undefined;
  const showText = (): Thenable<unknown> => reopen('default', 'workbench.action.reopenTextEditor');

  const resolveCustomTextEditor = (document: TextDocument, view: WebviewPanel): void => {
    const panel = new Panel(view, extension, server, true);
    const isAskedFor = askedFor === document;
    askedFor = undefined;
    let isOpen = true;
    view.onDidDispose(() => {
      isOpen = false;
      panel.dispose();
    });
    panel.follow(document);
    if (isAskedFor) return;
    void hasNothingToDraw(server, document).then(async (isBlank) => {
      // One side of a diff is no tab of its own.
      const isOwnTab = window.tabGroups.activeTabGroup.activeTab?.input instanceof TabInputCustom;
      if (isBlank && isOpen && view.active && isOwnTab) await showText();
    });
  };
  return Disposable.from(
    window.registerCustomEditorProvider(
      VIEW_TYPE,
      { resolveCustomTextEditor },
      { webviewOptions: { retainContextWhenHidden: true }, supportsMultipleEditorsPerDocument: true },
    ),
    commands.registerCommand('nerode.openAsText', showText),
    commands.registerCommand('nerode.openAsDrawing', () => {
      askedFor = window.activeTextEditor?.document;
      return reopen(VIEW_TYPE, 'workbench.action.toggleEditorType');
    }),
  );
}

/** `replace` closes the active tab, which would offer to discard unsaved changes. With those, the tab stays. */
function reopen(editor: string, replace: string): Thenable<unknown> {
  const tab = window.tabGroups.activeTabGroup.activeTab;
  const input = tab?.input;
  const uri = input instanceof TabInputCustom || input instanceof TabInputText ? input.uri : undefined;
  if (uri && (tab?.isDirty || !SCHEMES.includes(uri.scheme))) return commands.executeCommand('vscode.openWith', uri, editor);
  return commands.executeCommand(replace);
}

/** As in a pushdown automaton, a grammar or broken XML. */
async function hasNothingToDraw(server: Server, { uri }: TextDocument): Promise<boolean> {
  try {
    const status = await server.ask('status', uri, {});
    if (!status?.error) return status === null;
    const picture = await server.ask('picture', uri, {});
    return picture?.shapes.length === 0 && picture.read_only !== null;
  } catch {
    return true;
  }
}
