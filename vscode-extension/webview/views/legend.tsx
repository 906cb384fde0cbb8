/** Under the plain diagram: which states are redundant. */
import type { JSX } from 'preact';
import type { Diagram, Pair, State } from '../../src/protocol.ts';
import { Hint } from '../controls.tsx';
import type { Palette } from '../palette.ts';
import { setOf } from '../text.tsx';

const MOST_MEMBERS = 4;

interface Props {
  readonly diagram: Diagram;
  readonly palette: Palette;
  readonly compare: (pair: Pair) => void;
}

export function Legend({ diagram, palette, compare }: Props): JSX.Element {
  const names = (isWanted: (state: State) => boolean): string[] =>
    diagram.states.filter((state) => !state.helper && isWanted(state)).map(({ name }) => name);
  const flawed = [
    ['unreachable', names(({ reachable }) => !reachable)],
    ['dead', names(({ reachable, dead }) => reachable && dead)],
  ] as const;
  const classes = [...palette].map(([representative, { hue, label }]) => {
    const members = names((state) => state.class?.representative === representative);
    const size = diagram.states.find(({ name }) => name === members[0])?.class?.size;
    const other = members.find((name) => name !== representative) ?? representative;
    return (
      <button
        type="button"
        class="chip tinted"
        style={{ '--hue': hue }}
        title="Why are they equivalent?"
        onClick={() => {
          compare([representative, other]);
        }}
      >
        <b>{label}</b> {setOf(members, size, members.length > MOST_MEMBERS ? MOST_MEMBERS / 2 : MOST_MEMBERS)}
      </button>
    );
  });
  const chips = [
    ...classes,
    ...flawed
      .filter(([, found]) => found.length > 0)
      .map(([flaw, found]) => (
        <span class={`chip ${flaw}`}>
          <b>{flaw}</b> {setOf(found)}
        </span>
      )),
  ];
  return (
    <>
      {chips.length > 0 && <div class="chips">{chips}</div>}
      {palette.size > 0 && <Hint>States of one colour and label are equivalent.</Hint>}
      {diagram.needed === diagram.total && chips.length === 0 && <Hint>No state is redundant.</Hint>}
    </>
  );
}
