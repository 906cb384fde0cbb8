/** Saves the automaton or its quotient as a picture, or in another tool's format. */
import { homedir } from 'node:os';
import path from 'node:path';
import { type TextDocument, Uri, window, workspace } from 'vscode';
import { FIRST_ENDING } from '../generated/catalog.ts';
import { inert } from '../notifications.ts';
import type { Server } from '../server.ts';
import type { Pictures } from './messages.ts';

const FORMATS = [
  { label: 'SVG', description: 'the picture as drawn here, on white', format: 'svg', ending: 'svg' },
  { label: 'TikZ', description: 'for LaTeX', format: 'tikz', ending: FIRST_ENDING.tikz },
  { label: 'DOT', description: 'for Graphviz', format: 'dot', ending: FIRST_ENDING.dot },
  { label: 'JFLAP', description: 'a .jff file', format: 'jff', ending: FIRST_ENDING.jff },
];

export async function exportFrom(server: Server, document: TextDocument, pictures: Pictures): Promise<void> {
  const choices = FORMATS.map((format) => ({ ...format, quotient: false, svg: pictures.automaton }));
  const svg = pictures.quotient;
  if (svg)
    choices.push(
      ...FORMATS.map((format) => ({ ...format, label: `Quotient as ${format.label}`, quotient: true, svg })),
    );
  const choice = await window.showQuickPick(choices, { title: 'Export', placeHolder: 'Choose a format' });
  if (!choice) return;

  const { format, quotient, ending } = choice;
  const written =
    format === 'svg' ? { text: choice.svg, notes: [] } : await server.ask('export', document.uri, { format, quotient });
  if (!written) throw new Error('The file has changed meanwhile, so nothing was exported.');
  const defaultUri = suggestion(document, quotient, ending);
  const target = await window.showSaveDialog({ defaultUri, filters: { [choice.label]: [ending] } });
  if (!target) return;
  await workspace.fs.writeFile(target, Buffer.from(written.text));
  const report = inert([`Exported ${path.basename(target.fsPath)}.`, ...written.notes].join(' '));
  void (written.notes.length > 0 ? window.showWarningMessage(report) : window.showInformationMessage(report));
}

/** Beside the file, and never the file itself. */
function suggestion({ uri, isUntitled }: TextDocument, isQuotient: boolean, ending: string): Uri {
  const { name, ext } = path.parse(uri.fsPath);
  const folder = isUntitled ? (workspace.workspaceFolders?.[0]?.uri ?? Uri.file(homedir())) : Uri.joinPath(uri, '..');
  const suffix = isQuotient ? '-quotient' : ext.toLowerCase() === `.${ending}` ? '-export' : '';
  return Uri.joinPath(folder, `${name}${suffix}.${ending}`);
}
