/** The ways to a file: a blank drawing, an example, and a file from the disk. */
import { messageOf } from '../../../vscode-extension/src/notifications.ts';
import { BLANK, type Desk } from '../desk.ts';
import { EXAMPLES } from '../examples.ts';
import { decode } from '../files/encoding.ts';
import type { Draft, Kept } from '../files/library.ts';
import { endingOf, fitName } from '../files/names.ts';
import { bringForward } from '../layout.ts';
import { attempt, say } from '../notices.ts';
import { pick } from '../ui/questions.tsx';

const MOST_MEGABYTES = 10;

const STARTS = [
  { label: 'Automaton', description: 'draw it, and the text is written for you', draft: BLANK },
  { label: 'Mealy machine', description: 'with outputs on the arrows', draft: { name: 'untitled.mealy', text: 'kind: mealy\n' } },
  { label: 'Moore machine', description: 'with outputs in the states', draft: { name: 'untitled.moore', text: 'kind: moore\n' } },
];

export async function startNew(desk: Desk): Promise<void> {
  const start = await pick({ title: 'New drawing' }, STARTS);
  if (!start) return;
  desk.open(start.draft);
  bringForward('diagram');
  // The canvas takes keys at once, as in VS Code.
  document.querySelector('iframe')?.contentWindow?.focus();
}

export async function chooseExample(desk: Desk): Promise<void> {
  const choices = EXAMPLES.map((example) => {
    const description = /^# (.{20,})/.exec(example.text)?.[1] ?? `in a .${endingOf(example.name)} file`;
    return { label: example.name, description, example };
  });
  const choice = await pick({ title: 'Examples' }, choices);
  if (choice) sayIfRenamed(choice.example, desk.open(choice.example));
}

/** All go into the list, so that assertions can name them, and the first is shown. */
export async function openFiles(desk: Desk, files: readonly File[]): Promise<void> {
  let first: Kept | undefined;
  for (const file of files) {
    const name = fitName(file.name);
    try {
      if (file.size > MOST_MEGABYTES * 1e6) throw new Error(`it is larger than ${MOST_MEGABYTES} MB, which is this page’s limit`);
      const draft = { name, ...decode(new Uint8Array(await file.arrayBuffer())) };
      const kept = desk.keep(draft);
      first ??= kept;
      sayIfRenamed(draft, kept);
      if (draft.encoding.scheme === 'windows-1252') {
        say('warning', `${name} is not UTF-8, and was read as Windows-1252. If letters look wrong, save it as UTF-8.`);
      }
    } catch (error) {
      say('error', `${name} cannot be opened: ${messageOf(error)}.`);
    }
  }
  if (first) desk.show(first);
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

export function sayIfRenamed({ name }: Draft, kept: Kept): void {
  if (kept.name !== name) say('news', `You have another ${name}, so this one is called ${kept.name}.`);
}
