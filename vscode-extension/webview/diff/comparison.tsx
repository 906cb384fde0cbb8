/** Two diagrams side by side, and under them the differences, one of which is walked in both. */
import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Compared, SideIndex } from '../../src/diff/messages.ts';
import type { Located, Pair } from '../../src/protocol.ts';
import { Hint } from '../controls.tsx';
import { useSaved } from '../host.ts';
import { Message } from '../text.tsx';
import { Detail } from './detail.tsx';
import { DifferenceList } from './list.tsx';
import { Remarks } from './remarks.tsx';
import { SideCanvas } from './side.tsx';
import { both, useDiff, type Wish } from './use-diff.ts';

/** It goes by its word, so that it outlasts an edit that changes the list. */
interface Selection {
  readonly text: string;
  readonly place: number;
}

export function Comparison({ compared, revision }: { compared: Compared; revision: number }): JSX.Element {
  const [automata, setAutomata] = useSaved('automata', firstAutomata(compared));
  const [around, setAround] = useState<Wish['around']>([undefined, undefined]);
  const [walk, setWalk] = useState<number>();
  const { diff, refusal, layouts, isBusy } = useDiff(revision, { automata, around, walk });
  const [selection, setSelection] = useSaved<Selection | null>('selection', null);
  // Without a step the walk is at its end, where the two differ.
  const [step, go] = useState<number | null>(null);

  const differences = diff?.groups.flatMap((group) => group.differences) ?? [];
  const place = placeOf(selection, differences);
  const selected = differences[place];
  // Most lines are wrong while they are being typed. The list then keeps its room, so that the pictures stay put.
  const hasListed = useRef(false);
  if (selected) hasListed.current = true;
  const last = selected?.walk ? selected.length : 0;
  const at = Math.min(step ?? last, last);
  const select = (to: number): void => {
    setSelection({ text: differences[to]?.text ?? '', place: to });
    go(null);
  };
  const stepBy = (steps: number): void => {
    go(Math.min(Math.max(at + steps, 0), last));
  };
  useEffect(() => {
    if (selected && !selected.walk) setWalk(place);
  }, [selected, place]);

  if (!diff) {
    return (
      <div class="nothing" role="status">
        <p>{refusal === undefined ? 'Comparing…' : <Message text={refusal} />}</p>
      </div>
    );
  }
  const canvas = (side: SideIndex): JSX.Element => (
    <SideCanvas
      index={side}
      side={diff.sides[side]}
      revision={revision}
      layout={layouts[side]}
      run={selected?.walk?.runs[side]}
      at={at}
      choose={(automaton) => {
        setAutomata(both((index) => (index === side ? automaton : automata[index])));
      }}
      centre={(state) => {
        setAround((before) => both((index) => (index === side ? state : before[index])));
      }}
    />
  );
  return (
    <main class="comparison" aria-busy={isBusy}>
      <p class={`summary ${diff.count === 0 ? 'same' : ''}`} role="status">
        {diff.summary}
      </p>
      <Remarks sides={diff.sides} />
      <div class={`pictures ${selected?.walk && at === last ? 'differing' : ''}`}>{both(canvas)}</div>
      {!selected && hasListed.current && (
        <div class="differences">
          <Hint>{diff.count === 0 ? 'No difference is left.' : 'The list waits until the two can be compared.'}</Hint>
        </div>
      )}
      {selected && (
        <div class="differences">
          <DifferenceList diff={diff} place={place} select={select} stepBy={stepBy} />
          <Detail difference={selected} sides={diff.sides} isBusy={isBusy || walk !== place} at={at} go={go} />
        </div>
      )}
    </main>
  );
}

/** A file that is compared with itself begins with two of its automata. */
function firstAutomata({ uri, other, automaton }: Compared): Pair<number> {
  if (other !== uri) return [automaton, automaton];
  return [automaton === 1 ? 2 : automaton - 1, automaton];
}

function placeOf(selection: Selection | null, differences: readonly Located[]): number {
  if (!selection) return 0;
  // Long words are cut short, and so may look alike.
  if (differences[selection.place]?.text === selection.text) return selection.place;
  const found = differences.findIndex(({ text }) => text === selection.text);
  return found >= 0 ? found : Math.min(selection.place, differences.length - 1);
}
