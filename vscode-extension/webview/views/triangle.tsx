/** One cell for each pair of states. */
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Mark, Pair, Place } from '../../src/protocol.ts';
import { ARROW_KEYS } from '../controls.tsx';
import { placeName, shorten, spell } from '../text.tsx';

const LONGEST_HEADING = 10;
const LONGEST_WORD = 6;

/** With the pass that made it. */
export type DatedMark = Mark & { readonly pass: number };

interface Props {
  readonly places: readonly Place[];
  readonly pass: number;
  readonly isFinal: boolean;
  /** Whether a cell shows its word, or only the pass that marked it. */
  readonly isRoomy: boolean;
  readonly markOf: (pair: Pair<Place>) => DatedMark | undefined;
  readonly selected: Pair<Place> | undefined;
  readonly select: (pair: Pair<Place>) => void;
}

/** The same for both orders. */
export function keyOf(pair: Pair<Place>): string {
  return pair
    .map((place) => JSON.stringify(place))
    .sort()
    .join();
}

export function Triangle({ places, pass, isFinal, isRoomy, markOf, selected, select }: Props): JSX.Element {
  const grid = useRef<HTMLTableElement>(null);
  const cause = selected && markOf(selected)?.goes_to;
  const [selectedKey, causeKey] = [selected, cause].map((pair) => pair && keyOf(pair));
  useLayoutEffect(() => {
    const cell = grid.current?.querySelector<HTMLElement>('[aria-selected=true]');
    cell?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
    if (grid.current?.contains(document.activeElement)) cell?.focus();
  }, [selectedKey]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const direction = ARROW_KEYS[event.key];
    if (!direction || !selected) return;
    event.preventDefault();
    const indices = selected.map((place) => places.indexOf(place));
    const [column, row] = [Math.min(...indices) + direction.x, Math.max(...indices) + direction.y];
    const [first, second] = [places[column], places[row]];
    if (column < row && first !== undefined && second !== undefined) select([first, second]);
  };
  const cell = (pair: Pair<Place>): JSX.Element => {
    const [mark, key] = [markOf(pair), keyOf(pair)];
    const kind = mark ? (mark.pass === pass ? 'marked new' : 'marked') : isFinal ? 'equivalent' : 'open';
    const state = mark ? `pass ${mark.pass}, by ${spell(mark.word)}` : isFinal ? 'equivalent' : 'not marked';
    const label = `${placeName(pair[0])} and ${placeName(pair[1])}: ${state}`;
    return (
      <td
        role="gridcell"
        class={key === causeKey ? `${kind} cause` : kind}
        aria-label={label}
        title={label}
        aria-selected={key === selectedKey}
        tabindex={key === selectedKey ? 0 : -1}
        onClick={() => {
          select(pair);
        }}
      >
        {mark ? (isRoomy ? shorten(spell(mark.word), LONGEST_WORD) : mark.pass) : isFinal && '≈'}
      </td>
    );
  };
  const heading = (place: Place, scope: 'row' | 'col'): JSX.Element => (
    <th scope={scope} title={placeName(place)} class={selected?.includes(place) ? 'chosen' : undefined}>
      <bdi>{placeName(place, LONGEST_HEADING)}</bdi>
    </th>
  );
  return (
    <div class="triangle">
      <table ref={grid} role="grid" aria-label="Marking table" onKeyDown={onKeyDown}>
        <tbody>
          {places.slice(1).map((row, index) => (
            <tr>
              {heading(row, 'row')}
              {places.slice(0, index + 1).map((column) => cell([column, row]))}
            </tr>
          ))}
        </tbody>
        <tfoot>
          <tr>
            <th />
            {places.slice(0, -1).map((place) => heading(place, 'col'))}
          </tr>
        </tfoot>
      </table>
    </div>
  );
}
