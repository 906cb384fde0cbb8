import { window, workspace } from 'vscode';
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

export async function newAutomaton(panels: Panels): Promise<void> {
  const document = await workspace.openTextDocument({ language: 'dfa', content: EXAMPLE });
  await window.showTextDocument(document, panels.columnForText);
  panels.open(document, { takeFocus: false });
}
