/** The differences by cause. One is always selected. */
import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { Diff, DiffGroup, Located } from '../../src/protocol.ts';
import { count, Message } from '../text.tsx';
import { reveal } from './lines.tsx';
import { Contrast } from './outputs.tsx';

interface Props {
  readonly diff: Diff;
  /** Of the selected one, among all that are listed. */
  readonly place: number;
  readonly select: (place: number) => void;
  readonly stepBy: (steps: number) => void;
}

export function DifferenceList({ diff, place, select, stepBy }: Props): JSX.Element {
  const list = useRef<HTMLDivElement>(null);
  const differences = diff.groups.flatMap((group) => group.differences);
  useEffect(() => {
    if (document.hasFocus() && document.activeElement === document.body) list.current?.focus();
  }, []);
  useEffect(() => {
    const option = document.getElementById(idOf(place));
    // The first of a group is of little use without its cause.
    const above = option?.previousElementSibling;
    if (above?.matches('.cause')) above.scrollIntoView({ block: 'nearest' });
    option?.scrollIntoView({ block: 'nearest' });
  }, [place]);

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const { key } = event;
    const side = event.shiftKey ? 0 : 1;
    if (key === 'ArrowUp') select(Math.max(place - 1, 0));
    else if (key === 'ArrowDown') select(Math.min(place + 1, differences.length - 1));
    else if (key === 'ArrowLeft') stepBy(-1);
    else if (key === 'ArrowRight') stepBy(1);
    else if (key === 'Home') stepBy(-Infinity);
    else if (key === 'End') stepBy(Infinity);
    else if (key === 'Enter') reveal(side, differences[place]?.ranges[side], true);
    else return;
    event.preventDefault();
  };
  const option = (difference: Located): JSX.Element => {
    const index = differences.indexOf(difference);
    return (
      <div
        role="option"
        id={idOf(index)}
        aria-selected={index === place}
        onClick={() => {
          select(index);
        }}
      >
        <code>{difference.text}</code>
        <Contrast outputs={difference.outputs} />
      </div>
    );
  };
  const group = ({ cause, count: total, differences: listed }: DiffGroup, index: number): JSX.Element => (
    <div role="group" aria-labelledby={`cause-${index}`}>
      <p class="cause" id={`cause-${index}`}>
        <Message text={cause} />
      </p>
      {listed.map(option)}
      {total > listed.length && <p class="hint">… and {(total - listed.length).toLocaleString('en')} more</p>}
    </div>
  );
  return (
    <div
      ref={list}
      role="listbox"
      tabindex={0}
      aria-label="Differences. Up and Down choose one, Left and Right step through it, and Enter goes to its line."
      aria-activedescendant={idOf(place)}
      onKeyDown={onKeyDown}
    >
      {diff.groups.map(group)}
      {differences.length < (diff.count ?? 0) && (
        <p class="hint">
          Only the first {count(differences.length, 'difference')} are listed. <code>nerode diff --format json</code>{' '}
          gives all.
        </p>
      )}
    </div>
  );
}

function idOf(place: number): string {
  return `difference-${place}`;
}
