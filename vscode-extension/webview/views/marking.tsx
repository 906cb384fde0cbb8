/** The marking table, pass by pass. */
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Kind, Marking, Observed, Pair, Place } from '../../src/protocol.ts';
import { Hint, Stepper } from '../controls.tsx';
import { picked } from '../emphasis.ts';
import { useAnswer, useSaved } from '../host.ts';
import { hasOutputs } from '../kinds.ts';
import { Contrast, count, Name, setOf, Word } from '../text.tsx';
import { type DatedMark, keyOf, Triangle } from './triangle.tsx';
import type { Context, View } from './view.ts';

/** With more rows the table has no room for words in its cells, and takes the diagram's place. */
const MOST_ROOMY_ROWS = 12;

const FIRST_MARKED: Record<Kind, string> = {
  dfa: 'in which just one state accepts',
  nfa: 'in which just one state accepts',
  mealy: 'whose outputs differ on some symbol',
  moore: 'whose outputs differ',
};

export function useMarking({ file, diagram, isShown }: Context, compare: (pair: Pair) => void): View {
  const kind = diagram?.kind ?? 'nfa';
  const { result: table, refusal } = useAnswer(file, 'marking', isShown && kind !== 'nfa' ? {} : null);
  const [wantedPass, setPass] = useSaved('pass', 0);
  const [wantedPair, select] = useSaved<Pair<Place> | null>('cell', null);
  const marks = useMemo(
    () => new Map(table?.passes.flatMap(({ pass, marks }) => marks.map((mark) => [keyOf(mark.pair), { ...mark, pass }]))),
    [table],
  );

  if (!table) return { content: refusal && <Hint>{refusal}</Hint>, emphasis: [] };
  if (table.states.length < 2)
    return { content: <Hint>With one reachable state there is no pair to mark.</Hint>, emphasis: [] };

  const last = table.passes.length;
  const pass = Math.min(wantedPass, last);
  const isThere = wantedPair?.every((place) => table.states.includes(place));
  const pair = (isThere ? wantedPair : null) ?? table.passes[pass]?.marks[0]?.pair ?? table.unmarked[0];
  const markOf = (cell: Pair<Place>): DatedMark | undefined => {
    const mark = marks.get(keyOf(cell));
    return mark && mark.pass <= pass ? mark : undefined;
  };
  const go = (to: number): void => {
    setPass(to);
    select(null);
  };
  const isLarge = table.states.length > MOST_ROOMY_ROWS;
  const content = (
    <div class={isLarge ? 'marking large' : 'marking'} style={{ '--rows': String(table.states.length) }}>
      <Triangle
        places={table.states}
        pass={pass}
        isFinal={pass === last}
        isRoomy={!isLarge}
        markOf={markOf}
        selected={pair}
        select={select}
      />
      <div class="commentary">
        <Stepper noun="pass" at={pass} last={last} go={go} />
        <Summary table={table} pass={pass} kind={kind} />
        {pair && <Cell pair={pair} mark={markOf(pair)} isFinal={pass === last} compare={compare} />}
        {table.states.includes(null) && (
          <Hint>∅ is where a missing transition leads.{hasOutputs(kind) && ' It differs from every output.'}</Hint>
        )}
        {table.unreachable.length > 0 && <Hint>Left out as unreachable: {setOf(table.unreachable)}.</Hint>}
      </div>
    </div>
  );
  return { content, emphasis: picked(pair ?? []), isLarge };
}

function Summary({ table, pass, kind }: { table: Marking; pass: number; kind: Kind }): JSX.Element {
  const marked = table.passes[pass]?.marks.length;
  const rule = pass === 0 ? FIRST_MARKED[kind] : `that a symbol leads to a pair marked in pass ${pass - 1}`;
  const ending = table.unmarked.length === 0 ? 'Every pair is marked' : 'The pairs left (≈) are equivalent';
  return (
    <p class="summary" role="status">
      {marked === undefined
        ? `Pass ${pass} marks nothing. ${ending}, which gives ${count(table.classes.length, 'class')}.`
        : `Pass ${pass} marks ${count(marked, 'pair')} ${rule}.`}
    </p>
  );
}

function outputIn(observed: Observed): string | null {
  return typeof observed === 'string' ? observed : null;
}

interface CellProps {
  readonly pair: Pair<Place>;
  readonly mark: DatedMark | undefined;
  readonly isFinal: boolean;
  readonly compare: (pair: Pair) => void;
}

function Cell({ pair, mark, isFinal, compare }: CellProps): JSX.Element {
  const [first, second] = pair;
  const both = ([left, right]: Pair<Place>): JSX.Element => (
    <>
      <Name of={left} /> and <Name of={right} />
    </>
  );
  const cause = mark?.goes_to && (
    <>
      on <Word of={[mark.symbol ?? '']} /> they go to {both(mark.goes_to)}, marked in pass {mark.pass - 1}.
      So{' '}
    </>
  );
  return (
    <p class="reason" role="status">
      {both(pair)}:{' '}
      {mark ? (
        <>
          {cause}
          <Word of={mark.word} />{' '}
          {mark.outputs ? (
            <Contrast outputs={[outputIn(mark.outputs[0]), outputIn(mark.outputs[1])]} places={mark.pair} />
          ) : (
            <>
              is accepted from <Name of={mark.accepted_from} /> only
            </>
          )}
          .
        </>
      ) : isFinal ? (
        'never marked, so no word tells them apart.'
      ) : (
        'not marked so far.'
      )}{' '}
      {first !== null && second !== null && (mark ?? isFinal) && (
        <button
          type="button"
          class="link"
          onClick={() => {
            compare([first, second]);
          }}
        >
          {mark ? 'Walk it' : 'See why'}
        </button>
      )}
    </p>
  );
}
