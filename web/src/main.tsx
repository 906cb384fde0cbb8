/** Nerode as a web page: an editor and the diagram panel, with the language server in a worker. */
import { render } from 'preact';
import { saveNow } from './actions/download.tsx';
import { acceptDrops } from './actions/open.ts';
import { followHistory, followLink } from './actions/share.tsx';
import { Desk } from './desk.ts';
import { Editor } from './editor/editor.ts';
import { Tools } from './editor/tools.ts';
import { EXAMPLES } from './examples.ts';
import { Library } from './files/library.ts';
import { readFile } from './files/references.ts';
import { watchNamesakes } from './namesakes.ts';
import { attempt } from './notices.ts';
import { Panel } from './panel.ts';
import { Checker } from './server/checker.ts';
import { Page } from './ui/page.tsx';

const library = new Library();
const checker: Checker = new Checker({
  applyEdit: (edit) => editor.applyWorkspaceEdit(edit),
  readFile: (params) => readFile(library, params),
});
const editor = new Editor(checker);
const desk = new Desk(library, editor);
const panel = new Panel(desk);
const tools = new Tools(editor, panel.showWitness.bind(panel));

acceptDrops(desk, window);
panel.frame.addEventListener('load', () => {
  if (panel.frame.contentWindow) acceptDrops(desk, panel.frame.contentWindow);
});
addEventListener('keydown', (event) => {
  if (!(event.ctrlKey || event.metaKey) || event.altKey || event.key !== 's') return;
  event.preventDefault();
  saveNow(desk);
});
followHistory(desk);
watchNamesakes(desk);

async function start(): Promise<void> {
  try {
    await followLink(desk);
  } finally {
    if (!desk.file.now) desk.show(desk.lastFile() ?? library.add(EXAMPLES[0]));
    render(<Page desk={desk} tools={tools} panel={panel} />, document.getElementById('page') ?? document.body);
  }
}

attempt(start());
