import type { JSX } from 'preact';
import type { Followed } from '../src/panel/messages.ts';
import { tell } from './host.ts';

/** Says which of a document's automata is shown, and offers the others. */
export function Chooser({ file: { automaton, automata } }: { file: Followed }): JSX.Element {
  return (
    <label class="chooser">
      Automaton
      <select
        onChange={({ currentTarget }) => {
          tell({ type: 'choose', automaton: currentTarget.selectedIndex + 1 });
        }}
      >
        {Array.from({ length: automata }, (_, index) => (
          <option selected={index + 1 === automaton}>{`${index + 1} of ${automata}`}</option>
        ))}
      </select>
    </label>
  );
}
