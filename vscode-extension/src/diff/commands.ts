/** The commands that open a comparison, and the tabs that a reload brings back. */
import { commands, Disposable, TabInputCustom, Uri, ViewColumn, type WebviewPanel, window } from 'vscode';
import { nameOf } from '../file-names.ts';
import { ENDINGS } from '../generated/catalog.ts';
import { inert, messageOf } from '../notifications.ts';
import { editorOf } from '../panel/text-beside.ts';
import type { Server } from '../server.ts';
import type { Compared } from './messages.ts';
import { pickOther } from './picker.ts';
import { openFile, Sides } from './sides.ts';
import { DiffView } from './view.ts';

const VIEW_TYPE = 'nerode.diff';
/** For the `when` clause of the explorer's menu, whose files need not be open. */
const CONTEXT_KEY = 'nerode.endings';

export function registerComparisons(extension: Uri, server: Server): Disposable {
  const endings = ENDINGS.flatMap((ending) => [`.${ending}`, `.${ending.toUpperCase()}`]);
  void commands.executeCommand('setContext', CONTEXT_KEY, endings);
  const views = new Set<DiffView>();
  const adopt = (panel: WebviewPanel, sides: Sides): void => {
    const view = new DiffView(panel, sides, extension, server);
    views.add(view);
    panel.onDidDispose(() => {
      views.delete(view);
      view.dispose();
    });
  };

  const show = async (compared: Compared): Promise<void> => {
    const sides = new Sides(compared);
    try {
      // A side that cannot be had gets a message, and no tab.
      await sides.open();
    } catch (error) {
      sides.dispose();
      throw error;
    }
    const shown = [...views].find((view) => JSON.stringify(view.sides.compared) === JSON.stringify(compared));
    if (shown) {
      sides.dispose();
      shown.view.reveal();
      return;
    }
    adopt(window.createWebviewPanel(VIEW_TYPE, 'Compare', ViewColumn.Active, { retainContextWhenHidden: true }), sides);
  };

  const compare = async (given: unknown, wanted?: 'commit'): Promise<void> => {
    // A menu passes its file, which need not be the active one.
    const file = given instanceof Uri ? given : activeFile();
    if (!file) throw new Error('Open a file that holds an automaton, and then compare it.');
    const { automaton, automata } = await automatonAtCursor(server, file);
    const other = wanted ?? (await pickOther(server, file, automata > 1));
    if (other) await show({ uri: file.toString(), other: other === 'commit' ? null : other.toString(), automaton });
  };
  const report = (error: unknown): void => void window.showErrorMessage(inert(messageOf(error)));

  return Disposable.from(
    commands.registerCommand('nerode.compareWith', (uri: unknown) => compare(uri).catch(report)),
    commands.registerCommand('nerode.compareWithLastCommit', (uri: unknown) => compare(uri, 'commit').catch(report)),
    window.registerWebviewPanelSerializer(VIEW_TYPE, {
      deserializeWebviewPanel(panel, state: { compared?: Compared } | undefined) {
        if (state?.compared) adopt(panel, new Sides(state.compared));
        else panel.dispose();
        return Promise.resolve();
      },
    }),
  );
}

/** A JFLAP file's drawing is no text editor. */
function activeFile(): Uri | undefined {
  const input = window.tabGroups.activeTabGroup.activeTab?.input;
  return input instanceof TabInputCustom ? input.uri : window.activeTextEditor?.document.uri;
}

async function automatonAtCursor(server: Server, file: Uri): Promise<{ automaton: number; automata: number }> {
  const document = await openFile(file);
  server.guests.admit(document);
  const cursor = editorOf(document)?.selection.active;
  const position = cursor && { line: cursor.line, character: cursor.character };
  const status = server.serves(document) ? await server.ask('status', file, { position }) : null;
  if (status === null) throw new Error(`Nerode finds no automaton in ${nameOf(file)}.`);
  return status ?? automatonAtCursor(server, file);
}
