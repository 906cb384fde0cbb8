/** Saves the automaton or its quotient as a picture, or in another tool's format. */
import { type TextDocument, Uri, window, workspace } from 'vscode';
import { endingOf, nameOf, stemOf } from '../file-names.ts';
import { FIRST_ENDING } from '../generated/catalog.ts';
import { inert } from '../notifications.ts';
import type { Server } from '../server.ts';
import type { Followed, Pictures } from './messages.ts';

const FORMATS = [
  { label: 'SVG', description: 'the picture as drawn here, on white', format: 'svg', ending: 'svg' },
  { label: 'TikZ', description: 'for LaTeX', format: 'tikz', ending: FIRST_ENDING.tikz },
  { label: 'DOT', description: 'for Graphviz', format: 'dot', ending: FIRST_ENDING.dot },
  { label: 'JFLAP', description: 'a .jff file', format: 'jff', ending: FIRST_ENDING.jff },
  { label: 'Markdown', description: 'a transition table', format: 'markdown', ending: FIRST_ENDING.markdown },
  { label: 'LaTeX table', description: 'a tabular', format: 'tabular', ending: FIRST_ENDING.tabular },
  { label: 'JSON', description: 'in the shape of automata-lib', format: 'json', ending: FIRST_ENDING.json },
  { label: 'YAML', description: 'in the same shape', format: 'yaml', ending: FIRST_ENDING.yaml },
  { label: 'Regular expression', description: 'for the language', format: 'regex', ending: FIRST_ENDING.regex },
];

export async function exportFrom(
  server: Server,
  document: TextDocument,
  { automaton, automata }: Followed,
  pictures: Pictures,
): Promise<void> {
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
    format === 'svg'
      ? { text: choice.svg, notes: [] }
      : await server.ask('export', document.uri, { automaton, format, quotient });
  if (!written) throw new Error('The file has changed meanwhile, so nothing was exported.');
  const detail = `${automata > 1 ? `-${automaton}` : ''}${quotient ? '-quotient' : ''}`;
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
