/** The selected difference: its word walked on both sides, what each shows at the end, and where that is written. */
import type { JSX } from 'preact';
import type { SideIndex } from '../../src/diff/messages.ts';
import type { DiffSide, Located, Pair } from '../../src/protocol.ts';
import { Hint, Stepper } from '../controls.tsx';
import { count } from '../text.tsx';
import { Trail } from '../views/trail.tsx';
import { LineLink } from './lines.tsx';
import { Output } from './outputs.tsx';
import { both } from './use-diff.ts';

interface Props {
  readonly difference: Located;
  readonly sides: Pair<DiffSide>;
  /** Whether its walk may yet come. */
  readonly isBusy: boolean;
  readonly at: number;
  readonly go: (to: number) => void;
}

export function Detail({ difference, sides, isBusy, at, go }: Props): JSX.Element {
  const { walk, length, ranges, states } = difference;
  const ending = (side: SideIndex): JSX.Element => (
    <li>
      <bdi class="name">{sides[side].label}</bdi>
      {ranges[side] && (
        <>
          , <LineLink side={side} range={ranges[side]} />
        </>
      )}
      {length > 0 && states[side] !== null && (
        <>
          , from <code>{states[side]}</code>
        </>
      )}
      : <Output side={side} of={difference.outputs[side]} />
    </li>
  );
  return (
    <section class="detail" aria-label="The selected difference">
      <div class="controls">
        <ul class="endings" role="status">
          {both(ending)}
        </ul>
        {walk && <Stepper noun="step" at={at} last={length} go={go} />}
      </div>
      {walk && (
        <Trail
          runs={walk.runs}
          at={at}
          isNfa={sides.map(({ picture }) => picture?.diagram.kind === 'nfa')}
          below={(index) => <Shown shown={walk.shown[index] ?? []} length={length} at={at} />}
          go={go}
        />
      )}
      {!walk && !isBusy && (
        <Hint>
          This word of {count(length, 'symbol')} is too much to step through. <code>nerode diff --format json</code> gives
          it whole.
        </Hint>
      )}
    </section>
  );
}

/** A Mealy machine shows nothing at its start, and its outputs go under the arrows. Others go under the states. */
function Shown({ shown, length, at }: { shown: readonly (string | null)[]; length: number; at: number }): JSX.Element {
  const isOnArrows = shown[0] === null;
  const cells = shown.map((output, position) => {
    const cell = (
      <td class={position > at ? 'future' : undefined}>
        <bdi class={position === length ? 'differs' : undefined}>{output}</bdi>
      </td>
    );
    if (position === 0) return cell;
    return isOnArrows ? [cell, <td />] : [<td />, cell];
  });
  return <tr class="shown">{cells}</tr>;
}
