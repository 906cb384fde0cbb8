/** The ways out: the file as it is, or its automaton in another format. */
import type { JSX } from 'preact';
import { exportChoices, exportDetail, FORMATS } from '../../../vscode-extension/src/panel/export-choices.ts';
import type { Followed, Pictures, Subject } from '../../../vscode-extension/src/panel/messages.ts';
import type { Export, ExportParams, Kind } from '../../../vscode-extension/src/protocol.ts';
import type { Desk } from '../desk.ts';
import { encode } from '../files/encoding.ts';
import { endingOf, KNOWN_ENDINGS, stemOf } from '../files/names.ts';
import { say } from '../notices.ts';
import { toPosition } from '../server/positions.ts';
import { pick } from '../ui/questions.tsx';
import { useValue, Value } from '../value.ts';

const STALE = 'The file has changed meanwhile, so nothing was written.';
const REVOKE_AFTER_MS = 60_000;

/** Their ending is the automaton's kind. */
const OWN_FORMATS = [
  { label: 'Table', description: 'in Nerode’s own language', format: 'table', ending: undefined },
  { label: 'Edge list', description: 'in Nerode’s own language', format: 'edges', ending: undefined },
];

type Among = Pick<Followed, 'automaton' | 'automata'>;

/** `drawn` is the automaton that the panel shows. Without one, it is that at the cursor. */
export async function chooseDownload(desk: Desk, drawn: Among | undefined): Promise<void> {
  const { checker, view } = desk.editor;
  const { uri, name, doc, version } = checker.served;
  // The text as it is must not wait for the checker.
  const position = toPosition(doc, view.state.selection.main.head);
  const found = drawn ? Promise.resolve(drawn) : checker.ask('status', uri, { position });
  const which = new Value(drawn);
  // A failure is told below, if it matters.
  void found.catch(() => undefined).then((among) => {
    which.set(among ?? undefined);
  });
  const asItIs = { label: name, description: 'the text as it is', format: undefined, ending: undefined };
  const others = FORMATS.map((other) => (other.format === 'svg' ? { ...other, description: 'a picture, on white' } : other));
  const note = <Which among={which} place={drawn ? 'in the diagram' : 'at the cursor'} />;
  const choice = await pick({ title: 'Download' }, [asItIs, ...OWN_FORMATS, ...others], note);
  if (!choice) return;
  if (choice.format === undefined) {
    downloadText(desk);
    return;
  }
  const status = await found;
  if (version !== checker.served.version) throw new Error(STALE);
  if (!status) throw new Error(`${name} holds no automaton to write in another format.`);
  const { automaton } = status;
  const written = await write(desk, { uri, automaton }, { format: choice.format });
  const ending = choice.ending ?? (await checker.ask('diagram', uri, { automaton }))?.kind;
  if (!ending) throw new Error(STALE);
  deliver(`${stemOf(name)}${exportDetail(status, false)}.${ending}`, written);
}

function Which({ among, place }: { among: Value<Among | undefined>; place: string }): JSX.Element {
  const shown = useValue(among);
  if (!shown || shown.automata === 1) return <p class="muted">Other formats hold only the automaton.</p>;
  return (
    <p class="muted">
      Other formats hold only <b>{`automaton ${shown.automaton} of ${shown.automata}`}</b>, the one {place}.
    </p>
  );
}

export async function exportPictures(desk: Desk, subject: Followed, pictures: Pictures): Promise<void> {
  const { name } = desk.editor.checker.served;
  const choice = await pick({ title: subject.automata > 1 ? `Export automaton ${subject.automaton} of ${subject.automata}` : 'Export' }, exportChoices(pictures));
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
  if (!written) throw new Error(STALE);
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
