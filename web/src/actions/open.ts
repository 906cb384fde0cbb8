/** The ways to a file: a blank drawing, an example, and a file from the disk. */
import { messageOf } from '../../../vscode-extension/src/notifications.ts';
import { BLANK, type Desk } from '../desk.ts';
import { describe, EXAMPLES } from '../examples.ts';
import { decode } from '../files/encoding.ts';
import type { Draft, Kept } from '../files/library.ts';
import { fitName } from '../files/names.ts';
import { bringForward, layout } from '../layout.ts';
import { warnOfNamesakes } from '../namesakes.ts';
import { attempt, type Notice, say } from '../notices.ts';
import { pick } from '../ui/questions.tsx';

const MOST_MEGABYTES = 10;

const STARTS = [
  { label: 'DFA', description: 'type it, or draw it and the text is written for you', draft: BLANK },
  { label: 'NFA', description: 'with choices and ε moves', draft: { name: 'untitled.nfa', text: 'kind: nfa\n' } },
  { label: 'Mealy machine', description: 'with outputs on the arrows', draft: { name: 'untitled.mealy', text: 'kind: mealy\n' } },
  { label: 'Moore machine', description: 'with outputs in the states', draft: { name: 'untitled.moore', text: 'kind: moore\n' } },
];

export async function startNew(desk: Desk): Promise<void> {
  const start = await pick({ title: 'New' }, STARTS);
  if (!start) return;
  const end = desk.open(start.draft).text.length;
  bringForward('diagram');
  // The text invites typing, but on a touch screen its keyboard would cover the canvas.
  const takesKeys = layout.now === 'both' && matchMedia('(pointer: fine)').matches;
  desk.editor.reveal({ from: end, to: end }, takesKeys);
  if (!takesKeys) document.querySelector('iframe')?.contentWindow?.focus();
}

export async function chooseExample(desk: Desk): Promise<void> {
  const choices = EXAMPLES.map((example) => ({ label: example.name, description: describe(example), example }));
  const choice = await pick({ title: 'Examples' }, choices);
  if (choice) sayIfRenamed(choice.example, desk.open(choice.example));
}

/** All go into the list, so that assertions can name them, and the first is shown. Each kind of message is one notice. */
export async function openFiles(desk: Desk, files: readonly File[]): Promise<void> {
  const opened: Kept[] = [];
  const messages: Record<Notice['kind'], string[]> = { error: [], warning: [], news: [] };
  for (const file of files) {
    const name = fitName(file.name);
    try {
      if (file.size > MOST_MEGABYTES * 1e6) throw new Error(`it is larger than ${MOST_MEGABYTES} MB, which is this page’s limit`);
      const draft = { name, ...decode(new Uint8Array(await file.arrayBuffer())) };
      const kept = desk.keep(draft);
      opened.push(kept);
      if (kept.name !== name) messages.news.push(renaming(draft, kept));
      if (draft.encoding.scheme === 'windows-1252') {
        messages.warning.push(`${kept.name} is not UTF-8, and was read as Windows-1252. If letters look wrong, save it as UTF-8.`);
      }
    } catch (error) {
      messages.error.push(`${name} cannot be opened: ${messageOf(error)}.`);
    }
  }
  // First, since it dismisses the notices about the last file.
  if (opened[0]) desk.show(opened[0]);
  warnOfNamesakes(desk, opened);
  for (const kind of ['error', 'warning', 'news'] as const) {
    if (messages[kind].length > 0) say(kind, messages[kind].join(' '));
  }
}

/** Before the editor can paste a dropped file into the text, or the browser leave the page for it. */
export function acceptDrops(desk: Desk, target: Window): void {
  const take = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    event.stopPropagation();
    if (event.type === 'drop') attempt(openFiles(desk, Array.from(event.dataTransfer.files)));
  };
  target.addEventListener('dragover', take, { capture: true });
  target.addEventListener('drop', take, { capture: true });
}

export function sayIfRenamed(draft: Draft, kept: Kept): void {
  if (kept.name !== draft.name) say('news', renaming(draft, kept));
}

function renaming({ name }: Draft, kept: Kept): string {
  return `You have another ${name}, so this one is called ${kept.name}.`;
}
