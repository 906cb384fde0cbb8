import type { JSX } from 'preact';
import type { Followed } from '../src/panel/messages.ts';

interface Props {
  readonly among: Pick<Followed, 'automaton' | 'automata'>;
  readonly choose: (automaton: number) => void;
}

/** Says which of a document's automata is shown, and offers the others. */
export function Chooser({ among: { automaton, automata }, choose }: Props): JSX.Element | null {
  if (automata <= 1) return null;
  return (
    <label class="chooser">
      Automaton
      <select
        onChange={({ currentTarget }) => {
          choose(currentTarget.selectedIndex + 1);
        }}
      >
        {Array.from({ length: automata }, (_, index) => (
          <option selected={index + 1 === automaton}>{`${index + 1} of ${automata}`}</option>
        ))}
      </select>
    </label>
  );
}
