/** Saves the automaton or its quotient as a picture, or in another tool's format. */
import { type TextDocument, Uri, window, workspace } from 'vscode';
import { endingOf, nameOf, stemOf } from '../file-names.ts';
import { inert } from '../notifications.ts';
import type { Server } from '../server.ts';
import { exportChoices, exportDetail } from './export-choices.ts';
import type { Followed, Pictures } from './messages.ts';

export async function exportFrom(
  server: Server,
  document: TextDocument,
  { automaton, automata }: Followed,
  pictures: Pictures,
): Promise<void> {
  const choice = await window.showQuickPick(exportChoices(pictures), { title: 'Export', placeHolder: 'Choose a format' });
  if (!choice) return;

  const { format, quotient, ending } = choice;
  const written =
    format === 'svg'
      ? { text: choice.svg, notes: [] }
      : await server.ask('export', document.uri, { automaton, format, quotient });
  if (!written) throw new Error('The file has changed meanwhile, so nothing was exported.');
  const detail = exportDetail({ automaton, automata }, quotient);
  const defaultUri = suggestion(document, detail, ending, server.host.homeFolder);
  const target = await window.showSaveDialog({ defaultUri, filters: { [choice.label]: [ending] } });
  if (!target) return;
  await workspace.fs.writeFile(target, new TextEncoder().encode(written.text));
  const report = inert([`Exported ${nameOf(target)}.`, ...written.notes].join(' '));
  void (written.notes.length > 0 ? window.showWarningMessage(report) : window.showInformationMessage(report));
}

/** Beside the file, and never the file itself. */
function suggestion({ uri, isUntitled }: TextDocument, detail: string, ending: string, home?: Uri): Uri | undefined {
  const folder = isUntitled ? (workspace.workspaceFolders?.[0]?.uri ?? home) : Uri.joinPath(uri, '..');
  const suffix = detail === '' && endingOf(uri) === ending ? '-export' : detail;
  return folder && Uri.joinPath(folder, `${stemOf(uri)}${suffix}.${ending}`);
}
