/** The ways out: the file as it is, or its automaton in another format. */
import { ENDINGS, SHARED_ENDINGS } from '../../../vscode-extension/src/generated/catalog.ts';
import { exportChoices, exportDetail, FORMATS } from '../../../vscode-extension/src/panel/export-choices.ts';
import type { Followed, Pictures, Subject } from '../../../vscode-extension/src/panel/messages.ts';
import type { Export, ExportParams, Kind } from '../../../vscode-extension/src/protocol.ts';
import type { Desk } from '../desk.ts';
import { encode } from '../files/encoding.ts';
import { endingOf, stemOf } from '../files/names.ts';
import { say } from '../notices.ts';
import { toPosition } from '../server/positions.ts';
import { pick } from '../ui/questions.tsx';

const KNOWN_ENDINGS: readonly string[] = [...ENDINGS, ...SHARED_ENDINGS];
const REVOKE_AFTER_MS = 60_000;

/** Their ending is the automaton's kind. */
const OWN_FORMATS = [
  { label: 'Table', description: 'in Nerode’s own language', format: 'table', ending: undefined },
  { label: 'Edge list', description: 'in Nerode’s own language', format: 'edges', ending: undefined },
];

export async function chooseDownload(desk: Desk): Promise<void> {
  const { checker } = desk.editor;
  const { uri, name } = checker.served;
  const asItIs = { label: name, description: 'the text as it is', format: undefined, ending: undefined };
  const others = FORMATS.map((other) => (other.format === 'svg' ? { ...other, description: 'a picture, on white' } : other));
  const choice = await pick({ title: 'Download' }, [asItIs, ...OWN_FORMATS, ...others]);
  if (!choice) return;
  if (choice.format === undefined) {
    downloadText(desk);
    return;
  }
  const { doc, selection } = desk.editor.view.state;
  const status = await checker.ask('status', uri, { position: toPosition(doc, selection.main.head) });
  if (!status) throw new Error(`${name} holds no automaton to write in another format.`);
  const { automaton } = status;
  const written = await write(desk, { uri, automaton }, { format: choice.format });
  const ending = choice.ending ?? (await checker.ask('diagram', uri, { automaton }))?.kind;
  if (!ending) throw new Error('The file has changed meanwhile, so nothing was written.');
  deliver(`${stemOf(name)}${exportDetail(status, false)}.${ending}`, written);
}

export async function exportPictures(desk: Desk, subject: Followed, pictures: Pictures): Promise<void> {
  const { name } = desk.editor.checker.served;
  const choice = await pick({ title: 'Export' }, exportChoices(pictures));
  if (!choice) return;
  const { format, quotient, ending, svg } = choice;
  const written = format === 'svg' ? { text: svg, notes: [] } : await write(desk, subject, { format, quotient });
  deliver(`${stemOf(name)}${exportDetail(subject, quotient)}.${ending}`, written);
}

/** Copies an automaton into Nerode's own language, where it can be drawn on. */
export async function convert(desk: Desk, subject: Subject, kind: Kind): Promise<void> {
  const name = `${stemOf(desk.editor.checker.served.name)}.${kind}`;
  const { text, notes } = await write(desk, subject, { format: 'edges' });
  desk.open({ name, text });
  if (notes.length > 0) say('warning', notes.join(' '));
}

/** For the habit of Ctrl+S, which should not fill a folder with copies. */
export function saveNow(desk: Desk): void {
  const file = desk.save();
  if (!file) return;
  if (!desk.library.isStored(file.id)) downloadText(desk);
  else say('news', `${file.name} is kept in this browser as you type. Download gives you a copy.`);
}

export function downloadText(desk: Desk): void {
  const file = desk.save();
  if (!file) return;
  const { text, encoding, link } = file;
  // A link must not choose an ending that the system would run.
  const name = link !== undefined && !KNOWN_ENDINGS.includes(endingOf(file.name)) ? `${file.name}.txt` : file.name;
  const bytes = encode(text, encoding);
  if (!bytes) say('warning', `${name} has characters that Windows-1252 lacks, so it is written as UTF-8.`);
  // The mark overrules an encoding that the text itself names, as XML does.
  handOver(name, bytes ?? encode(text, { ...encoding, scheme: 'utf-8', hasMark: true }) ?? text);
}

async function write(desk: Desk, { uri, automaton }: Subject, params: ExportParams): Promise<Export> {
  const written = await desk.editor.checker.ask('export', uri, { ...params, automaton });
  if (!written) throw new Error('The file has changed meanwhile, so nothing was written.');
  return written;
}

function deliver(name: string, { text, notes }: Export): void {
  handOver(name, text);
  if (notes.length > 0) say('warning', [`Downloaded ${name}.`, ...notes].join(' '));
}

function handOver(name: string, content: BlobPart): void {
  // With a type for text, a browser may add an ending of its own, or show the file as a page of this site.
  const href = URL.createObjectURL(new Blob([content], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => {
    URL.revokeObjectURL(href);
  }, REVOKE_AFTER_MS);
}
