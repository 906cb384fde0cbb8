import { window, workspace } from 'vscode';
import { LANGUAGES } from './generated/catalog.ts';
import type { Panels } from './panel/panels.ts';

/** It has a redundant pair, so that every feature has something to show. */
const EXAMPLE = `\
# Words that end in "ab". -> marks the start, and * an accepting state.
# One state is redundant: hover the warning to see why.
        a   b
->  q0  q1  q3
    q1  q1  q2
  * q2  q1  q0
    q3  q1  q0

assert accepts ab bab
assert rejects ε a abb
`;

const STARTS = [
  { id: 'empty', label: 'Empty canvas', description: 'draw it, and the text is written for you', content: '' },
  { id: 'mealy', label: 'Mealy machine', description: 'draw one, with outputs on the arrows', content: 'kind: mealy\n' },
  { id: 'moore', label: 'Moore machine', description: 'draw one, with outputs in the states', content: 'kind: moore\n' },
  { id: 'example', label: 'Example', description: 'a small table to change', content: EXAMPLE },
];

/** `wanted` is the id of a start. Without one, it asks. */
export async function newAutomaton(panels: Panels, wanted: unknown): Promise<void> {
  const start =
    STARTS.find(({ id }) => id === wanted) ??
    (await window.showQuickPick(STARTS, { title: 'New Automaton', placeHolder: 'Start from' }));
  if (!start) return;
  const language = LANGUAGES.includes(start.id) ? start.id : 'dfa';
  const document = await workspace.openTextDocument({ language, content: start.content });
  await window.showTextDocument(document, panels.columnForText);
  panels.open(document, { takeFocus: start.id !== 'example' });
}
