import { openDialog } from './dialog.tsx';
import { KeyList } from '../../../vscode-extension/webview/key-list.tsx';

const SAMPLE = `\
# -> marks the start, and * an accepting state.
        a   b
->  q0  q1  q0
  * q1  q1  q0

assert accepts a ba
assert language (a|b)*a`;

const KEYS = [
  ['Ctrl+.', 'Quick fixes at the cursor'],
  ['F1', 'Explain what is at the cursor'],
  ['F8', 'Go to the next problem'],
  ['F2', 'Rename a state or a symbol'],
  ['Ctrl+Space', 'Complete'],
  ['Shift+Alt+F', 'Format'],
  ['Ctrl+Z', 'Undo typing, a fix or a drawing'],
  ['Tab', 'Leave the text'],
  ['?', 'In the diagram, list its keys'],
];

export async function showHelp(): Promise<void> {
  await openDialog({ title: 'Help' }, () => (
    <>
      <p>
        Write an automaton, draw it, or open a file from JFLAP or another tool. Nerode checks it as you go, and gives a word
        as the reason for each finding. Nothing leaves your browser.
      </p>
      <pre>{SAMPLE}</pre>
      <p>
        In the diagram, <b>New state</b> or a double click adds a state, and a drag from its rim an arrow.
      </p>
      <p>
        <b>Share</b> makes a link that holds the file. With a task in its first comment and assertions below, that is an
        exercise which checks itself.
      </p>
      <KeyList keys={KEYS} name="keys" />
      <p class="muted">
        The limit on states is fixed here. The setting <code>nerode.limits.maxStates</code>, which some messages name, is
        for editors such as VS Code.
      </p>
      <p class="muted">
        On a Mac, ⌘ stands for Ctrl, except in Ctrl+Space.{' '}
        <a href="licences.txt" target="_blank" rel="noreferrer">
          Licences
        </a>
      </p>
    </>
  ));
}
